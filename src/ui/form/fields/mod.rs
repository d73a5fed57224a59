//! Every field and table of the form.

pub mod bond;
pub mod page;
pub mod panels;
pub mod quote;
pub mod rates;
pub mod screener;
pub mod trade;

use super::{Spec, Table, Unit};
use crate::ui::wording::{Text, t};

const PERCENT: Unit = Unit::Of(Text::same("%"));
const SIGNED_PERCENT: Unit = Unit::Signed(Text::same("%"));
const PIECES: Unit = Unit::Sum(t::UNIT_PIECES);

pub fn all() -> impl Iterator<Item = &'static Spec> {
    [bond::ALL, quote::ALL, rates::ALL, panels::ALL, page::ALL, screener::ALL].into_iter().flatten().copied()
}

pub static TABLES: [&Table; 12] = [
    &bond::COUPONS,
    &bond::REDEMPTIONS,
    &bond::OFFERS,
    &bond::ISSUER_ACCRUED,
    &bond::WARNINGS,
    &bond::REMARKS,
    &rates::KEY_RATE_CHANGES,
    &rates::KEY_RATE_PATH,
    &rates::OWN_CURVE,
    &rates::BOARD_CURVE,
    &page::COMPARED,
    &page::SWINGS,
];
