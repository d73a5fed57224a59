//! The wording of errors and notes, in English and Russian.
//!
//! A message's code is its key in the catalogues, and its fields are the text's placeholders.

use std::fmt;

use serde::{Serialize, Serializer, ser::SerializeStruct};

use crate::engine::{
    Date, Error, Note,
    base::{
        catalogue::{Catalogue, Texts, fill},
        message::{Arg, Key, Message, messages},
        model::*,
        money::digits,
    },
};

/// A language for messages and exported files.
#[apply(Choice!)]
pub enum Language {
    /// Russian.
    Ru,
    /// English.
    En,
}

pub static ENGINE: Texts = Texts::new(include_str!("ru.txt"), include_str!("en.txt"));
#[cfg(feature = "files")]
pub static FILES: Texts = Texts::new(include_str!("files.ru.txt"), include_str!("files.en.txt"));
#[cfg(feature = "files")]
pub static EXPORT: Texts = Texts::new(include_str!("export.ru.txt"), include_str!("export.en.txt"));

messages! {
    /// The start of an error's message.
    pub enum Place {
        InRow { row: usize } = "in-row",
    }
}

impl Language {
    fn catalogue(self, texts: &Texts) -> &Catalogue {
        if self == Self::Ru { &texts.ru } else { &texts.en }
    }

    /// The text that a key stands for, or the key itself if the catalogue lacks it.
    pub(crate) fn keyed(self, texts: &Texts, Key(key): Key) -> &'static str {
        self.catalogue(texts).get(key).unwrap_or(key)
    }

    /// The text of a message's code, with its arguments.
    pub(crate) fn word(self, texts: &Texts, code: &str, args: &[(&str, Arg)]) -> Option<String> {
        let value = |name: &str| match args.iter().find(|(listed, _)| *listed == name) {
            Some((_, Arg::Key(key))) => self.keyed(texts, *key).into(),
            found => found.map_or(String::new(), |(_, arg)| self.arg(*arg)),
        };
        Some(fill(self.catalogue(texts).get(code)?, value))
    }

    /// Words a message in this language.
    pub(crate) fn text(self, message: &dyn Message) -> String {
        let texts = message.texts().unwrap_or(&ENGINE);
        self.word(texts, message.code(), &message.args()).unwrap_or_else(|| message.code().into())
    }

    pub(crate) fn arg(self, arg: Arg) -> String {
        match arg {
            Arg::Number(number) => self.with_decimal_mark(digits(number)),
            Arg::Date(date) => self.date(date),
            Arg::Text(text) | Arg::Key(Key(text)) => text.into(),
        }
    }

    pub(crate) fn with_decimal_mark(self, digits: String) -> String {
        if self == Self::Ru { digits.replace('.', ",") } else { digits }
    }

    pub(crate) fn date(self, date: Date) -> String {
        match self {
            Self::Ru => format!("{:02}.{:02}.{}", date.day(), date.month(), date.year()),
            Self::En => date.to_string(),
        }
    }

    /// Writes every digit of a number, ungrouped. A fourth decimal keeps `1,250` from being read as thousands.
    #[cfg(feature = "files")]
    pub(crate) fn plain_number(self, number: f64) -> String {
        let mut text = digits(number);
        if text.split_once('.').is_some_and(|(_, fraction)| fraction.len() == 3) {
            text.push('0');
        }
        self.with_decimal_mark(text)
    }
}

impl Error {
    /// The cause, in words.
    pub fn message(&self, language: Language) -> String {
        let cause = language.text(&self.kind);
        match &self.place {
            Some(place) => format!("{} {cause}", language.text(place)),
            None => cause,
        }
    }
}

impl Note {
    /// The note, in words.
    pub fn message(&self, language: Language) -> String {
        language.text(&self.kind)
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
        note.serialize_field("code", self.code())?;
        note.serialize_field("message", &self.message(Language::En))?;
        note.serialize_field("warning", &self.warning)?;
        note.serialize_field("measures", &self.measures)?;
        note.end()
    }
}

/// Each message has one text with its fields, and no text lacks a message. A variant that no code makes is
/// an unused one, which the linter refuses.
#[cfg(test)]
pub fn assert_worded(texts: &Texts, signatures: &[(&str, &[&str])]) {
    use std::collections::{BTreeMap, BTreeSet};

    let declared: BTreeMap<_, BTreeSet<_>> =
        signatures.iter().map(|(code, fields)| (*code, fields.iter().copied().collect())).collect();
    assert_eq!(declared.len(), signatures.len(), "a code is declared twice");
    for catalogue in [&texts.ru, &texts.en] {
        let placeholders =
            |text: &'static str| text.split('{').filter_map(|part| Some(part.split_once('}')?.0)).collect();
        let written: BTreeMap<_, BTreeSet<_>> =
            catalogue.entries().iter().map(|(key, text)| (*key, placeholders(text))).collect();
        assert_eq!(written, declared);
        assert_eq!(catalogue.entries().len(), signatures.len(), "a key is written twice");
    }
}

#[test]
fn each_message_of_the_engine_has_its_text() {
    use crate::engine::base::{Absence, ErrorKind, NoteKind};

    assert_worded(
        &ENGINE,
        &[ErrorKind::SIGNATURES, Absence::SIGNATURES, NoteKind::SIGNATURES, Place::SIGNATURES].concat(),
    );
}
