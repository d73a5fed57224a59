//! A floater's discount margin, and how its price answers the margin and the index apart.

use crate::engine::{
    base::{Absence, Step},
    pricing::{OverIndex, Priced, Sheet},
    wire::Measure,
};

/// The move on either side, in points, from which a sensitivity is taken.
const NUDGE: f64 = 0.01;

pub fn add(priced: &Priced, sheet: &mut Sheet) {
    let Some(over) = priced.over_index() else {
        let measures = [Measure::DiscountMargin, Measure::SpreadDuration, Measure::RateDuration];
        return measures.into_iter().for_each(|measure| sheet.absent(measure, Absence::NotFloating));
    };
    let margin = over.margin(priced.dirty).unwrap_or(f64::NAN);
    let formula = "Σ CFᵢ / Π(1 + (Iₖ / 100 + {DM} / 10000) × tₖ / 365) = {P+A}";
    let step = Step::new(margin * 10_000.0, "", formula, &[margin * 10_000.0, priced.dirty]);
    let known = priced.schedule.terms.coupon_rule.formula().and_then(|formula| formula.margin);
    sheet.put_or_explain(Measure::DiscountMargin, known.map(|_| step).ok_or(Absence::NoMargin));

    let sensitivity = |value: &dyn Fn(f64) -> Option<f64>| {
        let [lower, higher] = [-NUDGE, NUDGE].map(|points| value(points).unwrap_or(f64::NAN));
        let percent = (lower - higher) / priced.dirty / (2.0 * NUDGE / 100.0);
        Step::new(percent, "", "({P₋} − {P₊}) / {P+A} / 0.0002", &[lower, higher, priced.dirty])
    };
    sheet.put(Measure::SpreadDuration, sensitivity(&|points| Some(over.value(margin + points / 100.0))));
    let reset = |points| {
        let (schedule, flows) = priced.with_rates_moved(points)?;
        Some(OverIndex::new(&schedule, &flows, schedule.settlement)?.value(margin))
    };
    sheet.put(Measure::RateDuration, sensitivity(&reset));
}
