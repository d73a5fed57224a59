//! The requests that a look-up makes of ISS, relative to its address.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

const BONDS: &str = "engines/stock/markets/bonds";

pub const CURVE: &str = "engines/stock/zcyc.json?iss.meta=off&iss.only=params";
pub const OFZ_BOARD: &str =
    "engines/stock/markets/bonds/boards/TQOB/securities.json?iss.meta=off&iss.only=securities,marketdata";

fn escaped(text: &str) -> String {
    utf8_percent_encode(text.trim(), NON_ALPHANUMERIC).to_string()
}

pub fn search(query: &str) -> String {
    format!("securities.json?q={}&group_by=group&group_by_filter=stock_bonds&iss.meta=off", escaped(query))
}

pub fn board(secid: &str) -> String {
    format!("{BONDS}/securities/{}.json?iss.meta=off", escaped(secid))
}

pub fn description(secid: &str) -> String {
    format!("securities/{}.json?iss.meta=off&iss.only=description", escaped(secid))
}

/// The schedule from its row `start` on.
pub fn schedule(secid: &str, start: usize) -> String {
    format!("statistics/{BONDS}/bondization/{}.json?iss.meta=off&limit=unlimited&start={start}", escaped(secid))
}
