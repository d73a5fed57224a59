//! The wasm side of the npm package. `www/engine/index.js` is its public face.
//!
//! Values cross as JSON text: one copy each way is several times faster than a call for every
//! field, and only so are unknown fields seen.

mod market;
mod packed;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{
    engine::{
        self, Date, Error, Request,
        base::{Absence, ErrorKind},
    },
    export,
    import::{json::from_json, ofz, read},
};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** A date written `YYYY-MM-DD`. */
export type Date = string;
/** Where the cash flows end. */
export type Horizon = "maturity" | "offer" | "call" | Exit;
/** An assumption, a warning, or the reason why `measures` are absent. */
export interface Note { code: string; message: string; warning: boolean; measures: string[]; }
"#;

/// A long list crosses in batches of this many items.
const BATCH: usize = 500;

/// The answer, usually as JSON text, or an error that the JavaScript side throws.
type Reply<T = String> = Result<T, Refusal>;

/// An error on its way to JavaScript, which gets its code, field and message as JSON text.
pub struct Refusal(Error);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<Refusal> for JsValue {
    fn from(Refusal(error): Refusal) -> Self {
        serde_json::json!({ "code": error.code(), "field": error.field, "message": error.to_string() })
            .to_string()
            .into()
    }
}

fn json(answer: &impl Serialize) -> Reply {
    let mut text = Vec::with_capacity(2 << 10);
    let written = serde_json::to_writer(&mut text, answer).ok().and_then(|()| String::from_utf8(text).ok());
    Ok(written.ok_or_else(|| Absence::TooLarge.at(""))?)
}

fn argument<T: serde::de::DeserializeOwned>(text: &str, name: &str) -> engine::Result<T> {
    from_json(text).map_err(|e| e.under(name))
}

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

/// The names that the numbers of [`calculate`] stand for.
#[wasm_bindgen]
pub fn packed_names() -> Reply {
    json(&packed::names())
}

/// Calculates a request, whose coupons may come apart from its JSON as `coupons`. Returns the result's JSON, and
/// then the numbers that were taken out of it.
#[wasm_bindgen]
pub fn calculate(request: &str, coupons: &[f64]) -> Result<Vec<JsValue>, Refusal> {
    let mut request: Request = from_json(request)?;
    if !coupons.is_empty() {
        request.bond.coupons = packed::coupons(coupons).ok_or_else(|| ErrorKind::DateOutOfRange.at("bond.coupons"))?;
    }
    let mut result = engine::calculate(&request)?;
    let numbers = packed::take_numbers(&mut result);
    Ok(vec![json(&result)?.into(), numbers.into()])
}

#[wasm_bindgen]
pub fn compare(requests: &str) -> Reply {
    let requests: Vec<Request> =
        from_json(requests).map_err(|error| Error { field: format!("requests{}", error.field), ..error })?;
    json(&engine::compare(&requests)?)
}

#[wasm_bindgen]
pub fn calculate_holdings(request: &str) -> Reply {
    json(&engine::calculate_holdings(&from_json(request)?)?)
}

#[wasm_bindgen]
pub fn export_holdings(request: &str, format: &str, language: &str) -> Reply<Vec<u8>> {
    Ok(export::export_holdings(&from_json(request)?, argument(format, "format")?, argument(language, "language")?)?)
}

#[wasm_bindgen]
pub fn build_schedule(terms: &str) -> Reply {
    json(&engine::build_schedule(&from_json(terms)?)?)
}

#[wasm_bindgen]
pub fn settlement_date(trade: &str, days: &str) -> Reply {
    json(&engine::settlement_date(argument(trade, "tradeDate")?, argument(days, "days")?)?)
}

#[wasm_bindgen]
pub fn key_rate_history() -> Reply {
    json(&engine::key_rate_history())
}

#[wasm_bindgen]
pub fn search_ofz(query: &str, today: &str) -> Reply {
    json(&ofz::search_ofz(&argument::<String>(query, "query")?, argument::<Date>(today, "today")?))
}

#[wasm_bindgen]
pub fn check_size(bytes: f64) -> Reply<()> {
    Ok(read::check_size(bytes as usize)?)
}

/// Takes a long list out as JSON in batches, each `[NAME, ITEMS]`, so that its whole text is never in memory.
fn in_batches<T: Serialize>(name: &str, list: &mut Vec<T>) -> Reply<Vec<JsValue>> {
    std::mem::take(list).chunks(BATCH).map(|items| Ok(json(&(name, items))?.into())).collect()
}

/// `bytes` holds the files one after another. Gives the result's JSON, and then the batches that were taken out of it.
#[wasm_bindgen]
pub fn import_files(mut bytes: &[u8], lengths: &[u32], options: &str) -> Result<Vec<JsValue>, Refusal> {
    let files: Vec<_> = lengths.iter().filter_map(|length| bytes.split_off(..*length as usize)).collect();
    let mut found = read::import_files(&files, &argument(options, "options")?)?;
    let mut batches = in_batches("bonds", &mut found.bonds)?;
    batches.extend(in_batches("listings", &mut found.listings)?);
    batches.extend(in_batches("indexRows", &mut found.index_rows)?);
    batches.insert(0, json(&found)?.into());
    Ok(batches)
}

#[wasm_bindgen]
pub fn export_file(request: &str, format: &str, language: &str) -> Reply<Vec<u8>> {
    Ok(export::export_file(&from_json(request)?, argument(format, "format")?, argument(language, "language")?)?)
}

#[wasm_bindgen]
pub struct Pricer(engine::Pricer);

#[wasm_bindgen]
impl Pricer {
    #[wasm_bindgen(constructor)]
    pub fn new(request: &str) -> Result<Self, Refusal> {
        Ok(Self(engine::Pricer::new(&from_json(request)?)?))
    }

    pub fn yield_from_clean_price(&self, price: f64) -> Reply<f64> {
        Ok(self.0.yield_from_clean_price(price)?)
    }

    /// NaN where [`Self::yield_from_clean_price`] gives an error. With no error to pass, the call is quicker.
    pub fn yield_or_nan(&self, price: f64) -> f64 {
        self.0.yield_from_clean_price(price).unwrap_or(f64::NAN)
    }

    pub fn yields_or_nan(&self, prices: &[f64]) -> Vec<f64> {
        prices.iter().map(|price| self.yield_or_nan(*price)).collect()
    }

    pub fn clean_price_from_yield(&self, percent: f64) -> Reply<f64> {
        Ok(self.0.clean_price_from_yield(percent)?)
    }
}

#[wasm_bindgen]
pub struct IndexRun(engine::IndexRun);

#[wasm_bindgen]
impl IndexRun {
    #[wasm_bindgen(constructor)]
    pub fn new(request: &str) -> Result<Self, Refusal> {
        Ok(Self(engine::IndexRun::new(from_json(request)?)?))
    }

    pub fn advance(&mut self, days: f64) -> Reply<f64> {
        Ok(self.0.advance(days as usize)?)
    }

    pub fn update(&mut self, row: &str) -> Reply {
        json(&self.0.update(from_json(row)?)?)
    }

    pub fn result(&self) -> Reply {
        json(&self.0.result())
    }

    pub fn csv(&self, language: &str) -> Reply<Vec<u8>> {
        Ok(export::export_index(&self.0.result(), argument(language, "language")?))
    }
}
