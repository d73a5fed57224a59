//! Files to take away: a schedule or trades as CSV or xlsx, a calendar, or the request as JSON.

mod calendar;
mod delimited;
mod grid;
mod phrases;
#[cfg(feature = "page")]
pub mod screen;
mod xlsx;

use delimited::csv;

use crate::{
    engine::{HoldingsRequest, IndexResult, Quoter, Request, Result, base::model::*, calculate_holdings},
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

/// Writes one bond's calculation as a file, and returns its bytes.
///
/// ```
/// use bondcalc::{ExportFormat, Language, Quote, Request, export_file, import_file, search_ofz};
///
/// let settlement = "2026-06-25".parse()?;
/// let bond = search_ofz("26238", settlement).remove(0);
/// let request = Request::new(bond, settlement, Quote::from_clean_price(54.199));
///
/// let workbook = export_file(&request, ExportFormat::Xlsx, Language::Ru)?;
/// assert_eq!(import_file(&workbook, &Default::default())?.bonds[0].coupons, request.bond.coupons);
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// The request is refused, as in [`calculate`](crate::calculate), or a calendar would be empty.
pub fn export_file(request: &Request, format: ExportFormat, language: Language) -> Result<Vec<u8>> {
    let result = Quoter::once(request)?;
    Ok(match format {
        ExportFormat::Csv => csv(&grid::schedule(&request.bond, &result, language), language),
        ExportFormat::Xlsx => xlsx::workbook(&grid::schedule(&request.bond, &result, language)),
        ExportFormat::Ics => calendar::of_bond(request, &result, language)?,
        ExportFormat::Json => own_json(std::slice::from_ref(request), &[], None),
    })
}

/// Writes the trades as CSV or xlsx, what is coming as a calendar, or the whole request as JSON. All but the calendar
/// import back.
///
/// ```
/// use bondcalc::{ExportFormat, HoldingsRequest, Language, OwnedBond, Side, Trade, export_holdings, search_ofz};
///
/// let bought = "2026-06-25".parse()?;
/// let trades = vec![Trade::new(bought, Side::Buy, 10.0, 54.199)];
/// let holding = OwnedBond::new(search_ofz("26238", bought).remove(0), trades);
/// let request = HoldingsRequest::new(bought, vec![holding]);
///
/// let file = export_holdings(&request, ExportFormat::Csv, Language::Ru)?;
/// assert!(String::from_utf8_lossy(&file).contains("25.06.2026;RU000A1038V6;ОФЗ 26238"));
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// For a calendar: the request is refused, as in [`calculate_holdings`], or nothing lies ahead.
pub fn export_holdings(request: &HoldingsRequest, format: ExportFormat, language: Language) -> Result<Vec<u8>> {
    Ok(match format {
        ExportFormat::Csv => csv(&grid::trades(&request.holdings, language), language),
        ExportFormat::Xlsx => xlsx::workbook(&grid::trades(&request.holdings, language)),
        ExportFormat::Ics => calendar::of_holdings(request, &calculate_holdings(request)?.upcoming, language)?,
        ExportFormat::Json => own_json(&[], &[], Some(request)),
    })
}

/// Writes an index's series as CSV, for Excel in the chosen language.
///
/// ```
/// let rows = "date,bond,price,accrued,outstanding\n2026-06-24,A,1000,0,10\n2026-06-25,A,1010,0,10";
/// let rows = bondcalc::import_file(rows.as_bytes(), &Default::default())?.index_rows;
/// let index = bondcalc::calculate_index(bondcalc::IndexRequest::new(bondcalc::IndexMethod::Rgbi, rows))?;
///
/// let file = bondcalc::export_index(&index, bondcalc::Language::Ru);
/// assert!(String::from_utf8_lossy(&file).contains("25.06.2026;101;"));
/// # Ok::<(), bondcalc::Error>(())
/// ```
pub fn export_index(index: &IndexResult, language: Language) -> Vec<u8> {
    csv(&grid::index(index, language), language)
}

/// The product's own file. `links` are the page's calculations exactly as typed.
pub fn own_json(requests: &[Request], links: &[String], holdings: Option<&HoldingsRequest>) -> Vec<u8> {
    let mut file =
        serde_json::json!({ "format": own::FORMAT, "version": own::VERSION, "requests": requests, "links": links });
    if let Some(holdings) = holdings {
        file["holdings"] = serde_json::json!(holdings);
    }
    file.to_string().into_bytes()
}
