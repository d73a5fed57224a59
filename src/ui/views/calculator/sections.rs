//! Which fields are in which folded section, so that an error can lead to its field.

use crate::ui::form::{
    Field, Spec, Tab, Writer,
    fields::{
        self,
        bond::{self, *},
        page::*,
        quote::*,
        rates::*,
    },
};

pub static MORE_TERMS: &[&Spec] = &[
    &NAME.spec,
    &CURRENCY.spec,
    &DAY_COUNT.spec,
    &FREQUENCY.spec,
    &ISSUE_DATE.spec,
    &FIRST_COUPON.spec,
    &ACCRUAL.spec,
    &TRADING.spec,
];
pub static OTHER_QUOTES: &[&Spec] =
    &[&DIRTY_PRICE.spec, &CLEAN_AMOUNT.spec, &DIRTY_AMOUNT.spec, &G_SPREAD.spec, &Z_SPREAD.spec, &RUONIA_SPREAD.spec];
pub static METHOD_CHOICES: &[&Spec] = &[&EDITION.spec, &DISCOUNTING.spec, &PART_INTEREST.spec];

/// Opens whatever hides the field or table with this key.
pub fn reveal(write: &mut Writer, key: &str) {
    let is_in = |fields: &[&Spec]| fields.iter().any(|field| field.key == key);
    let switches: &[&Field<bool>] = if is_in(OTHER_QUOTES) || is_in(METHOD_CHOICES) {
        &[&OPEN_MORE]
    } else if is_in(&CURVE.map(|field| &field.spec)) || key == OWN_CURVE.key {
        write.set(&TAB, Tab::Measures);
        &[&OPEN_CURVE]
    } else if [KEY_RATE_PATH.key, KEY_RATE_CHANGES.key, KEY_RATE_AS_OF.key].contains(&key) {
        write.set(&TAB, Tab::Measures);
        &[&OPEN_KEY_RATE]
    } else if is_in(MORE_TERMS) || key == ISSUER_ACCRUED.key {
        &[&OPEN_EDITOR, &OPEN_TERMS]
    } else if fields::TABLES.iter().any(|table| table.key == key) {
        &[&OPEN_EDITOR, &OPEN_SCHEDULE]
    } else if is_in(bond::ALL) {
        &[&OPEN_EDITOR]
    } else {
        &[]
    };
    for switch in switches {
        write.set(switch, true);
    }
}
