//! Accrued interest for a quantity, in the rounding order of §2.3 and (5)–(7).

use crate::engine::{
    Deal, DealSums, Error, Note, Request, Result,
    money::{decimal, float, kopecks, percent_of, round},
    valuation::Valuation,
};

pub fn sums(request: &Request, deal: &Deal, valuation: &mut Valuation) -> Result<DealSums> {
    let bond = &valuation.pricer.bond;
    let (per_bond, price) =
        bond.accrued.zip(valuation.result.clean_price).ok_or_else(|| Error::new("no-known-coupon", ""))?;
    let quantity = decimal(deal.quantity);
    let exact = per_bond.exact.times(quantity);
    let clean = kopecks(percent_of(bond.face * quantity, price));
    let is_sovereign = deal.sovereign == Some(true);
    let (clean, accrued, source) = match deal.fx_rate.map(decimal) {
        None if is_sovereign => (clean, exact, "§2.3"),
        None => (clean, per_bond.rounded() * quantity, "§2.1"),
        Some(rate) if request.bond.is_rouble() => (clean / rate, round(exact, 4) / rate, "(7)"),
        Some(rate) if is_sovereign => (clean * rate, per_bond.exact.times(quantity * rate), "(5)"),
        Some(rate) => (clean * rate, kopecks(exact) * rate, "(6)"),
    };
    if deal.fx_rate.is_some() {
        valuation.result.notes.push(Note::new("deal-conversion-assumed"));
    }
    let (clean, accrued) = (kopecks(clean), kopecks(accrued));
    Ok(DealSums {
        clean_amount: float(clean),
        accrued: float(accrued),
        total: float(clean + accrued),
        fx_rate: deal.fx_rate,
        source: source.into(),
    })
}
