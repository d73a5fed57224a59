//! A table of purchases and sales.

use super::words::{Roles, isin_in, says, unguarded};
use crate::{
    engine::{
        Result, Side, Trade,
        base::{ErrorKind, calendar, excerpt, limits, money::shown},
    },
    import::{
        found::{Imported, ListedTrade},
        grid::{Record, Row, Table, currency},
        letters::fold,
        messages::{ImportErrorKind, ImportNoteKind},
        pace::Pace,
    },
};

const MOST_TRADES: usize = 100_000;
/// A price above this, with no sign of percent, is taken for money.
const HIGHEST_PERCENT: f64 = 150.0;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Unrelated,
    Settlement,
    TradeDate,
    Date,
    Fee,
    Accrued,
    Price,
    Quantity,
    Face,
    FxRate,
    Isin,
    Side,
    Name,
}

const RULES: [(Role, &str); 13] = [
    (Role::Settlement, "дата+расчет|дата+поставк|дата+исполнен|settle+date|settlement.|value+date"),
    (Role::TradeDate, "дата+сделк|дата+заключ|trade+date|deal+date"),
    (Role::Unrelated, "валюта|currency|погаш|maturity|текущ|current|номер|№"),
    (Role::Date, "дата|date."),
    (Role::Fee, "комисс|fee|commission"),
    (Role::Accrued, "нкд|accrued"),
    (Role::Price, "цена|price"),
    (Role::Quantity, "колич|кол.|шт.|штук|quantity|qty"),
    (Role::Face, "номинал|face"),
    (Role::FxRate, "курс|fx.|exchange+rate"),
    (Role::Isin, "isin"),
    (Role::Side, "операци|направлен|вид+сделк|тип+сделк|покупка+продажа|side.|action|operation|direction|buy+sell"),
    (Role::Name, "bond|secid|ticker|security|name.|облигац|бумаг|выпуск|тикер|код.|назван|наимен|инструмент"),
];

fn side(cell: &str) -> Option<Side> {
    if cell.len() >= 60 {
        return None;
    }
    let text = fold(cell);
    match (says(&text, "покуп|купл|купил|buy.|bought|purchase"), says(&text, "прода|sell.|sold.|sale."))
    {
        (true, false) => Some(Side::Buy),
        (false, true) => Some(Side::Sell),
        _ => None,
    }
}

/// Whether the titles are those of trades. An index's daily rows have the same columns, so something more must show it.
pub fn is_header(header: &[String], first_row: Option<Row>, is_expected: bool) -> bool {
    let roles = Roles::new(header, &RULES);
    let has = |any: &[Role]| any.iter().any(|role| roles.first(*role).is_some());
    let is_shown = has(&[Role::Fee, Role::Side])
        || header.iter().any(|title| says(title, "покупк|purchase|buy.") && !says(title, "back"))
        || first_row.is_some_and(|row| row.cells().any(|cell| side(cell).is_some()));
    has(&[Role::Price])
        && has(&[Role::Quantity])
        && has(&[Role::Isin, Role::Name])
        && has(&[Role::Settlement, Role::TradeDate, Role::Date])
        && (is_shown || is_expected)
}

struct Columns {
    roles: Roles<Role>,
    side: Option<usize>,
}

impl Columns {
    fn of(&self, role: Role) -> Option<usize> {
        self.roles.first(role)
    }

    fn needed(&self, record: &Record, role: Role) -> Result<f64> {
        record
            .number(self.of(role))?
            .ok_or_else(|| record.with_cell_location(self.of(role), ErrorKind::Required.at("")))
    }

    /// The trade's price in percent. A price in money needs the face beside it.
    fn price(&self, record: &Record, face: Option<f64>) -> Result<f64> {
        let price = self.needed(record, Role::Price)?;
        let column = self.of(Role::Price);
        let texts = [column.map_or("", |place| &record.table.header[place]), record.raw(column)];
        let is_money = !texts.iter().any(|text| text.contains('%'))
            && (price > HIGHEST_PERCENT || texts.iter().any(|text| currency::mentioned(text).is_some()));
        let percent = match face {
            _ if !is_money => Ok(price),
            Some(face) => Ok(shown(price / face * 100.0, 8)),
            None => Err(ImportErrorKind::PriceInMoney { price }.at("")),
        };
        percent
            .and_then(|percent| limits::within(percent, limits::PRICE, ""))
            .map_err(|e| record.with_cell_location(column, e))
    }

