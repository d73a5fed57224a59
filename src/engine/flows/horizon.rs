//! Cuts a resolved bond at a horizon, giving the list of payments that every measure reads.

use super::Resolved;
use crate::engine::{
    Bond, Date, Error, Horizon, Offer, OfferKind, PartInterest, Result,
    discount::Timed,
    limits,
    money::{Decimal, float, kopecks, percent_of},
};

/// The date on which the holder leaves the bond, and the clean price received.
#[derive(Clone, Copy)]
pub struct End {
    pub date: Date,
    pub price: f64,
}

impl From<&Offer> for End {
    fn from(offer: &Offer) -> Self {
        Self { date: offer.date, price: offer.price.unwrap_or(100.0) }
    }
}

#[derive(Clone, Copy)]
pub struct Flow {
    pub date: Date,
    pub days: i32,
    pub coupon: Decimal,
    pub principal: Decimal,
    /// The face that `principal` pays for.
    pub retired: Decimal,
    /// The length of the coupon period that the payment closes or falls in.
    pub period_days: i32,
    pub forecast: bool,
}

impl Flow {
    pub fn amount(&self) -> f64 {
        float(self.coupon + self.principal)
    }
}

pub struct Flows {
    pub list: Vec<Flow>,
    pub end: End,
    /// Interest from the last coupon to the end, included in the last payment.
    pub part_interest: Decimal,
    pub has_forecast_coupon: bool,
}

impl Flows {
    pub fn timed(&self, year: f64) -> Vec<Timed> {
        self.list.iter().map(|flow| Timed { years: f64::from(flow.days) / year, amount: flow.amount() }).collect()
    }

    pub fn days(&self) -> f64 {
        self.list.last().map_or(0.0, |last| last.days.into())
    }
}

impl Bond {
    pub(crate) fn next_offer(&self, kind: OfferKind, after: Date) -> Option<&Offer> {
        self.offers.iter().filter(|offer| offer.kind == kind && offer.date > after).min_by_key(|offer| offer.date)
    }
}

impl Resolved {
    pub fn at_maturity(&self) -> End {
        End { date: self.maturity, price: 100.0 }
    }

    pub fn end_of(&self, bond: &Bond, horizon: &Horizon) -> Result<End> {
        let offer = |kind, code| {
            bond.next_offer(kind, self.settlement).map(End::from).ok_or_else(|| Error::new(code, "horizon"))
        };
        let (end, field) = match horizon {
            Horizon::Maturity => return Ok(self.at_maturity()),
            Horizon::Offer => (offer(OfferKind::Put, "no-put")?, "horizon"),
            Horizon::Call => (offer(OfferKind::Call, "no-call")?, "horizon"),
            Horizon::Exit(exit) => {
                let price = limits::within(exit.price.unwrap_or(100.0), limits::PRICE, "horizon.price")?;
                (End { date: exit.date, price }, "horizon.date")
            }
        };
        self.check_within_life(end.date, field)?;
        Ok(end)
    }

    pub fn check_within_life(&self, date: Date, field: &str) -> Result<()> {
        let last = self.periods.last().map_or(self.maturity, |period| period.end.max(self.maturity));
        if date <= self.settlement || date > last {
            return Err(Error::new("date-outside-life", field).with(self.settlement).with(last));
        }
        Ok(())
    }

    /// The payments after settlement up to `end`, one a date; none if a coupon among them is unknown.
    pub fn flows_to(&self, end: End) -> Option<Flows> {
        let mut periods = self.periods.iter().take_while(|period| period.end <= end.date).peekable();
        let mut repayments =
            self.principal.after(self.settlement).iter().take_while(|repaid| repaid.date <= end.date).peekable();
        let mut flows = Flows {
            list: Vec::with_capacity(self.periods.len() + 1),
            end,
            part_interest: Decimal::ZERO,
            has_forecast_coupon: false,
        };
        let mut period_days = 0;
        loop {
            let next_coupon = periods.peek().map_or(end.date, |period| period.end);
            let date = repayments.peek().map_or(next_coupon, |repaid| repaid.date.min(next_coupon));
            let (days, zero) = (self.settlement.days_to(date), Decimal::ZERO);
            let mut flow =
                Flow { date, days, coupon: zero, principal: zero, retired: zero, period_days, forecast: false };
            if let Some(period) = periods.next_if(|period| period.end == date) {
                (flow.coupon, flow.forecast, flow.period_days) = (period.amount?, period.forecast, period.days);
            } else if let Some(period) = self.period_on(date) {
                flow.period_days = period.days;
                if date == end.date {
                    let interest = self.interest_to(date)?;
                    flows.part_interest = match self.part_interest {
                        PartInterest::ProRata => self.rule.share_of_coupon(period, date)?.exact.value(),
                        PartInterest::Accrued if self.rule.is_unrounded() => interest.exact.value(),
                        PartInterest::Accrued => interest.rounded(),
                    };
                    (flow.coupon, flow.forecast) = (flows.part_interest, period.forecast);
                }
            }
            flows.has_forecast_coupon |= flow.forecast;
            period_days = flow.period_days;
            if let Some(repaid) = repayments.next_if(|repaid| repaid.date == date) {
                (flow.principal, flow.retired) = (repaid.amount, repaid.amount);
                flow.forecast |= repaid.forecast;
            }
            if date == end.date {
                let left = self.principal.outstanding(date);
                flow.principal += kopecks(percent_of(left, end.price));
                flow.retired += left;
                flows.list.push(flow);
                return Some(flows);
            }
            flows.list.push(flow);
        }
    }
}
