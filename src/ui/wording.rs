//! Texts whose arguments are text: the page's own, and the notes that a link keeps.

#[cfg(feature = "tools")]
use crate::engine::base::{Note, Remark, message::Message};
use crate::{
    engine::base::{message::Arg, money::digits},
    import::number::{self, DecimalMark},
    text::{self, Language},
};

/// An argument that was written down, as a date or a number if it is exactly one.
fn restored(text: &str) -> Arg<'_> {
    let number = || number::parse(text, Some(DecimalMark::Point)).ok().filter(|number| digits(*number) == text);
    text.parse().map(Arg::Date).ok().or_else(|| number().map(Arg::Number)).unwrap_or(Arg::Text(text))
}

/// `{0}` is an argument written in the language's way, and `{0q}` is an argument as it is.
pub fn fill(language: Language, template: &str, args: &[String]) -> String {
    text::fill(template, |slot| {
        let arg = slot.trim_end_matches('q').parse().ok().and_then(|i: usize| args.get(i)).map_or("", String::as_str);
        if slot.ends_with('q') { arg.into() } else { language.arg(restored(arg)) }
    })
}

/// A note as a link keeps it: its code, then its arguments.
#[cfg(feature = "tools")]
pub fn cells(note: &Note) -> Vec<String> {
    let args = note.remark.args().into_iter().map(|(_, arg)| Language::En.arg(arg));
    [note.code().to_owned()].into_iter().chain(args).collect()
}

/// The note that [`cells`] wrote, in words.
#[cfg(feature = "tools")]
pub fn note_from(cells: &[String], language: Language) -> Option<String> {
    let (code, args) = cells.split_first()?;
    let (_, names) = Remark::SIGNATURES.iter().find(|(known, _)| known == code)?;
    language.word(code, &names.iter().copied().zip(args.iter().map(|arg| restored(arg))).collect::<Vec<_>>())
}
