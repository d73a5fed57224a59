//! Forecasts a floater's coupons from the expected course of its index: a curve, or steps of the key rate.

use super::{Outlook, Period, Schedule, outlook::Reading, period::face_days, ruonia::LAG_DAYS};
use crate::engine::{
    base::{
        Cause, Date, Note, Remark, Result,
        money::{Decimal, decimal, shown},
    },
    bond::{CouponRule, Currency, Fixing, RateFormula},
    market::{MarketData, OVER_RUONIA, Series},
    wire::{CurveSource, FloatingIndex, RuoniaCurve},
};

/// The course of the index, and what is said of a forecast that follows it.
pub(super) type Course = (Outlook, Vec<Note>);

impl<'a> Schedule<'a> {
    pub(super) fn reading(&self) -> Reading {
        match self.terms.coupon_rule {
            CouponRule::Floating(_, Fixing::InAdvance { lag, .. }) => Reading::InAdvance(lag),
            CouponRule::Floating(_, Fixing::Daily { lag }) => Reading::Daily(lag),
            CouponRule::Floating(_, Fixing::DailyRuonia | Fixing::RuoniaIndex) => Reading::Daily(LAG_DAYS),
            // A running coupon that is known was fixed before its period.
            _ if self.periods.first().is_some_and(|running| running.amount.is_some()) => Reading::InAdvance(0),
            _ => Reading::Daily(0),
        }
    }

    /// An index that stays at this level.
    pub(super) fn flat(&self, formula: RateFormula, index: f64) -> Outlook {
        let steps = Series::new(vec![(self.settlement, index)]);
        Outlook { formula, reading: self.reading(), settlement: self.settlement, steps }
    }

    /// The exchange's rule since December 2025, and its nearest stand-in. `from` is the first coupon to forecast.
    pub(super) fn by_market(&self, market: &MarketData, from: Date) -> Option<Course> {
        let formula = self
            .terms
            .coupon_rule
            .formula()
            .filter(|formula| formula.margin.is_some() && self.terms.currency == Currency::Rouble)?;
        if let Some(curve) = market.ruonia_curve_on(self.settlement) {
            return Some(self.by_curve(formula, curve, market, from));
        }
        market.key_rate.given.latest(self.settlement)?;
        let (outlook, mut notes) = self.by_key_rate(formula, &[], market, from).ok()?;
        notes.insert(1, Remark::ForecastNoCurve.warning());
        Some((outlook, notes))
    }

    /// Each coupon earns the forward rates of its own days, whatever its fixing. Past days have the key rate to go by.
    fn by_curve(&self, formula: RateFormula, curve: &RuoniaCurve, market: &MarketData, from: Date) -> Course {
        let over = if formula.index == FloatingIndex::KeyRate { OVER_RUONIA } else { 0.0 };
        let past =
            market.key_rate.history().days().iter().map(|(day, rate)| (*day, rate - OVER_RUONIA + over)).collect();
        let forwards = curve.forwards().map(|(day, rate)| (self.settlement.plus_days(day), rate + over));
        let steps = Series::new(past).continued(self.settlement, forwards);
        let remark = match curve.source {
            Some(CurveSource::OfzBoard) => Remark::ForecastCurve { from },
            Some(CurveSource::OwnRow) => Remark::ForecastOwnRow { from, rate: shown(curve.rate(1.0), 2) },
            None => Remark::ForecastGivenCurve { from },
        };
        (Outlook { formula, reading: Reading::Daily(0), settlement: self.settlement, steps }, vec![remark.warning()])
    }

    /// The bond's own formula, on the key rate's history and then these `steps`.
    pub(super) fn by_key_rate(
        &self,
        formula: RateFormula,
        steps: &[(Date, f64)],
        market: &MarketData,
        from: Date,
    ) -> Result<Course> {
        let (history, today) = (market.key_rate.history(), self.settlement);
        let remark = match history.latest(today) {
            Some(rate) if steps.is_empty() => Remark::ForecastKeyRate { from, rate },
            None if steps.first().is_none_or(|first| today.days_to(first.0) > 1) => {
                return Err(Cause::Required.at("market.keyRate"));
            }
            _ => Remark::ForecastPath { from },
        };
        let mut notes = vec![remark.warning()];
        notes.extend((formula.index == FloatingIndex::Ruonia).then(|| Remark::ForecastRuoniaAsKeyRate.note()));
        notes.extend(market.key_rate.doubt(today, today));
        let steps = history.continued(today, steps.iter().copied());
        Ok((Outlook { formula, reading: self.reading(), settlement: today, steps }, notes))
    }

    /// What the days of `period` after `from` earn at a rate.
    pub(super) fn rest_of(&self, period: &Period, from: Date, rate: Decimal) -> Decimal {
        let day_count = self.conventions.day_count;
        let earning = |to| face_days(&self.repayments, day_count, period.start, to);
        (earning(period.end) - earning(from)) * rate / Decimal::from(100 * day_count.year())
    }

    /// The running coupon is the accrued interest, where that is known, and the formula from settlement on.
    pub(super) fn follow(&mut self, outlook: &Outlook) {
        self.fill(&|schedule, period| {
            let rate = |from| decimal(outlook.coupon_rate(period.start, from, period.end)).round_dp(10);
            match schedule.accrued_in(period) {
                Some(earned) => {
                    let rest = schedule.rest_of(period, schedule.settlement, rate(schedule.settlement));
                    period.set_amount(period.rounded(earned + rest));
                }
                None => period.set_rate(rate(period.start)),
            }
        });
    }

    /// A floater's schedule if its index rises by so many points right after settlement. The coupons are not rounded again.
    pub fn with_rates_moved(&self, points: f64) -> Option<Schedule<'a>> {
        let before = self.outlook.as_ref()?;
        let after = before.moved(points);
        let mut moved = Self { observed: self.accrued, ..self.clone() };
        for period in moved.periods.iter_mut().filter(|period| period.is_forecast) {
            let from = period.start.max(self.settlement);
            let [old, new] = [before, &after].map(|outlook| outlook.coupon_rate(period.start, from, period.end));
            let rise = self.rest_of(period, from, decimal(new - old).round_dp(10));
            period.set_amount((period.amount? + rise).max(Decimal::ZERO));
        }
        Some(Self { outlook: Some(after), ..moved })
    }
}
