//! A section that folds.
use leptos::prelude::*;

use super::flow::When;

/// Whether a section is open, and what opens or closes it.
#[derive(Clone, Copy)]
pub struct Switch {
    pub is_open: Signal<bool>,
    pub toggle: Callback<()>,
}

impl Switch {
    /// A switch that starts closed, and that nothing remembers.
    pub fn local() -> Self {
        let is_open = RwSignal::new(false);
        Self { is_open: is_open.into(), toggle: Callback::new(move |()| is_open.set(!is_open.get_untracked())) }
    }
}

/// A heading that opens its content, which is built only while it is open.
#[component]
pub fn Disclosure(
    #[prop(into)] id: String,
    class: &'static str,
    #[prop(into)] title: ViewFn,
    /// Whether it is open, and what toggles it.
    switch: Switch,
    children: ChildrenFn,
) -> impl IntoView {
    let Switch { is_open, toggle } = switch;
    let expanded = Signal::derive(move || is_open.get().to_string());
    view! {
        <div class=class>
            <button type="button" class="summary" id=id aria-expanded=expanded on:click=move |_| toggle.run(())>
                {title.run()}
            </button>
            <When is=move || is_open.get()>
                <div class="content">{children()}</div>
            </When>
        </div>
    }
    .into_any()
}
