//! The screener's filters, its order and its place in the list. They are in a link, but no part of a calculation.

use super::page::shown;
use crate::{
    engine::{CouponKind, PriceKind},
    ui::{
        form::{Field, LeastGrade, Presence, Spec, Unit, Writer, field::fields},
        wording::{Text, t},
    },
};

const YEARS: Unit = Unit::Of(t::UNIT_YEARS);

fields!(
    /// `ofz`, `indexed`, or a currency's code. A blank one is the whole rouble list.
    pub static LIST: Field<String> = shown("screener.list", Text::NONE);
    pub static TERM_FROM: Field<f64> = shown("screener.from", t::FIELD_SCREENER_FROM).unit(YEARS);
    pub static TERM_TO: Field<f64> = shown("screener.to", t::FIELD_SCREENER_TO).unit(YEARS);
    pub static COUPON: Field<CouponKind> = shown("screener.coupon", t::FIELD_SCREENER_COUPON).hint(t::ANY);
    pub static MONTHLY: Field<bool> = shown("screener.monthly", t::FIELD_SCREENER_MONTHLY);
    pub static AMORTISATION: Field<Presence> =
        shown("screener.amortisation", t::FIELD_SCREENER_AMORTISATION).hint(t::ANY);
    pub static OFFER: Field<Presence> = shown("screener.offer", t::FIELD_SCREENER_OFFER).hint(t::ANY);
    pub static ISSUER: Field<String> = shown("screener.issuer", t::FIELD_SCREENER_ISSUER);
    pub static RATING: Field<LeastGrade> = shown("screener.rating", t::FIELD_SCREENER_RATING).hint(t::ANY);
    /// The codes of the reasons that hide no bond, between commas.
    pub static ALLOWED: Field<String> = shown("screener.allow", Text::NONE);

    pub static PRICE: Field<PriceKind> = shown("screener.price", t::FIELD_SCREENER_PRICE);
    pub static AMOUNT: Field<f64> = shown("screener.amount", t::FIELD_SCREENER_AMOUNT)
        .unit(Unit::Sum(Text::same("₽")))
        .hint(Text::same("1 000 000"));
    pub static OWN_PATH: Field<bool> = shown("screener.path", t::FIELD_SCREENER_PATH);

    /// A column's name, after a minus if the largest comes first.
    pub static ORDER: Field<String> = shown("screener.sort", Text::NONE);
    /// The name of the open panel of settings.
    pub static PANEL: Field<String> = shown("screener.panel", Text::NONE);
    /// The page of the list, from 1.
    pub static PAGE: Field<f64> = shown("screener.page", Text::NONE);
    /// The code of the bond that was last opened or picked on the map.
    pub static CURRENT: Field<String> = shown("screener.at", Text::NONE);
);

/// The fields that narrow the list.
pub static FILTERS: [&Spec; 8] = [
    &TERM_FROM.spec,
    &TERM_TO.spec,
    &COUPON.spec,
    &AMORTISATION.spec,
    &OFFER.spec,
    &RATING.spec,
    &ISSUER.spec,
    &MONTHLY.spec,
];

impl Writer<'_> {
    /// Goes to the top of the list, as any change of what it holds must.
    pub fn rewind_list(&mut self) {
        self.set(&PAGE, None);
        self.set(&CURRENT, None);
    }

    /// Shows the whole rouble list.
    pub fn clear_filters(&mut self) {
        for field in FILTERS {
            self.form.set_text(field, "");
        }
        self.set(&LIST, None);
        self.rewind_list();
    }
}
