//! Returns from selling before the horizon, by repricing every remaining payment in full.
//!
//! Payments received on the way are kept as cash. Fees and tax are left out.

use super::{
    Date, Error, Result,
    discount::{self, Timed},
    limits,
    model::*,
    money::float,
    valuation::Priced,
};

const SHIFTS: [f64; 7] = [-300.0, -200.0, -100.0, 0.0, 100.0, 200.0, 300.0];
const MONTHS: [u32; 5] = [0, 3, 6, 12, 24];

/// Questions about an early sale. Every part is optional.
#[apply(Input!)]
#[derive(Default)]
pub struct Scenario {
    /// The date of one particular sale.
    pub sale_date: Option<Date>,
    /// Its clean price, percent of the face then outstanding.
    pub sale_price: Option<f64>,
    /// Or its effective yield to the horizon. With neither, today's yield.
    pub sale_yield: Option<f64>,
    /// The table's moves in effective yield, basis points; −300 to 300 when absent.
    pub shifts: Option<Vec<f64>>,
    /// The table's holding periods, months; 0, 3, 6, 12 and 24 when absent.
    pub holding_months: Option<Vec<u32>>,
}

/// The answers to a [`Scenario`].
#[apply(Output!)]
pub struct ScenarioResult {
    /// The sale on `saleDate`.
    pub sale: Option<Sale>,
    /// The shifts that each holding period's `returns` follow.
    pub shifts: Vec<f64>,
    /// The holding periods that end before the horizon.
    pub holdings: Vec<Holding>,
}

/// One sale, per bond.
#[apply(Output!)]
pub struct Sale {
    /// The clean price, percent of the face then outstanding.
    pub clean_price: f64,
    /// The effective yield to the horizon at that price.
    pub effective_yield: Option<f64>,
    /// The price with accrued interest, money.
    pub proceeds: f64,
    /// Coupons and repayments received before the sale.
    pub received: f64,
    /// Proceeds and payments, less the dirty price paid.
    pub profit: f64,
    /// The profit, percent of the dirty price paid.
    pub return_percent: f64,
    /// The effective yield from purchase to sale.
    pub annual_return: Option<f64>,
    /// The rise in yield by the sale date, basis points, that leaves no profit.
    pub break_even_shift: Option<f64>,
}

/// One holding period of the table.
#[apply(Output!)]
pub struct Holding {
    /// Its length.
    pub months: u32,
    /// The sale date.
    pub date: Date,
    /// The return for each shift, percent of the dirty price paid; null where the yield would reach −100.
    pub returns: Vec<Option<f64>>,
    /// The rise in yield, basis points, that leaves no profit. Absent once payments have returned the outlay.
    pub break_even_shift: Option<f64>,
}

/// The payments on either side of a sale date.
struct Split<'a> {
    priced: &'a Priced<'a>,
    years: f64,
    before: &'a [Timed],
    received: f64,
    /// Timed from the sale.
    after: Vec<Timed>,
}

impl<'a> Split<'a> {
    fn at(priced: &'a Priced, date: Date) -> Self {
        let stream = priced.stream;
        let years = f64::from(priced.pricer.bond.settlement.days_to(date)) / stream.year;
        let (before, after) = stream.timed.split_at(stream.flows.list.partition_point(|flow| flow.date <= date));
        let after = after.iter().map(|flow| Timed { years: flow.years - years, amount: flow.amount }).collect();
        Self { priced, years, before, received: before.iter().map(|flow| flow.amount).sum(), after }
    }

    fn proceeds(&self, effective_yield: f64) -> f64 {
        discount::present_value(&self.after, discount::continuous(effective_yield))
    }

    fn return_percent(&self, proceeds: f64) -> f64 {
        ((proceeds + self.received) / self.priced.outlay - 1.0) * 100.0
    }

    fn yield_at(&self, proceeds: f64) -> Option<f64> {
        discount::rate_from_value(&self.after, proceeds).map(discount::annual).filter(|found| found.is_finite())
    }

    fn break_even_shift(&self) -> Option<f64> {
        let shift = 100.0 * (self.yield_at(self.priced.outlay - self.received)? - discount::annual(self.priced.rate));
        Some(shift).filter(|shift| shift.is_finite())
    }
}

fn sale(priced: &Priced, scenario: &Scenario, date: Date) -> Result<Sale> {
    let bond = &priced.pricer.bond;
    if date <= bond.settlement || date >= priced.pricer.end.date {
        return Err(Error::new("date-outside-life", "saleDate")
            .with(bond.settlement)
            .with(priced.pricer.end.date.plus_days(-1)));
    }
    let split = Split::at(priced, date);
    let face = float(bond.principal.outstanding(date));
    let accrued = bond.interest_to(date).map_or(0.0, |accrued| float(accrued.rounded()));
    let proceeds = match (scenario.sale_price, scenario.sale_yield) {
        (Some(_), Some(_)) => return Err(Error::new("exactly-one", "salePrice").with("salePrice, saleYield")),
        (Some(price), None) => limits::within(price, limits::PRICE, "salePrice")? * face / 100.0 + accrued,
        (None, at) => split
            .proceeds(limits::optional(at, limits::MARKET_RATE, "saleYield")?.unwrap_or(discount::annual(priced.rate))),
    };
    let clean_price = limits::within((proceeds - accrued) / face * 100.0, limits::PRICE, "");
    let held = [split.before, &[Timed { years: split.years, amount: proceeds }]].concat();
    Ok(Sale {
        clean_price: clean_price.map_err(|_| Error::new("no-such-price", "saleYield"))?,
        effective_yield: split.yield_at(proceeds),
        proceeds,
        received: split.received,
        profit: proceeds + split.received - priced.outlay,
        return_percent: split.return_percent(proceeds),
        annual_return: discount::rate_from_value(&held, priced.outlay)
            .map(discount::annual)
            .filter(|found| found.is_finite()),
        break_even_shift: split.break_even_shift(),
    })
}

pub fn outcome(priced: &Priced, scenario: &Scenario) -> Result<ScenarioResult> {
    let shifts = scenario.shifts.as_deref().unwrap_or(&SHIFTS);
    let months = scenario.holding_months.as_deref().unwrap_or(&MONTHS);
    limits::at_most(shifts.len(), 50, "shifts")?;
    limits::at_most(months.len(), 50, "holdingMonths")?;
    shifts.iter().try_for_each(|shift| limits::within(*shift, -1e5..=1e5, "shifts").map(drop))?;
    if scenario.sale_date.is_none() && scenario.sale_price.or(scenario.sale_yield).is_some() {
        return Err(Error::new("required", "saleDate"));
    }
    let today = discount::annual(priced.rate);
    let holding = |&months: &u32| {
        let date = priced.pricer.bond.settlement.plus_months(months.min(6_000) as i32);
        (date < priced.pricer.end.date).then(|| {
            let split = Split::at(priced, date);
            let at = |shift: &f64| {
                Some(split.return_percent(split.proceeds(today + shift / 100.0))).filter(|found| found.is_finite())
            };
            Holding {
                months,
                date,
                returns: shifts.iter().map(at).collect(),
                break_even_shift: split.break_even_shift(),
            }
        })
    };
    Ok(ScenarioResult {
        sale: scenario.sale_date.map(|date| sale(priced, scenario, date)).transpose()?,
        shifts: shifts.to_vec(),
        holdings: months.iter().filter_map(holding).collect(),
    })
}
