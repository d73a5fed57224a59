//! Returns from selling before the horizon, by repricing every remaining payment in full.
//!
//! Payments received on the way are kept as cash. Fees and tax count only in the net returns.
//! A floater's index makes each move at once, so its coupons reset, and its discount margin stays.

use super::position::{self, Purchase};
use crate::engine::{
    base::{
        Date, ErrorKind, Result, limits,
        money::{Decimal, finite, float},
    },
    bond::Horizon,
    flows::{End, Flow},
    pricing::{
        OverIndex, Priced,
        discount::{self, TimedAmount},
    },
    wire::{Holding, Sale, Scenario, ScenarioResult},
};

/// The table's moves in basis points, unless the request gives its own.
const SHIFTS: [f64; 7] = [-300.0, -200.0, -100.0, 0.0, 100.0, 200.0, 300.0];
/// The table's holding periods, unless the request gives its own.
const MONTHS: [u32; 5] = [0, 3, 6, 12, 24];

/// A checked [`Scenario`].
pub struct Plan {
    sale: Option<(Date, SaleLevel)>,
    shifts: Vec<f64>,
    months: Vec<u32>,
}

/// What sets the price of a particular sale.
#[derive(Clone, Copy)]
enum SaleLevel {
    CleanPrice(f64),
    Yield(f64),
    TodaysYield,
}

impl Plan {
    pub fn check(scenario: &Scenario) -> Result<Self> {
        let shifts = scenario.shifts.as_deref().unwrap_or(&SHIFTS);
        let months = scenario.holding_months.as_deref().unwrap_or(&MONTHS);
        limits::at_most(shifts.len(), 50, "shifts")?;
        limits::at_most(months.len(), 50, "holdingMonths")?;
        for shift in shifts {
            limits::within(*shift, -1e5..=1e5, "shifts")?;
        }
        let level = match (scenario.sale_price, scenario.sale_yield) {
            (None, None) => SaleLevel::TodaysYield,
            _ if scenario.sale_date.is_none() => return Err(ErrorKind::Required.at("saleDate")),
            (Some(_), Some(_)) => return Err(ErrorKind::ExactlyOne { fields: "salePrice, saleYield" }.at("salePrice")),
            (Some(price), None) => SaleLevel::CleanPrice(limits::within(price, limits::PRICE, "salePrice")?),
            (None, Some(percent)) => SaleLevel::Yield(limits::within(percent, limits::MARKET_RATE, "saleYield")?),
        };
        Ok(Self {
            sale: scenario.sale_date.map(|date| (date, level)),
            shifts: shifts.to_vec(),
            months: months.to_vec(),
        })
    }
}

/// The payments on either side of a sale date.
struct Split<'a> {
    priced: &'a Priced<'a>,
    date: Date,
    /// What the buyer receives until the sale, timed in calendar years.
    before: Vec<TimedAmount>,
    /// A payment after the sale that is still theirs, because they held the bond on its record date.
    kept_after_sale: Option<TimedAmount>,
    /// All that the buyer receives besides the sale's proceeds.
    received: f64,
    /// What the next holder receives, timed from the sale.
    after: Vec<TimedAmount>,
}

impl<'a> Split<'a> {
    fn at(priced: &'a Priced, date: Date) -> Self {
        let (before, after) = priced.flows.list.split_at(priced.flows.list.partition_point(|flow| flow.date <= date));
        let is_buyers = |flow: &&Flow| flow.record_date.is_none_or(|recorded| recorded >= priced.schedule.settlement);
        let from_purchase = |flow: &Flow| TimedAmount::in_calendar_years(flow.days, flow.amount());
        let before: Vec<_> = before.iter().filter(is_buyers).map(from_purchase).collect();
        let kept = priced.schedule.payment_kept_after_sale(date);
        let from_sale = |flow: &Flow| {
            let kept_part = kept.filter(|kept| kept.date == flow.date).map_or(0.0, |kept| kept.amount());
            TimedAmount {
                years: f64::from(date.days_to(flow.date)) / priced.stream.year,
                amount: flow.amount() - kept_part,
            }
        };
        let kept_after_sale = kept.as_ref().map(from_purchase);
        // Adding zero turns the −0 of an empty sum into 0.
        let received = before.iter().chain(&kept_after_sale).map(|flow| flow.amount).sum::<f64>() + 0.0;
        Self { priced, date, before, kept_after_sale, received, after: after.iter().map(from_sale).collect() }
    }

    /// The dirty price in money at which the next holder gets this effective yield.
    fn proceeds(&self, effective_yield: f64) -> f64 {
        discount::present_value(&self.after, discount::continuous(effective_yield))
    }

    fn return_percent(&self, proceeds: f64) -> f64 {
        ((proceeds + self.received) / self.priced.dirty - 1.0) * 100.0
    }

    /// The accrued interest that the sale fetches.
    fn accrued(&self) -> f64 {
        let schedule = self.priced.schedule;
        schedule.interest_to(self.date).map_or(0.0, |accrued| float(schedule.as_paid(accrued, Decimal::ONE)))
    }

    fn face(&self) -> f64 {
        float(self.priced.schedule.repayments.outstanding(self.date))
    }

    fn clean_price(&self, proceeds: f64) -> Option<f64> {
        Some((proceeds - self.accrued()) / self.face() * 100.0).filter(|price| limits::PRICE.contains(price))
    }

