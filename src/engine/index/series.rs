//! Turns one bond's rows and terms into a clean daily series: face, price in percent, accrued interest and payments.
//!
//! Each payment is counted once, whoever reports it. On a day with no price the percent is carried, so that
//! face which is repaid leaves the bond's value as it enters the payments.

use super::{
    member::{Member, is_priced},
    scheduled::{Due, next_payment},
    yields::Yields,
};
use crate::engine::{
    base::{Date, ErrorKind, Result, excerpt, money::float},
    bond::SLACK_DAYS,
    flows::Schedule,
    wire::{IndexMethod, IndexRow},
};

/// Stands in for a face that nothing states, so that percent and money are the same number.
const NOTIONAL_FACE: f64 = 100.0;
/// A payment that exceeds the fall in accrued interest by this share of the price redeems the bond.
const REDEEMING_SHARE: f64 = 0.9;
/// A coupon may exceed the last known accrued interest by this share of the price, and by the daily share for each day
/// since. Anything more is taken as face repaid.
const COUPON_SLACK: f64 = 0.02;
const COUPON_SLACK_PER_DAY: f64 = 0.001;

/// One day of a bond's series, in money per bond.
#[derive(Clone, Copy)]
pub struct BondDay {
    /// The face outstanding after the day's payment.
    pub face: f64,
    /// The clean price, percent of `face`.
    pub price: f64,
    pub accrued: f64,
    /// Coupons and face paid since the day before.
    pub payment: f64,
    /// The number of bonds.
    pub outstanding: f64,
    pub standing: Standing,
    pub yields: Yields,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Traded,
    /// It has a price, but no trades.
    Quoted,
    /// It has no price, and keeps the last one.
    Carried,
    /// Its face is in the day's payment.
    Redeemed,
}

impl BondDay {
    pub fn clean_amount(&self) -> f64 {
        self.face * self.price / 100.0
    }

    pub fn dirty_amount(&self) -> f64 {
        self.clean_amount() + self.accrued
    }
}

/// A series' latest day, with what the next one needs to know.
#[derive(Clone, Copy)]
pub struct LatestDay {
    pub day: BondDay,
    /// The day's figures rest on a forecast or an approximation of the terms.
    pub is_estimate: bool,
    /// Face was taken to be repaid from the size of a payment alone.
    pub is_repayment_inferred: bool,
    is_face_known: bool,
    /// The last day whose accrued interest was not merely carried.
    accrued_on: Date,
    ledger: Portfolio,
}

/// Keeps the payments of the rows and of the terms from being counted twice.
#[derive(Clone, Copy, Default)]
struct Portfolio {
    next: Option<(Date, Due)>,
    /// What the terms have paid since a row last gave a payment.
    unreported: f64,
    /// What the rows have paid a few days ahead of the terms.
    prepaid: f64,
}

impl Portfolio {
    /// The day's payment, from what the terms make `due` and what the row `reported`.
    fn settle(&mut self, date: Date, due: f64, reported: Option<f64>) -> f64 {
        let owed = (due - self.prepaid).max(0.0);
        if due > 0.0 {
            self.prepaid = 0.0;
        }
        let Some(reported) = reported else {
            self.unreported += owed;
            return owed;
        };
        // A row after a gap may report again what the terms paid during it.
        let rest = (reported - std::mem::take(&mut self.unreported)).max(0.0);
        let paid = if (rest - owed).abs() < (reported - owed).abs() { rest } else { reported };
        if due == 0.0 && self.next.is_some_and(|(next, _)| date.days_to(next) <= SLACK_DAYS) {
            self.prepaid += paid;
        }
        paid
    }
}

/// What every bond's series shares on a day.
pub struct Day {
    pub date: Date,
    pub method: IndexMethod,
    /// The number of bonds to count where none is given, for data that gives none at all.
    pub usual_outstanding: Option<f64>,
}

/// One bond's sources for one day.
struct Sources<'a> {
    member: &'a Member,
    date: Date,
    row: Option<&'a IndexRow>,
    schedule: Option<Schedule<'a>>,
    before: Option<&'a LatestDay>,
    /// What the terms pay since the day before.
    due: Due,
}

