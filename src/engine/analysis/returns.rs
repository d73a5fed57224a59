//! A holder's own rate of return on dated sums, on calendar days / 365.

use crate::engine::{
    base::{
        Date,
        money::{Decimal, finite, float},
    },
    pricing::discount::{self, Timed},
};

/// Under this many days, a return scaled to a year says little about the money earned.
pub const FEW_DAYS: i32 = 30;

/// Sums paid and received, netted day by day.
#[derive(Default)]
pub struct Cash(Vec<(Date, Decimal)>);

impl Cash {
    /// What is paid is negative.
    pub fn add(&mut self, date: Date, amount: Decimal) {
        let place = self.0.partition_point(|(day, _)| *day < date);
        match self.0.get_mut(place).filter(|(day, _)| *day == date) {
            Some((_, sum)) => *sum += amount,
            None => self.0.insert(place, (date, amount)),
        }
    }

    pub fn total(&self) -> Decimal {
        self.0.iter().map(|(_, amount)| amount).sum()
    }

    /// The sums of one sign, without it, timed from the first day.
    pub fn side(&self, sign: f64) -> Vec<Timed> {
        let timed = |(day, amount): &(Date, Decimal)| {
            Timed::in_calendar_years(self.0[0].0.days_to(*day), sign * float(*amount))
        };
        self.0.iter().map(timed).filter(|timed| timed.amount > 0.0).collect()
    }

    /// Continuous.
    pub fn rate(&self) -> Option<f64> {
        discount::rate_of_return(&self.side(-1.0), &self.side(1.0))
    }

    /// Effective, percent a year.
    pub fn annual(&self) -> Option<f64> {
        self.rate().map(discount::annual).and_then(finite)
    }
}
