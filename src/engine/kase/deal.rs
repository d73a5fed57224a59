//! The sum of a deal, §12–§15. Nothing is rounded before the end.

use crate::engine::{
    Deal, DealSums, Error, Request, Result,
    money::{Decimal, Ratio, decimal, float, kopecks, round},
    valuation::Valuation,
};

pub fn sums(request: &Request, deal: &Deal, valuation: &Valuation) -> Result<DealSums> {
    let (bond, result) = (&valuation.pricer.bond, &valuation.result);
    let (day_count, unknown) = (bond.rule.day_count, || Error::new("no-known-coupon", ""));
    let trades_dirty = super::refusal(&request.bond).is_some();
    let price =
        round(decimal(if trades_dirty { result.dirty_price } else { result.clean_price }.ok_or_else(unknown)?), 4);
    // §14: the rate of reward, and the days for which it is counted.
    let (rate, days) = match bond.periods.first() {
        _ if trades_dirty => (Decimal::ZERO, 0),
        Some(period) => (period.rate.ok_or_else(unknown)?, day_count.days(period.start, bond.settlement).max(0)),
        None => (deal.discount_rate.map_or(Decimal::ZERO, decimal), day_count.days(bond.settlement, bond.maturity)),
    };
    let (fx_rate, source) = match &deal.tenge {
        Some(tenge) => tenge.rate().map(|(rate, clause)| (Some(rate), clause)).map_err(|e| e.under("tenge"))?,
        None => (None, if trades_dirty { "§29" } else { "§14" }),
    };
    // §13 and §15: the quantity is the bonds' total face.
    let volume =
        deal.indexed_face.map_or(bond.face, decimal) * decimal(deal.quantity) * fx_rate.unwrap_or(Decimal::ONE);
    let (year, earned) = (day_count.year(), rate * Decimal::from(days));
    let of_volume = |percent_days: Decimal| Ratio::new(percent_days, 100 * year).times(volume);
    Ok(DealSums {
        clean_amount: float(of_volume(price * Decimal::from(year))),
        accrued: float(of_volume(earned)),
        total: float(kopecks(of_volume(price * Decimal::from(year) + earned))),
        fx_rate: fx_rate.map(float),
        source: source.into(),
    })
}
