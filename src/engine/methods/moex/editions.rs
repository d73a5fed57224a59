//! The rules in which the editions differ.

use crate::engine::{
    base::{Date, money::float},
    bond::{CouponRule, Horizon, Principal},
    flows::{Flows, LaterCoupons, Period, Schedule},
    pricing::Headline,
    wire::{Edition, YieldKind},
};

/// The edition in force on a settlement date.
pub fn edition_on(date: Date) -> Edition {
    if (date.year(), date.month(), date.day()) < (2025, 12, 8) { Printed::EDITION } else { Since2025::EDITION }
}

/// What one edition of the method decides for itself.
pub trait Rules: Send + Sync {
    const EDITION: Edition;
    const LATER_COUPONS: LaterCoupons;

    fn headline(&self, schedule: &Schedule, flows: &Flows) -> Headline;
}

/// The rules of the published text.
pub struct Printed;

impl Rules for Printed {
    const EDITION: Edition = Edition::Before2025_12_08;
    const LATER_COUPONS: LaterCoupons = LaterCoupons::AsListed;

    /// The yield is real for an indexed face (16), simple for a discount bond (11) and in the last period (18), and
    /// otherwise effective (12).
    fn headline(&self, schedule: &Schedule, flows: &Flows) -> Headline {
        let simple =
            |kind, source, year| Headline::Simple { kind, source, total: flows.total(), days: flows.days(), year };
        let is_redeemed_at_once =
            matches!(schedule.repayments.after(schedule.settlement), [only] if only.date == flows.end.date);
        match schedule.terms.coupon_rule {
            CouponRule::Indexed => Headline::Effective(YieldKind::Real),
            CouponRule::None if flows.list.len() == 1 => simple(YieldKind::Discount, "(11)", schedule.conventions.year),
            _ if schedule.periods.len() <= 1 && is_redeemed_at_once => simple(YieldKind::LastPeriod, "(18)", 365.0),
            CouponRule::None | CouponRule::Fixed(_) | CouponRule::Floating(..) => {
                Headline::Effective(YieldKind::Effective)
            }
        }
    }
}

/// The rules that the exchange's figures have followed since 8 December 2025.
pub struct Since2025;

impl Rules for Since2025 {
    const EDITION: Edition = Edition::From2025_12_08;
    const LATER_COUPONS: LaterCoupons = LaterCoupons::FromMarket;

    /// The yield is real for an indexed face (16), current for a perpetual that is held for ever (26), and otherwise
    /// effective (12).
    fn headline(&self, schedule: &Schedule, flows: &Flows) -> Headline {
        let effective = Headline::Effective(YieldKind::Effective);
        match (schedule.terms.coupon_rule, &schedule.terms.principal, flows.end.horizon) {
            (CouponRule::Indexed, ..) => Headline::Effective(YieldKind::Real),
            (_, Principal::Perpetual, Horizon::Maturity) => {
                let rate = schedule.periods.first().and_then(Period::rate);
                rate.map_or(effective, |rate| Headline::Current { rate: float(rate) })
            }
            _ => effective,
        }
    }
}
