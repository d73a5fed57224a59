//! The checked bond. Its kind is settled here once, as enums, and every number is within the limits.

mod coupon;
mod credit;
mod floating;
mod forecast;
mod principal;
mod quote;
mod regular;
mod terms;

pub use coupon::{Coupon, CouponRule, Size};
pub use credit::Credit;
pub use floating::{Basis, Fixing, RateFormula};
pub use forecast::Forecast;
pub use principal::{Instalment, Pool, PoolCoupon, Principal};
pub use quote::{Horizon, Quote, Spread};
pub use regular::build_schedule;
pub use terms::{Currency, GivenAccrued, Offer, Terms};

/// Issuers sometimes start a period, or repay the face, a few days after the last coupon date.
pub const SLACK_DAYS: i32 = 7;
