//! Parts each payment into its coupon and its repayment, where a table gives only their sum.

use std::cmp::Reverse;

use super::{
    days::Day,
    draft::Draft,
    roundness::{KOPECK, USUAL_FACE, magnitude, oddness, snapped},
};
use crate::engine::base::{Ordered, money::shown};

/// Longer schedules are not searched.
const MOST_DAYS: usize = 600;

/// A day's whole payment, and its period in years on each basis.
struct Flow {
    total: f64,
    years: [f64; 2],
    rate: Option<f64>,
    /// The repayment in it, where the table says what that is.
    repaid: Option<f64>,
}

fn flow(day: &Day) -> Option<Flow> {
    let listed_repayment = day.repaid.unwrap_or(0.0);
    let (total, repaid) = match day.total {
        Some(total) => (total, day.repaid),
        None if day.is_coupon => (day.coupon? + listed_repayment, Some(listed_repayment)),
        None => (day.coupon.unwrap_or(0.0) + listed_repayment, Some(listed_repayment)),
    };
    Some(Flow { total, years: day.years().unwrap_or_default(), rate: day.rate, repaid })
}

/// The repayments, from the last to the first. It works back from the end, where all that is left is repaid. `rate`
/// serves for the days that have none.
fn repayments(flows: &[Flow], basis: usize, rate: f64) -> impl Iterator<Item = f64> {
    flows.iter().rev().scan(0.0, move |left, flow| {
        let interest = flow.rate.unwrap_or(rate) / 100.0 * flow.years[basis];
        let repaid = (flow.total - interest * *left) / (1.0 + interest);
        *left += repaid;
        Some(repaid)
    })
}

