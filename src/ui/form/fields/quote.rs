//! The date, the horizon, the price in each of its forms, the curve, and what the exchange published.

use super::{PERCENT, SIGNED_PERCENT, bond::is_moex};
use crate::{
    engine::{Date, Edition},
    ui::{
        form::{Field, Reader, Scope, Slot, Spec, Unit, Until, field::fields},
        wording::{Text, t},
    },
};

static QUOTE: Slot = Slot { by: "quoteBy", text: "quote", first: "cleanPrice" };

fn has_yield(read: &Reader) -> bool {
    !read.trades_dirty()
}

fn is_sold(read: &Reader) -> bool {
    read.chosen(&HORIZON) == Until::Date
}

const fn parameter(key: &'static str, name: &'static str, unit: Text) -> Field<f64> {
    Field::new(key, Text::same(name)).unit(Unit::Signed(unit)).scope(Scope::Calculation).when(is_moex)
}

fields! {
    SETTLEMENT: Date = Field::new("settlement", t::FIELD_SETTLEMENT).scope(Scope::Calculation);
    /// It only serves to set the settlement date.
    TRADE_DATE: Date = Field::new("tradeDate", t::FIELD_TRADE_DATE).hint(t::HINT_TRADE_DATE);
    EDITION: Edition = Field::new("edition", t::FIELD_EDITION).hint(t::EDITION_BLANK).scope(Scope::Calculation).when(is_moex);
    HORIZON: Until = Field::new("horizon", t::FIELD_HORIZON);
    EXIT_DATE: Date = Field::new("horizon.date", t::FIELD_HORIZON_DATE).when(is_sold);
    EXIT_PRICE: f64 = Field::new("horizon.price", t::FIELD_HORIZON_PRICE).unit(PERCENT).hint(Text::same("100")).when(is_sold);

    CLEAN_PRICE: f64 = Field::new("cleanPrice", t::FIELD_CLEAN_PRICE).unit(PERCENT).sharing(&QUOTE).when(has_yield);
    YIELD: f64 = Field::new("yield", t::FIELD_YIELD).unit(SIGNED_PERCENT).sharing(&QUOTE).when(has_yield);
    DIRTY_PRICE: f64 = Field::new("dirtyPrice", t::FIELD_DIRTY_PRICE).unit(PERCENT).sharing(&QUOTE);
    CLEAN_AMOUNT: f64 = Field::new("cleanAmount", t::FIELD_CLEAN_AMOUNT).unit(Unit::Money).sharing(&QUOTE).when(has_yield);
    DIRTY_AMOUNT: f64 = Field::new("dirtyAmount", t::FIELD_DIRTY_AMOUNT).unit(Unit::Money).sharing(&QUOTE).when(has_yield);
    G_SPREAD: f64 = Field::new("gSpread", t::FIELD_G_SPREAD).unit(Unit::Signed(t::UNIT_BP)).sharing(&QUOTE).when(is_moex);
    Z_SPREAD: f64 = Field::new("zSpread", t::FIELD_Z_SPREAD).unit(Unit::Signed(t::UNIT_BP)).sharing(&QUOTE).when(is_moex);
    RUONIA_SPREAD: f64 = Field::new("ruoniaSpread", t::MEASURE_RUONIA_SPREAD).unit(Unit::Signed(t::UNIT_BP)).sharing(&QUOTE).when(|read| is_moex(read) && read.is_rouble());
    IS_EXAMPLE_PRICE: bool = Field::kept("examplePrice");

    B1: f64 = parameter("curve.b1", "B1", t::UNIT_BP);
    B2: f64 = parameter("curve.b2", "B2", t::UNIT_BP);
    B3: f64 = parameter("curve.b3", "B3", t::UNIT_BP);
    T1: f64 = parameter("curve.t1", "T1", t::UNIT_YEARS);
    G1: f64 = parameter("curve.g1", "G1", t::UNIT_BP);
    G2: f64 = parameter("curve.g2", "G2", t::UNIT_BP);
    G3: f64 = parameter("curve.g3", "G3", t::UNIT_BP);
    G4: f64 = parameter("curve.g4", "G4", t::UNIT_BP);
    G5: f64 = parameter("curve.g5", "G5", t::UNIT_BP);
    G6: f64 = parameter("curve.g6", "G6", t::UNIT_BP);
    G7: f64 = parameter("curve.g7", "G7", t::UNIT_BP);
    G8: f64 = parameter("curve.g8", "G8", t::UNIT_BP);
    G9: f64 = parameter("curve.g9", "G9", t::UNIT_BP);
    CURVE_DATE: Date = Field::kept("curveDate").scope(Scope::Calculation).when(is_moex);

    PUBLISHED_YIELD: f64 = Field::kept("published.yield");
    PUBLISHED_MEASURE: String = Field::kept("published.measure");
    PUBLISHED_PRICE: f64 = Field::kept("published.price");
    PUBLISHED_DATE: Date = Field::kept("published.date");
    PUBLISHED_TIME: String = Field::kept("published.time");
    PUBLISHED_HORIZON: Until = Field::kept("published.horizon");
    PUBLISHED_EXIT_DATE: Date = Field::kept("published.horizon.date");
    PUBLISHED_EXIT_PRICE: f64 = Field::kept("published.horizon.price");
}

pub static CURVE: [&Field<f64>; 13] = [&B1, &B2, &B3, &T1, &G1, &G2, &G3, &G4, &G5, &G6, &G7, &G8, &G9];

/// The three fields that make a horizon.
pub struct HorizonFields(pub &'static Field<Until>, pub &'static Field<Date>, pub &'static Field<f64>);

pub static OWN_HORIZON: HorizonFields = HorizonFields(&HORIZON, &EXIT_DATE, &EXIT_PRICE);
pub static EXCHANGES_HORIZON: HorizonFields =
    HorizonFields(&PUBLISHED_HORIZON, &PUBLISHED_EXIT_DATE, &PUBLISHED_EXIT_PRICE);
