//! What a number of bonds receive of one payment.

use crate::engine::{
    base::{
        Date, Note, Remark, Result, limits,
        money::{Decimal, decimal, kopecks, percent_of},
    },
    bond::{CouponRule, Horizon},
    flows::{Flow, Flows, Schedule},
    pricing::discount,
};

/// On the whole holding, in the face currency.
pub struct Receipt {
    pub date: Date,
    /// It goes to those who held the bond at the end of this day, and so to this many bonds.
    pub record_date: Date,
    pub bonds_on_record: Decimal,
    pub coupon: Decimal,
    /// For face that is repaid or sold.
    pub principal: Decimal,
    pub fee: Decimal,
    /// The face of one bond that `principal` pays for.
    pub retired: Decimal,
}

/// A bond's payments to a horizon, as a holder gets them.
pub struct Payer<'a> {
    pub schedule: &'a Schedule<'a>,
    pub flows: &'a Flows,
    /// Taken on selling at a chosen date.
    pub fee_percent: f64,
    /// Percent a year. It applies only to an indexed face.
    pub inflation: Option<f64>,
}

impl Payer<'_> {
    fn is_indexed(&self) -> bool {
        matches!(self.schedule.terms.coupon_rule, CouponRule::Indexed)
    }

    fn growth(&self, days: f64) -> Option<f64> {
        self.inflation.filter(|_| self.is_indexed()).map(|percent| (discount::continuous(percent) * days / 365.0).exp())
    }

    /// Refuses payments too large to be counted.
    pub fn check(&self, quantity: f64, field: &str) -> Result<()> {
        let growth = self.growth(self.flows.days()).map_or(1.0, |growth| growth.max(1.0));
        limits::deal_value(growth * (quantity * self.flows.total()).max(1.0), field)
    }

    /// Says in what money an indexed bond's sums are.
    pub fn note(&self) -> Option<Note> {
        let inflated = |percent| Remark::PositionInflated { percent }.note();
        self.is_indexed().then(|| self.inflation.map_or(Remark::PositionReal.warning(), inflated))
    }

    /// `held_on` gives the number of bonds at the end of a day.
    pub fn receipt(&self, flow: &Flow, held_on: &dyn Fn(Date) -> Decimal) -> Receipt {
        let Self { schedule, flows, .. } = *self;
        // A sale may be on the very day of the purchase.
        let eve = flow.date.plus_days(-1).max(schedule.settlement);
        let holders_on = flow.record_date.map_or(eve, |recorded| recorded.min(eve));
        let (on_record, held) = (held_on(holders_on), held_on(eve));
        // Between coupons the holder is paid accrued interest, however the yield counts it.
        let is_between_coupons = flow.date == flows.end.date && !flows.part_interest.is_zero();
        let interest = is_between_coupons.then(|| schedule.interest_to(flow.date)).flatten();
        let growth = self.growth(flow.days.into()).map(decimal);
        let paid = |amount: Decimal| kopecks(growth.map_or(amount, |growth| amount * growth));
        let proceeds = paid(flow.proceeds * held);
        let is_sold = matches!(flows.end.horizon, Horizon::Sale { .. });
        Receipt {
            date: flow.date,
            record_date: holders_on,
            bonds_on_record: on_record,
            coupon: paid(interest.map_or(flow.coupon * on_record, |interest| schedule.as_paid(interest, held))),
            principal: paid(flow.repaid * on_record) + proceeds,
            fee: if is_sold { kopecks(percent_of(proceeds, self.fee_percent)) } else { Decimal::ZERO },
            retired: flow.retired,
        }
    }
}
