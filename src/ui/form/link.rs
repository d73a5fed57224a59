//! The form as a URL fragment: `v=1&KEY=TEXT&…&t.TABLE=CELL;CELL/CELL;CELL&sum=CHECKSUM`.
//!
//! The checksum is last, so a link that was cut short is refused and never read as another bond.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{
    Field, Form, Spec, Tab,
    fields::{self, page::*},
};
use crate::text::Language;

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
    for (key, text) in form.texts.iter() {
        push("&", key);
        push("=", text);
    }
    for (table, rows) in form.tables.iter() {
        push("&t.", table);
        for (i, cells) in rows.iter().enumerate() {
            push(if i == 0 { "=" } else { "/" }, cells.first().map_or("", String::as_str));
            for cell in cells.iter().skip(1) {
                push(";", cell);
            }
        }
    }
    sealed(&link)
}

/// Adds the checksum to a link's body.
pub fn sealed(body: &str) -> String {
    format!("{body}&sum={}", checksum(body))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unreadable {
    TooLong,
    Newer,
    Damaged,
}

pub fn read(link: &str) -> Result<Form, Unreadable> {
    if link.len() > MAX_LENGTH {
        return Err(Unreadable::TooLong);
    }
    let version = link.strip_prefix("v=").and_then(|rest| rest.split('&').next()?.parse::<u32>().ok());
    if version.is_some_and(|version| version > 1) {
        return Err(Unreadable::Newer);
    }
    let sound = link.rsplit_once("&sum=").filter(|(body, sum)| version == Some(1) && checksum(body) == *sum);
    let (body, _) = sound.ok_or(Unreadable::Damaged)?;
    let plain = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let mut form = Form::default();
    let mut open_panels = Vec::new();
    for (key, value) in body.split('&').skip(1).filter_map(|pair| pair.split_once('=')) {
        let key = plain(key);
        if let Some(table) = fields::TABLES.iter().find(|table| key.strip_prefix("t.") == Some(table.key)) {
            form.edit_rows(table, |rows| {
                *rows = value.split('/').map(|row| row.split(';').map(plain).collect()).collect()
            });
        } else if let Some(key) = fields::all().flat_map(Spec::keys).find(|known| *known == key) {
            form.put(key, &plain(value));
        } else if let Some(panel) = key.strip_prefix("open.tool.") {
            open_panels.push(panel.to_owned());
        }
    }
    open_panels.push(form.text(TAB.key).into());
    show_panels(&mut form, &open_panels);
    // Such links also name the absence of rules for an index's base.
    if form.text(BASE.key) == "all" {
        form.set_text(&BASE, "");
    }
    Ok(form)
}

/// Each panel that a released link can name, with the tab that now holds it, and its section there if it is one.
static PANELS: [(&str, Tab, Option<&Field<bool>>); 8] = [
    ("measures", Tab::Measures, None),
    ("payments", Tab::Payments, None),
    ("position", Tab::Position, None),
    ("scenario", Tab::Scenario, None),
    ("explain", Tab::Measures, Some(&OPEN_EXPLAIN)),
    ("deal", Tab::Position, Some(&OPEN_DEAL)),
    ("compare", Tab::Compare, None),
    ("export", Tab::Measures, Some(&OPEN_EXPORT)),
];

/// Shows the tab of the first of these panels, and opens every one of them that is a section.
fn show_panels(form: &mut Form, names: &[String]) {
    let mut write = form.writer(Language::En);
    for (_, tab, section) in PANELS.iter().rev().filter(|(name, ..)| names.iter().any(|open| open == name)) {
        write.set(&TAB, *tab);
        if let Some(section) = section {
            write.set(section, true);
        }
    }
}
