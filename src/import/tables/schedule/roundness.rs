//! How round a sum is, since faces and repayments nearly always are.

use super::proposals::Cost;
use crate::engine::base::money::shown;

/// The face of nearly every Russian bond.
pub const USUAL_FACE: f64 = 1_000.0;
/// Two sums that were each rounded to a kopeck are this close.
pub const KOPECK: f64 = 0.011;

/// The multiple of `step` that `value` is, within `slack`.
pub fn snapped(value: f64, step: f64, slack: f64) -> Option<f64> {
    Some(shown((value / step).round() * step, 6)).filter(|round| (round - value).abs() <= slack)
}

/// The power of ten at or below a value.
pub fn magnitude(value: f64) -> f64 {
    10f64.powi((value.max(0.01) * 1.000_001).log10().floor() as i32)
}

/// How unlike a face a sum is: 0 for 100, 500 or 3,000; 1 for 750 or 1,200; 5 for 1,059.84.
pub fn oddness(face: f64) -> Cost {
    let is_multiple = |step: f64| snapped(face, step, 1e-6).is_some();
    let unit = magnitude(face);
    if face >= 100.0 && (face == unit || face == 5.0 * unit || is_multiple(USUAL_FACE)) {
        0
    } else if is_multiple(unit / 20.0) {
        1
    } else {
        5
    }
}
