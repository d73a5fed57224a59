//! The page or the widget as a whole.

use leptos::prelude::*;

use super::frame::{Footer, Header, Screens};
use crate::ui::{
    components::{Button, Line, Live, When},
    state::{App, Notice},
    views::{calculator::Compact, screens},
    wording::t,
};

#[component]
pub fn Root() -> impl IntoView {
    let app = App::current();
    let is_page = app.settings.is_page;
    Effect::new(move || app.report());
    let body = move || {
        app.settings.language.track();
        view! {
            <div class="main" role=is_page.then_some("main")>
                <Notices />
                <Content />
                <Line class="disclaimer" text=app.text(t::DISCLAIMER) />
            </div>
            {is_page.then(Footer)}
        }
    };
    view! {
        {is_page.then(Header)}
        <Live draw=body />
    }
}

#[component]
fn Content() -> impl IntoView {
    let app = App::current();
    let is_page = app.settings.is_page;
    // A compact widget has no screens.
    let shown = Memo::new(move |_| (!app.settings.is_compact.get()).then(|| screens::current(app)));
    let screen = move || match shown.get() {
        Some(screen) => (screen.draw)(),
        None => view! { <Compact /> }.into_any(),
    };
    view! {
        <When is=move || !is_page && shown.get().is_some()>
            <Screens />
        </When>
        <Live draw=screen />
    }
    .into_any()
}

#[component]
fn Notices() -> impl IntoView {
    let app = App::current();
    let close = move || app.notice.set(None);
    let notice = move |Notice { message, action }| {
        let action = action.map(|(text, act)| {
            view! {
                <Button
                    text=app.text(text)
                    on_press=move || {
                        close();
                        act();
                    }
                />
            }
        });
        view! {
            <div class="notice">
                <Line text=message />
                {action}
                <Button class="remove" text="×" label=app.text(t::CLOSE) on_press=close />
            </div>
        }
        .into_any()
    };
    let update = move || app.with_host(|host| host.update());
    view! {
        <div class="notices" role="status">
            <Live draw=move || app.notice.get().map(notice) />
            <When is=move || app.has_update.get()>
                <div class="notice" id="update">
                    <Line text=app.text(t::UPDATE) />
                    <Button text=app.text(t::UPDATE_NOW) on_press=update />
                </div>
            </When>
        </div>
    }
    .into_any()
}
