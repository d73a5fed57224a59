//! From cash flows to prices and yields: discounting, the solver, and the sheet that holds the working.

pub mod discount;
pub mod distress;
mod headline;
mod margin;
mod priced;
mod sheet;

pub use headline::{Compounded, Headline, PaymentStream};
pub use margin::OverIndex;
pub use priced::{Priced, Prices, nominal_from_effective, simple_yield};
pub use sheet::{Attempt, MeasureSheet};
