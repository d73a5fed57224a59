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

const REPAYING: [Role; 4] = [Role::Redemption, Role::RedemptionPercent, Role::Put, Role::Call];

impl Part<'_> {
    fn has_event(&self, is_it: fn(Event) -> bool) -> bool {
        self.lines.iter().any(|line| is_it(line.event))
    }

    fn lists_repayments(&self) -> bool {
        let is_filled = |column: &Column| column.numbers.iter().flatten().any(|number| *number > 0.0);
        let repays = |column: &Column| {
            column.could_be(&REPAYING[..2]) && !column.could_be(&[Role::CouponPercent]) && is_filled(column)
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
        let date_words = self.place_of(Role::Date).map_or(Words::default(), |place| self.headed.titles[place].words);
        let is_named_coupons = [date_words, Words::of(&self.table().name)].iter().any(|words| words.has(Word::Coupon));
        let pays_coupons = self.has_event(|event| matches!(event, Event::Coupon | Event::CouponAndRepayment));
        let is_ledger = self.has_event(|event| event == Event::Transfer)
            || self.place_of(Role::Kind).is_some()
                && self.has_event(|event| event == Event::Purchase)
                && !self.has_event(Event::is_payment);
        let is_switched_off = self.is_told && self.place_of(Role::Date).is_none() && self.columns.is_empty();
        if is_switched_off || !self.is_told && (self.headed.layout == Layout::Unknown || is_ledger) {
            Purpose::Unrelated
        } else if self.subject() == Subject::Offers
            && !self.columns.iter().any(|column| column.words.has(Word::Coupon))
            && self.columns.iter().all(|column| column.could_be(&REPAYING))
        {
            Purpose::Supplement
        } else if self.columns.iter().any(is_coupon)
            || pays_coupons
            || !self.headed.is_aligned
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
        let (own, theirs) = (self.dates(), main.dates());
        let is_other_bond = self
            .stated
            .bond
            .isin
            .as_ref()
            .zip(main.stated.bond.isin.as_ref())
            .is_some_and(|(own, theirs)| own != theirs);
        let ends_with_it = own.last() == theirs.last() && own.iter().skip(1).all(|date| theirs.contains(date));
        let only_offers = self.columns.iter().all(|column| column.could_be(&REPAYING[2..]));
        !is_other_bond
            && match purpose {
                Purpose::Supplement => only_offers || !main.lists_repayments() || own.is_subset(&theirs),
                Purpose::Vague => ends_with_it && !main.lists_repayments(),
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
        self.parts[part]
            .columns
            .iter()
            .zip(self.roles_of(part, roles))
            .for_each(|(column, role)| all[column.place] = *role);
        all
    }

    pub fn stated(&self) -> &'b Stated {
        let first = self.parts.iter().min_by_key(|part| (part.stated.face.is_none(), part.number));
        &first.unwrap_or(&self.parts[0]).stated
    }

    /// Each bond's rows, in the order in which the bonds first appear. A row is a part's place and its own place in that part.
    pub fn bonds(&self) -> Vec<Vec<(usize, usize)>> {
        let (mut bonds, mut places) = (Vec::<Vec<_>>::new(), BTreeMap::new());
        for (part, own) in self.parts.iter().enumerate() {
            for (row, line) in own.lines.iter().enumerate() {
                // Rows that name no bond are the first one's.
                let is_first = line.bond().is_none() || places.is_empty();
                let place = *places.entry(line.bond()).or_insert(
                    if is_first || part > 0 && bonds.len() == 1 && self.parts[0].place_of(Role::Bond).is_none() {
                        0
                    } else {
                        bonds.len()
                    },
                );
                bonds.resize_with(bonds.len().max(place + 1), Vec::new);
                bonds[place].push((part, row));
            }
        }
        bonds
    }
}

/// Every table is in one group, in order, with its main table's purpose.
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
            let mut own = std::mem::take(&mut groups[place].parts);
            groups[main].parts.append(&mut own);
        }
    }
    groups.into_iter().zip(purposes).filter(|(group, _)| !group.parts.is_empty()).collect()
}
