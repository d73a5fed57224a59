//! Bonds with their trades. Each holding is replayed into a history of dated sums, and any number of histories add up.

mod accounts;
mod composition;
mod earnings;
mod events;
mod exchange_rates;
mod history;
mod holding;
mod ledger;
mod notes;
mod reconcile;
mod replay;
pub mod selling;
mod taxed;
mod total;
mod trades;
mod upcoming;
mod withholding;

pub use accounts::Accounts;
pub use earnings::Detail;
pub use exchange_rates::ExchangeRates;
pub use history::HoldingHistory;
pub use holding::{CheckedHolding, NonPayment};
pub use ledger::Ledger;
pub use total::{Totals, taxed_alone};
pub use upcoming::of_all as upcoming;
