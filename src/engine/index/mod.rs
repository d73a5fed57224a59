//! Bond indices: MICEX's RGBI family («Методика расчета Индексов государственных облигаций России»)
//! and Cbonds («Методика расчета индексов облигаций Cbonds»).

mod base;
mod chain;
mod member;
mod run;
mod types;

pub use run::IndexRun;
pub use types::*;

use super::Result;

/// Calculates an index over all the days in the rows.
pub fn calculate_index(request: IndexRequest) -> Result<IndexResult> {
    let mut run = IndexRun::new(request)?;
    run.advance(usize::MAX)?;
    Ok(run.result())
}