/// The one rate at which the repayments add up to this face.
fn rate_for(flows: &[Flow], basis: usize, face: f64) -> f64 {
    let mut low = 0.0;
    let mut high = 100.0;
    for _ in 0..36 {
        let middle = (low + high) / 2.0;
        if repayments(flows, basis, middle).sum::<f64>() > face {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}

/// The repayments at this face, if they are round sums or equal parts and agree with what the table says.
fn tidy_repayments(flows: &[Flow], basis: usize, face: f64) -> Option<Vec<f64>> {
    let mut raw: Vec<_> = repayments(flows, basis, rate_for(flows, basis, face)).collect();
    raw.reverse();
    let slack = KOPECK * (face / USUAL_FACE).max(1.0);
    let has_twin = |place: usize| {
        raw.iter().enumerate().any(|(other, repaid)| other != place && (repaid - raw[place]).abs() <= slack)
    };
    let tidy = |place: usize| {
        snapped(raw[place], face / 1_000.0, slack).or_else(|| has_twin(place).then(|| shown(raw[place], 2)))
    };
    let mut parts: Vec<_> = (0..raw.len() - 1).map(tidy).collect::<Option<_>>()?;
    parts.push(shown(face - parts.iter().sum::<f64>(), 2));
    let agrees = |((flow, part), raw): ((&Flow, &f64), &f64)| {
        let is_paid_with_coupon = *part >= 0.0 && (*part < flow.total - KOPECK || flow.years[0] == 0.0);
        is_paid_with_coupon
            && (part - raw).abs() <= slack * flows.len() as f64
            && flow.repaid.is_none_or(|repaid| (repaid - part).abs() <= slack)
    };
    (flows.iter().zip(&parts).zip(&raw).all(agrees) && parts[parts.len() - 1] > 0.0).then_some(parts)
}

/// The faces that are worth trying: round sums up to all that is paid, and the last payment less the one before it.
fn likely_faces(flows: &[Flow]) -> Vec<f64> {
    let sum: f64 = flows.iter().map(|flow| flow.total).sum();
    let multiples = |step: f64, most: usize| {
        (1..=most).map(move |count| count as f64 * step).filter(|face| (sum / 8.0..sum).contains(face))
    };
    let mut faces: Vec<_> =
        multiples(magnitude(sum) / 40.0, 400).chain(multiples(USUAL_FACE, 60_000 / flows.len().max(60))).collect();
    if let [.., before, last] = flows {
        faces.extend(Some(shown(last.total - before.total, 2)).filter(|face| *face > before.total));
    }
    faces.order_by(f64::total_cmp);
    faces.dedup();
    faces
}

/// Each day's repayment, if exactly one face fits best at a steady rate. A chance fit is likelier the fewer the
/// payments, so a few of them convince only with a usual face or plain coupons.
fn at_steady_rate(draft: &Draft) -> Option<Vec<f64>> {
    let flows: Vec<_> = draft
        .days
        .iter()
        .map(flow)
        .collect::<Option<_>>()
        .filter(|flows: &Vec<_>| (1..=MOST_DAYS).contains(&flows.len()))?;
    let mut fits = Vec::new();
    for face in draft.face.map_or_else(|| likely_faces(&flows), |face| vec![face]) {
        let Some(parts) = [0, 1].into_iter().find_map(|basis| tidy_repayments(&flows, basis, face)) else { continue };
        let plain_coupons = parts.iter().filter(|part| **part == 0.0).count();
        let has_rates = flows.iter().all(|flow| flow.rate.is_some());
        let is_convincing = draft.face.is_some()
            || has_rates
            || plain_coupons >= 2
            || oddness(face) == 0 && flows.len() > 1
            || flows.len() > 3 && oddness(face) == 1 && face >= USUAL_FACE / 2.0;
        if is_convincing {
            let rank = (plain_coupons, Reverse(oddness(face)));
            fits.push((rank, parts));
        }
    }
    fits.order_by_key(|(rank, _)| *rank);
    let (rank, parts) = fits.pop()?;
    fits.last().is_none_or(|(next, _)| *next < rank).then_some(parts)
}

/// What is left of a usual face, if the last payment is that and a coupon like the others.
pub fn last_repayment(draft: &Draft, last_total: f64) -> Option<f64> {
    let earlier = &draft.days[..draft.last()];
    let repaid: f64 = earlier.iter().filter_map(|day| day.repaid).sum();
    let mut coupons: Vec<_> = earlier.iter().filter_map(|day| day.coupon.or(day.total)).collect();
    coupons.order_by(f64::total_cmp);
    let largest = coupons.last().copied();
    // A payment far above the usual one holds a repayment of its own.
    let has_repayment =
        |day: &Day| day.is_combined || day.total.is_some_and(|total| total > 3.0 * coupons[coupons.len() / 2]);
    let whole = last_total + repaid;
    let previous = earlier.last().and_then(|day| day.coupon.or(day.total)).filter(|coupon| *coupon < whole / 3.0);
    let face = draft.face.unwrap_or(if whole > USUAL_FACE {
        // On a large face the coupon is over a thousand too.
        (whole / USUAL_FACE).floor().min(((whole - previous.unwrap_or(0.0)) / USUAL_FACE).round()) * USUAL_FACE
    } else {
        magnitude(whole)
    });
    let left = shown(face - repaid, 2);
    let coupon = whole - face;
    let is_like_others = largest.map_or(coupon < face / 2.0, |largest| coupon <= 3.0 * largest && largest < face / 3.0);
    (left > 0.0 && coupon > 0.0 && is_like_others && !earlier.iter().any(has_repayment)).then_some(left)
}

/// Gives each day its repayment. Returns false if the payments do not show them.
pub fn part(draft: &mut Draft) -> bool {
    let last = draft.last();
    let at_end = draft.days[last].total.and_then(|total| last_repayment(draft, total));
    // A usual face with an odd last coupon is likelier than the other way round.
    let is_likelier = |parts: &Vec<f64>| {
        at_end.is_none() || oddness(parts.iter().sum()) == 0 || parts[..last].iter().any(|part| *part > 0.0)
    };
    if let Some(parts) = at_steady_rate(draft).filter(is_likelier) {
        for (day, part) in draft.days.iter_mut().zip(parts) {
            day.repaid = (part > 0.0).then_some(part);
        }
        return true;
    }
    draft.days[last].repaid = at_end;
    at_end.is_some()
}
