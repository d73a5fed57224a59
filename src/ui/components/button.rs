//! Buttons.
use leptos::prelude::*;

#[component]
pub fn Button(
    #[prop(into)] text: String,
    #[prop(into)] on_press: Callback<()>,
    #[prop(optional)] class: &'static str,
    /// For a button whose sign alone does not say what it does.
    #[prop(optional, into)]
    label: Option<String>,
) -> impl IntoView {
    view! {
        <button type="button" class=class aria-label=label on:click=move |_| on_press.run(())>
            {text}
        </button>
    }
    .into_any()
}

/// The files are taken by the listener in `www/js/intake.js`, as those of a drop or a paste are.
#[component]
pub fn FilePicker(id: &'static str, text: &'static str) -> impl IntoView {
    view! {
        <label class="picker">
            <input type="file" id=id multiple />
            {text}
        </label>
    }
    .into_any()
}
