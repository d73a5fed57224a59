//! Goes through a JSON file one level at a time. No tree is built, so a large file costs no more memory than its text.

use std::{borrow::Cow, fmt};

use serde::{
    Deserialize, Deserializer,
    de::{self, MapAccess, SeqAccess, Visitor},
};
use serde_json::value::RawValue;

use crate::{
    engine::{Error, Result},
    import::messages::ImportErrorKind,
};

const MAX_DEPTH: usize = 128;

/// A visitor gets each member's key, or `None` for an item of a list, and the text of its value.
type Visit<'a, 'b> = &'b mut dyn FnMut(Option<&str>, &'a str) -> Result<()>;

#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

struct Members<'a, 'b> {
    visit: Visit<'a, 'b>,
    refusal: Option<Error>,
}

impl<'a> Members<'a, '_> {
    fn give<E: de::Error>(&mut self, key: Option<&str>, value: &'a RawValue) -> std::result::Result<(), E> {
        self.refusal = (self.visit)(key, value.get()).err();
        if self.refusal.is_some() { Err(E::custom("refused")) } else { Ok(()) }
    }
}

impl<'a> Visitor<'a> for &mut Members<'a, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object or a list")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut fields: A) -> std::result::Result<(), A::Error> {
        while let Some((Key(key), value)) = fields.next_entry()? {
            self.give(Some(&key), value)?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.give(None, item)?;
        }
        Ok(())
    }
}

/// Calls `visit` with each field of an object or item of a list. Any other value has no members.
pub fn members<'a>(value: &'a str, visit: Visit<'a, '_>) -> Result<()> {
    let mut reader = serde_json::Deserializer::from_str(value);
    let mut members = Members { visit, refusal: None };
    let read = match value.trim_start().as_bytes().first() {
        Some(b'{') => reader.deserialize_map(&mut members),
        Some(b'[') => reader.deserialize_seq(&mut members),
        _ => return Ok(()),
    };
    read.and_then(|()| reader.end()).map_err(|error| members.refusal.take().unwrap_or_else(|| broken(&error)))
}

/// The values of an object's fields with these keys. `null` is absent.
pub fn fields<'a, const N: usize>(object: &'a str, keys: [&str; N]) -> Result<[Option<&'a str>; N]> {
    let mut found = [None; N];
    members(object, &mut |key, value| {
        if value != "null"
            && let Some(place) = keys.iter().position(|wanted| Some(*wanted) == key)
        {
            found[place] = Some(value);
        }
        Ok(())
    })?;
    Ok(found)
}

/// The first items of a list, without reading the rest.
pub fn first_items(list: &str, count: usize) -> Vec<&str> {
    let mut items = Vec::new();
    if list.trim_start().starts_with('[') {
        // The refusal only ends the walk.
        _ = members(list, &mut |_, item| {
            items.push(item);
            if items.len() < count { Ok(()) } else { Err(ImportErrorKind::NoData.at("")) }
        });
    }
    items
}

/// Reads an object or a list one member at a time, so that its reader can pause, or stop early.
pub struct Cursor<'a> {
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn before(value: &'a str) -> Self {
        Self { rest: value }
    }

    /// Stands before the first member of `value`.
    pub fn inside(value: &'a str) -> Self {
        let mut cursor = Self::before(value);
        cursor.enter();
        cursor
    }

    /// Goes into the object or list that comes next.
    pub fn enter(&mut self) {
        self.rest = self.rest.trim_start().strip_prefix(['{', '[']).unwrap_or_default();
    }

    /// Leaves an object or a list whose members have all been read.
    pub fn leave(&mut self) {
        let after = self.rest.trim_start().strip_prefix(['}', ']']).unwrap_or_default().trim_start();
        self.rest = after.strip_prefix(',').unwrap_or(after);
    }

    /// The next item of a list, or the value of the key that was just read.
    pub fn value(&mut self) -> Result<Option<&'a str>> {
        Ok(self.read::<&RawValue>()?.map(RawValue::get))
    }

    /// The items of the list that comes next.
    pub fn list(&mut self) -> Result<Option<Vec<&'a str>>> {
        Ok(self.read::<Vec<&RawValue>>()?.map(|items| items.into_iter().map(RawValue::get).collect()))
    }

    /// Whether the object or list has no more members.
    pub fn is_at_end(&self) -> bool {
        self.rest.trim_start().starts_with(['}', ']'])
    }

    fn read<T: Deserialize<'a>>(&mut self) -> Result<Option<T>> {
        if self.is_at_end() {
            return Ok(None);
        }
        let mut values = serde_json::Deserializer::from_str(self.rest).into_iter();
        let value =
            values.next().ok_or_else(|| ImportErrorKind::FileCut.at("file"))?.map_err(|error| broken(&error))?;
        let after = self.rest[values.byte_offset()..].trim_start();
        self.rest = after.strip_prefix([',', ':']).unwrap_or(after);
        Ok(Some(value))
    }

    /// The next key of an object.
    pub fn key(&mut self) -> Result<Option<Cow<'a, str>>> {
        Ok(self.value()?.map(text))
    }
}

fn broken(error: &serde_json::Error) -> Error {
    if error.is_eof() { ImportErrorKind::FileCut.at("file") } else { super::explain("file", error) }
}

/// A string without its quotes, nothing for `null`, and any other value as it is written.
pub fn text(value: &str) -> Cow<'_, str> {
    match value {
        "null" => Cow::Borrowed(""),
        _ if value.len() > 1 && value.starts_with('"') && !value.contains('\\') => {
            Cow::Borrowed(&value[1..value.len() - 1])
        }
        _ if value.starts_with('"') => serde_json::from_str(value).map_or(Cow::Borrowed(value), |Key(text)| text),
        _ => Cow::Borrowed(value),
    }
}

/// Refuses a file that is nested too deep.
pub fn check_depth(file: &str) -> Result<()> {
    let mut depth = 0usize;
    let mut in_string = false;
    let mut bytes = file.bytes();
    while let Some(byte) = bytes.next() {
        match (byte, in_string) {
            (b'"', _) => in_string = !in_string,
            (b'\\', true) => _ = bytes.next(),
            (b'{' | b'[', false) if depth == MAX_DEPTH => {
                return Err(ImportErrorKind::TooDeep { levels: MAX_DEPTH }.at("file"));
            }
            (b'{' | b'[', false) => depth += 1,
            (b'}' | b']', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
