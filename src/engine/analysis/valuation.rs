//! A bond under a method on a date, and one quote applied to it.

use super::{prices, warnings};
use crate::engine::{
    base::{Absence, Date, NoteKind, Result, WorkedValue, money::float},
    bond::{Forecast, Horizon, Quote, Terms},
    flows::{End, Flows, Schedule},
    market::MarketData,
    methods::Method,
    pricing::{Headline, MeasureSheet, PaymentStream, Priced, Prices, discount},
    wire::{Calculation, CashFlow, Measure, Working},
};

/// Everything that decides a bond's payments and the rule for its yield.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    pub terms: &'a Terms,
    pub method: &'a dyn Method,
    pub market: &'a MarketData,
    pub forecast: &'a Forecast,
    pub settlement: Date,
    pub horizon: Horizon,
}

/// A case with its payments worked out.
pub struct Prepared<'a> {
    pub case: Case<'a>,
    pub schedule: Schedule<'a>,
    pub end: End,
    /// The payments up to the horizon. They are absent when a coupon is unknown and cannot be forecast.
    pub flows: Option<Flows>,
    /// The payments as plain numbers, or the reason why the bond has no yield.
    pub stream: std::result::Result<PaymentStream, Absence>,
}

/// A prepared case at a price.
pub struct Valuation<'a> {
    pub prepared: &'a Prepared<'a>,
    pub prices: Prices,
    /// The payments at this price, or the reason why there is no yield.
    pub priced: std::result::Result<Priced<'a>, Absence>,
}

impl<'a> Case<'a> {
    /// The bond's payments after the settlement date.
    pub fn schedule(self) -> Result<Schedule<'a>> {
        self.schedule_as_known_on(self.settlement)
    }

    /// The schedule in hindsight: its floating coupons follow the rates up to a later `date`.
    pub fn schedule_as_known_on(self, date: Date) -> Result<Schedule<'a>> {
        let mut notes = Vec::new();
        let conventions = self.method.conventions(self.terms, &mut notes);
        let mut schedule = Schedule::on(self.settlement, date, self.terms, conventions, self.market, self.forecast)?;
        schedule.notes.append(&mut notes);
        Ok(schedule)
    }

    /// Works out everything that does not depend on the price.
    pub fn prepare(self) -> Result<Prepared<'a>> {
        let schedule = self.schedule()?;
        let end = schedule.end_of(self.horizon)?;
        let flows = if schedule.accrued.is_some() { schedule.flows_to(end) } else { None };
        let stream = match (self.method.refusal(self.terms), &flows) {
            (Some(reason), _) => Err(reason),
            (None, None) => Err(Absence::NoKnownCoupon),
            (None, Some(flows)) => Ok(PaymentStream::new(&schedule, flows, self.method.headline(&schedule, flows))),
        };
        Ok(Prepared { case: self, schedule, end, flows, stream })
    }
}

impl Prepared<'_> {
    /// The stream, for a question at `field` that needs a yield.
    pub fn stream(&self, field: &str) -> Result<&PaymentStream> {
        self.stream.as_ref().map_err(|reason| reason.at(field))
    }

    pub fn at(&self, quote: Quote) -> Result<Valuation<'_>> {
        let prices = prices::from_quote(self, quote)?;
        let priced = self.stream.as_ref().map_err(|reason| *reason).and_then(|stream| {
            let (clean, flows) = prices.clean.zip(self.flows.as_ref()).ok_or(Absence::NoKnownCoupon)?;
            let dirty = stream.dirty_from_clean(clean);
            let rate = discount::rate_from_value(&stream.timed, dirty).ok_or(Absence::TooLarge)?;
            let quoted_yield = if let Quote::Yield(percent) = quote { Some(percent) } else { None };
            Ok(Priced {
                schedule: &self.schedule,
                flows,
                stream,
                market: self.case.market,
                clean,
                dirty,
                rate,
                quoted_yield,
            })
        });
        Ok(Valuation { prepared: self, prices, priced })
    }
}

impl<'a> Valuation<'a> {
    /// The payments at this price, for a question that needs a yield.
    pub fn priced(&self) -> Result<&Priced<'a>> {
        self.priced.as_ref().map_err(|reason| reason.at(""))
    }

    /// The prices, the measures, the payments and the notes.
    pub fn result(&self) -> Calculation {
        self.calculate(None)
    }

    /// The result with each measure's working.
    pub fn worked(&self) -> Calculation {
        self.calculate(Some(Vec::new()))
    }

    fn calculate(&self, working: Option<Vec<Working>>) -> Calculation {
        let Prepared { case, schedule, end, flows, .. } = self.prepared;
        let mut sheet = MeasureSheet { result: Calculation::blank(float(schedule.face), end.date) };
        sheet.result.working = working;
        sheet.result.edition = case.method.edition();
        sheet.result.notes.clone_from(&schedule.notes);
        prices::record(schedule, self.prices, &mut sheet);
        sheet.result.flows = flows.as_ref().map_or(Vec::new(), |flows| table(schedule, flows));
        match &self.priced {
            Ok(priced) => {
                let headline = priced.headline();
                record_headline(priced, headline, &mut sheet);
                case.method.measures(priced, &mut sheet);
                add_present_values(priced, headline.value, &mut sheet.result.flows);
            }
            Err(reason) => sheet.refuse_yield(*reason),
        }
        warnings::add(self, &mut sheet);
        sheet.result
    }
}

fn record_headline(priced: &Priced, step: WorkedValue, sheet: &mut MeasureSheet) {
    let is_floored = step.value < -100.0;
    if is_floored {
        sheet.result.notes.push(NoteKind::YieldFloored.warning());
    }
    sheet.result.yield_kind = Some(priced.stream.headline.kind());
    sheet.put(Measure::Yield, if is_floored { WorkedValue { value: -100.0, ..step } } else { step });
}

/// The result's rows of payments, each with the face that is left after it.
fn table(schedule: &Schedule, flows: &Flows) -> Vec<CashFlow> {
    let mut face = schedule.face;
    let rows = flows.list.iter().map(|flow| {
        face -= flow.retired;
        CashFlow {
            date: flow.date,
            days: flow.days,
            coupon: float(flow.coupon),
            principal: float(flow.principal()),
            face: float(face),
            forecast: flow.is_forecast,
            discount_factor: None,
            present_value: None,
        }
    });
    rows.collect()
}

fn add_present_values(priced: &Priced, headline_yield: f64, rows: &mut [CashFlow]) {
    for (i, (row, timed)) in rows.iter_mut().zip(&priced.stream.timed).enumerate() {
        let factor = match &priced.stream.headline {
            Headline::Periodic { payments, .. } => payments[i].factor(headline_yield),
            _ => (-priced.rate * timed.years).exp(),
        };
        if (factor * timed.amount).is_finite() {
            row.discount_factor = Some(factor);
            row.present_value = Some(factor * timed.amount);
        }
    }
}
