//! The accounts that bonds are kept in, and what their brokers' reports say of them.

use super::TaxYear;
use crate::engine::base::{Date, model::*};

/// An account at a broker. Lots are first in, first out within it.
#[apply(Input!)]
pub struct Account {
    /// The name by which trades refer to it.
    pub name: String,
    /// Accounts at one broker are netted when it withholds tax. The account's own name when absent.
    pub broker: Option<String>,
    /// How it is taxed; `ordinary` when absent.
    pub kind: Option<AccountKind>,
    /// For an ИИС: the year in which it was opened.
    pub opened: Option<i32>,
    /// For an ИИС-3 or one of type A: its purchases are new money, which earns a deduction.
    pub deduction: Option<bool>,
    /// The periods of the reports that list its positions. A bond with no balance for a period was not held in it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reports: Vec<ReportPeriod>,
}

impl Account {
    /// An ordinary account.
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), broker: None, kind: None, opened: None, deduction: None, reports: Vec::new() }
    }
}

/// How an account is taxed.
#[apply(Choice!)]
pub enum AccountKind {
    /// Each year, together with the other ordinary accounts.
    Ordinary,
    /// ИИС-3: apart, at closing, on what is over its exemption.
    #[serde(rename = "iis-3")]
    Iis3,
    /// An older ИИС of type A: apart, at closing, with no exemption.
    IisA,
    /// An older ИИС of type B: not at all.
    IisB,
}

/// The days that a broker's report covers.
#[apply(Input!)]
#[derive(Copy, Eq, PartialOrd, Ord)]
pub struct ReportPeriod {
    /// The first day.
    pub from: Date,
    /// The last day.
    pub to: Date,
}

impl ReportPeriod {
    /// A period with both its days included.
    pub fn new(from: Date, to: Date) -> Self {
        Self { from, to }
    }
}

/// How many of a bond one report holds.
#[apply(Input!)]
pub struct Balance {
    /// The account's name.
    pub account: String,
    /// One of that account's `reports`.
    pub period: ReportPeriod,
    /// The number at the period's start.
    pub opening: f64,
    /// The number at its end, once every trade of the period has settled.
    pub closing: f64,
}

impl Balance {
    /// A report's position.
    pub fn new(account: &str, period: ReportPeriod, opening: f64, closing: f64) -> Self {
        Self { account: account.into(), period, opening, closing }
    }
}

/// Bonds moved between two accounts. The oldest go, and keep their cost and their date.
#[apply(Input!)]
pub struct Transfer {
    /// The day of the move.
    pub date: Date,
    /// The number of bonds.
    pub quantity: f64,
    /// The account that they leave; the main one when absent.
    pub from: Option<String>,
    /// The account that they enter; the main one when absent.
    pub to: Option<String>,
}

impl Transfer {
    /// A move between two accounts. `None` is the main one.
    pub fn new(date: Date, quantity: f64, from: Option<String>, to: Option<String>) -> Self {
        Self { date, quantity, from, to }
    }
}

/// A day on which a report holds another number of bonds than the trades give.
///
/// Bonds that only the report has are added with no cost. Bonds that only the trades have stay counted.
#[apply(Output!)]
pub struct Difference {
    /// The account's name.
    pub account: String,
    /// The day at whose end the two differ.
    pub date: Date,
    /// The number by the report.
    pub reported: f64,
    /// The number by the trades and transfers.
    pub calculated: f64,
    /// The likely cause.
    pub cause: DifferenceCause,
}

/// Why a report may differ from the trades.
#[apply(Choice!)]
pub enum DifferenceCause {
    /// The bonds were bought before the account's first report.
    HeldBefore,
    /// There were trades in a period that no report covers.
    MissingReport,
    /// The same number is missing from one account and extra in another.
    Transfer,
    /// The bonds came with no trade: by a transfer, a placement or an exchange.
    Arrived,
    /// The bonds went with no trade: by a transfer, an offer or an early redemption.
    Left,
    /// The bond has matured by its schedule, and yet the report holds it.
    NotRepaid,
}

/// One account's part of a total.
#[apply(Output!)]
pub struct AccountTotal {
    /// Its name. The main account has none.
    pub name: Option<String>,
    /// What it holds, at current prices. Absent if a price is.
    pub value: Option<f64>,
    /// For an ИИС, which is taxed apart: its own tax year by year.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub years: Vec<TaxYear>,
}

/// Who takes one year's tax on the ordinary accounts.
#[apply(Output!)]
pub struct Withholding {
    /// The year.
    pub year: i32,
    /// What each broker should withhold, knowing only its own accounts.
    pub brokers: Vec<BrokerTax>,
    /// What a declaration returns by netting between brokers and years. It is negative if more is due.
    pub declaration: f64,
}

/// One broker's tax for a year.
#[apply(Output!)]
pub struct BrokerTax {
    /// The broker's name. The main account's has none.
    pub broker: Option<String>,
    /// The tax.
    pub tax: f64,
}

/// The value of what is held, divided in three ways. A holding with no price is left out.
#[apply(Output!)]
#[derive(Default)]
pub struct Shares {
    /// By `issuerName`, or else by the bond's own name; the largest first.
    pub issuers: Vec<Share>,
    /// By kind of coupon: `fixed`, `floating`, `indexed` or `none`; the largest first.
    pub coupons: Vec<Share>,
    /// By the year of repayment, the nearest first. An amortising bond is divided among its years. The name is empty
    /// for what has no known end.
    pub years: Vec<Share>,
}

/// One part of the value.
#[apply(Output!)]
pub struct Share {
    /// What its bonds have in common.
    pub name: String,
    /// Their value.
    pub value: f64,
    /// The same in percent of the whole.
    pub percent: f64,
}
