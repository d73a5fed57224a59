//! From bytes and typed text to the engine's types.

pub mod dates;
pub mod letters;
pub mod number;
pub mod ofz;
#[cfg(any(feature = "page", test))]
pub mod ofz_holding;

#[cfg(feature = "files")]
mod brokers;
#[cfg(feature = "files")]
mod distinct;
#[cfg(feature = "files")]
mod fees;
#[cfg(feature = "files")]
pub mod found;
#[cfg(feature = "files")]
mod fx_history;
#[cfg(feature = "files")]
pub mod grid;
#[cfg(feature = "files")]
pub mod iss;
#[cfg(feature = "files")]
pub mod json;
#[cfg(feature = "files")]
pub mod market;
#[cfg(feature = "files")]
pub mod messages;
#[cfg(feature = "files")]
pub mod options;
#[cfg(feature = "files")]
pub mod pace;
#[cfg(feature = "files")]
pub mod ratings;
#[cfg(feature = "files")]
pub mod read;
#[cfg(feature = "page")]
pub mod search_list;
#[cfg(feature = "files")]
mod securities;
#[cfg(feature = "files")]
pub mod snapshot;
#[cfg(any(feature = "page", all(test, feature = "files")))]
pub mod stored_trades;
#[cfg(feature = "files")]
mod t_invest;
#[cfg(feature = "files")]
pub mod tables;

/// Yields this close, in points, are one figure: the board rounds to 2 decimals, and its price too.
pub const SAME_YIELD: f64 = 0.006;
