//! The wording of errors and notes, in English and Russian.
//!
//! A message's code is its key in the catalogues, and its fields are the text's placeholders.

mod catalogue;
mod phrases;

use std::fmt;

use catalogue::Catalogue;
pub use catalogue::fill;
pub use phrases::Phrase;
use serde::{Serialize, Serializer, ser::SerializeStruct};

use crate::engine::{
    Date, Error, Note,
    base::{
        message::{Arg, Message},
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

static RU: Catalogue = Catalogue::new(include_str!("ru.txt"));
static EN: Catalogue = Catalogue::new(include_str!("en.txt"));

impl Language {
    fn catalogue(self) -> &'static Catalogue {
        match self {
            Self::Ru => &RU,
            Self::En => &EN,
        }
    }

    /// The text of a message's code, with its arguments.
    pub(crate) fn word(self, code: &str, args: &[(&str, Arg)]) -> Option<String> {
        let value =
            |name: &str| args.iter().find(|(own, _)| *own == name).map_or(String::new(), |(_, arg)| self.arg(*arg));
        Some(fill(self.catalogue().get(code)?, value))
    }

    pub(crate) fn say(self, message: &impl Message) -> String {
        self.word(message.code(), &message.args()).unwrap_or_else(|| message.code().into())
    }

    pub(crate) fn arg(self, arg: Arg) -> String {
        match arg {
            Arg::Number(number) => self.with_decimal_mark(digits(number)),
            Arg::Date(date) => self.date(date),
            Arg::Text(text) => text.into(),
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

    /// Every digit of a number, ungrouped. A fourth decimal keeps `1,250` from being read as thousands.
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
        let cause = language.say(&self.cause);
        match self.row {
            Some(row) => format!("{} {cause}", language.say(&Phrase::InRow { row })),
            None => cause,
        }
    }
}

impl Note {
    /// The note, in words.
    pub fn message(&self, language: Language) -> String {
        language.say(&self.remark)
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

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::engine::base::{Absence, Cause, Remark};

    /// A variant that no code makes is an unused one, which the linter refuses.
    #[test]
    fn each_message_has_one_text_with_its_fields_and_no_text_lacks_a_message() {
        let all = [Cause::SIGNATURES, Absence::SIGNATURES, Remark::SIGNATURES, Phrase::SIGNATURES].concat();
        let declared: BTreeMap<_, BTreeSet<_>> =
            all.iter().map(|(code, fields)| (*code, fields.iter().copied().collect())).collect();
        assert_eq!(declared.len(), all.len(), "a code is declared twice");
        for catalogue in [&RU, &EN] {
            let placeholders =
                |text: &'static str| text.split('{').filter_map(|part| Some(part.split_once('}')?.0)).collect();
            let written: BTreeMap<_, BTreeSet<_>> =
                catalogue.entries().map(|(key, text)| (key, placeholders(text))).collect();
            assert_eq!(written, declared);
            assert_eq!(catalogue.entries().count(), all.len(), "a key is written twice");
        }
    }
}
