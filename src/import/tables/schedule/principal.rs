//! Finds the face and each repayment in money, from whatever the table gives.

use super::{
    days::Day,
    draft::Draft,
    falling::{self, Fall},
    roundness::{KOPECK, USUAL_FACE, magnitude, oddness, snapped},
    totals,
};
use crate::{
    engine::{
        Result,
        base::money::{decimal, float, percent_of, shown},
    },
    import::{
        messages::{ImportErrorKind, ImportNoteKind},
        tables::terms::Stated,
    },
};

/// The cost of assuming the face, and that of assuming the maturity.
const ASSUMED: u32 = 2;

fn of_face(face: f64, share: f64) -> f64 {
    float(percent_of(decimal(face.min(1e12)), share.min(1e4)))
}

/// The stated face, the one that the coupons imply, or the usual one.
fn face(draft: &mut Draft) -> f64 {
    if let Some(face) = draft.face {
        return face;
    }
    let implied = falling::implied_face(draft);
    match implied {
        Some(USUAL_FACE) => {}
        Some(face) => draft.assume(ImportNoteKind::FaceInferred { face }, 0),
        None => draft.assume(ImportNoteKind::FaceAssumed, ASSUMED),
    }
    *draft.face.insert(implied.unwrap_or(USUAL_FACE))
}

/// Makes each repayment's share a percent of the face at issue. A table may give fractions, or shares of what is
/// left, which then end with 100.
fn as_shares_of_first_face(days: &mut [Day]) {
    let sum: f64 = days.iter().filter_map(|day| day.repaid_share).sum();
    let is_of_rest = sum > 100.5 && days.iter().rev().find_map(|day| day.repaid_share) == Some(100.0);
    let mut left = 1.0;
    for share in days.iter_mut().filter_map(|day| day.repaid_share.as_mut()) {
        if is_of_rest {
            let share_of_rest = *share;
            *share = share_of_rest * left;
            left *= 1.0 - share_of_rest / 100.0;
        } else if (sum - 1.0).abs() < 1e-3 {
            *share = shown(*share * 100.0, 8);
        }
    }
}

/// The face that the last whole payment implies with its share: exactly if its coupon is known, or else the round sum
/// just below.
fn face_by_total(draft: &Draft) -> Option<f64> {
    let (day, total, share) = draft.days.iter().rev().find_map(|day| Some((day, day.total?, day.repaid_share?)))?;
    let most = (total - day.coupon.unwrap_or(0.0)) / share * 100.0;
    let round = |step: f64| (most * 1.000_1 / step).floor() * step;
    let likely =
        [magnitude(most), magnitude(most) * 5.0, USUAL_FACE].map(round).into_iter().filter(|face| oddness(*face) == 0);
    match day.coupon {
        Some(_) => snapped(most, magnitude(most) / 20.0, most * 0.005),
        None => likely.filter(|face| *face * 1.35 > most).min_by(f64::total_cmp),
    }
}

/// Turns the repayments that are given as shares into money.
fn shares_to_money(draft: &mut Draft) -> Result<()> {
    as_shares_of_first_face(&mut draft.days);
    let unmatched: f64 = draft.days.iter().filter(|day| day.repaid.is_none()).filter_map(|day| day.repaid_share).sum();
    let in_money = draft.repaid();
    let whole = if in_money > 0.0 && unmatched < 99.9 {
        // The money may be only what is still to come, while the shares are of the face at issue.
        let by_pair = draft
            .days
            .iter()
            .filter_map(|day| day.repaid.zip(day.repaid_share))
            .map(|(money, share)| money / share * 100.0)
            .next_back();
        let whole = by_pair.unwrap_or(in_money / (1.0 - unmatched / 100.0));
        snapped(whole, magnitude(whole) / 20.0, whole * 0.01).unwrap_or(whole)
    } else {
        draft.face = draft.face.or(face_by_total(draft));
        face(draft)
    };
    let last = draft.days.iter().rposition(Day::repays);
    let mut paid = 0.0;
    for (place, day) in draft.days.iter_mut().enumerate() {
        if let Some(share) = day.repaid_share {
            let money = of_face(whole, share);
            if let Some(amount) = day.repaid
                && (amount - money).abs() > whole * 6e-3
            {
                return Err(day.cell.record.with_location(ImportErrorKind::ShareDisagrees { share, amount }.at("")));
            }
            // Shares such as 8.33 are rounded, and the last part makes up for it.
            let rest = shown(whole - paid, 6);
            let takes_rest = Some(place) == last && (rest - money).abs() < whole * 5e-3;
            day.repaid.get_or_insert(if takes_rest { rest } else { money });
        }
        paid += day.repaid.unwrap_or(0.0);
    }
    Ok(())
}

