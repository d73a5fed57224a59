//! What a holder should know beside the figures of one holding.

use super::{
    CheckedHolding, Ledger,
    events::{CashEvent, CashEventKind, MarketValue},
    replay::converted_fee,
    trades::Trade,
};
use crate::engine::{
    analysis::{receipt::Payments, warnings},
    base::{
        Absence, Note, NoteKind,
        money::{float, kopecks},
    },
    bond::CouponRule,
    flows::Schedule,
    pricing::{discount::TimedAmount, distress},
    wire::Side,
};

/// The bond's own warnings. Once nothing is held, only those that bear on past sums remain.
pub fn of_bond(holding: &CheckedHolding, is_held: bool) -> Vec<Note> {
    let terms = holding.case.terms;
    let mut notes = Vec::new();
    for note in &terms.notes {
        let bears_on_past = matches!(note.kind, NoteKind::RiskDefault | NoteKind::ScheduleInferred);
        // The warning of unknown repayments is given with the future, which may end before them.
        if bears_on_past || is_held && !matches!(note.kind, NoteKind::AmortisationSpread { .. }) {
            notes.push(note.clone());
        }
    }
    if let Some(reason @ (Absence::DefaultBoard | Absence::WithoutAccrued)) = holding.case.method.refusal(terms) {
        notes.push(NoteKind::from(reason).warning());
    }
    notes
}

/// Whether some of these events are payments of an issuer in default, and the holder has not said which were made.
pub fn counts_doubtful_payments(holding: &CheckedHolding, events: &[CashEvent]) -> bool {
    let has_payment = events.iter().any(|event| event.kind == CashEventKind::Payment);
    has_payment && holding.case.terms.credit.has_defaulted() && holding.non_payment.is_none()
}

/// Says how an issuer's failure to pay was counted, or that it was not.
pub fn of_non_payment(holding: &CheckedHolding, past: &[CashEvent]) -> Vec<Note> {
    let mut notes = Vec::new();
    if counts_doubtful_payments(holding, past) {
        notes.push(NoteKind::PastPaymentsAssumed.warning());
    }
    if let Some(stop) = holding.non_payment {
        notes.push(NoteKind::PaymentsStopped { date: stop.since }.warning());
        notes.extend(stop.written_off.map(|date| NoteKind::WrittenOff { date }.note()));
    }
    notes
}

/// Says what the payments after today rest on, and warns of the next offers.
pub fn of_future(holding: &CheckedHolding, payments: &Payments) -> Vec<Note> {
    let mut notes = payments.schedule.notes.clone();
    warnings::add_forecast_notes(payments.schedule, payments.flows, &mut notes);
    notes.extend(payments.inflation_note());
    if !holding.ledger.held_on(holding.today()).is_zero() {
        notes.extend(warnings::of_offers(payments.schedule, holding.today()));
    }
    notes
}

/// Warns if the current price is so low that the market must doubt the `future` payments.
pub fn of_distress(holding: &CheckedHolding, future: &[CashEvent], value: &MarketValue) -> Option<Note> {
    let MarketValue::Sales(sales) = value else { return None };
    // Only the Moscow Exchange's method has editions, and the key rate says nothing of another country's market.
    holding.case.method.edition()?;
    let today = holding.today();
    let payments: Vec<TimedAmount> = future.iter().map(|event| event.timed_from(today)).collect();
    let key_rate = holding.case.market.key_rate.at_most_on(today);
    distress::warning(holding.case.terms.credit, &payments, float(sales.iter().map(CashEvent::amount).sum()), key_rate)
}

