//! A floater's discount margin, and how its price answers the margin and the index apart.

use crate::engine::{
    base::{Absence, WorkedValue},
    pricing::{MeasureSheet, OverIndex, Priced},
    wire::Measure,
};

/// The move on either side, in points, from which a sensitivity is taken.
const NUDGE: f64 = 0.01;

/// Records the discount margin and both durations, or that the bond does not float.
pub fn add(priced: &Priced, sheet: &mut MeasureSheet) {
    let Some(legs) = priced.over_index() else {
        for measure in [Measure::DiscountMargin, Measure::SpreadDuration, Measure::RateDuration] {
            sheet.absent(measure, Absence::NotFloating);
        }
        return;
    };
    let margin = legs.margin(priced.dirty).unwrap_or(f64::NAN);
    if priced.schedule.terms.coupon_rule.formula().is_some_and(|formula| formula.margin.is_some()) {
        let basis_points = margin * 10_000.0;
        let formula = "Σ CFᵢ / Π(1 + (Iₖ / 100 + {DM} / 10000) × tₖ / 365) = {P+A}";
        sheet.put(Measure::DiscountMargin, WorkedValue::new(basis_points, "", formula, &[basis_points, priced.dirty]));
    } else {
        sheet.absent(Measure::DiscountMargin, Absence::NoMargin);
    }

    let at_moved_margin = |points: f64| Some(legs.value(margin + points / 100.0));
    sheet.put(Measure::SpreadDuration, sensitivity(priced.dirty, &at_moved_margin));
    let at_moved_index = |points| {
        let (schedule, flows) = priced.with_rates_moved(points)?;
        Some(OverIndex::new(&schedule, &flows, schedule.settlement)?.value(margin))
    };
    sheet.put(Measure::RateDuration, sensitivity(priced.dirty, &at_moved_index));
}

/// The percent of the dirty price that is lost for one point, given the bond's value after a move of so many points.
fn sensitivity(dirty: f64, value_after: &dyn Fn(f64) -> Option<f64>) -> WorkedValue {
    let after_fall = value_after(-NUDGE).unwrap_or(f64::NAN);
    let after_rise = value_after(NUDGE).unwrap_or(f64::NAN);
    let percent = (after_fall - after_rise) / dirty / (2.0 * NUDGE / 100.0);
    WorkedValue::new(percent, "", "({P₋} − {P₊}) / {P+A} / 0.0002", &[after_fall, after_rise, dirty])
}
