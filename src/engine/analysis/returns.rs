//! A holder's own rate of return on dated sums, on calendar days / 365.

use crate::engine::{
    base::{
        Date,
        money::{Decimal, finite, float},
    },
    pricing::discount::{self, TimedAmount},
};

/// Under this many days, a return scaled to a year says little about the money earned.
pub const FEW_DAYS: i32 = 30;

/// Sums paid and received, netted day by day and kept in date order. What is paid is negative.
#[derive(Clone, Default)]
pub struct DatedSums(Vec<(Date, Decimal)>);

impl DatedSums {
    pub fn add(&mut self, date: Date, amount: Decimal) {
        let index = self.0.partition_point(|(day, _)| *day < date);
        match self.0.get_mut(index) {
            Some((day, sum)) if *day == date => *sum += amount,
            _ => self.0.insert(index, (date, amount)),
        }
    }

    pub fn total(&self) -> Decimal {
        self.0.iter().map(|(_, amount)| amount).sum()
    }

    /// The sums received, timed from the first day.
    pub fn received(&self) -> Vec<TimedAmount> {
        self.timed().filter(|sum| sum.amount > 0.0).collect()
    }

    /// The sums paid, as positive amounts timed from the first day.
    fn paid(&self) -> Vec<TimedAmount> {
        self.timed().filter(|sum| sum.amount < 0.0).map(|sum| TimedAmount { amount: -sum.amount, ..sum }).collect()
    }

    fn timed(&self) -> impl Iterator<Item = TimedAmount> {
        self.0.iter().map(|(day, amount)| {
            let (first_day, _) = self.0[0];
            TimedAmount::in_calendar_years(first_day.days_to(*day), float(*amount))
        })
    }

    /// The continuous rate of return, if there is one.
    pub fn rate(&self) -> Option<f64> {
        discount::rate_of_return(&self.paid(), &self.received())
    }

    /// The effective rate of return in percent a year, if there is one.
    pub fn annual_percent(&self) -> Option<f64> {
        self.rate().map(discount::annual).and_then(finite)
    }
}
