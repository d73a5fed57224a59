//! The user's say in a file that can be read in two ways.

use super::Choice;
use crate::{
    engine::Error,
    import::{dates::DateOrder, number::DecimalMark, options::ImportOptions},
    ui::wording::Text,
};

impl ImportOptions {
    /// Each way to settle an ambiguous date or number, with its label. Any other error has none.
    pub(in crate::ui) fn answers_to(&self, error: &Error) -> Vec<(Text, Self)> {
        let by_order = |order: &DateOrder| (order.option().1, Self { date_order: Some(*order), ..self.clone() });
        let by_mark = |mark: &DecimalMark| (mark.option().1, Self { decimal_mark: Some(*mark), ..self.clone() });
        match error.code() {
            "ambiguous-date" => DateOrder::VALUES.iter().map(by_order).collect(),
            "ambiguous-number" => DecimalMark::VALUES.iter().map(by_mark).collect(),
            _ => Vec::new(),
        }
    }
}
