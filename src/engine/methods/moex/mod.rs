//! The Moscow Exchange's «Методика расчета НКД и доходности».

mod deal;
mod editions;
mod floaters;
mod implied;
#[cfg(feature = "files")]
mod recovery;
mod risk;
mod spreads;
mod yields;

pub use editions::edition_on;
use editions::{Printed, Rules, Since2025};
#[cfg(feature = "files")]
pub use recovery::{Benchmark, recover_curve};

use super::{DealRule, Method};
use crate::engine::{
    base::{Absence, Date, Note, Result, calendar},
    bond::{Basis, CouponRule, Fixing, Principal, Spread, Terms},
    flows::{AccrualRule, Conventions, Flows, HalfYears, Precision, Schedule},
    market::MarketData,
    pricing::{Headline, MeasureSheet, Priced, distress},
    wire::{Bond, Deal, Discounting, Edition, PartInterest, Trading},
};

/// The terms of a bond that only this exchange reads.
#[derive(Clone, Copy)]
pub struct Issue {
    trading: Option<Trading>,
    discounting: Option<Discounting>,
    part_interest: PartInterest,
}

impl Issue {
    pub fn of(bond: &Bond) -> Self {
        Self {
            trading: bond.trading,
            discounting: bond.discounting,
            part_interest: bond.part_interest.unwrap_or_default(),
        }
    }
}

pub fn method(edition: Edition, issue: Issue) -> Box<dyn Method> {
    match edition {
        Edition::Before2025_12_08 => Box::new(Moex { rules: Printed, issue }),
        Edition::From2025_12_08 => Box::new(Moex { rules: Since2025, issue }),
    }
}

/// What the editions share, around the `rules` in which they differ.
struct Moex<R> {
    rules: R,
    issue: Issue,
}

impl<R: Rules> Method for Moex<R> {
    fn edition(&self) -> Option<Edition> {
        Some(R::EDITION)
    }

    fn editions(&self) -> Vec<Box<dyn Method>> {
        [Printed::EDITION, Since2025::EDITION].map(|edition| method(edition, self.issue)).into()
    }

    fn conventions(&self, terms: &Terms, _: &mut Vec<Note>) -> Conventions {
        let day_count = terms.day_count.unwrap_or_default();
        let is_30_360 = day_count.year() == 360;
        let (accrual, precision) = match terms.coupon_rule {
            CouponRule::Indexed => (AccrualRule::Rate("(10)"), Precision::ExactInYield),
            CouponRule::None => (AccrualRule::ShareOfCoupon, Precision::Kopecks),
            CouponRule::Fixed(basis)
            | CouponRule::Floating(_, Fixing::Unstated(basis) | Fixing::InAdvance { basis, .. }) => match basis {
                Basis::Amount => (AccrualRule::ShareOfCoupon, Precision::Kopecks),
                Basis::Rate => (AccrualRule::Rate(if is_30_360 { "(4)" } else { "(3)" }), Precision::Kopecks),
            },
            CouponRule::Floating(_, Fixing::Daily { .. }) => (AccrualRule::DailyFormula, Precision::Kopecks),
            CouponRule::Floating(_, Fixing::DailyRuonia) => (AccrualRule::DailyRuonia, Precision::Kopecks),
            CouponRule::Floating(_, Fixing::RuoniaIndex) => (AccrualRule::RuoniaIndex, Precision::Kopecks),
        };
        let is_on_360 = self.issue.discounting.map_or(is_30_360, |stated| stated == Discounting::Act360);
        Conventions {
            day_count,
            accrual,
            pays_accrued: self.issue.trading != Some(Trading::WithoutAccrued),
            precision,
            half_years: HalfYears::AsCounted,
            later_coupons: R::LATER_COUPONS,
            part_interest: self.issue.part_interest,
            year: if is_on_360 { 360.0 } else { 365.0 },
        }
    }

    /// The kinds of bond for which §3.1 and §3.2 give no yield.
    fn refusal(&self, terms: &Terms) -> Option<Absence> {
        match (self.issue.trading, terms.coupon_rule, &terms.principal) {
            (Some(Trading::DefaultBoard), ..) => Some(Absence::DefaultBoard),
            (Some(Trading::WithoutAccrued), ..) => Some(Absence::WithoutAccrued),
            (None, CouponRule::Indexed, Principal::Amortising(_) | Principal::Pool(_)) => {
                Some(Absence::IndexedAmortising)
            }
            (None, ..) => None,
        }
    }

    fn headline(&self, schedule: &Schedule, flows: &Flows) -> Headline {
        self.rules.headline(schedule, flows)
    }

    /// Records every measure of §3.3 and §3.4, and warns of a yield that is too high to trust.
    fn measures(&self, priced: &Priced, sheet: &mut MeasureSheet) {
        yields::add(priced, sheet);
        let years = risk::add(priced, sheet);
        spreads::add(priced, years, sheet);
        implied::add(priced, sheet);
        floaters::add(priced, sheet);
        let key_rate = priced.market.key_rate.at_most_on(priced.schedule.settlement);
        let credit = priced.schedule.terms.credit;
        sheet.result.notes.extend(distress::warning(credit, &priced.stream.timed, priced.dirty, key_rate));
    }

    fn dirty_from_spread(
        &self,
        spread: Spread,
        schedule: &Schedule,
        flows: &Flows,
        market: &MarketData,
        field: &str,
    ) -> Result<f64> {
        spreads::dirty_from_spread(spread, schedule, flows, market, field)
    }

    fn last_trade_for(&self, date: Date) -> Option<Date> {
        Some(calendar::last_trade_for(date))
    }

    fn check_deal(&self, deal: &Deal) -> Result<Box<dyn DealRule>> {
        Ok(Box::new(deal::MoexDeal::check(deal)?))
    }
}
