//! Cuts a schedule at a horizon, giving the list of payments that the measures read.

use super::{AccrualRule, Schedule};
use crate::engine::{
    base::{
        Date, ErrorKind, Result,
        money::{Decimal, float, kopecks, percent_of},
    },
    bond::{Horizon, Offer},
    wire::{OfferKind, PartInterest},
};

/// The date on which the holder leaves the bond, and the clean price received for the face that is left.
#[derive(Clone, Copy, PartialEq)]
pub struct End {
    pub horizon: Horizon,
    pub date: Date,
    pub price: f64,
}

impl From<&Offer> for End {
    fn from(offer: &Offer) -> Self {
        let horizon = if offer.kind == OfferKind::Put { Horizon::Put } else { Horizon::Call };
        Self { horizon, date: offer.date, price: offer.price }
    }
}

/// One date's payment on one bond.
#[derive(Clone, Copy)]
pub struct Flow {
    pub date: Date,
    /// The calendar days from settlement to the payment.
    pub days: i32,
    pub coupon: Decimal,
    /// The face that is repaid at par, as scheduled.
    pub repaid: Decimal,
    /// What the rest of the face fetches at the horizon.
    pub proceeds: Decimal,
    /// The face that `repaid` and `proceeds` pay for.
    pub retired: Decimal,
    /// The length of the coupon period that the payment closes or falls in.
    pub period_days: i32,
    pub is_forecast: bool,
    /// Whoever buys after this day does not get the payment.
    pub record_date: Option<Date>,
}

impl Flow {
    /// A payment of nothing, to be filled in.
    fn empty(settlement: Date, date: Date, period_days: i32) -> Self {
        Self {
            date,
            days: settlement.days_to(date),
            coupon: Decimal::ZERO,
            repaid: Decimal::ZERO,
            proceeds: Decimal::ZERO,
            retired: Decimal::ZERO,
            period_days,
            is_forecast: false,
            record_date: None,
        }
    }

    pub fn principal(&self) -> Decimal {
        self.repaid + self.proceeds
    }

    pub fn amount(&self) -> f64 {
        float(self.coupon + self.principal())
    }
}

/// A bond's payments up to a horizon, one for each date.
pub struct Flows {
    pub list: Vec<Flow>,
    pub end: End,
    /// The interest from the last coupon to the end. The last payment includes it.
    pub part_interest: Decimal,
    pub has_forecast_coupon: bool,
}

impl Flows {
    /// The calendar days from settlement to the end.
    pub fn days(&self) -> f64 {
        self.list.last().map_or(0.0, |last| last.days.into())
    }

    pub fn total(&self) -> f64 {
        self.list.iter().map(Flow::amount).sum()
    }
}

