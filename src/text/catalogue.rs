//! The one mechanism behind all wording: files of `key = text` lines, whose texts hold `{placeholders}`.

use std::{collections::BTreeMap, sync::OnceLock};

use crate::engine::base::map_of;

/// Texts by key, read from their file on first use.
pub struct Catalogue {
    file: &'static str,
    texts: OnceLock<BTreeMap<&'static str, &'static str>>,
}

impl Catalogue {
    pub const fn new(file: &'static str) -> Self {
        Self { file, texts: OnceLock::new() }
    }

    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.file.lines().filter_map(|line| line.split_once(" =")).map(|(key, text)| (key, text.trim_start()))
    }

    pub fn get(&self, key: &str) -> Option<&'static str> {
        self.texts.get_or_init(|| map_of(self.entries())).get(key).copied()
    }
}

/// The text, with each `{name}` replaced by what `value` gives for it.
pub fn fill(text: &str, value: impl Fn(&str) -> String) -> String {
    let mut parts = text.split('{');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for (name, rest) in parts.filter_map(|part| part.split_once('}')) {
        filled.push_str(&value(name));
        filled.push_str(rest);
    }
    filled
}
