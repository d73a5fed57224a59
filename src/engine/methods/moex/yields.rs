//! The yields beside the headline: formulas (17), (18) and (23)–(27), to an offer, and to worst.

use super::editions::{Printed, Rules};
use crate::engine::{
    base::{
        Absence, NoteKind, WorkedValue,
        money::{float, shown},
    },
    bond::{CouponRule, Horizon},
    flows::End,
    pricing::{Headline, MeasureSheet, Priced, discount, nominal_from_effective, simple_yield},
    wire::{Measure, OfferKind, YieldKind},
};

pub fn add(priced: &Priced, sheet: &mut MeasureSheet) {
    let effective = priced.effective_yield();
    sheet.put(Measure::EffectiveYield, effective);
    as_printed(priced, effective, sheet);
    to_offer(priced, sheet);
    to_worst(priced, sheet);
    sheet.put(Measure::NominalYield, nominal(priced, effective.value));
    sheet.put(Measure::SimpleYield, simple(priced, "(25)"));
    let current = priced.current_yield();
    sheet.put_or_explain(Measure::CurrentYield, current);
    sheet.put_or_explain(Measure::AdjustedCurrentYield, current.map(|current| adjusted_current(priced, current.value)));
}

/// The last period's yield (18), and what the text would show where the edition in use shows something else.
fn as_printed(priced: &Priced, effective: WorkedValue, sheet: &mut MeasureSheet) {
    let printed = Printed.headline(priced.schedule, priced.flows);
    let is_headline = printed.kind() == priced.stream.headline.kind();
    let step = match printed {
        Headline::Simple { source, total, days, year, .. } => {
            let step = simple_yield(total, priced.dirty, year, days, source);
            match priced.quoted_yield {
                Some(quoted) if is_headline => WorkedValue { value: quoted, ..step },
                _ => step,
            }
        }
        _ => effective,
    };
    let is_last_period = printed.kind() == YieldKind::LastPeriod;
    sheet.put_or_explain(Measure::LastPeriodYield, is_last_period.then_some(step).ok_or(Absence::NotLastPeriod));
    if is_last_period && priced.schedule.conventions.day_count.year() != 365 {
        sheet.note(NoteKind::SimpleOn365.note());
    }
    if !is_headline && step.value.is_finite() {
        sheet.note(NoteKind::EarlierEdition { percent: shown(step.value, 2) }.note());
    }
}

/// The yield as a rate per coupon period: formula (23), or (24) for a discount bond (номинальная доходность).
fn nominal(priced: &Priced, effective: f64) -> WorkedValue {
    if matches!(priced.schedule.terms.coupon_rule, CouponRule::None) && priced.flows.list.len() == 1 {
        return simple(priced, "(24)");
    }
    let n = priced.schedule.terms.frequency;
    let formula = "{n} × ((1 + {Y} / 100)^(1 / {n}) − 1) × 100";
    WorkedValue::new(nominal_from_effective(priced.rate, n), "(23)", formula, &[n, effective])
}

/// The whole gain spread evenly over the years: formula (25), простая доходность.
fn simple(priced: &Priced, source: &'static str) -> WorkedValue {
    let total = priced.stream.timed.iter().map(|flow| flow.amount).sum();
    simple_yield(total, priced.dirty, priced.stream.year, priced.flows.days(), source)
}

/// The current yield plus a year's share of the way to par: formula (27), скорректированная текущая доходность.
fn adjusted_current(priced: &Priced, current: f64) -> WorkedValue {
    let years = priced.flows.days() / priced.stream.year;
    let value = current + (100.0 - priced.clean) / years;
    WorkedValue::new(value, "(27)", "{Yc} + (100 − {P}) / {t}", &[current, priced.clean, years])
}

/// The yields table's «доходность к оферте», and the simple one of formula (17).
fn to_offer(priced: &Priced, sheet: &mut MeasureSheet) {
    let Priced { stream, flows, dirty, .. } = *priced;
    if !matches!(flows.end.horizon, Horizon::Put | Horizon::Call) {
        sheet.absent(Measure::OfferYield, Absence::NotToOffer);
        return sheet.absent(Measure::SimpleOfferYield, Absence::NotToOffer);
    }
    let part = float(flows.part_interest);
    let mut timed = stream.timed.clone();
    if let Some(last) = timed.last_mut() {
        last.amount -= part;
    }
    let value = discount::rate_from_value(&timed, dirty).map_or(f64::NAN, discount::annual);
    let formula = "Σ CFᵢ / (1 + {Y} / 100)^(tᵢ / {YB}) − {Az} / (1 + {Y} / 100)^({tz} / {YB}) = {P+A}";
    sheet.put(
        Measure::OfferYield,
        WorkedValue::new(value, "(12)", formula, &[value, stream.year, part, flows.days(), dirty]),
    );
    if part > 0.0 {
        sheet.note(NoteKind::OfferBetweenCoupons { interest: shown(part, 2) }.note());
    }

    let principal: f64 = flows.list.iter().map(|flow| float(flow.principal())).sum();
    let running = priced.schedule.periods.first();
    let coupon = running.and_then(|period| period.amount).map_or(0.0, float);
    sheet.put(Measure::SimpleOfferYield, simple_yield(principal + coupon, dirty, 365.0, flows.days(), "(17)"));
    if running.is_some_and(|period| period.end != flows.end.date) {
        sheet.note(NoteKind::OneCouponFormula.note());
    }
}

/// The lowest effective yield among the dates that the issuer can choose: each call, and maturity.
fn to_worst(priced: &Priced, sheet: &mut MeasureSheet) {
    let schedule = priced.schedule;
    let calls = schedule.terms.offers_after(OfferKind::Call, schedule.settlement);
    let ends = calls.filter(|call| call.date < schedule.maturity).map(End::from).chain([schedule.at_maturity()]);
    let mut lowest = f64::INFINITY;
    let mut date = schedule.maturity;
    let mut is_forecast = false;
    for end in ends {
        let rate = if end == priced.flows.end {
            Some(priced.rate)
        } else {
            schedule.flows_to(end).and_then(|flows| {
                is_forecast |= flows.has_forecast_coupon;
                discount::rate_from_value(&flows.timed(priced.stream.year), priced.dirty)
            })
        };
        let Some(rate) = rate else { return sheet.absent(Measure::YieldToWorst, Absence::NoKnownCoupon) };
        if rate < lowest {
            lowest = rate;
            date = end.date;
        }
    }
    let value = discount::annual(lowest);
    sheet.put(Measure::YieldToWorst, WorkedValue::new(value, "(12), (15)", "{min Y}", &[value]));
    if sheet.result.yield_to_worst.is_some() {
        sheet.result.worst_date = Some(date);
    }
    if is_forecast && !priced.flows.has_forecast_coupon {
        sheet.note(NoteKind::WorstIsForecast.note());
        // The headline does not rest on the forecast, so it is no warning.
        for how in &schedule.forecast_notes {
            sheet.note(how.kind.clone().note());
        }
    }
}
