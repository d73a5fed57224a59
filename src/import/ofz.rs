//! The built-in list of fixed-coupon OFZ. `make snapshot` writes `ofz.txt`.

use super::{
    dates::fold,
    number::{self, DecimalMark},
};
use crate::engine::{
    Bond, Date, ScheduleTerms,
    base::money::{Decimal, decimal, float, kopecks},
    build_schedule,
};

const LIST: &str = include_str!("ofz.txt");

/// An issue's terms.
pub struct Issue {
    pub name: String,
    #[cfg(feature = "page")]
    pub ticker: &'static str,
    pub isin: &'static str,
    pub currency: &'static str,
    pub terms: ScheduleTerms,
}

/// The date of the board reply that the list was made from.
#[cfg(feature = "page")]
pub fn as_of() -> &'static str {
    LIST.lines().find_map(|line| line.strip_prefix("as-of ")).unwrap_or_default()
}

/// The issue on this line, if it is still alive and the line holds every word of the query.
fn issue(line: &'static str, query: &str, today: Date) -> Option<Issue> {
    let [number, ticker, isin, currency, face, rate, days, maturity] = line.split(';').collect::<Vec<_>>()[..] else {
        return None;
    };
    let known_as = fold(&format!("офз-пд{number} офз{number} ofz-pd ofz{number} {ticker} {isin}"));
    let read = |text| number::parse(text, Some(DecimalMark::Point)).ok();
    let mut terms = ScheduleTerms::new(read(face)?, today, maturity.parse().ok()?);
    let (rate, days): (f64, u32) = (read(rate)?, days.parse().ok()?);
    let amount = kopecks(decimal(terms.face) * decimal(rate) * Decimal::from(days) / Decimal::from(36_500));
    (terms.rate, terms.amount, terms.period_days) = (Some(rate), Some(float(amount)), Some(days));
    let is_found = query.split_whitespace().all(|word| known_as.contains(word));
    (is_found && terms.maturity > today).then(|| Issue {
        name: format!("ОФЗ {number}"),
        #[cfg(feature = "page")]
        ticker,
        isin,
        currency,
        terms,
    })
}

pub fn search(query: &str, today: Date) -> Vec<Issue> {
    let query = fold(query);
    LIST.lines().filter_map(|line| issue(line, &query, today)).collect()
}

/// The built-in fixed-coupon OFZ that match a number, ticker, ISIN or part of a name and have not
/// matured by `today`. Each schedule starts with the period that holds `today`.
pub fn search_ofz(query: &str, today: Date) -> Vec<Bond> {
    let bond = |issue: Issue| {
        let (name, isin, currency) = (Some(issue.name), Some(issue.isin.into()), Some(issue.currency.into()));
        Some(Bond { name, isin, currency, ..build_schedule(&issue.terms).ok()? })
    };
    search(query, today).into_iter().filter_map(bond).collect()
}
