//! Why another screen shows another yield.

use leptos::prelude::*;

use super::{panel::Panel, position};
use crate::{
    engine::{Calculation, Convention, Horizon, Observed, Request},
    ui::{
        app::App,
        form::{Named, Reader},
        format::number,
        parts::{Unit, div, group, line, status},
    },
};

fn extend(read: &mut Reader, request: &mut Request) {
    // The digits that were typed, trailing zeros too, say how closely the figure must match.
    let fraction = read.form.get("observed.yield").rsplit_once(['.', ',']).map_or("", |(_, fraction)| fraction);
    let decimals = fraction.bytes().filter(u8::is_ascii_digit).count().max(1) as u32;
    request.observed = read.number("observed.yield").map(|seen| Observed { r#yield: seen, decimals: Some(decimals) });
    // The after-tax convention follows the user's own tax and fee, if those fields can be read.
    let mut own = Reader::new(read.form);
    request.position =
        Some(position::read(&mut own)).filter(|_| own.errors.is_empty() && read.form.is_set("open.tool.position"));
}

fn describe(app: App, class: &'static str, convention: &Convention) -> AnyView {
    let horizon = match convention.horizon {
        Horizon::Maturity => "maturity",
        Horizon::Offer => "offer",
        Horizon::Call => "call",
        Horizon::Exit(_) => "date",
    };
    let when = app.fill(
        ["settled-earlier", "settled-same", "settled-later"][(convention.settlement_shift + 1) as usize],
        &[convention.settlement.to_string()],
    );
    let what = [app.named("convention", &convention.measure), app.named("convention-to", horizon), &when].join(", ");
    let headline = match convention.headline_in[..] {
        [] => "",
        [edition] => app.named("headline-in", edition.name()),
        _ => app.t("headline-in-both"),
    };
    let figure = number(app.language(), convention.r#yield, 4) + " %";
    div(class, vec![line("title", figure), line("", what), line("hint", headline)])
}

fn draw(app: App, result: &Calculation) -> Option<AnyView> {
    let explanation = result.explanation.as_ref()?;
    let verdict = app.fill(
        if explanation.matches.is_empty() { "explain-none" } else { "explain-found" },
        &[explanation.tried.to_string()],
    );
    let mut parts = vec![line("label", verdict)];
    parts.extend(explanation.matches.iter().map(|convention| describe(app, "convention match", convention)));
    parts.extend(
        explanation
            .nearest
            .iter()
            .filter(|_| explanation.matches.is_empty())
            .map(|nearest| describe(app, "convention", nearest)),
    );
    Some(group(parts))
}

pub fn view(app: App) -> AnyView {
    let panel = Panel::new(app, extend);
    group(vec![
        line("hint", app.t("help-explain")),
        div("grid", vec![panel.fields.text("observed.yield", Unit::Signed("rate"))]),
        status("", panel.result(draw)),
    ])
}
