//! An index request, checked: its bonds, and their rows by day.

use std::collections::BTreeMap;

use super::member::{Member, check_row, is_priced};
use crate::engine::{
    base::{Date, ErrorKind, Note, NoteKind, Result, limits},
    wire::{BaseRules, IndexBond, IndexMethod, IndexRequest, IndexRow},
};

/// A checked row, with the bond that it belongs to.
#[derive(Clone)]
pub struct Entry {
    /// The bond's place among the members.
    pub member: usize,
    /// The row's place in the request.
    pub place: usize,
    pub row: IndexRow,
    /// Whether it is a price during the day. That comes with no yield, so the bond keeps its last one.
    pub keeps_yields: bool,
}

/// Each member's place by its name.
type Places = BTreeMap<String, usize>;

pub struct Basket {
    pub method: IndexMethod,
    pub rules: Option<BaseRules>,
    pub members: Vec<Member>,
    pub places: Places,
    /// The number of bonds to count for each member. It is 1 for data that gives no such numbers at all, and else
    /// absent.
    pub usual_outstanding: Option<f64>,
    pub notes: Vec<Note>,
}

/// Each bond's name and the date of its first row, in order of first mention.
fn bonds_in(rows: &[IndexRow]) -> Result<(Places, Vec<(&str, Date)>)> {
    let mut places = BTreeMap::new();
    let mut bonds = Vec::<(&str, Date)>::new();
    for row in rows {
        match places.get(&row.bond).and_then(|place: &usize| bonds.get_mut(*place)) {
            Some((_, first)) => *first = row.date.min(*first),
            None => {
                limits::at_most(bonds.len() + 1, limits::INDEX_BONDS, "rows")?;
                places.insert(row.bond.clone(), bonds.len());
                bonds.push((&row.bond, row.date));
            }
        }
    }
    Ok((places, bonds))
}

impl Basket {
    /// Checks a request, and sorts its rows into days.
    pub fn check(request: IndexRequest) -> Result<(Self, BTreeMap<Date, Vec<Entry>>)> {
        let IndexRequest { method, rows, bonds, base } = request;
        limits::at_most(rows.len(), limits::INDEX_ROWS, "rows")?;
        limits::at_most(bonds.len(), limits::INDEX_BONDS, "bonds")?;
        if rows.is_empty() {
            return Err(ErrorKind::Required.at("rows"));
        }
        let has = |field: fn(&IndexRow) -> Option<f64>| rows.iter().any(|row| field(row).is_some());
        let has_activity = has(|row| row.volume) && has(|row| row.trades);
        let has_outstanding = has(|row| row.outstanding);
        let has_accrued = has(|row| row.accrued);

        let mut known: BTreeMap<_, _> =
            bonds.into_iter().enumerate().map(|(i, bond)| (bond.bond.clone(), (i, bond))).collect();
        let (places, mentioned) = bonds_in(&rows)?;
        let members = mentioned.into_iter().map(|(name, first_day)| {
            let (i, bond) = known.remove(name).unwrap_or((0, IndexBond { bond: name.into(), ..IndexBond::default() }));
            Member::check(bond, first_day).map_err(|e| e.in_item("bonds", i))
        });
        let mut members = members.collect::<Result<Vec<_>>>()?;

        let mut days = BTreeMap::<Date, Vec<Entry>>::new();
        let mut price_warning = None;
        for (place, row) in rows.into_iter().enumerate() {
            let row = check_row(row).map_err(|e| e.in_item("rows", place))?;
            let number = places[&row.bond];
            let member = &mut members[number];
            if is_priced(&row) {
                member.last_priced = member.last_priced.max(Some(row.date));
            }
            if member.model.as_ref().zip(row.price).is_some_and(|(model, price)| model.looks_like_percent(price)) {
                price_warning
                    .get_or_insert_with(|| NoteKind::PriceLooksLikePercent { bond: row.bond.clone() }.warning());
            }
            days.entry(row.date).or_default().push(Entry { member: number, place, row, keeps_yields: false });
        }
        limits::at_most(days.len().saturating_mul(members.len()), limits::INDEX_CELLS, "rows")?;

        let mut notes = Vec::new();
        let mut usual_outstanding = None;
        if !has_outstanding && members.iter().all(|member| member.outstanding.is_none()) {
            usual_outstanding = Some(1.0);
            notes.push(NoteKind::EqualWeights.warning());
        }
        notes.extend(price_warning);
        if !has_accrued && members.iter().any(|member| member.model.is_none()) {
            notes.push(NoteKind::NoAccruedColumn.warning());
        }
        notes.push(match method {
            IndexMethod::Rgbi => NoteKind::RgbiRebuilt.note(),
            IndexMethod::Cbonds => NoteKind::CbondsSimple.note(),
        });
        if let Some(rules) = &base {
            rules.check(has_activity, &members, &mut notes).map_err(|e| e.under("base"))?;
        }
        Ok((Self { method, rules: base, members, places, usual_outstanding, notes }, days))
    }
}
