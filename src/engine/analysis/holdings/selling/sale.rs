//! A sale today, against keeping the same bonds.
//!
//! Both are taxed on top of everything else: the past, the other holdings to their ends, and the bonds that stay.

use std::collections::{BTreeMap, BTreeSet};

use super::{HoldingToday, TaxBase, tax_base::of_year, today::SupposedTrade};
use crate::engine::{
    analysis::{
        holdings::{Accounts, CheckedHolding, events::CashEvent},
        returns::DatedSums,
        tax::{Charge, Lot, TaxEvent},
    },
    base::{
        Date, ErrorKind, Ordered, Result, limits,
        money::{Decimal, Ratio, decimal, float, kopecks},
    },
    wire::{ComingRelief, IfSold, NetPayment, SalePlan, SaleTax, SoldLot},
};

/// The part of a [`SalePlan`] that says which bonds to sell, checked.
#[derive(Clone, Copy)]
pub struct Order {
    quantity: Option<Decimal>,
    account: Option<usize>,
}

impl Order {
    pub fn check(plan: &SalePlan, accounts: &Accounts) -> Result<Self> {
        let place_of = |name: &str| accounts.place_of(Some(name).filter(|name| !name.is_empty()), "account");
        Ok(Self {
            quantity: plan.quantity.map(|quantity| limits::quantity(quantity, "quantity")).transpose()?.map(decimal),
            account: plan.account.as_deref().map(place_of).transpose()?,
        })
    }

    /// How many bonds it takes from each part, by the part's place.
    fn shares(self, today: &HoldingToday) -> Result<BTreeMap<usize, Decimal>> {
        let lots = today.lots(self.account);
        let held: Decimal = lots.iter().map(|(_, lot)| lot.quantity).sum();
        let mut left = self.quantity.unwrap_or(held);
        if left > held {
            return Err(ErrorKind::Oversold { date: today.date(), sold: float(left), held: float(held) }.at("quantity"));
        }
        let mut shares = BTreeMap::new();
        for (place, lot) in lots {
            let taken = left.min(lot.quantity);
            if !taken.is_zero() {
                *shares.entry(place).or_default() += taken;
            }
            left -= taken;
        }
        Ok(shares)
    }
}

pub struct Sale {
    pub result: IfSold,
    /// It is there if the result has a yield of keeping.
    pub(super) outcome: Option<Outcome>,
}

/// What a sale leaves to buy another bond with, and what it gives up.
pub(super) struct Outcome {
    pub currency: String,
    pub is_in_real_money: bool,
    /// The proceeds after tax.
    pub cash: Decimal,
    pub keep_yield: f64,
    /// The account that the money is in. There is none if it is in several that are taxed apart.
    pub account: Option<usize>,
    /// The tax base once the sale is made.
    pub base: TaxBase,
    /// The sold bonds' payments before tax, and what they are sold for before the fee.
    pub payments: Vec<CashEvent>,
    pub value: Decimal,
}

impl Sale {
    /// There is no sale if nothing is held or the bond has no price. `base` has every holding kept to its end.
    pub fn of(today: &HoldingToday, order: Order, base: &TaxBase) -> Result<Option<Self>> {
        let shares = order.shares(today)?;
        let Some(price) = today.selling_price() else { return Ok(None) };
        let trades = shares.into_iter().map(|(place, quantity)| today.sell(place, quantity, price));
        let trades = trades.collect::<Result<Vec<_>>>()?;
        if trades.is_empty() {
            return Ok(None);
        }
        let mut sale = Self { result: before_tax(today.holding, &trades, price), outcome: None };
        if trades.iter().all(|trade| trade.event.is_cost_known) {
            sale.add_tax(today, &trades, base.clone());
        }
        Ok(Some(sale))
    }

    fn add_tax(&mut self, today: &HoldingToday, trades: &[SupposedTrade], mut base: TaxBase) {
        let year = today.date().year();
        let sales: Vec<CashEvent> = trades.iter().map(|trade| trade.event).collect();
        let mut payments: Vec<CashEvent> = trades.iter().flat_map(|trade| &trade.payments).copied().collect();
        payments.order_by_key(|payment| payment.date);
        base.remove(&payments);

        let sale_charges = base.charges(&sales);
        let added = of_year(&sale_charges, year);
        let tax = kopecks(added / today.fx_rate());
        let groups: BTreeSet<usize> = sales.iter().map(|sale| base.group_of(sale.account)).collect();
        let without_sale: Decimal = groups.iter().map(|group| of_year(&base.taxes(*group), year)).sum();
        let taxed_now = sales.iter().filter(|sale| !base.regime(sale.account).is_iis());
        self.result.tax = Some(float(tax));
        self.result.tax_working = Some(SaleTax {
            income: float(kopecks(taxed_now.map(|sale| sale.tax_event.income()).sum())),
            without_sale: float(without_sale),
            with_sale: float(without_sale + added),
        });
        self.result.relief = coming_relief(today, trades, &base, added);
        if payments.is_empty() {
            return;
        }

        // A loss on the sale may be carried into later years. Keeping gives up what that would refund.
        let mut keep_charges = base.charges(&payments);
        keep_charges.extend(sale_charges.into_iter().filter(|charge| charge.year != year).map(Charge::reversed));
        self.result.if_kept = net_payments(&payments, &keep_charges, today.fx_rate());
        let cash = sales.iter().map(CashEvent::amount).sum::<Decimal>() - tax;
        let mut if_kept = DatedSums::default();
        if_kept.add(today.date(), -cash);
        for payment in &self.result.if_kept {
            if_kept.add(payment.date, decimal(payment.net));
        }
        self.result.keep_yield = if_kept.annual_percent();

        base.add(&sales);
        self.outcome = self.result.keep_yield.map(|keep_yield| Outcome {
            currency: today.holding.currency.into(),
            is_in_real_money: today.holding.is_in_real_money(),
            cash,
            keep_yield,
            account: (groups.len() == 1).then_some(sales[0].account),
            base,
            payments,
            value: trades.iter().map(|trade| trade.clean + trade.event.interest).sum(),
        });
    }
}

