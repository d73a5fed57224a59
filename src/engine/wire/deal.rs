//! One deal, and its sums.

use crate::engine::base::model::*;

/// A deal in the request's bond, at the request's quote.
#[apply(Input!)]
#[derive(Default)]
pub struct Deal {
    /// The number of bonds.
    pub quantity: f64,
    /// MOEX: the bond is a Russian sovereign eurobond (ГОВОЗ), §2.3.
    pub sovereign: Option<bool>,
    /// MOEX: the Bank of Russia's rate, roubles for one unit, when the deal settles in another currency than the face.
    pub fx_rate: Option<f64>,
    /// KASE §15: the indexed face of one bond.
    pub indexed_face: Option<f64>,
    /// KASE §14: a discount bond's rate of reward, percent a year. Without it nothing accrues.
    pub discount_rate: Option<f64>,
    /// KASE §16–§20: how a currency bond's sum becomes tenge.
    pub tenge: Option<TengeRate>,
}

/// A deal's sums, in the currency in which it settles.
#[apply(Output!)]
pub struct DealSums {
    /// The bonds at the clean price. KASE does not round it.
    pub clean_amount: f64,
    /// Accrued interest on all the bonds. KASE does not round it.
    pub accrued: f64,
    /// What the buyer pays.
    pub total: f64,
    /// The exchange rate that was applied.
    pub fx_rate: Option<f64>,
    /// The formula or clause that set the rounding order or the rate.
    pub source: String,
}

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
}
