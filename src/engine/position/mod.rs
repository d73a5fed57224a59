//! What a holding costs, and what is left of its payments after fees and tax.

mod tax;

pub use tax::{TaxRules, TaxYear};

use super::{
    Coupon, Date, Error, Horizon, Note, Result, YieldKind,
    discount::{self, Timed},
    limits,
    model::*,
    moex,
    money::{Decimal, decimal, float, kopecks, percent_of},
    valuation::Priced,
};
use tax::{Ledger, Receipt};

/// A holding of the request's bond, bought at its quote and kept to its horizon.
#[apply(Input!)]
#[derive(Default)]
pub struct Position {
    /// The number of bonds. Give this or `budget`.
    pub quantity: Option<f64>,
    /// The most that may be spent, fee included.
    pub budget: Option<f64>,
    /// The fee, percent of the clean amount. It is paid on buying, and on selling at a chosen date.
    pub fee_percent: Option<f64>,
    /// One flat tax rate in place of the statutory scale.
    pub tax_percent: Option<f64>,
    /// The statutory scale and the reliefs.
    pub tax: Option<TaxRules>,
}

/// A holding's cost and outcome, in the face currency. The tax is an estimate.
#[apply(Output!)]
pub struct PositionResult {
    /// The number of bonds.
    pub quantity: f64,
    /// The bonds at the clean price.
    pub clean_amount: f64,
    /// Accrued interest paid to the seller.
    pub accrued: f64,
    /// The fee on buying.
    pub fee: f64,
    /// All that is paid on the settlement date.
    pub total_cost: f64,
    /// All payments, before tax.
    pub total_received: f64,
    /// The fee on selling at a chosen date.
    pub exit_fee: f64,
    /// All tax.
    pub tax: f64,
    /// What is gained after tax and fees.
    pub profit: f64,
    /// The effective yield after tax and fees, which assumes that payments are reinvested at it.
    pub net_yield: Option<f64>,
    /// The same if payments are kept as cash until the end.
    pub net_yield_without_reinvestment: Option<f64>,
    /// The rate of an untaxed deposit with monthly compounding that matches `netYield`.
    pub deposit_rate: Option<f64>,
    /// The same for a deposit whose interest is all taxed at the lowest rate.
    pub taxed_deposit_rate: Option<f64>,
    /// Each payment before and after tax.
    pub payments: Vec<NetPayment>,
    /// The tax year by year.
    pub years: Vec<TaxYear>,
}

/// One payment on the whole holding.
#[apply(Output!)]
pub struct NetPayment {
    /// The payment date.
    pub date: Date,
    /// Before tax.
    pub gross: f64,
    /// The change in the year's tax. It is negative when a loss offsets the year's earlier income.
    pub tax: f64,
    /// After tax and any fee on selling.
    pub net: f64,
    /// The payment rests on a forecast.
    pub forecast: bool,
}

struct Cost {
    quantity: Decimal,
    clean: Decimal,
    accrued: Decimal,
    fee: Decimal,
}

impl Cost {
    fn of(priced: &Priced, quantity: f64, fee_percent: f64) -> Self {
        let (bond, quantity) = (&priced.pricer.bond, decimal(quantity));
        let clean = kopecks(percent_of(bond.face * quantity, priced.clean));
        let accrued = bond
            .accrued
            .map_or(Decimal::ZERO, |a| if bond.rule.kase { a.exact.times(quantity) } else { a.rounded() * quantity });
        Self { quantity, clean, accrued: kopecks(accrued), fee: kopecks(percent_of(clean, fee_percent)) }
    }

    fn total(&self) -> Decimal {
        self.clean + self.accrued + self.fee
    }
}

