//! What a floater is forecast from: the key rate's history, the user's own path of it, and the RUONIA curve.

use super::{
    bond::{column, is_moex, table},
    screener::OWN_PATH,
};
use crate::{
    engine::Date,
    ui::{
        form::{Field, Reader, Scope, Spec, Table, field::fields},
        wording::{Text, t},
    },
};

fn floats(read: &Reader) -> bool {
    read.floats()
}

fields!(
    pub static KEY_RATE_AS_OF: Field<Date> =
        Field::new("keyRateAsOf", t::FIELD_KEY_RATE_AS_OF).scope(Scope::Calculation).when(floats);
    pub static BOARD_CURVE_DATE: Field<Date> =
        Field::without_input("boardCurveDate").scope(Scope::Calculation).when(is_moex);
    /// The flat curve of the bond's own row.
    pub static ROW_CURVE_RATE: Field<f64> = Field::without_input("rowCurve.rate").when(is_moex);
    pub static ROW_CURVE_DATE: Field<Date> = Field::without_input("rowCurve.date").when(is_moex);
);

const STEP: &[&Spec] = &[&column::DATE.spec, &column::RATE.spec];
const POINT: &[&Spec] = &[&column::DAYS.spec, &column::RATE.spec];

/// What the built-in history lacks.
pub static KEY_RATE_CHANGES: Table =
    Table { scope: Scope::Calculation, applies: floats, ..table("keyRate", t::FIELD_KEY_RATE, STEP) };
pub static KEY_RATE_PATH: Table = Table {
    scope: Scope::Calculation,
    applies: |read| read.floats() || read.is_on(&OWN_PATH),
    ..table("forecast.keyRatePath", t::FIELD_KEY_RATE_PATH, STEP)
};
pub static OWN_CURVE: Table =
    Table { scope: Scope::Calculation, applies: is_moex, ..table("ruoniaCurve.points", t::FIELD_RUONIA_CURVE, POINT) };
pub static BOARD_CURVE: Table =
    Table { scope: Scope::Calculation, applies: is_moex, ..table("boardCurve", Text::NONE, POINT) };
