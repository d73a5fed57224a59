//! Tabs, with the keys of the ARIA pattern.

use leptos::{ev::KeyboardEvent, prelude::*};

#[derive(Clone, Copy, PartialEq)]
pub enum SelectedBy {
    Click,
    /// The focus should follow a tab that was selected by key.
    Key,
}

/// Each tab is a name and a title. Its button's id is `tab-NAME`, and the children are the current one's panel.
#[component]
pub fn Tabs(
    label: &'static str,
    tabs: Vec<(&'static str, &'static str)>,
    current: Signal<usize>,
    on_select: Callback<(usize, SelectedBy)>,
    children: Children,
) -> impl IntoView {
    let count = tabs.len();
    let on_key = move |event: KeyboardEvent| {
        let place = match &*event.key() {
            "ArrowRight" => current.get_untracked() + 1,
            "ArrowLeft" => current.get_untracked() + count - 1,
            "Home" => 0,
            "End" => count - 1,
            _ => return,
        };
        event.prevent_default();
        on_select.run((place % count, SelectedBy::Key));
    };
    let ids: Vec<_> = tabs.iter().map(|(name, _)| format!("tab-{name}")).collect();
    let tab = |(place, (_, title)): (usize, (_, &'static str))| {
        let selected = Signal::derive(move || (current.get() == place).to_string());
        let order = Signal::derive(move || String::from(if current.get() == place { "0" } else { "-1" }));
        view! {
            <button
                type="button"
                role="tab"
                id=ids[place].clone()
                aria-selected=selected
                tabindex=order
                on:click=move |_| on_select.run((place, SelectedBy::Click))
            >
                {title}
            </button>
        }
        .into_any()
    };
    let buttons = tabs.into_iter().enumerate().map(tab).collect_view();
    let current_id = Signal::derive(move || ids[current.get()].clone());
    view! {
        <div class="tabs" role="tablist" aria-label=label on:keydown=on_key>
            {buttons}
        </div>
        <div class="panel" role="tabpanel" aria-labelledby=current_id>
            {children()}
        </div>
    }
    .into_any()
}
