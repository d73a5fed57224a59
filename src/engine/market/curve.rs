//! The exchange's zero-coupon curve (кривая бескупонной доходности, G-кривая).

use crate::engine::{
    base::{ErrorKind, Result, limits},
    wire::Curve,
};

/// Refuses parameters that no published curve could have.
pub fn check(curve: &Curve) -> Result<()> {
    if curve.g.len() != 9 {
        return Err(ErrorKind::CurveNeedsNine { count: curve.g.len() }.at("g"));
    }
    for (value, field) in [(curve.b1, "b1"), (curve.b2, "b2"), (curve.b3, "b3")] {
        limits::within(value, -20_000.0..=20_000.0, field)?;
    }
    limits::within(curve.t1, 0.001..=1_000.0, "t1")?;
    limits::each(&curve.g, 9, "g", |g, _| limits::within(*g, -5_000.0..=5_000.0, ""))?;
    Ok(())
}

impl Curve {
    /// The zero-coupon yield for a term in years, percent a year, compounded annually.
    pub fn rate(&self, years: f64) -> f64 {
        let x = years / self.t1;
        let decay = (-x).exp();
        let slope = if x > 1e-6 { (1.0 - decay) / x } else { 1.0 - x / 2.0 };
        let mut points = self.b1 + (self.b2 + self.b3) * slope - self.b3 * decay;
        // Each of G1…G9 is the height of a bump, and each bump is 1.6 times as wide as the one before.
        let mut centre = 0.0;
        let mut width = 0.6;
        for g in &self.g {
            let distance: f64 = (years - centre) / width;
            // Six widths out, a bump is below the precision of the sum.
            if *g != 0.0 && distance.abs() < 6.0 {
                points += g * (-distance * distance).exp();
            }
            centre += width;
            width *= 1.6;
        }
        100.0 * (points / 10_000.0).exp_m1()
    }
}
