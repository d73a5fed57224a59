//! The tax that some events add to that on everything else of their years.

use std::collections::BTreeMap;

use super::{Regime, TaxEvent, assess, lots::Income};
use crate::engine::base::{Date, money::Decimal};

/// The income of some accounts that are taxed together, year by year.
#[derive(Clone, Default)]
pub struct YearlyIncome(BTreeMap<i32, Income>);

/// A change in the tax for one year. It is negative if tax is saved.
#[derive(Clone, Copy)]
pub struct Charge {
    pub year: i32,
    /// The day on which it is paid or refunded.
    pub date: Date,
    pub amount: Decimal,
}

impl YearlyIncome {
    pub fn add(&mut self, event: &TaxEvent) {
        self.0.entry(event.date.year()).or_default().add(&event.income);
    }

    pub fn remove(&mut self, event: &TaxEvent) {
        self.0.entry(event.date.year()).or_default().add(&event.income.negated());
    }

    /// The tax of each year, after the refunds for carried losses. An ИИС has none until it is closed.
    pub fn taxes(&self, regime: &Regime) -> Vec<Charge> {
        if regime.is_iis() {
            return Vec::new();
        }
        let mut taxes = Self::default().charges_before_refunds(regime, &self.as_events());
        taxes.extend(self.refunds(regime).into_iter().map(Charge::reversed));
        taxes
    }

    /// What these events, which must be in date order, add to the tax. The first charges are one for each event.
    pub fn charges(&self, regime: &Regime, events: &[TaxEvent]) -> Vec<Charge> {
        if regime.is_iis() {
            return Vec::new();
        }
        let mut charges = self.charges_before_refunds(regime, events);
        if regime.carries_loss {
            let mut with_events = self.clone();
            events.iter().for_each(|event| with_events.add(event));
            charges.extend(self.refunds(regime));
            charges.extend(with_events.refunds(regime).into_iter().map(Charge::reversed));
        }
        charges
    }

    fn charges_before_refunds(&self, regime: &Regime, events: &[TaxEvent]) -> Vec<Charge> {
        let Some(last) = events.last() else { return Vec::new() };
        let mut charges = Vec::with_capacity(events.len());
        for of_year in events.chunk_by(|one, next| one.date.year() == next.date.year()) {
            let year = of_year[0].date.year();
            let scale = regime.scale_of(year);
            // Tax that is not withheld at once is taken at the year's end, or with the last payment.
            let deferred_until = Date::new(year, 12, 31).map_or(last.date, |end| end.min(last.date));
            let mut income = self.0.get(&year).copied().unwrap_or_default();
            let mut due_before = regime.tax_on(regime.taxable(&income), &scale);
            for event in of_year {
                income.add(&event.income);
                let due = regime.tax_on(regime.taxable(&income), &scale);
                let date = if regime.defers_withholding() { deferred_until } else { event.date };
                charges.push(Charge { year, date, amount: due - due_before });
                due_before = due;
            }
        }
        charges
    }

    /// What a declaration returns for losses that are carried forward.
    fn refunds(&self, regime: &Regime) -> Vec<Charge> {
        if !regime.carries_loss {
            return Vec::new();
        }
        // A refund comes in the year after the one that it is for.
        let charge = |(date, amount): (Date, Decimal)| Charge { year: date.year() - 1, date, amount };
        assess(regime, &self.as_events()).refunds.into_iter().map(charge).collect()
    }

    fn as_events(&self) -> Vec<TaxEvent> {
        let event = |(year, income): (&i32, &Income)| {
            Some(TaxEvent { date: Date::new(*year, 12, 31)?, cash: Decimal::ZERO, income: *income })
        };
        self.0.iter().filter_map(event).collect()
    }
}

impl Charge {
    pub fn reversed(self) -> Self {
        Self { amount: -self.amount, ..self }
    }
}
