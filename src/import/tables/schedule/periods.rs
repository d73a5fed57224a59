//! Gives each coupon the start of its period.

use super::{days::Day, draft::Draft, roundness::oddness};
use crate::{
    engine::{Date, Result, base::ErrorKind, bond::SLACK_DAYS},
    import::messages::{ImportErrorKind, ImportNoteKind},
};

/// In a table with no starts, a repayment's row with a blank coupon closes a period too, if one is due about then.
fn mark_unset_coupons(days: &mut [Day]) {
    // These are of the latest coupon period so far.
    let mut end = None::<Date>;
    let mut length = None;
    let last = days.iter().rposition(|day| day.is_coupon || day.repays());
    for (place, day) in days.iter_mut().enumerate() {
        let since = end.map(|end| end.days_to(day.date));
        let is_due = |since: i32| match length {
            _ if since <= SLACK_DAYS => false,
            Some(length) => since <= 2 * length && (4 * since >= 3 * length || Some(place) == last),
            None => since <= 370,
        };
        day.is_coupon |= day.repays() && since.is_some_and(is_due);
        if day.is_coupon {
            end = Some(day.date);
            length = since;
        }
    }
}

/// Removes a first row that has only a date. That is the day of issue if the coupon after it is for that long, and
/// otherwise the day of a purchase.
fn take_first_date(days: &mut Vec<Day>) {
    let [first, second, rest @ ..] = &mut days[..] else { return };
    if first.sizes_coupon() || first.repays() || !first.offers.is_empty() || !second.sizes_coupon() {
        return;
    }
    let daily = |day: &Day, from: Date| day.coupon.map(|coupon| coupon / f64::from(from.days_to(day.date)));
    let third = if second.repays() { None } else { rest.first().and_then(|third| daily(third, second.date)) };
    let fits = daily(second, first.date).zip(third).is_none_or(|(first, next)| first < 1.1 * next);
    second.start = fits.then_some(first.date);
    days.remove(0);
}

/// The start of the first period. It is as long as the next one, unless the rate and the amount say otherwise.
fn inferred_start(first: &Day, later: &[&Day]) -> Option<Date> {
    let next = later.first()?;
    let end = first.date;
    let length = end.days_to(next.date);
    let months = (next.date.year() - end.year()) * 12 + next.date.month() as i32 - end.month() as i32;
    let by_rate = |day: &Day| Some(day.coupon? / day.rate.filter(|rate| *rate > 0.0)?);
    let share = by_rate(first).zip(by_rate(next)).map(|(first, next)| first / next);
    // A longer first coupon may as well mean a repayment, which is for the face to show.
    match share.filter(|share| (0.02..0.88).contains(share) && !first.repays()) {
        Some(share) => end.checked_plus_days(-(share * f64::from(length)).round().max(1.0) as i32),
        None if (1..).zip(later).all(|(count, day)| end.checked_plus_months(count * months) == Some(day.date)) => {
            end.checked_plus_months(-months)
        }
        None => end.checked_plus_days(-length),
    }
}

/// Sets the start of every coupon period. An inferred first period reaches back at least to the `purchase`.
pub fn fill(draft: &mut Draft, purchase: Option<Date>) -> Result<()> {
    if draft.days.iter().all(|day| day.start.is_none()) {
        if let [only] = &mut draft.days[..]
            && only.coupon.or(only.rate).is_none()
            && only.total.is_some_and(|total| oddness(total) == 0)
        {
            // One round sum on one date is a discount bond's face.
            only.repaid = only.total.take();
            only.is_coupon = false;
        }
        take_first_date(&mut draft.days);
        mark_unset_coupons(&mut draft.days);
    }
    let mut previous = None::<Date>;
    for place in 0..draft.days.len() {
        let day = &draft.days[place];
        if !day.is_coupon {
            continue;
        }
        let by_length = || day.date.checked_plus_days(-(day.length.filter(|days| *days < 4e4)? as i32));
        let start = match day.start.or(previous).or_else(by_length) {
            // Some tables count a period from the day after the last payment.
            Some(start) => previous.filter(|previous| previous.days_to(start) == 1).unwrap_or(start),
            None => {
                let later: Vec<_> = draft.days[place + 1..].iter().filter(|day| day.is_coupon).take(4).collect();
                if later.is_empty() {
                    return Err(ImportErrorKind::OnePayment.at("file"));
                }
                let start = inferred_start(day, &later).ok_or_else(|| ErrorKind::DateOutOfRange.at("file"))?;
                let start = purchase.map_or(start, |purchase| start.min(purchase));
                draft.is_first_start_inferred = true;
                draft.assume(ImportNoteKind::FirstPeriodInferred { start }, 0);
                start
            }
        };
        draft.days[place].start = Some(start);
        previous = Some(draft.days[place].date);
    }
    Ok(())
}
