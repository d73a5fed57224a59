//! A bond prepared once for a date and horizon, then priced any number of times.

use super::{
    Edition, Error, Request, Result, YieldKind,
    discount::{self, Timed},
    flows::{End, Flows, Resolved},
    kase, limits, moex,
    money::float,
};

/// How a methodology turns a dirty price in money into its headline yield, and back.
pub enum Headline {
    /// Compounded once a year.
    Effective(YieldKind),
    /// One payment, not compounded.
    Simple { kind: YieldKind, total: f64, days: f64, year: f64 },
    /// (26): the annual coupon rate over the clean price. The face and the accrued interest are money.
    Current { rate: f64, face: f64, accrued: f64 },
    /// Compounded with every coupon.
    Periodic(Vec<kase::Compounded>),
}

impl Headline {
    pub fn kind(&self) -> YieldKind {
        match self {
            Self::Effective(kind) | Self::Simple { kind, .. } => *kind,
            Self::Current { .. } => YieldKind::Current,
            Self::Periodic(_) => YieldKind::KaseCoupon,
        }
    }
}

/// Cash flows with the rule for their yield.
pub struct Stream {
    pub flows: Flows,
    pub timed: Vec<Timed>,
    /// The days in a year of `timed`.
    pub year: f64,
    pub headline: Headline,
}

impl Stream {
    /// Not yet floored at −100.
    pub fn yield_from_dirty(&self, dirty: f64) -> Option<f64> {
        match &self.headline {
            Headline::Effective(_) => discount::rate_from_value(&self.timed, dirty).map(discount::annual),
            Headline::Simple { total, days, year, .. } => Some((total / dirty - 1.0) * year / days * 100.0),
            Headline::Current { rate, face, accrued } => Some(rate * face / (dirty - accrued)),
            Headline::Periodic(flows) => kase::yield_from_dirty(flows, dirty),
        }
    }

    pub fn dirty_from_yield(&self, percent: f64) -> f64 {
        match &self.headline {
            Headline::Effective(_) => discount::present_value(&self.timed, discount::continuous(percent)),
            Headline::Simple { total, days, year, .. } => total / (1.0 + percent / 100.0 * days / year),
            Headline::Current { rate, face, accrued } => rate * face / percent + accrued,
            Headline::Periodic(flows) => kase::dirty_from_yield(flows, percent),
        }
    }
}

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
    pub(crate) bond: Resolved,
    pub(crate) end: End,
    pub(crate) face: f64,
    /// Accrued interest as it enters the yield equation.
    pub(crate) accrued: f64,
    /// Or the code of the reason why there is no yield.
    pub(crate) stream: std::result::Result<Stream, &'static str>,
}

impl Pricer {
    /// Prepares the request's bond, date, horizon and market. The quote is not read.
    pub fn new(request: &Request) -> Result<Self> {
        let bond = Resolved::new(request)?;
        let end = bond.end_of(&request.bond, &request.horizon.clone().unwrap_or_default())?;
        Ok(Self::to(request, bond, end))
    }

    pub(crate) fn to(request: &Request, bond: Resolved, end: End) -> Self {
        let accrued = bond.accrued.map(|a| float(if bond.rule.is_unrounded() { a.exact.value() } else { a.rounded() }));
        let refusal = if bond.rule.kase { kase::refusal(&request.bond) } else { moex::refusal(&request.bond, &bond) };
        let stream = refusal.map_or(Ok(()), Err).and_then(|()| {
            let flows = accrued.and(bond.flows_to(end)).ok_or("no-known-coupon")?;
            let headline = match request.edition_in_use() {
                None => kase::headline(&bond, &flows),
                Some(Edition::Before2025_12_08) => moex::printed_headline(&bond, &flows),
                Some(Edition::From2025_12_08) => moex::headline(&bond, &flows, request.horizon.as_ref()),
            };
            let year = bond.year;
            Ok(Stream { timed: flows.timed(year), flows, year, headline })
        });
        Self { face: float(bond.face), accrued: accrued.unwrap_or(0.0), bond, end, stream }
    }

    pub(crate) fn stream(&self, field: &str) -> Result<&Stream> {
        self.stream.as_ref().map_err(|reason| Error::new(reason, field))
    }

    /// The outlay in the yield equation, for a clean price in percent.
    pub(crate) fn outlay(&self, clean_price: f64) -> f64 {
        clean_price * self.face / 100.0 + self.accrued
    }

    /// The clean price in percent for an outlay, if it is one that a quote could state.
    pub(crate) fn clean_from_outlay(&self, outlay: f64, field: &str) -> Result<f64> {
        let clean = (outlay - self.accrued) / self.face * 100.0;
        limits::within(clean, limits::PRICE, field).map_err(|_| Error::new("no-such-price", field))
    }

    /// The headline yield, percent a year, at a clean price in percent.
    pub fn yield_from_clean_price(&self, clean_price: f64) -> Result<f64> {
        let field = "quote.cleanPrice";
        let outlay = self.outlay(limits::within(clean_price, limits::PRICE, field)?);
        let found = self.stream(field)?.yield_from_dirty(outlay).filter(|found| found.is_finite());
        found.map(|found| found.max(-100.0)).ok_or_else(|| Error::new("too-large", field))
    }

    /// The clean price in percent at a headline yield in percent a year.
    pub fn clean_price_from_yield(&self, percent: f64) -> Result<f64> {
        let field = "quote.yield";
        if percent <= -100.0 {
            return Err(Error::new("yield-floor", field));
        }
        self.clean_from_outlay(self.stream(field)?.dirty_from_yield(percent), field)
    }
}
