//! The terms that stand above, beside or below a schedule's table, each as a label and a value.

use std::ops::Range;

use serde_json::{Map, Value};

use super::words::unguarded;
use crate::{
    engine::{
        Bond, Date, Result,
        base::{limits, money::ROUBLE},
    },
    import::{
        grid::{Content, Row, Table, currency},
        json::{from_json, from_json_with_nulls},
        letters::{fold, says},
        securities::isin_in,
    },
};

/// The terms that the product's own export writes: the bond's field, then its English and Russian label.
pub const TERMS: [[&str; 3]; 7] = [
    ["name", "Name", "Название"],
    ["isin", "ISIN", "ISIN"],
    ["face", "Face", "Номинал"],
    ["currency", "Currency", "Валюта"],
    ["dayCount", "Day count", "Базис"],
    ["accrual", "Accrual rule", "Правило НКД"],
    ["frequency", "Coupons a year", "Купонов в год"],
];
/// The row that holds all other fields of the bond as JSON.
pub const OTHER_TERMS: [&str; 2] = ["Other terms", "Прочие условия"];

/// Other people's labels, for a field or for the maturity.
const OTHER_LABELS: [(&str, &str); 9] = [
    ("face", "face value"),
    ("face", "par value"),
    ("face", "nominal"),
    ("face", "номинальная стоимость"),
    ("face", "номинал облигации"),
    ("currency", "валюта номинала"),
    (MATURITY, "дата погашения"),
    (MATURITY, "maturity"),
    (MATURITY, "maturity date"),
];
const MATURITY: &str = "maturity";
const REST: &str = "rest";

/// The field that a label names. A unit may follow a comma.
fn field(label: &str) -> Option<&'static str> {
    if label.len() >= 80 {
        return None;
    }
    let label = fold(label.split([':', ',', '(']).next()?);
    let exported = TERMS.iter().flat_map(|[field, english, russian]| [(*field, *english), (*field, *russian)]);
    let mut labels = exported.chain(OTHER_TERMS.map(|label| (REST, label))).chain(OTHER_LABELS);
    labels.find(|(_, known)| known.len() == label.len() && fold(known) == label).map(|(field, _)| field)
}

/// Whether a cell could be a term's label rather than a title. The maturity is known by its date.
pub fn is_label(text: &str) -> bool {
    field(text).is_some_and(|field| field != MATURITY) || says(&fold(text), "эмитент|issuer|тикер|ticker")
}

/// The engine's name for a day count as people write it: «365», «Факт/365», "Actual/365F", «30Е/360».
fn day_count_name(text: &str) -> String {
    let compact: String = fold(text).replace('е', "e").split_whitespace().collect();
    let (days, year) = compact.split_once('/').unwrap_or(("act", &compact));
    let counts_calendar_days = ["act", "факт", "365"].iter().any(|stem| days.starts_with(stem));
    let year_days = year.trim_end_matches(|letter: char| !letter.is_ascii_digit());
    if counts_calendar_days && matches!(year_days, "365" | "364") { format!("act/{year_days}") } else { compact }
}

/// The terms that stand around a table.
#[derive(Clone, Default)]
pub struct Stated {
    /// This bond has no face and no payments.
    pub bond: Bond,
    pub face: Option<f64>,
    pub maturity: Option<Date>,
}

impl Stated {
    /// The product's own export always names the accrual rule. It lists every repayment that there is, and needs no
    /// checks.
    pub fn is_export(&self) -> bool {
        self.bond.accrual.is_some()
    }
}

struct Reader<'a> {
    table: &'a Table,
    fields: Map<String, Value>,
    stated: Stated,
}

impl Reader<'_> {
    /// Keeps the value that stands by a field's label.
    fn take(&mut self, field: &str, label: &str, value: &str) -> Result<()> {
        let value: Value = match field {
            REST => {
                self.fields.extend(from_json::<Value>(value)?.as_object().cloned().unwrap_or_default());
                return Ok(());
            }
            MATURITY => {
                let is_date = Content::of(value) == Content::Date;
                self.stated.maturity = if is_date { self.table.parse_date(value).ok() } else { None };
                return Ok(());
            }
            "face" | "frequency" if !value.contains(|c: char| c.is_ascii_digit()) => return Ok(()),
            "face" => {
                let face = limits::within(self.table.parse_number(value)?, limits::FACE, "")?;
                let code = currency::mentioned(value).or(currency::mentioned(label)).filter(|code| *code != ROUBLE);
                self.fields.extend(code.map(|code| ("currency".into(), code.into())));
                self.stated.face = Some(face);
                return Ok(());
            }
            "frequency" => self.table.parse_number(value)?.into(),
            "currency" if value.len() == 3 && value.is_ascii() && !value.eq_ignore_ascii_case("RUR") => {
                value.to_ascii_uppercase().into()
            }
            "currency" => currency::mentioned(value).into(),
            "dayCount" => day_count_name(value).into(),
            "accrual" => fold(value).into(),
            _ => unguarded(value).into(),
        };
        self.fields.insert(field.into(), value);
        Ok(())
    }

    /// Reads the labels and values of a row, outside the columns that the table has `taken`.
    fn read_row(&mut self, row: Row, taken: Range<usize>) -> Result<()> {
        let free = (0..row.width()).filter(|column| !taken.contains(column) && !row.cell(*column).is_empty());
        let mut cells: Vec<_> = free.map(|column| (column, row.cell(column))).collect();
        cells.dedup_by_key(|cell| cell.1);
        // More than a label, a value and a unit beside a table is another table.
        if !taken.is_empty() && cells.len() > 3 {
            return Ok(());
        }
        let mut cells = cells.into_iter();
        while let Some((column, label)) = cells.next() {
            let Some(field) = field(label) else { continue };
            let in_cell =
                label.split_once(':').map(|(_, value)| (column, value.trim())).filter(|(_, value)| !value.is_empty());
            let Some((column, value)) = in_cell.or_else(|| cells.next()) else { break };
            self.take(field, label, value).map_err(|error| row.with_location(Some(column), error))?;
        }
        Ok(())
    }
}

/// Reads the sheet's rows `around` the table, whose header is in the rows `heading`.
pub fn read(table: &Table, heading: &Range<usize>, around: &Range<usize>) -> Result<Stated> {
    let mut reader = Reader { table, fields: Map::new(), stated: Stated::default() };
    reader.fields.extend(isin_in(&table.name).map(|isin| ("isin".into(), isin.into())));
    for index in around.clone() {
        let is_table_row = heading.contains(&index) || table.rows.binary_search(&(index as u32)).is_ok();
        reader.read_row(
            table.sheet.row(index),
            if is_table_row { table.left..table.left + table.header.len() } else { 0..0 },
        )?;
    }
    reader.fields.insert("face".into(), 0.into());
    Ok(Stated { bond: from_json_with_nulls(&Value::from(reader.fields).to_string())?, ..reader.stated })
}
