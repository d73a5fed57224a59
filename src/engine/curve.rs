//! The exchange's zero-coupon curve (кривая бескупонной доходности, G-кривая).

use super::{Error, Result, limits, model::*};

/// The curve's 13 parameters, as ISS publishes them.
#[apply(Input!)]
pub struct Curve {
    /// B1, basis points.
    pub b1: f64,
    /// B2, basis points.
    pub b2: f64,
    /// B3, basis points.
    pub b3: f64,
    /// T1, years.
    pub t1: f64,
    /// G1…G9, basis points.
    pub g: Vec<f64>,
}

impl Curve {
    /// A curve from its parameters.
    pub fn new(b1: f64, b2: f64, b3: f64, t1: f64, g: [f64; 9]) -> Self {
        Self { b1, b2, b3, t1, g: g.to_vec() }
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.g.len() != 9 {
            return Err(Error::new("curve-needs-nine", "g").with(self.g.len()));
        }
        for (value, field) in [(self.b1, "b1"), (self.b2, "b2"), (self.b3, "b3")] {
            limits::within(value, -20_000.0..=20_000.0, field)?;
        }
        limits::within(self.t1, 0.001..=1_000.0, "t1")?;
        for (i, g) in self.g.iter().enumerate() {
            limits::within(*g, -5_000.0..=5_000.0, "").map_err(|e| e.in_item("g", i))?;
        }
        Ok(())
    }

    /// The zero-coupon yield for a term in years, percent a year, compounded annually.
    pub fn rate(&self, years: f64) -> f64 {
        let x = years / self.t1;
        let decay = (-x).exp();
        let slope = if x > 1e-6 { (1.0 - decay) / x } else { 1.0 - x / 2.0 };
        let mut points = self.b1 + (self.b2 + self.b3) * slope - self.b3 * decay;
        let (mut centre, mut width) = (0.0, 0.6);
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
