//! Files to take away: the schedule as CSV or xlsx, a calendar, or the request as JSON.

mod calendar;
mod delimited;
mod grid;
mod phrases;
mod xlsx;

use delimited::csv;

use crate::{
    engine::{IndexResult, Quoter, Request, Result, base::model::*},
    import::json::own,
    text::Language,
};

/// A kind of file.
#[apply(Choice!)]
pub enum ExportFormat {
    /// The schedule with its present values, for Excel in the chosen language. It imports back.
    Csv,
    /// The same as a workbook, with real dates and numbers. It imports back.
    Xlsx,
    /// Payments and offers as an iCalendar file.
    Ics,
    /// The whole request. It imports back.
    Json,
}

/// The file's bytes.
///
/// # Errors
/// The request is refused, as in [`calculate`](crate::calculate).
pub fn export_file(request: &Request, format: ExportFormat, language: Language) -> Result<Vec<u8>> {
    let result = Quoter::new(request)?.result(&request.quote, false)?;
    Ok(match format {
        ExportFormat::Csv => csv(&grid::schedule(&request.bond, &result, language), language),
        ExportFormat::Xlsx => xlsx::workbook(&grid::schedule(&request.bond, &result, language)),
        ExportFormat::Ics => calendar::events(request, &result, language),
        ExportFormat::Json => own_json(std::slice::from_ref(request), &[]),
    })
}

/// An index's series as CSV, for Excel in the chosen language.
pub fn export_index(index: &IndexResult, language: Language) -> Vec<u8> {
    csv(&grid::index(index, language), language)
}

/// The product's own file. `links` are the page's calculations exactly as typed.
pub fn own_json(requests: &[Request], links: &[String]) -> Vec<u8> {
    let file =
        serde_json::json!({ "format": own::FORMAT, "version": own::VERSION, "requests": requests, "links": links });
    file.to_string().into_bytes()
}
