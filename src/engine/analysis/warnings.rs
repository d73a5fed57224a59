//! What an investor should know beside a price, whether or not there is a yield.

use super::{Prepared, Valuation, returns::FEW_DAYS};
use crate::engine::{
    base::{Note, Remark, calendar, money::shown},
    bond::Principal,
    flows::{Flows, Schedule},
    pricing::{Priced, Sheet},
    wire::{NextPayment, OfferKind, YieldKind},
};

pub fn add(valuation: &Valuation, sheet: &mut Sheet) {
    let prepared = valuation.prepared;
    record_dates(prepared, sheet);
    offers(&prepared.schedule, sheet);
    if let Some(flows) = &prepared.flows {
        payments(&prepared.schedule, flows, sheet);
    }
    if let Ok(priced) = &valuation.priced {
        the_yield(priced, sheet);
    }
}

/// Warns of each payment that goes to the seller, and records the first that does not.
fn record_dates(Prepared { case, schedule, .. }: &Prepared, sheet: &mut Sheet) {
    for period in &schedule.periods {
        let Some(record_date) = period.record_date else { return };
        if record_date < schedule.settlement {
            sheet.note(Remark::RecordDatePassed { recorded: record_date, payment: period.end }.warning());
            continue;
        }
        let last_day_to_buy = case.method.last_trade_for(record_date);
        for doubt in last_day_to_buy.iter().flat_map(|day| calendar::doubts(*day, record_date)) {
            sheet.note(Note { warning: false, ..doubt });
        }
        sheet.result.next_payment = Some(NextPayment { date: period.end, record_date, last_day_to_buy });
        return;
    }
}

fn offers(schedule: &Schedule, sheet: &mut Sheet) {
    let next = [OfferKind::Put, OfferKind::Call].into_iter().filter_map(|kind| schedule.next_offer(kind));
    for offer in next.filter(|offer| offer.date < schedule.maturity) {
        let (date, price) = (offer.date, offer.price);
        let ahead = match offer.kind {
            OfferKind::Put => Remark::PutAhead { date, price },
            OfferKind::Call => Remark::CallAhead { date, price },
        };
        sheet.note(ahead.warning());
        match offer.window {
            Some((from, until)) if until < schedule.settlement => {
                sheet.note(Remark::PresentationOver { from, until }.warning())
            }
            Some((from, until)) => sheet.note(Remark::Presentation { from, until }.warning()),
            None => {}
        }
    }
}

fn payments(schedule: &Schedule, flows: &Flows, sheet: &mut Sheet) {
    if flows.has_forecast_coupon {
        schedule.forecast_notes.iter().for_each(|how| sheet.note(how.clone()));
    }
    if let (Principal::Amortising(_), [first, _, ..]) =
        (&schedule.terms.principal, schedule.repayments.after(schedule.settlement))
        && first.date < flows.end.date
    {
        sheet.note(Remark::Amortising { first: first.date }.warning());
    }
}

fn the_yield(priced: &Priced, sheet: &mut Sheet) {
    let Priced { schedule, flows, .. } = *priced;
    let is_at_one_rate = schedule.forecast_notes.iter().any(|how| {
        matches!(
            how.remark,
            Remark::ForecastLastKnown { .. } | Remark::ForecastAccrued { .. } | Remark::ForecastIndex { .. }
        )
    });
    if flows.has_forecast_coupon && schedule.conventions.accrual.follows_ruonia() && is_at_one_rate {
        sheet.note(Remark::RuoniaYield.note());
    }
    if flows.days() < FEW_DAYS.into() {
        let gain = shown((flows.total() / priced.dirty - 1.0) * 100.0, 2);
        sheet.note(Remark::FewDays { days: flows.days(), gain }.warning());
    }
    if priced.stream.headline.kind() == YieldKind::Real {
        sheet.note(Remark::RealYield.note());
    }
}
