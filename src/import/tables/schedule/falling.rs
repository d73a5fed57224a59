//! The face and its repayments, as the coupons imply them: coupon = face × rate × years.

use super::{
    days::Day,
    draft::Draft,
    roundness::{USUAL_FACE, magnitude, oddness, snapped},
};
use crate::engine::base::money::shown;

/// Half a kopeck, and half the last digit of a rate.
const ROUNDING: f64 = 0.0051;

/// The face on which a coupon was paid, and how far rounding may have moved that.
#[derive(Clone, Copy)]
struct Implied {
    day: usize,
    face: f64,
    slack: f64,
}

/// The face that each coupon implies. `rate` gives a day's rate in percent, and how far it may be rounded. `basis`
/// picks one of [`Day::years`].
fn implied(days: &[Day], basis: usize, rate: impl Fn(&Day) -> Option<(f64, f64)>) -> Vec<Implied> {
    let one = |(place, day): (usize, &Day)| {
        let (rate, rounding) = rate(day).filter(|(rate, _)| *rate > 0.0)?;
        let coupon = day.coupon?;
        let face = coupon / (rate / 100.0 * day.years()?[basis]);
        Some(Implied { day: place, face, slack: face * (ROUNDING / coupon + rounding / rate) })
    };
    days.iter().enumerate().filter_map(one).collect()
}

fn stated_rate(day: &Day) -> Option<(f64, f64)> {
    day.rate.map(|rate| (rate, ROUNDING))
}

/// The face that a first coupon implies with its rate or its share, if that is a face that a bond could have.
pub fn implied_face(draft: &Draft) -> Option<f64> {
    let until = draft.days.iter().position(Day::repays).map_or(draft.days.len(), |place| place + 1);
    let days = &draft.days[..until];
    let by_share = days.iter().filter_map(|day| day.coupon.zip(day.coupon_share)).take(1).map(|(coupon, share)| {
        (coupon / share * 100.0, coupon / share * 100.0 * (ROUNDING / coupon + ROUNDING / share))
    });
    let by_rate = [0, 1]
        .into_iter()
        .flat_map(|basis| implied(days, basis, stated_rate).into_iter().take(2))
        .map(|implied| (implied.face, implied.slack));
    let faces = by_share.chain(by_rate).filter_map(|(face, slack)| snapped(face, magnitude(face) / 20.0, slack));
    let faces: Vec<_> = faces.filter(|face| *face > 0.0 && (*face < USUAL_FACE || oddness(*face) == 0)).collect();
    if faces.contains(&USUAL_FACE) { Some(USUAL_FACE) } else { faces.first().copied() }
}

/// Repayments before the last, by their day.
pub struct Fall {
    pub parts: Vec<(usize, f64)>,
    /// They are round sums or equal parts, as issuers make them.
    pub is_tidy: bool,
}

/// One step down of the implied face.
struct Step {
    day: usize,
    amount: f64,
    /// The face that it leaves is a round sum.
    is_round: bool,
    slack: f64,
}

/// The repayments that bring the face down to each implied one. `None` means that the implied face rises somewhere.
fn fall(face: f64, implied: &[Implied]) -> Option<Fall> {
    let mut level = face;
    let mut steps = Vec::new();
    for (place, current) in implied.iter().enumerate() {
        let slack = current.slack + face * 1e-4;
        if (current.face - level).abs() <= 2.0 * slack {
            continue;
        }
        let before = implied[..place].last()?;
        if current.face >= level {
            return None;
        }
        let round = snapped(current.face, face / 200.0, slack);
        let next_level = round.unwrap_or(current.face);
        steps.push(Step { day: before.day, amount: level - next_level, is_round: round.is_some(), slack });
        level = next_level;
    }
    let equals_a_neighbour = |place: usize| {
        let neighbours = steps.iter().enumerate().filter(|(other, _)| other.abs_diff(place) == 1);
        neighbours.map(|(_, step)| step).any(|step| (step.amount - steps[place].amount).abs() <= 4.0 * step.slack)
    };
    let is_tidy = (0..steps.len()).all(|place| steps[place].is_round || equals_a_neighbour(place));
    Some(Fall { parts: steps.iter().map(|step| (step.day, shown(step.amount, 2))).collect(), is_tidy })
}

/// The tidiest fall on either basis. A first period that was only inferred may be of another length, and is then passed
/// over.
fn best_fall(draft: &Draft, face: f64, of: impl Fn(usize, usize) -> Vec<Implied>) -> Option<Fall> {
    let tries = (0..=usize::from(draft.is_first_start_inferred)).flat_map(|skipped| [(0, skipped), (1, skipped)]);
    let falls = tries.filter_map(|(basis, skipped)| Some((fall(face, &of(basis, skipped))?, skipped)));
    falls.min_by_key(|(fall, skipped)| (!fall.is_tidy, *skipped, fall.parts.len())).map(|(fall, _)| fall)
}

/// The repayments that the coupons imply at the table's own rates.
pub fn by_rates(draft: &Draft, face: f64) -> Option<Fall> {
    best_fall(draft, face, |basis, skipped| {
        implied(&draft.days, basis, stated_rate).into_iter().skip(skipped).collect()
    })
}

/// The repayments that the coupons imply if the rate never changes.
pub fn at_one_rate(draft: &Draft, face: f64) -> Option<Fall> {
    best_fall(draft, face, |basis, skipped| {
        let first = draft.days.iter().filter_map(|day| day.coupon.zip(day.years())).nth(skipped);
        let rate =
            first.map(|(coupon, years)| [coupon, ROUNDING].map(|money| money / face / years[basis] * 100.0).into());
        implied(&draft.days, basis, |_| rate).into_iter().skip(skipped).collect()
    })
}

/// Whether every coupon is at a rate of whole quarter points on this face, as the steps of a stepped coupon are.
pub fn has_round_rates(draft: &Draft, face: f64) -> bool {
    [0, 1].into_iter().any(|basis| {
        let mut coupons =
            draft.days.iter().filter_map(|day| day.coupon.zip(day.years())).skip(draft.is_first_start_inferred.into());
        coupons.all(|(coupon, years)| {
            let percent = 100.0 / face / years[basis];
            snapped(coupon * percent, 0.25, ROUNDING * percent).is_some()
        })
    })
}
