//! What the JavaScript shell does for the component: everything outside its own element.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Host;

    /// `lang`, `view`, `iss` (empty when look-up is off), or `page` (set on the page, not in a widget).
    #[wasm_bindgen(method)]
    pub fn setting(this: &Host, name: &str) -> String;

    /// Tells the shell of `changed` (the form), `result` or `error`.
    #[wasm_bindgen(method)]
    pub fn tell(this: &Host, event: &str, detail: JsValue);

    /// Runs a command in the second bundle, loading it first if need be.
    #[wasm_bindgen(method)]
    pub fn ask(this: &Host, command: &str, argument: &str);
}

#[cfg(feature = "tools")]
#[wasm_bindgen]
extern "C" {
    /// Gives the reply's bytes, or fails with a message's key.
    #[wasm_bindgen(method, catch)]
    pub async fn fetch(this: &Host, url: &str) -> Result<JsValue, JsValue>;

    /// The files of one drop, pick or paste, as an array of byte arrays; undefined if they are gone.
    #[wasm_bindgen(method)]
    pub async fn files(this: &Host, id: &str) -> JsValue;

    /// Keeps those files for after a reload.
    #[wasm_bindgen(method, js_name = keepFiles)]
    pub fn keep_files(this: &Host, id: &str);

    /// Lets the browser draw and answer, if this task has run for a while.
    #[wasm_bindgen(method)]
    pub async fn pause(this: &Host);

    #[wasm_bindgen(method)]
    pub fn download(this: &Host, name: &str, bytes: &[u8]);

    /// Keys and records in turn.
    #[wasm_bindgen(method, catch)]
    pub fn saved(this: &Host) -> Result<Vec<String>, JsValue>;

    #[wasm_bindgen(method, catch)]
    pub fn save(this: &Host, record: &str) -> Result<(), JsValue>;

    #[wasm_bindgen(method, catch)]
    pub fn forget(this: &Host, key: &str) -> Result<(), JsValue>;
}
