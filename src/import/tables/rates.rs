//! The Bank of Russia's tables of RUONIA, its index and the key rate.

use super::words::{MONEY, Roles, Word, Words, says};
use crate::{
    engine::{
        Date, DatedRate, DatedValue, Result,
        base::{Cause, limits},
    },
    import::{
        dates,
        found::Imported,
        grid::{Record, Table},
        letters::fold,
        messages::Finding,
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
    header.iter().find(|title| says(title, DATE))?;
    let roles = Roles::new(header, &VALUES);
    let named = VALUES.iter().find_map(|(kind, _)| Some((*kind, roles.first(*kind)?)));
    let ruonia = header.iter().position(|title| title == "ruonia").map(|place| (RateKind::Ruonia, place));
    // The key rate's table is headed just «Дата» and «Ставка», with nothing that a schedule would have.
    let words: Vec<_> = header.iter().map(|title| Words::of(title)).collect();
    let is_key_rate = says(&fold(name), KEY_RATE);
    let mut figures = (0..header.len())
        .filter(|place| words[*place].has_any(&MONEY) || !is_key_rate && words[*place].has_any(&OF_SCHEDULE));
    let bare =
        figures.next().filter(|place| figures.next().is_none() && (is_key_rate || words[*place].has(Word::Rate)));
    let kind = if says(&fold(name), "ruonia") { RateKind::Ruonia } else { RateKind::KeyRate };
    let is_schedule = header.iter().any(|title| says(title, "купон|coupon|погаш|redemp"))
        || !is_key_rate && Words::of(name).has(Word::Coupon);
    named.or(ruonia).or(bare.map(|place| (kind, place))).filter(|_| !is_schedule)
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
        let number = record.table.parse_number(text).ok().filter(|_| text.contains('e'))?;
        Date::new((number.fract() * 1e4).round() as i32, number as u32, 1)
    };
    let first = as_number().or_else(|| by_day_one(format!("01.{text}"))).or_else(|| by_day_one(format!("{text}-01")));
    first.map(Date::month_end)
}

pub fn read(table: &Table, kind: RateKind, found: &mut Imported) -> Result<()> {
    limits::at_most(table.rows.len(), limits::ROWS, "file")?;
    let date_column = table.header.iter().position(|title| says(title, DATE) && !says(title, "публикац|publi|update"));
    let value_column = find(&table.header, &table.name).map(|(_, place)| place);
    let (mut days, mut is_monthly) = (Vec::new(), false);
    for record in table.records() {
        let month = month_end(&record, date_column);
        let date = month
            .or(date_column.and_then(|column| record.period_start(column)))
            .map_or_else(|| record.required_date(date_column), Ok)?;
        days.extend(record.number(value_column)?.map(|value| (date, value, record)));
        is_monthly |= month.is_some();
    }
    days.sort_by_key(|day| day.0);
    if let Some([_, second]) = days.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
        return Err(second.2.blame_cell(value_column, Cause::RateTwice { date: second.0 }.at("")));
    }
    days.dedup_by_key(|day| day.0);
    found.warnings.extend(is_monthly.then(|| Finding::RatesMonthly.warning()));
    let (rates, market) = (days.iter().map(|day| DatedRate::new(day.0, day.1)), &mut found.market);
    match kind {
        RateKind::Ruonia => market.ruonia.extend(rates),
        RateKind::KeyRate => market.key_rate.extend(rates),
        RateKind::RuoniaIndex => market.ruonia_index.extend(days.iter().map(|day| DatedValue::new(day.0, day.1))),
    }
    Ok(())
}
