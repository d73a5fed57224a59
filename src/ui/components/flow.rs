//! Leptos compiles `<Show>` and a reactive closure anew for each use. These two are compiled once, so the views of
//! the first download use them.

use leptos::prelude::*;

#[component]
pub fn When(#[prop(into)] is: Callback<(), bool>, children: ChildrenFn) -> impl IntoView {
    view! { <Show when=move || is.run(())>{children()}</Show> }.into_any()
}

/// Redrawn in place whenever something that `draw` reads changes.
#[component]
pub fn Live(#[prop(into)] draw: ViewFn) -> impl IntoView {
    (move || draw.run()).into_any()
}
