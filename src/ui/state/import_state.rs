//! Data on its way into the form. It is on show, but is no part of the calculation, so no link holds it.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Action, Notice};
use crate::{
    engine::Error,
    import::{
        found::{Imported, SearchMatch},
        options::ImportOptions,
        tables::TablePreview,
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
    pub tables: Vec<TablePreview>,
}

/// How the latest look-up or reading of files stands.
#[derive(Clone)]
pub enum ImportStage {
    Idle,
    Busy(Text),
    /// The code for the job did not download. The action tries the same job again.
    Unloaded(Action),
    Matches(Vec<SearchMatch>),
    /// The data was read, and waits for the user to accept it.
    Read(Arc<Imported>, Arc<Source>),
    /// The files were not read, but the user may say how to read them.
    Refused(Error, Arc<Source>),
    Failed(String),
    /// No connection to ISS could be made.
    Unreachable(Wanted),
}

/// The state of the latest request for data. Only that request may change it.
#[derive(Clone, Copy)]
pub struct ImportState {
    state: RwSignal<ImportStage>,
    latest_request: StoredValue<u32>,
    /// The row that the reading of a long file has reached.
    pub row: RwSignal<Option<usize>>,
    /// What the last import added to the holdings, with the action that takes it back.
    pub added: RwSignal<Option<Notice>>,
}

/// Stands for one look-up or one reading of files. A later request makes it void.
#[derive(Clone, Copy)]
pub struct RequestToken {
    import: ImportState,
    number: u32,
}

impl ImportState {
    pub fn new() -> Self {
        Self {
            state: RwSignal::new(ImportStage::Idle),
            latest_request: StoredValue::new(0),
            row: RwSignal::new(None),
            added: RwSignal::new(None),
        }
    }

    pub fn get(self) -> ImportStage {
        self.state.get()
    }

    /// Starts a request in this state, and so voids the one before.
    pub fn begin(self, state: ImportStage) -> RequestToken {
        self.latest_request.try_update_value(|number| *number += 1);
        self.state.try_set(state);
        self.row.try_set(None);
        RequestToken { import: self, number: self.latest_request.try_get_value().unwrap_or_default() }
    }

    pub fn cancel(self) {
        self.begin(ImportStage::Idle);
    }
}

impl RequestToken {
    pub fn is_current(self) -> bool {
        self.import.latest_request.try_get_value() == Some(self.number)
    }

    pub fn reach(self, row: usize) {
        if self.is_current() {
            self.import.row.set(Some(row));
        }
    }

    /// Shows how the request ended, unless a later one has begun.
    pub fn end(self, state: ImportStage) {
        if self.is_current() {
            self.import.state.set(state);
        }
    }
}