impl Sources<'_> {
    fn given(&self, field: fn(&IndexRow) -> Option<f64>) -> Option<f64> {
        self.row.and_then(field)
    }

    fn is_priced(&self) -> bool {
        self.row.is_some_and(is_priced)
    }

    /// Whether the accrued interest was known a few days ago. Over a longer step it can rise past a coupon.
    fn is_short_step(&self) -> bool {
        self.before.is_some_and(|before| before.accrued_on.days_to(self.date) <= SLACK_DAYS)
    }

    /// The row's accrued interest, or else the terms'.
    fn known_accrued(&self, ledger: &Portfolio) -> Option<f64> {
        let by_terms = || Some((float(self.schedule.as_ref()?.accrued?.rounded()) - ledger.prepaid).max(0.0));
        self.given(|row| row.accrued).or_else(by_terms)
    }

    fn payment(&self, ledger: &mut Portfolio) -> f64 {
        let Some(before) = self.before else { return 0.0 };
        // A row's zero outweighs the terms only while its own accrued interest has not fallen.
        let has_not_fallen = self.given(|row| row.accrued).is_some_and(|accrued| accrued > before.day.accrued);
        let reported =
            self.given(|row| row.payment).filter(|paid| *paid > 0.0 || has_not_fallen && self.is_short_step());
        ledger.settle(self.date, self.due.amount, reported)
    }

    /// The part of a payment that the fall in accrued interest does not explain.
    fn beyond_coupon(&self, payment: f64) -> f64 {
        let before = self.before.map_or(0.0, |before| before.day.accrued);
        payment - (before - self.given(|row| row.accrued).unwrap_or(0.0)).max(0.0)
    }

    /// The last payment, if the bond is redeemed today.
    fn redemption(&self, payment: f64) -> Option<f64> {
        let before = self.before?.day;
        let has_matured = self.member.maturity.is_some_and(|maturity| self.date >= maturity);
        let face = self.given(|row| row.face);
        let is_paid_out = self.beyond_coupon(payment) > REDEEMING_SHARE * before.clean_amount()
            && self.member.last_priced <= Some(self.date)
            && self.schedule.is_none()
            && face.is_none_or(|face| face >= before.face);
        if !has_matured && !is_paid_out && face != Some(0.0) {
            return None;
        }
        let paid = payment.max(self.due.amount);
        // With no word of the last payment, the bond leaves at its last value.
        let is_only_a_coupon = paid <= before.dirty_amount() / 2.0 && !self.due.repays;
        Some(if is_only_a_coupon { before.dirty_amount() } else { paid })
    }

    /// The face, if the row or the terms state it.
    fn stated_face(&self) -> Option<f64> {
        let by_terms = self.schedule.as_ref().map(|schedule| float(schedule.face));
        self.given(|row| row.face).or(match self.before.filter(|before| before.is_face_known) {
            // Rows may follow a face that the terms do not, such as an indexed one.
            Some(before) if self.due.repays => by_terms.map(|face| face.min(before.day.face)),
            Some(before) if !self.is_priced() || by_terms.is_none() => Some(before.day.face),
            _ => by_terms,
        })
    }

    /// The share of the face that a payment repays, where neither a price, a face nor the terms tell.
    fn inferred_repayment(&self, payment: f64) -> Option<f64> {
        let is_untold = !self.is_priced() && self.given(|row| row.face).is_none() && self.schedule.is_none();
        let before = self.before.filter(|before| is_untold && before.day.accrued > 0.0)?;
        let share = self.beyond_coupon(payment) / before.day.clean_amount();
        let slack = COUPON_SLACK + COUPON_SLACK_PER_DAY * f64::from(before.accrued_on.days_to(self.date));
        (share > slack && share < 1.0).then_some(share)
    }

    /// The clean price in percent of `face`.
    fn price(&self, face: f64, is_face_known: bool) -> Result<f64> {
        match (self.given(|row| row.price), self.given(|row| row.clean_price), self.before) {
            (Some(amount), ..) => Ok(amount / face * 100.0),
            (None, Some(percent), _) if is_face_known => Ok(percent),
            (None, None, Some(before)) if before.is_face_known == is_face_known => Ok(before.day.price),
            (None, None, Some(before)) => Ok(before.day.clean_amount() / face * 100.0),
            _ => Err(ErrorKind::PercentNeedsTerms { bond: excerpt(&self.member.name) }.at("rows")),
        }
    }
}

