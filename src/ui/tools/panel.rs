//! What the panels share: each adds its own fields to the main request, and has its own errors.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    engine::{Calculation, Error, Note, Request, calculate},
    ui::{
        app::App,
        form::Reader,
        format,
        parts::{Fields, div, dynamic, figure, group, line, span},
    },
};

type Answer = Result<Calculation, Vec<Error>>;

#[derive(Clone, Copy)]
pub struct Panel {
    pub fields: Fields,
    answer: Memo<Arc<Answer>>,
}

impl Panel {
    pub fn new(app: App, extend: fn(&mut Reader, &mut Request)) -> Self {
        let answer = move |_: Option<&Arc<Answer>>| {
            let outcome = app.outcome.get();
            let request = outcome.request.clone().filter(|_| outcome.valuation.is_some());
            Arc::new(app.form.with(|form| {
                let (mut request, mut reader) = (request.ok_or_else(Vec::new)?, Reader::new(form));
                extend(&mut reader, &mut request);
                if !reader.errors.is_empty() {
                    return Err(reader.errors);
                }
                calculate(&request).map_err(|error| vec![error])
            }))
        };
        let answer = Memo::new_with_compare(answer, |_, _| true);
        Self {
            fields: Fields::new(app, move || Result::as_ref(&answer.get()).err().cloned().unwrap_or_default()),
            answer,
        }
    }

    /// Draws the panel's result, followed by the notes that the main result lacks.
    pub fn result(self, draw: fn(App, &Calculation) -> Option<AnyView>) -> AnyView {
        let app = self.fields.app;
        dynamic(move || match &*self.answer.get() {
            Ok(result) => {
                let is_new = |note: &&Note| app.result(|main| Some(main.notes.contains(note))) == Some(false);
                let note = |note: &Note| {
                    line(if note.warning { "warning" } else { "assumption" }, note.message(app.language()))
                };
                group(draw(app, result).into_iter().chain(result.notes.iter().filter(is_new).map(note)).collect())
            }
            Err(errors) => {
                line("hint", errors.first().map_or(app.t("needs-result").into(), |error| error.message(app.language())))
            }
        })
    }
}

pub fn currency(app: App) -> String {
    format::currency_sign(&app.get("currency").to_ascii_uppercase()).into()
}

/// A labelled number, whose label is the text `fact-MEASURE`.
pub fn fact(app: App, measure: &str, value: impl Into<Option<f64>>, places: usize, unit: &str) -> AnyView {
    let shown = figure(measure, format::optional(app.language(), value.into(), places));
    div("fact", vec![line("hint", app.named("fact", measure)), div("value", vec![shown, span("unit", unit)])])
}
