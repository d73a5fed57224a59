//! Numbers and sentences.

use leptos::prelude::*;

use super::flow::Live;

/// A number with its unit, as strings or as signals. `name` is its field in the engine's result. It is blank for a
/// figure that is on show twice.
#[component]
pub fn Figure<T: IntoView + 'static>(name: &'static str, value: T, unit: T) -> impl IntoView {
    view! {
        <span class="value">
            <span class="figure" data-measure=Some(name).filter(|name| !name.is_empty())>
                {value}
            </span>
            <span class="unit">{unit}</span>
        </span>
    }
    .into_any()
}

/// A figure under its label.
#[component]
pub fn Fact<T: IntoView + 'static>(name: &'static str, label: &'static str, value: T, unit: T) -> impl IntoView {
    view! {
        <div class="fact">
            <Line class="hint" text=label />
            <Figure name value unit />
        </div>
    }
    .into_any()
}

/// A paragraph, which takes no room while it is empty.
#[component]
pub fn Line(#[prop(optional)] class: &'static str, #[prop(into)] text: String) -> impl IntoView {
    view! { <p class=class>{text}</p> }.into_any()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    /// It could cost money.
    Warning,
    Assumption,
    Hint,
}

pub type Message = (Tone, String);

#[component]
pub fn Messages(#[prop(into)] of: Signal<Vec<Message>>) -> impl IntoView {
    let line = |(tone, text): Message| {
        let class = match tone {
            Tone::Warning => "warning",
            Tone::Assumption => "assumption",
            Tone::Hint => "hint",
        };
        view! { <Line class text /> }
    };
    let messages = Memo::new(move |_| of.get());
    view! { <Live draw=move || messages.get().into_iter().map(line).collect_view() /> }
}
