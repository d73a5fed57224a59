//! The ways in without typing terms: the search box and a file, and how a look-up or a file is getting on.

use leptos::{ev::SubmitEvent, prelude::*};

use super::{matches::Matches, preview::Preview, unreachable::Unreachable};
use crate::{
    import::ofz::{self, Issue},
    ui::{
        components::{Button, FilePicker, Line, Live, When},
        form::fields::quote::CLEAN_PRICE,
        state::{App, ImportStage, Wanted, today},
        tasks,
        views::on_demand::on_demand,
        wording::t,
    },
};

const MOST_SUGGESTED: usize = 6;

on_demand! {
    fn preview() in intake = Preview();
    fn matches() in intake = Matches();
    fn unreachable_help() in intake = Unreachable();
}

fn open_issue(app: App, issue: &Issue) {
    app.open(|write| write.issue(issue));
    app.query.set(String::new());
    app.focus(CLEAN_PRICE.key);
}

#[component]
pub fn Search() -> impl IntoView {
    let app = App::current();
    let query: Signal<String> = app.query.into();
    let can_look_up = move || app.settings.can_look_up();
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        let typed = app.query.get_untracked();
        match &ofz::search(&typed, today())[..] {
            _ if typed.trim().is_empty() => {}
            _ if can_look_up() => tasks::look_up(app, Wanted::Words(typed)),
            [issue] => open_issue(app, issue),
            _ => {}
        }
    };
    let suggestion = move |issue: Issue| {
        let text =
            app.text_with(t::SUGGESTION, &[&issue.name(), &issue.terms.rate.unwrap_or(0.0), &issue.terms.maturity]);
        view! { <Button class="match" text on_press=move || open_issue(app, &issue) /> }
    };
    let suggestions = move || {
        let typed = app.query.get();
        if typed.trim().is_empty() {
            return None;
        }
        let found = ofz::search(&typed, today());
        let hint = app.text_with(if found.is_empty() { t::BUILT_IN_NONE } else { t::BUILT_IN }, &[&ofz::as_of()?]);
        Some(view! {
            <div class="matches">
                {found.into_iter().take(MOST_SUGGESTED).map(suggestion).collect_view()}<Line class="hint" text=hint />
            </div>
        }.into_any())
    };
    view! {
        <form class="search" role="search" aria-label=app.text(t::SEARCH) on:submit=submit>
            <input
                type="search"
                id="search"
                name="search"
                autocomplete="off"
                aria-label=app.text(t::SEARCH)
                placeholder=app.text(t::SEARCH)
                prop:value=query
                on:input=move |event| app.query.set(event_target_value(&event))
            />
            <When is=can_look_up>
                <button type="submit" class="primary">
                    {app.text(t::LOOK_UP)}
                </button>
            </When>
            <FilePicker id="file" text=app.text(t::FILE) />
        </form>
        <Live draw=suggestions />
    }
    .into_any()
}

#[component]
pub fn ImportPanel() -> impl IntoView {
    let app = App::current();
    let dismiss = move |text| view! { <Button text=app.text(text) on_press=move || app.import.cancel() /> }.into_any();
    let line = |class, text: &str| view! { <Line class text /> }.into_any();
    let content = move || {
        let parts = match app.import.get() {
            ImportStage::Idle => return None,
            ImportStage::Busy(text) => {
                let row = move || app.import.row.get().map(|row| app.text_with(t::READING_ROW, &[&row]));
                // A screen reader is spared the running count.
                let progress = view! {
                    <p class="hint progress" aria-hidden="true">
                        {Signal::derive(move || row().unwrap_or_default())}
                    </p>
                };
                vec![line("", app.text(text)), progress.into_any(), dismiss(t::CANCEL)]
            }
            ImportStage::Unloaded(retry) => {
                let again = view! { <Button class="primary" text=app.text(t::RETRY) on_press=move || retry() /> };
                vec![line("error", app.text(t::UNLOADED)), again.into_any(), dismiss(t::CANCEL)]
            }
            ImportStage::Matches(_) => vec![matches(), dismiss(t::CANCEL)],
            ImportStage::Failed(message) => {
                vec![line("error", &message), line("hint", app.text(t::OTHER_WAYS)), dismiss(t::CLOSE)]
            }
            ImportStage::Read(..) | ImportStage::Refused(..) => {
                vec![preview(), dismiss(t::CANCEL)]
            }
            ImportStage::Unreachable(_) => vec![unreachable_help(), dismiss(t::CLOSE)],
        };
        Some(view! { <div class="intake">{parts}</div> }.into_any())
    };
    view! {
        <div id="intake" tabindex="-1" role="status">
            <Live draw=content />
        </div>
    }
    .into_any()
}
