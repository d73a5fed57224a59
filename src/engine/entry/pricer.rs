//! A bond prepared once for a date and horizon, then priced any number of times.

use super::Checked;
use crate::engine::{
    base::{Absence, Result, limits, money::finite},
    bond::Quote,
    pricing::PaymentStream,
    wire::Request,
};

/// A bond with its cash flows worked out, for repricing many times.
///
/// ```
/// use bondcalc::{Bond, Pricer, Quote, Redemption, Request};
///
/// let mut bond = Bond::new(1000.0);
/// bond.redemptions.push(Redemption::new("2027-01-15".parse()?, 1000.0));
/// let pricer = Pricer::new(&Request::new(bond, "2026-01-15".parse()?, Quote::default()))?;
/// assert!((pricer.yield_from_clean_price(80.0)? - 25.0).abs() < 1e-9);
/// assert_eq!(pricer.yield_from_clean_price(0.0).unwrap_err().field(), "quote.cleanPrice");
/// # Ok::<(), bondcalc::Error>(())
/// ```
pub struct Pricer {
    /// The payments as plain numbers, or the reason why the bond has no yield.
    stream: std::result::Result<PaymentStream, Absence>,
}

impl Pricer {
    /// Prepares the request's bond, date, horizon and market. The quote is not read.
    ///
    /// # Errors
    /// One of those is refused, as in [`calculate`](crate::calculate).
    pub fn new(request: &Request) -> Result<Self> {
        Ok(Self { stream: Checked::new(request.into())?.case().prepare()?.stream })
    }

    fn stream(&self, field: &str) -> Result<&PaymentStream> {
        self.stream.as_ref().map_err(|reason| reason.at(field))
    }

    /// The headline yield, percent a year, at a clean price in percent.
    ///
    /// # Errors
    /// The price is out of range, the bond has no yield, or the yield is too large for an `f64`.
    pub fn yield_from_clean_price(&self, clean_price: f64) -> Result<f64> {
        let field = "quote.cleanPrice";
        let clean = limits::within(clean_price, limits::PRICE, field)?;
        let found = self.stream(field)?.yield_from_clean(clean).and_then(finite);
        found.map(|found| found.max(-100.0)).ok_or_else(|| Absence::TooLarge.at(field))
    }

    /// The clean price in percent at a headline yield in percent a year.
    ///
    /// # Errors
    /// The yield is not above −100, the bond has no yield, or no price in range gives this one.
    pub fn clean_price_from_yield(&self, percent: f64) -> Result<f64> {
        let (field, percent) = Quote::Yield(percent).checked()?.field();
        let stream = self.stream(field)?;
        stream.clean_from_dirty(stream.dirty_from_yield(percent), field)
    }
}
