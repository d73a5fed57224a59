//! The page's texts, and numbers and formulas as it shows them.

pub mod format;
pub mod formula;

use crate::{
    engine::base::{catalogue, message::Arg},
    text::Language,
};

/// One text of `src/ui/locales/`, in both languages.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Text {
    ru: &'static str,
    en: &'static str,
}

/// A constant for each key of the catalogues, written by `build.rs`.
pub mod t {
    use super::Text;

    include!(concat!(env!("OUT_DIR"), "/texts.rs"));
}

impl Text {
    pub const NONE: Self = Self::same("");

    /// A sign or a code, which needs no translation.
    pub const fn same(text: &'static str) -> Self {
        Self { ru: text, en: text }
    }

    pub fn get(self, language: Language) -> &'static str {
        match language {
            Language::Ru => self.ru,
            Language::En => self.en,
        }
    }

    /// The text with `{0}`, `{1}` and so on replaced by the arguments.
    pub fn fill(self, language: Language, args: &[Arg]) -> String {
        let arg = |slot: &str| args.get(slot.parse::<usize>().ok()?).map(|arg| language.arg(*arg));
        catalogue::fill(self.get(language), |slot| arg(slot).unwrap_or_default())
    }
}
