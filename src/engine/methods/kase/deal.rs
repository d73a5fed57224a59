//! The sum of a deal, §12–§15. Nothing is rounded before the end.

use super::tenge;
use crate::engine::{
    base::{
        Note, Result, limits,
        money::{Decimal, Ratio, decimal, float, kopecks, round},
    },
    flows::Schedule,
    methods::{DealRule, refuse_foreign, unknown_coupon},
    pricing::Prices,
    wire::{Deal, DealSums},
};

pub struct KaseDeal {
    quantity: f64,
    indexed_face: Option<Decimal>,
    /// A discount bond's rate of reward (ставка вознаграждения), percent a year.
    discount_rate: Decimal,
    /// Tenge for one unit of the face currency, and the clause that says so.
    tenge: Option<(Decimal, &'static str)>,
    trades_dirty: bool,
}

impl KaseDeal {
    pub fn check(deal: &Deal, trades_dirty: bool) -> Result<Self> {
        let indexed_face = limits::optional(deal.indexed_face, limits::FACE, "indexedFace")?.map(decimal);
        let quantity = limits::quantity(deal.quantity, "quantity")?;
        let discount_rate = decimal(limits::optional(deal.discount_rate, limits::RATE, "discountRate")?.unwrap_or(0.0));
        refuse_foreign(&[("sovereign", deal.sovereign.is_some()), ("fxRate", deal.fx_rate.is_some())])?;
        let tenge = deal.tenge.as_ref().map(tenge::check).transpose().map_err(|e| e.under("tenge"))?;
        Ok(Self { quantity, indexed_face, discount_rate, tenge, trades_dirty })
    }

    /// The accrued reward of §14, as percent of face times the days in a year, so that it can be divided last.
    fn reward(&self, schedule: &Schedule) -> Option<Decimal> {
        let day_count = schedule.conventions.day_count;
        if self.trades_dirty {
            Some(Decimal::ZERO)
        } else if schedule.periods.is_empty() {
            Some(self.discount_rate * Decimal::from(day_count.days(schedule.settlement, schedule.maturity)))
        } else {
            Some(schedule.accrued?.exact.times(Decimal::from(100 * day_count.year())) / schedule.face)
        }
    }
}

impl DealRule for KaseDeal {
    fn sums(&self, schedule: &Schedule, prices: Prices, _: &mut Vec<Note>) -> Result<DealSums> {
        let face = self.indexed_face.unwrap_or(schedule.face);
        limits::deal_value(self.quantity * prices.at_least_par(float(face)), "quantity")?;
        let price = if self.trades_dirty { prices.dirty } else { prices.clean };
        let (price, reward) = price.zip(self.reward(schedule)).ok_or_else(unknown_coupon)?;
        // §13 and §15: the quantity is the bonds' total face.
        let volume = face * decimal(self.quantity) * self.tenge.map_or(Decimal::ONE, |(rate, _)| rate);
        let year = schedule.conventions.day_count.year();
        let of_volume = |percent_days: Decimal| Ratio::new(percent_days, 100 * year).times(volume);
        let price_days = round(decimal(price), 4) * Decimal::from(year);
        let clause_without_tenge = if self.trades_dirty { "§29" } else { "§14" };
        Ok(DealSums {
            clean_amount: float(of_volume(price_days)),
            accrued: float(of_volume(reward)),
            total: float(kopecks(of_volume(price_days + reward))),
            fx_rate: self.tenge.map(|(rate, _)| float(rate)),
            source: self.tenge.map_or(clause_without_tenge, |(_, clause)| clause).into(),
        })
    }
}
