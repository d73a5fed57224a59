//! Which bond: the day's whole market, ranked by what the user keeps.

mod actions;
mod cells;
mod filters;
mod hidden;
mod list;
mod map;
mod relay;
mod settings;
mod state;
mod switch;

use leptos::prelude::*;
use state::ScreenerState;

use crate::ui::{
    components::{Button, FilePicker, Line},
    form::fields::screener::PANEL,
    state::App,
    tasks::{
        routes::Route,
        screener::{Stage, is_stale},
    },
    views::common::outcome::Notes,
    wording::t,
};

struct Panel {
    /// Its name in a link.
    name: &'static str,
    title: fn(ScreenerState) -> String,
    draw: fn(ScreenerState) -> AnyView,
}

const PANELS: [Panel; 4] = [
    Panel { name: "filters", title: filters::title, draw: filters::panel },
    Panel { name: "hidden", title: hidden::title, draw: hidden::panel },
    Panel { name: "tax", title: |state| state.app.text(t::SCREENER_TAX).into(), draw: settings::tax_panel },
    Panel { name: "ratings", title: |state| state.app.text(t::SCREENER_RATINGS).into(), draw: settings::ratings_panel },
];

#[component]
pub fn Screener() -> impl IntoView {
    let app = App::current();
    let state = ScreenerState::new(app);
    let is_open = Memo::new(move |_| matches!(state.stage.get(), Stage::Open(_)));
    let problem = move || {
        let why = state.errors.get().first()?.message(app.language());
        Some(view! { <Line class="error" text=app.text_with(t::SCREENER_FIELD_FAULTY, &[&why]) /> })
    };
    view! {
        <div class="card screener" aria-busy=move || state.is_working().to_string()>
            <div class="top">
                <h2>{app.text(t::SCREENER_TITLE)}</h2>
                <FilePicker id="file-market" text=app.text(t::FILE) />
            </div>
            <div role="status">{move || status(state)}</div>
            <switch::Heading state />
            <Show when=move || is_open.get()>
                <filters::Lists state />
                {move || state.ranked.get().map(|ranked| view! { <Notes of=ranked.result.notes.clone() /> })}
                <div class="beside">
                    <Show when=move || state.switching.with(Option::is_none)>
                        <map::Map state />
                    </Show>
                    <Panels state />
                </div>
                {problem}
                <Line class="warning price-of-risk" text=app.text(t::SCREENER_RISK) />
                <list::List state />
            </Show>
        </div>
    }
    .into_any()
}

/// The data's date, or how getting it stands.
fn status(state: ScreenerState) -> AnyView {
    let app = state.app;
    let reload = move || state.session().reload(app);
    let waiting = |text: String| view! { <Line class="hint loading" text /> }.into_any();
    if state.is_reading_file.get() {
        return waiting(app.text(t::READING).into());
    }
    match state.stage.get() {
        Stage::NoSource => view! { <Line text=app.text(t::SCREENER_NO_SOURCE) /> }.into_any(),
        Stage::Downloading => waiting(app.text(t::SCREENER_DOWNLOADING).into()),
        // A screen reader is spared the running count.
        Stage::Reading(percent) => view! {
            {waiting(app.text(t::SCREENER_READING).into())}
            <progress max="100" value=percent aria-hidden="true" />
        }
        .into_any(),
        Stage::Failed(message) => view! {
            <Line class="error" text=message />
            {saved_board_help(app)}
            <div class="actions">
                <Button class="primary" text=app.text(t::RETRY) on_press=reload />
            </div>
        }
        .into_any(),
        Stage::Open(day) => {
            let (class, text) =
                if is_stale(day.date()) { ("warning", t::SCREENER_STALE) } else { ("hint", t::SCREENER_DATE) };
            let button = || view! { <Button class="link" text=app.text(t::SCREENER_RELOAD) on_press=reload /> };
            view! {
                <p class=class>
                    {app.text_with(text, &[&day.date()])} " "
                    {app.settings.can_look_up().then(button)}
                </p>
            }
            .into_any()
        }
    }
}

/// A browser that will not fetch ISS for a page may still open its reply, which can be saved and given as a file.
fn saved_board_help(app: App) -> Option<impl IntoView> {
    let address = app.settings.iss.get()?;
    let href = format!("{}/{}", address.trim_end_matches('/'), Route::Boards(&[]).path());
    Some(view! {
        <p class="hint remedies">
            <a href=href target="_blank" rel="noopener noreferrer">
                {app.text(t::SCREENER_BOARD_LINK)}
            </a>
            {app.text(t::SCREENER_SAVE_BOARD)}
        </p>
    })
}

/// A row of buttons, each of which opens its panel. With none open, a wide screen shows the filters.
#[component]
fn Panels(state: ScreenerState) -> impl IntoView {
    let app = state.app;
    let open = Memo::new(move |_| {
        let name = app.read(|read| read.chosen(&PANEL));
        PANELS.iter().position(|panel| panel.name == name)
    });
    let button = move |place: usize| {
        let Panel { name, title, .. } = PANELS[place];
        let is_open = move || open.get() == Some(place);
        let toggle = move |_| app.set(&PANEL, if is_open() { None } else { Some(name.to_owned()) });
        view! {
            <button
                type="button"
                class="chip"
                id=format!("screener-{name}")
                aria-expanded=move || is_open().to_string()
                on:click=toggle
            >
                {move || title(state)}
            </button>
        }
    };
    let shown = Memo::new(move |_| open.get().unwrap_or(0));
    let panel = move || {
        let draw = PANELS[shown.get()].draw;
        untrack(|| draw(state))
    };
    // Whatever is typed or ticked here changes the list.
    let rewind = move |_| app.write(|write| write.rewind_list());
    view! {
        <div class="settings">
            <div class="chips">{(0..PANELS.len()).map(button).collect_view()}</div>
            <div class="panel" class:wide-only=move || open.get().is_none() on:input=rewind>
                {panel}
            </div>
        </div>
    }
}
