//! Data on its way into the form. It is on show, but is no part of the calculation, so no link holds it.

use std::sync::Arc;

use leptos::prelude::*;

use super::Action;
use crate::{
    engine::Error,
    import::{
        found::{Imported, SearchMatch},
        options::ImportOptions,
        tables::Shown,
    },
    ui::wording::Text,
};

/// What ISS was asked for.
#[derive(Clone)]
pub enum Wanted {
    /// A bond, by the exchange's code.
    Code(String),
    /// A bond, by words to search for.
    Words(String),
    Curve,
    RuoniaCurve,
}

/// Files, and how they were read.
#[derive(Default)]
pub struct Source {
    /// The host's id for them.
    pub files: String,
    pub options: ImportOptions,
    pub tables: Vec<Shown>,
}

#[derive(Clone)]
pub enum Intake {
    Idle,
    Busy(Text),
    /// The code for the job did not download. The action tries the same job again.
    Unloaded(Action),
    Matches(Vec<SearchMatch>),
    /// Read, and waiting for the user to accept it.
    Read(Arc<Imported>, Arc<Source>),
    /// Not read, but the user may say how to read it.
    Refused(Error, Arc<Source>),
    Failed(String),
    /// No connection to ISS could be made.
    Unreachable(Wanted),
}

#[derive(Clone, Copy)]
pub struct Desk {
    state: RwSignal<Intake>,
    turns: StoredValue<u32>,
}

/// One look-up or reading of files. A later one makes it void.
#[derive(Clone, Copy)]
pub struct Turn {
    desk: Desk,
    number: u32,
}

impl Desk {
    pub fn new() -> Self {
        Self { state: RwSignal::new(Intake::Idle), turns: StoredValue::new(0) }
    }

    pub fn get(self) -> Intake {
        self.state.get()
    }

    pub fn begin(self, state: Intake) -> Turn {
        self.turns.try_update_value(|turns| *turns += 1);
        self.state.try_set(state);
        Turn { desk: self, number: self.turns.try_get_value().unwrap_or_default() }
    }

    pub fn cancel(self) {
        self.begin(Intake::Idle);
    }
}

impl Turn {
    pub fn is_current(self) -> bool {
        self.desk.turns.try_get_value() == Some(self.number)
    }

    pub fn end(self, state: Intake) {
        if self.is_current() {
            self.desk.state.set(state);
        }
    }
}
