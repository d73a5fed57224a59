//! Whether a bond's figures agree with each other, and how likely it is.

use std::collections::BTreeMap;

use super::{days::Day, draft::Draft, roundness::USUAL_FACE};
use crate::{
    engine::{Date, base::money::shown},
    import::messages::Finding,
};

/// Percent a year. No bond pays more than the first, and few more than the second or less than the third.
const IMPOSSIBLE_RATE: f64 = 100.0;
const HIGH_RATE: f64 = 45.0;
const LOW_RATE: f64 = 1.0;
/// A payment that holidays put off makes its period look this many days longer or shorter.
const LONGEST_DELAY: f64 = 10.0;

/// A coupon in money with the face that it is paid on.
struct Paid<'a, 'b> {
    day: &'b Day<'a>,
    coupon: f64,
    face: f64,
    years: [f64; 2],
}

impl Paid<'_, '_> {
    /// On each basis.
    fn rates(&self) -> [f64; 2] {
        self.years.map(|years| self.coupon / self.face / years * 100.0)
    }

    /// By how many days' interest the coupon differs from its rate, beyond what day counts and rounding explain.
    fn days_off(&self) -> Option<f64> {
        let rate = self.day.rate.filter(|rate| *rate > 0.0)?;
        let days = self.years[0] * 365.0;
        let off = self.rates().map(|own| (own / rate - 1.0).abs()).into_iter().fold(f64::MAX, f64::min);
        Some(days * (off - 0.02 - 0.05 / rate - 0.006 / self.coupon))
    }

    fn contradiction(&self) -> Finding {
        let rate = self.day.rate.unwrap_or_default();
        Finding::AmbiguousCoupon {
            rate,
            by_rate: shown(self.face * rate / 100.0 * self.years[0], 2),
            face: shown(self.face, 2),
            amount: self.coupon,
        }
    }

    /// How many times its rate is the one before, as near to 1 as either basis makes it. A change that the table states does not count.
    fn change_from(&self, before: &Self) -> f64 {
        let stated = self
            .day
            .rate
            .zip(before.day.rate)
            .filter(|rates| rates.0 > 0.0 && rates.1 > 0.0)
            .map_or(1.0, |(own, before)| own / before);
        let times = |basis: usize| self.rates()[basis] / before.rates()[basis] / stated;
        let rounding = 0.006 / self.coupon.min(before.coupon);
        [times(0), times(1)].map(|times| times.max(1.0 / times) - rounding).into_iter().fold(f64::MAX, f64::min)
    }
}

fn check_rates(draft: &Draft, paid: &[Paid]) -> Option<(usize, Finding)> {
    let skipped = usize::from(draft.is_first_start_inferred && paid.len() > 1);
    let mut offs: Vec<_> =
        paid.iter().enumerate().skip(skipped).filter_map(|(place, own)| Some((own.days_off()?, place))).collect();
    offs.sort_by(|one, other| one.0.total_cmp(&other.0));
    let (usual, worst) = (offs.get(offs.len().saturating_sub(1) / 2)?, offs.last()?);
    (usual.0 > 1.0 || worst.0 > LONGEST_DELAY).then(|| (worst.1, paid[worst.1].contradiction()))
}

fn check_shares(paid: &[Paid], face: f64) -> Option<(usize, Finding)> {
    paid.iter().enumerate().find_map(|(place, own)| {
        let share = own.day.coupon_share?;
        let fits = |face: f64| (own.coupon / face * 100.0 - share).abs() <= 0.051 + share * 0.002;
        (!fits(face) && !fits(own.face) && !fits(USUAL_FACE.max(face)))
            .then_some((place, Finding::CouponShareDisagrees { share, amount: own.coupon }))
    })
}

/// What a bond pays, for telling two readings apart.
#[derive(Default)]
pub struct Outline {
    pub face: f64,
    /// The usual coupon, percent a year.
    pub rate: f64,
    /// Each date's payment, per unit of face.
    payments: BTreeMap<Date, Payment>,
}

