//! G-spread (28) and Z-spread (29) to the zero-coupon curve, in both directions.

use crate::engine::{
    Curve, Error, Measure, Note, Request, Result, YieldKind,
    discount::{self, Timed},
    limits,
    pricer::Stream,
    sheet::{Sheet, Step},
    valuation::Priced,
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
}

pub fn add(priced: &Priced, duration_years: f64, sheet: &mut Sheet) {
    let Some(curve) = priced.request.curve() else {
        sheet.absent(Measure::GSpread, "no-curve");
        return sheet.absent(Measure::ZSpread, "no-curve");
    };
    let (effective, base) = (priced.effective_yield().value, curve.rate(duration_years));
    let g = 100.0 * (effective - base);
    sheet.put(Measure::GSpread, Step::new(g, "(28)", "100 × ({Y} − {r(D)})", &[effective, base]));

    let flows = OnCurve::new(&priced.stream.timed, curve);
    let start = (g / 10_000.0).max(flows.floor() / 2.0).min(1e3);
    let root = discount::falling_root(&|spread| (flows.value(spread) / priced.outlay).ln(), start, flows.floor());
    let z = root.map_or(f64::NAN, |spread| spread * 10_000.0);
    let formula = "Σ CFᵢ / (1 + rᵢ / 100 + {Z} / 10000)^(tᵢ / {YB}) = {P+A}";
    sheet.put(Measure::ZSpread, Step::new(z, "(29)", formula, &[z, priced.stream.year, priced.outlay]));

    if !priced.request.bond.is_rouble() {
        sheet.note(Note::warning("spread-other-currency"));
    } else if priced.stream.headline.kind() == YieldKind::Real {
        sheet.note(Note::new("spread-real"));
    }
}

/// The dirty price in money for the request's G- or Z-spread.
pub fn outlay_from_spread(request: &Request, stream: &Stream, field: &str) -> Result<f64> {
    if request.is_kase() {
        return Err(Error::new("not-in-kase", field));
    }
    let curve = request.curve().ok_or_else(|| Error::new("no-curve", "market.curve"))?;
    let points = request.quote.z_spread.or(request.quote.g_spread).unwrap_or(f64::NAN);
    let spread = limits::within(points, -9_999.0..=1e8, field)?;
    if request.quote.z_spread.is_some() {
        return Ok(OnCurve::new(&stream.timed, curve).value(spread / 10_000.0));
    }
    // The yield sets the duration, which sets the curve's rate, which sets the yield.
    let excess =
        |rate: f64| curve.rate(discount::moments(&stream.timed, rate).mean) + spread / 100.0 - discount::annual(rate);
    let rate = discount::falling_root(&excess, 0.1, -30.0).ok_or_else(|| Error::new("no-such-price", field))?;
    Ok(discount::present_value(&stream.timed, rate))
}
