//! The calculator's view: the bond, the quote, the answer, the measures, charts and payments.

mod answer;
mod bond;
mod charts;
pub mod events;
mod measures;
mod payments;
mod quote;
pub mod search;

use leptos::prelude::*;

use super::{
    app::App,
    parts::{
        Fields, button, disclosure, div, dynamic, group, keyed, labelled_button, line, nothing, status, text, when,
    },
};

/// The panels under the result. Their content is in the second bundle.
const PANELS: [&str; 7] = ["position", "scenario", "explain", "deal", "compare", "export", "saved"];

pub fn view(app: App) -> AnyView {
    events::connect(app);
    let fields = Fields::new(app, move || app.outcome.get().errors.clone());
    dynamic(move || {
        let settings = app.settings.get();
        untrack(|| {
            let body = if settings.is_compact { compact(fields) } else { full(fields) };
            group(vec![notice(app), body, line("disclaimer", app.t("disclaimer"))])
        })
    })
}

fn notice(app: App) -> AnyView {
    let draw = move || match app.notice.get() {
        notice if notice.is_empty() => nothing(),
        notice => {
            let close = labelled_button(
                "remove",
                "×".into(),
                Some(app.t("close").into()),
                std::sync::Arc::new(move || app.notice.set(String::new())),
            );
            div("notice", vec![line("", notice), close])
        }
    };
    status("notices", dynamic(draw))
}

fn compact(fields: Fields) -> AnyView {
    let cards = div("compact", vec![quote::view(fields), answer::view(fields.app)]);
    group(vec![search::intake(fields.app, RwSignal::default()), cards])
}

fn full(fields: Fields) -> AnyView {
    let app = fields.app;
    let is_index = move || app.has(|form| form.is("view", "index"));
    let tab = move |view: &'static str| {
        let class = if is_index() == (view == "index") { "tab current" } else { "tab" };
        button(class, app.named("view", view), move || app.set("view", view))
    };
    let tabs = keyed(move || is_index().to_string(), move || div("tabs", vec![tab(""), tab("index")]));
    group(vec![tabs, when(move || !is_index(), move || calculator(fields)), when(is_index, move || tool(app, "index"))])
}

fn calculator(fields: Fields) -> AnyView {
    let app = fields.app;
    let is_page = app.settings().is_page;
    let panel = |id: &'static str| {
        disclosure(app, "card panel", &["tool.", id].concat(), text(app.named("panel", id)), move || tool(app, id))
    };
    let panels = PANELS.into_iter().filter(|id| is_page || *id != "saved").map(panel).collect();
    div(
        "layout",
        vec![
            div("inputs", vec![bond::view(fields), quote::view(fields)]),
            div("outputs", vec![answer::view(app), measures::view(app)]),
            div("below", vec![charts::view(app), payments::view(app), div("panels", panels)]),
        ],
    )
}

#[cfg(feature = "tools")]
use super::tools::view as tool;

#[cfg(not(feature = "tools"))]
fn tool(app: App, _: &str) -> AnyView {
    line("hint", app.t("loading"))
}