impl Schedule<'_> {
    pub fn at_maturity(&self) -> End {
        End { horizon: Horizon::Maturity, date: self.maturity, price: 100.0 }
    }

    pub fn next_offer(&self, kind: OfferKind) -> Option<&Offer> {
        self.terms.offers_after(kind, self.settlement).next()
    }

    /// The date and the price at which a horizon ends the bond.
    pub fn end_of(&self, horizon: Horizon) -> Result<End> {
        let offer = |kind, lack: ErrorKind| self.next_offer(kind).map(End::from).ok_or_else(|| lack.at("horizon"));
        let (end, field) = match horizon {
            Horizon::Maturity => return Ok(self.at_maturity()),
            Horizon::Put => (offer(OfferKind::Put, ErrorKind::NoPut)?, "horizon"),
            Horizon::Call => (offer(OfferKind::Call, ErrorKind::NoCall)?, "horizon"),
            Horizon::Sale { date, price } => (End { horizon, date, price }, "horizon.date"),
        };
        let until = self.periods.last().map_or(self.maturity, |period| period.end.max(self.maturity));
        if end.date <= self.settlement || end.date > until {
            return Err(ErrorKind::DateOutsideLife { after: self.settlement, until }.at(field));
        }
        Ok(end)
    }

    /// The interest that is paid on leaving the bond between two coupons.
    fn part_interest(&self, date: Date) -> Option<Decimal> {
        match self.conventions.part_interest {
            PartInterest::Accrued => self.interest_to(date).map(|interest| self.in_yield(interest)),
            PartInterest::ProRata => {
                self.interest_by(AccrualRule::ShareOfCoupon, date).map(|share| share.exact.value())
            }
        }
    }

    /// The payments after settlement up to `end`. There are none to give if a coupon among them is unknown.
    pub fn flows_to(&self, end: End) -> Option<Flows> {
        let mut periods = self.periods.iter().take_while(|period| period.end <= end.date).peekable();
        // The last repayment is what the horizon's price stands for, even on the very day of maturity.
        let parts = self.repayments.after(self.settlement).split_last().map_or(&[][..], |(_, earlier)| earlier);
        let mut parts = parts.iter().take_while(|part| part.date <= end.date).peekable();
        let list = Vec::with_capacity(self.periods.len() + 1);
        let mut flows = Flows { list, end, part_interest: Decimal::ZERO, has_forecast_coupon: false };
        let mut left = self.face;
        loop {
            let next_coupon = periods.peek().map_or(end.date, |period| period.end);
            let date = parts.peek().map_or(next_coupon, |part| part.date.min(next_coupon));
            let mut flow = Flow::empty(self.settlement, date, flows.list.last().map_or(0, |before| before.period_days));
            if let Some(period) = periods.next_if(|period| period.end == date) {
                flow.coupon = period.amount?;
                flow.is_forecast = period.is_forecast;
                flow.period_days = period.days;
                flow.record_date = period.record_date;
            } else if let Some(period) = self.period_on(date) {
                flow.period_days = period.days;
                if date == end.date {
                    flows.part_interest = self.part_interest(date)?;
                    flow.coupon = flows.part_interest;
                    flow.is_forecast = period.is_forecast;
                }
            }
            flows.has_forecast_coupon |= flow.is_forecast;
            if let Some(part) = parts.next_if(|part| part.date == date) {
                flow.repaid = part.amount;
                flow.retired = part.amount;
                left -= part.amount;
                flow.is_forecast |= part.is_forecast;
            }
            if date == end.date {
                self.close(&mut flow, left, end);
                flows.list.push(flow);
                return Some(flows);
            }
            flows.list.push(flow);
        }
    }

    /// The payment that still goes to a holder who sells on `date`, because they held the bond on its record date.
    ///
    /// The last payment never does: a bond stops trading once the holders for its redemption are recorded.
    pub fn payment_kept_after_sale(&self, date: Date) -> Option<Flow> {
        let period = self.period_on(date)?;
        let record_date = period.record_date?;
        if record_date < self.settlement || record_date >= date || period.end >= self.maturity {
            return None;
        }
        let repayment = self.repayments.after(date).iter().find(|part| part.date == period.end);
        Some(Flow {
            coupon: period.amount?,
            repaid: repayment.map_or(Decimal::ZERO, |part| part.amount),
            is_forecast: period.is_forecast,
            record_date: Some(record_date),
            ..Flow::empty(self.settlement, period.end, period.days)
        })
    }

    /// Adds the face that is `left` to the last payment.
    fn close(&self, flow: &mut Flow, left: Decimal, end: End) {
        let redemption = self.repayments.after(self.settlement).last().filter(|last| last.date == end.date);
        flow.retired += left;
        flow.is_forecast |= redemption.is_some_and(|last| last.is_forecast);
        let fetched =
            if redemption.is_some() && end.price == 100.0 { left } else { kopecks(percent_of(left, end.price)) };
        // At maturity it is the issuer that pays, at whatever price.
        if redemption.is_some() {
            flow.repaid += fetched;
        } else {
            flow.proceeds = fetched;
        }
    }
}
