//! A table of purchases and sales.

use super::words::{Roles, unguarded};
use crate::{
    engine::{
        Result, Side, Trade,
        base::{ErrorKind, calendar, excerpt, limits, money::shown},
    },
    import::{
        distinct::DistinctTrades,
        fees::Fees,
        found::{Imported, ListedTrade, MAX_TRADES},
        grid::{Record, Row, Table, currency},
        letters::says,
        messages::{ImportErrorKind, ImportNoteKind},
        ofz,
        pace::Pace,
        securities::{self, isin_in, side},
    },
};

/// A price above this, with no sign of percent, is not taken for percent unless something shows that it is.
const HIGHEST_PERCENT: f64 = 150.0;
/// A price that would be under this percent of the face as money could as well be a high price in percent.
const LOWEST_PERCENT: f64 = 25.0;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Unrelated,
    Number,
    /// The name that the user gave an account. A broker's own number for it is never read.
    Account,
    Kind,
    FeeCurrency,
    Currency,
    /// The trade's sum, with its accrued interest or without.
    Sum,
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

const RULES: [(Role, &str); 21] = [
    (Role::Settlement, "дата+расчет|дата+поставк|дата+исполнен|settle+date|settlement.|value+date"),
    (Role::TradeDate, "дата+сделк|дата+заключ|trade+date|deal+date"),
    (Role::Number, "номер+сделк|№+сделк|trade+id.|trade+no.|trade+number"),
    (Role::Account, "название+счета.|account+name."),
    (Role::Kind, "тип+инструмент|тип+актив|вид+актив|тип+бумаг|вид+бумаг|класс+актив|asset+class|asset+type"),
    (Role::FeeCurrency, "валюта+комисс|fee+currency|commission+currency"),
    (Role::Currency, "валюта+расчет|валюта+платеж|settle+currency"),
    (Role::Unrelated, "валюта|currency|погаш|maturity|текущ|current|номер|№|ставка+репо"),
    (Role::Date, "дата|date."),
    (Role::Fee, "комисс|ком.|fee|commission"),
    (Role::Price, "цена+без.+нкд"),
    (Role::Sum, "без.+нкд|с.+нкд|включая+нкд|without+accrued|with.+accrued|excl+accrued|incl+accrued"),
    (Role::Accrued, "нкд|accrued"),
    (Role::Price, "цена|price"),
    (Role::Quantity, "колич|кол.|шт.|штук|quantity|qty"),
    (Role::Face, "номинал|face"),
    (Role::Sum, "сумма|объем|стоимость|amount"),
    (Role::FxRate, "курс|fx.|exchange+rate"),
    (Role::Isin, "isin"),
    (Role::Side, "операци|направлен|вид+сделк|тип+сделк|покупка+продажа|side.|action|operation|direction|buy+sell"),
    (Role::Name, "bond|secid|ticker|security|name.|облигац|бумаг|выпуск|тикер|код.|назван|наимен|инструмент"),
];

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

    /// The currency that a column's title or its cell names.
    fn currency_in(record: &Record, column: usize) -> Option<&'static str> {
        currency::mentioned(&record.table.header[column]).or_else(|| currency::mentioned(record.raw(column)))
    }

    /// Whether the row's sum shows its price to be money. `None` means that it has no sum.
    fn is_priced_in_money(&self, record: &Record) -> Result<Option<bool>> {
        let Some(sum) = record.number(self.of(Role::Sum)).ok().flatten() else { return Ok(None) };
        let accrued = record.number(self.of(Role::Accrued))?.unwrap_or(0.0).abs();
        let quantity = self.needed(record, Role::Quantity)?.abs();
        let price = self.needed(record, Role::Price)?;
        let fits = |clean_sum| securities::is_priced_in_money(clean_sum, quantity, price);
        Ok(Some(fits(sum.abs()) || fits(sum.abs() - accrued)))
    }

    /// The trade's price in percent. A price in money needs the face beside it.
    fn price(&self, record: &Record, face: Option<f64>) -> Result<f64> {
        let price = self.needed(record, Role::Price)?;
        let Some(column) = self.of(Role::Price) else { return Ok(price) };
        let is_marked_percent = record.table.header[column].contains('%') || record.raw(column).contains('%');
        let is_marked_money = Self::currency_in(record, column).is_some();
        let by_sum = self.is_priced_in_money(record)?;
        let is_percent_by_sum = by_sum == Some(false) && price <= 2.0 * HIGHEST_PERCENT;
        let is_percent = is_marked_percent || !is_marked_money && (price <= HIGHEST_PERCENT || is_percent_by_sum);

        let percent = match face.map(|face| shown(price / face * 100.0, 8)) {
            _ if is_percent => Ok(price),
            Some(percent) if percent < LOWEST_PERCENT && !is_marked_money && by_sum != Some(true) => {
                Err(ImportErrorKind::AmbiguousPrice { price, percent }.at(""))
            }
            Some(percent) => Ok(percent),
            None => Err(ImportErrorKind::PriceInMoney { price }.at("")),
        };
        percent
            .and_then(|percent| limits::within(percent, limits::PRICE, ""))
            .map_err(|e| record.with_cell_location(column, e))
    }

    /// Whether the row is a share, a fund or a currency, by its stated kind, its name or its sum.
    fn is_other_security(&self, record: &Record) -> Result<bool> {
        if record.positive(self.of(Role::Accrued))?.is_some() {
            return Ok(false);
        }
        let by_kind = record.text(self.of(Role::Kind)).and_then(securities::is_bond_kind);
        let by_name = || self.roles.all(Role::Name).find_map(|column| securities::is_bond_name(record.text(column)?));
        if let Some(is_bond) = by_kind.or_else(by_name) {
            return Ok(!is_bond);
        }
        let has_share_isin = self.isin(record).is_some_and(is_share_isin);
        let has_face = record.text(self.of(Role::Face)).is_some();
        let looks_like_percent = self.needed(record, Role::Price)? <= HIGHEST_PERCENT;
        Ok(has_share_isin || !has_face && looks_like_percent && self.is_priced_in_money(record)? == Some(true))
    }

    /// The row's ISIN. The ticker of a listed OFZ gives its ISIN, and that of another stands in for it.
    fn isin<'a>(&self, record: &Record<'a>) -> Option<&'a str> {
        let labels = || self.labels(record);
        let ticker = || labels().find_map(isin_in).map(|ticker| ofz::isin_of_ticker(ticker).unwrap_or(ticker));
        labels().find_map(securities::true_isin_in).or_else(ticker)
    }

    fn labels<'a>(&self, record: &Record<'a>) -> impl Iterator<Item = &'a str> {
        self.roles.all(Role::Isin).chain(self.roles.all(Role::Name)).filter_map(|column| record.text(column))
    }

    /// Sets the fees. The broker's and the exchange's may stand apart, and a statement may write them as negative.
    fn add_fees(&self, record: &Record, trade: &mut Trade) -> Result<()> {
        let stated =
            [Role::FeeCurrency, Role::Currency].iter().find_map(|role| currency::named(record.raw(self.of(*role))));
        let mut fees = Fees::default();
        for column in self.roles.all(Role::Fee) {
            fees.add(record.number(column)?.unwrap_or(0.0).abs(), Self::currency_in(record, column).or(stated));
        }
        fees.follow_roubles();
        fees.charge(trade);
        Ok(())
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
        let mut trade = Trade::new(date, side, quantity, self.price(record, face)?);
        trade.face = face;
        trade.fx_rate = record.positive(self.of(Role::FxRate))?;
        trade.number = record.text(self.of(Role::Number)).map(|number| unguarded(number).into());
        trade.account = record.text(self.of(Role::Account)).map(|name| unguarded(name).into());
        self.add_fees(record, &mut trade)?;
        if let Some(column) = self.of(Role::Accrued)
            && is_whole_accrued(&record.table.header[column])
        {
            trade.accrued = record.number(column)?.map(f64::abs);
            let settled_in = || currency::named(record.raw(self.of(Role::Currency)));
            trade.accrued_currency = Self::currency_in(record, column).or_else(settled_in).map(String::from);
        }
        let isin = self.isin(record);
        let name = self.roles.all(Role::Name).filter_map(|column| record.text(column)).find(|name| Some(*name) != isin);
        if isin.or(name).is_none() {
            return Err(record.with_location(ImportErrorKind::NoBondName.at("")));
        }
        let name = name.map(|name| unguarded(name).into());
        Ok(ListedTrade {
            row: record.row.line(),
            isin: isin.map(String::from),
            name,
            issuer: None,
            trade,
            report: None,
        })
    }
}

