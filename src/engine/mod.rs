//! The calculations: pure Rust with no browser, clock, I/O or wording.
//!
//! Data flows once, forward: request → checked bond → dated cash flows → measures. Each folder uses
//! only those before it in this order: `base`, `wire`, `bond`, `market`, `flows`, `pricing`,
//! `methods`, `analysis`, `index`, `entry`, `screener`.

mod analysis;
pub mod base;
pub mod bond;
mod entry;
pub mod flows;
mod index;
pub mod market;
pub mod methods;
mod pricing;
#[cfg(feature = "files")]
pub mod screener;
mod wire;

#[cfg(feature = "page")]
pub use analysis::holdings::{Detail, HoldingHistory, Totals, selling, upcoming};
#[cfg(feature = "form")]
pub use analysis::tax::law;
pub use base::{
    Date, DayCount, Error, Note, Result,
    calendar::{Settlement, settlement_date},
};
pub use bond::build_schedule;
pub use entry::*;
pub use index::{IndexRun, calculate_index};
pub use market::key_rate_history;
pub use wire::*;
