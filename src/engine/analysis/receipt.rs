//! What a number of bonds receive of one payment.

use crate::engine::{
    base::{
        Date, Note, NoteKind, Result, limits,
        money::{Decimal, decimal, kopecks, percent_of},
    },
    bond::{CouponRule, Horizon},
    flows::{Flow, Flows, Schedule},
    pricing::discount,
};

/// One payment on a whole holding, in the face currency.
pub struct Receipt {
    pub date: Date,
    /// The payment goes to those who held the bond at the end of this day.
    pub record_date: Date,
    /// The number of bonds that were held then.
    pub bonds_on_record: Decimal,
    pub coupon: Decimal,
    /// What is paid for face that is repaid or sold.
    pub principal: Decimal,
    pub fee: Decimal,
    /// The face of one bond that `principal` pays for.
    pub retired: Decimal,
}

/// A bond's payments up to a horizon, as a holder gets them.
pub struct Payments<'a> {
    pub schedule: &'a Schedule<'a>,
    pub flows: &'a Flows,
    /// The fee on selling at a chosen date.
    pub fee_percent: f64,
    /// The inflation to assume, percent a year. It applies only to an indexed face.
    pub inflation: Option<f64>,
}

impl Payments<'_> {
    fn is_indexed(&self) -> bool {
        matches!(self.schedule.terms.coupon_rule, CouponRule::Indexed)
    }

    /// The factor by which an indexed face grows in so many days. There is none unless inflation is assumed.
    fn growth(&self, days: f64) -> Option<f64> {
        if !self.is_indexed() {
            return None;
        }
        Some((discount::continuous(self.inflation?) * days / 365.0).exp())
    }

    /// Refuses, at `field`, a quantity whose payments are too large to be counted.
    pub fn check_size(&self, quantity: f64, field: &str) -> Result<()> {
        let growth = self.growth(self.flows.days()).map_or(1.0, |growth| growth.max(1.0));
        limits::deal_value(growth * (quantity * self.flows.total()).max(1.0), field)
    }

    /// Says whether an indexed bond's sums are in today's money or in future money.
    pub fn inflation_note(&self) -> Option<Note> {
        if !self.is_indexed() {
            return None;
        }
        Some(match self.inflation {
            Some(percent) => NoteKind::PositionInflated { percent }.note(),
            None => NoteKind::PositionReal.warning(),
        })
    }

    /// What the holder gets of one flow. `held_on` gives their number of bonds at the end of a day.
    pub fn receipt(&self, flow: &Flow, held_on: &dyn Fn(Date) -> Decimal) -> Receipt {
        let Self { schedule, flows, .. } = *self;
        // A sale may be on the very day of the purchase, and then there is no day before it.
        let day_before = flow.date.plus_days(-1).max(schedule.settlement);
        let record_date = flow.record_date.map_or(day_before, |recorded| recorded.min(day_before));
        let bonds_on_record = held_on(record_date);
        let bonds_held = held_on(day_before);
        let is_at_horizon = flow.date == flows.end.date;

        // Between coupons the holder is paid accrued interest, however the yield counts it.
        let coupon = if is_at_horizon
            && !flows.part_interest.is_zero()
            && let Some(accrued) = schedule.interest_to(flow.date)
        {
            schedule.as_paid(accrued, bonds_held)
        } else {
            flow.coupon * bonds_on_record
        };

        // An issuer pays whole kopecks on each bond. A sale is rounded only in its total, as a purchase is.
        let is_sale = is_at_horizon && matches!(flows.end.horizon, Horizon::Sale { .. });
        let proceeds = if is_sale {
            percent_of(schedule.repayments.outstanding(flow.date) * bonds_held, flows.end.price)
        } else {
            flow.proceeds * bonds_held
        };

        let growth = self.growth(flow.days.into()).map_or(Decimal::ONE, decimal);
        let proceeds = kopecks(proceeds * growth);
        Receipt {
            date: flow.date,
            record_date,
            bonds_on_record,
            coupon: kopecks(coupon * growth),
            principal: kopecks(flow.repaid * bonds_on_record * growth) + proceeds,
            fee: if is_sale { kopecks(percent_of(proceeds, self.fee_percent)) } else { Decimal::ZERO },
            retired: flow.retired,
        }
    }
}
