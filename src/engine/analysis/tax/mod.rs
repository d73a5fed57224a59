//! An estimate of Russian personal income tax (НДФЛ) for a resident.
//!
//! [`Lots`] turns one bond's trades and payments into [`TaxEvent`]s, and [`assess`] taxes the events of any number of
//! bonds, each year by its own law.

mod added;
mod assess;
mod currency;
pub mod law;
mod lots;
mod regime;
mod scale;

pub use added::{Charge, YearlyIncome};
pub use assess::assess;
pub use currency::TaxCurrency;
pub use lots::{Lot, Lots, TaxEvent};
pub use regime::Regime;