/// Where a day has its total and one of its two parts, finds the other. Where it has both, they must add up.
fn complete_totals(draft: &mut Draft) -> Result<()> {
    let lists_repayments = draft.has_repayments();
    for day in &mut draft.days {
        let Some(total) = day.total else { continue };
        let rest = shown(total - day.repaid.unwrap_or(0.0) - day.coupon.unwrap_or(0.0), 6);
        match day.coupon {
            _ if rest.abs() <= KOPECK => {}
            Some(_) if rest > 0.0 && !lists_repayments => day.repaid = Some(rest),
            None if rest > 0.0 && (lists_repayments && !day.is_combined || day.repaid.is_some()) => {
                day.coupon = Some(rest)
            }
            None if rest > 0.0 => continue,
            _ => {
                return Err(day
                    .cell
                    .with_location(ImportErrorKind::TotalDisagrees { total, parts: shown(total - rest, 2) }.at("")));
            }
        }
        day.total = None;
    }
    Ok(())
}

/// Parts each whole payment into its coupon and its repayment, or refuses a table that does not show how.
fn part_totals(draft: &mut Draft) -> Result<()> {
    complete_totals(draft)?;
    // A last row marked as the repayment may hold the last coupon too.
    let last = draft.last();
    let follows_known_coupon = last > 0 && draft.days[last - 1].coupon.is_some() && !draft.days[last].sizes_coupon();
    if follows_known_coupon
        && draft.days[last].is_coupon
        && oddness(draft.repaid()) > 1
        && let Some(total) = draft.days[last].repaid
        && let Some(repaid) = totals::last_repayment(draft, total)
    {
        draft.days[last].repaid = Some(repaid);
        draft.days[last].coupon = Some(shown(total - repaid, 6));
        draft.assume(ImportNoteKind::PaymentsParted, 1);
    }
    let Some(unparted) = draft.days.iter().rfind(|day| day.total.is_some()).map(|day| day.cell) else { return Ok(()) };
    if !totals::part(draft) {
        return Err(unparted.with_location(ImportErrorKind::AmbiguousPayments.at("")));
    }
    for day in &mut draft.days {
        day.is_combined = false;
    }
    draft.assume(ImportNoteKind::PaymentsParted, 1);
    complete_totals(draft)
}

/// Weighs falling coupons in a table with no rates. They mean either repayments or steps of the rate. Returns the
/// repayments if the column's role says that the bond amortises.
fn judge_fall(draft: &mut Draft, face: f64, is_amortising: bool) -> Option<Fall> {
    let fall = falling::at_one_rate(draft, face).filter(|fall| !fall.parts.is_empty())?;
    let share = fall.parts.iter().map(|part| part.1).sum::<f64>() / face;
    if is_amortising {
        draft.cost += if fall.is_tidy {
            0
        } else if share < 0.25 {
            5
        } else {
            3
        };
        return Some(fall);
    }
    // No issuer halves its rate over the last few periods.
    let is_final_plunge =
        share >= 0.4 && fall.parts.len() > 1 && fall.parts.last().is_some_and(|part| part.0 + 1 == draft.last());
    draft.assume(
        ImportNoteKind::CouponsFall,
        if falling::has_round_rates(draft, face) && !is_final_plunge { 0 } else { 3 },
    );
    None
}

