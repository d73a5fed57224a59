//! The built-in list of fixed-coupon OFZ. `make snapshot` writes `ofz.txt`.

use super::{
    letters::fold,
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
    pub number: &'static str,
    #[cfg(feature = "page")]
    pub ticker: &'static str,
    pub isin: &'static str,
    pub currency: &'static str,
    pub terms: ScheduleTerms,
}

impl Issue {
    pub fn name(&self) -> String {
        format!("ОФЗ {}", self.number)
    }

    fn bond(&self) -> Option<Bond> {
        let mut bond = build_schedule(&self.terms).ok()?;
        // The first period may be of any length, so each amount is worked out from the rate.
        for coupon in &mut bond.coupons {
            let days = Decimal::from(coupon.start.days_to(coupon.end));
            let interest = decimal(bond.face) * decimal(coupon.rate?) * days / Decimal::from(36_500);
            coupon.amount = Some(float(kopecks(interest)));
        }
        bond.name = Some(self.name());
        bond.isin = Some(self.isin.into());
        bond.currency = Some(self.currency.into());
        Some(bond)
    }
}

/// The date of the board reply that the list was made from.
#[cfg(feature = "page")]
pub fn as_of() -> Option<Date> {
    LIST.lines().find_map(|line| line.strip_prefix("as-of "))?.parse().ok()
}

/// The issue on this line, if it has not matured and the line holds every word of the query.
fn issue(line: &'static str, query: &str, today: Date) -> Option<Issue> {
    let cells: Vec<&str> = line.split(';').collect();
    let [number, ticker, isin, currency, face, rate, days, maturity, issued, first_coupon] = cells[..] else {
        return None;
    };
    let known_as = fold(&format!("офз-пд{number} офз{number} ofz-pd ofz{number} {ticker} {isin}"));
    let read = |text| number::parse(text, Some(DecimalMark::Point)).ok();
    let mut terms = ScheduleTerms::new(read(face)?, today, maturity.parse().ok()?);
    terms.rate = Some(read(rate)?);
    terms.period_days = Some(days.parse().ok()?);
    terms.issue_date = issued.parse().ok();
    terms.first_coupon_date = first_coupon.parse().ok();
    let is_found = query.split_whitespace().all(|word| known_as.contains(word));
    (is_found && terms.maturity > today).then_some(Issue {
        number,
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
///
/// ```
/// let found = bondcalc::search_ofz("26238", "2026-06-25".parse()?);
/// assert_eq!(found[0].isin.as_deref(), Some("RU000A1038V6"));
/// assert_eq!(found[0].coupons[0].amount, Some(35.40));
/// # Ok::<(), bondcalc::Error>(())
/// ```
pub fn search_ofz(query: &str, today: Date) -> Vec<Bond> {
    search(query, today).iter().filter_map(Issue::bond).collect()
}

/// The issue that a table names, with its schedule from a date. The name must hold a whole number or ISIN.
#[cfg(any(feature = "page", test))]
pub fn named(name: &str, from: Date) -> Option<Bond> {
    let [issue] = &search(name, from)[..] else { return None };
    let is_named_whole = [issue.number, issue.isin].iter().any(|code| fold(name).contains(&fold(code)));
    if is_named_whole { issue.bond() } else { None }
}

#[test]
fn only_a_whole_number_or_isin_names_an_issue() {
    let isin = |name| named(name, "2026-06-25".parse().unwrap()).and_then(|bond| bond.isin);
    for name in ["26238", "офз 26238", "ОФЗ-ПД 26238", "SU26238RMFS4", "RU000A1038V6"] {
        assert_eq!(isin(name).as_deref(), Some("RU000A1038V6"), "{name}");
    }
    assert_eq!(["1038", "6238", "RU000A1038", "Моя 26238"].map(isin), [const { None }; 4]);
}

/// The ISIN of the listed issue with this ticker, such as `SU26238RMFS4`.
#[cfg(feature = "files")]
pub fn isin_of_ticker(ticker: &str) -> Option<&'static str> {
    if !ticker.starts_with("SU") {
        return None;
    }
    LIST.lines().find_map(|line| {
        let mut cells = line.split(';').skip(1);
        if cells.next()? == ticker { cells.next() } else { None }
    })
}
