//! Accrued interest for a quantity, in the rounding order of §2.3 and formulas (5)–(7).

use crate::engine::{
    base::{
        Note, NoteKind, Result, limits,
        money::{Decimal, decimal, float, kopecks, percent_of, round},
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

/// A deal's sums in the currency of settlement, before their last rounding.
struct Unrounded {
    clean: Decimal,
    accrued: Decimal,
    /// The clause or the formula that gives them.
    source: &'static str,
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
        let (Some(per_bond), Some(price)) = (schedule.accrued, prices.clean) else { return Err(unknown_coupon()) };
        limits::deal_value(self.quantity * prices.at_least_par(float(schedule.face)), "quantity")?;
        let quantity = decimal(self.quantity);
        let clean = kopecks(percent_of(schedule.face * quantity, price));
        let accrued = per_bond.exact.times(quantity);
        let sums = match self.fx_rate.map(decimal) {
            None if self.is_sovereign => Unrounded { clean, accrued, source: "§2.3" },
            None => Unrounded { clean, accrued: per_bond.rounded() * quantity, source: "§2.1" },
            Some(rate) if schedule.terms.currency == Currency::Rouble => {
                Unrounded { clean: clean / rate, accrued: round(accrued, 4) / rate, source: "(7)" }
            }
            Some(rate) if self.is_sovereign => {
                Unrounded { clean: clean * rate, accrued: per_bond.exact.times(quantity * rate), source: "(5)" }
            }
            Some(rate) => Unrounded { clean: clean * rate, accrued: kopecks(accrued) * rate, source: "(6)" },
        };
        if self.fx_rate.is_some() {
            notes.push(NoteKind::DealConversionAssumed.note());
        }
        let clean = kopecks(sums.clean);
        let accrued = kopecks(sums.accrued);
        Ok(DealSums {
            clean_amount: float(clean),
            accrued: float(accrued),
            total: float(clean + accrued),
            fx_rate: self.fx_rate,
            source: sums.source.into(),
        })
    }
}