/// Gives repayments to a table that lists none: those that the coupons imply, and the rest at maturity.
fn infer_repayments(draft: &mut Draft, stated: &Stated, is_amortising: bool) {
    let face = face(draft);
    let has_rates_and_amounts = draft.days.iter().any(|day| day.rate.is_some() && day.coupon.is_some());
    let fall = if has_rates_and_amounts {
        falling::by_rates(draft, face).filter(|fall| fall.is_tidy)
    } else {
        judge_fall(draft, face, is_amortising)
    };
    let parts = fall.map(|fall| fall.parts).unwrap_or_default();
    for &(day, amount) in &parts {
        draft.days[day].repaid = Some(amount);
    }
    let rest = shown(face - draft.repaid(), 6);
    let mut last = draft.last();
    let end = draft.days[last].date;
    if let Some(maturity) = stated.maturity.filter(|maturity| *maturity > end) {
        last = draft.days.partition_point(|day| day.date <= maturity);
        draft.days.insert(last, Day::new(maturity, draft.days[last - 1].cell));
    } else if parts.is_empty() && stated.maturity != Some(end) {
        draft.assume(ImportNoteKind::MaturityAssumed { date: end }, 0);
    }
    draft.days[last].repaid = Some(rest);
    draft.cost += ASSUMED;
    if !parts.is_empty() {
        draft.assume(ImportNoteKind::AmortisationInferred { count: parts.len() + 1 }, 0);
    }
}

/// Turns the coupons that are given as shares of the face into money.
fn coupon_shares_to_money(draft: &mut Draft, face: f64) {
    let outstanding = draft.outstanding(face);
    let daily = |day: &Day| Some(day.coupon_share? / day.years()?[0]);
    let shares = || draft.days.iter().zip(&outstanding).filter_map(|(day, left)| Some((daily(day)?, *left)));
    // Shares that hold steady while the face falls are of what is left.
    let is_of_rest = shares().next().zip(shares().next_back()).is_some_and(
        |((first_share, first_face), (last_share, last_face))| {
            last_share / first_share > (last_face / first_face).sqrt()
        },
    );
    for (day, left) in draft.days.iter_mut().zip(outstanding) {
        let base = if is_of_rest { left.max(0.0) } else { face };
        day.coupon = day.coupon.or(day.coupon_share.map(|share| of_face(base, share)));
    }
}

/// Puts every repayment and coupon in money, and returns the face. `is_amortising` says that the coupons fall because
/// the face does.
pub fn settle(draft: &mut Draft, stated: &Stated, is_amortising: bool) -> Result<f64> {
    if draft.days.iter().any(|day| day.repaid_share.is_some()) {
        shares_to_money(draft)?;
    }
    if !stated.is_export() {
        part_totals(draft)?;
    }
    if !draft.has_repayments() && !stated.is_export() {
        if draft.days.iter().all(|day| day.coupon.is_none()) {
            let face = face(draft);
            coupon_shares_to_money(draft, face);
        }
        infer_repayments(draft, stated, is_amortising);
    } else if is_amortising {
        // The table lists its repayments, so there are none to infer from falling coupons.
        draft.cost += 2;
    }
    let sum = draft.repaid();
    let is_whole = sum > 0.0 && !draft.days.iter().any(|day| day.is_repaid_unknown && day.repaid.is_none());
    let round_sum =
        snapped(sum, magnitude(sum) / 20.0, (0.005 * draft.days.len() as f64).min(sum * 1e-3)).unwrap_or(sum);
    // A site may state today's face beside the whole history of repayments.
    let is_passed = |face: f64| {
        is_whole && !stated.is_export() && draft.outstanding(round_sum).iter().any(|left| (left - face).abs() < KOPECK)
    };
    let face = match draft.face {
        Some(face) if !is_passed(face) => face,
        _ if is_whole => round_sum,
        _ => face(draft),
    };
    if stated.face != Some(face) {
        draft.cost += oddness(face);
    }
    coupon_shares_to_money(draft, face);
    Ok(face)
}