/// Russian shares of the 1990s have ISINs of digits alone, and no bond that is still held has one.
fn is_share_isin(isin: &str) -> bool {
    isin.strip_prefix("RU").is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Accrued interest may be for one bond or for all. Unless the title says which, the bond's own rule is safer.
fn is_whole_accrued(title: &str) -> bool {
    says(title, "всего|итого|сумм|сделк|total")
}

pub async fn read(table: &Table, found: &mut Imported, pace: &Pace) -> Result<()> {
    limits::at_most(found.trades.len() + table.rows.len(), MAX_TRADES, "file")?;
    let roles = Roles::new(&table.header, &RULES);
    if let Some(title) = roles.all(Role::Fee).map(|place| &table.header[place]).find(|title| title.contains('%')) {
        return Err(ImportErrorKind::FeeInPercent { title: excerpt(title) }.at("file"));
    }
    let names_side = |column: &usize| table.records().any(|record| side(record.raw(*column)).is_some());
    let columns = Columns { side: (0..table.header.len()).find(names_side).or(roles.first(Role::Side)), roles };
    let count_before = found.trades.len();
    add_trades(table, &columns, found, pace).await?;
    if found.trades.len() == count_before && !table.rows.is_empty() {
        return Err(ImportErrorKind::NoBondTrades.at("file"));
    }
    found.warnings.extend(match (columns.of(Role::Settlement), columns.of(Role::TradeDate)) {
        (Some(_), _) => None,
        (None, Some(_)) => Some(ImportNoteKind::TradesSettleNextDay.note()),
        (None, None) => Some(ImportNoteKind::TradeDatesAsSettlement.note()),
    });
    Ok(())
}

/// Adds each bond trade once, and a warning for each kind of row that is left out.
async fn add_trades(table: &Table, columns: &Columns, found: &mut Imported, pace: &Pace) -> Result<()> {
    let mut distinct = DistinctTrades::default();
    let mut repo_deals = 0;
    let mut repeats = 0;
    let mut other_securities = Vec::new();
    for (i, record) in table.records().enumerate() {
        pace.at_row(i).await;
        let mut kinds = columns.side.into_iter().chain(columns.roles.all(Role::Side));
        if kinds.any(|column| securities::is_repo(record.raw(column))) {
            repo_deals += 1;
        } else if columns.is_other_security(&record)? {
            other_securities.push(columns.labels(&record).last().unwrap_or_default());
        } else if !distinct.add(columns.trade(&record)?, (0, 0), &mut found.trades)? {
            repeats += 1;
        }
    }
    if repo_deals > 0 {
        found.warnings.push(ImportNoteKind::RepoSkipped { count: repo_deals }.warning());
    }
    if let Some(name) = other_securities.first() {
        let count = other_securities.len();
        found.warnings.push(ImportNoteKind::NotBondsSkipped { count, name: excerpt(name) }.warning());
    }
    if repeats > 0 {
        found.warnings.push(ImportNoteKind::RepeatsSkipped { count: repeats }.warning());
    }
    Ok(())
}
