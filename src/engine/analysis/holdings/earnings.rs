//! The sums and the rates of return of any holdings that are taxed together.

use super::{
    HoldingHistory,
    events::{CashEvent, MarketValue},
};
use crate::engine::{
    analysis::{
        returns::DatedSums,
        tax::{self, Assessment, Regime},
    },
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

    fn amount_of(self, event: &CashEvent) -> Decimal {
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

/// Events in date order, with their tax.
pub struct TaxedEvents<'a> {
    pub events: Vec<&'a CashEvent>,
    pub assessment: Assessment,
}

/// The same dated sums, before tax and after it.
struct GrossAndNet {
    gross: DatedSums,
    net: DatedSums,
}

impl<'a> TaxedEvents<'a> {
    fn new(mut events: Vec<&'a CashEvent>, regime: &Regime) -> Self {
        events.sort_by_key(|event| event.date);
        let tax_events: Vec<_> = events.iter().map(|event| event.tax_event).collect();
        Self { assessment: tax::assess(regime, &tax_events), events }
    }

    /// What happens if every holding is kept to its end.
    fn if_kept(holdings: &[&'a HoldingHistory], regime: &Regime) -> Self {
        Self::new(holdings.iter().flat_map(|holding| &holding.events).collect(), regime)
    }

    /// Each event with the tax that is withheld from it.
    pub fn with_tax(&self) -> impl Iterator<Item = (&CashEvent, Decimal)> {
        self.events.iter().copied().zip(self.assessment.withheld.iter().copied())
    }

    fn sums(&self, currency: ReportingCurrency) -> GrossAndNet {
        let mut gross = DatedSums::default();
        let mut net = DatedSums::default();
        for (event, tax) in self.with_tax() {
            let amount = currency.amount_of(event);
            gross.add(event.date, amount);
            net.add(event.date, amount - currency.convert_tax(tax, Some(event)));
        }
        for (date, tax) in &self.assessment.settled_separately {
            net.add(*date, -currency.convert_tax(*tax, None));
        }
        GrossAndNet { gross, net }
    }
}

/// Holdings whose gains and losses are netted for tax.
pub struct TaxGroup<'a> {
    holdings: &'a [&'a HoldingHistory],
    regime: &'a Regime,
    currency: ReportingCurrency,
    today: Date,
    /// Every event, past and future, if each holding is kept to its end.
    pub if_kept: TaxedEvents<'a>,
}

impl<'a> TaxGroup<'a> {
    pub fn new(
        holdings: &'a [&'a HoldingHistory],
        regime: &'a Regime,
        currency: ReportingCurrency,
        today: Date,
    ) -> Self {
        Self { holdings, regime, currency, today, if_kept: TaxedEvents::if_kept(holdings, regime) }
    }

    pub fn earnings(&self) -> Earnings {
        let mut earnings = Earnings::default();
        let mut paid = Decimal::ZERO;
        let mut received = Decimal::ZERO;
        for event in self.past_events() {
            if event.is_purchase() {
                paid -= self.currency.amount_of(event);
            } else {
                received += self.currency.amount_of(event);
            }
        }
        earnings.paid = float(paid);
        earnings.received = float(received);
        self.add_figures_if_sold(&mut earnings);

        // A holding whose end is unknown has no yield to it, and must not count as a total loss in that of the rest.
        let paying: Vec<_> = self.holdings.iter().copied().filter(|holding| !holding.is_end_unknown).collect();
        if paying.len() == self.holdings.len() {
            self.add_yields_if_kept(&mut earnings);
        } else if !paying.is_empty() {
            TaxGroup::new(&paying, self.regime, self.currency, self.today).add_yields_if_kept(&mut earnings);
        }
        earnings
    }

    fn past_events(&self) -> impl Iterator<Item = &'a CashEvent> {
        self.if_kept.events.iter().copied().take_while(|event| event.date <= self.today)
    }

    fn owed(&self) -> impl Iterator<Item = &'a CashEvent> {
        self.holdings.iter().flat_map(|holding| &holding.owed)
    }

    /// The sales that would end every holding today. There are none if a price is missing.
    fn closing_sales(&self) -> Option<Vec<&'a CashEvent>> {
        let mut sales = Vec::new();
        for holding in self.holdings {
            match &holding.market_value {
                MarketValue::NothingHeld => {}
                MarketValue::NoPrice => return None,
                MarketValue::Sale(sale) => sales.push(sale),
            }
        }
        Some(sales)
    }

    fn value_of(&self, sales: &[&CashEvent]) -> Decimal {
        sales.iter().map(|sale| self.currency.amount_of(sale)).sum()
    }

    /// Adds the value, and what would have been earned if everything were sold today.
    fn add_figures_if_sold(&self, earnings: &mut Earnings) {
        let Some(sales) = self.closing_sales() else { return };
        earnings.value = Some(float(self.value_of(&sales)));
        let events = self.past_events().chain(sales).chain(self.owed()).collect();
        let GrossAndNet { gross, net } = TaxedEvents::new(events, self.regime).sums(self.currency);
        earnings.profit = Some(float(gross.total()));
        earnings.net_profit = Some(float(net.total()));
        earnings.return_so_far = gross.annual_percent();
        earnings.net_return_so_far = net.annual_percent();
    }

    /// Adds the yields to the end: from the purchases, and from today's value.
    fn add_yields_if_kept(&self, earnings: &mut Earnings) {
        let GrossAndNet { gross, net } = self.if_kept.sums(self.currency);
        earnings.r#yield = gross.annual_percent();
        earnings.net_yield = net.annual_percent();

        let Some(sales) = self.closing_sales() else { return };
        let mut from_now = DatedSums::default();
        from_now.add(self.today, -self.value_of(&sales));
        for event in self.if_kept.events.iter().filter(|event| event.date > self.today) {
            from_now.add(event.date, self.currency.amount_of(event));
        }
        // What is owed on bonds that have been sold is no return on those that are kept.
        for event in self.owed() {
            from_now.add(event.date, -self.currency.amount_of(event));
        }
        if let Some(rate) = from_now.rate() {
            earnings.yield_from_now = finite(discount::annual(rate));
            earnings.duration_days = Some((discount::moments(&from_now.received(), rate).mean * 365.0).round());
        }
    }
}
