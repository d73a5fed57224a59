//! How each type of field is read from its text and written back.

use std::sync::Arc;

use super::{Control, Unit};
use crate::{
    engine::{
        Date, Error, Result,
        base::{ErrorKind, excerpt, message::SharedMessage},
    },
    import::{
        dates,
        number::{self, Reading},
    },
    text::{Language, Place},
    ui::wording::Text,
};

pub trait Value: Sized {
    const CONTROL: Control;

    /// `text` is trimmed and not empty.
    fn parse(text: &str, unit: Unit) -> Result<Self>;

    fn write(&self, language: Language) -> String;
}

impl Value for f64 {
    const CONTROL: Control = Control::Number;

    fn parse(text: &str, unit: Unit) -> Result<Self> {
        match number::read(text) {
            Some(Reading::Either { as_fraction, .. }) if !matches!(unit, Unit::Money | Unit::Sum(_)) => Ok(as_fraction),
            _ => number::parse(text, None),
        }
    }

    fn write(&self, language: Language) -> String {
        language.plain_number(*self)
    }
}

impl Value for Date {
    const CONTROL: Control = Control::Date;

    fn parse(text: &str, _: Unit) -> Result<Self> {
        text.parse().or_else(|_| dates::parse(text, None))
    }

    fn write(&self, language: Language) -> String {
        language.date(*self)
    }
}

impl Value for String {
    const CONTROL: Control = Control::Words;

    fn parse(text: &str, _: Unit) -> Result<Self> {
        Ok(text.into())
    }

    fn write(&self, _: Language) -> String {
        self.clone()
    }
}

impl Value for bool {
    const CONTROL: Control = Control::Check;

    fn parse(_: &str, _: Unit) -> Result<Self> {
        Ok(true)
    }

    fn write(&self, _: Language) -> String {
        if *self { "1" } else { "" }.into()
    }
}

/// A date and a number on each line.
pub type Series = Vec<(Date, f64)>;

impl Value for Series {
    const CONTROL: Control = Control::Lines;

    fn parse(text: &str, unit: Unit) -> Result<Self> {
        let separators = [';', '\t', ' '];
        let day = |line: &str| {
            let (date, value) = line.trim().split_once(separators).unwrap_or((line, ""));
            Ok((Date::parse(date, unit)?, f64::parse(value.trim_start_matches(separators), unit)?))
        };
        let lines = text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
        let in_row = |row, error| Error { place: Some(SharedMessage(Arc::new(Place::InRow { row }))), ..error };
        lines.map(|(i, line)| day(line).map_err(|error| in_row(i + 1, error))).collect()
    }

    fn write(&self, language: Language) -> String {
        self.iter().map(|(date, value)| format!("{}; {}\n", date.write(language), value.write(language))).collect()
    }
}

/// An enum as the options of a choice.
pub trait Choice: Copy + PartialEq + 'static {
    /// Each one's name in a link, and its label.
    const OPTIONS: &[(&str, Text)];
    const VALUES: &[Self];

    fn option(self) -> (&'static str, Text) {
        let place = Self::VALUES.iter().position(|value| *value == self);
        place.map_or(("", Text::NONE), |place| Self::OPTIONS[place])
    }
}

fn place_of(options: &[(&str, Text)], text: &str) -> Result<usize> {
    options.iter().position(|(name, _)| *name == text).ok_or_else(|| {
        let allowed = options.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
        ErrorKind::UnknownValue { text: excerpt(text), allowed }.at("")
    })
}

impl<T: Choice> Value for T {
    const CONTROL: Control = Control::Select(T::OPTIONS);

    fn parse(text: &str, _: Unit) -> Result<Self> {
        place_of(T::OPTIONS, text).map(|place| T::VALUES[place])
    }

    fn write(&self, _: Language) -> String {
        self.option().0.into()
    }
}
