//! One bond of an index: its figures on a day, from its row, its terms, or the day before.

use super::{IndexBond, IndexMethod, IndexRow};
use crate::engine::{
    Date, Error, Note, OfferKind, Pricer, Quote, Request, Result, discount,
    flows::{End, Resolved},
    limits, moex,
    money::float,
    validate,
};

/// A bond's figures on one day, in money per bond.
#[derive(Clone, Copy, Default)]
pub struct Figures {
    pub price: f64,
    pub accrued: f64,
    pub payment: f64,
    pub outstanding: f64,
    pub effective: Option<f64>,
    pub simple: Option<f64>,
    pub duration: Option<f64>,
    pub is_traded: bool,
    pub is_carried: bool,
    /// Maturity has passed: the price is zero and the face is in `payment`.
    pub is_redeemed: bool,
    /// The face outstanding, where the terms give it.
    face: Option<f64>,
    /// What the terms say will be paid next: the date, and the amount.
    next_payment: Option<(Date, f64)>,
}

pub struct Member {
    pub name: String,
    pub maturity: Option<Date>,
    pub is_floating: bool,
    pub is_buy_back: bool,
    outstanding: Option<f64>,
    terms: Option<Request>,
}

pub fn check_row(row: &IndexRow) -> Result<()> {
    limits::optional(row.price, 1e-6..=1e12, "price")?;
    limits::optional(row.clean_price, limits::PRICE, "cleanPrice")?;
    let amounts =
        [(row.accrued, "accrued"), (row.payment, "payment"), (row.outstanding, "outstanding"), (row.trades, "trades")];
    let durations =
        [(row.duration_days, "durationDays"), (row.offer_duration_days, "offerDurationDays"), (row.volume, "volume")];
    for (value, field) in amounts.into_iter().chain(durations) {
        limits::optional(value, 0.0..=1e15, field)?;
    }
    for (value, field) in [(row.r#yield, "yield"), (row.simple_yield, "simpleYield"), (row.offer_yield, "offerYield")] {
        limits::optional(value, -100.0..=1e9, field)?;
    }
    Ok(())
}

impl Member {
    pub fn new(known: IndexBond, first_day: Date) -> Result<Self> {
        limits::optional(known.outstanding, 0.0..=1e15, "outstanding")?;
        let terms = known.terms.as_ref();
        terms.map_or(Ok(()), validate::bond).map_err(|e| e.under("terms"))?;
        let has_unset_coupon = terms.is_some_and(|terms| {
            terms.floating.is_some() || terms.coupons.iter().any(|coupon| coupon.amount.or(coupon.rate).is_none())
        });
        Ok(Self {
            maturity: known.maturity.or(terms.and_then(|terms| terms.redemptions.last()).map(|last| last.date)),
            is_floating: known.floating.unwrap_or(has_unset_coupon),
            is_buy_back: known.buy_back == Some(true),
            outstanding: known.outstanding,
            terms: known.terms.map(|terms| Request::new(terms, first_day, Quote::default())),
            name: known.bond,
        })
    }

    pub fn has_terms(&self) -> bool {
        self.terms.is_some()
    }

    /// Whether a price in money is so far below the face that it was more likely meant as percent.
    pub fn looks_like_percent(&self, price: f64) -> bool {
        self.terms.as_ref().is_some_and(|terms| terms.bond.redemptions.len() == 1 && price < terms.bond.face * 0.15)
    }

    pub fn knows_outstanding(&self) -> bool {
        self.outstanding.is_some()
    }

    /// The figures on `date`, or none before the bond's first price and after its redemption.
    pub fn figures(&self, day: &Day, row: Option<&IndexRow>, before: Option<&Figures>) -> Result<Option<Figures>> {
        let given = |field: fn(&IndexRow) -> Option<f64>| row.and_then(field);
        let before = before.filter(|before| !before.is_redeemed);
        let is_priced = given(|row| row.price.or(row.clean_price)).is_some();
        let is_redeemed = self.maturity.is_some_and(|maturity| day.date >= maturity);
        if before.is_none() && (!is_priced || is_redeemed) {
            return Ok(None);
        }
        let outstanding = given(|row| row.outstanding).or(before.map(|before| before.outstanding)).or(self.outstanding);
        let outstanding = outstanding.or(day.equal_weights.then_some(1.0));
        let mut now = Figures {
            outstanding: outstanding
                .ok_or_else(|| Error::new("no-outstanding", "rows").quoting(&self.name).with(day.date))?,
            is_traded: is_priced && given(|row| row.trades) != Some(0.0),
            is_carried: !is_priced,
            ..Figures::default()
        };
        let due = before.map_or(Ok(None), |before| self.paid_since(before, day.date))?;
        now.payment = given(|row| row.payment).or(due).unwrap_or(0.0);
        if let Some(before) = before.filter(|_| is_redeemed) {
            // With no word of the last payment, the bond leaves at its last value.
            let last_value = before.price + before.accrued;
            let payment =
                due.or(given(|row| row.payment).filter(|paid| *paid > last_value / 2.0)).unwrap_or(last_value);
            return Ok(Some(Figures {
                payment,
                is_redeemed,
                is_carried: false,
                is_traded: false,
                outstanding: before.outstanding,
                ..now
            }));
        }

        let pricer = self.pricer(day.date, day.method)?;
        now.face = pricer.as_ref().map(|pricer| pricer.face);
        now.price = match (given(|row| row.price), given(|row| row.clean_price), before) {
            (Some(price), ..) => price,
            (None, Some(percent), _) => {
                percent / 100.0
                    * now.face.ok_or_else(|| Error::new("percent-needs-terms", "rows").quoting(&self.name))?
            }
            // A carried price keeps its percent of the face through an amortisation.
            (None, None, before) => before
                .map_or(0.0, |before| before.price * now.face.zip(before.face).map_or(1.0, |(now, then)| now / then)),
        };
        let from_terms = pricer.as_ref().and_then(|pricer| pricer.bond.accrued).map(|accrued| float(accrued.rounded()));
        let carried = before.filter(|_| now.payment == 0.0).map(|before| before.accrued);
        now.accrued = given(|row| row.accrued).or(from_terms).or(carried).unwrap_or(0.0);
        self.measure(&mut now, day.method, row, before, pricer.as_ref());
        now.next_payment = pricer.as_ref().and_then(|pricer| next_payment(&pricer.bond));
        Ok(Some(now))
    }

    fn measure(
        &self,
        now: &mut Figures,
        method: IndexMethod,
        row: Option<&IndexRow>,
        before: Option<&Figures>,
        pricer: Option<&Pricer>,
    ) {
        if let Some(row) = row {
            let to_offer = row.offer_yield.filter(|_| method == IndexMethod::Cbonds);
            now.effective = to_offer.or(row.r#yield);
            now.duration = to_offer.and(row.offer_duration_days).or(row.duration_days);
            now.simple = row.simple_yield;
        }
        if let Some((pricer, stream)) = pricer.and_then(|pricer| Some((pricer, pricer.stream.as_ref().ok()?))) {
            let rate = now
                .effective
                .map(discount::continuous)
                .or_else(|| discount::rate_from_value(&stream.timed, now.price + now.accrued));
            let finite = |value: f64| Some(value).filter(|value| value.is_finite());
            now.effective = now.effective.or_else(|| finite(discount::annual(rate?)));
            now.duration = now.duration.or_else(|| finite(discount::moments(&stream.timed, rate?).mean * stream.year));
            now.simple = now.simple.or_else(|| finite(moex::nominal_from_effective(rate?, pricer.bond.frequency)));
        } else if let Some(before) = before.filter(|_| now.is_carried && now.effective.is_none()) {
            (now.effective, now.duration, now.simple) = (before.effective, before.duration, before.simple);
        }
    }

    fn resolved(&self, request: &Request, date: Date) -> Result<Resolved> {
        let resolved = validate::covers(&request.bond, date).and_then(|()| Resolved::on(request, date));
        resolved.map_err(|_| Error::new("terms-do-not-cover", "bonds").quoting(&self.name).with(date))
    }

    fn pricer(&self, date: Date, method: IndexMethod) -> Result<Option<Pricer>> {
        let Some(request) = &self.terms else { return Ok(None) };
        let bond = self.resolved(request, date)?;
        let offer = request.bond.next_offer(OfferKind::Put, date).filter(|_| method == IndexMethod::Cbonds);
        let end = offer.map_or(bond.at_maturity(), End::from);
        Ok(Some(Pricer::to(request, bond, end)))
    }

    /// What the terms pay after the previous day, up to `date`.
    fn paid_since(&self, before: &Figures, date: Date) -> Result<Option<f64>> {
        let Some(request) = &self.terms else { return Ok(None) };
        let (mut total, mut next) = (0.0, before.next_payment);
        while let Some((due, amount)) = next.filter(|(due, _)| *due <= date) {
            total += amount;
            next = if self.maturity.is_some_and(|maturity| due >= maturity) {
                None
            } else {
                next_payment(&self.resolved(request, due)?)
            };
        }
        Ok(Some(total))
    }
}

fn next_payment(bond: &Resolved) -> Option<(Date, f64)> {
    let coupon = bond.periods.first().map(|period| (period.end, period.amount.map_or(0.0, float)));
    let repaid = bond.principal.after(bond.settlement).first().map(|repaid| (repaid.date, float(repaid.amount)));
    let date = coupon.iter().chain(&repaid).map(|due| due.0).min()?;
    Some((date, coupon.iter().chain(&repaid).filter(|due| due.0 == date).map(|due| due.1).sum()))
}

/// What every bond's figures on a day share.
pub struct Day {
    pub date: Date,
    pub method: IndexMethod,
    /// Count one of each bond, for data with no numbers of bonds at all.
    pub equal_weights: bool,
}

/// How often a bond's price was carried forward.
#[derive(Clone, Copy, Default)]
pub struct Carried {
    pub days: usize,
    pub first: Option<Date>,
}

impl Carried {
    pub fn note(&self, member: &Member) -> Option<Note> {
        Some(Note::warning("price-carried").with(&member.name).with(self.days).with(self.first?))
    }
}
