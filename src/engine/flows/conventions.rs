//! What a methodology decides about a bond's payments.

use crate::engine::{base::DayCount, wire::PartInterest};

#[derive(Clone, Copy)]
pub struct Conventions {
    pub day_count: DayCount,
    pub accrual: AccrualRule,
    /// Whether a buyer pays the seller the accrued interest.
    pub pays_accrued: bool,
    pub precision: Precision,
    pub half_years: HalfYears,
    pub later_coupons: LaterCoupons,
    pub part_interest: PartInterest,
    /// The calendar days that make a year of discounting.
    pub year: f64,
}

/// How interest accrues (НКД).
#[derive(Clone, Copy)]
pub enum AccrualRule {
    /// It is the coupon × days / period.
    ShareOfCoupon,
    /// It is face × rate × days / year. The text is the formula's number in the methodology.
    Rate(&'static str),
    /// Each day earns by the bond's own formula, where the index's history is known.
    DailyFormula,
    /// Each day earns RUONIA, formula (8).
    DailyRuonia,
    /// The face grows as the RUONIA index does, formula (9).
    RuoniaIndex,
}

impl AccrualRule {
    pub fn follows_ruonia(self) -> bool {
        matches!(self, Self::DailyRuonia | Self::RuoniaIndex)
    }
}

/// Where coupons and accrued interest are rounded.
#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    /// They are rounded to kopecks on each bond, before they enter the yield.
    Kopecks,
    /// The yield takes them unrounded, but a buyer pays accrued interest in kopecks on each bond.
    ExactInYield,
    /// They are rounded only in a deal's total.
    Exact,
}

/// The days that a half-yearly coupon is paid for.
#[derive(Clone, Copy, PartialEq)]
pub enum HalfYears {
    /// They are counted by the bond's day count.
    AsCounted,
    /// They are 182 and 183 in turn.
    Alternating,
}

/// How the coupons after the running one are taken.
#[derive(Clone, Copy, PartialEq)]
pub enum LaterCoupons {
    /// Listed coupons stand, and the rest are at the last known rate.
    AsListed,
    /// Listed coupons stand, and a floater's other coupons follow the market's expectation of its index.
    FromMarket,
    /// All are at the running coupon's rate, whatever is listed.
    AtCurrentRate,
}
