//! Forecasts coupons that are not yet set: §4.2, and formulas (13) and (14).

use super::{
    LaterCoupons, Period, Schedule,
    period::{face_days, implied_rate},
    ruonia::LAG_DAYS,
};
use crate::engine::{
    base::{
        Date, ErrorKind, NoteKind, Result,
        money::{Decimal, decimal, float, round},
    },
    bond::{Forecast, RateFormula},
    market::MarketData,
};

impl Schedule<'_> {
    /// Forecasts every unknown coupon that it can, and records how.
    pub(super) fn forecast(&mut self, asked: &Forecast, market: &MarketData) -> Result<()> {
        if self.conventions.later_coupons == LaterCoupons::AtCurrentRate {
            self.unset_later_coupons();
        }
        let first_unknown = self.periods.iter().position(|period| period.amount.is_none());
        let from = first_unknown.map_or(self.maturity, |index| self.periods[index].end);
        let follows_market =
            matches!(asked, Forecast::Usual) && self.conventions.later_coupons == LaterCoupons::FromMarket;
        let expected = match asked {
            Forecast::KeyRate(steps) if first_unknown.is_some() => {
                Some(self.by_key_rate(self.whole_formula()?, steps, market, from)?)
            }
            _ if follows_market => self.by_market(market, from),
            _ => None,
        };

        if let Some((outlook, notes)) = expected {
            self.follow(&outlook);
            self.outlook = Some(outlook);
            self.forecast_notes = notes;
        } else {
            let rate = match first_unknown {
                Some(index) => self.at_one_rate(index, asked, market)?,
                None => self.periods.last().and_then(Period::rate),
            };
            if let (Some(formula), Some(rate)) = (self.terms.coupon_rule.formula(), rate) {
                self.outlook = Some(self.flat(formula, float(rate) - formula.margin.unwrap_or(0.0)));
                if follows_market {
                    self.forecast_notes.push(NoteKind::ForecastNoMarket.warning());
                }
            }
        }

        if follows_market
            && self.outlook.is_some()
            && let Some(curve) = &market.ruonia_curve
            && let Some(date) = curve.stale_on(self.settlement)
        {
            self.forecast_notes.push(NoteKind::RuoniaCurveStale { date }.warning());
        }
        Ok(())
    }

    /// Forgets the coupons of the periods that have not begun, provided that the running coupon is known.
    fn unset_later_coupons(&mut self) {
        let [Period { amount: Some(_), .. }, later @ ..] = &mut self.periods[..] else { return };
        for period in later.iter_mut().filter(|period| period.start > self.known_until) {
            period.amount = None;
            period.stated_rate = None;
        }
    }

    /// Forecasts the coupons from `first` on at one rate, and returns it.
    fn at_one_rate(&mut self, first: usize, asked: &Forecast, market: &MarketData) -> Result<Option<Decimal>> {
        let from = self.periods[first].end;
        let shown = |rate: Decimal| float(round(rate, 4));
        let (rate, kind) = match (asked, self.last_known_rate(first)) {
            (Forecast::Index(expected), _) => {
                let rate = self.follow_index(*expected, market)?;
                (rate, NoteKind::ForecastIndex { from, rate: shown(rate) })
            }
            (Forecast::Usual | Forecast::LastKnown, Some(rate)) => {
                self.carry_rate(first, rate);
                (rate, NoteKind::ForecastLastKnown { from, rate: shown(rate) })
            }
            (Forecast::LastKnown | Forecast::KeyRate(_), _) => return Ok(None),
            (Forecast::Usual | Forecast::FromAccrued, _) => {
                let Some(rate) = self.rate_from_accrued() else { return Ok(None) };
                self.set_unknown_coupons(&|_, period| period.set_rate(rate));
                (rate, NoteKind::ForecastAccrued { from, rate: shown(rate) })
            }
        };
        self.forecast_notes.push(kind.warning());
        Ok(Some(rate))
    }

    /// The bond's formula, for a forecast that needs its margin.
    fn whole_formula(&self) -> Result<RateFormula> {
        let formula = self.terms.coupon_rule.formula().ok_or_else(|| ErrorKind::Required.at("bond.floating"))?;
        formula.margin.map(|_| formula).ok_or_else(|| ErrorKind::Required.at("bond.floating.margin"))
    }

    /// Has `set` give each unknown coupon its size, and marks it as a forecast.
    pub(super) fn set_unknown_coupons(&mut self, set: &dyn Fn(&Self, &mut Period)) {
        for index in 0..self.periods.len() {
            let mut period = self.periods[index];
            if period.amount.is_none() {
                set(self, &mut period);
                period.is_forecast = true;
                self.periods[index] = period;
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
        let start = self.periods.first()?.start;
        let day_count = self.conventions.day_count;
        let accrued = self.observed.or_else(|| self.interest_to(self.settlement))?.rounded();
        let earning = face_days(&self.repayments, day_count, start, self.settlement);
        (earning > Decimal::ZERO && accrued > Decimal::ZERO)
            .then(|| implied_rate(accrued, earning, 1, day_count.year()))
    }

    /// Forecasts at the index plus the margin, and returns that rate. Days whose interest is already fixed keep it.
    fn follow_index(&mut self, expected: Option<f64>, market: &MarketData) -> Result<Decimal> {
        let formula = self.whole_formula()?;
        let expected = expected.or_else(|| market.rates(formula.index).latest(self.settlement));
        let rate = decimal(formula.rate_at(expected.ok_or_else(|| ErrorKind::Required.at("forecast.indexRate"))?))
            .round_dp(10);
        let margin = decimal(formula.margin.unwrap_or(0.0));
        self.set_unknown_coupons(&|schedule, period| match schedule.fixed_so_far(period, margin, market) {
            Some((until, earned)) => {
                period.set_amount(period.rounded((earned + schedule.rest_of(period, until, rate)).max(Decimal::ZERO)));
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
        Some((self.settlement, self.accrued_in(period)?))
    }

    /// What `period` is known to have earned by the settlement date, apart from its coupon.
    pub(super) fn accrued_in(&self, period: &Period) -> Option<Decimal> {
        if !self.conventions.pays_accrued || period.start >= self.settlement {
            return None;
        }
        Some(self.observed?.exact.value())
    }
}
