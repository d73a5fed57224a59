//! The roles that a column of numbers could have, by its title and its shape. The arithmetic then chooses among them.

use crate::import::{
    options::ColumnRole as Role,
    tables::words::{MONEY, Word, Words},
};

/// How far a reading strays from what is plain: 0 where a title says so. Costs add up, and the cheapest reading wins.
pub type Cost = u32;
/// From this cost on, a role is not the title's own, and the user is told.
pub const GUESS: Cost = 2;

pub type Proposals = Vec<(Role, Cost)>;

/// What the figures of a column look like, in the order of their dates.
pub struct Shape {
    /// The figures count the rows: 1, 2, 3.
    pub counts: bool,
    /// The figures are the days from each date to the next.
    pub is_days: bool,
    /// The column is blank at first and filled at the end, as repayments are.
    pub starts_late: bool,
    pub falls: bool,
    /// Every row has the same usual face.
    pub is_one_face: bool,
    pub has_percent_signs: bool,
    pub has_currency_signs: bool,
    /// Its signs or its title say that it is in percent.
    pub is_percent: bool,
    pub is_single: bool,
    pub largest: f64,
}

/// What the title above the table says that its plain amounts are.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Repayments,
    Offers,
    Any,
}

const RATE: [(Role, Cost); 3] = [(Role::Rate, 0), (Role::RateFraction, 1), (Role::CouponPercent, 3)];

/// The roles of a column of percents.
fn in_percent(words: Words, subject: Subject) -> Proposals {
    use Role::*;
    let has = |word| words.has(word);
    match subject {
        _ if has(Word::Repayment) => vec![(RedemptionPercent, 0), (Redemption, 3), (Rate, 3)],
        _ if has(Word::Coupon) && has(Word::Face) && !has(Word::Rate) => vec![(CouponPercent, 0), (Rate, 2)],
        _ if has(Word::Rate) || has(Word::Coupon) => RATE.into(),
        Subject::Repayments => vec![(RedemptionPercent, 0), (Rate, 3), (CouponPercent, 3)],
        _ if has(Word::Face) => vec![(CouponPercent, 0), (RedemptionPercent, 0), (Face, 1), (FaceAfter, 1), (Rate, 3)],
        _ if has(Word::Percent) || has(Word::Amount) => {
            vec![(Rate, 0), (CouponPercent, 1), (RedemptionPercent, 1), (Ignore, 4)]
        }
        _ => vec![(Ignore, 0), (Rate, 1), (CouponPercent, 2), (RedemptionPercent, 2)],
    }
}

/// The roles of a column of money.
fn in_money(words: Words, shape: &Shape, subject: Subject) -> Proposals {
    use Role::*;
    let has = |word| words.has(word);
    let late = |if_late, otherwise| if shape.starts_late { if_late } else { otherwise };
    if has(Word::Repayment) {
        let mut roles = vec![(Redemption, 0), (RedemptionPercent, 2), (Payment, 3)];
        if has(Word::Face) && !shape.starts_late {
            roles.extend([(Face, 3), (FaceAfter, 3)]);
        }
        roles
    } else if has(Word::Face) && subject != Subject::Repayments {
        vec![(Face, late(3, 0)), (FaceAfter, late(3, 0)), (Redemption, late(0, if shape.is_one_face { 4 } else { 2 }))]
    } else if has(Word::Coupon) {
        let mut roles = vec![(Coupon, 0), (FallingCoupon, 0), (Payment, 3), (Rate, 3)];
        if has(Word::Total) {
            roles.push((Ignore, 2));
        }
        roles
    } else if subject == Subject::Repayments && has(Word::Face) {
        vec![(Redemption, 0), (Face, 1), (FaceAfter, 1)]
    } else if subject == Subject::Repayments && has(Word::Amount) {
        vec![(Redemption, 0), (RedemptionPercent, 2), (Payment, 2), (Coupon, 2), (Ignore, 3)]
    } else if has(Word::Amount) {
        vec![(Payment, 0), (Coupon, 0), (FallingCoupon, 0), (Redemption, late(0, 2)), (Ignore, 2)]
    } else {
        let mut roles = vec![(Ignore, 0), (Redemption, 2)];
        if shape.falls {
            roles.extend([(Face, 2), (FaceAfter, 2)]);
        }
        if !shape.is_single {
            roles.extend([(Coupon, 3), (Payment, 3), (Rate, 4)]);
        }
        roles
    }
}

