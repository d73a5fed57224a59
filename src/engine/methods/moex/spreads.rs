//! G-spread (28) and Z-spread (29) to the zero-coupon curve, and the Z-spread to the RUONIA curve, in both directions.

use crate::engine::{
    base::{Absence, ErrorKind, NoteKind, Result, WorkedValue},
    bond::{Currency, Spread},
    flows::{Flows, Schedule},
    market::MarketData,
    pricing::{
        Attempt, MeasureSheet, Priced,
        discount::{self, TimedAmount},
    },
    wire::{Measure, YieldKind},
};

const Z_SPREAD: &str = "Σ CFᵢ / (1 + rᵢ / 100 + {Z} / 10000)^(tᵢ / {YB}) = {P+A}";

/// Payments, each with one plus the curve's rate for its term.
pub struct OnCurve(Vec<(TimedAmount, f64)>);

impl OnCurve {
    /// Pairs the payments with a curve, whose `rate` gives percent a year for a term in years.
    pub fn new(flows: &[TimedAmount], rate: &dyn Fn(f64) -> f64) -> Self {
        let paid = flows.iter().filter(|flow| flow.amount > 0.0);
        Self(paid.map(|flow| (*flow, 1.0 + rate(flow.years) / 100.0)).collect())
    }

    /// The spread, as a fraction, at which some discount factor becomes infinite.
    fn floor(&self) -> f64 {
        -self.0.iter().map(|(_, growth)| *growth).fold(f64::INFINITY, f64::min)
    }

    /// The present value at a `spread` over the curve, which is a fraction a year.
    pub fn value(&self, spread: f64) -> f64 {
        self.0.iter().map(|(flow, growth)| flow.amount * (-flow.years * (growth + spread).ln()).exp()).sum()
    }

    /// The spread at which the payments are worth `value`. Newton's method is quick from a `start`
    /// near it; an extreme one is left to the search.
    fn solve(&self, value: f64, start: f64) -> Option<f64> {
        let mut spread = start;
        for _ in 0..5 {
            let mut worth = 0.0;
            let mut slope = 0.0;
            for (flow, growth) in &self.0 {
                let present = flow.amount * (-flow.years * (growth + spread).ln()).exp();
                worth += present;
                slope += present * flow.years / (growth + spread);
            }
            let miss = (worth / value).ln();
            spread += miss * worth / slope;
            if miss.abs() < 1e-7 {
                return Some(spread);
            }
        }
        discount::falling_root(&|spread| (self.value(spread) / value).ln(), start, self.floor())
    }
}

/// The payments on the RUONIA curve. The exchange takes this spread on calendar years, whatever the yield is on.
fn on_ruonia(schedule: &Schedule, flows: &Flows, market: &MarketData) -> std::result::Result<OnCurve, Absence> {
    if schedule.terms.currency != Currency::Rouble {
        return Err(Absence::NotRouble);
    }
    let curve = market.ruonia_curve_on(schedule.settlement).ok_or(Absence::NoRuoniaCurve)?;
    Ok(OnCurve::new(&flows.timed(365.0), &|years| curve.rate(years * 365.0)))
}

fn ruonia_spread(priced: &Priced) -> Attempt {
    let flows = on_ruonia(priced.schedule, priced.flows, priced.market)?;
    let points = flows.solve(priced.dirty, 0.0).map_or(f64::NAN, |spread| spread * 10_000.0);
    Ok(WorkedValue::new(points, "", Z_SPREAD, &[points, 365.0, priced.dirty]))
}

/// Records the three spreads, or which curve is missing.
pub fn add(priced: &Priced, duration_years: f64, sheet: &mut MeasureSheet) {
    sheet.put_or_explain(Measure::RuoniaSpread, ruonia_spread(priced));
    if sheet.result.ruonia_spread.is_some() && priced.stream.headline.kind() == YieldKind::Real {
        sheet.note(NoteKind::SpreadReal.note());
    }
    let Some(curve) = priced.market.curve.as_ref() else {
        sheet.absent(Measure::GSpread, Absence::NoCurve);
        return sheet.absent(Measure::ZSpread, Absence::NoCurve);
    };
    let effective = priced.effective_yield().value;
    let base = curve.rate(duration_years);
    let g = 100.0 * (effective - base);
    sheet.put(Measure::GSpread, WorkedValue::new(g, "(28)", "100 × ({Y} − {r(D)})", &[effective, base]));

    let flows = OnCurve::new(&priced.stream.timed, &|years| curve.rate(years));
    let start = (g / 10_000.0).max(flows.floor() / 2.0).min(1e3);
    let root = flows.solve(priced.dirty, start);
    let z = root.map_or(f64::NAN, |spread| spread * 10_000.0);
    sheet.put(Measure::ZSpread, WorkedValue::new(z, "(29)", Z_SPREAD, &[z, priced.stream.year, priced.dirty]));

    if priced.schedule.terms.currency != Currency::Rouble {
        sheet.note(NoteKind::SpreadOtherCurrency.warning());
    } else if priced.stream.headline.kind() == YieldKind::Real {
        sheet.note(NoteKind::SpreadReal.note());
    }
}

/// The dirty price in money at which the bond has this spread.
pub fn dirty_from_spread(
    spread: Spread,
    schedule: &Schedule,
    flows: &Flows,
    market: &MarketData,
    field: &str,
) -> Result<f64> {
    let timed = &flows.timed(schedule.conventions.year);
    let curve = || market.curve.as_ref().ok_or_else(|| Absence::NoCurve.at("market.curve"));
    match spread {
        Spread::Ruonia(points) => {
            Ok(on_ruonia(schedule, flows, market).map_err(|reason| reason.at(field))?.value(points / 10_000.0))
        }
        Spread::Z(points) => {
            curve().map(|curve| OnCurve::new(timed, &|years| curve.rate(years)).value(points / 10_000.0))
        }
        Spread::G(points) => {
            let curve = curve()?;
            // The yield sets the duration, which sets the curve's rate, which sets the yield.
            let excess =
                |rate: f64| curve.rate(discount::moments(timed, rate).mean) + points / 100.0 - discount::annual(rate);
            let rate = discount::falling_root(&excess, 0.1, -30.0).ok_or_else(|| ErrorKind::NoSuchPrice.at(field))?;
            Ok(discount::present_value(timed, rate))
        }
    }
}