    /// Without a column for it, a sale has a negative quantity.
    fn side(&self, record: &Record, quantity: f64) -> Result<Side> {
        let Some(column) = self.side else { return Ok(if quantity < 0.0 { Side::Sell } else { Side::Buy }) };
        let text = record.raw(column);
        let by_letter =
            || [("b", Side::Buy), ("s", Side::Sell)].into_iter().find(|(letter, _)| text.eq_ignore_ascii_case(letter));
        side(text)
            .or(by_letter().map(|(_, side)| side))
            .ok_or_else(|| record.with_cell_location(column, ImportErrorKind::NoSide { text: excerpt(text) }.at("")))
    }

    fn trade(&self, record: &Record) -> Result<ListedTrade> {
        let date = match (self.of(Role::Settlement), self.of(Role::TradeDate)) {
            (None, Some(column)) => calendar::settles_on(record.required_date(column)?),
            (column, _) => record.required_date(column.or(self.of(Role::Date)))?,
        };
        let signed = self.needed(record, Role::Quantity)?;
        let face = record.positive(self.of(Role::Face))?;
        let side = self.side(record, signed)?;
        let quantity =
            limits::quantity(signed.abs(), "").map_err(|e| record.with_cell_location(self.of(Role::Quantity), e))?;
        // The broker's and the exchange's fees may stand apart, and a statement may write them as negative.
        let fees = self.roles.all(Role::Fee).map(|column| record.number(column)).collect::<Result<Vec<_>>>()?;
        let fee = fees.into_iter().flatten().map(f64::abs).reduce(|sum, fee| shown(sum + fee, 8));
        let trade = Trade {
            fee: fee.filter(|fee| *fee > 0.0),
            accrued: record
                .number(self.of(Role::Accrued).filter(|place| is_whole_accrued(&record.table.header[*place])))?
                .map(f64::abs),
            face,
            fx_rate: record.positive(self.of(Role::FxRate))?,
            ..Trade::new(date, side, quantity, self.price(record, face)?)
        };
        let mut labels =
            self.roles.all(Role::Isin).chain(self.roles.all(Role::Name)).filter_map(|column| record.text(column));
        let isin = labels.find_map(isin_in);
        let name = self.roles.all(Role::Name).filter_map(|column| record.text(column)).find(|name| Some(*name) != isin);
        if isin.or(name).is_none() {
            return Err(record.with_location(ImportErrorKind::NoBondName.at("")));
        }
        let name = name.map(|name| unguarded(name).into());
        Ok(ListedTrade { row: record.row.line(), isin: isin.map(String::from), name, trade })
    }
}

/// Accrued interest may be for one bond or for all. Unless the title says which, the bond's own rule is safer.
fn is_whole_accrued(title: &str) -> bool {
    says(title, "всего|итого|сумм|сделк|total")
}

pub async fn read(table: &Table, found: &mut Imported, pace: &Pace) -> Result<()> {
    limits::at_most(found.trades.len() + table.rows.len(), MOST_TRADES, "file")?;
    let roles = Roles::new(&table.header, &RULES);
    if let Some(title) = roles.all(Role::Fee).map(|place| &table.header[place]).find(|title| title.contains('%')) {
        return Err(ImportErrorKind::FeeInPercent { title: excerpt(title) }.at("file"));
    }
    let names_side = |column: &usize| table.records().any(|record| side(record.raw(*column)).is_some());
    let columns = Columns { side: (0..table.header.len()).find(names_side).or(roles.first(Role::Side)), roles };
    for (i, record) in table.records().enumerate() {
        found.trades.push(columns.trade(&record)?);
        pace.at_row(i).await;
    }
    found.warnings.extend(match (columns.of(Role::Settlement), columns.of(Role::TradeDate)) {
        (Some(_), _) => None,
        (None, Some(_)) => Some(ImportNoteKind::TradesSettleNextDay.note()),
        (None, None) => Some(ImportNoteKind::TradeDatesAsSettlement.note()),
    });
    Ok(())
}
