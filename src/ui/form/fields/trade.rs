//! One trade of a holding. These fields are in a form of their own and not in [`super::all`], so no link holds them.

use super::{PERCENT, PIECES};
use crate::{
    engine::{Date, Side, Trade},
    ui::{
        form::{Field, Kind, Reader, Repayment, Spec, Unit, field::fields},
        wording::{Text, t},
    },
};

fields!(
    pub static SIDE: Field<Side> = Field::new("trade.side", t::FIELD_TRADE_SIDE);
    pub static DATE: Field<Date> = Field::new("trade.date", t::FIELD_SETTLEMENT);
    pub static QUANTITY: Field<f64> = Field::new("trade.quantity", t::FIELD_POSITION_QUANTITY).unit(PIECES);
    pub static PRICE: Field<f64> = Field::new("trade.price", t::FIELD_TRADE_PRICE).unit(PERCENT);
    pub static FEE: Field<f64> =
        Field::new("trade.fee", t::FIELD_POSITION_FEE_PERCENT).unit(Unit::Money).hint(Text::same("0"));
    pub static FACE: Field<f64> = Field::new("trade.face", t::FIELD_TRADE_FACE)
        .unit(Unit::Money)
        .when(|read| read.kind() == Kind::IndexedFace || read.repayment() == Repayment::Pool);
    pub static FX_RATE: Field<f64> = Field::new("trade.fxRate", t::FIELD_TRADE_FX_RATE)
        .unit(Unit::Of(Text::same("₽")))
        .when(|read| !read.is_rouble());
);

impl Reader<'_> {
    pub fn trade(&self) -> Option<Trade> {
        let date = self.need(&DATE);
        let quantity = self.need(&QUANTITY);
        let price = self.need(&PRICE);
        let fee = self.get(&FEE).filter(|fee| *fee != 0.0);
        let face = self.get(&FACE);
        let fx_rate = self.get(&FX_RATE);
        Some(Trade { fee, face, fx_rate, ..Trade::new(date?, self.get(&SIDE).unwrap_or(Side::Buy), quantity?, price?) })
    }
}