    /// The profit after tax and fees, percent of all that the purchase cost.
    fn net_return(&self, proceeds: f64, purchase: &Purchase) -> Option<f64> {
        let schedule = self.priced.schedule;
        let date = self.date;
        let price = self.clean_price(proceeds)?;
        let flows = schedule.flows_to(End { horizon: Horizon::Sale { date, price }, date, price })?;
        let kept = position::held(schedule, &flows, self.priced.clean, purchase, &mut Vec::new()).ok()?;
        finite(kept.profit / kept.total_cost * 100.0)
    }

    fn yield_at(&self, proceeds: f64) -> Option<f64> {
        finite(discount::annual(discount::rate_from_value(&self.after, proceeds)?))
    }

    /// The rise in yield by the sale date, in basis points, that leaves no profit.
    fn break_even_shift(&self) -> Option<f64> {
        finite(100.0 * (self.yield_at(self.priced.dirty - self.received)? - discount::annual(self.priced.rate)))
    }
}

fn sale(priced: &Priced, date: Date, level: SaleLevel) -> Result<Sale> {
    let schedule = priced.schedule;
    let end = priced.flows.end.date;
    if date <= schedule.settlement || date >= end {
        return Err(ErrorKind::DateOutsideLife { after: schedule.settlement, until: end.plus_days(-1) }.at("saleDate"));
    }
    let split = Split::at(priced, date);
    let proceeds = match level {
        SaleLevel::CleanPrice(price) => price * split.face() / 100.0 + split.accrued(),
        SaleLevel::Yield(percent) => split.proceeds(percent),
        SaleLevel::TodaysYield => split.proceeds(discount::annual(priced.rate)),
    };
    let mut held = split.before.clone();
    held.push(TimedAmount::in_calendar_years(schedule.settlement.days_to(date), proceeds));
    held.extend(split.kept_after_sale);
    Ok(Sale {
        clean_price: split.clean_price(proceeds).ok_or_else(|| ErrorKind::NoSuchPrice.at("saleYield"))?,
        effective_yield: split.yield_at(proceeds),
        proceeds,
        received: split.received,
        profit: proceeds + split.received - priced.dirty,
        return_percent: split.return_percent(proceeds),
        annual_return: discount::rate_from_value(&held, priced.dirty).map(discount::annual).and_then(finite),
        break_even_shift: split.break_even_shift(),
    })
}

/// The return of one sale in percent, before tax and after it.
#[derive(Clone, Copy)]
struct SaleReturn {
    gross: Option<f64>,
    net: Option<f64>,
}

/// The return on selling on each of `dates` after a move of so many points.
fn returns(priced: &Priced, points: f64, dates: &[Date], purchase: Option<&Purchase>) -> Vec<SaleReturn> {
    let sale_return = |split: &Split, proceeds| SaleReturn {
        gross: finite(split.return_percent(proceeds)),
        net: purchase.and_then(|purchase| split.net_return(proceeds, purchase)),
    };
    let mut returns = Vec::with_capacity(dates.len());
    if let Some(margin) = priced.over_index().and_then(|legs| legs.margin(priced.dirty))
        && let Some((schedule, flows)) = priced.with_rates_moved(points)
    {
        // A floater's coupons follow the move, and it is sold at today's discount margin.
        let moved = Priced { schedule: &schedule, flows: &flows, ..*priced };
        for &date in dates {
            let split = Split::at(&moved, date);
            let value = OverIndex::new(&schedule, &flows, date).map_or(f64::NAN, |legs| legs.value(margin));
            let kept = split.kept_after_sale.map_or(0.0, |kept| kept.amount);
            returns.push(sale_return(&split, value - kept));
        }
    } else {
        for &date in dates {
            let split = Split::at(priced, date);
            returns.push(sale_return(&split, split.proceeds(discount::annual(priced.rate) + points)));
        }
    }
    returns
}

/// Answers a plan: its particular sale, and its table. With a `purchase`, the table is given after tax too.
pub fn outcome(priced: &Priced, plan: &Plan, purchase: Option<&Purchase>) -> Result<ScenarioResult> {
    let ending_before_horizon = |&months: &u32| {
        let date = priced.schedule.settlement.checked_plus_months(i32::try_from(months).ok()?)?;
        (date < priced.flows.end.date).then_some((months, date))
    };
    let (months, dates): (Vec<_>, Vec<_>) = plan.months.iter().filter_map(ending_before_horizon).unzip();
    let by_shift: Vec<_> = plan.shifts.iter().map(|shift| returns(priced, shift / 100.0, &dates, purchase)).collect();
    let mut holdings = Vec::with_capacity(dates.len());
    for (index, &date) in dates.iter().enumerate() {
        let on_date = by_shift.iter().map(|returns| returns[index]);
        holdings.push(Holding {
            months: months[index],
            date,
            returns: on_date.clone().map(|sale| sale.gross).collect(),
            net_returns: purchase.is_some().then(|| on_date.map(|sale| sale.net).collect()),
            break_even_shift: Split::at(priced, date).break_even_shift(),
        });
    }
    let sale = plan.sale.map(|(date, level)| sale(priced, date, level)).transpose()?;
    Ok(ScenarioResult { sale, shifts: plan.shifts.clone(), holdings })
}
