//! A table of daily rows for an index.

use std::collections::BTreeMap;

use super::words::Roles;
use crate::{
    engine::{
        IndexBond, IndexRow, Result,
        base::{ErrorKind, excerpt},
    },
    import::{
        found::Imported,
        grid::{Record, Table},
        letters::{fold, says},
        messages::ImportErrorKind,
        pace::Pace,
    },
};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Maturity,
    Floating,
    BuyBack,
    OfferYield,
    OfferDuration,
    SimpleYield,
    Yield,
    Duration,
    Date,
    PricePercent,
    Price,
    Accrued,
    Payment,
    Trades,
    Outstanding,
    Volume,
    Face,
    Bond,
}

/// The patterns of each role's title. The first that fits wins, so the narrower come first.
const RULES: [(Role, &str); 18] = [
    (Role::OfferYield, "offeryield|offer+yield|доходн+оферт"),
    (Role::OfferDuration, "offerduration|offer+duration|дюрац+оферт"),
    (Role::SimpleYield, "simple|nominal+yield|прост+доходн|номинальн+доходн"),
    (Role::Yield, "yield|ytm.|доходн"),
    (Role::Duration, "duration|дюрац"),
    (Role::Maturity, "maturity|погашение.|дата+погаш"),
    (Role::Floating, "float|плавающ|флоатер"),
    (Role::BuyBack, "buyback|buy+back|выкуп"),
    (Role::Date, "date.|day.|дата|день"),
    (Role::PricePercent, "cleanprice|price+%|цена+%"),
    (Role::Price, "price|цена"),
    (Role::Accrued, "accrued|нкд"),
    (Role::Payment, "payment|coupon|выплат|купон"),
    (Role::Trades, "trades|сделок|сделки"),
    (Role::Outstanding, "outstanding|quantity|обращени|объем+выпуск|количеств|штук"),
    (Role::Volume, "volume|turnover|оборот|объем"),
    (Role::Face, "face|номинал"),
    (Role::Bond, "bond|secid|ticker|isin|облигац|бумага|выпуск|тикер|код."),
];

/// Whether the titles name a bond, a date and a market price.
pub fn is_header(header: &[String]) -> bool {
    let roles = Roles::new(header, &RULES);
    let is_market_price = |place: usize| !says(&header[place], "оферт|put.|offer|колл|call.|погаш|redemp");
    let has_price = roles.all(Role::Price).chain(roles.all(Role::PricePercent)).any(is_market_price);
    has_price && roles.first(Role::Bond).and(roles.first(Role::Date)).is_some()
}

fn flag(record: &Record, column: Option<usize>) -> Result<Option<bool>> {
    let read = |text: &str| match &*fold(text) {
        "1" | "да" | "yes" | "true" | "истина" | "+" => Ok(true),
        "0" | "нет" | "no" | "false" | "ложь" => Ok(false),
        _ => Err(record.with_cell_location(
            column,
            ErrorKind::UnknownValue { text: excerpt(text), allowed: "1, 0".into() }.at(""),
        )),
    };
    record.text(column).map(read).transpose()
}

pub async fn read(table: &Table, found: &mut Imported, pace: &Pace) -> Result<()> {
    let roles = Roles::new(&table.header, &RULES);
    let mut places = [None; RULES.len()];
    for (role, _) in RULES {
        places[role as usize] = roles.first(role);
    }
    let column = |role: Role| places[role as usize];
    let mut bonds: BTreeMap<&str, IndexBond> = BTreeMap::new();
    let mut lines = BTreeMap::new();
    for (i, record) in table.records().enumerate() {
        let number = |role| record.number(column(role));
        let date = record.required_date(column(Role::Date))?;
        let name =
            record.text(column(Role::Bond)).ok_or_else(|| record.with_location(ImportErrorKind::NoBondName.at("")))?;
        if let Some(first) = lines.insert((date, name), record.row.line()) {
            return Err(
                ErrorKind::DuplicateRows { bond: excerpt(name), date, first, second: record.row.line() }.at("file")
            );
        }
        let percent = record.positive(column(Role::PricePercent))?;
        let face = number(Role::Face)?;
        let in_money = percent.zip(face).map(|(percent, face)| percent * face / 100.0).filter(|price| *price > 0.0);
        found.index_rows.push(IndexRow {
            price: record.positive(column(Role::Price))?.or(in_money),
            clean_price: if in_money.is_none() { percent } else { None },
            face,
            accrued: number(Role::Accrued)?,
            payment: number(Role::Payment)?,
            outstanding: number(Role::Outstanding)?,
            r#yield: number(Role::Yield)?,
            simple_yield: number(Role::SimpleYield)?,
            duration_days: number(Role::Duration)?,
            offer_yield: number(Role::OfferYield)?,
            offer_duration_days: number(Role::OfferDuration)?,
            volume: number(Role::Volume)?,
            trades: number(Role::Trades)?,
            ..IndexRow::new(date, name)
        });
        let bond = bonds.entry(name).or_insert_with(|| IndexBond { bond: name.into(), ..IndexBond::default() });
        bond.maturity = record.date(column(Role::Maturity))?.or(bond.maturity);
        bond.floating = flag(&record, column(Role::Floating))?.or(bond.floating);
        bond.buy_back = flag(&record, column(Role::BuyBack))?.or(bond.buy_back);
        pace.at_row(i).await;
    }
    found.index_bonds.extend(bonds.into_values());
    Ok(())
}
