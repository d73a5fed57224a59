//! The wording of errors and notes, in English and Russian.
//!
//! A catalogue has one `key = text` a line. In a text, `{0}` is an argument written in the
//! language's way if it is a date or a number, and `{0q}` is an argument as it is.

use std::{collections::BTreeMap, fmt, sync::OnceLock};

use serde::{Serialize, Serializer, ser::SerializeStruct};

use crate::engine::{Date, Error, Note, model::*};

/// A language for messages and exported files.
#[apply(Choice!)]
pub enum Language {
    /// Russian.
    Ru,
    /// English.
    En,
}

macro_rules! catalogues {
    ($language:literal) => {
        &[
            include_str!(concat!($language, "/core.txt")),
            // The page's first bundle has no use for the rest.
            #[cfg(any(feature = "files", not(feature = "page")))]
            include_str!(concat!($language, "/more.txt")),
        ]
    };
}

/// Texts by key, read from their files on first use.
pub struct Catalogue {
    files: &'static [&'static str],
    texts: OnceLock<BTreeMap<&'static str, &'static str>>,
}

impl Catalogue {
    pub const fn new(files: &'static [&'static str]) -> Self {
        Self { files, texts: OnceLock::new() }
    }

    pub fn get(&self, key: &str) -> Option<&'static str> {
        let read = || {
            let mut texts = BTreeMap::new();
            texts.extend(
                self.files
                    .iter()
                    .flat_map(|file| file.lines())
                    .filter_map(|line| line.split_once(" ="))
                    .map(|(key, text)| (key, text.trim_start())),
            );
            texts
        };
        self.texts.get_or_init(read).get(key).copied()
    }
}

static RU: Catalogue = Catalogue::new(catalogues!("ru"));
static EN: Catalogue = Catalogue::new(catalogues!("en"));

impl Language {
    pub(crate) fn find(self, key: &str) -> Option<&'static str> {
        if self == Self::Ru { &RU } else { &EN }.get(key)
    }

    pub(crate) fn text(self, key: &'static str) -> &'static str {
        self.find(key).unwrap_or(key)
    }

    pub(crate) fn message(self, key: &'static str, args: &[String]) -> String {
        self.fill(self.text(key), args)
    }

    pub(crate) fn fill(self, template: &str, args: &[String]) -> String {
        let mut parts = template.split('{');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for (slot, rest) in parts.filter_map(|part| part.split_once('}')) {
            let arg =
                slot.trim_end_matches('q').parse().ok().and_then(|i: usize| args.get(i)).map_or("", String::as_str);
            match arg.parse() {
                _ if self == Self::En || slot.ends_with('q') => text.push_str(arg),
                Ok(date) => text.push_str(&self.date(date)),
                Err(_) => text.push_str(&arg.replace('.', ",")),
            }
            text.push_str(rest);
        }
        text
    }

    pub(crate) fn date(self, date: Date) -> String {
        match self {
            Self::Ru => format!("{:02}.{:02}.{}", date.day(), date.month(), date.year()),
            Self::En => date.to_string(),
        }
    }

    /// Every digit of a number, ungrouped. A fourth decimal keeps `1,250` from being read as thousands.
    #[cfg(any(feature = "files", feature = "page"))]
    pub(crate) fn plain_number(self, number: f64) -> String {
        let mut text = crate::engine::money::digits(number);
        if text.split_once('.').is_some_and(|(_, fraction)| fraction.len() == 3) {
            text.push('0');
        }
        if self == Self::Ru { text.replace('.', ",") } else { text }
    }
}

impl Error {
    /// The cause, in words.
    pub fn message(&self, language: Language) -> String {
        let cause = language.message(self.code, &self.args);
        match self.row {
            Some(row) => format!("{} {cause}", language.message("in-row", &[row.to_string()])),
            None => cause,
        }
    }
}

impl Note {
    /// The note, in words.
    pub fn message(&self, language: Language) -> String {
        language.message(self.code, &self.args)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = if self.field.is_empty() { "" } else { ": " };
        write!(f, "{}{separator}{}", self.field, self.message(Language::En))
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Language::En))
    }
}

impl Serialize for Note {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut note = serializer.serialize_struct("Note", 4)?;
        note.serialize_field("code", self.code)?;
        note.serialize_field("message", &self.message(Language::En))?;
        note.serialize_field("warning", &self.warning)?;
        note.serialize_field("measures", &self.measures)?;
        note.end()
    }
}
