use leptos::prelude::*;

use super::flow::When;

/// A heading that opens its content, which is built only while it is open.
#[component]
pub fn Disclosure(
    #[prop(into)] id: String,
    class: &'static str,
    #[prop(into)] title: ViewFn,
    is_open: Signal<bool>,
    #[prop(into)] on_toggle: Callback<()>,
    children: ChildrenFn,
) -> impl IntoView {
    let expanded = Signal::derive(move || is_open.get().to_string());
    view! {
        <div class=class>
            <button type="button" class="summary" id=id aria-expanded=expanded on:click=move |_| on_toggle.run(())>
                {title.run()}
            </button>
            <When is=move || is_open.get()><div class="content">{children()}</div></When>
        </div>
    }
    .into_any()
}
