//! What a broker's file declares: how its report is recognised, and the titles of its sections and columns.

use super::{draft::Draft, line::Line};
use crate::{engine::Result, import::found::Broker};

/// One broker's report. Each text is a pattern for [`Title::is`](super::titles::Title::is).
pub struct Layout {
    pub broker: Broker,
    /// A sheet's name, or a text near the top of a sheet, that only this broker writes.
    pub marks: &'static str,
    /// The headings of the sections. The first that fits counts.
    pub sections: &'static [(Section, &'static str)],
    /// The titles of the columns, in all the sections. The first that fits counts.
    pub columns: &'static [(Column, &'static str)],
    /// The columns without which a table of trades cannot be read.
    pub needed: &'static [Column],
    /// Takes in one row of a table.
    pub add_line: fn(&Line, &mut Draft) -> Result<()>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Section {
    Trades,
    /// REPO deals and loans of securities, which are no sales.
    Repo,
    /// Trades that were called off.
    Cancelled,
    /// What is held at the period's start and at its end.
    Positions,
    /// The list that gives each security's ISIN and kind.
    Securities,
    /// A table of something else, after which the section that holds it goes on.
    Aside,
    /// Anything that is not read.
    Other,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Number,
    TradeDate,
    Settlement,
    Side,
    Name,
    /// A ticker, or an ISIN in its place.
    Code,
    Isin,
    /// The state registration number of the issue.
    Registration,
    Issuer,
    /// Whether a security is a bond, a share or a fund.
    Kind,
    Face,
    /// The number of bonds. Where purchases and sales have columns of their own, it is the number bought.
    Quantity,
    QuantitySold,
    Price,
    PriceCurrency,
    /// A trade's sum without its accrued interest.
    CleanSum,
    /// A trade's sum with its accrued interest.
    FullSum,
    Accrued,
    /// The currency in which the trade is settled.
    Currency,
    Fee,
    /// A fee whose title says that it is in roubles.
    RoubleFee,
    FeeCurrency,
    /// A cell that is filled only for a REPO deal.
    RepoTerms,
    Remark,
    /// The number held. Where one title serves the period's start and its end, it stands twice.
    Held,
    Opening,
    Closing,
    /// The number held once every trade of the period has settled.
    Planned,
}
