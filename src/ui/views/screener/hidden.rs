//! What is left out, with a count and a switch for each reason.

use leptos::prelude::*;

use super::ScreenerState;
use crate::{
    engine::Reason,
    ui::{
        components::Line,
        form::fields::screener::ALLOWED,
        state::App,
        tasks::screener::{allowed_reasons, reason_code},
        wording::{Text, t},
    },
};

/// Each reason that the user can overrule, with the label of its switch and its mark on a row.
const REASONS: [(Reason, Text, Text); 9] = [
    (Reason::Default, t::REASON_DEFAULT, t::MARK_DEFAULT),
    (Reason::HighRisk, t::REASON_HIGH_RISK, t::MARK_HIGH_RISK),
    (Reason::QualifiedOnly, t::REASON_QUALIFIED_ONLY, t::MARK_QUALIFIED_ONLY),
    (Reason::Structured, t::REASON_STRUCTURED, t::MARK_STRUCTURED),
    (Reason::Subordinated, t::REASON_SUBORDINATED, t::MARK_SUBORDINATED),
    (Reason::Illiquid, t::REASON_ILLIQUID, t::MARK_ILLIQUID),
    (Reason::Short, t::REASON_SHORT, t::MARK_SHORT),
    (Reason::HighSpread, t::REASON_HIGH_SPREAD, t::MARK_HIGH_SPREAD),
    (Reason::Doubtful, t::REASON_DOUBTFUL, t::MARK_DOUBTFUL),
];

/// The marks of a row that is shown in spite of these reasons.
pub fn marks(app: App, reasons: &[Reason]) -> String {
    let marks = REASONS.iter().filter(|(reason, ..)| reasons.contains(reason)).map(|(.., mark)| app.text(*mark));
    marks.collect::<Vec<_>>().join(", ")
}

pub fn title(state: ScreenerState) -> String {
    let hidden = state.selection.with(|selection| selection.hidden);
    state.app.text_with(t::SCREENER_HIDDEN, &[&state.app.number(hidden as f64, 0)])
}

fn switch(state: ScreenerState, reason: Reason, label: Text) -> impl IntoView {
    let app = state.app;
    let count = move || {
        let counts = state.selection.with(|selection| selection.with_reason.clone());
        counts.iter().find(|(counted, _)| *counted == reason).map_or(0, |(_, count)| *count)
    };
    let toggle = move |event| {
        let mut allowed = app.read(allowed_reasons);
        allowed.retain(|other| *other != reason);
        if !event_target_checked(&event) {
            allowed.push(reason);
        }
        app.set(&ALLOWED, allowed.into_iter().map(reason_code).collect::<Vec<_>>().join(","));
    };
    view! {
        <label class="check">
            <input
                type="checkbox"
                name=format!("hide.{}", reason_code(reason))
                prop:checked=move || !app.read(allowed_reasons).contains(&reason)
                on:change=toggle
            />
            {app.text(label)}
            <b>{move || app.number(count() as f64, 0)}</b>
        </label>
    }
}

pub fn panel(state: ScreenerState) -> AnyView {
    let app = state.app;
    let the_rest =
        move || {
            let ranked = state.ranked.get().filter(|_| state.errors.with(Vec::is_empty))?;
            let with = |reason| ranked.result.left_out.iter().filter(|bond| bond.reasons.contains(&reason)).count();
            let (filtered_out, in_other_lists) =
                state.selection.with(|selection| (selection.filtered_out, selection.in_other_lists));
            let without_yield = with(Reason::NoYield) + with(Reason::NoTerms);
            Some(app.text_with(
                t::SCREENER_THE_REST,
                &[&filtered_out, &in_other_lists, &with(Reason::NoPrice), &without_yield],
            ))
        };
    view! {
        <Line class="hint" text=app.text(t::HELP_HIDDEN) />
        <div class="reasons">{REASONS.map(|(reason, label, _)| switch(state, reason, label))}</div>
        <p class="hint">{the_rest}</p>
    }
    .into_any()
}
