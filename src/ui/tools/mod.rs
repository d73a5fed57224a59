//! What the second bundle adds: look-up, files, the panels under the result, and the index view.

mod compare;
mod deal;
mod explain;
mod export;
mod index;
pub mod intake;
mod lookup;
mod panel;
mod position;
mod preview;
mod routes;
mod saved;
mod scenario;
mod unreachable;

use leptos::prelude::*;

use super::{app::App, parts::nothing};

/// What is on show but is no part of the calculation, so no link holds it.
#[derive(Clone, Copy)]
pub struct State {
    intake: RwSignal<intake::Intake>,
    /// Counts look-ups and files, so that only the latest one's answer is used.
    turn: StoredValue<u32>,
    /// Changes when the saved bonds do.
    saved: Trigger,
}

impl State {
    pub fn new() -> Self {
        Self { intake: RwSignal::new(intake::Intake::Idle), turn: StoredValue::new(0), saved: Trigger::new() }
    }
}

pub fn view(app: App, panel: &str) -> AnyView {
    match panel {
        "position" => position::view(app),
        "scenario" => scenario::view(app),
        "explain" => explain::view(app),
        "deal" => deal::view(app),
        "compare" => compare::view(app),
        "export" => export::view(app),
        "saved" => saved::view(app),
        "index" => index::view(app),
        _ => nothing(),
    }
}

pub fn run(app: App, command: &str, argument: &str) {
    match command {
        "lookup" => lookup::start(app, argument, lookup::Asker::User),
        "lookup-isin" => lookup::start(app, argument, lookup::Asker::Host),
        "files" if untrack(|| app.has(|form| form.is("view", "index"))) => index::use_files(app, argument),
        "files" => intake::read_files(app, argument.into(), Default::default()),
        "bond" => intake::use_data(app, argument),
        "saved-changed" => app.tools.saved.notify(),
        _ => {}
    }
}
