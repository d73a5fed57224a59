//! The notes on a bond's data, which stay with the bond in its link until the user dismisses them.

use super::{
    Form, Reader, Rows,
    fields::bond::{REMARKS, WARNINGS},
};
use crate::{
    engine::{
        Note,
        base::{
            message::{Arg, Message},
            money::digits,
        },
    },
    import::{
        messages::ImportNoteKind,
        number::{self, DecimalMark},
    },
    text::{FILES, Language},
};

const MOST_SHOWN: usize = 20;

/// The result says these itself, for as long as they hold.
const SAID_BY_RESULT: [&str; 6] = [
    "schedule-inferred",
    "yield-differs",
    "yield-unconfirmed",
    "formula-inferred",
    "formula-unknown",
    "structured-note",
];

/// A note as it is stored: its code, then its arguments.
fn cells_of(note: &Note) -> Vec<String> {
    let args = note.kind.args().into_iter().map(|(_, arg)| Language::En.arg(arg));
    [note.code().to_owned()].into_iter().chain(args).collect()
}

/// The warnings, or else the plain notes, as they are stored.
pub fn rows_of(notes: &[Note], is_warning: bool) -> Rows {
    let is_stored = |note: &&Note| note.warning == is_warning && !SAID_BY_RESULT.contains(&note.code());
    notes.iter().filter(is_stored).map(cells_of).collect()
}

pub fn keep(form: &mut Form, notes: &[Note]) {
    form.edit_rows(&WARNINGS, |rows| *rows = rows_of(notes, true));
    form.edit_rows(&REMARKS, |rows| *rows = rows_of(notes, false));
}

/// A snapshot's date stays for as long as its data does.
fn is_lasting(cells: &[String]) -> bool {
    cells.first().is_some_and(|code| code == "from-snapshot")
}

pub fn can_dismiss(read: &Reader) -> bool {
    [&WARNINGS, &REMARKS].into_iter().flat_map(|table| read.cells(table)).any(|cells| !is_lasting(cells))
}

pub fn dismiss(form: &mut Form) {
    for table in [&WARNINGS, &REMARKS] {
        form.edit_rows(table, |rows| rows.retain(|cells| is_lasting(cells)));
    }
}

/// An argument that was written down, as a date or a number if it is exactly one.
fn restored(text: &str) -> Arg<'_> {
    let number = || number::parse(text, Some(DecimalMark::Point)).ok().filter(|number| digits(*number) == text);
    text.parse().map(Arg::Date).ok().or_else(|| number().map(Arg::Number)).unwrap_or(Arg::Text(text))
}

/// Stored notes, in words.
pub fn worded(rows: &[Vec<String>], language: Language) -> Vec<String> {
    let word = |cells: &Vec<String>| {
        let (code, args) = cells.split_first()?;
        let (_, names) = ImportNoteKind::SIGNATURES.iter().find(|(known, _)| known == code)?;
        language.word(
            &FILES,
            code,
            &names.iter().copied().zip(args.iter().map(|arg| restored(arg))).collect::<Vec<_>>(),
        )
    };
    rows.iter().take(MOST_SHOWN).filter_map(word).collect()
}
