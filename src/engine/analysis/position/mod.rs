//! What one purchase costs, and what is left of its payments after fees and tax.

mod purchase;

use purchase::Cost;
pub use purchase::Purchase;

use super::{
    Valuation,
    receipt::Payer,
    returns::Cash,
    tax::{self, Lots},
};
use crate::engine::{
    base::{
        Absence, Note, Result,
        money::{Decimal, finite, float, kopecks},
    },
    flows::{Flows, Schedule},
    pricing::{discount, nominal_from_effective},
    wire::{NetPayment, PositionResult},
};

/// It needs the payments and a price, but no yield.
pub fn outcome(valuation: &Valuation, purchase: &Purchase, notes: &mut Vec<Note>) -> Result<PositionResult> {
    let known = valuation.prepared.flows.as_ref().zip(valuation.prices.clean);
    let (flows, clean) = known.ok_or_else(|| Absence::NoKnownCoupon.at(""))?;
    held(&valuation.prepared.schedule, flows, clean, purchase, notes)
}

/// The outcome of buying at a `clean` price in percent and receiving `flows`.
pub fn held(
    schedule: &Schedule,
    flows: &Flows,
    clean: f64,
    purchase: &Purchase,
    notes: &mut Vec<Note>,
) -> Result<PositionResult> {
    let (cost, bought, regime) = (Cost::of(purchase, schedule, flows, clean)?, schedule.settlement, &purchase.tax);
    let payer = Payer { schedule, flows, fee_percent: purchase.fee_percent, inflation: purchase.inflation };
    payer.check(float(cost.quantity), "inflation")?;

    let mut lots = Lots::new(schedule.terms.issuer, schedule.face);
    let (rate_then, rate_later) = (purchase.money.purchase_rate(), purchase.money.payment_rate());
    let held_on = |day| if day < bought { Decimal::ZERO } else { cost.quantity };
    let receipts: Vec<_> = flows.list.iter().map(|flow| payer.receipt(flow, &held_on)).collect();
    let mut entries = vec![lots.buy(bought, cost.quantity, cost.clean + cost.fee, cost.accrued, rate_then)];
    entries.extend(receipts.iter().map(|receipt| lots.receive(receipt, rate_later)));
    let assessment = tax::assess(regime, &entries);
    notes.extend(regime.notes(purchase.money, bought, &assessment.years));
    notes.extend(regime.issuer_note(schedule.terms.issuer));
    notes.extend(payer.note());

    let (mut received, mut taxes, mut exit_fee) = (Decimal::ZERO, Decimal::ZERO, Decimal::ZERO);
    let (mut payments, mut cash) = (Vec::<NetPayment>::new(), Cash::default());
    cash.add(bought, -cost.total());
    let mut book = |date, gross: Decimal, fee: Decimal, tax: Decimal, forecast| {
        let tax = kopecks(tax / rate_later);
        (received, taxes, exit_fee) = (received + gross, taxes + tax, exit_fee + fee);
        cash.add(date, gross - tax - fee);
        let payment =
            NetPayment { date, gross: float(gross), tax: float(tax), net: float(gross - tax - fee), forecast };
        payments.insert(payments.partition_point(|earlier| earlier.date <= date), payment);
    };
    for ((receipt, flow), tax) in receipts.iter().zip(&flows.list).zip(&assessment.withheld[1..]) {
        let gross = receipt.coupon + receipt.principal;
        if !(receipt.bonds_on_record.is_zero() && gross.is_zero() && tax.is_zero()) {
            book(receipt.date, gross, receipt.fee, *tax, flow.is_forecast);
        }
    }
    assessment.settled_separately.iter().for_each(|(date, tax)| book(*date, Decimal::ZERO, Decimal::ZERO, *tax, false));

    let (paid, kept, rate) = (float(cost.total()), received - taxes - exit_fee, cash.rate());

    let deposit_rate = rate.and_then(|rate| finite(nominal_from_effective(rate, 12.0)));
    Ok(PositionResult {
        quantity: float(cost.quantity),
        clean_amount: float(cost.clean),
        accrued: float(cost.accrued),
        fee: float(cost.fee),
        total_cost: paid,
        total_received: float(received),
        exit_fee: float(exit_fee),
        tax: float(taxes),
        profit: float(cash.total()),
        net_yield: rate.and_then(|rate| finite(discount::annual(rate))),
        net_yield_without_reinvestment: finite(discount::annual((float(kept) / paid).ln() * 365.0 / flows.days())),
        deposit_rate,
        taxed_deposit_rate: deposit_rate
            .and_then(|net| finite(regime.deposit_rate(net, paid * float(rate_then), bought))),
        payments,
        years: assessment.years,
    })
}
