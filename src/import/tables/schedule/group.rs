//! Decides which tables are schedules, and which of them are one bond's.

use std::collections::{BTreeMap, BTreeSet};

use super::{column::Column, part::Part, proposals::Subject};
use crate::{
    engine::Date,
    import::{
        options::ColumnRole as Role,
        tables::{
            find::Layout,
            terms::Stated,
            words::{Event, Word, Words},
        },
    },
};

/// A table of repayments or offers belongs to one of this many tables before or after it.
const REACH: usize = 4;

/// What a table is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// It says that it lists coupons.
    Coupons,
    /// It lists only repayments or offers.
    Supplement,
    /// Dates and amounts, which could be anything.
    Vague,
    /// An account's ledger, or a table with no known titles.
    Unrelated,
}

const REPAYMENTS: [Role; 2] = [Role::Redemption, Role::RedemptionPercent];
const OFFERS: [Role; 2] = [Role::Put, Role::Call];
const REPAYING: [Role; 4] = [Role::Redemption, Role::RedemptionPercent, Role::Put, Role::Call];

/// A row of a group: its table's place in the group, and its own place in that table.
#[derive(Clone, Copy)]
pub struct RowPlace {
    pub part: usize,
    pub row: usize,
}

impl Part<'_> {
    fn has_event(&self, is_it: fn(Event) -> bool) -> bool {
        self.lines.iter().any(|line| is_it(line.event))
    }

    fn lists_repayments(&self) -> bool {
        let is_filled = |column: &Column| column.numbers.iter().flatten().any(|number| *number > 0.0);
        let repays = |column: &Column| {
            column.could_be(&REPAYMENTS) && !column.could_be(&[Role::CouponPercent]) && is_filled(column)
        };
        self.names_repayments || self.columns.iter().any(repays)
    }

    pub fn purpose(&self) -> Purpose {
        let is_coupon = |column: &Column| {
            column.could_be(&[Role::Rate])
                || column.words.has(Word::Coupon)
                || self.is_told
                    && column.could_be(&[
                        Role::Coupon,
                        Role::FallingCoupon,
                        Role::CouponPercent,
                        Role::RateFraction,
                        Role::Payment,
                    ])
        };
        let has_amounts = self.columns.iter().any(|column| column.could_be(&[Role::Payment]));
        let date_words = self.place_of(Role::Date).map_or(Words::default(), |place| self.source.titles[place].words);
        let is_named_coupons = [date_words, Words::of(&self.table().name)].iter().any(|words| words.has(Word::Coupon));
        let pays_coupons = self.has_event(|event| matches!(event, Event::Coupon | Event::CouponAndRepayment));
        let is_ledger = self.has_event(|event| event == Event::Transfer)
            || self.place_of(Role::Kind).is_some()
                && self.has_event(|event| event == Event::Purchase)
                && !self.has_event(Event::is_payment);
        let is_switched_off = self.is_told && self.place_of(Role::Date).is_none() && self.columns.is_empty();
        if is_switched_off || !self.is_told && (self.source.layout == Layout::Unknown || is_ledger) {
            Purpose::Unrelated
        } else if self.subject() == Subject::Offers
            && !self.columns.iter().any(|column| column.words.has(Word::Coupon))
            && self.columns.iter().all(|column| column.could_be(&REPAYING))
        {
            Purpose::Supplement
        } else if self.columns.iter().any(is_coupon)
            || pays_coupons
            || !self.source.is_aligned
            || has_amounts && (is_named_coupons || self.lists_repayments())
        {
            Purpose::Coupons
        } else if self.columns.iter().any(|column| column.could_be(&REPAYING)) || self.names_repayments {
            Purpose::Supplement
        } else if self.columns.is_empty() && !self.is_told {
            Purpose::Unrelated
        } else {
            Purpose::Vague
        }
    }

    /// Whether it is so plainly a schedule that a fault in it must stop the reading.
    pub fn is_plain_schedule(&self) -> bool {
        self.is_told
            || self.purpose() == Purpose::Coupons
                && self.lines.len() != 1
                && (self.columns.len() > 1 || self.place_of(Role::Start).or(self.place_of(Role::Kind)).is_some())
    }

    fn dates(&self) -> BTreeSet<Date> {
        self.lines.iter().map(|line| line.date).collect()
    }

    /// Whether this table's rows could be more of the bond in `main`.
    fn adds_to(&self, main: &Self, purpose: Purpose) -> bool {
        if let (Some(isin), Some(main_isin)) = (&self.stated.bond.isin, &main.stated.bond.isin)
            && isin != main_isin
        {
            return false;
        }
        let dates = self.dates();
        let main_dates = main.dates();
        match purpose {
            Purpose::Supplement => {
                let has_only_offers = self.columns.iter().all(|column| column.could_be(&OFFERS));
                has_only_offers || !main.lists_repayments() || dates.is_subset(&main_dates)
            }
            Purpose::Vague => {
                let ends_with_main =
                    dates.last() == main_dates.last() && dates.iter().skip(1).all(|date| main_dates.contains(date));
                ends_with_main && !main.lists_repayments()
            }
            Purpose::Coupons | Purpose::Unrelated => false,
        }
    }
}

