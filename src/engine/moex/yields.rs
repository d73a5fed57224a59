//! The yields beside the headline: (17), (23)–(27), to an offer, and to worst.

use crate::engine::{
    Horizon, Measure, Note, OfferKind, YieldKind, discount,
    flows::End,
    money::float,
    pricer::Headline,
    sheet::{Attempt, Sheet, Step},
    valuation::Priced,
};

pub fn add(priced: &Priced, sheet: &mut Sheet) {
    let effective = priced.effective_yield();
    sheet.put(Measure::EffectiveYield, effective);
    as_printed(priced, sheet);
    to_offer(priced, sheet);
    to_worst(priced, sheet);
    sheet.put(Measure::NominalYield, nominal(priced, effective.value));
    sheet.put(Measure::SimpleYield, simple(priced, "(25)"));
    let current = current_yield(priced);
    sheet.put(Measure::CurrentYield, current);
    sheet.put(Measure::AdjustedCurrentYield, current.map(|current| adjusted_current(priced, current.value)));
}

/// (18), and what the text would show where the edition in use shows something else.
fn as_printed(priced: &Priced, sheet: &mut Sheet) {
    let printed = super::printed_headline(&priced.pricer.bond, &priced.stream.flows);
    let step = match printed {
        Headline::Simple { kind, total, days, year } => {
            simple_step(total, priced.outlay, year, days, if kind == YieldKind::Discount { "(11)" } else { "(18)" })
        }
        _ => priced.effective_yield(),
    };
    let is_last_period = printed.kind() == YieldKind::LastPeriod;
    sheet.put(Measure::LastPeriodYield, is_last_period.then_some(step).ok_or("not-last-period"));
    if is_last_period && priced.pricer.bond.rule.day_count.year() != 365 {
        sheet.note(Note::new("simple-on-365"));
    }
    if printed.kind() != priced.stream.headline.kind() && step.value.is_finite() {
        sheet.note(Note::new("earlier-edition").with((step.value * 100.0).round() / 100.0));
    }
}

/// (23), from ln(1 + effective yield) and the coupons a year.
pub fn nominal_from_effective(rate: f64, frequency: f64) -> f64 {
    frequency * discount::annual(rate / frequency)
}

/// (23) for a coupon bond and (24) for a discount one (номинальная доходность).
fn nominal(priced: &Priced, effective: f64) -> Step {
    if priced.pricer.bond.is_discount && priced.stream.flows.list.len() == 1 {
        return simple(priced, "(24)");
    }
    let n = priced.pricer.bond.frequency;
    Step::new(
        nominal_from_effective(priced.rate, n),
        "(23)",
        "{n} × ((1 + {Y} / 100)^(1 / {n}) − 1) × 100",
        &[n, effective],
    )
}

/// The methodology shows any yield below −100 as −100.
fn simple_step(total: f64, outlay: f64, year: f64, days: f64, source: &'static str) -> Step {
    let value = ((total / outlay - 1.0) * year / days * 100.0).max(-100.0);
    Step::new(value, source, "max(({ΣCF} / {P+A} − 1) × {YB} / {t} × 100; −100)", &[total, outlay, year, days])
}

/// (25), простая доходность.
fn simple(priced: &Priced, source: &'static str) -> Step {
    let total = priced.stream.timed.iter().map(|flow| flow.amount).sum();
    simple_step(total, priced.outlay, priced.stream.year, priced.stream.flows.days(), source)
}

/// (26), текущая доходность: the annual coupon rate over the clean price.
pub fn current_yield(priced: &Priced) -> Attempt {
    let rate = float(priced.pricer.bond.periods.first().and_then(|period| period.rate).ok_or("no-coupons")?);
    Ok(Step::new(100.0 * rate / priced.clean, "(26)", "100 × {C} / {P}", &[rate, priced.clean]))
}

/// (27), скорректированная текущая доходность.
fn adjusted_current(priced: &Priced, current: f64) -> Step {
    let years = priced.stream.flows.days() / priced.stream.year;
    Step::new(
        current + (100.0 - priced.clean) / years,
        "(27)",
        "{Yc} + (100 − {P}) / {t}",
        &[current, priced.clean, years],
    )
}

/// The yields table's «доходность к оферте», and (17).
fn to_offer(priced: &Priced, sheet: &mut Sheet) {
    let (stream, bond) = (priced.stream, &priced.pricer.bond);
    if !matches!(priced.request.horizon, Some(Horizon::Offer | Horizon::Call)) {
        sheet.absent(Measure::OfferYield, "not-to-offer");
        return sheet.absent(Measure::SimpleOfferYield, "not-to-offer");
    }
    let part = float(stream.flows.part_interest);
    let mut timed = stream.timed.clone();
    if let Some(last) = timed.last_mut() {
        last.amount -= part;
    }
    let value = discount::rate_from_value(&timed, priced.outlay).map_or(f64::NAN, discount::annual);
    let formula = "Σ CFᵢ / (1 + {Y} / 100)^(tᵢ / {YB}) − {Az} / (1 + {Y} / 100)^({tz} / {YB}) = {P+A}";
    sheet.put(
        Measure::OfferYield,
        Step::new(value, "(12)", formula, &[value, stream.year, part, stream.flows.days(), priced.outlay]),
    );
    if part > 0.0 {
        sheet.note(Note::new("offer-between-coupons").with((part * 100.0).round() / 100.0));
    }

    let principal: f64 = stream.flows.list.iter().map(|flow| float(flow.principal)).sum();
    let current = bond.periods.first();
    let coupon = current.and_then(|period| period.amount).map_or(0.0, float);
    sheet.put(
        Measure::SimpleOfferYield,
        simple_step(principal + coupon, priced.outlay, 365.0, stream.flows.days(), "(17)"),
    );
    if current.is_some_and(|period| period.end != stream.flows.end.date) {
        sheet.note(Note::new("one-coupon-formula"));
    }
}

/// The lowest effective yield among the dates that the issuer can choose: each call, and maturity.
fn to_worst(priced: &Priced, sheet: &mut Sheet) {
    let bond = &priced.pricer.bond;
    let calls =
        priced.request.bond.offers.iter().filter(|offer| {
            offer.kind == OfferKind::Call && offer.date > bond.settlement && offer.date < bond.maturity
        });
    let ends = calls.map(End::from).chain([bond.at_maturity()]);
    let mut worst = (f64::INFINITY, bond.maturity);
    for end in ends {
        let rate = if (end.date, end.price) == (priced.pricer.end.date, priced.pricer.end.price) {
            Some(priced.rate)
        } else {
            bond.flows_to(end)
                .and_then(|flows| discount::rate_from_value(&flows.timed(priced.stream.year), priced.outlay))
        };
        let Some(rate) = rate else { return sheet.absent(Measure::YieldToWorst, "no-known-coupon") };
        if rate < worst.0 {
            worst = (rate, end.date);
        }
    }
    let value = discount::annual(worst.0);
    sheet.put(Measure::YieldToWorst, Step::new(value, "(12), (15)", "{min Y}", &[value]));
    sheet.0.worst_date = sheet.0.yield_to_worst.map(|_| worst.1);
}
