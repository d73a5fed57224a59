//! Errors and notes. Each is a stable code with arguments; the wording is in `crate::text`.

use super::{Date, money::digits};

/// Something that a message can mention.
pub(crate) trait Arg {
    fn text(&self) -> String;
}

impl Arg for f64 {
    fn text(&self) -> String {
        digits(*self)
    }
}

impl<T: Arg + ?Sized> Arg for &T {
    fn text(&self) -> String {
        T::text(self)
    }
}

macro_rules! shown_as_is {
    ($($kind:ty),*) => {
        $(impl Arg for $kind {
            fn text(&self) -> String {
                self.to_string()
            }
        })*
    };
}

shown_as_is!(str, String, Date, usize, i32, u64);

/// The result of anything that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an input was refused. `Display` gives the English message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) code: &'static str,
    pub(crate) field: String,
    /// The row of a file.
    pub(crate) row: Option<usize>,
    pub(crate) args: Vec<String>,
}

impl Error {
    pub(crate) fn new(code: &'static str, field: &str) -> Self {
        Self { code, field: field.to_owned(), row: None, args: Vec::new() }
    }

    /// A stable name for the cause, such as `periods-overlap`.
    pub fn code(&self) -> &str {
        self.code
    }

    /// The path of the field at fault, such as `bond.coupons[3].end`.
    pub fn field(&self) -> &str {
        &self.field
    }

    pub(crate) fn with(mut self, arg: impl Arg) -> Self {
        self.args.push(arg.text());
        self
    }

    /// Adds the user's own text, cut to a length that fits a message.
    pub(crate) fn quoting(self, text: &str) -> Self {
        self.with(text.chars().take(60).collect::<String>())
    }

    /// Puts the field inside `parent`.
    pub(crate) fn under(mut self, parent: &str) -> Self {
        self.field = if self.field.is_empty() { parent.to_owned() } else { format!("{parent}.{}", self.field) };
        self
    }

    /// Puts the field inside an item of a list.
    pub(crate) fn in_item(self, list: &str, index: usize) -> Self {
        self.under(&format!("{list}[{index}]"))
    }
}

/// An assumption that was made, a warning, or the reason why a measure is absent.
/// `Display` gives the English message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) code: &'static str,
    pub(crate) warning: bool,
    pub(crate) measures: Vec<&'static str>,
    pub(crate) args: Vec<String>,
}

impl Note {
    pub(crate) fn new(code: &'static str) -> Self {
        Self { code, warning: false, measures: Vec::new(), args: Vec::new() }
    }

    pub(crate) fn warning(code: &'static str) -> Self {
        Self { warning: true, ..Self::new(code) }
    }

    pub(crate) fn with(mut self, arg: impl Arg) -> Self {
        self.args.push(arg.text());
        self
    }

    /// A stable name, such as `coupons-forecast`.
    pub fn code(&self) -> &str {
        self.code
    }

    /// Whether an investor should read it before acting on the result.
    pub fn is_warning(&self) -> bool {
        self.warning
    }

    /// The result fields whose absence this note explains.
    pub fn measures(&self) -> impl Iterator<Item = &str> {
        self.measures.iter().copied()
    }
}

impl From<Error> for Note {
    fn from(error: Error) -> Self {
        Self { args: error.args, ..Self::warning(error.code) }
    }
}
