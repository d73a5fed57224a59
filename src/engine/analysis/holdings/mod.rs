//! Bonds with their trades: each becomes a [`Book`] of dated moves, and any number of books add up.

mod book;
mod earnings;
mod moves;
mod total;
mod trades;
mod upcoming;

pub use book::{Book, Owned};
pub use total::add_up;
pub use trades::Trades;
