//! The page and the widget: one Leptos component, mounted by `www/js/shell.js`.
//!
//! It is built twice. The first bundle (`page`) gives the first result. The second (`tools`) adds
//! files, look-up and the panels, and replaces the first, with the same form, when it is needed.

mod app;
mod calculator;
mod form;
mod format;
mod host;
mod parts;
#[cfg(feature = "tools")]
mod tools;
mod wording;

use std::any::Any;

use app::App;
use form::{Form, link};
use host::Host;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::text::Language;

/// A mounted calculator. Freeing it unmounts it.
#[wasm_bindgen]
pub struct Calculator {
    app: App,
    _view: Box<dyn Any>,
    owner: Owner,
}

fn language(code: &str) -> Language {
    if code == "en" { Language::En } else { Language::Ru }
}

#[wasm_bindgen]
impl Calculator {
    /// `state` is a link's fragment, or empty for the default bond.
    #[wasm_bindgen(constructor)]
    pub fn new(parent: web_sys::HtmlElement, host: Host, state: &str) -> Self {
        console_error_panic_hook::set_once();
        let owner = Owner::new_root(None);
        let (app, view) = owner.with(|| {
            let app = App::new(host);
            app.restore(state);
            (app, leptos::mount::mount_to(parent, move || calculator::view(app)))
        });
        Self { app, _view: Box::new(view), owner }
    }

    /// The form as a link's fragment.
    pub fn state(&self) -> String {
        self.app.form.with_untracked(link::write)
    }

    /// Does what the shell asks. An unknown command is for the other bundle.
    pub fn run(&self, command: &str, argument: &str) {
        let app = self.app;
        // A message about the previous bond must not stand beside the next.
        if matches!(command, "restore" | "default" | "isin" | "bond") {
            app.notice.set(String::new());
        }
        self.owner.with(|| match command {
            "restore" => app.restore(argument),
            "settings" => app.read_settings(),
            "notify" => app.notify(argument),
            "price" => app.edit(|form| form.quote("cleanPrice", argument)),
            "yield" => app.edit(|form| form.quote("yield", argument)),
            "settlement" => app.set("settlement", argument),
            "default" => app.edit(|form| form.load_example("ofz", app.language(), app::today())),
            "isin" => calculator::search::open_isin(app, argument),
            #[cfg(feature = "tools")]
            _ => tools::run(app, command, argument),
            #[cfg(not(feature = "tools"))]
            _ => {}
        });
    }
}

impl Drop for Calculator {
    fn drop(&mut self) {
        self._view = Box::new(());
        self.owner.cleanup();
    }
}

impl App {
    /// A damaged link leaves the form as it is.
    fn restore(self, state: &str) {
        match link::read(state) {
            Ok(form) => self.form.set(form),
            Err(_) if state.is_empty() => self.form.set(Form::example("ofz", self.language(), app::today())),
            Err(key) => self.notify(key),
        }
    }
}

/// For the fuzzer: reads `body` as a link with a true checksum, and calculates it.
#[cfg(fuzzing)]
pub fn fuzz_link(body: &str) {
    if let Ok(mut form) = link::read(&link::sealed(&["v=1&", body].concat())) {
        form::Outcome::of(&form);
        form.translate(Language::En);
        form.open_table(Language::En);
        form::Outcome::of(&form);
    }
}
