//! Collects measures, their working and their notes into a [`Calculation`].

use crate::engine::{
    base::{Absence, Note, NoteKind, WorkedValue},
    wire::{Calculation, Measure, Working, WorkingInput},
};

/// A measure with its working, or the reason why it is absent.
pub type Attempt = Result<WorkedValue, Absence>;

/// A result that is being filled in. Each measure gets its value and its working, or the reason why it has none.
pub struct MeasureSheet {
    pub result: Calculation,
}

/// Pairs each `{name}` of a step's formula with its number.
fn working(step: &WorkedValue, measure: Measure) -> Working {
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

impl MeasureSheet {
    /// Records a measure. A value that is not finite, or comes from one, is absent.
    pub fn put(&mut self, measure: Measure, step: WorkedValue) {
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

    /// Adds a note, unless the result has it already.
    pub fn note(&mut self, note: Note) {
        if !self.result.notes.contains(&note) {
            self.result.notes.push(note);
        }
    }

    /// The note that gives this reason. It is added if the result has none yet.
    fn note_of(&mut self, reason: Absence) -> &mut Note {
        let kind = NoteKind::from(reason);
        let notes = &mut self.result.notes;
        let index = notes.iter().position(|note| note.kind == kind).unwrap_or(notes.len());
        if index == notes.len() {
            notes.push(kind.note());
        }
        &mut notes[index]
    }

    /// Records why a measure is absent.
    pub fn absent(&mut self, measure: Measure, reason: Absence) {
        self.note_of(reason).measures.push(measure.name());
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

    /// Warns that the bond has no yield at all, and gives that reason for every measure that is missing.
    pub fn refuse_yield(&mut self, reason: Absence) {
        self.note_of(reason).warning = true;
        self.explain_rest(reason);
    }
}