/// Says which of the past sums, and of the current value, are not exact.
pub fn of_past(holding: &CheckedHolding, opening: &Schedule, past: &[CashEvent], value: &MarketValue) -> Vec<Note> {
    let mut notes = Vec::new();
    // An indexed bond's past coupon is worked out on today's face.
    let is_indexed = matches!(opening.terms.coupon_rule, CouponRule::Indexed);
    let is_guess = |event: &&CashEvent| event.is_forecast || is_indexed && event.principal.is_zero();
    if let Some(guessed) = past.iter().find(is_guess) {
        notes.push(NoteKind::PastPaymentGuessed { date: guessed.date }.warning());
    }
    for note in &opening.notes {
        if matches!(note.kind, NoteKind::KeyRateOutdated { .. } | NoteKind::RatesEndEarly { .. }) {
            notes.push(note.clone());
        }
    }

    let trades = &holding.ledger.trades;
    let earlier_trades = || trades.iter().filter(|trade| trade.date < holding.today());
    if holding.is_face_listed() {
        notes.extend(trades.iter().find_map(|trade| face_disagreement(holding, opening, trade)));
    } else if earlier_trades().any(|trade| trade.face.is_none()) {
        notes.push(NoteKind::TradeFaceAssumed.warning());
    }
    notes.extend(of_exchange_rates(holding, past));
    notes.extend(trades.iter().rev().find_map(|trade| missed_record_date(opening, trade)));
    if matches!(value, MarketValue::NoPrice) {
        notes.push(NoteKind::NoCurrentPrice.warning());
    }
    notes
}

/// Says which past sums are converted at the current rate, and which fees could not be converted at all.
fn of_exchange_rates(holding: &CheckedHolding, past: &[CashEvent]) -> Vec<Note> {
    let mut notes = Vec::new();
    let trades = &holding.ledger.trades;
    if trades.iter().any(|trade| trade.fx_rate.is_none() && holding.lacks_fx_rate_on(trade.date)) {
        notes.push(NoteKind::TradeRateAssumed.warning());
    }
    let payments = past.iter().filter(|event| event.kind == CashEventKind::Payment);
    let mut assumed = payments.map(|event| event.date).filter(|date| holding.lacks_fx_rate_on(*date));
    if let Some(from) = assumed.next() {
        notes.push(NoteKind::PaymentRateAssumed { from, to: assumed.next_back().unwrap_or(from) }.warning());
    }
    let lacks_rate = |trade: &&Trade| trade.fees.iter().any(|fee| converted_fee(fee, trade, holding).is_none());
    notes.extend(trades.iter().find(lacks_rate).map(|trade| NoteKind::FeeLeftOut { date: trade.date }.warning()));
    notes
}

/// Warns of bonds with no known purchase, and of bonds that are counted though a report lacks them.
pub fn of_reports(ledger: &Ledger) -> Vec<Note> {
    let mut notes = Vec::new();
    if ledger.parts.iter().any(|part| !part.is_cost_known) {
        notes.push(NoteKind::CostUnknown.warning());
    }
    if ledger.differences.iter().any(|difference| difference.calculated > difference.reported) {
        notes.push(NoteKind::ReportHoldsLess.warning());
    }
    notes
}

/// Warns of a trade that gives another face than the schedule's, which is the one that counts.
fn face_disagreement(holding: &CheckedHolding, opening: &Schedule, trade: &Trade) -> Option<Note> {
    let given = kopecks(trade.face?);
    let listed = kopecks(opening.repayments.outstanding(holding.last_paying_day(trade.date)));
    // A face that is worked out from a report's rounded sum may be a kopeck or two off.
    if float(given - listed).abs() <= 0.02 {
        return None;
    }
    Some(NoteKind::TradeFaceIgnored { date: trade.date, given: float(given), listed: float(listed) }.warning())
}

/// Warns of a purchase that paid accrued interest toward a coupon which went to the seller.
fn missed_record_date(opening: &Schedule, trade: &Trade) -> Option<Note> {
    let period = opening.period_on(trade.date)?;
    let recorded = period.record_date?;
    if trade.side == Side::Sell || trade.date <= recorded {
        return None;
    }
    Some(NoteKind::RecordDatePassed { recorded, payment: period.end }.warning())
}

/// The notes in their order, with only the first of those that say the same.
pub fn without_repeats(notes: impl Iterator<Item = Note>) -> Vec<Note> {
    let mut distinct: Vec<Note> = Vec::new();
    for note in notes {
        if distinct.iter().all(|earlier| earlier.kind != note.kind) {
            distinct.push(note);
        }
    }
    distinct
}
