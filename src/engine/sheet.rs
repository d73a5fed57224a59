//! Collects measures, their working and their notes into a [`Calculation`].

use super::{Calculation, Measure, Note, Working, WorkingInput};

/// A value with the formula that made it. The formula's `{names}` take `inputs` in order of first use.
#[derive(Clone, Copy)]
pub struct Step {
    pub value: f64,
    source: &'static str,
    formula: &'static str,
    inputs: [f64; 6],
}

impl Step {
    pub fn new(value: f64, source: &'static str, formula: &'static str, numbers: &[f64]) -> Self {
        let mut inputs = [0.0; 6];
        inputs.iter_mut().zip(numbers).for_each(|(input, number)| *input = *number);
        Self { value, source, formula, inputs }
    }

    fn working(&self, measure: Measure) -> Working {
        let mut inputs: Vec<WorkingInput> = Vec::new();
        for (name, _) in self.formula.split('{').filter_map(|part| part.split_once('}')) {
            if let Some(value) = self.inputs.get(inputs.len())
                && inputs.iter().all(|input| input.name != name)
            {
                inputs.push(WorkingInput { name: name.into(), value: *value });
            }
        }
        Working { measure: measure.name().into(), source: self.source.into(), formula: self.formula.into(), inputs }
    }
}

pub struct Sheet(pub Calculation);

impl Sheet {
    /// Records a measure, or the reason why there is none. A value that is not finite, or comes from one, is absent.
    pub fn put(&mut self, measure: Measure, step: impl Into<Outcome>) {
        match step.into().0 {
            Ok(step) if step.value.is_finite() && step.inputs.iter().all(|input| input.is_finite()) => {
                // Adding zero turns −0 into 0.
                self.0.set(measure, step.value + 0.0);
                if let Some(working) = &mut self.0.working {
                    working.push(step.working(measure));
                }
            }
            Ok(_) => self.absent(measure, "too-large"),
            Err(reason) => self.absent(measure, reason),
        }
    }

    pub fn note(&mut self, note: Note) {
        if !self.0.notes.contains(&note) {
            self.0.notes.push(note);
        }
    }

    pub fn absent(&mut self, measure: Measure, reason: &'static str) {
        match self.0.notes.iter_mut().find(|note| note.code == reason) {
            Some(note) => note.measures.push(measure.name()),
            None => self.0.notes.push(Note { measures: vec![measure.name()], ..Note::new(reason) }),
        }
    }

    /// Gives one reason for every measure that has neither a value nor a reason yet.
    pub fn explain_rest(&mut self, reason: &'static str) {
        for &measure in Measure::ALL {
            let explained = || self.0.notes.iter().any(|note| note.measures.contains(&measure.name()));
            if self.0.get(measure).is_none() && !explained() {
                self.absent(measure, reason);
            }
        }
    }
}

/// A step, or the code of the reason why there is none.
pub type Attempt = Result<Step, &'static str>;

pub struct Outcome(Attempt);

impl From<Step> for Outcome {
    fn from(step: Step) -> Self {
        Self(Ok(step))
    }
}

impl From<Attempt> for Outcome {
    fn from(attempt: Attempt) -> Self {
        Self(attempt)
    }
}
