//! What a floater's own formula has already earned, by the history of its index.

use super::{AccrualRule, Period, Schedule, interest::Accrued};
use crate::engine::{
    base::{
        Date, Note,
        money::{Decimal, Ratio, decimal, float},
    },
    bond::{CouponRule, Fixing},
    market::{MarketData, Series},
    wire::FloatingIndex,
};

/// The index, if it has a value for each day from `first` to `last`; and a warning if some are only carried forward.
fn history(market: &MarketData, index: FloatingIndex, first: Date, last: Date) -> Option<(Series, Option<Note>)> {
    match index {
        FloatingIndex::KeyRate => {
            let series = market.key_rate.history();
            series.latest(first).map(|_| (series.clone(), market.key_rate.doubt(first, last)))
        }
        FloatingIndex::Ruonia => {
            let (series, warning) = (&market.ruonia, market.ruonia.cover(first, last).ok()?);
            (0..=first.days_to(last))
                .all(|n| series.on(first.plus_days(n), last).is_ok())
                .then(|| (series.clone(), warning))
        }
    }
}

impl Schedule<'_> {
    /// Face × Σ (index of the day less the lag + margin) / 36500, over the days after the period's start up to `date`.
    pub(super) fn by_daily_formula(
        &self,
        market: &MarketData,
        period: &Period,
        date: Date,
    ) -> Option<(Accrued, Option<Note>)> {
        let (CouponRule::Floating(formula, Fixing::Daily { lag }), AccrualRule::DailyFormula) =
            (self.terms.coupon_rule, self.conventions.accrual)
        else {
            return None;
        };
        if date <= period.start || formula.is_compounded {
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

    /// Sets each coupon that is not listed, but for which the index has been read by the settlement date.
    pub(super) fn fix_from_history(&mut self, market: &MarketData) {
        let CouponRule::Floating(formula, fixing) = self.terms.coupon_rule else { return };
        for place in 0..self.periods.len() {
            let mut period = self.periods[place];
            let warning = match fixing {
                _ if period.amount.is_some() => continue,
                Fixing::InAdvance { lag, .. }
                    if self.settlement.days_to(period.start) <= lag && !formula.is_compounded =>
                {
                    let day = period.start.plus_days(-lag);
                    let Some((series, warning)) = history(market, formula.index, day, day) else { return };
                    series.latest(day).inspect(|index| period.set_rate(decimal(formula.rate_at(*index))));
                    warning
                }
                Fixing::Daily { lag } if self.settlement.days_to(period.end) <= lag => {
                    let Some((earned, warning)) = self.by_daily_formula(market, &period, period.end) else { return };
                    period.set_amount(period.rounded(earned.exact.value()));
                    warning
                }
                _ => return,
            };
            self.periods[place] = period;
            self.notes.extend(warning.filter(|warning| !self.notes.contains(warning)));
        }
    }
}
