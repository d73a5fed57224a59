//! The losses that would lower this year's tax, if their bonds were sold and bought back.

use std::collections::BTreeMap;

use super::{HoldingToday, TaxBase, sale::sold_lots, tax_base::of_year, today::SupposedTrade};
use crate::engine::{
    analysis::{
        holdings::{Accounts, HoldingHistory},
        tax::{Charge, TaxCurrency},
    },
    base::{
        Date, Ordered, Result, calendar,
        money::{Decimal, ROUBLE, float, kopecks},
    },
    wire::{BrokerLosses, LossSale, YearEnd},
};

/// Gathers the list one holding at a time.
pub struct LossList<'a> {
    accounts: &'a Accounts,
    year: i32,
    in_the_end: TaxBase,
    at_brokers: TaxBase,
    /// By the place of each broker's first ordinary account.
    brokers: BTreeMap<usize, BrokersList>,
}

struct BrokersList {
    sales: Vec<LossSale>,
    /// The tax base if all of them are made.
    after_all: TaxBase,
}

/// Some bonds sold and bought back.
struct RoundTrip {
    sale: SupposedTrade,
    purchase: SupposedTrade,
}

impl RoundTrip {
    fn apply_to(&self, base: &mut TaxBase) {
        base.remove(&self.sale.payments);
        base.add(&[self.sale.event]);
        base.add(&self.purchase.payments);
    }

    /// How it changes each year's tax on its account.
    fn changes(&self, before: &TaxBase) -> Vec<Charge> {
        let mut after = before.clone();
        self.apply_to(&mut after);
        changes(before, &after, self.sale.event.account)
    }
}

fn changes(before: &TaxBase, after: &TaxBase, account: usize) -> Vec<Charge> {
    after.taxes(account).into_iter().chain(before.taxes(account).into_iter().map(Charge::reversed)).collect()
}

impl<'a> LossList<'a> {
    pub fn new(holdings: &[&HoldingHistory], accounts: &'a Accounts, today: Date) -> Self {
        Self {
            accounts,
            year: today.year(),
            in_the_end: TaxBase::in_the_end(holdings, accounts, ROUBLE),
            at_brokers: TaxBase::at_brokers(holdings, accounts),
            brokers: BTreeMap::new(),
        }
    }

    /// Adds what the holding at this place of the request can save. A bond with no price or no exchange rate
    /// adds nothing.
    pub fn add(&mut self, holding: usize, today: &HoldingToday) -> Result<()> {
        let Some(price) = today.selling_price() else { return Ok(()) };
        if today.holding.tax_currency == TaxCurrency::Unconverted {
            return Ok(());
        }
        for (place, replay) in today.replays.iter().enumerate() {
            let account = replay.part.account;
            if !replay.part.is_cost_known || self.in_the_end.regime(account).is_iis() {
                continue;
            }
            let quantity = self.quantity_to_sell(today, place, price)?;
            if !quantity.is_zero() {
                let buying_price = today.holding.ask.or(today.holding.price).map_or(price, |ask| ask.max(price));
                let sale = today.sell(place, quantity, price)?;
                self.list(holding, today, &RoundTrip { sale, purchase: today.buy(account, quantity, buying_price)? });
            }
        }
        Ok(())
    }

    /// The fewest of a part's oldest lots that save the most. Lots behind a bond of unknown cost cannot be reached.
    fn quantity_to_sell(&self, today: &HoldingToday, place: usize, price: f64) -> Result<Decimal> {
        let lots = today.lots(Some(today.replays[place].part.account));
        let reachable: Vec<_> = lots.into_iter().take_while(|(part, _)| *part == place).collect();
        if reachable.is_empty() {
            return Ok(Decimal::ZERO);
        }
        let charges = self.in_the_end.charges(&today.sell_by_lots(place, price)?);
        let mut best_quantity = Decimal::ZERO;
        let mut least_tax = Decimal::ZERO;
        let mut quantity = Decimal::ZERO;
        let mut tax = Decimal::ZERO;
        for ((_, lot), charge) in reachable.into_iter().zip(charges) {
            quantity += lot.quantity;
            tax += charge.amount;
            if tax < least_tax {
                least_tax = tax;
                best_quantity = quantity;
            }
        }
        Ok(best_quantity)
    }

    fn list(&mut self, holding: usize, today: &HoldingToday, trip: &RoundTrip) {
        let RoundTrip { sale, purchase } = trip;
        let changes = trip.changes(&self.in_the_end);
        let saving = -of_year(&changes, self.year);
        if saving <= Decimal::ZERO {
            return;
        }
        let account = sale.event.account;
        let in_roubles = |sum: Decimal| float(kopecks(sum * today.fx_rate()));
        let has_both_quotes = today.holding.bid.is_some() && today.holding.ask.is_some();
        let listed = LossSale {
            holding,
            account: self.accounts.at(account).name.clone(),
            quantity: float(sale.quantity),
            lots: sold_lots(today.holding, sale),
            income: float(kopecks(sale.event.tax_event.income())),
            saving: float(saving),
            saving_at_broker: float(Decimal::ZERO - of_year(&trip.changes(&self.at_brokers), self.year)),
            later_tax: float(changes.iter().filter(|change| change.year > self.year).map(|change| change.amount).sum()),
            fees: in_roubles(sale.fee + purchase.fee),
            spread: has_both_quotes.then(|| in_roubles(purchase.clean - sale.clean)),
            new_relief_from: purchase.lots.open().first().and_then(|lot| today.holding.relief_from(lot, account)),
        };
        let blank = || BrokersList { sales: Vec::new(), after_all: self.in_the_end.clone() };
        let list = self.brokers.entry(self.at_brokers.group_of(account)).or_insert_with(blank);
        list.sales.push(listed);
        trip.apply_to(&mut list.after_all);
    }

    pub fn finish(self, today: Date) -> YearEnd {
        let mut brokers = Vec::new();
        for (account, BrokersList { mut sales, after_all }) in self.brokers {
            sales.order_by(|one, other| other.saving.total_cmp(&one.saving));
            brokers.push(BrokerLosses {
                broker: self.accounts.at(account).broker.clone(),
                tax: float(of_year(&self.at_brokers.taxes(account), self.year)),
                sales,
                saving: float(-of_year(&changes(&self.in_the_end, &after_all, account), self.year)),
            });
        }
        let last_day = Date::new(self.year, 12, 31).unwrap_or(today);
        let last_trade_date = calendar::last_trade_for(last_day);
        YearEnd { year: self.year, last_trade_date, brokers, notes: calendar::doubts(last_trade_date, last_day) }
    }
}
