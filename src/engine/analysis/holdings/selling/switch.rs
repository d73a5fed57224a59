//! Another bond bought with the proceeds of a sale, against keeping the sold one.

use super::{
    HoldingToday, Sale,
    sale::{Outcome, net_payments},
    today::SupposedTrade,
};
use crate::engine::{
    analysis::holdings::{events::CashEvent, notes},
    base::{
        Absence, Date, ErrorKind, Result, limits,
        money::{Decimal, ROUBLE, finite, float, shown},
    },
    market::OfzCurve,
    pricing::discount::{self, TimedAmount},
    wire::{NetPayment, SpreadGain, Switch},
};

/// What every switch from one sale is counted with.
#[derive(Clone, Copy)]
pub struct Assumptions<'a> {
    /// It must have been checked. Without it, payments are reinvested at the yield of keeping.
    pub reinvest_percent: Option<f64>,
    pub curve: Option<&'a OfzCurve>,
}

impl Sale {
    /// Refuses a sale whose money lies in accounts that are taxed apart, since one purchase cannot take it all.
    pub fn check_one_tax_group(&self) -> Result<()> {
        self.outcome.as_ref().map_or(Ok(()), |outcome| outcome.account().map(drop))
    }

    /// Whether the sale's money lies in one ИИС.
    #[cfg(feature = "page")]
    pub fn is_in_iis(&self) -> bool {
        let in_iis = |outcome: &Outcome| outcome.account.is_some_and(|account| outcome.base.regime(account).is_iis());
        self.outcome.as_ref().is_some_and(in_iis)
    }

    /// The switch into the bond of `new` at this price. There is none for a sale with no yield of keeping.
    pub fn switch(&self, new: &HoldingToday, price: f64, assumed: Assumptions) -> Result<Option<Switch>> {
        let Some(outcome) = &self.outcome else { return Ok(None) };
        let holding = new.holding;
        if holding.currency != outcome.currency {
            let allowed = outcome.currency.clone();
            return Err(ErrorKind::UnknownValue { text: holding.currency.into(), allowed }.at("bond.currency"));
        }
        // Sums in today's money do not compare with sums in future money.
        if holding.is_in_real_money() != outcome.is_in_real_money {
            return Err(ErrorKind::Required.at("inflation"));
        }
        let future = new.future.as_ref().ok_or_else(|| Absence::DefaultBoard.at("bond"))?;
        let account = outcome.account()?;
        let reinvest_percent = assumed.reinvest_percent.unwrap_or(outcome.keep_yield);
        let switcher = Switcher { outcome, if_kept: &self.result.if_kept, new, account, reinvest_percent };

        let purchase = switcher.buy(price)?;
        let mut switch = switcher.compare(&purchase)?;
        if holding.currency == ROUBLE && !holding.is_indexed() {
            switch.spread = assumed.curve.and_then(|curve| switcher.spread_gain(&purchase, price, switch.gain, curve));
        }
        let notes = [notes::of_bond(holding, true), notes::of_future(holding, future)];
        switch.notes = notes::without_repeats(notes.into_iter().flatten());
        Ok(Some(switch))
    }
}

impl Outcome {
    fn account(&self) -> Result<usize> {
        self.account.ok_or_else(|| ErrorKind::Required.at("account"))
    }
}

struct Switcher<'a> {
    outcome: &'a Outcome,
    if_kept: &'a [NetPayment],
    new: &'a HoldingToday<'a>,
    account: usize,
    reinvest_percent: f64,
}

