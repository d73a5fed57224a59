//! Forecasts coupons that are not yet set: §4.2, and formulas (13) and (14).

use super::{
    LaterCoupons, Period, Schedule,
    period::{face_days, implied_rate},
    ruonia::LAG_DAYS,
};
use crate::engine::{
    base::{
        Cause, Date, Remark, Result,
        money::{Decimal, decimal, float, round},
    },
    bond::Forecast,
    market::MarketData,
};

impl Schedule<'_> {
    pub(super) fn forecast(&mut self, asked: Forecast, market: &MarketData) -> Result<()> {
        if let (LaterCoupons::AtCurrentRate, [Period { amount: Some(_), .. }, later @ ..]) =
            (self.conventions.later_coupons, &mut self.periods[..])
        {
            later.iter_mut().for_each(|period| (period.amount, period.stated_rate) = (None, None));
        }
        let Some(first) = self.periods.iter().position(|period| period.amount.is_none()) else { return Ok(()) };
        let from = self.periods[first].end;
        let shown = |rate: Decimal| float(round(rate, 4));
        let remark = match (asked, self.last_known_rate(first)) {
            (Forecast::Usual | Forecast::LastKnown, Some(rate)) => {
                self.carry_rate(first, rate);
                Some(Remark::ForecastLastKnown { from, rate: shown(rate) })
            }
            (Forecast::LastKnown, None) => None,
            (Forecast::Usual | Forecast::FromAccrued, _) => self.rate_from_accrued().map(|rate| {
                self.fill(|_, period| period.set_rate(rate));
                Remark::ForecastAccrued { from, rate: shown(rate) }
            }),
            (Forecast::Index(view), _) => {
                Some(Remark::ForecastIndex { from, rate: shown(self.follow_index(view, market)?) })
            }
        };
        self.forecast_note = remark.map(Remark::warning);
        Ok(())
    }

    /// Sets each unknown coupon.
    fn fill(&mut self, set: impl Fn(&Self, &mut Period)) {
        for i in 0..self.periods.len() {
            let mut period = self.periods[i];
            if period.amount.is_none() {
                set(self, &mut period);
                period.is_forecast = true;
                self.periods[i] = period;
            }
        }
    }

    /// The rate of the last coupon that is set before the period at `place`, paid or not.
    fn last_known_rate(&self, place: usize) -> Option<Decimal> {
        self.periods[..place].last().and_then(Period::rate).or_else(|| {
            let paid = &self.terms.coupons[..self.terms.coupons_paid_by(self.settlement)];
            let last = paid.iter().rposition(|coupon| coupon.is_set())?;
            Period::listed(self.terms, last, &self.conventions, &self.repayments).rate()
        })
    }

    /// Gives each unknown coupon from `first` on the rate of the last known one before it.
    fn carry_rate(&mut self, first: usize, mut rate: Decimal) {
        for period in &mut self.periods[first..] {
            match period.rate() {
                Some(known) => rate = known,
                None => {
                    period.set_rate(rate);
                    period.is_forecast = true;
                }
            }
        }
    }

    /// The rate that today's accrued interest implies, formula (14).
    fn rate_from_accrued(&self) -> Option<Decimal> {
        let (start, day_count) = (self.periods.first()?.start, self.conventions.day_count);
        let accrued = self.observed.or_else(|| self.interest_to(self.settlement))?.rounded();
        let earning = face_days(&self.repayments, day_count, start, self.settlement);
        (earning > Decimal::ZERO && accrued > Decimal::ZERO)
            .then(|| implied_rate(accrued, earning, 1, day_count.year()))
    }

    /// Forecasts at the index plus the margin, and returns that rate. Days whose interest is already fixed keep it.
    fn follow_index(&mut self, view: Option<f64>, market: &MarketData) -> Result<Decimal> {
        let formula = self.terms.coupon_rule.formula().ok_or_else(|| Cause::Required.at("bond.floating"))?;
        let margin = decimal(formula.margin.ok_or_else(|| Cause::Required.at("bond.floating.margin"))?);
        let view = view.or_else(|| market.rates(formula.index).latest(self.settlement));
        let rate = (decimal(view.ok_or_else(|| Cause::Required.at("forecast.indexRate"))?) + margin).max(Decimal::ZERO);
        self.fill(|schedule, period| match schedule.fixed_so_far(period, margin, market) {
            Some((until, earned)) => {
                let day_count = schedule.conventions.day_count;
                let earning = |to| face_days(&schedule.repayments, day_count, period.start, to);
                let rest = (earning(period.end) - earning(until)) * rate / Decimal::from(100 * day_count.year());
                period.set_amount(period.rounded((earned + rest).max(Decimal::ZERO)));
            }
            None => period.set_rate(rate),
        });
        Ok(rate)
    }

    /// The last day of `period` whose interest is known on the settlement date, and the interest up to it.
    fn fixed_so_far(&self, period: &Period, margin: Decimal, market: &MarketData) -> Option<(Date, Decimal)> {
        let until = period.end.min(self.settlement.plus_days(LAG_DAYS));
        if self.conventions.accrual.follows_ruonia()
            && until > period.start
            && let Ok((by_index, _)) = self.by_ruonia(market, period, until)
        {
            return Some((until, by_index.exact.value() + period.interest(margin, period.start.days_to(until))));
        }
        let observed = self.observed.filter(|_| self.conventions.pays_accrued && period.start < self.settlement)?;
        Some((self.settlement, observed.exact.value()))
    }
}
