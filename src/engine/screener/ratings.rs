//! The ratings that are in force, by issue and by issuer.

use std::collections::BTreeMap;

use super::{Grade, ListedBond};
use crate::engine::{
    base::{Date, ErrorKind, Result, excerpt, limits},
    wire::{Rating, Risk},
};

#[derive(Default)]
pub struct Ratings {
    /// The lowest rating in force, by ISIN or by INN. No ISIN is a number, so the two never meet.
    lowest: BTreeMap<String, (Grade, Rating)>,
}

/// Each agency's latest word on each issue and issuer, withdrawals too.
pub fn latest(history: &[Rating]) -> Vec<Rating> {
    let mut latest = BTreeMap::<_, &Rating>::new();
    for rating in history {
        let known = latest.entry((subject(rating), &rating.agency)).or_insert(rating);
        if order(rating) > order(known) {
            *known = rating;
        }
    }
    latest.into_values().cloned().collect()
}

/// The later word outranks the earlier. Of two on one day, a withdrawal outranks a grade, and a worse grade a better.
fn order(rating: &Rating) -> (Option<Date>, bool, Option<Grade>) {
    (rating.date, rating.grade.is_none(), rating.grade.as_deref().and_then(Grade::of))
}

fn subject(rating: &Rating) -> Option<&String> {
    rating.isin.as_ref().or(rating.inn.as_ref())
}

fn check(rating: &Rating) -> Result<()> {
    subject(rating).ok_or_else(|| ErrorKind::Required.at("isin"))?;
    match &rating.grade {
        Some(text) if Grade::of(text).is_none() => {
            Err(ErrorKind::UnknownValue { text: excerpt(text), allowed: "AAA … D".into() }.at("grade"))
        }
        _ => Ok(()),
    }
}

impl Ratings {
    pub fn check(history: &[Rating]) -> Result<Self> {
        limits::each(history, limits::RATINGS, "ratings", |rating, _| check(rating))?;
        let mut lowest = BTreeMap::new();
        for rating in latest(history) {
            let Some(grade) = rating.grade.as_deref().and_then(Grade::of) else { continue };
            let Some(subject) = subject(&rating) else { continue };
            if lowest.get(subject).is_none_or(|(known, _)| grade > *known) {
                lowest.insert(subject.clone(), (grade, rating));
            }
        }
        Ok(Self { lowest })
    }

    /// The lower of a bond's own rating and its issuer's. A subordinated or structured bond is riskier than its issuer,
    /// so the issuer's rating can lower its own, but cannot stand for one that it lacks.
    pub fn of(&self, listed: &ListedBond) -> Option<&(Grade, Rating)> {
        let find = |subject: &Option<String>| self.lowest.get(subject.as_ref()?);
        let own = find(&listed.bond.isin);
        let of_issuer = find(&listed.inn);
        let ranks_below_issuer =
            listed.bond.risks.iter().any(|risk| matches!(risk, Risk::Subordinated | Risk::Structured));
        if ranks_below_issuer && own.is_none() {
            return of_issuer.filter(|(grade, _)| grade.is_default());
        }
        of_issuer.into_iter().chain(own).max_by_key(|(grade, _)| *grade)
    }
}
