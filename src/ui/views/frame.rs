//! The page's header and footer, and the choice of screen.

use leptos::prelude::*;

use super::pieces::{Part, Piece};
use crate::{
    text::Language,
    ui::{
        components::{Disclosure, Switch},
        form::{Choice, Screen, fields::page::SCREEN},
        state::{App, usual_iss},
        wording::{Text, t},
    },
};

/// A text that follows the language, for what is not built anew with it.
fn live(app: App, text: Text) -> Signal<String> {
    Signal::derive(move || text.get(app.settings.language.get()).to_owned())
}

#[component]
pub fn Screens() -> impl IntoView {
    let app = App::current();
    let button = |&screen: &Screen| {
        let (name, label) = screen.option();
        let current = Signal::derive(move || (app.read(|read| read.chosen(&SCREEN)) == screen).to_string());
        view! {
            <button type="button" id=["view-", name].concat() aria-current=current on:click=move |_| app.navigate(|write| write.set(&SCREEN, screen))>
                {live(app, label)}
            </button>
        }
        .into_any()
    };
    let screens = Screen::VALUES.iter().filter(|screen| app.settings.is_page || **screen != Screen::Saved);
    view! { <div class="screens" role=app.settings.is_page.then_some("navigation")>{screens.map(button).collect_view()}</div> }.into_any()
}

#[component]
pub fn Header() -> impl IntoView {
    let app = App::current();
    let switch = move |_| {
        app.set_language(if app.language() == Language::Ru { Language::En } else { Language::Ru });
        app.host().inspect(|host| _ = host.remember("lang", app.say(t::LANGUAGE_CODE)));
    };
    Effect::new(move || {
        app.settings.language.track();
        app.host()
            .inspect(|host| host.entitle(app.say(t::LANGUAGE_CODE), &["bondcalc — ", app.say(t::TITLE)].concat()));
    });
    let other = live(app, t::OTHER_LANGUAGE_CODE);
    view! {
        <header>
            <h1><b>"bondcalc"</b>" "<span>{live(app, t::TITLE)}</span></h1>
            <Screens />
            <button type="button" id="language" lang=other aria-label=live(app, t::OTHER_LANGUAGE) on:click=switch>{other}</button>
        </header>
    }
    .into_any()
}

#[component]
pub fn Footer() -> impl IntoView {
    let app = App::current();
    let file = app
        .host()
        .and_then(|host| host.offline_file())
        .map(|href| view! { <a id="offline-file" href=href download="">{app.say(t::OFFLINE_FILE)}</a> }.into_any());
    let settings = app.host().as_ref().and_then(usual_iss).map(|_| {
        view! {
            <Disclosure id="settings" class="section" title=move || app.say(t::SETTINGS) switch=Switch::local()>
                <Piece part=Part::Settings />
            </Disclosure>
        }
        .into_any()
    });
    view! { <footer>{file}{settings}</footer> }.into_any()
}
