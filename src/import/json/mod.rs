//! JSON text → the API's values, with errors that name the field.

pub mod own;
pub mod walk;

use serde::de::DeserializeOwned;

use crate::{
    engine::{
        Error, Result,
        base::{ErrorKind, excerpt},
    },
    import::messages::ImportErrorKind,
};

/// No value of the API has fields deeper than this.
const DEEPEST_FIELD: usize = 6;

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

/// Turns serde's error at a field's path into the product's own. Serde tells the kind only by its message.
fn explain(path: &str, error: &serde_json::Error) -> Error {
    let path = path.trim_start_matches('.');
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let quoted = cause.split('`').nth(1).unwrap_or_default();
    let expected = cause.split_once(", expected ").map_or("", |(_, expected)| expected).replace('`', "");
    match cause.split(['`', ':']).next().unwrap_or_default() {
        _ if !error.is_data() => ImportErrorKind::BadJson { line: error.line(), column: error.column() }
            .at(if path == "file" { path } else { "" }),
        "unknown field " => ImportErrorKind::UnknownField { name: excerpt(quoted) }.at(path),
        "missing field " if path.is_empty() => ErrorKind::Required.at(quoted),
        "missing field " => ErrorKind::Required.at(quoted).under(path),
        "unknown variant " => {
            ErrorKind::UnknownValue { text: excerpt(quoted), allowed: expected.trim_start_matches("one of ").into() }
                .at(path)
        }
        "bad date" => {
            ErrorKind::BadDate { text: excerpt(cause.split_once(": ").map_or("", |(_, text)| text)) }.at(path)
        }
        _ => ImportErrorKind::WrongType { detail: cause.chars().take(200).collect::<String>() }.at(path),
    }
}

/// Copies a JSON value to `text`, leaving out each field that is `null`.
fn write_without_nulls(value: &str, depth: usize, text: &mut String) -> Result<()> {
    let (open, close) = match value.chars().next() {
        Some('{') if depth < DEEPEST_FIELD => ('{', '}'),
        Some('[') if depth < DEEPEST_FIELD => ('[', ']'),
        _ => {
            text.push_str(value);
            return Ok(());
        }
    };
    text.push(open);
    let start = text.len();
    walk::members(value, &mut |key, member| {
        if key.is_some() && member == "null" {
            return Ok(());
        }
        if text.len() > start {
            text.push(',');
        }
        if let Some(key) = key {
            text.push_str(&format!("{}:", serde_json::Value::from(key)));
        }
        write_without_nulls(member, depth + 1, text)
    })?;
    text.push(close);
    Ok(())
}

/// [`from_json`], where a field that is `null` is absent.
pub fn from_json_with_nulls<T: DeserializeOwned>(text: &str) -> Result<T> {
    from_json(text).or_else(|error| {
        let mut tidied = String::new();
        let has_nulls = text.contains("null") && write_without_nulls(text.trim(), 0, &mut tidied).is_ok();
        if has_nulls { from_json(&tidied) } else { Err(error) }
    })
}
