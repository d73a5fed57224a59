//! Columns that only repeat another: as it is, for a number of bonds, or after tax.

use super::{column::Column, frame::SAMPLE};
use crate::import::{options::ColumnRole as Role, tables::words::Word};

const MONEY: [Role; 4] = [Role::Coupon, Role::Payment, Role::Redemption, Role::Face];
/// What is left at each rate of personal tax.
const AFTER_TAX: [f64; 2] = [0.87, 0.85];
const MOST_COMPARED: usize = 64;

/// How sure it is that a column only repeats another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Echo {
    Possible,
    Certain,
}

/// The ratio of one column's figures to another's, if that is the same in every row.
fn ratio(column: &Column, other: &Column) -> Option<f64> {
    let figure = |number: &Option<f64>| number.filter(|number| *number != 0.0);
    let mut pairs = column.numbers.iter().map(figure).zip(other.numbers.iter().map(figure)).take(SAMPLE);
    let ratio = pairs.clone().find_map(|(column, other)| Some(column? / other?))?;
    let agrees = |pair| match pair {
        (Some(column), Some(other)) => f64::abs(column / other / ratio - 1.0) < 0.003,
        (column, other) => column == other,
    };
    pairs.all(agrees).then_some(ratio)
}

/// Whether `column` only repeats `other`.
fn echo(column: &Column, other: &Column) -> Option<Echo> {
    let is_money = |column: &Column| column.could_be(&MONEY) && !column.is_percent;
    let has_same_role = column.proposals.iter().any(|(role, cost)| *cost == 0 && other.could_be(&[*role]));
    if !is_money(column) || !is_money(other) || !has_same_role {
        return None;
    }
    let ratio = ratio(column, other)?;
    let is_near = |value: f64| (ratio / value - 1.0).abs() < 0.002;
    let is_clearer = |one: &Column, two: &Column| {
        one.words.has_topic() && !two.words.has_topic() || one.has_currency_signs && !two.has_currency_signs
    };
    // A tenth of a coupon may be its percent of a face of 1,000, and repayments that add up to 100 are percents too.
    let is_share =
        (other.numbers.iter().flatten().sum::<f64>() - 100.0).abs() < 0.5 && other.could_be(&[Role::Redemption]);
    if is_near(10.0) && is_clearer(column, other) && column.could_be(&[Role::Coupon])
        || is_near(0.1) && is_clearer(other, column) && column.could_be(&[Role::Coupon])
    {
        return Some(Echo::Possible);
    }
    let is_copy = is_near(1.0) && (other.words.has_topic(), column.place) > (column.words.has_topic(), other.place);
    let is_multiple = ratio > 1.5 && is_near(ratio.round()) && !is_share;
    (is_copy || is_multiple || AFTER_TAX.into_iter().any(is_near)).then_some(Echo::Certain)
}

/// Proposes to leave each repeating column unread. A column with a single role, as from the user, keeps that role.
pub fn set_aside(columns: &mut [Column]) {
    let compared = &columns[..columns.len().min(MOST_COMPARED)];
    let is_face = |column: &Column| column.words.has(Word::Face) && column.could_be(&[Role::Face]);
    let judge = |column: &Column| {
        let mut others = compared.iter().filter(|other| other.place != column.place);
        // The face at issue may stand beside the face outstanding.
        let is_spare_face =
            is_face(column) && column.numbers.windows(2).all(|pair| pair[0] == pair[1]) && others.clone().any(is_face);
        others.by_ref().filter_map(|other| echo(column, other)).max().or(is_spare_face.then_some(Echo::Possible))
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
