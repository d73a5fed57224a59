//! The sums of one deal, by either exchange's rules.

use super::{Error, Request, Result, TengeRate, kase, limits, model::*, moex, valuation::Valuation};

/// A deal in the request's bond, at the request's quote.
#[apply(Input!)]
#[derive(Default)]
pub struct Deal {
    /// The number of bonds.
    pub quantity: f64,
    /// MOEX: the bond is a Russian sovereign eurobond (ГОВОЗ), §2.3.
    pub sovereign: Option<bool>,
    /// MOEX: the Bank of Russia's rate, roubles for one unit, when the deal settles in another currency than the face.
    pub fx_rate: Option<f64>,
    /// KASE §15: the indexed face of one bond.
    pub indexed_face: Option<f64>,
    /// KASE §14: a discount bond's rate of reward, percent a year. Without it nothing accrues.
    pub discount_rate: Option<f64>,
    /// KASE §16–§20: how a currency bond's sum becomes tenge.
    pub tenge: Option<TengeRate>,
}

/// A deal's sums, in the currency in which it settles.
#[apply(Output!)]
pub struct DealSums {
    /// The bonds at the clean price. KASE does not round it.
    pub clean_amount: f64,
    /// Accrued interest on all the bonds. KASE does not round it.
    pub accrued: f64,
    /// What the buyer pays.
    pub total: f64,
    /// The exchange rate that was applied.
    pub fx_rate: Option<f64>,
    /// The formula or clause that set the rounding order or the rate.
    pub source: String,
}

pub fn sums(request: &Request, deal: &Deal, valuation: &mut Valuation) -> Result<DealSums> {
    let result = &valuation.result;
    let face = limits::optional(deal.indexed_face, limits::FACE, "indexedFace")?.unwrap_or(result.face);
    let price = result.dirty_price.or(result.clean_price).unwrap_or(100.0);
    limits::quantity(deal.quantity, face * price.max(100.0) / 100.0, "quantity")?;
    limits::optional(deal.fx_rate, limits::FX_RATE, "fxRate")?;
    limits::optional(deal.discount_rate, limits::RATE, "discountRate")?;
    let foreign_fields: &[_] = if request.is_kase() {
        &[("sovereign", deal.sovereign.is_some()), ("fxRate", deal.fx_rate.is_some())]
    } else {
        &[
            ("indexedFace", deal.indexed_face.is_some()),
            ("discountRate", deal.discount_rate.is_some()),
            ("tenge", deal.tenge.is_some()),
        ]
    };
    if let Some((field, _)) = foreign_fields.iter().find(|(_, is_given)| *is_given) {
        return Err(Error::new("other-exchange", field));
    }
    if request.is_kase() {
        kase::deal_sums(request, deal, valuation)
    } else {
        moex::deal_sums(request, deal, valuation)
    }
}
