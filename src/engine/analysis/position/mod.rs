//! What a holding costs, and what is left of its payments after fees and tax.

mod purchase;
mod tax;

use purchase::Cost;
pub use purchase::Purchase;
use tax::{Ledger, Receipt};

use super::Valuation;
use crate::engine::{
    base::{
        Absence, Note, Remark, Result,
        money::{Decimal, float, kopecks, percent_of},
    },
    bond::{CouponRule, Horizon},
    flows::{Flow, Flows, Schedule},
    pricing::{
        discount::{self, Timed},
        nominal_from_effective,
    },
    wire::{NetPayment, PositionResult},
};

/// What `quantity` bonds receive of one payment, and the fee that is taken from it.
fn receipt(schedule: &Schedule, flows: &Flows, flow: &Flow, quantity: Decimal, fee_percent: f64) -> Receipt {
    let on_record = if flow.is_sellers { Decimal::ZERO } else { quantity };
    // Between coupons the holder is paid accrued interest, however the yield counts it.
    let is_between_coupons = flow.date == flows.end.date && !flows.part_interest.is_zero();
    let interest = is_between_coupons.then(|| schedule.interest_to(flow.date)).flatten();
    let proceeds = kopecks(flow.proceeds * quantity);
    let is_sold = matches!(flows.end.horizon, Horizon::Sale { .. });
    Receipt {
        date: flow.date,
        coupon: kopecks(interest.map_or(flow.coupon * on_record, |interest| schedule.as_paid(interest, quantity))),
        principal: kopecks(flow.repaid * on_record) + proceeds,
        fee: if is_sold { kopecks(percent_of(proceeds, fee_percent)) } else { Decimal::ZERO },
        share: flow.retired / schedule.face,
    }
}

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
    let cost = Cost::of(purchase, schedule, flows, clean)?;
    notes.extend(purchase.tax.notes());
    notes.extend(matches!(schedule.terms.coupon_rule, CouponRule::Indexed).then(|| Remark::PositionReal.warning()));

    let mut ledger = Ledger::new(purchase.tax, schedule.settlement, cost.clean + cost.fee, cost.accrued);
    let (mut received, mut taxes, mut exit_fee) = (Decimal::ZERO, Decimal::ZERO, Decimal::ZERO);
    let (mut payments, mut net_flows) = (Vec::new(), Vec::new());
    for flow in &flows.list {
        let receipt = receipt(schedule, flows, flow, cost.quantity, purchase.fee_percent);
        let (gross, tax) = (receipt.coupon + receipt.principal, ledger.tax_on(&receipt));
        (received, taxes, exit_fee) = (received + gross, taxes + tax, exit_fee + receipt.fee);
        let net = float(gross - tax - receipt.fee);
        if !(flow.is_sellers && gross.is_zero() && tax.is_zero()) {
            payments.push(NetPayment {
                date: flow.date,
                gross: float(gross),
                tax: float(tax),
                net,
                forecast: flow.is_forecast,
            });
        }
        net_flows.push(Timed::in_calendar_years(flow.days, net.max(0.0)));
    }

    let (paid, kept) = (float(cost.total()), received - taxes - exit_fee);
    let rate = discount::rate_from_value(&net_flows, paid);
    let finite = |value: f64| Some(value).filter(|value| value.is_finite());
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
        profit: float(kept - cost.total()),
        net_yield: rate.and_then(|rate| finite(discount::annual(rate))),
        net_yield_without_reinvestment: finite(discount::annual((float(kept) / paid).ln() * 365.0 / flows.days())),
        deposit_rate,
        taxed_deposit_rate: deposit_rate.and_then(|rate| finite(rate / (1.0 - purchase.tax.base_percent / 100.0))),
        payments,
        years: ledger.into_years(),
    })
}
