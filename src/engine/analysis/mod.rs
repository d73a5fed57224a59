//! Answers about a checked bond: its valuation, and what follows from that for a holder.

pub mod compare;
pub mod explain;
pub mod holdings;
pub mod position;
mod prices;
mod receipt;
mod returns;
pub mod scenario;
pub mod tax;
mod valuation;
mod warnings;

#[cfg(feature = "files")]
pub use returns::FEW_DAYS;
pub use valuation::{Case, Prepared, Valuation};
