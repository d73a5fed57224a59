//! The rate at which a currency bond's deal becomes tenge, §16–§20.

use crate::engine::{
    Error, Result, limits,
    model::*,
    money::{Decimal, decimal, round},
};

/// The kind of issue, which decides the rate.
#[apply(Choice!)]
pub enum TengeIssue {
    /// §16: in dollars under foreign law. Needs `usdRate`.
    ForeignLaw,
    /// §17: the Republic's own, under its law. Needs `officialRate`.
    Government,
    /// §18: a Kazakh company's, under Kazakh law. Needs `issueRate`.
    Corporate,
    /// §19: in another currency. Needs `usdRate` and `usdPerUnit`.
    Cross,
    /// §20: in a euro-zone country's own currency. Needs `usdRate`, `usdPerUnit` for the euro, and `unitsPerEuro`.
    EuroZone,
}

/// The kind of issue with the rates that it needs.
#[apply(Input!)]
pub struct TengeRate {
    /// The kind of issue.
    pub issue: TengeIssue,
    /// KASE's weighted average rate, tenge for a dollar.
    pub usd_rate: Option<f64>,
    /// The National Bank's official rate, tenge for a unit.
    pub official_rate: Option<f64>,
    /// The rate under the terms of issue, tenge for a unit.
    pub issue_rate: Option<f64>,
    /// The bid for the currency (in §20, for the euro) in dollars.
    pub usd_per_unit: Option<f64>,
    /// The fixed number of the currency's units in a euro.
    pub units_per_euro: Option<f64>,
}

impl TengeRate {
    /// A kind of issue whose rates are still to be set.
    pub fn new(issue: TengeIssue) -> Self {
        Self { issue, usd_rate: None, official_rate: None, issue_rate: None, usd_per_unit: None, units_per_euro: None }
    }

    /// Tenge for one unit of the face currency, and the clause that says so.
    pub(super) fn rate(&self) -> Result<(Decimal, &'static str)> {
        let need = |rate: Option<f64>, field| {
            limits::optional(rate, limits::FX_RATE, field)?.map(decimal).ok_or_else(|| Error::new("required", field))
        };
        let cross =
            || Ok::<_, Error>(round(need(self.usd_rate, "usdRate")? * need(self.usd_per_unit, "usdPerUnit")?, 4));
        let (rate, clause) = match self.issue {
            TengeIssue::ForeignLaw => (need(self.usd_rate, "usdRate")?, "§16"),
            TengeIssue::Government => (need(self.official_rate, "officialRate")?, "§17"),
            TengeIssue::Corporate => (need(self.issue_rate, "issueRate")?, "§18"),
            TengeIssue::Cross => (cross()?, "§19"),
            TengeIssue::EuroZone => (round(cross()? / need(self.units_per_euro, "unitsPerEuro")?, 4), "§20"),
        };
        limits::within(crate::engine::money::float(rate), limits::FX_RATE, "")?;
        Ok((rate, clause))
    }
}