/// The tables of one bond, or of the bonds that they name.
pub struct Group<'a, 'b> {
    /// The first is the main one.
    pub parts: Vec<&'b Part<'a>>,
}

impl<'a, 'b> Group<'a, 'b> {
    /// Every column of numbers. A reading has a role for each, in this order.
    pub fn columns(&self) -> impl Iterator<Item = (&'b Part<'a>, &'b Column)> + Clone {
        self.parts.iter().flat_map(|&part| part.columns.iter().map(move |column| (part, column)))
    }

    pub fn roles_of<'r>(&self, part: usize, roles: &'r [Role]) -> &'r [Role] {
        let before = self.parts[..part].iter().map(|part| part.columns.len()).sum();
        &roles[before..][..self.parts[part].columns.len()]
    }

    /// The role of each of a part's columns, of numbers or not.
    pub fn all_roles(&self, part: usize, roles: &[Role]) -> Vec<Role> {
        let mut all = self.parts[part].roles.clone();
        for (column, role) in self.parts[part].columns.iter().zip(self.roles_of(part, roles)) {
            all[column.place] = *role;
        }
        all
    }

    /// The terms beside the first table that states a face, or else beside the first table.
    pub fn stated(&self) -> &'b Stated {
        let first = self.parts.iter().min_by_key(|part| (part.stated.face.is_none(), part.number));
        &first.unwrap_or(&self.parts[0]).stated
    }

    /// Each bond's rows, in the order in which the bonds first appear.
    pub fn bonds(&self) -> Vec<Vec<RowPlace>> {
        let mut bonds = Vec::<Vec<RowPlace>>::new();
        let mut place_by_name = BTreeMap::new();
        let main_names_bonds = self.parts[0].place_of(Role::Bond).is_some();
        for (part, table) in self.parts.iter().enumerate() {
            for (row, line) in table.lines.iter().enumerate() {
                // A row that names no bond is the first bond's. So is a supplement's row, if the main table names none.
                let is_first_bond = line.bond().is_none()
                    || place_by_name.is_empty()
                    || part > 0 && bonds.len() == 1 && !main_names_bonds;
                let place = *place_by_name.entry(line.bond()).or_insert(if is_first_bond { 0 } else { bonds.len() });
                if place == bonds.len() {
                    bonds.push(Vec::new());
                }
                bonds[place].push(RowPlace { part, row });
            }
        }
        bonds
    }
}

/// Puts every table in one group, and gives each group the purpose of its main table.
pub fn groups<'a, 'b>(parts: &'b [Part<'a>]) -> Vec<(Group<'a, 'b>, Purpose)> {
    let purposes: Vec<_> = parts.iter().map(Part::purpose).collect();
    let mut groups: Vec<_> = parts.iter().map(|part| Group { parts: vec![part] }).collect();
    for (place, part) in
        parts.iter().enumerate().filter(|(place, _)| matches!(purposes[*place], Purpose::Supplement | Purpose::Vague))
    {
        let mut near = (place.saturating_sub(REACH)..place).rev().chain((place + 1..parts.len()).take(REACH));
        let is_main = |other: usize| {
            purposes[other] == Purpose::Coupons
                || purposes[other] == Purpose::Vague && purposes[place] == Purpose::Supplement
        };
        if let Some(main) = near.find(|other| {
            is_main(*other) && !groups[*other].parts.is_empty() && part.adds_to(&parts[*other], purposes[place])
        }) {
            let moved = std::mem::take(&mut groups[place].parts);
            groups[main].parts.extend(moved);
        }
    }
    groups.into_iter().zip(purposes).filter(|(group, _)| !group.parts.is_empty()).collect()
}
