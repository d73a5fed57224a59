//! Bonds with their trades. Each holding is replayed into a history of dated sums, and any number of histories add up.

mod earnings;
mod events;
mod history;
mod holding;
mod notes;
mod replay;
mod total;
mod trades;
mod upcoming;

pub use history::HoldingHistory;
pub use holding::{CheckedHolding, NonPayment};
pub use total::add_up;
pub use trades::Trades;
