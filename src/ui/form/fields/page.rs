//! What is on show, the comparison and the index: in a link, but no part of one bond's calculation.

use super::bond::column;
use crate::{
    engine::{BaseRule, Date, IndexMethod, Liquidity},
    import::{dates::DateOrder, number::DecimalMark},
    ui::{
        form::{Field, Reader, Scope, Spec, Tab, Table, Unit, Value, Writer, field::fields},
        wording::{Text, t},
    },
};

/// The names of the screens that other screens lead to. `views/screens.rs` lists them all.
pub mod screen {
    pub const CALCULATOR: &str = "calculator";
    pub const SCREENER: &str = "screener";
    pub const HOLDINGS: &str = "saved";
    pub const INDEX: &str = "index";
}

impl Writer<'_> {
    pub fn show_screen(&mut self, name: &str) {
        self.form.set_text(&SCREEN, name);
    }
}

/// A field of what is on show.
pub(super) const fn shown<T: Value>(key: &'static str, label: Text) -> Field<T> {
    Field::new(key, label).scope(Scope::Page)
}

fn is_by_liquidity(read: &Reader) -> bool {
    read.peek(&BASE) == Some(BaseRule::Liquidity)
}

fn is_by_list(read: &Reader) -> bool {
    read.peek(&BASE) == Some(BaseRule::Benchmark)
}

fields!(
    /// The name of the screen on show. A blank or unknown one stands for the calculator.
    pub static SCREEN: Field<String> = shown("view", Text::NONE);
    pub static TAB: Field<Tab> = shown("tab", Text::NONE);
    pub static OPEN_EDITOR: Field<bool> = shown("open.bond", t::EDIT_BOND);
    pub static OPEN_SCHEDULE: Field<bool> = shown("open.schedule", t::SECTION_SCHEDULE);
    pub static OPEN_TERMS: Field<bool> = shown("open.terms", t::SECTION_TERMS);
    pub static OPEN_PASTE: Field<bool> = shown("open.files", t::SECTION_FILES);
    pub static OPEN_EXAMPLES: Field<bool> = shown("open.examples", t::SECTION_EXAMPLES);
    pub static OPEN_MORE: Field<bool> = shown("open.quotes", t::SECTION_QUOTES);
    pub static OPEN_CURVE: Field<bool> = shown("open.curve", t::SECTION_CURVE);
    pub static OPEN_KEY_RATE: Field<bool> = shown("open.keyRate", t::SECTION_KEY_RATE);
    pub static OPEN_SCALE: Field<bool> = shown("open.scale", t::SECTION_SCALE);
    pub static OPEN_RELIEFS: Field<bool> = shown("open.reliefs", t::SECTION_RELIEFS);
    pub static OPEN_UPDATE: Field<bool> = shown("open.update", t::SECTION_UPDATE);
    pub static OPEN_EXPLAIN: Field<bool> = shown("open.explain", t::PANEL_EXPLAIN);
    pub static OPEN_DEAL: Field<bool> = shown("open.deal", t::PANEL_DEAL);
    pub static OPEN_EXPORT: Field<bool> = shown("open.export", t::PANEL_EXPORT);
    pub static ALL_PAYMENTS: Field<bool> = shown("open.payments", Text::NONE);
    /// A measure's name, after a minus if the largest comes first.
    pub static SORT: Field<String> = shown("compare.sort", Text::NONE);

    pub static METHOD: Field<IndexMethod> = shown("index.method", t::FIELD_INDEX_METHOD);
    pub static BASE: Field<BaseRule> = shown("index.base", t::FIELD_INDEX_BASE).hint(t::INDEX_BASE_ALL);
    pub static LIQUIDITY: Field<Liquidity> = shown("index.liquidity", t::FIELD_INDEX_LIQUIDITY).when(is_by_liquidity);
    pub static LEAST_LIQUIDITY: Field<f64> =
        shown("index.threshold", t::FIELD_INDEX_THRESHOLD).hint(Text::same("1")).when(is_by_liquidity);
    pub static BENCHMARKS: Field<String> =
        shown("index.benchmarks", t::FIELD_INDEX_BENCHMARKS).lines(t::HELP_INDEX_BENCHMARKS).when(is_by_list);
    pub static ROWS: Field<String> = shown("index.text", t::FIELD_INDEX_TEXT).lines(t::HELP_INDEX_TEXT);
    /// The id under which the browser keeps the index's files.
    pub static FILES: Field<String> = shown("index.files", Text::NONE);
    pub static DATE_ORDER: Field<DateOrder> = shown("index.dateOrder", Text::NONE);
    pub static DECIMAL_MARK: Field<DecimalMark> = shown("index.decimalMark", Text::NONE);
    pub static UPDATE_DATE: Field<Date> = shown("index.date", t::FIELD_INDEX_DATE);
    pub static UPDATE_BOND: Field<String> = shown("index.bond", t::FIELD_INDEX_BOND);
    pub static UPDATE_PRICE: Field<f64> = shown("index.price", t::FIELD_INDEX_PRICE).unit(Unit::Of(t::UNIT_PER_BOND));
);

/// Each row is one calculation, as a link.
pub static COMPARED: Table =
    Table { key: "compare", label: Text::NONE, columns: &[], scope: Scope::Page, applies: |_| true };
pub static SWINGS: Table = Table {
    key: "index.swings",
    label: t::FIELD_INDEX_SWINGS,
    columns: &[&column::DATE.spec, &column::BOND.spec],
    scope: Scope::Page,
    applies: is_by_list,
};