fn by_title(words: Words, shape: &Shape, subject: Subject) -> Proposals {
    use Role::*;
    let has = |word| words.has(word);
    let is_measured = words.has_any(&[Word::Amount, Word::Rate, Word::Percent]);
    if has(Word::Call) || has(Word::Put) || subject == Subject::Offers && (shape.is_percent || has(Word::Unrelated)) {
        // An offer's price is in percent, and near par.
        let offer = if has(Word::Call) { Call } else { Put };
        let is_near_par = (20.0..=300.0).contains(&shape.largest);
        vec![(if is_near_par { offer } else { Ignore }, 0)]
    } else if has(Word::Unrelated) || has(Word::Days) && !is_measured || has(Word::Yield) && has(Word::Repayment) {
        vec![(Ignore, 0)]
    } else if has(Word::Yield) && !has(Word::Rate) {
        vec![(Rate, 1), (Ignore, 2), (CouponPercent, 3)]
    } else if has(Word::Outstanding) {
        if has(Word::Face) { vec![(Face, 0), (FaceAfter, 0)] } else { vec![(Face, 0), (FaceAfter, 0), (Ignore, 3)] }
    } else if has(Word::Coupon) && has(Word::Repayment)
        || has(Word::Total) && !words.has_any(&[Word::Coupon, Word::Repayment])
    {
        if shape.is_percent { vec![(Ignore, 0)] } else { vec![(Payment, 0), (Ignore, 2), (Coupon, 2)] }
    } else if shape.is_percent || has(Word::Rate) {
        in_percent(words, subject)
    } else {
        in_money(words, shape, subject)
    }
}

/// The roles of a column whose title cannot be trusted to stand over it.
fn by_shape_alone(shape: &Shape) -> Proposals {
    use Role::*;
    let roles: &[Role] = if shape.starts_late {
        &[Redemption, RedemptionPercent]
    } else {
        &[Coupon, Payment, Rate, CouponPercent, Redemption, RedemptionPercent, Face, FaceAfter]
    };
    roles.iter().map(|role| (*role, GUESS)).chain([(Ignore, GUESS + 3)]).collect()
}

/// Whether the column's figures could have this role.
fn suits(role: Role, words: Words, shape: &Shape) -> bool {
    match role {
        Role::RateFraction => !shape.has_percent_signs && (0.02..1.0).contains(&shape.largest),
        Role::Rate => words.has(Word::Rate) || shape.largest <= 100.0 && !shape.has_currency_signs,
        Role::CouponPercent | Role::RedemptionPercent => shape.largest <= 100.0 && !shape.has_currency_signs,
        Role::Coupon | Role::FallingCoupon | Role::Payment | Role::Redemption => !shape.has_percent_signs,
        _ => true,
    }
}

/// A column's possible roles, of which there is at least one. `subject` is `None` where the titles are missing or out
/// of place.
pub fn propose(words: Words, shape: &Shape, subject: Option<Subject>) -> Proposals {
    if shape.counts {
        return vec![(Role::Ignore, 0)];
    }
    if shape.is_days && subject.is_some() && !words.has_any(&MONEY) {
        return vec![(Role::Days, 0), (Role::Ignore, GUESS)];
    }
    let all = subject.map_or_else(|| by_shape_alone(shape), |subject| by_title(words, shape, subject));
    let mut suited: Proposals = all.iter().copied().filter(|(role, _)| suits(*role, words, shape)).collect();
    if shape.is_days {
        for (_, cost) in &mut suited {
            *cost += GUESS;
        }
        suited.insert(0, (Role::Days, 0));
    }
    if suited.is_empty() { all[..1].into() } else { suited }
}

/// In the product's own export the titles are exact, and the calculation's columns are not read.
pub fn exported(words: Words) -> Role {
    let roles = [
        (Word::Put, Role::Put),
        (Word::Call, Role::Call),
        (Word::Unrelated, Role::Ignore),
        (Word::Repayment, if words.has(Word::Percent) { Role::RedemptionPercent } else { Role::Redemption }),
        (Word::Rate, Role::Rate),
        (Word::Coupon, Role::Coupon),
    ];
    roles.into_iter().find(|(word, _)| words.has(*word)).map_or(Role::Ignore, |(_, role)| role)
}
