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
    /// The coupon × days / period.
    ShareOfCoupon,
    /// Face × rate × days / year, by the formula of this number.
    Rate(&'static str),
    /// Each day at the bond's own formula, where the index's history is known.
    DailyFormula,
    DailyRuonia,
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
    /// To kopecks on each bond, before they enter the yield.
    Kopecks,
    /// The yield takes them unrounded, but a buyer pays accrued interest in kopecks on each bond.
    ExactInYield,
    /// Only in a deal's total.
    Exact,
}

/// The days that a half-yearly coupon is paid for.
#[derive(Clone, Copy, PartialEq)]
pub enum HalfYears {
    AsCounted,
    /// 182 and 183 in turn.
    Alternating,
}

/// The coupons after the running one.
#[derive(Clone, Copy, PartialEq)]
pub enum LaterCoupons {
    /// As listed, and else at the last known rate.
    AsListed,
    /// The same, but a floater's follow the market's expectation of its index.
    FromMarket,
    /// At the running coupon's rate, whatever is listed.
    AtCurrentRate,
}
