//! The sums and the rates of return of any holdings that are taxed together.

use super::{
    Accounts, HoldingHistory,
    events::{CashEvent, MarketValue, condensed},
    taxed::TaxedEvents,
};
use crate::engine::{
    analysis::returns::DatedSums,
    base::{
        Date,
        money::{Decimal, finite, float, kopecks},
    },
    pricing::discount,
    wire::Earnings,
};

/// The currency in which sums are shown.
#[derive(Clone, Copy)]
pub enum ReportingCurrency {
    /// One bond's face currency. Tax that is paid on a day of its own is converted back at `fx_rate`.
    Face { fx_rate: Decimal },
    /// The currency of the tax.
    Tax,
}

impl ReportingCurrency {
    /// Converts an `amount` of this event from its face currency.
    pub fn convert(self, amount: Decimal, event: &CashEvent) -> Decimal {
        match self {
            Self::Tax if event.fx_rate != Decimal::ONE => kopecks(amount * event.fx_rate),
            _ => amount,
        }
    }

    pub fn amount_of(self, event: &CashEvent) -> Decimal {
        self.convert(event.amount(), event)
    }

    /// Converts a sum of tax, at the rate of the event that it is withheld from, if there is one.
    fn convert_tax(self, tax: Decimal, event: Option<&CashEvent>) -> Decimal {
        match self {
            Self::Face { fx_rate } => kopecks(tax / event.map_or(fx_rate, |event| event.fx_rate)),
            Self::Tax => tax,
        }
    }
}

/// The same dated sums, before tax and after it.
struct GrossAndNet {
    gross: DatedSums,
    net: DatedSums,
}

impl GrossAndNet {
    /// The sums of the bonds whose cost is known.
    fn of(taxed: &TaxedEvents, currency: ReportingCurrency) -> Self {
        let mut gross = DatedSums::default();
        let mut net = DatedSums::default();
        for (event, tax) in taxed.with_tax().filter(|(event, _)| event.is_cost_known) {
            let amount = currency.amount_of(event);
            gross.add(event.date, amount);
            net.add(event.date, amount - currency.convert_tax(tax, Some(event)));
        }
        for (date, tax) in &taxed.settled_separately {
            net.add(*date, -currency.convert_tax(*tax, None));
        }
        Self { gross, net }
    }
}

/// Whether the rates and the shares that depend on current prices are wanted. They take most of the time.
#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    #[cfg(feature = "page")]
    SumsOnly,
    Full,
}

/// All of the earnings that no current price affects. It is worked out once, so that a typed price costs little.
pub struct UnpricedEarnings {
    currency: ReportingCurrency,
    today: Date,
    /// What was paid and received, and the yields from the purchases to the end.
    figures: Earnings,
    /// The past of the bonds whose cost is known.
    past: Vec<CashEvent>,
    /// What the bonds that are held now will pay, if their issuers do.
    ahead: DatedSums,
}

impl UnpricedEarnings {
    /// `if_kept` has every event of these holdings.
    pub fn new(
        holdings: &[&HoldingHistory],
        if_kept: &TaxedEvents,
        accounts: &Accounts,
        currency: ReportingCurrency,
        today: Date,
    ) -> Self {
        let (past, future) = if_kept.events.split_at(if_kept.events.partition_point(|event| event.date <= today));
        let total = |of_purchases: bool| {
            let events = past.iter().filter(|event| event.is_purchase() == of_purchases);
            events.map(|event| currency.amount_of(event)).sum::<Decimal>()
        };
        // A holding whose end is unknown has no yield to it, and must not count as a total loss in that of the rest.
        let paying = still_paying(holdings);
        let GrossAndNet { gross, net } = if paying.len() == holdings.len() {
            GrossAndNet::of(if_kept, currency)
        } else {
            GrossAndNet::of(&TaxedEvents::if_kept(&paying, accounts), currency)
        };
        let figures = Earnings {
            paid: float(-total(true)),
            received: float(total(false)),
            r#yield: gross.annual_percent(),
            net_yield: net.annual_percent(),
            ..Earnings::default()
        };

        let mut ahead = DatedSums::default();
        for event in future {
            ahead.add(event.date, currency.amount_of(event));
        }
        // What is owed on bonds that have been sold is no return on those that are kept.
        for event in holdings.iter().flat_map(|holding| &holding.owed) {
            ahead.add(event.date, -currency.amount_of(event));
        }
        let past = past.iter().filter(|event| event.is_cost_known).copied().collect();
        Self { currency, today, figures, past, ahead }
    }

    /// The day of the first known purchase.
    pub fn first_purchase(&self) -> Option<Date> {
        self.past.first().map(|event| event.date)
    }

    /// The earnings of the same holdings, at the prices that they have now.
    pub fn priced(&self, holdings: &[&HoldingHistory], accounts: &Accounts, detail: Detail) -> Earnings {
        let mut earnings = self.figures.clone();
        let sales = closing_sales(holdings);
        earnings.value = sales.as_ref().map(|sales| float(self.value_of(sales)));
        if let Some(GrossAndNet { gross, net }) = sales.and_then(|sales| self.if_sold(holdings, &sales, accounts)) {
            earnings.profit = Some(float(gross.total()));
            earnings.net_profit = Some(float(net.total()));
            if detail == Detail::Full {
                earnings.return_so_far = gross.annual_percent();
                earnings.net_return_so_far = net.annual_percent();
            }
        }
        if detail == Detail::Full
            && let Some(sales) = closing_sales(&still_paying(holdings))
        {
            let mut from_now = self.ahead.clone();
            from_now.add(self.today, -self.value_of(&sales));
            if let Some(rate) = from_now.rate() {
                earnings.yield_from_now = finite(discount::annual(rate));
                earnings.duration_days = Some((discount::moments(&from_now.received(), rate).mean * 365.0).round());
            }
        }
        earnings
    }

    fn value_of(&self, sales: &[&CashEvent]) -> Decimal {
        sales.iter().map(|sale| self.currency.amount_of(sale)).sum()
    }

    /// Every sum of the bonds with a known cost, if everything were sold today. There may be no such bonds.
    fn if_sold(&self, holdings: &[&HoldingHistory], sales: &[&CashEvent], accounts: &Accounts) -> Option<GrossAndNet> {
        if self.past.is_empty() {
            return None;
        }
        let sales = condensed(sales.iter().copied().filter(|sale| sale.is_cost_known), accounts);
        let owed = holdings.iter().flat_map(|holding| &holding.owed);
        let taxed = TaxedEvents::new(self.past.iter().chain(&sales).chain(owed).copied().collect(), accounts);
        Some(GrossAndNet::of(&taxed, self.currency))
    }
}

fn still_paying<'a>(holdings: &[&'a HoldingHistory]) -> Vec<&'a HoldingHistory> {
    holdings.iter().copied().filter(|holding| !holding.is_end_unknown).collect()
}

/// The sales that would end every holding today. There are none if a price is missing.
fn closing_sales<'a>(holdings: &[&'a HoldingHistory]) -> Option<Vec<&'a CashEvent>> {
    if holdings.iter().any(|holding| matches!(holding.market_value, MarketValue::NoPrice)) {
        return None;
    }
    Some(holdings.iter().flat_map(|holding| holding.market_value.sales()).collect())
}