fn before_tax(holding: &CheckedHolding, trades: &[SupposedTrade], price: f64) -> IfSold {
    let total = |of: fn(&SupposedTrade) -> Decimal| float(trades.iter().map(of).sum());
    let known = trades.iter().filter(|trade| trade.event.is_cost_known);
    let mut lots: Vec<SoldLot> = known.flat_map(|trade| sold_lots(holding, trade)).collect();
    lots.order_by_key(|lot| lot.date);
    IfSold {
        quantity: total(|trade| trade.quantity),
        price,
        clean: total(|trade| trade.clean),
        accrued: total(|trade| trade.event.interest),
        fee: total(|trade| trade.fee),
        proceeds: total(|trade| trade.event.amount()),
        lots,
        tax: None,
        tax_working: None,
        keep_yield: None,
        if_kept: Vec::new(),
        relief: None,
        switches: Vec::new(),
    }
}

pub(super) fn sold_lots(holding: &CheckedHolding, sale: &SupposedTrade) -> Vec<SoldLot> {
    let sold = |lot: &Lot| SoldLot {
        date: lot.bought,
        quantity: float(lot.quantity),
        cost: float(kopecks(lot.cost)),
        gain: float(kopecks(Ratio::new(lot.quantity, sale.quantity).times(sale.event.principal) - lot.cost)),
        relief_from: holding.relief_from(lot, sale.event.account),
    };
    sale.lots.open().iter().map(sold).collect()
}

/// The same sale with its lots as old as they are on the next day of relief. Nothing else changes, so the difference
/// from `tax_now` is the relief's alone.
fn coming_relief(
    today: &HoldingToday,
    trades: &[SupposedTrade],
    base: &TaxBase,
    tax_now: Decimal,
) -> Option<ComingRelief> {
    let mut earned = BTreeMap::<Date, Decimal>::new();
    for trade in trades.iter().filter(|trade| base.regime(trade.event.account).has_long_term_relief()) {
        for lot in trade.lots.open() {
            if let Some(date) = today.holding.relief_from(lot, trade.event.account) {
                *earned.entry(date).or_default() += lot.quantity;
            }
        }
    }
    let (date, quantity) = earned.into_iter().find(|(date, _)| *date > today.date())?;

    let aged = |SupposedTrade { event, quantity, lots, .. }: &SupposedTrade| {
        let mut tax_event: TaxEvent =
            lots.clone().sell(date, *quantity, event.principal, event.interest, event.fx_rate);
        tax_event.date = event.date;
        CashEvent { tax_event, ..*event }
    };
    let sales: Vec<CashEvent> = trades.iter().map(aged).collect();
    let saving = tax_now - of_year(&base.charges(&sales), today.date().year());
    Some(ComingRelief {
        date,
        quantity: float(quantity),
        saving: float(kopecks(saving.max(Decimal::ZERO) / today.fx_rate())),
    })
}

#[derive(Default)]
struct DaySums {
    gross: Decimal,
    tax: Decimal,
    is_forecast: bool,
}

/// Payments and their tax, day by day in the face currency.
pub(super) fn net_payments(payments: &[CashEvent], charges: &[Charge], fx_rate: Decimal) -> Vec<NetPayment> {
    let mut days = BTreeMap::<Date, DaySums>::new();
    for payment in payments {
        let day = days.entry(payment.date).or_default();
        day.gross += payment.amount();
        day.is_forecast |= payment.is_forecast;
    }
    for charge in charges {
        days.entry(charge.date).or_default().tax += charge.amount;
    }
    days.retain(|_, day| !day.gross.is_zero() || !day.tax.is_zero());
    let net_payment = |(date, day): (Date, DaySums)| {
        let tax = kopecks(day.tax / fx_rate);
        NetPayment {
            date,
            gross: float(day.gross),
            tax: float(tax),
            net: float(day.gross - tax),
            forecast: day.is_forecast,
        }
    };
    days.into_iter().map(net_payment).collect()
}
