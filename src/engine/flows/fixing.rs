//! What a floater's own formula has already earned, by the history of its index.

use super::{AccrualRule, IndexOutlook, Period, Schedule, interest::Accrued};
use crate::engine::{
    base::{
        Date, Note,
        money::{Decimal, Ratio, decimal, float},
    },
    bond::{CouponRule, Currency, Fixing, RateFormula},
    market::{MarketData, OVER_RUONIA, Series},
    wire::FloatingIndex,
};

/// The index's history, if it has a value for each day from `first` to `last`. The warning says that some values are
/// only carried forward.
fn history(market: &MarketData, index: FloatingIndex, first: Date, last: Date) -> Option<(Series, Option<Note>)> {
    match index {
        FloatingIndex::KeyRate => {
            let series = market.key_rate.history();
            series.latest(first)?;
            Some((series, market.key_rate.outdated_warning(first, last)))
        }
        FloatingIndex::Ruonia => {
            let warning = market.ruonia.check_covers(first, last).ok()?;
            for days in 0..=first.days_to(last) {
                market.ruonia.on(first.plus_days(days), last).ok()?;
            }
            Some((market.ruonia.clone(), warning))
        }
    }
}

impl Schedule<'_> {
    /// What a daily floater earns from the period's start up to `date`: face × Σ (lagged index + margin) / 36500.
    pub(super) fn by_daily_formula(
        &self,
        market: &MarketData,
        period: &Period,
        date: Date,
    ) -> Option<(Accrued, Option<Note>)> {
        let CouponRule::Floating(formula, Fixing::Daily { lag }) = self.terms.coupon_rule else { return None };
        let accrues_daily = matches!(self.conventions.accrual, AccrualRule::DailyFormula);
        if !accrues_daily || date <= period.start || formula.is_compounded {
            return None;
        }
        let from = period.start.plus_days(-lag);
        let (series, warning) = history(market, formula.index, from.plus_days(1), date.plus_days(-lag))?;
        let rates = |until: Date| -> Decimal {
            let runs = series.runs(from, until.plus_days(-lag));
            runs.map(|(index, days)| decimal(formula.rate_at(index)).round_dp(8) * Decimal::from(days)).sum()
        };
        let total: Decimal = self.repayments.earning(period.start, date).map(|(face, until)| face * rates(until)).sum();
        let sum = float(rates(date));
        let face = if sum > 0.0 { float(total) / sum } else { float(period.face) };
        Some((Accrued::new(Ratio::new(total, 36_500), "", "{N} × {Σ Rᵢ} / 36500", &[face, sum]), warning))
    }

    /// Sets each coupon that is not listed, but whose index has already been read.
    pub(super) fn fix_from_history(&mut self, market: &MarketData) {
        let CouponRule::Floating(formula, fixing) = self.terms.coupon_rule else { return };
        for index in 0..self.periods.len() {
            let period = self.periods[index];
            if period.amount.is_some() {
                continue;
            }
            if let Some((fixed, warning)) = self.fixed_period(period, formula, fixing, market) {
                self.periods[index] = fixed;
                if let Some(warning) = warning
                    && !self.notes.contains(&warning)
                {
                    self.notes.push(warning);
                }
            }
        }
    }

    /// The period with its coupon set by the formula, and any warning about the rates, once the index has been read.
    fn fixed_period(
        &self,
        mut period: Period,
        formula: RateFormula,
        fixing: Fixing,
        market: &MarketData,
    ) -> Option<(Period, Option<Note>)> {
        match fixing {
            Fixing::InAdvance { lag, .. }
                if self.known_until.days_to(period.start) <= lag && !formula.is_compounded =>
            {
                let fixing_day = period.start.plus_days(-lag);
                let (series, warning) = history(market, formula.index, fixing_day, fixing_day)?;
                period.set_rate(decimal(formula.rate_at(series.latest(fixing_day)?)));
                Some((period, warning))
            }
            Fixing::Daily { lag } if self.known_until.days_to(period.end) <= lag => {
                let (earned, warning) = self.by_daily_formula(market, &period, period.end)?;
                period.set_amount(period.rounded(earned.exact.value()));
                Some((period, warning))
            }
            Fixing::DailyRuonia | Fixing::RuoniaIndex if period.end <= self.known_until => {
                let (earned, warning) = self.by_ruonia(market, &period, period.end).ok()?;
                let margin = period.interest(decimal(formula.margin.unwrap_or(0.0)), period.days);
                period.set_amount(period.rounded((earned.exact.value() + margin).max(Decimal::ZERO)));
                Some((period, warning))
            }
            _ => None,
        }
    }

    /// Estimates each paid coupon that the formula could not set exactly, from the key rate of the coupon's own days.
    pub(super) fn estimate_paid_coupons(&mut self, market: &MarketData) {
        let Some(formula) = self.terms.coupon_rule.formula() else { return };
        let paid = self.periods.partition_point(|period| period.end <= self.known_until);
        if paid == 0 || formula.margin.is_none() || self.terms.currency != Currency::Rouble {
            return;
        }
        let below_key_rate = if formula.index == FloatingIndex::Ruonia { OVER_RUONIA } else { 0.0 };
        let key_rates = market.key_rate.history();
        let steps = Series::new(key_rates.days().iter().map(|(day, rate)| (*day, rate - below_key_rate)).collect());
        let outlook = IndexOutlook { formula, reading: self.reading(), settlement: self.settlement, steps };
        for period in &mut self.periods[..paid] {
            if period.amount.is_none() && key_rates.latest(period.start).is_some() {
                let rate = outlook.coupon_rate(period.start, period.start, period.end);
                period.set_rate(decimal(rate).round_dp(10));
                period.is_forecast = true;
            }
        }
    }
}
