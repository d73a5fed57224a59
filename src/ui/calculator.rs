//! A mounted calculator, as the scripts in `www/js` see it.

use std::{any::Any, sync::OnceLock};

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::{
    form::{
        fields::quote::{CLEAN_PRICE, SETTLEMENT, YIELD},
        link,
    },
    host::Host,
    state::{App, events},
    tasks,
    views::Root,
    wording::t,
};
use crate::import::read::MAX_BYTES;

/// One calculator on a page. Freeing it from JavaScript unmounts it.
#[wasm_bindgen]
pub struct Calculator {
    app: App,
    view: Option<Box<dyn Any>>,
    owner: Owner,
}

/// The code that reads a widget's `bond`. It is loaded beforehand, so that no other bond is ever reported.
static BOND_READER: OnceLock<fn(App, &str)> = OnceLock::new();

#[wasm_bindgen]
impl Calculator {
    /// Downloads what a widget needs besides the main piece. Returns false if a download failed.
    #[wasm_bindgen(js_name = loadWidget)]
    pub async fn load_widget(has_bond: bool) -> bool {
        if !events::load().await {
            return false;
        }
        if has_bond {
            let Some(reader) = tasks::bond_reader().await else { return false };
            BOND_READER.get_or_init(|| reader);
        }
        true
    }

    /// Mounts a calculator in `parent`. `state` is a link's fragment, or empty for the default bond.
    #[wasm_bindgen(constructor)]
    pub fn new(parent: web_sys::HtmlElement, host: Host, state: &str) -> Self {
        console_error_panic_hook::set_once();
        let owner = Owner::new_root(None);
        let (app, view) = owner.with(|| {
            let app = App::new(host);
            provide_context(app);
            app.restore(state);
            (app, leptos::mount::mount_to(parent, Root))
        });
        Self { app, view: Some(Box::new(view)), owner }
    }

    /// The form as a link's fragment, however long.
    pub fn state(&self) -> String {
        link::write(&self.app.store.snapshot())
    }

    /// Whether a fragment is short enough for the address bar. If it is not, the user is told so.
    #[wasm_bindgen(js_name = fitsAddress)]
    pub fn fits_address(&self, length: usize) -> bool {
        self.app.fits_link(length)
    }

    pub fn restore(&self, state: &str) {
        self.app.restore(state);
    }

    /// A widget's `lang`, `view` or source of data may have changed.
    #[wasm_bindgen(js_name = readAttributes)]
    pub fn read_attributes(&self) {
        self.app.read_attributes();
    }

    #[wasm_bindgen(js_name = setPrice)]
    pub fn set_price(&self, text: &str) {
        self.app.enter(&CLEAN_PRICE, text);
    }

    #[wasm_bindgen(js_name = setYield)]
    pub fn set_yield(&self, text: &str) {
        self.app.enter(&YIELD, text);
    }

    #[wasm_bindgen(js_name = setSettlement)]
    pub fn set_settlement(&self, text: &str) {
        self.app.enter(&SETTLEMENT, text);
    }

    #[wasm_bindgen(js_name = openDefault)]
    pub fn open_default(&self) {
        self.app.open_default();
    }

    #[wasm_bindgen(js_name = openIsin)]
    pub fn open_isin(&self, isin: &str) {
        tasks::open_isin(self.app, isin);
    }

    #[wasm_bindgen(js_name = openBond)]
    pub fn open_bond(&self, json: &str) {
        if let Some(open) = BOND_READER.get() {
            open(self.app, json);
        }
    }

    /// Whether files of so many bytes may be read. If not, the user is told so.
    pub fn admits(&self, bytes: f64) -> bool {
        let fits = bytes <= MAX_BYTES as f64;
        if !fits {
            self.app.notify(self.app.text_with(t::FILE_TOO_LARGE, &[&(MAX_BYTES >> 20)]));
        }
        fits
    }

    /// Reads the files that the host holds under this id.
    #[wasm_bindgen(js_name = openFiles)]
    pub fn open_files(&self, id: &str) {
        tasks::open_files(self.app, id);
    }

    /// Tells the user that the calculator has been started again after a crash.
    pub fn recovered(&self) {
        self.app.notify(self.app.text(t::RECOVERED));
    }

    #[wasm_bindgen(js_name = savedElsewhere)]
    pub fn saved_elsewhere(&self) {
        self.app.saved.notify();
        self.app.notify(self.app.text(t::SAVED_ELSEWHERE));
    }

    #[wasm_bindgen(js_name = offerUpdate)]
    pub fn offer_update(&self, is_ready: bool) {
        self.app.has_update.set(is_ready);
    }
}

impl Drop for Calculator {
    fn drop(&mut self) {
        self.view.take();
        self.owner.cleanup();
    }
}
