//! Reads the files that hold all wording. Each line is `key = text`, and a text may hold `{placeholders}`.

use std::sync::OnceLock;

/// Texts by key, read from their file on first use.
pub struct Catalogue {
    file: &'static str,
    entries: OnceLock<Vec<(&'static str, &'static str)>>,
}

/// The texts of one part of the product, in both languages.
pub struct Texts {
    pub ru: Catalogue,
    pub en: Catalogue,
}

impl Texts {
    pub const fn new(ru: &'static str, en: &'static str) -> Self {
        Self {
            ru: Catalogue { file: ru, entries: OnceLock::new() },
            en: Catalogue { file: en, entries: OnceLock::new() },
        }
    }
}

impl Catalogue {
    pub fn entries(&self) -> &[(&'static str, &'static str)] {
        let entry = |line: &'static str| line.split_once(" =").map(|(key, text)| (key, text.trim_start()));
        self.entries.get_or_init(|| self.file.lines().filter_map(entry).collect())
    }

    pub fn get(&self, key: &str) -> Option<&'static str> {
        self.entries().iter().find(|(listed, _)| *listed == key).map(|(_, text)| *text)
    }
}

/// Replaces each `{name}` in the text by what `value` gives for that name.
pub fn fill(text: &str, value: impl Fn(&str) -> String) -> String {
    let mut parts = text.split('{');
    let mut filled = parts.next().unwrap_or_default().to_owned();
    for (name, rest) in parts.filter_map(|part| part.split_once('}')) {
        filled.push_str(&value(name));
        filled.push_str(rest);
    }
    filled
}
