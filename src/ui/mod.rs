//! The page and the widget. Each module uses only those above it in this list:
//!
//! - `wording`, `host`, `piece`: texts, the browser, and loading on demand;
//! - `components`: fields, tables, charts and tabs, which know no bond and no state;
//! - `form`: the typed fields, and the link;
//! - `state`: one calculator's signals and memos;
//! - `tasks`: look-ups and files, which take time;
//! - `views`: one for each screen or panel;
//! - `calculator`: what the scripts in `www/js` call.

#[cfg(feature = "page")]
mod calculator;
#[cfg(feature = "page")]
mod components;
mod form;
#[cfg(feature = "page")]
mod host;
#[cfg(feature = "page")]
mod piece;
#[cfg(feature = "page")]
mod state;
#[cfg(feature = "page")]
mod tasks;
#[cfg(feature = "page")]
mod views;
mod wording;

/// For the fuzzer: reads `body` as a link with a true checksum, and calculates it.
#[cfg(fuzzing)]
pub fn fuzz_link(body: &str) {
    use form::link;

    use crate::{engine::calculate, text::Language};

    let work_out = |form: &form::Form| drop(form.reader().request().map(|request| calculate(&request)));
    if let Ok(mut form) = link::read(&link::sealed(&format!("v=1&{body}"))) {
        work_out(&form);
        form.translate(Language::En);
        form.writer(Language::En).list_schedule();
        work_out(&form);
    }
}
