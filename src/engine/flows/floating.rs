//! Forecasts a floater's coupons from the expected course of its index: a curve, or steps of the key rate.

use super::{IndexOutlook, Period, Schedule, outlook::Reading, period::face_days, ruonia::LAG_DAYS};
use crate::engine::{
    base::{
        Date, ErrorKind, Note, NoteKind, Result,
        money::{Decimal, decimal, shown},
    },
    bond::{CouponRule, Currency, Fixing, RateFormula},
    market::{MarketData, OVER_RUONIA, Series},
    wire::{CurveSource, FloatingIndex, RuoniaCurve},
};

/// The expected course of the index, with the notes that say where it comes from.
pub(super) type NotedOutlook = (IndexOutlook, Vec<Note>);

impl<'a> Schedule<'a> {
    /// Which day's index each day of interest earns.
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

    /// The outlook of an index that stays at this level.
    pub(super) fn flat(&self, formula: RateFormula, index: f64) -> IndexOutlook {
        let steps = Series::new(vec![(self.settlement, index)]);
        IndexOutlook { formula, reading: self.reading(), settlement: self.settlement, steps }
    }

    /// The market's expectation, as the exchange has used it since December 2025. With no curve, today's key rate
    /// stands in. `from` is the date of the first coupon to forecast.
    pub(super) fn by_market(&self, market: &MarketData, from: Date) -> Option<NotedOutlook> {
        let formula = self.terms.coupon_rule.formula()?;
        if formula.margin.is_none() || self.terms.currency != Currency::Rouble {
            return None;
        }
        if let Some(curve) = market.ruonia_curve_on(self.settlement) {
            return Some(self.by_curve(formula, curve, market, from));
        }
        market.key_rate.given.latest(self.settlement)?;
        let (outlook, mut notes) = self.by_key_rate(formula, &[], market, from).ok()?;
        notes.insert(1, NoteKind::ForecastNoCurve.warning());
        Some((outlook, notes))
    }

    /// The outlook in which each coupon earns the forward rates of its own days, whatever its fixing. Past days go by
    /// the key rate.
    fn by_curve(&self, formula: RateFormula, curve: &RuoniaCurve, market: &MarketData, from: Date) -> NotedOutlook {
        let over_ruonia = if formula.index == FloatingIndex::KeyRate { OVER_RUONIA } else { 0.0 };
        let key_rates = market.key_rate.history();
        let past = key_rates.days().iter().map(|(day, rate)| (*day, rate - OVER_RUONIA + over_ruonia));
        let future = curve.forwards().map(|(day, rate)| (self.settlement.plus_days(day), rate + over_ruonia));
        let steps = Series::new(past.collect()).continued(self.settlement, future);
        let source = match curve.source {
            Some(CurveSource::OfzBoard) => NoteKind::ForecastCurve { from },
            Some(CurveSource::OwnRow) => NoteKind::ForecastOwnRow { from, rate: shown(curve.rate(1.0), 2) },
            None => NoteKind::ForecastGivenCurve { from },
        };
        (
            IndexOutlook { formula, reading: Reading::Daily(0), settlement: self.settlement, steps },
            vec![source.warning()],
        )
    }

    /// The outlook in which the key rate follows its history, and then these `steps`.
    pub(super) fn by_key_rate(
        &self,
        formula: RateFormula,
        steps: &[(Date, f64)],
        market: &MarketData,
        from: Date,
    ) -> Result<NotedOutlook> {
        let history = market.key_rate.history();
        let today = self.settlement;
        let starts_tomorrow = steps.first().is_some_and(|(first_day, _)| today.days_to(*first_day) <= 1);
        let kind = match history.latest(today) {
            Some(rate) if steps.is_empty() => NoteKind::ForecastKeyRate { from, rate },
            None if !starts_tomorrow => return Err(ErrorKind::Required.at("market.keyRate")),
            _ => NoteKind::ForecastPath { from },
        };
        let mut notes = vec![kind.warning()];
        if formula.index == FloatingIndex::Ruonia {
            notes.push(NoteKind::ForecastRuoniaAsKeyRate.note());
        }
        notes.extend(market.key_rate.outdated_warning(today, today));
        let steps = history.continued(today, steps.iter().copied());
        Ok((IndexOutlook { formula, reading: self.reading(), settlement: today, steps }, notes))
    }

    /// What the days of `period` after `from` earn at a rate.
    pub(super) fn rest_of(&self, period: &Period, from: Date, rate: Decimal) -> Decimal {
        let day_count = self.conventions.day_count;
        let earning = |to| face_days(&self.repayments, day_count, period.start, to);
        (earning(period.end) - earning(from)) * rate / Decimal::from(100 * day_count.year())
    }

    /// Forecasts each unknown coupon by the outlook. The running one keeps its accrued interest, where that is known.
    pub(super) fn follow(&mut self, outlook: &IndexOutlook) {
        self.set_unknown_coupons(&|schedule, period| {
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

    /// A floater's schedule if its index rises by so many points right after settlement. Coupons are not rounded again.
    pub fn with_rates_moved(&self, points: f64) -> Option<Schedule<'a>> {
        let before = self.outlook.as_ref()?;
        let after = before.moved(points);
        let mut moved = Self { observed: self.accrued, ..self.clone() };
        for period in moved.periods.iter_mut().filter(|period| period.is_forecast) {
            let from = period.start.max(self.settlement);
            let old_rate = before.coupon_rate(period.start, from, period.end);
            let new_rate = after.coupon_rate(period.start, from, period.end);
            let rise = self.rest_of(period, from, decimal(new_rate - old_rate).round_dp(10));
            period.set_amount((period.amount? + rise).max(Decimal::ZERO));
        }
        Some(Self { outlook: Some(after), ..moved })
    }
}
