//! Whether a bond's figures agree with each other, and how likely it is.

use std::collections::BTreeMap;

use super::{days::Day, draft::Draft, roundness::USUAL_FACE};
use crate::{
    engine::{
        Date,
        base::{Ordered, money::shown},
    },
    import::messages::ImportNoteKind,
};

/// No bond pays more than this, in percent a year.
const IMPOSSIBLE_RATE: f64 = 100.0;
/// Few bonds pay more than this rate, or less than the next.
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
    /// The coupon's rate in percent a year, on each basis of [`Day::years`].
    fn rates(&self) -> [f64; 2] {
        self.years.map(|years| self.coupon / self.face / years * 100.0)
    }

    /// By how many days' interest the coupon differs from its rate, beyond what day counts and rounding explain.
    fn days_off(&self) -> Option<f64> {
        let rate = self.day.rate.filter(|rate| *rate > 0.0)?;
        let days = self.years[0] * 365.0;
        let off = self.rates().map(|implied| (implied / rate - 1.0).abs()).into_iter().fold(f64::MAX, f64::min);
        Some(days * (off - 0.02 - 0.05 / rate - 0.006 / self.coupon))
    }

    fn contradiction(&self) -> ImportNoteKind {
        let rate = self.day.rate.unwrap_or_default();
        ImportNoteKind::AmbiguousCoupon {
            rate,
            by_rate: shown(self.face * rate / 100.0 * self.years[0], 2),
            face: shown(self.face, 2),
            amount: self.coupon,
        }
    }

    /// By what factor the coupon's rate differs from the one before, on the basis that makes that least. A change that
    /// the table states does not count.
    fn change_from(&self, before: &Self) -> f64 {
        let stated_change = match (self.day.rate, before.day.rate) {
            (Some(rate), Some(earlier)) if rate > 0.0 && earlier > 0.0 => rate / earlier,
            _ => 1.0,
        };
        let rounding = 0.006 / self.coupon.min(before.coupon);
        let factor = |basis: usize| {
            let ratio = self.rates()[basis] / before.rates()[basis] / stated_change;
            ratio.max(1.0 / ratio) - rounding
        };
        factor(0).min(factor(1))
    }
}

/// Finds the place of a coupon that contradicts its rate. Either most coupons are a little off, or one is far off.
fn check_rates(draft: &Draft, paid: &[Paid]) -> Option<(usize, ImportNoteKind)> {
    let skipped = usize::from(draft.is_first_start_inferred && paid.len() > 1);
    let coupons = paid.iter().enumerate().skip(skipped);
    let mut days_off: Vec<_> = coupons.filter_map(|(place, coupon)| Some((coupon.days_off()?, place))).collect();
    days_off.order_by(|one, other| one.0.total_cmp(&other.0));
    let &(worst, place) = days_off.last()?;
    let (median, _) = days_off[(days_off.len() - 1) / 2];
    (median > 1.0 || worst > LONGEST_DELAY).then(|| (place, paid[place].contradiction()))
}

/// Finds the place of a coupon that is not its stated share of any likely face.
fn check_shares(paid: &[Paid], face: f64) -> Option<(usize, ImportNoteKind)> {
    paid.iter().enumerate().find_map(|(place, paid)| {
        let share = paid.day.coupon_share?;
        let fits = |face: f64| (paid.coupon / face * 100.0 - share).abs() <= 0.051 + share * 0.002;
        (!fits(face) && !fits(paid.face) && !fits(USUAL_FACE.max(face)))
            .then_some((place, ImportNoteKind::CouponShareDisagrees { share, amount: paid.coupon }))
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

/// A coupon's rate, as stated or as its amount implies, and the face that it is paid on.
struct Rated<'a, 'b> {
    rate: f64,
    day: &'b Day<'a>,
    face: f64,
}

/// Doubts a rate that no bond pays, and adds a cost for an unlikely one. Returns the median rate.
fn check_rate_levels(draft: &mut Draft, mut rated: Vec<Rated>) -> f64 {
    rated.order_by(|one, other| one.rate.total_cmp(&other.rate));
    let Some(highest) = rated.last() else { return 0.0 };
    if highest.rate > HIGH_RATE {
        let finding = ImportNoteKind::CouponTooLarge {
            date: highest.day.date,
            rate: shown(highest.rate, 1),
            face: shown(highest.face, 2),
        };
        if highest.rate > IMPOSSIBLE_RATE {
            draft.doubt(highest.day.cell.with_location(finding.at("")));
        } else {
            draft.assume(finding, 6);
        }
    }
    let median = rated[rated.len() / 2].rate;
    if median > 0.0 && median < LOW_RATE {
        draft.cost += 1;
    }
    median
}

/// Adds a cost for each change of the rate that the table does not state, and warns of a large one.
fn check_rate_changes(draft: &mut Draft, paid: &[Paid]) {
    let changes: Vec<_> = paid.windows(2).map(|pair| (pair[1].change_from(&pair[0]), pair)).collect();
    let noticeable = changes.iter().filter(|(factor, _)| *factor > 1.025).count();
    draft.cost += 2 * noticeable.min(3) as u32;

    // The rate of a first period whose start was only inferred is itself a guess.
    let is_sure =
        |before: &Paid| !draft.is_first_start_inferred || before.day.date != paid[0].day.date || before.day.repays();
    if let Some((_, [before, after])) = changes.iter().find(|(factor, pair)| *factor > 1.3 && is_sure(&pair[0])) {
        let [from, to] = [before, after].map(|paid| shown(paid.rates()[0], 2));
        draft.assume(ImportNoteKind::CouponJumps { date: after.day.date, from, to }, 0);
    }
}

/// Adds doubts, warnings and costs to the draft, and returns the outline of what it pays.
pub fn check(draft: &mut Draft, face: f64) -> Outline {
    let outstanding = draft.outstanding(face);
    let days = std::mem::take(&mut draft.days);
    let live_days = || days.iter().zip(outstanding.iter().copied()).filter(|(_, left)| *left > 0.0);
    let paid: Vec<_> = live_days()
        .filter_map(|(day, face)| Some(Paid { day, coupon: day.coupon?, face, years: day.years()? }))
        .collect();
    if let Some((place, finding)) = check_rates(draft, &paid).or_else(|| check_shares(&paid, face)) {
        draft.doubt(paid[place].day.cell.with_location(finding.at("")));
    }

    let by_amount = paid.iter().map(|paid| Rated { rate: paid.rates()[0], day: paid.day, face: paid.face });
    let without_amount = live_days().filter(|(day, _)| day.coupon.is_none());
    let by_rate = without_amount.filter_map(|(day, face)| Some(Rated { rate: day.rate?, day, face }));
    let usual_rate = check_rate_levels(draft, by_amount.chain(by_rate).collect());

    // Falling coupons with no listed repayment have been weighed already.
    if !draft.notes.contains(&ImportNoteKind::CouponsFall.warning()) {
        check_rate_changes(draft, &paid);
    }

    let mut payments = BTreeMap::new();
    for (day, left) in live_days() {
        let by_rate = || Some(left * day.rate? / 100.0 * day.years()?[0]);
        let coupon = day.coupon.or_else(by_rate).unwrap_or(0.0);
        payments.insert(day.date, Payment { coupon: coupon / face, repaid: day.repaid.unwrap_or(0.0) / face });
    }
    draft.days = days;
    Outline { face, rate: shown(usual_rate, 2), payments }
}
