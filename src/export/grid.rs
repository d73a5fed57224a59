//! What goes into a spreadsheet, before it has a format.

use std::collections::BTreeMap;

use serde_json::Value;

use super::phrases::Phrase;
use crate::{
    engine::{Bond, Calculation, Date, IndexResult, OfferKind, OwnedBond, Side, Trade, base::money::shown},
    import::tables::terms::{OTHER_TERMS, TERMS},
    text::Language,
};

#[derive(Clone, Default, PartialEq)]
pub enum Cell {
    #[default]
    Empty,
    Text(String),
    Number(f64),
    Date(Date),
}

pub type Grid = Vec<Vec<Cell>>;

pub(super) fn number(value: Option<f64>) -> Cell {
    value.map_or(Cell::Empty, Cell::Number)
}

pub(super) fn text(text: &str) -> Cell {
    Cell::Text(text.into())
}

pub(super) fn titles(between_bars: Phrase, language: Language) -> Vec<Cell> {
    language.text(&between_bars).split('|').map(text).collect()
}

/// The rows above the table, which let the file import back whole.
fn terms(bond: &Bond, language: Language) -> Grid {
    let mut rest = Bond {
        coupons: Vec::new(),
        redemptions: Vec::new(),
        accrual: Some(bond.accrual.unwrap_or_default()),
        ..bond.clone()
    };
    // The table's columns hold an offer's date and price, but not its dates of presentation.
    if bond.offers.iter().all(|offer| offer.present_from.or(offer.present_until).is_none()) {
        rest.offers.clear();
    }
    let Ok(Value::Object(mut fields)) = serde_json::to_value(rest) else { return Vec::new() };
    let label = |english, russian| text(if language == Language::Ru { russian } else { english });
    let mut rows: Grid = Vec::new();
    for [field, english, russian] in TERMS {
        if let Some(value) = fields.remove(field) {
            rows.push(vec![label(english, russian), value.as_str().map_or(number(value.as_f64()), text)]);
        }
    }
    if !fields.is_empty() {
        let [english, russian] = OTHER_TERMS;
        rows.push(vec![label(english, russian), text(&Value::Object(fields).to_string())]);
    }
    rows.push(Vec::new());
    rows
}

/// A schedule's columns, in the order of their titles: the terms, then the calculation, then any record dates.
enum Column {
    Start,
    Date,
    Coupon,
    Rate,
    Redemption,
    Put,
    Call,
    Days,
    Payment,
    Forecast,
    DiscountFactor,
    PresentValue,
    RecordDate,
}

/// The bond's terms, and under them a row for each date of its schedule.
pub fn schedule(bond: &Bond, result: &Calculation, language: Language) -> Grid {
    let mut days: BTreeMap<Date, [Cell; Column::RecordDate as usize + 1]> = BTreeMap::new();
    let mut put = |date: Date, column: Column, cell: Cell| {
        let row = days.entry(date).or_default();
        row[Column::Date as usize] = Cell::Date(date);
        row[column as usize] = cell;
    };
    for coupon in &bond.coupons {
        put(coupon.end, Column::Start, Cell::Date(coupon.start));
        put(coupon.end, Column::Coupon, number(coupon.amount.filter(|amount| *amount > 0.0)));
        put(coupon.end, Column::Rate, number(coupon.rate));
        put(coupon.end, Column::RecordDate, coupon.record_date.map_or(Cell::Empty, Cell::Date));
    }
    for repaid in &bond.redemptions {
        put(repaid.date, Column::Redemption, repaid.amount.map_or(text("?"), Cell::Number));
    }
    for offer in &bond.offers {
        put(
            offer.date,
            if offer.kind == OfferKind::Put { Column::Put } else { Column::Call },
            Cell::Number(offer.price.unwrap_or(100.0)),
        );
    }
    let rounded = |value: f64| shown(value, 8);
    for flow in &result.flows {
        put(flow.date, Column::Days, Cell::Number(flow.days.into()));
        put(flow.date, Column::Payment, Cell::Number(rounded(flow.coupon + flow.principal)));
        put(flow.date, Column::Forecast, if flow.forecast { text(&language.text(&Phrase::Yes)) } else { Cell::Empty });
        put(flow.date, Column::DiscountFactor, number(flow.discount_factor.map(rounded)));
        put(flow.date, Column::PresentValue, number(flow.present_value.map(rounded)));
    }
    let mut grid = terms(bond, language);
    let mut header = titles(Phrase::ScheduleColumns, language);
    let has_record_dates = bond.coupons.iter().any(|coupon| coupon.record_date.is_some());
    if has_record_dates {
        header.push(text(&language.text(&Phrase::RecordDate)));
    }
    let width = header.len();
    grid.push(header);
    grid.extend(days.into_values().map(|row| row[..width].to_vec()));
    grid
}

/// A row for each day of an index.
pub fn index(index: &IndexResult, language: Language) -> Grid {
    let mut grid = vec![titles(Phrase::IndexColumns, language)];
    for point in &index.series {
        grid.push(vec![
            Cell::Date(point.date),
            Cell::Number(point.price),
            number(point.gross),
            Cell::Number(point.total_return),
            number(point.average_yield),
            number(point.weighted_yield),
            number(point.simple_yield),
            number(point.duration_days),
        ]);
    }
    grid
}

/// A row for each trade, bond by bond. A bond with no name is known by its place.
pub fn trades(holdings: &[OwnedBond], language: Language) -> Grid {
    let mut grid = vec![titles(Phrase::TradeColumns, language)];
    // The columns for what comes from brokers' reports are there only if some trade fills one.
    let mut all_trades = holdings.iter().flat_map(|holding| &holding.trades);
    let has_reported = all_trades.any(|trade| reported_cells(trade).iter().any(|cell| !matches!(cell, Cell::Empty)));
    if has_reported {
        grid[0].extend(titles(Phrase::ReportedTradeColumns, language));
    }
    for (place, OwnedBond { bond, trades, .. }) in (1..).zip(holdings) {
        let isin = bond.isin.as_deref().map_or(Cell::Empty, text);
        let name = bond.label().map_or_else(|| format!("{} {place}", language.text(&Phrase::Bond)), String::from);
        for trade in trades {
            let side = if trade.side == Side::Buy { Phrase::Buy } else { Phrase::Sell };
            let mut row = vec![
                Cell::Date(trade.date),
                isin.clone(),
                text(&name),
                text(&language.text(&side)),
                Cell::Number(trade.quantity),
                Cell::Number(trade.price),
                number(trade.fee),
                number(trade.accrued),
                number(trade.face),
                number(trade.fx_rate),
            ];
            if has_reported {
                row.extend(reported_cells(trade));
            }
            grid.push(row);
        }
    }
    grid
}

fn reported_cells(trade: &Trade) -> [Cell; 5] {
    let words = |words: &Option<String>| words.as_deref().map_or(Cell::Empty, text);
    [
        words(&trade.account),
        words(&trade.number),
        words(&trade.fee_currency),
        number(trade.rouble_fee),
        words(&trade.accrued_currency),
    ]
}
