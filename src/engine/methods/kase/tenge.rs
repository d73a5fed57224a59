//! The rate at which a currency bond's deal becomes tenge, §16–§20.

use crate::engine::{
    base::{
        Error, ErrorKind, Result, limits,
        money::{Decimal, decimal, float, round},
    },
    wire::{TengeIssue, TengeRate},
};

/// Tenge for one unit of the face currency, and the clause that says so.
pub fn check(given: &TengeRate) -> Result<(Decimal, &'static str)> {
    let need = |rate: Option<f64>, field| {
        limits::optional(rate, limits::FX_RATE, field)?.map(decimal).ok_or_else(|| ErrorKind::Required.at(field))
    };
    let cross = || Ok::<_, Error>(round(need(given.usd_rate, "usdRate")? * need(given.usd_per_unit, "usdPerUnit")?, 4));
    let (rate, clause) = match given.issue {
        TengeIssue::ForeignLaw => (need(given.usd_rate, "usdRate")?, "§16"),
        TengeIssue::Government => (need(given.official_rate, "officialRate")?, "§17"),
        TengeIssue::Corporate => (need(given.issue_rate, "issueRate")?, "§18"),
        TengeIssue::Cross => (cross()?, "§19"),
        TengeIssue::EuroZone => (round(cross()? / need(given.units_per_euro, "unitsPerEuro")?, 4), "§20"),
    };
    limits::within(float(rate), limits::FX_RATE, "")?;
    Ok((rate, clause))
}
