//! Accrued interest for a quantity, in the rounding order of §2.3 and formulas (5)–(7).

use crate::engine::{
    base::{
        Note, Remark, Result, limits,
        money::{decimal, float, kopecks, percent_of, round},
    },
    bond::Currency,
    flows::Schedule,
    methods::{DealRule, refuse_foreign, unknown_coupon},
    pricing::Prices,
    wire::{Deal, DealSums},
};

pub struct MoexDeal {
    quantity: f64,
    is_sovereign: bool,
    fx_rate: Option<f64>,
}

impl MoexDeal {
    pub fn check(deal: &Deal) -> Result<Self> {
        let quantity = limits::quantity(deal.quantity, "quantity")?;
        let fx_rate = limits::optional(deal.fx_rate, limits::FX_RATE, "fxRate")?;
        refuse_foreign(&[
            ("indexedFace", deal.indexed_face.is_some()),
            ("discountRate", deal.discount_rate.is_some()),
            ("tenge", deal.tenge.is_some()),
        ])?;
        Ok(Self { quantity, is_sovereign: deal.sovereign == Some(true), fx_rate })
    }
}

impl DealRule for MoexDeal {
    fn sums(&self, schedule: &Schedule, prices: Prices, notes: &mut Vec<Note>) -> Result<DealSums> {
        let (per_bond, price) = schedule.accrued.zip(prices.clean).ok_or_else(unknown_coupon)?;
        limits::deal_value(self.quantity * prices.at_least_par(float(schedule.face)), "quantity")?;
        let quantity = decimal(self.quantity);
        let exact = per_bond.exact.times(quantity);
        let clean = kopecks(percent_of(schedule.face * quantity, price));
        let (clean, accrued, source) = match self.fx_rate.map(decimal) {
            None if self.is_sovereign => (clean, exact, "§2.3"),
            None => (clean, per_bond.rounded() * quantity, "§2.1"),
            Some(rate) if schedule.terms.currency == Currency::Rouble => (clean / rate, round(exact, 4) / rate, "(7)"),
            Some(rate) if self.is_sovereign => (clean * rate, per_bond.exact.times(quantity * rate), "(5)"),
            Some(rate) => (clean * rate, kopecks(exact) * rate, "(6)"),
        };
        notes.extend(self.fx_rate.map(|_| Remark::DealConversionAssumed.note()));
        let (clean, accrued) = (kopecks(clean), kopecks(accrued));
        Ok(DealSums {
            clean_amount: float(clean),
            accrued: float(accrued),
            total: float(clean + accrued),
            fx_rate: self.fx_rate,
            source: source.into(),
        })
    }
}
