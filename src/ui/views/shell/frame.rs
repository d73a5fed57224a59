//! The page's header and footer, and the choice of screen.

use leptos::prelude::*;

use super::settings::Settings;
use crate::{
    text::Language,
    ui::{
        components::{Disclosure, Switch},
        state::{App, usual_iss},
        views::{
            on_demand::on_demand,
            screens::{self, Screen},
        },
        wording::{Text, t},
    },
};

on_demand! {
    fn settings_form() in intake = Settings();
}

/// A text that follows the language, for what is not built anew with it.
fn live(app: App, text: Text) -> Signal<String> {
    Signal::derive(move || text.get(app.settings.language.get()).to_owned())
}

#[component]
pub fn Screens() -> impl IntoView {
    let app = App::current();
    let button = |screen: &'static Screen| {
        let is_current = Signal::derive(move || (screens::current(app) == screen).to_string());
        let show = move |_| {
            // A notice that offers nothing to do is about the screen that is being left.
            app.notice.update(|notice| _ = notice.take_if(|notice| notice.action.is_none()));
            app.navigate(|write| write.show_screen(screen.name));
        };
        view! {
            <button type="button" id=format!("view-{}", screen.name) aria-current=is_current on:click=show>
                {live(app, screen.title)}
            </button>
        }
        .into_any()
    };
    view! {
        <div class="screens" role=app.settings.is_page.then_some("navigation")>
            {screens::available(app).map(button).collect_view()}
        </div>
    }
    .into_any()
}

#[component]
pub fn Header() -> impl IntoView {
    let app = App::current();
    let switch = move |_| {
        app.set_language(if app.language() == Language::Ru { Language::En } else { Language::Ru });
        app.with_host(|host| _ = host.remember("lang", app.text(t::LANGUAGE_CODE)));
    };
    Effect::new(move || {
        app.settings.language.track();
        app.with_host(|host| host.entitle(app.text(t::LANGUAGE_CODE), &format!("bondcalc — {}", app.text(t::TITLE))));
    });
    let other = live(app, t::OTHER_LANGUAGE_CODE);
    view! {
        <header>
            <h1>
                <b>"bondcalc"</b>
                " "
                <span>{live(app, t::TITLE)}</span>
            </h1>
            <Screens />
            <button type="button" id="language" lang=other aria-label=live(app, t::OTHER_LANGUAGE) on:click=switch>
                {other}
            </button>
        </header>
    }
    .into_any()
}

#[component]
pub fn Footer() -> impl IntoView {
    let app = App::current();
    let file = app.host().and_then(|host| host.offline_file()).map(|href| {
        view! {
            <a id="offline-file" href=href download="">
                {app.text(t::OFFLINE_FILE)}
            </a>
        }
        .into_any()
    });
    let settings = app.host().as_ref().and_then(usual_iss).map(|_| {
        view! {
            <Disclosure id="settings" class="section" title=move || app.text(t::SETTINGS) switch=Switch::local()>
                {settings_form()}
            </Disclosure>
        }
        .into_any()
    });
    view! { <footer>{file}{settings}</footer> }.into_any()
}
