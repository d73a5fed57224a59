//! G-spread (28) and Z-spread (29) to the zero-coupon curve, in both directions.

use crate::engine::{
    base::{Absence, Cause, Remark, Result, Step},
    bond::{Currency, Spread},
    pricing::{
        Priced, Sheet,
        discount::{self, Timed},
    },
    wire::{Curve, Measure, YieldKind},
};

/// Payments, each with one plus the curve's rate for its term.
struct OnCurve(Vec<(Timed, f64)>);

impl OnCurve {
    fn new(flows: &[Timed], curve: &Curve) -> Self {
        let paid = flows.iter().filter(|flow| flow.amount > 0.0);
        Self(paid.map(|flow| (*flow, 1.0 + curve.rate(flow.years) / 100.0)).collect())
    }

    /// The spread, as a fraction, at which some discount factor becomes infinite.
    fn floor(&self) -> f64 {
        -self.0.iter().map(|(_, growth)| *growth).fold(f64::INFINITY, f64::min)
    }

    fn value(&self, spread: f64) -> f64 {
        self.0.iter().map(|(flow, growth)| flow.amount * (-flow.years * (growth + spread).ln()).exp()).sum()
    }

    /// The spread at which the payments are worth `value`. Newton's method is quick from a `start`
    /// near it; an extreme one is left to the search.
    fn solve(&self, value: f64, start: f64) -> Option<f64> {
        let mut spread = start;
        for _ in 0..5 {
            let (worth, slope) = self.0.iter().fold((0.0, 0.0), |(worth, slope), (flow, growth)| {
                let present = flow.amount * (-flow.years * (growth + spread).ln()).exp();
                (worth + present, slope + present * flow.years / (growth + spread))
            });
            let miss = (worth / value).ln();
            spread += miss * worth / slope;
            if miss.abs() < 1e-7 {
                return Some(spread);
            }
        }
        discount::falling_root(&|spread| (self.value(spread) / value).ln(), start, self.floor())
    }
}

pub fn add(priced: &Priced, duration_years: f64, sheet: &mut Sheet) {
    let Some(curve) = priced.market.curve.as_ref() else {
        sheet.absent(Measure::GSpread, Absence::NoCurve);
        return sheet.absent(Measure::ZSpread, Absence::NoCurve);
    };
    let (effective, base) = (priced.effective_yield().value, curve.rate(duration_years));
    let g = 100.0 * (effective - base);
    sheet.put(Measure::GSpread, Step::new(g, "(28)", "100 × ({Y} − {r(D)})", &[effective, base]));

    let flows = OnCurve::new(&priced.stream.timed, curve);
    let start = (g / 10_000.0).max(flows.floor() / 2.0).min(1e3);
    let root = flows.solve(priced.dirty, start);
    let z = root.map_or(f64::NAN, |spread| spread * 10_000.0);
    let formula = "Σ CFᵢ / (1 + rᵢ / 100 + {Z} / 10000)^(tᵢ / {YB}) = {P+A}";
    sheet.put(Measure::ZSpread, Step::new(z, "(29)", formula, &[z, priced.stream.year, priced.dirty]));

    if priced.schedule.terms.currency != Currency::Rouble {
        sheet.note(Remark::SpreadOtherCurrency.warning());
    } else if priced.stream.headline.kind() == YieldKind::Real {
        sheet.note(Remark::SpreadReal.note());
    }
}

pub fn dirty_from_spread(spread: Spread, flows: &[Timed], curve: &Curve, field: &str) -> Result<f64> {
    match spread {
        Spread::Z(points) => Ok(OnCurve::new(flows, curve).value(points / 10_000.0)),
        Spread::G(points) => {
            // The yield sets the duration, which sets the curve's rate, which sets the yield.
            let excess =
                |rate: f64| curve.rate(discount::moments(flows, rate).mean) + points / 100.0 - discount::annual(rate);
            let rate = discount::falling_root(&excess, 0.1, -30.0).ok_or_else(|| Cause::NoSuchPrice.at(field))?;
            Ok(discount::present_value(flows, rate))
        }
    }
}
