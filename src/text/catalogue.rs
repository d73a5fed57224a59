//! The one mechanism behind all wording: files of `key = text` lines, whose texts hold `{placeholders}`.

use std::{collections::BTreeMap, sync::OnceLock};

/// Texts by key, read from their files on first use.
pub struct Catalogue {
    files: &'static [&'static str],
    texts: OnceLock<BTreeMap<&'static str, &'static str>>,
}

impl Catalogue {
    pub const fn new(files: &'static [&'static str]) -> Self {
        Self { files, texts: OnceLock::new() }
    }

    pub fn entries(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let lines = self.files.iter().flat_map(|file| file.lines());
        lines.filter_map(|line| line.split_once(" =")).map(|(key, text)| (key, text.trim_start()))
    }

    pub fn get(&self, key: &str) -> Option<&'static str> {
        self.texts.get_or_init(|| self.entries().collect()).get(key).copied()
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
