//! What an investor should know beside a price, whether or not there is a yield.

use super::{Prepared, Valuation, returns::FEW_DAYS};
use crate::engine::{
    base::{Date, Note, NoteKind, calendar, money::shown},
    bond::{Horizon, Principal},
    flows::{Flows, Schedule},
    pricing::{MeasureSheet, Priced},
    wire::{NextPayment, OfferKind, YieldKind},
};

/// An offer usually comes a few days after the last coupon that is set. Up to this many such days are too few to
/// warn of, provided that they are also a small share of the time to the offer.
const SLIGHT_DAYS: i32 = 14;
const SLIGHT_SHARE_OF_TERM: f64 = 0.1;

/// Adds the warnings to a sheet that already holds the schedule's notes.
pub fn add(valuation: &Valuation, sheet: &mut MeasureSheet) {
    let Prepared { schedule, flows, .. } = valuation.prepared;
    add_record_dates(valuation.prepared, sheet);
    for warning in of_offers(schedule, schedule.settlement) {
        sheet.note(warning);
    }
    if let Some(flows) = flows {
        add_forecast_notes(schedule, flows, &mut sheet.result.notes);
        add_amortisation(schedule, flows, sheet);
    }
    if let Ok(priced) = &valuation.priced {
        add_yield_notes(priced, sheet);
    }
}

/// Warns of each payment that goes to the seller, and records the first that does not.
fn add_record_dates(Prepared { case, schedule, .. }: &Prepared, sheet: &mut MeasureSheet) {
    for period in &schedule.periods {
        let Some(record_date) = period.record_date else { return };
        if record_date < schedule.settlement {
            sheet.note(NoteKind::RecordDatePassed { recorded: record_date, payment: period.end }.warning());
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

/// Warnings of the first put and the first call after `date`, each with its days for presenting the bond.
pub fn of_offers(schedule: &Schedule, date: Date) -> Vec<Note> {
    let mut warnings = Vec::new();
    let next_offers = [OfferKind::Put, OfferKind::Call].map(|kind| schedule.terms.offers_after(kind, date).next());
    for offer in next_offers.into_iter().flatten().filter(|offer| offer.date < schedule.maturity) {
        warnings.push(match offer.kind {
            OfferKind::Put => NoteKind::PutAhead { date: offer.date, price: offer.price }.warning(),
            OfferKind::Call => NoteKind::CallAhead { date: offer.date, price: offer.price }.warning(),
        });
        match offer.window {
            Some((from, until)) if until < date => {
                warnings.push(NoteKind::PresentationOver { from, until }.warning());
            }
            Some((from, until)) => warnings.push(NoteKind::Presentation { from, until }.warning()),
            None => {}
        }
    }
    warnings
}

/// Says how the coupons up to the horizon were forecast. Each warning in `notes` about payments that hardly bear on
/// the horizon becomes a plain note.
pub fn add_forecast_notes(schedule: &Schedule, flows: &Flows, notes: &mut Vec<Note>) {
    let slight_days = slight_forecast_days(schedule, flows);
    let rests_on_forecast = flows.has_forecast_coupon && slight_days.is_none();
    if flows.has_forecast_coupon {
        for how in &schedule.forecast_notes {
            if !notes.contains(how) {
                notes.push(Note { warning: how.warning && rests_on_forecast, ..how.clone() });
            }
        }
    }
    if let Some(days) = slight_days {
        notes.push(NoteKind::ForecastSlight { days }.note());
    }
    let repayments = schedule.repayments.after(schedule.settlement);
    let has_guessed_repayment = || repayments.iter().any(|part| part.is_forecast && part.date <= flows.end.date);
    for note in notes {
        note.warning &= match note.kind {
            NoteKind::ZeroIsUnknown | NoteKind::FormulaUnknown => rests_on_forecast,
            NoteKind::AmortisationSpread { .. } => has_guessed_repayment() || schedule.face != schedule.terms.face,
            NoteKind::Perpetual { .. } => flows.end.horizon == Horizon::Maturity,
            NoteKind::PerpetualTail { last } => flows.end.date > last,
            _ => true,
        };
    }
}

/// The days between the last coupon and the horizon, if they are few and nothing else rests on a forecast coupon.
fn slight_forecast_days(schedule: &Schedule, flows: &Flows) -> Option<i32> {
    let first_forecast = schedule.periods.iter().find(|period| period.is_forecast)?;
    let days = first_forecast.start.days_to(flows.end.date);
    let is_part_of_a_period = days > 0 && flows.end.date < first_forecast.end;
    let is_slight = days <= SLIGHT_DAYS && f64::from(days) <= SLIGHT_SHARE_OF_TERM * flows.days();
    (is_part_of_a_period && is_slight).then_some(days)
}

fn add_amortisation(schedule: &Schedule, flows: &Flows, sheet: &mut MeasureSheet) {
    if matches!(schedule.terms.principal, Principal::Amortising(_))
        && let [first, _, ..] = schedule.repayments.after(schedule.settlement)
        && first.date < flows.end.date
    {
        sheet.note(NoteKind::Amortising { first: first.date }.warning());
    }
}

fn add_yield_notes(priced: &Priced, sheet: &mut MeasureSheet) {
    let Priced { schedule, flows, .. } = *priced;
    let is_forecast_at_one_rate = schedule.forecast_notes.iter().any(|how| {
        matches!(
            how.kind,
            NoteKind::ForecastLastKnown { .. } | NoteKind::ForecastAccrued { .. } | NoteKind::ForecastIndex { .. }
        )
    });
    if flows.has_forecast_coupon && schedule.conventions.accrual.follows_ruonia() && is_forecast_at_one_rate {
        sheet.note(NoteKind::RuoniaYield.note());
    }
    if flows.days() < FEW_DAYS.into() {
        let gain = shown((flows.total() / priced.dirty - 1.0) * 100.0, 2);
        sheet.note(NoteKind::FewDays { days: flows.days(), gain }.warning());
    }
    if priced.stream.headline.kind() == YieldKind::Real {
        sheet.note(NoteKind::RealYield.note());
    }
}
