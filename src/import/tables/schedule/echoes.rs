//! Columns that only repeat another: as it is, for a number of bonds, or after tax.

use super::{column::Column, frame::SAMPLE};
use crate::import::{options::ColumnRole as Role, tables::words::Word};

const MONEY: [Role; 4] = [Role::Coupon, Role::Payment, Role::Redemption, Role::Face];
/// What is left at each rate of personal tax.
const AFTER_TAX: [f64; 2] = [0.87, 0.85];
const MOST_COMPARED: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Echo {
    Possible,
    Certain,
}

/// The ratio of one column's figures to another's, if that is the same in every row.
fn ratio(own: &Column, other: &Column) -> Option<f64> {
    let figure = |number: &Option<f64>| number.filter(|number| *number != 0.0);
    let mut pairs = own.numbers.iter().map(figure).zip(other.numbers.iter().map(figure)).take(SAMPLE);
    let ratio = pairs.clone().find_map(|(own, other)| Some(own? / other?))?;
    let agrees = |pair| match pair {
        (Some(own), Some(other)) => f64::abs(own / other / ratio - 1.0) < 0.003,
        (own, other) => own == other,
    };
    pairs.all(agrees).then_some(ratio)
}

fn echo(own: &Column, other: &Column) -> Option<Echo> {
    let is_money = |column: &Column| column.could_be(&MONEY) && !column.is_percent;
    let has_same_role = own.proposals.iter().any(|(role, cost)| *cost == 0 && other.could_be(&[*role]));
    let ratio = (is_money(own) && is_money(other) && has_same_role).then(|| ratio(own, other))??;
    let is_near = |value: f64| (ratio / value - 1.0).abs() < 0.002;
    let is_clearer = |one: &Column, two: &Column| {
        one.words.has_topic() && !two.words.has_topic() || one.has_currency_signs && !two.has_currency_signs
    };
    // A tenth of a coupon may be its percent of a face of 1,000, and repayments that add up to 100 are percents too.
    let is_share =
        (other.numbers.iter().flatten().sum::<f64>() - 100.0).abs() < 0.5 && other.could_be(&[Role::Redemption]);
    if is_near(10.0) && is_clearer(own, other) && own.could_be(&[Role::Coupon])
        || is_near(0.1) && is_clearer(other, own) && own.could_be(&[Role::Coupon])
    {
        return Some(Echo::Possible);
    }
    let is_copy = is_near(1.0) && (other.words.has_topic(), own.place) > (own.words.has_topic(), other.place);
    let is_multiple = ratio > 1.5 && is_near(ratio.round()) && !is_share;
    (is_copy || is_multiple || AFTER_TAX.into_iter().any(is_near)).then_some(Echo::Certain)
}

/// Lets such columns go unread. One that has a single role, as from the user, keeps it.
pub fn set_aside(columns: &mut [Column]) {
    let compared = &columns[..columns.len().min(MOST_COMPARED)];
    let is_face = |column: &Column| column.words.has(Word::Face) && column.could_be(&[Role::Face]);
    let judge = |own: &Column| {
        let mut others = compared.iter().filter(|other| other.place != own.place);
        // The face at issue may stand beside the face outstanding.
        let is_spare_face =
            is_face(own) && own.numbers.windows(2).all(|pair| pair[0] == pair[1]) && others.clone().any(is_face);
        others.by_ref().filter_map(|other| echo(own, other)).max().or(is_spare_face.then_some(Echo::Possible))
    };
    let echoes: Vec<_> = compared.iter().map(judge).collect();
    for (column, echo) in columns.iter_mut().zip(echoes).filter(|(column, _)| column.proposals.len() > 1) {
        match echo {
            Some(Echo::Certain) => column.proposals = vec![(Role::Ignore, 0)],
            Some(Echo::Possible) => column.proposals.insert(0, (Role::Ignore, 0)),
            None => {}
        }
    }
}
