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

fields!(
    pub static SETTLEMENT: Field<Date> = Field::new("settlement", t::FIELD_SETTLEMENT).scope(Scope::Calculation);
    /// It only serves to set the settlement date.
    pub static TRADE_DATE: Field<Date> = Field::new("tradeDate", t::FIELD_TRADE_DATE).hint(t::HINT_TRADE_DATE);
    pub static EDITION: Field<Edition> =
        Field::new("edition", t::FIELD_EDITION).hint(t::EDITION_BLANK).scope(Scope::Calculation).when(is_moex);
    pub static HORIZON: Field<Until> = Field::new("horizon", t::FIELD_HORIZON);
    pub static EXIT_DATE: Field<Date> = Field::new("horizon.date", t::FIELD_HORIZON_DATE).when(is_sold);
    pub static EXIT_PRICE: Field<f64> =
        Field::new("horizon.price", t::FIELD_HORIZON_PRICE).unit(PERCENT).hint(Text::same("100")).when(is_sold);

    pub static CLEAN_PRICE: Field<f64> =
        Field::new("cleanPrice", t::FIELD_CLEAN_PRICE).unit(PERCENT).sharing(&QUOTE).when(has_yield);
    pub static YIELD: Field<f64> =
        Field::new("yield", t::FIELD_YIELD).unit(SIGNED_PERCENT).sharing(&QUOTE).when(has_yield);
    pub static DIRTY_PRICE: Field<f64> = Field::new("dirtyPrice", t::FIELD_DIRTY_PRICE).unit(PERCENT).sharing(&QUOTE);
    pub static CLEAN_AMOUNT: Field<f64> =
        Field::new("cleanAmount", t::FIELD_CLEAN_AMOUNT).unit(Unit::Money).sharing(&QUOTE).when(has_yield);
    pub static DIRTY_AMOUNT: Field<f64> =
        Field::new("dirtyAmount", t::FIELD_DIRTY_AMOUNT).unit(Unit::Money).sharing(&QUOTE).when(has_yield);
    pub static G_SPREAD: Field<f64> =
        Field::new("gSpread", t::FIELD_G_SPREAD).unit(Unit::Signed(t::UNIT_BP)).sharing(&QUOTE).when(is_moex);
    pub static Z_SPREAD: Field<f64> =
        Field::new("zSpread", t::FIELD_Z_SPREAD).unit(Unit::Signed(t::UNIT_BP)).sharing(&QUOTE).when(is_moex);
    pub static RUONIA_SPREAD: Field<f64> = Field::new("ruoniaSpread", t::MEASURE_RUONIA_SPREAD)
        .unit(Unit::Signed(t::UNIT_BP))
        .sharing(&QUOTE)
        .when(|read| is_moex(read) && read.is_rouble());
    pub static IS_EXAMPLE_PRICE: Field<bool> = Field::without_input("examplePrice");

    pub static B1: Field<f64> = parameter("curve.b1", "B1", t::UNIT_BP);
    pub static B2: Field<f64> = parameter("curve.b2", "B2", t::UNIT_BP);
    pub static B3: Field<f64> = parameter("curve.b3", "B3", t::UNIT_BP);
    pub static T1: Field<f64> = parameter("curve.t1", "T1", t::UNIT_YEARS);
    pub static G1: Field<f64> = parameter("curve.g1", "G1", t::UNIT_BP);
    pub static G2: Field<f64> = parameter("curve.g2", "G2", t::UNIT_BP);
    pub static G3: Field<f64> = parameter("curve.g3", "G3", t::UNIT_BP);
    pub static G4: Field<f64> = parameter("curve.g4", "G4", t::UNIT_BP);
    pub static G5: Field<f64> = parameter("curve.g5", "G5", t::UNIT_BP);
    pub static G6: Field<f64> = parameter("curve.g6", "G6", t::UNIT_BP);
    pub static G7: Field<f64> = parameter("curve.g7", "G7", t::UNIT_BP);
    pub static G8: Field<f64> = parameter("curve.g8", "G8", t::UNIT_BP);
    pub static G9: Field<f64> = parameter("curve.g9", "G9", t::UNIT_BP);
    pub static CURVE_DATE: Field<Date> = Field::without_input("curveDate").scope(Scope::Calculation).when(is_moex);

    pub static PUBLISHED_YIELD: Field<f64> = Field::without_input("published.yield");
    pub static PUBLISHED_MEASURE: Field<String> = Field::without_input("published.measure");
    pub static PUBLISHED_PRICE: Field<f64> = Field::without_input("published.price");
    pub static PUBLISHED_DATE: Field<Date> = Field::without_input("published.date");
    pub static PUBLISHED_TIME: Field<String> = Field::without_input("published.time");
    pub static PUBLISHED_HORIZON: Field<Until> = Field::without_input("published.horizon");
    pub static PUBLISHED_EXIT_DATE: Field<Date> = Field::without_input("published.horizon.date");
    pub static PUBLISHED_EXIT_PRICE: Field<f64> = Field::without_input("published.horizon.price");
);

pub static CURVE: [&Field<f64>; 13] = [&B1, &B2, &B3, &T1, &G1, &G2, &G3, &G4, &G5, &G6, &G7, &G8, &G9];

/// The three fields that make a horizon.
pub struct HorizonFields {
    pub until: &'static Field<Until>,
    pub date: &'static Field<Date>,
    pub price: &'static Field<f64>,
}

pub static USERS_HORIZON: HorizonFields = HorizonFields { until: &HORIZON, date: &EXIT_DATE, price: &EXIT_PRICE };
pub static EXCHANGES_HORIZON: HorizonFields =
    HorizonFields { until: &PUBLISHED_HORIZON, date: &PUBLISHED_EXIT_DATE, price: &PUBLISHED_EXIT_PRICE };