#[derive(Clone, Copy, Default)]
pub struct Payment {
    pub coupon: f64,
    pub repaid: f64,
}

impl Outline {
    /// The first date on which the two readings pay different shares of their faces.
    pub fn first_difference(&self, other: &Self) -> Option<Date> {
        let differs = |date: &&Date| match (self.payments.get(date), other.payments.get(date)) {
            (Some(one), Some(other)) => {
                (one.coupon - other.coupon).abs().max((one.repaid - other.repaid).abs()) >= 1e-4
            }
            _ => true,
        };
        self.payments.keys().chain(other.payments.keys()).filter(differs).min().copied()
    }

    /// What one bond pays on a date, in money.
    pub fn payment_on(&self, date: Date) -> Payment {
        let share = self.payments.get(&date).copied().unwrap_or_default();
        Payment { coupon: shown(share.coupon * self.face, 2), repaid: shown(share.repaid * self.face, 2) }
    }
}

/// Adds doubts, warnings and costs to the draft.
pub fn check(draft: &mut Draft, face: f64) -> Outline {
    let (outstanding, days) = (draft.outstanding(face), std::mem::take(&mut draft.days));
    let pairs = || days.iter().zip(outstanding.iter().copied()).filter(|(_, left)| *left > 0.0);
    let paid: Vec<_> =
        pairs().filter_map(|(day, face)| Some(Paid { day, coupon: day.coupon?, face, years: day.years()? })).collect();
    if let Some((place, finding)) = check_rates(draft, &paid).or_else(|| check_shares(&paid, face)) {
        draft.doubt(paid[place].day.cell.blame(finding.at("")));
    }

    let by_rate =
        pairs().filter(|(day, _)| day.coupon.is_none()).filter_map(|(day, face)| Some((day.rate?, day, face)));
    let mut rates: Vec<_> = paid.iter().map(|own| (own.rates()[0], own.day, own.face)).chain(by_rate).collect();
    rates.sort_by(|one, other| one.0.total_cmp(&other.0));
    let usual = rates.get(rates.len() / 2).map_or(0.0, |own| own.0);
    if let Some(&(rate, day, face)) = rates.last().filter(|highest| highest.0 > HIGH_RATE) {
        let finding = Finding::CouponTooLarge { date: day.date, rate: shown(rate, 1), face: shown(face, 2) };
        if rate > IMPOSSIBLE_RATE { draft.doubt(day.cell.blame(finding.at(""))) } else { draft.assume(finding, 6) }
    }
    draft.cost += u32::from(usual > 0.0 && usual < LOW_RATE);

    let changes: Vec<_> = paid.windows(2).map(|pair| (pair[1].change_from(&pair[0]), pair)).collect();
    // Falling coupons with no listed repayment have been weighed already.
    if !draft.notes.contains(&Finding::CouponsFall.warning()) {
        draft.cost += 2 * changes.iter().filter(|(times, _)| *times > 1.025).count().min(3) as u32;
        let is_sure = |pair: &[Paid]| {
            !draft.is_first_start_inferred || pair[0].day.date != paid[0].day.date || pair[0].day.repays()
        };
        if let Some((_, [before, own])) = changes.iter().find(|(times, pair)| *times > 1.3 && is_sure(pair)) {
            let [from, to] = [before, own].map(|paid| shown(paid.rates()[0], 2));
            draft.assume(Finding::CouponJumps { date: own.day.date, from, to }, 0);
        }
    }

    let payment = |(day, left): (&Day, f64)| {
        let by_rate = || Some(left * day.rate? / 100.0 * day.years()?[0]);
        let coupon = day.coupon.or_else(by_rate).unwrap_or(0.0) / face;
        (day.date, Payment { coupon, repaid: day.repaid.unwrap_or(0.0) / face })
    };
    let payments = pairs().map(payment).collect();
    draft.days = days;
    Outline { face, rate: shown(usual, 2), payments }
}
