//! One line of working.

/// A value with the formula that made it. The formula's `{names}` take `inputs` in order of first use.
#[derive(Clone, Copy)]
pub struct WorkedValue {
    pub value: f64,
    /// The formula's number or clause in the methodology.
    pub source: &'static str,
    pub formula: &'static str,
    pub inputs: [f64; 6],
}

impl WorkedValue {
    pub fn new(value: f64, source: &'static str, formula: &'static str, numbers: &[f64]) -> Self {
        let mut inputs = [0.0; 6];
        inputs[..numbers.len()].copy_from_slice(numbers);
        Self { value, source, formula, inputs }
    }
}
