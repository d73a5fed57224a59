//! Bond indices: MICEX's RGBI family («Методика расчета Индексов государственных облигаций России»)
//! and Cbonds («Методика расчета индексов облигаций Cbonds»).
//!
//! `series` first turns each bond's rows and terms into a clean daily series, and `chain` then links the days.

mod basket;
mod chain;
mod doubts;
mod member;
mod review;
mod run;
mod scheduled;
mod series;
mod yields;

pub use run::IndexRun;

use crate::engine::{
    base::Result,
    wire::{IndexRequest, IndexResult},
};

/// Calculates an index over all the days in the rows.
///
/// ```
/// use bondcalc::{IndexMethod, IndexRequest, IndexRow, calculate_index};
///
/// let mut rows = Vec::new();
/// for (date, price) in [("2026-02-02", 900.0), ("2026-02-03", 909.0)] {
///     let mut row = IndexRow::new(date.parse()?, "A");
///     row.price = Some(price);
///     rows.push(row);
/// }
/// let index = calculate_index(IndexRequest::new(IndexMethod::Rgbi, rows))?;
/// assert_eq!(index.series[1].price, 101.0);
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// As for [`IndexRun::new`] and [`IndexRun::advance`].
pub fn calculate_index(request: IndexRequest) -> Result<IndexResult> {
    let mut run = IndexRun::new(request)?;
    run.advance(usize::MAX)?;
    Ok(run.result())
}