/// The quantity as given, or the most bonds that the budget buys.
fn cost(priced: &Priced, position: &Position, fee: f64) -> Result<Cost> {
    let turnover = priced.outlay + priced.stream.timed.iter().map(|flow| flow.amount).sum::<f64>();
    match (position.quantity, position.budget) {
        (Some(quantity), None) => Ok(Cost::of(priced, limits::quantity(quantity, turnover, "quantity")?, fee)),
        (None, Some(budget)) => {
            let one = priced.outlay + priced.clean * priced.pricer.face * fee / 10_000.0;
            let near = (limits::within(budget, limits::MONEY, "budget")? / one).floor() + 1.0;
            limits::quantity(near, turnover, "budget")?;
            // Rounding to kopecks can move the answer by a bond either way.
            let tried = [near, near - 1.0, near - 2.0].into_iter().filter(|quantity| *quantity >= 1.0);
            let fits =
                tried.map(|quantity| Cost::of(priced, quantity, fee)).find(|cost| cost.total() <= decimal(budget));
            fits.ok_or_else(|| Error::new("budget-too-small", "budget").with(float(Cost::of(priced, 1.0, fee).total())))
        }
        _ => Err(Error::new("exactly-one", "quantity").with("quantity, budget")),
    }
}

pub fn outcome(priced: &Priced, position: &Position, notes: &mut Vec<Note>) -> Result<PositionResult> {
    let fee_percent = limits::optional(position.fee_percent, limits::SHARE, "feePercent")?.unwrap_or(0.0);
    let cost = cost(priced, position, fee_percent)?;
    let (bond, flows) = (&priced.pricer.bond, &priced.stream.flows);
    let mut ledger = Ledger::new(position, priced, cost.clean + cost.fee, cost.accrued, notes)?;
    let is_sold = matches!(priced.request.horizon, Some(Horizon::Exit(_))) && flows.end.date != bond.maturity;
    let (mut received, mut taxes, mut exit_fee) = (Decimal::ZERO, Decimal::ZERO, Decimal::ZERO);
    let mut payments = Vec::with_capacity(flows.list.len());
    for flow in &flows.list {
        let is_missed =
            |coupon: &Coupon| coupon.end == flow.date && coupon.record_date.is_some_and(|date| date < bond.settlement);
        let quantity = if priced.request.bond.coupons.iter().any(is_missed) { Decimal::ZERO } else { cost.quantity };
        let (coupon, principal) = (kopecks(flow.coupon * quantity), kopecks(flow.principal * quantity));
        if is_sold && flow.date == flows.end.date {
            exit_fee = kopecks(percent_of(principal, fee_percent));
        }
        let tax = ledger.tax_on(&Receipt {
            date: flow.date,
            coupon,
            proceeds: principal - exit_fee,
            share: flow.retired / bond.face,
        });
        let gross = coupon + principal;
        (received, taxes) = (received + gross, taxes + tax);
        let net = float(gross - tax - exit_fee);
        payments.push(NetPayment {
            date: flow.date,
            gross: float(gross),
            tax: float(tax),
            net,
            forecast: flow.forecast,
        });
    }
    if priced.stream.headline.kind() == YieldKind::Real {
        notes.push(Note::warning("position-real"));
    }

    let (outlay, kept) = (float(cost.total()), received - taxes - exit_fee);
    let net_flows = priced
        .stream
        .timed
        .iter()
        .zip(&payments)
        .map(|(flow, paid)| Timed { years: flow.years, amount: paid.net.max(0.0) });
    let rate = discount::rate_from_value(&net_flows.collect::<Vec<_>>(), outlay);
    let finite = |value: f64| Some(value).filter(|value| value.is_finite());
    let deposit_rate = rate.and_then(|rate| finite(moex::nominal_from_effective(rate, 12.0)));
    Ok(PositionResult {
        quantity: float(cost.quantity),
        clean_amount: float(cost.clean),
        accrued: float(cost.accrued),
        fee: float(cost.fee),
        total_cost: outlay,
        total_received: float(received),
        exit_fee: float(exit_fee),
        tax: float(taxes),
        profit: float(kept - cost.total()),
        net_yield: rate.and_then(|rate| finite(discount::annual(rate))),
        net_yield_without_reinvestment: finite(discount::annual(
            (float(kept) / outlay).ln() * priced.stream.year / flows.days(),
        )),
        deposit_rate,
        taxed_deposit_rate: deposit_rate.and_then(|rate| finite(rate / (1.0 - ledger.lowest_percent() / 100.0))),
        payments,
        years: ledger.into_years(),
    })
}
