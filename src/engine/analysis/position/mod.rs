//! What one purchase costs, and what is left of its payments after fees and tax.

mod purchase;

use purchase::Cost;
pub use purchase::Purchase;

use super::{
    Valuation,
    receipt::Payments,
    returns::DatedSums,
    tax::{self, Lots},
};
use crate::engine::{
    base::{
        Absence, Date, Note, NoteKind, Result,
        money::{Decimal, finite, float, kopecks},
    },
    bond::{Credit, Horizon},
    flows::{Flows, Schedule},
    pricing::{discount, nominal_from_effective},
    wire::{NetPayment, PositionResult},
};

/// The outcome of a purchase at the valuation's price. It needs the payments and a price, but no yield.
pub fn outcome(valuation: &Valuation, purchase: &Purchase, notes: &mut Vec<Note>) -> Result<PositionResult> {
    let (Some(flows), Some(clean_price)) = (&valuation.prepared.flows, valuation.prices.clean) else {
        return Err(Absence::NoKnownCoupon.at(""));
    };
    let schedule = &valuation.prepared.schedule;
    let mut result = held(schedule, flows, clean_price, purchase, notes)?;
    if schedule.terms.credit.has_defaulted() {
        notes.push(NoteKind::SumsAssumePayment.note());
    }
    if schedule.terms.credit == Credit::OnDefaultBoard {
        result.net_yield = None;
        result.net_yield_without_reinvestment = None;
        result.deposit_rate = None;
        result.taxed_deposit_rate = None;
    }
    Ok(result)
}

/// The outcome of buying at a clean price in percent and receiving `flows`.
pub fn held(
    schedule: &Schedule,
    flows: &Flows,
    clean_price: f64,
    purchase: &Purchase,
    notes: &mut Vec<Note>,
) -> Result<PositionResult> {
    let cost = Cost::of(purchase, schedule, flows, clean_price)?;
    let payments = Payments { schedule, flows, fee_percent: purchase.fee_percent, inflation: purchase.inflation };
    payments.check_size(float(cost.quantity), "inflation")?;
    let bought = schedule.settlement;
    let sold = flows.end.date;
    let kept_after_sale = match flows.end.horizon {
        Horizon::Sale { .. } => schedule.payment_kept_after_sale(sold),
        Horizon::Maturity | Horizon::Put | Horizon::Call => None,
    };

    let held_on = |day| if day == bought || (bought..sold).contains(&day) { cost.quantity } else { Decimal::ZERO };
    let mut lots = Lots::new(schedule.terms.issuer, schedule.face);
    let purchase_rate = purchase.tax_currency.purchase_rate();
    let payment_rate = purchase.tax_currency.payment_rate();
    let mut tax_events = vec![lots.buy(bought, cost.quantity, cost.clean + cost.fee, cost.accrued, purchase_rate)];
    let mut receipts = Vec::with_capacity(flows.list.len() + 1);
    for flow in flows.list.iter().chain(&kept_after_sale) {
        let receipt = payments.receipt(flow, &held_on);
        tax_events.push(lots.receive(&receipt, payment_rate));
        receipts.push((receipt, flow.is_forecast));
    }
    let assessment = tax::assess(&purchase.regime, &tax_events);

    let mut statement = Statement::default();
    statement.net.add(bought, -cost.total());
    for ((receipt, is_forecast), tax) in receipts.iter().zip(&assessment.withheld[1..]) {
        let gross = receipt.coupon + receipt.principal;
        let goes_to_seller = receipt.bonds_on_record.is_zero() && gross.is_zero() && tax.is_zero();
        if !goes_to_seller {
            statement.add(receipt.date, gross, receipt.fee, kopecks(tax / payment_rate), *is_forecast);
        }
    }
    for (date, tax) in &assessment.settled_separately {
        statement.add(*date, Decimal::ZERO, Decimal::ZERO, kopecks(tax / payment_rate), false);
    }

    notes.extend(purchase.regime.notes(purchase.tax_currency, bought, &assessment.years));
    notes.extend(purchase.regime.issuer_note(schedule.terms.issuer));
    notes.extend(payments.inflation_note());
    if let Some(flow) = kept_after_sale {
        notes.push(NoteKind::RecordDateKept { payment: flow.date }.note());
    }

    let total_cost = float(cost.total());
    let rate = statement.net.rate();
    let kept = float(statement.gross - statement.tax - statement.fees);
    let deposit_rate = rate.and_then(|rate| finite(nominal_from_effective(rate, 12.0)));
    let deposit_roubles = total_cost * float(purchase_rate);
    Ok(PositionResult {
        quantity: float(cost.quantity),
        clean_amount: float(cost.clean),
        accrued: float(cost.accrued),
        fee: float(cost.fee),
        total_cost,
        total_received: float(statement.gross),
        exit_fee: float(statement.fees),
        tax: float(statement.tax),
        profit: float(statement.net.total()),
        net_yield: rate.map(discount::annual).and_then(finite),
        net_yield_without_reinvestment: finite(discount::annual((kept / total_cost).ln() * 365.0 / flows.days())),
        deposit_rate,
        taxed_deposit_rate: deposit_rate
            .and_then(|net| finite(purchase.regime.deposit_rate(net, deposit_roubles, bought))),
        payments: statement.payments,
        years: assessment.years,
    })
}

/// The holder's payments in date order with their totals, all in the face currency.
#[derive(Default)]
struct Statement {
    payments: Vec<NetPayment>,
    gross: Decimal,
    fees: Decimal,
    tax: Decimal,
    /// What is paid and kept on each day, from the purchase on.
    net: DatedSums,
}

impl Statement {
    fn add(&mut self, date: Date, gross: Decimal, fee: Decimal, tax: Decimal, forecast: bool) {
        let net = gross - tax - fee;
        self.gross += gross;
        self.fees += fee;
        self.tax += tax;
        self.net.add(date, net);
        let index = self.payments.partition_point(|earlier| earlier.date <= date);
        let payment = NetPayment { date, gross: float(gross), tax: float(tax), net: float(net), forecast };
        self.payments.insert(index, payment);
    }
}
