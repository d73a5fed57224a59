//! An index's input and output.

use super::Bond;
use crate::engine::base::{Date, Note, model::*};

/// Whose formulas to follow.
#[apply(Choice!)]
pub enum IndexMethod {
    /// RGBI, RGBI-g, RGBI-tr, RGBEY and RGBY, weighted by the previous day's number of bonds.
    Rgbi,
    /// Cbonds, weighted by the same day's number of bonds, with yields to the offer where there is one.
    Cbonds,
}

/// Daily rows, and how to make an index of them.
#[apply(Input!)]
pub struct IndexRequest {
    /// The method.
    pub method: IndexMethod,
    /// One row for each bond and day, in any order.
    pub rows: Vec<IndexRow>,
    /// What is known of the bonds beyond their rows.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bonds: Vec<IndexBond>,
    /// The rules for the base. When absent, every bond is in it.
    pub base: Option<BaseRules>,
}

impl IndexRequest {
    /// An index of every bond in the rows.
    pub fn new(method: IndexMethod, rows: Vec<IndexRow>) -> Self {
        Self { method, rows, bonds: Vec::new(), base: None }
    }
}

/// One bond on one day. Amounts are money per bond. What is absent comes from the bond's terms, where known.
#[apply(Input!)]
pub struct IndexRow {
    /// The day.
    pub date: Date,
    /// The bond's name or code.
    pub bond: String,
    /// The clean average price. With no price, the last one is carried forward.
    pub price: Option<f64>,
    /// Or the same in percent of face, which needs `face` or the bond's terms.
    pub clean_price: Option<f64>,
    /// The face outstanding after the day's payment; 0 once the bond is redeemed.
    pub face: Option<f64>,
    /// Accrued interest.
    pub accrued: Option<f64>,
    /// Coupons and face paid since the bond's previous row.
    pub payment: Option<f64>,
    /// The number of bonds outstanding.
    pub outstanding: Option<f64>,
    /// The effective yield to maturity.
    pub r#yield: Option<f64>,
    /// The nominal yield (23), which Cbonds calls simple. To the offer, if there is one.
    pub simple_yield: Option<f64>,
    /// The duration to maturity.
    pub duration_days: Option<f64>,
    /// The effective yield to the offer.
    pub offer_yield: Option<f64>,
    /// The duration to the offer.
    pub offer_duration_days: Option<f64>,
    /// The day's turnover in money, for the liquidity indicator.
    pub volume: Option<f64>,
    /// The day's number of trades. Zero marks the bond as untraded.
    pub trades: Option<f64>,
}

impl IndexRow {
    /// A row with no figures yet.
    pub fn new(date: Date, bond: impl Into<String>) -> Self {
        Self {
            date,
            bond: bond.into(),
            price: None,
            clean_price: None,
            face: None,
            accrued: None,
            payment: None,
            outstanding: None,
            r#yield: None,
            simple_yield: None,
            duration_days: None,
            offer_yield: None,
            offer_duration_days: None,
            volume: None,
            trades: None,
        }
    }
}

/// What is known of a bond beyond its rows.
#[apply(Input!)]
#[derive(Default)]
pub struct IndexBond {
    /// Its name or code in the rows.
    pub bond: String,
    /// Its terms, which supply accrued interest, payments, yield and duration.
    pub terms: Option<Bond>,
    /// Its maturity, when the terms are not given.
    pub maturity: Option<Date>,
    /// The number of bonds, for rows that do not give it.
    pub outstanding: Option<f64>,
    /// Some coupon rate is not fixed (RGBI §3.3).
    pub floating: Option<bool>,
    /// The Bank of Russia sells it with an obligation to buy it back (RGBI §3.3).
    pub buy_back: Option<bool>,
}

/// Which rules choose the base.
#[apply(Choice!)]
pub enum BaseRule {
    /// RGBI §3: monthly, by liquidity.
    Liquidity,
    /// Cbonds-GBI UA: quarterly, from a benchmark list.
    Benchmark,
}

/// The two readings of the liquidity indicator, whose formula is missing from the document.
#[apply(Choice!)]
pub enum Liquidity {
    /// (V/V̄)^0.2 × (T/T̄)^0.8.
    Product,
    /// 0.2 × V/V̄ + 0.8 × T/T̄.
    Sum,
}

/// The rules for the base (база расчета, индексный список).
#[apply(Input!)]
pub struct BaseRules {
    /// Which rules.
    pub rule: BaseRule,
    /// The reading of the liquidity indicator; `product` when absent.
    pub liquidity: Option<Liquidity>,
    /// The indicator must exceed this; 1 when absent.
    pub threshold: Option<f64>,
    /// The benchmark list.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub benchmarks: Vec<String>,
    /// Days on which a bond showed non-market price swings. An extra review on the next day drops
    /// it until the next quarter.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub swings: Vec<Swing>,
}

impl BaseRules {
    /// The rules with their defaults.
    pub fn new(rule: BaseRule) -> Self {
        Self { rule, liquidity: None, threshold: None, benchmarks: Vec::new(), swings: Vec::new() }
    }
}

/// A day of non-market price swings in one bond.
#[apply(Input!)]
pub struct Swing {
    /// The day.
    pub date: Date,
    /// The bond.
    pub bond: String,
}

impl Swing {
    /// A swing in `bond` on `date`.
    pub fn new(date: Date, bond: impl Into<String>) -> Self {
        Self { date, bond: bond.into() }
    }
}

/// An index over time.
#[apply(Output!)]
pub struct IndexResult {
    /// One point a day, starting at 100.
    pub series: Vec<IndexPoint>,
    /// The base for each period.
    pub bases: Vec<IndexBase>,
    /// Assumptions and warnings.
    pub notes: Vec<Note>,
}

/// One day's values, rounded to 2 decimals. The chain behind them is not rounded.
#[apply(Output!)]
pub struct IndexPoint {
    /// The day.
    pub date: Date,
    /// RGBI, or Cbonds' price index.
    pub price: f64,
    /// RGBI-g: the price index with accrued interest.
    pub gross: Option<f64>,
    /// RGBI-tr, or Cbonds' total-return index.
    pub total_return: f64,
    /// RGBEY: the yield weighted by value.
    pub average_yield: Option<f64>,
    /// RGBY, or Cbonds' effective yield: weighted by value and duration.
    pub weighted_yield: Option<f64>,
    /// Cbonds' simple yield, weighted by value and duration.
    pub simple_yield: Option<f64>,
    /// The duration weighted by value.
    pub duration_days: Option<f64>,
}

/// The base from one review to the next.
#[apply(Output!)]
pub struct IndexBase {
    /// Its first day.
    pub from: Date,
    /// The bonds in it.
    pub bonds: Vec<String>,
    /// The bonds left out.
    pub excluded: Vec<Exclusion>,
}

/// A bond that is not in a base.
#[apply(Output!)]
pub struct Exclusion {
    /// The bond.
    pub bond: String,
    /// Why.
    pub reason: Note,
}
