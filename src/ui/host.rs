//! What `www/js/host.js` does for the calculator: everything outside its own element.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Host;

    /// Only the page has an address, storage and a frame of its own. A widget has its host's attributes.
    #[wasm_bindgen(method, getter, js_name = isPage)]
    pub fn is_page(this: &Host) -> bool;

    /// `lang`, `view`, `iss`, `snapshot` or `source`, as whoever hosts the calculator has set it.
    #[wasm_bindgen(method)]
    pub fn attribute(this: &Host, name: &str) -> String;

    /// A setting that the user made on an earlier visit.
    #[wasm_bindgen(method)]
    pub fn recall(this: &Host, name: &str) -> Option<String>;

    /// Stores a setting. Returns false if the browser will not keep it.
    #[wasm_bindgen(method)]
    pub fn remember(this: &Host, name: &str, value: &str) -> bool;

    /// Sets the document's language and title.
    #[wasm_bindgen(method)]
    pub fn entitle(this: &Host, language: &str, title: &str);

    /// Says that the form was edited, so that the address and the copy for a crash are written again.
    #[wasm_bindgen(method)]
    pub fn changed(this: &Host);

    /// The next change is one that Back undoes.
    #[wasm_bindgen(method)]
    pub fn leaving(this: &Host);

    /// Raises a widget's `bondcalc-result`.
    #[wasm_bindgen(method)]
    pub fn answered(this: &Host, result: JsValue);

    /// Raises a widget's `bondcalc-error`.
    #[wasm_bindgen(method)]
    pub fn refused(this: &Host, code: &str, field: &str, message: &str);

    /// A widget has no bond, and so no result.
    #[wasm_bindgen(method)]
    pub fn blanked(this: &Host);

    /// The bond of a widget's `isin` is in the form.
    #[wasm_bindgen(method, js_name = lookedUp)]
    pub fn looked_up(this: &Host);

    /// Focuses an element as soon as it is there.
    #[wasm_bindgen(method)]
    pub fn focus(this: &Host, id: &str);

    #[wasm_bindgen(method)]
    pub fn print(this: &Host);

    /// Copies the page's address with this fragment.
    #[wasm_bindgen(method, catch, js_name = copyLink)]
    pub async fn copy_link(this: &Host, fragment: &str) -> Result<(), JsValue>;

    /// Moves to the version that has been downloaded.
    #[wasm_bindgen(method)]
    pub fn update(this: &Host);

    /// Where the one-file page can be downloaded, if anywhere.
    #[wasm_bindgen(method, getter, js_name = offlineFile)]
    pub fn offline_file(this: &Host) -> Option<String>;

    /// Gives the reply's bytes, or fails with `refused`, `slow` or `failed`.
    #[wasm_bindgen(method)]
    pub fn fetch(this: &Host, url: &str, patience_seconds: u32) -> js_sys::Promise;

    /// Treats pasted text as a file.
    #[wasm_bindgen(method)]
    pub fn paste(this: &Host, text: &str);

    /// The files of one drop, pick or paste, as an array of byte arrays; undefined if they are gone.
    #[wasm_bindgen(method)]
    pub async fn files(this: &Host, id: &str) -> JsValue;

    /// Keeps those files for after a reload.
    #[wasm_bindgen(method, catch, js_name = keepFiles)]
    pub async fn keep_files(this: &Host, id: &str) -> Result<(), JsValue>;

    /// Lets the browser draw and answer, if this task has run for a while.
    #[wasm_bindgen(method)]
    pub async fn pause(this: &Host);

    #[wasm_bindgen(method)]
    pub fn download(this: &Host, name: &str, bytes: &[u8]);

    /// The keys and records of one kind, `bond` or `holding`, in turn.
    #[wasm_bindgen(method, catch)]
    pub fn saved(this: &Host, kind: &str) -> Result<Vec<String>, JsValue>;

    /// One record; none if it is gone, or storage is blocked.
    #[wasm_bindgen(method)]
    pub fn record(this: &Host, key: &str) -> Option<String>;

    /// Stores a record. One with no key gets a new key, after all the others.
    #[wasm_bindgen(method, catch)]
    pub fn save(this: &Host, kind: &str, record: &str, key: Option<String>) -> Result<String, JsValue>;

    /// Whether the browser has promised not to clear the storage by itself. It is asked to, if `asks`.
    #[wasm_bindgen(method)]
    pub async fn persists(this: &Host, asks: bool) -> JsValue;

    #[wasm_bindgen(method, catch)]
    pub fn forget(this: &Host, key: &str) -> Result<(), JsValue>;
}
