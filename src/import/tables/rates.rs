//! The Bank of Russia's tables of RUONIA, its index and the key rate.

use super::words::{MONEY, Roles, Word, Words};
use crate::{
    engine::{
        Date, DatedRate, DatedValue, Result,
        base::{ErrorKind, Ordered, limits},
    },
    import::{
        dates,
        found::Imported,
        grid::{Record, Table},
        letters::{fold, says},
        messages::ImportNoteKind,
    },
};

#[derive(Clone, Copy, PartialEq)]
pub enum RateKind {
    Ruonia,
    RuoniaIndex,
    KeyRate,
}

const DATE: &str = "dt.|d0.|дата|date.|месяц.|month.|период.|действует";
const KEY_RATE: &str = "ключев|key+rate|keyrate";
const OF_SCHEDULE: [Word; 3] = [Word::Start, Word::Record, Word::Outstanding];
const VALUES: [(RateKind, &str); 3] = [
    (RateKind::RuoniaIndex, "индекс|index.|ruoniaindex"),
    (RateKind::Ruonia, "ruo.|ставка+ruonia|rate+ruonia|ruonia+%"),
    (RateKind::KeyRate, KEY_RATE),
];

/// The kind of table and its column of values. `name` is the title above it.
fn find(header: &[String], name: &str) -> Option<(RateKind, usize)> {
    let has_dates = header.iter().any(|title| says(title, DATE));
    let is_named_key_rate = says(&fold(name), KEY_RATE);
    let is_schedule = header.iter().any(|title| says(title, "купон|coupon|погаш|redemp"))
        || !is_named_key_rate && Words::of(name).has(Word::Coupon);
    if !has_dates || is_schedule {
        return None;
    }

    let roles = Roles::new(header, &VALUES);
    if let Some(titled) = VALUES.iter().find_map(|(kind, _)| Some((*kind, roles.first(*kind)?))) {
        return Some(titled);
    }
    if let Some(place) = header.iter().position(|title| title == "ruonia") {
        return Some((RateKind::Ruonia, place));
    }

    // The key rate's table is headed just «Дата» and «Ставка», with nothing that a schedule would have.
    let words: Vec<_> = header.iter().map(|title| Words::of(title)).collect();
    let holds_figures =
        |place: &usize| words[*place].has_any(&MONEY) || !is_named_key_rate && words[*place].has_any(&OF_SCHEDULE);
    let [place] = (0..header.len()).filter(holds_figures).collect::<Vec<_>>()[..] else { return None };
    let kind = if says(&fold(name), "ruonia") { RateKind::Ruonia } else { RateKind::KeyRate };
    (is_named_key_rate || words[place].has(Word::Rate)).then_some((kind, place))
}

impl RateKind {
    pub fn of(header: &[String], name: &str) -> Option<Self> {
        find(header, name).map(|(kind, _)| kind)
    }
}

/// The last day of a month written as `06.2026`, `2026-06` or `июнь 2026`.
fn month_end(record: &Record, column: Option<usize>) -> Option<Date> {
    let text = record.text(column).filter(|text| dates::read(text).is_none())?;
    let by_day_one = |text: String| dates::parse(&text, None).ok();
    // A workbook may keep 10.2020 as the number 10.202.
    let as_number = || {
        if !text.contains('e') {
            return None;
        }
        let number = record.table.parse_number(text).ok()?;
        Date::new((number.fract() * 1e4).round() as i32, number as u32, 1)
    };
    let first = as_number().or_else(|| by_day_one(format!("01.{text}"))).or_else(|| by_day_one(format!("{text}-01")));
    first.map(Date::month_end)
}

/// One row of a table of rates.
struct RateRow<'a> {
    date: Date,
    value: f64,
    record: Record<'a>,
}

/// Adds the table's rates to the market. Two different rates for one date are refused.
pub fn read(table: &Table, kind: RateKind, found: &mut Imported) -> Result<()> {
    limits::at_most(table.rows.len(), limits::ROWS, "file")?;
    let date_column = table.header.iter().position(|title| says(title, DATE) && !says(title, "публикац|publi|update"));
    let value_column = find(&table.header, &table.name).map(|(_, place)| place);

    let mut rows = Vec::new();
    let mut is_monthly = false;
    for record in table.records() {
        let month = month_end(&record, date_column);
        is_monthly |= month.is_some();
        let date = match month.or(record.period_start(date_column)) {
            Some(date) => date,
            None => record.required_date(date_column)?,
        };
        if let Some(value) = record.number(value_column)? {
            rows.push(RateRow { date, value, record });
        }
    }
    rows.order_by_key(|row| row.date);
    let disagree = |pair: &&[RateRow]| pair[0].date == pair[1].date && pair[0].value != pair[1].value;
    if let Some([_, second]) = rows.windows(2).find(disagree) {
        return Err(second.record.with_cell_location(value_column, ErrorKind::RateTwice { date: second.date }.at("")));
    }
    rows.dedup_by_key(|row| row.date);

    if is_monthly {
        found.warnings.push(ImportNoteKind::RatesMonthly.warning());
    }
    let market = &mut found.market;
    let rates = rows.iter().map(|row| DatedRate::new(row.date, row.value));
    match kind {
        RateKind::Ruonia => market.ruonia.extend(rates),
        RateKind::KeyRate => market.key_rate.extend(rates),
        RateKind::RuoniaIndex => {
            market.ruonia_index.extend(rows.iter().map(|row| DatedValue::new(row.date, row.value)))
        }
    }
    Ok(())
}