/// Moves a bond's series on by a day. It has no day before its first price, or after its redemption.
pub fn advance(
    member: &Member,
    day: &Day,
    row: Option<&IndexRow>,
    before: Option<&LatestDay>,
) -> Result<Option<LatestDay>> {
    let date = day.date;
    let before = before.filter(|before| before.day.standing != Standing::Redeemed);
    let is_alive =
        member.maturity.is_none_or(|maturity| date < maturity) && row.is_none_or(|row| row.face != Some(0.0));
    if before.is_none() && !(is_alive && row.is_some_and(is_priced)) {
        return Ok(None);
    }
    let model = member.model.as_ref();
    let mut ledger = before.map(|before| before.ledger).unwrap_or_default();
    let due = model.map(|model| model.paid_until(ledger.next, date)).unwrap_or_default();
    let sources = Sources { member, date, row, schedule: model.and_then(|model| model.on(date)), before, due };
    let payment = sources.payment(&mut ledger);
    let is_payment_estimate = due.is_estimate && sources.given(|row| row.payment).is_none();
    if let Some((before, payment)) = before.zip(sources.redemption(payment)) {
        let day = BondDay { face: 0.0, accrued: 0.0, payment, standing: Standing::Redeemed, ..before.day };
        return Ok(Some(LatestDay { day, is_estimate: is_payment_estimate, is_repayment_inferred: false, ..*before }));
    }

    let bond = || excerpt(&member.name);
    let outstanding = sources.given(|row| row.outstanding).or(before.map(|before| before.day.outstanding));
    let outstanding = outstanding.or(member.outstanding).or(day.usual_outstanding);
    let outstanding = outstanding.ok_or_else(|| ErrorKind::NoOutstanding { bond: bond(), date }.at("rows"))?;
    let known_accrued = sources.known_accrued(&ledger);
    if model.is_some() && known_accrued.is_none() && (sources.is_priced() || before.is_none()) {
        return Err(ErrorKind::TermsDoNotCover { bond: bond(), date }.at("bonds"));
    }
    let stated_face = sources.stated_face();
    let inferred = sources.inferred_repayment(payment);
    let last_face = before.map_or(NOTIONAL_FACE, |before| before.day.face);
    let face = stated_face.unwrap_or(last_face) * (1.0 - inferred.unwrap_or(0.0));
    let is_coupon_paid = payment > (last_face - face).max(0.0) + 0.005 || inferred.is_some();
    let carried_accrued = match before {
        Some(before) if !is_coupon_paid => before.day.accrued,
        _ => 0.0,
    };
    let mut today = BondDay {
        face,
        price: sources.price(face, stated_face.is_some())?,
        accrued: known_accrued.unwrap_or(carried_accrued),
        payment,
        outstanding,
        standing: match sources.given(|row| row.trades) {
            _ if !sources.is_priced() => Standing::Carried,
            Some(0.0) => Standing::Quoted,
            _ => Standing::Traded,
        },
        yields: Yields::default(),
    };
    let schedule = sources.schedule.as_ref();
    today.yields = Yields::of(day.method, row, schedule, today.dirty_amount());
    if let Some(before) = before
        && today.standing == Standing::Carried
        && today.yields.effective.is_none()
    {
        today.yields = before.day.yields;
    }
    let is_accrued_estimate = model.zip(schedule).is_some_and(|(model, schedule)| model.estimates_accrued(schedule));
    Ok(Some(LatestDay {
        day: today,
        is_estimate: is_payment_estimate || is_accrued_estimate && sources.given(|row| row.accrued).is_none(),
        is_repayment_inferred: inferred.is_some(),
        is_face_known: stated_face.is_some(),
        accrued_on: match before {
            Some(before) if known_accrued.is_none() => before.accrued_on,
            _ => date,
        },
        ledger: Portfolio { next: schedule.and_then(next_payment), ..ledger },
    }))
}
