//! What the form comes to, in steps: a new price reuses the schedule, and a new tax rate reuses the yield.

use std::sync::{Arc, OnceLock};

use leptos::prelude::*;

use super::store::Store;
use crate::{
    engine::{
        Calculation, Error, Measure, Note, Noted, PositionResult, Quote, Quoter, Request, Result, Working,
        base::NoteKind,
    },
    ui::form::{Read, Reader},
};

/// A value, or errors that each name an input.
pub type Answer<T> = Memo<Read<Arc<T>>>;
pub type Errors = Memo<Vec<Error>>;

/// The bond on the settlement date, ready for any price.
pub struct Prepared {
    /// The request, but for its quote.
    pub setup: Request,
    pub quoter: Quoter,
}

/// The bond at one price.
pub struct Quoted {
    pub prepared: Arc<Prepared>,
    pub quote: Quote,
    pub result: Calculation,
    working: OnceLock<Vec<Working>>,
}

impl Quoted {
    pub fn request(&self) -> Request {
        Request { quote: self.quote.clone(), ..self.prepared.setup.clone() }
    }

    /// How a measure was worked out. The working of all measures is calculated once, when the first is asked for.
    pub fn working_of(&self, measure: Measure) -> Option<&Working> {
        let calculate = || self.prepared.quoter.worked(&self.quote).ok()?.working;
        let steps = self.working.get_or_init(|| calculate().unwrap_or_default());
        steps.iter().find(|step| step.measure == measure.name())
    }
}

/// What a result says besides its figures. A new price seldom changes it, so what reads it is seldom redrawn.
#[derive(PartialEq)]
pub struct Outline {
    pub notes: Vec<Note>,
    pub measures: Vec<Measure>,
    /// Some payment is forecast, and enough rests on it to matter.
    pub has_forecast: bool,
}

impl Outline {
    fn of(result: &Calculation) -> Self {
        Self {
            notes: result.notes.clone(),
            measures: Measure::ALL.iter().copied().filter(|measure| result.get(*measure).is_some()).collect(),
            has_forecast: result.flows.iter().any(|flow| flow.forecast)
                && !result.notes.iter().any(|note| matches!(note.kind, NoteKind::ForecastSlight { .. })),
        }
    }

    /// Whether a note belongs beside the yield. A warning about the spreads stands with them, in their tab.
    pub fn is_alarming(&self, note: &Note) -> bool {
        let is_idle_forecast = note.code().starts_with("forecast-") && !self.has_forecast;
        note.warning && !is_idle_forecast && note.kind != NoteKind::SpreadOtherCurrency
    }
}

#[derive(Clone, Copy)]
pub struct Figures {
    store: Store,
    prepared: Answer<Prepared>,
    quoted: Answer<Quoted>,
    pub errors: Errors,
    /// The outline is `None` while the form has an error.
    outline: Memo<Option<Outline>>,
}

/// A memo of what `work_out` makes of the form, or of the errors that it met on the way.
fn answer<T: Send + Sync + 'static>(
    store: Store,
    work_out: impl Fn(&Reader) -> Option<T> + Send + Sync + 'static,
) -> Answer<T> {
    Memo::new_with_compare(move |_| store.read(|read| read.finish(work_out(read).map(Arc::new))), |_, _| true)
}

pub fn errors_of<T: Send + Sync + 'static>(answer: Answer<T>) -> Errors {
    Memo::new(move |_| answer.get().err().unwrap_or_default())
}

impl Figures {
    pub fn new(store: Store, calculate: fn(&Quoter, &Quote) -> Result<Calculation>) -> Self {
        let prepared = answer(store, |read| {
            let setup = read.setup(read.bond())?;
            read.ensure_sound()?;
            let quoter = read.accept(Quoter::new(&setup).map_err(|error| read.locate(error)))?;
            Some(Prepared { setup, quoter })
        });
        let quoted = answer(store, move |read| {
            let prepared = read.accept_all(prepared.get());
            // The quote is read even for a faulty bond, so that its own errors show too.
            let quote = read.quote()?;
            let prepared = prepared?;
            read.ensure_sound()?;
            let result = read.accept(calculate(&prepared.quoter, &quote).map_err(|error| read.locate(error)))?;
            Some(Quoted { prepared, quote, result, working: OnceLock::new() })
        });
        let outline = Memo::new(move |_| quoted.get().ok().map(|quoted| Outline::of(&quoted.result)));
        Self { store, prepared, quoted, outline, errors: errors_of(quoted) }
    }

    pub fn prepared(self) -> Option<Arc<Prepared>> {
        self.prepared.get().ok()
    }

    /// The bond at its price, or `None` while the form has an error.
    pub fn quoted(self) -> Option<Arc<Quoted>> {
        self.quoted.get().ok()
    }

    pub fn result<T>(self, read: impl FnOnce(&Calculation) -> Option<T>) -> Option<T> {
        read(&self.quoted()?.result)
    }

    pub fn outline<T>(self, read: impl FnOnce(&Outline) -> T) -> Option<T> {
        self.outline.with(|outline| outline.as_ref().map(read))
    }

    pub fn has_result(self) -> bool {
        self.outline(|_| ()).is_some()
    }

    pub fn has(self, measure: Measure) -> bool {
        self.outline(|outline| outline.measures.contains(&measure)) == Some(true)
    }

    pub fn measure(self, measure: Measure) -> Option<f64> {
        self.result(|result| result.get(measure))
    }

    /// A further question about the quoted bond, which has fields and errors of its own.
    pub fn ask<Q: 'static, T: Send + Sync + 'static>(
        self,
        question: fn(&Reader) -> Option<Q>,
        work_out: fn(&Quoter, &Quote, &Q) -> Result<T>,
    ) -> Answer<T> {
        answer(self.store, move |read| {
            let (question, quoted) = question(read).zip(self.quoted())?;
            read.ensure_sound()?;
            read.accept(work_out(&quoted.prepared.quoter, &quoted.quote, &question))
        })
    }

    /// What the user pays and keeps.
    pub fn position(self) -> Answer<Noted<PositionResult>> {
        self.ask(|read| Some(read.position()), Quoter::position)
    }
}
