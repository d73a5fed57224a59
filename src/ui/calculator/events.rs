//! Tells the shell of each change and each result.

use leptos::prelude::*;
use serde::Serialize;
use wasm_bindgen::JsValue;

use crate::ui::app::App;

#[derive(Serialize)]
struct Refusal<'a> {
    code: &'a str,
    field: &'a str,
    message: &'a str,
}

pub fn refuse(app: App, code: &str, field: &str, message: &str) {
    app.host().inspect(|host| {
        host.tell("error", serde_wasm_bindgen::to_value(&Refusal { code, field, message }).unwrap_or_default())
    });
}

pub fn connect(app: App) {
    Effect::new(move || {
        let Some(host) = app.host() else { return };
        let outcome = app.outcome.get();
        host.tell("changed", JsValue::UNDEFINED);
        #[cfg(not(feature = "tools"))]
        if app.form.with_untracked(crate::ui::form::Form::needs_tools) {
            host.ask("", "");
        }
        match (&outcome.valuation, outcome.errors.first()) {
            // Only a widget has listeners.
            _ if app.settings().is_page => {}
            (Some(valuation), _) => {
                host.tell("result", serde_wasm_bindgen::to_value(&valuation.result).unwrap_or_default())
            }
            (_, Some(error)) => refuse(app, error.code(), &error.field, &error.message(app.language())),
            _ => {}
        }
    });
}
