//! The list of screens. A new screen needs only an entry here, beside its own files and texts.

use leptos::prelude::*;

use super::{calculator::Calculator, index::Index, on_demand::on_demand, screener::Screener};
use crate::ui::{
    form::fields::page::screen,
    state::App,
    views::{holdings::saved::Saved, import::search::ImportPanel},
    wording::{Text, t},
};

on_demand! {
    fn holdings_screen() in holdings = Saved();
    fn screener_screen() in screener = Screener();
    fn index_screen() in indices = Index();
}

/// The screens in the order of the header. The first is shown when a link names no other.
static SCREENS: [Screen; 4] = [
    Screen {
        name: screen::CALCULATOR,
        title: t::VIEW_CALCULATOR,
        is_in_widget: true,
        draw: || view! { <Calculator /> }.into_any(),
    },
    Screen { name: screen::SCREENER, title: t::VIEW_SCREENER, is_in_widget: true, draw: screener_screen },
    Screen {
        name: screen::HOLDINGS,
        title: t::VIEW_SAVED,
        is_in_widget: false,
        draw: || {
            view! {
                <div class="mine">
                    <ImportPanel />
                    {holdings_screen()}
                </div>
            }
            .into_any()
        },
    },
    Screen { name: screen::INDEX, title: t::VIEW_INDEX, is_in_widget: true, draw: index_screen },
];

pub struct Screen {
    /// The screen's name in a link. Once it is released, it must not change.
    pub name: &'static str,
    pub title: Text,
    /// A widget has no storage, so it lacks the screens that need some.
    is_in_widget: bool,
    pub draw: fn() -> AnyView,
}

impl PartialEq for Screen {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// The screens that this page or widget has.
pub fn available(app: App) -> impl Iterator<Item = &'static Screen> {
    SCREENS.iter().filter(move |screen| app.settings.is_page || screen.is_in_widget)
}

/// The screen that the form names. The choice is tracked.
pub fn current(app: App) -> &'static Screen {
    let name = app.screen_name();
    available(app).find(|screen| screen.name == name).unwrap_or(&SCREENS[0])
}
