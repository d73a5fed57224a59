//! What stands in place of the figures that need a curve.

use leptos::prelude::*;

use crate::ui::{
    components::{Button, FilePicker, Line, Live},
    state::{App, Wanted},
    tasks,
    wording::{Text, t},
};

/// Offers to load a curve that is missing, or to open it as a file where look-up is off. `picker` is that input's id.
#[component]
pub fn GetCurve(help: Text, button: Text, wanted: Wanted, picker: &'static str) -> impl IntoView {
    let app = App::current();
    let get = move || {
        let wanted = wanted.clone();
        if app.settings.can_look_up() {
            view! { <Button text=app.text(button) on_press=move || tasks::look_up(app, wanted.clone()) /> }.into_any()
        } else {
            view! { <FilePicker id=picker text=app.text(t::OPEN_FILE) /> }.into_any()
        }
    };
    view! {
        <div class="no-curve">
            <Line class="hint" text=app.text(help) />
            <Live draw=get />
        </div>
    }
    .into_any()
}
