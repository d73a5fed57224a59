//! The browser's clock.
use crate::engine::Date;

/// Today in Moscow, which is UTC+3 all year.
pub fn today() -> Date {
    Date::EPOCH.plus_days(((js_sys::Date::now() / 3_600_000.0 + 3.0) / 24.0).floor() as i32)
}
