//! Recovers the RUONIA swap curve, which the exchange sells, from the Z-spreads to it that it publishes for fixed OFZ.

use super::spreads::OnCurve;
use crate::engine::{
    base::{Ordered, money::shown},
    market::OVER_RUONIA,
    pricing::discount::{self, TimedAmount},
    wire::{Calculation, CurvePoint, RuoniaCurve},
};

/// The forward rate between maturities that are no further apart than this would be mostly rounding.
const LEAST_GAP_DAYS: u32 = 13;
/// With no bond within this many days, the curve starts from the key rate.
const SHORT_DAYS: u32 = 180;
/// The key rate then stands for this many days. The number is fitted.
const KEY_RATE_DAYS: u32 = 90;
/// The forward rates of a sound curve stay this near its zero-coupon rates, in points.
const WIDEST_FORWARD: f64 = 5.0;
const LEAST_BONDS: usize = 5;
/// A sound curve has a bond within this many days, and another past them.
const MIDDLE_DAYS: u32 = 730;

/// A fixed OFZ at its last price.
pub struct Benchmark {
    flows: Vec<TimedAmount>,
    days: u32,
    dirty: f64,
    /// The published Z-spread, in percentage points.
    spread: f64,
    /// The yield less the spread, which is near the curve at the bond's term.
    level: f64,
}

impl Benchmark {
    pub fn new(priced: &Calculation, spread: f64) -> Option<Self> {
        let flows =
            priced.flows.iter().map(|flow| TimedAmount::in_calendar_years(flow.days, flow.coupon + flow.principal));
        let days = priced.flows.last()?.days.unsigned_abs();
        let level = priced.effective_yield? - spread;
        let bond = Self { flows: flows.collect(), days, dirty: priced.dirty_amount?, spread, level };
        RuoniaCurve::PLAUSIBLE.contains(&level).then_some(bond)
    }

    /// Whether its level is near the median of its `neighbours`'. The curve is steepest at its short end.
    fn agrees_with(&self, neighbours: &[Self]) -> bool {
        let mut levels: Vec<_> = neighbours.iter().map(|bond| bond.level).collect();
        levels.order_by(f64::total_cmp);
        (self.level - levels[levels.len() / 2]).abs() <= 0.75 + 400.0 / f64::from(self.days.max(100))
    }

    /// The curve with one more point, at which this bond has its price.
    fn extend(&self, curve: &RuoniaCurve) -> Option<RuoniaCurve> {
        let with = |fraction: f64| {
            let mut points = curve.points.clone();
            points.push(CurvePoint::new(self.days, fraction * 100.0));
            RuoniaCurve::new(points)
        };
        let excess = |fraction| {
            let longer = with(fraction);
            let flows = OnCurve::new(&self.flows, &|years| longer.rate(years * 365.0));
            (flows.value(self.spread / 100.0) / self.dirty).ln()
        };
        let rate = discount::falling_root(&excess, self.level / 100.0, -0.5)?;
        let longer = with(shown(rate, 10));
        let (_, forward) = longer.forwards().last()?;
        ((forward - 100.0 * rate.ln_1p()).abs() <= WIDEST_FORWARD).then_some(longer)
    }
}

impl RuoniaCurve {
    /// A recovered rate outside this range, in percent a year, comes from bad data.
    pub(crate) const PLAUSIBLE: std::ops::RangeInclusive<f64> = 1.0..=50.0;
}

/// Builds the curve from the shortest bond on. Each adds the point that gives its price, unless it disagrees with its
/// neighbours. There is no curve if the bonds that are left are too few, or all short, or all long.
pub fn recover_curve(mut bonds: Vec<Benchmark>, key_rate: Option<f64>) -> Option<RuoniaCurve> {
    bonds.order_by_key(|bond| bond.days);
    let last_window = bonds.len().checked_sub(LEAST_BONDS)?;
    let neighbours = |place: usize| &bonds[place.saturating_sub(LEAST_BONDS / 2).min(last_window)..][..LEAST_BONDS];
    let sound: Vec<_> = bonds
        .iter()
        .enumerate()
        .filter(|(place, bond)| bond.agrees_with(neighbours(*place)))
        .map(|(_, bond)| bond)
        .collect();
    let shortest = sound.first().filter(|bond| bond.days <= MIDDLE_DAYS)?;
    let mut curve = RuoniaCurve::new(Vec::new());
    if let Some(key_rate) = key_rate
        && shortest.days > SHORT_DAYS
    {
        let short_rate = discount::annual((key_rate - OVER_RUONIA) / 100.0);
        if (short_rate - shortest.level).abs() <= WIDEST_FORWARD {
            curve.points.push(CurvePoint::new(KEY_RATE_DAYS, shown(short_rate, 8)));
        }
    }
    for bond in sound {
        if bond.days > curve.points.last().map_or(0, |last| last.days) + LEAST_GAP_DAYS {
            curve = bond.extend(&curve).unwrap_or(curve);
        }
    }
    (curve.points.len() >= LEAST_BONDS && curve.points.last()?.days > MIDDLE_DAYS).then_some(curve)
}
