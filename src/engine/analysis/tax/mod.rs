//! An estimate of Russian personal income tax (НДФЛ).
//!
//! [`Lots`] turns one bond's trades and payments into [`Entry`]s, and [`assess`] taxes the entries of any number of bonds.

mod assess;
mod law;
mod lots;
mod regime;

pub use assess::{Assessment, assess};
#[cfg(feature = "page")]
pub use law::LAW;
pub use lots::{Entry, Lots};
pub use regime::{Regime, TaxMoney};
