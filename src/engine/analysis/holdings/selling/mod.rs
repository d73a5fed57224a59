//! Trades that are only supposed, with the tax that they add to everything else that the holder owns.
//!
//! A [`HoldingToday`] gives the events of a sale, of keeping, or of a purchase. A [`TaxBase`] says what they add
//! in tax.

mod rates;
mod sale;
mod switch;
mod tax_base;
mod today;
mod year_end;

pub use rates::{MovedHolding, RateMoves};
pub use sale::{Order, Sale};
pub use switch::Assumptions;
pub use tax_base::TaxBase;
pub use today::HoldingToday;
pub use year_end::LossList;
