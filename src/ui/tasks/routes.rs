//! The requests that a look-up makes.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

const BONDS: &str = "engines/stock/markets/bonds";

/// One request to ISS. A bond's routes hold the exchange's code for it.
#[derive(Clone, Copy)]
pub enum Route<'a> {
    Search(&'a str),
    Board(&'a str),
    /// The rows of the board for these codes, or for every bond if there are none.
    Boards(&'a [&'a str]),
    Description(&'a str),
    /// The bond's schedule, from this row on.
    Schedule(&'a str, usize),
    Curve,
    OfzBoard,
}

fn escaped(text: &str) -> String {
    utf8_percent_encode(text.trim(), NON_ALPHANUMERIC).to_string()
}

impl Route<'_> {
    /// The request's path, relative to ISS's address.
    pub fn path(self) -> String {
        match self {
            Self::Search(query) => {
                format!("securities.json?q={}&group_by=group&group_by_filter=stock_bonds&iss.meta=off", escaped(query))
            }
            Self::Board(secid) => format!("{BONDS}/securities/{}.json?iss.meta=off", escaped(secid)),
            Self::Boards([]) => format!("{BONDS}/securities.json?iss.meta=off"),
            Self::Boards(secids) => {
                let secids: Vec<String> = secids.iter().map(|secid| escaped(secid)).collect();
                format!("{}&securities={}", Self::Boards(&[]).path(), secids.join(","))
            }
            Self::Description(secid) => format!("securities/{}.json?iss.meta=off&iss.only=description", escaped(secid)),
            Self::Schedule(secid, start) => {
                format!(
                    "statistics/{BONDS}/bondization/{}.json?iss.meta=off&limit=unlimited&start={start}",
                    escaped(secid)
                )
            }
            Self::Curve => "engines/stock/zcyc.json?iss.meta=off&iss.only=params".into(),
            Self::OfzBoard => {
                format!("{BONDS}/boards/TQOB/securities.json?iss.meta=off&iss.only=securities,marketdata")
            }
        }
    }
}
