//! Collects measures, their working and their notes into a [`Calculation`].

use crate::engine::{
    base::{Absence, Note, Remark, Step},
    wire::{Calculation, Measure, Working, WorkingInput},
};

/// A step, or the reason why there is none.
pub type Attempt = Result<Step, Absence>;

pub struct Sheet {
    pub result: Calculation,
}

fn working(step: &Step, measure: Measure) -> Working {
    let mut inputs: Vec<WorkingInput> = Vec::new();
    for (name, _) in step.formula.split('{').filter_map(|part| part.split_once('}')) {
        if let Some(value) = step.inputs.get(inputs.len())
            && inputs.iter().all(|input| input.name != name)
        {
            inputs.push(WorkingInput { name: name.into(), value: *value });
        }
    }
    Working { measure: measure.name().into(), source: step.source.into(), formula: step.formula.into(), inputs }
}

impl Sheet {
    /// Records a measure. A value that is not finite, or comes from one, is absent.
    pub fn put(&mut self, measure: Measure, step: Step) {
        if !step.value.is_finite() || !step.inputs.iter().all(|input| input.is_finite()) {
            return self.absent(measure, Absence::TooLarge);
        }
        // Adding zero turns −0 into 0.
        self.result.set(measure, step.value + 0.0);
        if let Some(steps) = &mut self.result.working {
            steps.push(working(&step, measure));
        }
    }

    /// Records a measure, or the reason why there is none.
    pub fn put_or_explain(&mut self, measure: Measure, attempt: Attempt) {
        match attempt {
            Ok(step) => self.put(measure, step),
            Err(reason) => self.absent(measure, reason),
        }
    }

    pub fn note(&mut self, note: Note) {
        if !self.result.notes.contains(&note) {
            self.result.notes.push(note);
        }
    }

    /// The note that gives this reason.
    fn because(&mut self, reason: Absence) -> &mut Note {
        let (remark, notes) = (Remark::from(reason), &mut self.result.notes);
        let place = notes.iter().position(|note| note.remark == remark).unwrap_or_else(|| {
            notes.push(remark.note());
            notes.len() - 1
        });
        &mut notes[place]
    }

    pub fn absent(&mut self, measure: Measure, reason: Absence) {
        self.because(reason).measures.push(measure.name());
    }

    /// Gives one reason for every measure that has neither a value nor a reason yet.
    pub fn explain_rest(&mut self, reason: Absence) {
        for &measure in Measure::ALL {
            let is_explained = || self.result.notes.iter().any(|note| note.measures.contains(&measure.name()));
            if self.result.get(measure).is_none() && !is_explained() {
                self.absent(measure, reason);
            }
        }
    }

    /// The same where there is no yield at all, which is a warning.
    pub fn refuse_yield(&mut self, reason: Absence) {
        self.because(reason).warning = true;
        self.explain_rest(reason);
    }
}
