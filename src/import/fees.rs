//! A trade's fees, which a file may state in several columns and currencies.

use crate::engine::{
    Trade,
    base::money::{ROUBLE, shown},
};

#[derive(Default)]
pub struct Fees {
    in_roubles: f64,
    /// The fees in another currency, or in one that is not named.
    other: f64,
    other_currency: Option<&'static str>,
}

impl Fees {
    pub fn add(&mut self, fee: f64, currency: Option<&'static str>) {
        if currency == Some(ROUBLE) {
            self.in_roubles += fee;
        } else if fee > 0.0 {
            self.other += fee;
            self.other_currency = self.other_currency.or(currency);
        }
    }

    /// Takes the fees that name no currency to be in roubles, if any fee beside them is.
    pub fn follow_roubles(&mut self) {
        if self.other_currency.is_none() && self.in_roubles > 0.0 {
            self.in_roubles += std::mem::take(&mut self.other);
        }
    }

    /// Writes the fees into the trade. Roubles stand apart only if there is a fee in another currency too.
    pub fn charge(self, trade: &mut Trade) {
        let in_roubles = (self.in_roubles > 0.0).then(|| shown(self.in_roubles, 8));
        if self.other > 0.0 {
            trade.fee = Some(shown(self.other, 8));
            trade.fee_currency = self.other_currency.map(String::from);
            trade.rouble_fee = in_roubles;
        } else if in_roubles.is_some() {
            trade.fee = in_roubles;
            trade.fee_currency = Some(ROUBLE.into());
        }
    }
}
