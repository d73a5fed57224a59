//! The RUONIA swap curve.

use crate::engine::{
    base::{Date, ErrorKind, Result, limits},
    wire::{CurvePoint, RuoniaCurve},
};

const MOST_POINTS: usize = 400;
const LONGEST_DAYS: f64 = 40_000.0;
/// The longest New Year break is shorter than this.
const FRESH_DAYS: i32 = 14;

pub fn check(curve: &RuoniaCurve) -> Result<()> {
    if curve.points.is_empty() {
        return Err(ErrorKind::Required.at("points"));
    }
    let check = |point: &CurvePoint, before: Option<&CurvePoint>| {
        let least = before.map_or(0, |before| before.days) + 1;
        limits::within(point.days.into(), least.into()..=LONGEST_DAYS, "days")?;
        limits::within(point.rate, limits::MARKET_RATE, "rate").map(drop)
    };
    limits::each(&curve.points, MOST_POINTS, "points", check).map(drop)
}

impl CurvePoint {
    /// The logarithm of what one rouble grows to by this point, which is −ln(discount factor).
    fn log_growth(&self) -> f64 {
        (self.rate / 100.0).ln_1p() * f64::from(self.days) / 365.0
    }
}

/// The part of a curve between two points, on which the forward rate is constant.
struct Segment {
    start_day: f64,
    log_growth_at_start: f64,
    log_growth_per_day: f64,
}

impl RuoniaCurve {
    /// A curve with one rate for every term, as a floater's own row gives it.
    #[cfg(feature = "files")]
    pub(crate) fn flat(rate: f64) -> Self {
        Self::new(vec![CurvePoint::new(365, rate)])
    }

    /// The curve's date, if that is too far from `settlement` for the curve to serve.
    pub(crate) fn stale_on(&self, settlement: Date) -> Option<Date> {
        self.date.filter(|date| date.days_to(settlement).abs() > FRESH_DAYS)
    }

    /// The segment that ends at the point with this index.
    fn segment(&self, index: usize) -> Segment {
        let before = self.points[..index].last();
        let start_day = before.map_or(0.0, |point| point.days.into());
        let log_growth_at_start = before.map_or(0.0, CurvePoint::log_growth);
        let end = &self.points[index];
        let log_growth_per_day = (end.log_growth() - log_growth_at_start) / (f64::from(end.days) - start_day);
        Segment { start_day, log_growth_at_start, log_growth_per_day }
    }

    /// The zero-coupon rate for a term of at least a day, percent a year, compounded annually.
    pub(crate) fn rate(&self, days: f64) -> f64 {
        let index = self.points.partition_point(|point| f64::from(point.days) < days);
        let segment = self.segment(index.min(self.points.len() - 1));
        let log_growth = segment.log_growth_at_start + segment.log_growth_per_day * (days - segment.start_day);
        100.0 * (365.0 * log_growth / days).exp_m1()
    }

    /// Each overnight forward rate in percent a year, with the first day that earns it.
    pub(crate) fn forwards(&self) -> impl Iterator<Item = (i32, f64)> {
        let segments = (0..self.points.len()).map(|index| self.segment(index));
        segments.map(|segment| (segment.start_day as i32 + 1, segment.log_growth_per_day * 36_500.0))
    }
}
