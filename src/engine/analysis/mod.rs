//! Answers about a checked bond: its valuation, and what follows from that for a holder.

pub mod compare;
pub mod explain;
pub mod position;
mod prices;
pub mod scenario;
mod valuation;
mod warnings;

pub use valuation::{Case, Prepared, Valuation};
