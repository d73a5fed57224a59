//! What is on show, the comparison and the index: in a link, but no part of one bond's calculation.

use super::bond::column;
use crate::{
    engine::{BaseRule, Date, IndexMethod, Liquidity},
    import::{dates::DateOrder, number::DecimalMark},
    ui::{
        form::{Field, Reader, Scope, Screen, Spec, Tab, Table, Unit, Value, field::fields},
        wording::{Text, t},
    },
};

const fn shown<T: Value>(key: &'static str, label: Text) -> Field<T> {
    Field::new(key, label).scope(Scope::Page)
}

fn is_by_liquidity(read: &Reader) -> bool {
    read.peek(&BASE) == Some(BaseRule::Liquidity)
}

fn is_by_list(read: &Reader) -> bool {
    read.peek(&BASE) == Some(BaseRule::Benchmark)
}

fields! {
    SCREEN: Screen = shown("view", Text::NONE);
    TAB: Tab = shown("tab", Text::NONE);
    OPEN_EDITOR: bool = shown("open.bond", t::EDIT_BOND);
    OPEN_SCHEDULE: bool = shown("open.schedule", t::SECTION_SCHEDULE);
    OPEN_TERMS: bool = shown("open.terms", t::SECTION_TERMS);
    OPEN_PASTE: bool = shown("open.files", t::SECTION_FILES);
    OPEN_EXAMPLES: bool = shown("open.examples", t::SECTION_EXAMPLES);
    OPEN_MORE: bool = shown("open.quotes", t::SECTION_QUOTES);
    OPEN_CURVE: bool = shown("open.curve", t::SECTION_CURVE);
    OPEN_KEY_RATE: bool = shown("open.keyRate", t::SECTION_KEY_RATE);
    OPEN_SCALE: bool = shown("open.scale", t::SECTION_SCALE);
    OPEN_RELIEFS: bool = shown("open.reliefs", t::SECTION_RELIEFS);
    OPEN_UPDATE: bool = shown("open.update", t::SECTION_UPDATE);
    ALL_PAYMENTS: bool = shown("open.payments", Text::NONE);
    /// A measure's name, after a minus if the largest comes first.
    SORT: String = shown("compare.sort", Text::NONE);

    METHOD: IndexMethod = shown("index.method", t::FIELD_INDEX_METHOD);
    BASE: BaseRule = shown("index.base", t::FIELD_INDEX_BASE).hint(t::INDEX_BASE_ALL);
    LIQUIDITY: Liquidity = shown("index.liquidity", t::FIELD_INDEX_LIQUIDITY).when(is_by_liquidity);
    LEAST_LIQUIDITY: f64 = shown("index.threshold", t::FIELD_INDEX_THRESHOLD).hint(Text::same("1")).when(is_by_liquidity);
    BENCHMARKS: String = shown("index.benchmarks", t::FIELD_INDEX_BENCHMARKS).lines(t::HELP_INDEX_BENCHMARKS).when(is_by_list);
    ROWS: String = shown("index.text", t::FIELD_INDEX_TEXT).lines(t::HELP_INDEX_TEXT);
    /// The id under which the browser keeps the index's files.
    FILES: String = shown("index.files", Text::NONE);
    DATE_ORDER: DateOrder = shown("index.dateOrder", Text::NONE);
    DECIMAL_MARK: DecimalMark = shown("index.decimalMark", Text::NONE);
    UPDATE_DATE: Date = shown("index.date", t::FIELD_INDEX_DATE);
    UPDATE_BOND: String = shown("index.bond", t::FIELD_INDEX_BOND);
    UPDATE_PRICE: f64 = shown("index.price", t::FIELD_INDEX_PRICE).unit(Unit::Of(t::UNIT_PER_BOND));
}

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
