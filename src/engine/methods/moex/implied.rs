//! Implied inflation, RUONIA and key rate, (19)–(22), and the nominal yield of an indexed bond.
//!
//! The formulas take each coupon as 0.5 × the annual rate, so they hold only for half-year periods.

use crate::engine::{
    base::{Absence, Date, Remark, Step, money::float},
    pricing::{
        Attempt, Priced, Sheet,
        discount::{self, Timed},
    },
    wire::{FloatingIndex, Measure, YieldKind},
};

pub fn add(priced: &Priced, sheet: &mut Sheet) {
    let indexed = (priced.stream.headline.kind() == YieldKind::Real).then_some(()).ok_or(Absence::NotIndexed);

    let inflation = indexed.and(priced.market.inflation.ok_or(Absence::NoInflation));
    sheet.put_or_explain(Measure::YieldWithInflation, inflation.map(|inflation| with_inflation(priced, inflation)));

    let curve = indexed.and(priced.market.curve.as_ref().ok_or(Absence::NoCurve));
    let implied =
        curve.and_then(|curve| inflation_against(priced, &|years| curve.rate(years))).map(|(value, dirty)| {
            Step::new(
                value,
                "(19)",
                "Σ CFᵢ × ((1 + {ICPI} / 100) / (1 + rᵢ / 100))^(tᵢ / 365) = {P+A}",
                &[value, dirty],
            )
        });
    sheet.put_or_explain(Measure::ImpliedInflation, implied);

    let base = indexed.and(priced.market.base_yield.ok_or(Absence::NoBaseYield));
    let break_even = base.and_then(|base| {
        let (value, dirty) = inflation_against(priced, &|_| base)?;
        Ok(Step::new(
            value,
            "(20)",
            "Σ CFᵢ × ((1 + {BEI} / 100) / (1 + {y} / 100))^(tᵢ / 365) = {P+A}",
            &[value, base, dirty],
        ))
    });
    sheet.put_or_explain(Measure::BreakEvenInflation, break_even);

    sheet.put_or_explain(Measure::ImpliedRuonia, floating_rate(priced, FloatingIndex::Ruonia));
    sheet.put_or_explain(Measure::ImpliedKeyRate, floating_rate(priced, FloatingIndex::KeyRate));
    for (measure, remark) in [
        (Measure::BreakEvenInflation, Remark::BreakEvenPartlyChecked),
        (Measure::ImpliedKeyRate, Remark::KeyRateAssumed),
    ] {
        if sheet.result.get(measure).is_some() {
            sheet.note(remark.note());
        }
    }
}

/// The face grows with inflation, and so does every payment.
fn with_inflation(priced: &Priced, inflation: f64) -> Step {
    let real = priced.effective_yield().value;
    let value = ((1.0 + real / 100.0) * (1.0 + inflation / 100.0) - 1.0) * 100.0;
    Step::new(value, "", "((1 + {Y} / 100) × (1 + {π} / 100) − 1) × 100", &[real, inflation])
}

fn years(priced: &Priced, date: Date) -> f64 {
    f64::from(priced.schedule.settlement.days_to(date)) / 365.0
}

/// The dirty price in percent, for a bond of the shape that the formulas describe.
fn plain_dirty_price(priced: &Priced) -> Result<f64, Absence> {
    let schedule = &priced.schedule;
    if schedule.terms.frequency != 2.0 || schedule.repayments.after(schedule.settlement).len() != 1 {
        return Err(Absence::NotHalfYearly);
    }
    Ok(priced.dirty / priced.stream.face * 100.0)
}

/// The inflation at which the indexed payments, discounted at `rate(years)`, are worth the price; and that price.
fn inflation_against(priced: &Priced, rate: &dyn Fn(f64) -> f64) -> Result<(f64, f64), Absence> {
    let (schedule, dirty) = (&priced.schedule, plain_dirty_price(priced)?);
    let discounted = |date: Date, percent: f64| {
        let years = years(priced, date);
        Timed { years, amount: percent * (1.0 + rate(years) / 100.0).powf(-years) }
    };
    let coupons = schedule.periods.iter().map(|period| Some(discounted(period.end, 0.5 * float(period.rate()?))));
    let flows: Option<Vec<_>> = coupons.chain([Some(discounted(schedule.maturity, 100.0))]).collect();
    // Growth is discounting with the sign reversed.
    let shrink = discount::rate_from_value(&flows.ok_or(Absence::NoKnownCoupon)?, dirty).ok_or(Absence::TooLarge)?;
    Ok((discount::annual(-shrink), dirty))
}

/// The implied rate, formulas (21) and (22). The price is linear in the rate, so there is nothing to search for.
fn floating_rate(priced: &Priced, index: FloatingIndex) -> Attempt {
    let is_ruonia = index == FloatingIndex::Ruonia;
    let schedule = &priced.schedule;
    let other_kind = if is_ruonia { Absence::NotPresetRuonia } else { Absence::NotKeyRate };
    let floating = schedule.terms.coupon_rule.formula().filter(|floating| floating.index == index).ok_or(other_kind)?;
    let (current, later) = schedule.periods.split_first().ok_or(other_kind)?;
    let known = float(current.rate().filter(|_| !current.is_forecast).ok_or(other_kind)?);
    let margin = floating.margin.ok_or(Absence::NoMargin)?;
    if !is_ruonia && margin != 0.0 {
        return Err(other_kind);
    }
    let dirty = plain_dirty_price(priced)?;
    if later.is_empty() {
        return Err(Absence::OnePeriodLeft);
    }
    let curve = priced.market.curve.as_ref().ok_or(Absence::NoCurve)?;
    let factor = |date: Date| {
        let years = years(priced, date);
        (1.0 + curve.rate(years) / 100.0).powf(-years)
    };
    let first = known * f64::from(current.start.days_to(current.end)) / 365.0 * factor(current.end);
    let principal = 100.0 * factor(schedule.maturity);
    let annuity: f64 = later.iter().map(|period| factor(period.end)).sum();
    let value = (dirty - first - principal) / (0.5 * annuity) - margin;
    let formula = "({P+A} − {PV(I₀)} − {PV(100)}) / (0.5 × {ΣDFᵢ}) − {α}";
    Ok(Step::new(value, if is_ruonia { "(21)" } else { "(22)" }, formula, &[dirty, first, principal, annuity, margin]))
}
