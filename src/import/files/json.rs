//! JSON: requests as text, the product's own files, and the way to ISS replies.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Imported, Listing, iss, table::Table};
use crate::{
    engine::{
        Bond, Error, Request, Result,
        base::{Cause, excerpt},
        bond::Terms,
    },
    import::files::Fault,
};

pub const FORMAT: &str = "bondcalc";
pub const VERSION: u64 = 1;

/// Reads a value of the API from JSON text. An error has the path of the field at fault.
///
/// ```
/// let error = bondcalc::from_json::<bondcalc::Bond>(r#"{ "face": 1000, "colour": "red" }"#).unwrap_err();
/// assert_eq!((error.code(), error.field()), ("unknown-field", "colour"));
/// ```
///
/// # Errors
/// The text is not JSON, or a field is unknown, missing or of the wrong type.
pub fn from_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    // Tracking the path costs time, so it is done only on a second pass.
    serde_json::from_str(text).map_err(|first| {
        match serde_path_to_error::deserialize::<_, T>(&mut serde_json::Deserializer::from_str(text)) {
            Err(traced) => explain(&traced.path().to_string(), traced.inner()),
            Ok(_) => explain("", &first),
        }
    })
}

fn explain(path: &str, error: &serde_json::Error) -> Error {
    let path = path.trim_start_matches('.');
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let quoted = cause.split('`').nth(1).unwrap_or_default();
    let expected = cause.split_once(", expected ").map_or("", |(_, expected)| expected).replace('`', "");
    match cause.split(['`', ':']).next().unwrap_or_default() {
        _ if !error.is_data() => Fault::BadJson { line: error.line(), column: error.column() }.at(path),
        "unknown field " => Fault::UnknownField { name: excerpt(quoted) }.at(path),
        "missing field " if path.is_empty() => Cause::Required.at(quoted),
        "missing field " => Cause::Required.at(quoted).under(path),
        "unknown variant " => {
            Cause::UnknownValue { text: excerpt(quoted), allowed: expected.trim_start_matches("one of ").into() }
                .at(path)
        }
        "bad date" => Cause::BadDate { text: excerpt(cause.split_once(": ").map_or("", |(_, text)| text)) }.at(path),
        _ => Fault::WrongType { detail: cause.chars().take(200).collect::<String>() }.at(path),
    }
}

/// `null` means absent.
fn without_nulls(value: &mut Value) {
    match value {
        Value::Object(fields) => {
            fields.retain(|_, value| !value.is_null());
            fields.values_mut().for_each(without_nulls);
        }
        Value::Array(items) => items.iter_mut().for_each(without_nulls),
        _ => {}
    }
}

pub fn from_value<T: DeserializeOwned>(mut value: Value) -> Result<T> {
    without_nulls(&mut value);
    from_json(&value.to_string())
}

fn add_request(request: Request, found: &mut Imported) -> Result<()> {
    Terms::check(&request.bond).map_err(|e| e.under("bond"))?;
    let listing = Listing {
        settlement: Some(request.settlement),
        clean_price: request.quote.clean_price,
        horizon: request.horizon.clone(),
        ..Listing::default()
    };
    found.add_bond(request.bond.clone(), listing);
    found.requests.push(request);
    Ok(())
}

fn add_bond(value: Value, found: &mut Imported) -> Result<()> {
    let bond: Bond = from_value(value)?;
    Terms::check(&bond)?;
    found.add_bond(bond, Listing::default());
    Ok(())
}

fn items(file: &mut Value, key: &str) -> Vec<Value> {
    file.get_mut(key).and_then(Value::as_array_mut).map(std::mem::take).unwrap_or_default()
}

fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text).map_err(|e| match e {
        _ if e.is_eof() => Fault::FileCut.at("file"),
        _ if e.to_string().starts_with("recursion") => Fault::TooDeep { levels: 128 }.at("file"),
        _ => explain("file", &e),
    })
}

/// The product's own JSON: a bond, a request, or a file of many.
enum Own {
    Bond,
    Request,
    Many,
}

fn own(file: &Value) -> Option<Own> {
    let is_many =
        file.get("format").is_some_and(|format| format == FORMAT) || file.get("bonds").is_some_and(Value::is_array);
    file.get("face").map(|_| Own::Bond).or(file.get("bond").map(|_| Own::Request)).or(is_many.then_some(Own::Many))
}

/// The product's own JSON is refused.
#[cfg(feature = "page")]
pub(super) fn reply_tables(text: &str) -> Result<Vec<Table>> {
    let file = parse(text)?;
    if own(&file).is_some() { Err(Fault::NoData.at("file")) } else { iss::json_tables(&file) }
}

/// Reads the product's own JSON into `found`; anything else is taken for an ISS reply.
pub(super) fn tables(text: &str, found: &mut Imported) -> Result<Vec<Table>> {
    let mut file = parse(text)?;
    match own(&file) {
        None => return iss::json_tables(&file),
        Some(Own::Bond) => add_bond(file, found)?,
        Some(Own::Request) => add_request(from_value(file)?, found)?,
        Some(Own::Many) => {
            if let Some(version) = file.get("version").filter(|version| version.as_f64() != Some(VERSION as f64)) {
                return Err(Fault::NewerVersion { version: excerpt(&version.to_string()) }.at("file"));
            }
            for (i, request) in items(&mut file, "requests").into_iter().enumerate() {
                from_value(request)
                    .and_then(|request| add_request(request, found))
                    .map_err(|e| e.in_item("requests", i))?;
            }
            for (i, bond) in items(&mut file, "bonds").into_iter().enumerate() {
                add_bond(bond, found).map_err(|e| e.in_item("bonds", i))?;
            }
            found.links.extend(items(&mut file, "links").iter().filter_map(Value::as_str).map(String::from));
        }
    }
    Ok(Vec::new())
}
