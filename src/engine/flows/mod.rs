//! From a bond on a date to its dated cash flows.
//!
//! A [`Schedule`] has every coupon and repayment after settlement, known or forecast.
//! [`Schedule::flows_to`] cuts it at a horizon.

mod accrued;
mod conventions;
mod fixing;
mod floating;
mod forecast;
mod horizon;
mod interest;
mod outlook;
mod period;
mod pool;
mod repayments;
mod ruonia;
mod schedule;

pub use conventions::{AccrualRule, Conventions, HalfYears, LaterCoupons, Precision};
pub use horizon::{End, Flow, Flows};
pub use outlook::IndexOutlook;
pub use period::Period;
#[cfg(feature = "form")]
pub use schedule::PERPETUAL_MONTHS;
pub use schedule::Schedule;

#[cfg(feature = "files")]
pub use interest::Accrued;
