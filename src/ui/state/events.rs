//! A result as a widget's listeners get it. The page has none, so the code for it is a piece of its own.

use std::sync::OnceLock;

use wasm_bindgen::JsValue;

use crate::{engine::Calculation, ui::piece::piece};

type Write = fn(&Calculation) -> JsValue;

static WRITER: OnceLock<Write> = OnceLock::new();

piece! {
    fn writer in events: Write = |result| serde_wasm_bindgen::to_value(result).unwrap_or_default();
}

/// Downloads the piece before a widget is mounted. Returns false if the download failed.
pub async fn load() -> bool {
    writer().await.map(|write| WRITER.set(write)).is_ok()
}

pub(super) fn detail(result: &Calculation) -> JsValue {
    WRITER.get().map(|write| write(result)).unwrap_or_default()
}
