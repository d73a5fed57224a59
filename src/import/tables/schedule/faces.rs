//! Repayments from a column of the face outstanding.

use super::{
    days::Day,
    draft::Draft,
    roundness::{KOPECK, magnitude, oddness, snapped},
};
use crate::{
    engine::{Result, base::money::shown},
    import::messages::ImportErrorKind,
};

#[derive(Clone, Copy)]
pub struct FaceColumn {
    /// Each figure is what is left after its day's payment, not before it.
    pub is_after: bool,
    pub is_percent: bool,
}

/// The first day's repayment, which a column of what is left does not show. The fall of the coupon shows it, or else
/// the steps that follow. `levels` are the places of the days that state a face, with those faces.
fn first_repayment(draft: &Draft, levels: &[(usize, f64)]) -> f64 {
    let [(first, left), (second, next), ..] = *levels else { return 0.0 };
    let yearly = |place: usize| {
        Some(draft.days[place].coupon? / draft.days[place].years()?[0] / draft.days[place].rate.unwrap_or(1.0))
    };
    let before = match yearly(first).zip(yearly(second)) {
        Some((coupon, next_coupon)) => snapped(left * coupon / next_coupon, magnitude(left) / 20.0, left * 0.002),
        None => Some(2.0 * left - next).filter(|before| oddness(*before) < oddness(left)),
    };
    draft.days[first].repaid.or(before.map(|before| before - left)).unwrap_or(0.0).max(0.0)
}

/// Turns each fall of the face into a repayment. A repayment that is listed too must agree with the fall.
pub fn apply(draft: &mut Draft, column: FaceColumn) -> Result<()> {
    let level =
        |(place, day): (usize, &Day)| day.face.filter(|face| *face > 0.0 || column.is_after).map(|face| (place, face));
    let levels: Vec<_> = draft.days.iter().enumerate().filter_map(level).collect();
    let (Some(&(_, first)), Some(&(last_place, last))) = (levels.first(), levels.last()) else { return Ok(()) };
    // A figure after the last payment should be zero, and one before it should not.
    let ends_filled = draft.days[draft.last()].face.is_some_and(|face| face > 0.0);
    if column.is_after == ends_filled && levels.len() > 1 {
        draft.cost += 2;
    }
    if levels.iter().all(|(_, face)| *face == first) {
        if !column.is_percent && first > 0.0 {
            draft.face = Some(first);
        }
        draft.cost += u32::from(column.is_after);
        return Ok(());
    }
    let opening = if column.is_after { first_repayment(draft, &levels) } else { 0.0 };
    let mut drops = vec![0.0; draft.days.len()];
    drops[levels[0].0] = opening;
    for pair in levels.windows(2) {
        let [(before, higher), (after, lower)] = [pair[0], pair[1]];
        if lower > higher {
            return Err(draft.days[after]
                .cell
                .record
                .with_location(ImportErrorKind::FaceRises { from: higher, to: lower }.at("")));
        }
        let listed = (before..after).rev().find(|place| draft.days[*place].repays());
        let repaid_on = if column.is_after { after } else { listed.unwrap_or(before) };
        drops[repaid_on] += higher - lower;
    }
    drops[draft.last().max(last_place)] += last;
    for (day, drop) in draft.days.iter_mut().zip(drops) {
        let listed = if column.is_percent { &mut day.repaid_share } else { &mut day.repaid };
        if let Some(repaid) = *listed
            && (repaid - drop).abs() > KOPECK
        {
            return Err(day
                .cell
                .record
                .with_location(ImportErrorKind::FaceDisagrees { fall: shown(drop, 2), repaid }.at("")));
        }
        *listed = Some(shown(drop, 6)).filter(|drop| *drop > 0.0);
    }
    if !column.is_percent {
        draft.face = Some(first + opening);
    }
    Ok(())
}
