//! The Bank of Russia's tables of RUONIA, its index and the key rate.

use super::{
    headers::{Roles, says},
    table::Table,
};
use crate::engine::{
    DatedRate, DatedValue, Market, Result,
    base::{Cause, limits},
};

#[derive(Clone, Copy, PartialEq)]
pub enum RateKind {
    Ruonia,
    RuoniaIndex,
    KeyRate,
}

const DATE: &str = "dt.|дата|date.";
const VALUES: [(RateKind, &str); 3] = [
    (RateKind::RuoniaIndex, "индекс|index."),
    (RateKind::Ruonia, "ruo.|ставка+ruonia|rate+ruonia|ruonia+%"),
    (RateKind::KeyRate, "ключев|key+rate|keyrate"),
];

/// The kind of table and its column of values.
fn find(header: &[String]) -> Option<(RateKind, usize)> {
    header.iter().find(|title| says(title, DATE))?;
    let roles = Roles::new(header, &VALUES);
    let named = VALUES.iter().find_map(|(kind, _)| Some((*kind, roles.first(*kind)?)));
    let titled =
        |names: &[&str]| header.iter().position(|title| names.contains(&title.trim_end_matches([',', ' ', '%'])));
    // The key rate's table is headed just «Дата» and «Ставка».
    let is_bare = header.iter().filter(|title| !title.is_empty()).count() == 2;
    let bare = || titled(&["ставка", "rate"]).filter(|_| is_bare).map(|place| (RateKind::KeyRate, place));
    let is_schedule = header.iter().any(|title| says(title, "купон|coupon"));
    named.or(titled(&["ruonia"]).map(|place| (RateKind::Ruonia, place))).or_else(bare).filter(|_| !is_schedule)
}

impl RateKind {
    pub fn of(header: &[String]) -> Option<Self> {
        find(header).map(|(kind, _)| kind)
    }
}

pub fn read(table: &Table, kind: RateKind, market: &mut Market) -> Result<()> {
    limits::at_most(table.rows.len(), limits::ROWS, "file")?;
    let date_column = table.header.iter().position(|title| says(title, DATE) && !says(title, "публикац|publi|update"));
    let value_column = find(&table.header).map(|(_, place)| place);
    let mut days = Vec::new();
    for record in table.records() {
        let date = record.required_date(date_column)?;
        days.extend(record.number(value_column)?.map(|value| (date, value, record)));
    }
    days.sort_by_key(|day| day.0);
    if let Some([_, second]) = days.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
        return Err(second.2.blame(Cause::RateTwice { date: second.0 }.at("")));
    }
    days.dedup_by_key(|day| day.0);
    let rates = days.iter().map(|day| DatedRate::new(day.0, day.1));
    match kind {
        RateKind::Ruonia => market.ruonia.extend(rates),
        RateKind::KeyRate => market.key_rate.extend(rates),
        RateKind::RuoniaIndex => market.ruonia_index.extend(days.iter().map(|day| DatedValue::new(day.0, day.1))),
    }
    Ok(())
}
