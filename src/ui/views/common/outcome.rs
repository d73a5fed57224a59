//! What the tabs share: the answer to a tab's own question, or why there is none.

use leptos::prelude::*;

use crate::{
    engine::Note,
    ui::{
        components::{Fact, Line, Messages, Tone},
        state::{Answer, App},
        wording::{Text, t},
    },
};

#[component]
pub fn Outcome<T: Send + Sync + 'static>(
    of: Answer<T>,
    draw: fn(App, &T) -> AnyView,
    #[prop(default = t::NEEDS_RESULT)] otherwise: Text,
) -> impl IntoView {
    let app = App::current();
    move || match of.get() {
        Ok(answer) => draw(app, &answer),
        Err(errors) => {
            let why = if app.figures.quoted().is_some() { otherwise } else { t::NEEDS_RESULT };
            let text = errors.first().map_or(app.text(why).into(), |error| error.message(app.language()));
            view! { <Line class="hint" text /> }.into_any()
        }
    }
}

#[component]
pub fn Notes(of: Vec<Note>) -> impl IntoView {
    let language = App::current().language();
    let worded = |note: &Note| (if note.warning { Tone::Warning } else { Tone::Assumption }, note.message(language));
    let messages: Vec<_> = of.iter().map(worded).collect();
    view! { <Messages of=messages /> }
}

/// A figure under its label, ready to be shown.
#[derive(Clone, Copy)]
pub struct LabelledFigure<'a> {
    /// The figure's field in the engine's result. It is blank for a figure that is on show twice.
    pub name: &'static str,
    pub label: Text,
    pub value: Option<f64>,
    pub decimals: usize,
    pub unit: &'a str,
}

/// A figure with two decimals.
pub fn figure<'a>(name: &'static str, label: Text, value: impl Into<Option<f64>>, unit: &'a str) -> LabelledFigure<'a> {
    LabelledFigure { name, label, value: value.into(), decimals: 2, unit }
}

impl LabelledFigure<'_> {
    pub fn decimals(self, decimals: usize) -> Self {
        Self { decimals, ..self }
    }
}

pub fn facts(app: App, figures: &[LabelledFigure]) -> AnyView {
    let fact = |&LabelledFigure { name, label, value, decimals, unit }: &LabelledFigure| {
        view! { <Fact name label=app.text(label) value=app.number(value, decimals) unit=unit.into() /> }.into_any()
    };
    view! { <div class="facts">{figures.iter().map(fact).collect_view()}</div> }.into_any()
}

/// A text of the catalogue that lists a table's titles between bars.
pub fn titles(app: App, text: Text) -> Vec<String> {
    app.text(text).split('|').map(String::from).collect()
}

/// Says how many of `count` items are past the first `shown`. Blank if none is.
pub fn and_more(app: App, text: Text, count: usize, shown: usize) -> String {
    if count > shown { app.text_with(text, &[&(count - shown)]) } else { String::new() }
}
