//! Implied inflation, RUONIA and key rate, (19)–(22), and the nominal yield of an indexed bond.
//!
//! The formulas take each coupon as 0.5 × the annual rate, so they hold only for half-year periods.

use crate::engine::{
    base::{Absence, Date, NoteKind, WorkedValue, money::float},
    pricing::{
        Attempt, MeasureSheet, Priced,
        discount::{self, TimedAmount},
    },
    wire::{FloatingIndex, Measure, YieldKind},
};

/// Records each implied rate, or why the bond has none.
pub fn add(priced: &Priced, sheet: &mut MeasureSheet) {
    if priced.stream.headline.kind() == YieldKind::Real {
        sheet.put_or_explain(Measure::YieldWithInflation, with_inflation(priced));
        sheet.put_or_explain(Measure::ImpliedInflation, implied_inflation(priced));
        sheet.put_or_explain(Measure::BreakEvenInflation, break_even_inflation(priced));
    } else {
        for measure in [Measure::YieldWithInflation, Measure::ImpliedInflation, Measure::BreakEvenInflation] {
            sheet.absent(measure, Absence::NotIndexed);
        }
    }
    sheet.put_or_explain(Measure::ImpliedRuonia, floating_rate(priced, FloatingIndex::Ruonia));
    sheet.put_or_explain(Measure::ImpliedKeyRate, floating_rate(priced, FloatingIndex::KeyRate));
    if sheet.result.break_even_inflation.is_some() {
        sheet.note(NoteKind::BreakEvenPartlyChecked.note());
    }
    if sheet.result.implied_key_rate.is_some() {
        sheet.note(NoteKind::KeyRateAssumed.note());
    }
}

/// The nominal yield at the expected inflation. The face grows with inflation, and so does every payment.
fn with_inflation(priced: &Priced) -> Attempt {
    let inflation = priced.market.inflation.ok_or(Absence::NoInflation)?;
    let real = priced.effective_yield().value;
    let value = ((1.0 + real / 100.0) * (1.0 + inflation / 100.0) - 1.0) * 100.0;
    Ok(WorkedValue::new(value, "", "((1 + {Y} / 100) × (1 + {π} / 100) − 1) × 100", &[real, inflation]))
}

/// The inflation at which the bond earns as much as the zero-coupon curve: formula (19), вмененная инфляция.
fn implied_inflation(priced: &Priced) -> Attempt {
    let curve = priced.market.curve.as_ref().ok_or(Absence::NoCurve)?;
    let dirty = plain_dirty_price(priced)?;
    let value = inflation_against(priced, dirty, &|years| curve.rate(years))?;
    let formula = "Σ CFᵢ × ((1 + {ICPI} / 100) / (1 + rᵢ / 100))^(tᵢ / 365) = {P+A}";
    Ok(WorkedValue::new(value, "(19)", formula, &[value, dirty]))
}

/// The inflation at which the bond earns as much as the fixed OFZ of nearest maturity: formula (20).
fn break_even_inflation(priced: &Priced) -> Attempt {
    let base_yield = priced.market.base_yield.ok_or(Absence::NoBaseYield)?;
    let dirty = plain_dirty_price(priced)?;
    let value = inflation_against(priced, dirty, &|_| base_yield)?;
    let formula = "Σ CFᵢ × ((1 + {BEI} / 100) / (1 + {y} / 100))^(tᵢ / 365) = {P+A}";
    Ok(WorkedValue::new(value, "(20)", formula, &[value, base_yield, dirty]))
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

/// The inflation at which the indexed payments, discounted at `rate(years)`, are worth a `dirty` price in percent.
fn inflation_against(priced: &Priced, dirty: f64, rate: &dyn Fn(f64) -> f64) -> Result<f64, Absence> {
    let schedule = priced.schedule;
    let discounted = |date: Date, percent: f64| {
        let years = years(priced, date);
        TimedAmount { years, amount: percent * (1.0 + rate(years) / 100.0).powf(-years) }
    };
    let coupons = schedule.periods.iter().map(|period| Some(discounted(period.end, 0.5 * float(period.rate()?))));
    let flows: Option<Vec<_>> = coupons.chain([Some(discounted(schedule.maturity, 100.0))]).collect();
    // Growth is discounting with the sign reversed.
    let shrink = discount::rate_from_value(&flows.ok_or(Absence::NoKnownCoupon)?, dirty).ok_or(Absence::TooLarge)?;
    Ok(discount::annual(-shrink))
}

/// The implied rate, formulas (21) and (22). The price is linear in the rate, so there is nothing to search for.
fn floating_rate(priced: &Priced, index: FloatingIndex) -> Attempt {
    let is_ruonia = index == FloatingIndex::Ruonia;
    let schedule = &priced.schedule;
    let other_kind = if is_ruonia { Absence::NotPresetRuonia } else { Absence::NotKeyRate };
    let floating = schedule.terms.coupon_rule.formula().filter(|floating| floating.index == index).ok_or(other_kind)?;
    let (current, later) = schedule.periods.split_first().ok_or(other_kind)?;
    if current.is_forecast {
        return Err(other_kind);
    }
    let known = float(current.rate().ok_or(other_kind)?);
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
    Ok(WorkedValue::new(
        value,
        if is_ruonia { "(21)" } else { "(22)" },
        formula,
        &[dirty, first, principal, annuity, margin],
    ))
}
