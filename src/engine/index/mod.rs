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
/// # Errors
/// As for [`IndexRun::new`] and [`IndexRun::advance`].
pub fn calculate_index(request: IndexRequest) -> Result<IndexResult> {
    let mut run = IndexRun::new(request)?;
    run.advance(usize::MAX)?;
    Ok(run.result())
}
