//! Duration, the price of a basis point and convexity, formulas (30)–(33).

use crate::engine::{
    base::WorkedValue,
    bond::Principal,
    pricing::{MeasureSheet, Priced, discount},
    wire::Measure,
};

/// Records these measures, and returns the duration in years, which is not cut to whole days.
pub fn add(priced: &Priced, sheet: &mut MeasureSheet) -> f64 {
    let time = discount::moments(&priced.stream.timed, priced.rate);
    let duration = priced.duration_days(time.mean);
    sheet.put(Measure::DurationDays, duration);

    // (31) takes the published days, and divides the effective yield by the frequency.
    let effective = priced.effective_yield().value;
    let n = if matches!(priced.schedule.terms.principal, Principal::Pool(_)) {
        1.0
    } else {
        priced.schedule.terms.frequency
    };
    let divisor = 1.0 + effective / 100.0 / n;
    let modified = if divisor > 0.0 { duration.value / 365.0 / divisor } else { f64::NAN };
    let formula = "{D} / 365 / (1 + {Y} / 100 / {n})";
    sheet.put(Measure::ModifiedDuration, WorkedValue::new(modified, "(31)", formula, &[duration.value, effective, n]));

    let percent = priced.dirty / priced.stream.face * 100.0;
    for (measure, dirty) in [(Measure::Pvbp, percent), (Measure::PvbpAmount, priced.dirty)] {
        sheet.put(
            measure,
            WorkedValue::new(modified * dirty / 10_000.0, "(32)", "{MD} × {P+A} / 10000", &[modified, dirty]),
        );
    }

    let weighted = time.variance + time.mean * (time.mean + 1.0);
    let inputs = [weighted * priced.dirty, effective, priced.dirty];
    let formula = "{Σ τᵢ·(τᵢ+1)·PVᵢ} / (1 + {Y} / 100)^2 / {P+A}";
    sheet.put(Measure::Convexity, WorkedValue::new(weighted * (-2.0 * priced.rate).exp(), "(33)", formula, &inputs));
    time.mean
}
