//! The screener's rows as a spreadsheet.

use super::{
    ExportFormat,
    delimited::csv,
    grid::{Cell, Grid, number, text, titles},
    phrases::Phrase,
    xlsx,
};
use crate::{
    engine::{CouponKind, Date, ScreenRow, base::money::shown},
    text::Language,
};

/// A row, with the reasons against it in words.
pub type WordedRow<'a> = (&'a ScreenRow, String);

fn cells((row, reasons): &WordedRow, day: Date, language: Language) -> Vec<Cell> {
    let words = |words: Option<&String>| words.map_or(Cell::Empty, |words| text(words));
    let date = |date: Option<Date>| date.map_or(Cell::Empty, Cell::Date);
    let yes = |is_so: bool| if is_so { text(&language.text(&Phrase::Yes)) } else { Cell::Empty };
    let rating = row.rating.clone().unwrap_or_default();
    vec![
        text(&row.secid),
        text(&row.name),
        words(row.issuer_name.as_ref()),
        Cell::Number(row.price),
        date(row.price_date),
        Cell::Number(shown(row.net_yield, 4)),
        Cell::Number(shown(row.r#yield, 4)),
        number(row.g_spread.map(|spread| shown(spread, 0))),
        Cell::Date(row.end),
        yes(row.offer.is_some()),
        Cell::Number(row.duration_days),
        number(row.coupon_rate),
        number(row.frequency.map(f64::from)),
        yes(row.coupon == CouponKind::Floating),
        yes(row.amortising),
        yes(row.approximate),
        number(row.turnover),
        words(rating.grade.as_ref()),
        words(rating.agency.as_ref()),
        date(rating.date),
        text(reasons),
        Cell::Date(day),
    ]
}

/// Writes the rows of the market of `day` as a workbook, or else as CSV.
pub fn file(rows: &[WordedRow], day: Date, format: ExportFormat, language: Language) -> Vec<u8> {
    let mut grid: Grid = vec![titles(Phrase::ScreenColumns, language)];
    grid.extend(rows.iter().map(|row| cells(row, day, language)));
    if format == ExportFormat::Xlsx { xlsx::workbook(&grid) } else { csv(&grid, language) }
}
