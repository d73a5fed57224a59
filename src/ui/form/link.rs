//! The form as a URL fragment: `v=1&KEY=TEXT&…&t.TABLE=CELL;CELL/CELL;CELL&sum=CHECKSUM`.
//!
//! The checksum is last, so a link that was cut short is refused and never read as another bond.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::Form;

pub const MAX_LENGTH: usize = 1_000_000;
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b',').remove(b'-');

/// FNV-1a over the unescaped bytes, since mail and chat programs may escape a link differently.
fn checksum(body: &str) -> String {
    let hash =
        percent_decode_str(body).fold(0x811c_9dc5u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{hash:08x}")
}

pub fn write(form: &Form) -> String {
    let mut link = String::from("v=1");
    let mut push = |separator: &str, text: &str| {
        link.push_str(separator);
        link.extend(utf8_percent_encode(text, ESCAPED));
    };
    for (key, text) in form.fields.iter().filter(|(_, text)| !text.is_empty()) {
        push("&", key);
        push("=", text);
    }
    for (table, rows) in form.tables.iter().filter(|(_, rows)| !rows.is_empty()) {
        push("&t.", table);
        for (i, cells) in rows.iter().enumerate() {
            push(if i == 0 { "=" } else { "/" }, cells.first().map_or("", String::as_str));
            cells.iter().skip(1).for_each(|cell| push(";", cell));
        }
    }
    sealed(&link)
}

pub fn sealed(body: &str) -> String {
    format!("{body}&sum={}", checksum(body))
}

/// The error is a message's key.
pub fn read(link: &str) -> Result<Form, &'static str> {
    if link.len() > MAX_LENGTH {
        return Err("link-too-long");
    }
    let version = link.strip_prefix("v=").and_then(|rest| rest.split('&').next()?.parse::<u32>().ok());
    if version.is_some_and(|version| version > 1) {
        return Err("link-newer");
    }
    let (body, _) = link
        .rsplit_once("&sum=")
        .filter(|(body, sum)| version == Some(1) && checksum(body) == *sum)
        .ok_or("link-damaged")?;
    let plain = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let mut form = Form::default();
    for (key, value) in body.split('&').skip(1).filter_map(|pair| pair.split_once('=')) {
        match key.strip_prefix("t.") {
            Some(table) => {
                *form.rows_mut(&plain(table)) =
                    value.split('/').map(|row| row.split(';').map(plain).collect()).collect()
            }
            None => form.set(&plain(key), &plain(value)),
        }
    }
    Ok(form)
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn any_text_comes_back_and_no_cut_link_is_read(name in ".{1,20}", rows in prop::collection::vec(prop::collection::vec(".{0,6}", 1..4), 1..4)) {
            let mut form = Form::default();
            form.set("name", &name);
            *form.rows_mut("coupons") = rows;
            let link = write(&form);
            prop_assert_eq!(read(&link), Ok(form));
            prop_assert!((0..link.len()).all(|end| read(&link[..end]).is_err()));
        }

        /// A link with a valid checksum can hold any text in any field.
        #[test]
        fn no_link_panics_the_calculation(example in 0..super::super::EXAMPLES.len(), edits in prop::collection::vec((any::<prop::sample::Index>(), "-?[0-9]{0,14}([.,e][0-9]{0,4})?|[0-3][0-9]\\.[01][0-9]\\.[12][0-9]{3}|.{0,4}"), 1..4)) {
            let today = "2026-12-20".parse().unwrap();
            let mut form = Form::example(super::super::EXAMPLES[example], crate::text::Language::Ru, today);
            for (index, text) in edits {
                let key = form.fields.keys().nth(index.index(form.fields.len())).unwrap().clone();
                form.set(&key, &text);
            }
            let outcome = super::super::Outcome::of(&read(&write(&form)).unwrap());
            prop_assert_eq!(outcome.valuation.is_some(), outcome.errors.is_empty());
        }
    }
}
