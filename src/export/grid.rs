//! What goes into a spreadsheet, before it has a format.

use std::collections::BTreeMap;

use serde_json::Value;

use super::phrases::Phrase;
use crate::{
    engine::{Bond, Calculation, Date, IndexPoint, IndexResult, OfferKind, OwnedBond, Side, base::money::shown},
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

fn number(value: Option<f64>) -> Cell {
    value.map_or(Cell::Empty, Cell::Number)
}

fn text(text: &str) -> Cell {
    Cell::Text(text.into())
}

fn titles(between_bars: Phrase, language: Language) -> Vec<Cell> {
    language.say(&between_bars).split('|').map(text).collect()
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
    let label = usize::from(language == Language::Ru);
    let mut rows: Grid = Vec::new();
    for labels in TERMS {
        let value = fields.remove(labels[0]).map(|value| value.as_str().map_or(number(value.as_f64()), text));
        rows.extend(value.map(|value| vec![text(labels[1 + label]), value]));
    }
    rows.extend((!fields.is_empty()).then(|| vec![text(OTHER_TERMS[label]), text(&Value::Object(fields).to_string())]));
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

/// One row a date.
pub fn schedule(bond: &Bond, result: &Calculation, language: Language) -> Grid {
    let mut days: BTreeMap<Date, [Cell; Column::RecordDate as usize + 1]> = BTreeMap::new();
    let mut put = |date: Date, column: Column, cell: Cell| {
        let row = days.entry(date).or_default();
        (row[Column::Date as usize], row[column as usize]) = (Cell::Date(date), cell);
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
        put(flow.date, Column::Forecast, if flow.forecast { text(&language.say(&Phrase::Yes)) } else { Cell::Empty });
        put(flow.date, Column::DiscountFactor, number(flow.discount_factor.map(rounded)));
        put(flow.date, Column::PresentValue, number(flow.present_value.map(rounded)));
    }
    let mut grid = terms(bond, language);
    let mut header = titles(Phrase::ScheduleColumns, language);
    let has_record_dates = bond.coupons.iter().any(|coupon| coupon.record_date.is_some());
    header.extend(has_record_dates.then(|| text(&language.say(&Phrase::RecordDate))));
    let width = header.len();
    grid.push(header);
    grid.extend(days.into_values().map(|row| row[..width].to_vec()));
    grid
}

pub fn index(index: &IndexResult, language: Language) -> Grid {
    let values = |p: &IndexPoint| {
        [
            Some(p.price),
            p.gross,
            Some(p.total_return),
            p.average_yield,
            p.weighted_yield,
            p.simple_yield,
            p.duration_days,
        ]
    };
    let rows = index
        .series
        .iter()
        .map(|point| [Cell::Date(point.date)].into_iter().chain(values(point).map(number)).collect());
    [titles(Phrase::IndexColumns, language)].into_iter().chain(rows).collect()
}

/// One row a trade, bond by bond. A bond with no name is known by its place.
pub fn trades(holdings: &[OwnedBond], language: Language) -> Grid {
    let mut grid = vec![titles(Phrase::TradeColumns, language)];
    for (place, OwnedBond { bond, trades, .. }) in (1..).zip(holdings) {
        let isin = bond.isin.as_deref().map_or(Cell::Empty, text);
        let name = bond.label().map_or_else(|| format!("{} {place}", language.say(&Phrase::Bond)), String::from);
        grid.extend(trades.iter().map(|trade| {
            let side = language.say(if trade.side == Side::Buy { &Phrase::Buy } else { &Phrase::Sell });
            let figures =
                [Some(trade.quantity), Some(trade.price), trade.fee, trade.accrued, trade.face, trade.fx_rate];
            [Cell::Date(trade.date), isin.clone(), text(&name), text(&side)]
                .into_iter()
                .chain(figures.map(number))
                .collect()
        }));
    }
    grid
}
