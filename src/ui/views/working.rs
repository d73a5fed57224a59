//! How a measure is worked out: its formula in symbols, and again in numbers.

use leptos::prelude::*;

use crate::{
    engine::{self, Measure},
    text::Language,
    ui::{
        components::{Formula, Line, Scroll},
        state::App,
        wording::{format, t},
    },
};

fn in_numbers(language: Language, step: &engine::Working, value: Option<f64>) -> String {
    let numbers = step.inputs.iter().fold(step.formula.clone(), |formula, input| {
        let shown = format::editable(language, input.value.abs(), 6);
        formula.replace(&format!("{{{}}}", input.name), &if input.value < 0.0 { format!("(−{shown})") } else { shown })
    });
    let result = value
        .filter(|_| !step.formula.contains('='))
        .map(|value| format::editable(language, value, 6).replace('-', "−"));
    [numbers].into_iter().chain(result).collect::<Vec<_>>().join(" = ")
}

#[component]
pub fn Working(measure: Measure) -> impl IntoView {
    let app = App::current();
    move || {
        let quoted = app.figures.quoted()?;
        let working = quoted.prepared.quoter.result(&quoted.quote, true).ok()?.working?;
        let step = working.iter().find(|step| step.measure == measure.name())?;
        // A symbol that is a sum keeps its brackets.
        let (symbols, numbers) =
            (step.formula.replace("{P+A}", "(P + A)"), in_numbers(app.language(), step, quoted.result.get(measure)));
        let source = if step.source.is_empty() { String::new() } else { app.fill(t::FORMULA, &[&step.source]) };
        Some(view! {
            <div class="working">
                <Line class="hint" text=source />
                <Scroll label=app.say(t::WORKING)><Formula text=symbols /><Formula text=numbers /></Scroll>
                <Line class="hint" text=app.say(t::SYMBOLS) />
            </div>
        })
    }
}