impl Switcher<'_> {
    /// As many whole bonds as the sale's money buys.
    fn buy(&self, price: f64) -> Result<SupposedTrade> {
        let cash = self.outcome.cash;
        let one_bond = self.new.cost_of(Decimal::ONE, price)?;
        if one_bond > cash || one_bond.is_zero() {
            return Err(ErrorKind::BudgetTooSmall { cost: float(one_bond) }.at("price"));
        }
        // A trade's sums are rounded in total, so a large lot tells the cost of a bond better than one bond does.
        let roughly = (cash / one_bond).floor();
        limits::quantity(float(roughly), "price")?;
        let mut quantity = (cash / self.new.cost_of(roughly, price)? * roughly).floor() + Decimal::ONE;
        while self.new.cost_of(quantity, price)? > cash {
            quantity -= Decimal::ONE;
        }
        self.new.buy(self.account, quantity, price)
    }

    /// Counts both choices to the last payment of either.
    fn compare(&self, purchase: &SupposedTrade) -> Result<Switch> {
        let base = &self.outcome.base;
        let today = self.new.date();
        let payments = net_payments(&purchase.payments, &base.charges(&purchase.payments), self.new.fx_rate());
        let ends = [&self.outcome.payments, &purchase.payments].map(|payments| payments.last().map(|last| last.date));
        let date = ends.into_iter().flatten().max().unwrap_or(today);

        let reinvest_percent = self.reinvest_percent;
        let grown =
            |from: Date, sum: f64| sum * (1.0 + reinvest_percent / 100.0).powf(f64::from(from.days_to(date)) / 365.0);
        let all_grown = |payments: &[NetPayment]| payments.iter().map(|paid| grown(paid.date, paid.net)).sum::<f64>();
        let cost = -purchase.event.amount();
        let cash = float(self.outcome.cash - cost);
        let kept = shown(all_grown(self.if_kept), 2);
        let switched = shown(grown(today, cash) + all_grown(&payments), 2);
        let gain = shown(switched - kept, 2);
        let gain_today = finite(shown(gain / grown(today, 1.0), 2)).ok_or_else(|| Absence::TooLarge.at(""))?;
        Ok(Switch {
            quantity: float(purchase.quantity),
            cost: float(cost),
            fee: float(purchase.fee),
            cash,
            payments,
            date,
            reinvest_percent,
            kept,
            switched,
            gain,
            gain_today,
            spread: None,
            notes: Vec::new(),
        })
    }

    /// Makes the same switch at the price that gives the new bond the old one's spread.
    fn spread_gain(&self, purchase: &SupposedTrade, price: f64, gain: f64, curve: &OfzCurve) -> Option<SpreadGain> {
        let today = self.new.date();
        let old = OverCurve::of(&self.outcome.payments, self.outcome.value, today, curve)?;
        let dirty = purchase.clean - purchase.event.interest;
        let new = OverCurve::of(&purchase.payments, dirty, today, curve)?;

        let yield_at_old_spread = new.effective_yield - new.spread + old.spread;
        let dearer_by =
            discount::present_value(&new.payments, discount::continuous(yield_at_old_spread)) - float(dirty);
        let price_at_old_spread =
            limits::within(price * (1.0 + dearer_by / float(purchase.clean)), limits::PRICE, "").ok()?;
        let at_old_spread = self.buy(price_at_old_spread).and_then(|purchase| self.compare(&purchase)).ok()?;
        Some(SpreadGain { from: 100.0 * old.spread, to: 100.0 * new.spread, gain: shown(gain - at_old_spread.gain, 2) })
    }
}

/// A bond's yield before tax, and its spread in points over the OFZ curve at its duration.
struct OverCurve {
    payments: Vec<TimedAmount>,
    effective_yield: f64,
    spread: f64,
}

impl OverCurve {
    fn of(payments: &[CashEvent], value: Decimal, today: Date, curve: &OfzCurve) -> Option<Self> {
        let payments: Vec<TimedAmount> = payments.iter().map(|paid| paid.timed_from(today)).collect();
        let rate = discount::rate_from_value(&payments, float(value))?;
        let effective_yield = finite(discount::annual(rate))?;
        let spread = effective_yield - curve.rate(discount::moments(&payments, rate).mean);
        Some(Self { payments, effective_yield, spread })
    }
}
