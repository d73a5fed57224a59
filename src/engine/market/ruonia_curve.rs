//! The RUONIA swap curve.

use crate::engine::{
    base::{Cause, Date, Result, limits},
    wire::{CurvePoint, RuoniaCurve},
};

const MOST_POINTS: usize = 400;
const LONGEST_DAYS: f64 = 40_000.0;
/// The longest New Year break is shorter than this.
const FRESH_DAYS: i32 = 14;

pub fn check(curve: &RuoniaCurve) -> Result<()> {
    if curve.points.is_empty() {
        return Err(Cause::Required.at("points"));
    }
    let check = |point: &CurvePoint, before: Option<&CurvePoint>| {
        let least = before.map_or(0, |before| before.days) + 1;
        limits::within(point.days.into(), least.into()..=LONGEST_DAYS, "days")?;
        limits::within(point.rate, limits::MARKET_RATE, "rate").map(drop)
    };
    limits::each(&curve.points, MOST_POINTS, "points", check).map(drop)
}

impl CurvePoint {
    /// Its days, and −ln(discount factor).
    fn node(&self) -> (f64, f64) {
        (self.days.into(), (self.rate / 100.0).ln_1p() * f64::from(self.days) / 365.0)
    }
}

impl RuoniaCurve {
    /// One rate for every term, as a floater's own row gives it.
    #[cfg(feature = "files")]
    pub(crate) fn flat(rate: f64) -> Self {
        Self::new(vec![CurvePoint::new(365, rate)])
    }

    /// Its date, if that is too far from `settlement` for the curve to serve.
    pub(crate) fn stale_on(&self, settlement: Date) -> Option<Date> {
        self.date.filter(|date| date.days_to(settlement).abs() > FRESH_DAYS)
    }

    /// The day on which the stretch up to this point starts, −ln(discount factor) there, and its slope.
    fn stretch(&self, place: usize) -> (f64, f64, f64) {
        let (start, low) = self.points[..place].last().map_or((0.0, 0.0), CurvePoint::node);
        let (end, high) = self.points[place].node();
        (start, low, (high - low) / (end - start))
    }

    /// The zero-coupon rate for a term of at least a day, percent a year, compounded annually.
    pub(crate) fn rate(&self, days: f64) -> f64 {
        let place = self.points.partition_point(|point| f64::from(point.days) < days);
        let (start, low, slope) = self.stretch(place.min(self.points.len() - 1));
        100.0 * (365.0 * (low + slope * (days - start)) / days).exp_m1()
    }

    /// Each overnight forward rate in percent a year, with the first day that earns it.
    pub(crate) fn forwards(&self) -> impl Iterator<Item = (i32, f64)> {
        (0..self.points.len())
            .map(|place| self.stretch(place))
            .map(|(start, _, slope)| (start as i32 + 1, slope * 36_500.0))
    }
}
