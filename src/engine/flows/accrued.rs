//! Accrued interest (НКД), §2 of «Методика расчета НКД и доходности».

use super::{AccrualRule, Period, Schedule, interest::Accrued, period::face_days, ruonia};
use crate::engine::{
    base::{
        Date, Note, Remark, Result,
        money::{Decimal, Ratio, float},
    },
    bond::GivenAccrued,
    market::MarketData,
};

impl Schedule<'_> {
    /// Interest from the last coupon date to `date`; none if that period's coupon is unknown.
    pub fn interest_to(&self, date: Date) -> Option<Accrued> {
        self.interest_by(self.conventions.accrual, date)
    }

    pub(super) fn interest_by(&self, rule: AccrualRule, date: Date) -> Option<Accrued> {
        if let Some(given) = self.given_on(date) {
            return Some(given);
        }
        let Some(period) = self.period_on(date).filter(|period| self.days_into(period, date) > 0) else {
            return Some(Accrued::none());
        };
        let is_uneven = period.is_forecast || matches!(rule, AccrualRule::DailyFormula);
        if let Some(observed) = self.observed.filter(|_| is_uneven && period.start < self.settlement) {
            return self.on_from(observed, period, date);
        }
        let is_level = !self.repayments.falls_between(period.start, period.end);
        let is_on_terms = self.conventions.day_count.days(period.start, period.end) == period.days;
        match rule {
            AccrualRule::ShareOfCoupon => self.share_of_coupon(period, date),
            // A rate that only follows from the amount gives the same share, less its exact halves.
            _ if period.stated_rate.is_none() && is_level && is_on_terms => self.share_of_coupon(period, date),
            AccrualRule::Rate(source) => self.by_rate(period, date, source),
            AccrualRule::DailyFormula | AccrualRule::DailyRuonia | AccrualRule::RuoniaIndex => {
                self.by_rate(period, date, "(3)")
            }
        }
    }

    fn days_into(&self, period: &Period, date: Date) -> i32 {
        self.conventions.day_count.days(period.start, date.max(period.start))
    }

    /// Nothing for a bond that trades without accrued interest, else the issuer's own figure (§2.1).
    fn given_on(&self, date: Date) -> Option<Accrued> {
        if !self.conventions.pays_accrued {
            return Some(Accrued::none());
        }
        let exact = match self.terms.given_accrued.iter().find(|(day, _)| *day == date)?.1 {
            GivenAccrued::Amount(amount) => Ratio::whole(amount),
            GivenAccrued::PercentOfFace(percent) => Ratio::new(self.repayments.outstanding(date) * percent, 100),
        };
        Some(Accrued::plain(exact, "§2.1"))
    }

    /// The share of the coupon's amount that the days so far have earned, formula (2).
    fn share_of_coupon(&self, period: &Period, date: Date) -> Option<Accrued> {
        let (amount, days, length) = (period.amount?, self.days_into(period, date), self.days_into(period, period.end));
        let inputs = [float(amount), days.into(), length.into()];
        Some(Accrued::new(Ratio::new(amount * Decimal::from(days), length), "(2)", "{C} × {t} / {T}", &inputs))
    }

    /// Face × rate × days / year, formulas (3), (4) and (10). Face that is repaid on the way earns for its days.
    fn by_rate(&self, period: &Period, date: Date, source: &'static str) -> Option<Accrued> {
        let (rate, day_count) = (period.rate()?, self.conventions.day_count);
        let earning = face_days(&self.repayments, day_count, period.start, date);
        let (days, year) = (f64::from(self.days_into(period, date)), day_count.year());
        let inputs = [float(earning) / days, float(rate), days, year.into()];
        Some(Accrued::new(Ratio::new(earning * rate, 100 * year), source, "{N} × {C} / 100 × {t} / {YB}", &inputs))
    }

    /// From what has accrued by settlement, evenly on to the coupon.
    fn on_from(&self, observed: Accrued, period: &Period, date: Date) -> Option<Accrued> {
        let (so_far, days) = (observed.exact.value(), |to| Decimal::from(self.settlement.days_to(to)));
        Some(Accrued::plain(Ratio::whole(so_far + (period.amount? - so_far) * days(date) / days(period.end)), ""))
    }

    /// Interest from the period's start to `date` by the published RUONIA, for a bond that follows it.
    pub(super) fn by_ruonia(
        &self,
        market: &MarketData,
        period: &Period,
        date: Date,
    ) -> Result<(Accrued, Option<Note>)> {
        if date <= period.start {
            return Ok((Accrued::none(), None));
        }
        let on = |face, until| match self.conventions.accrual {
            AccrualRule::RuoniaIndex => ruonia::by_index(market, face, period.start, until),
            _ => ruonia::by_rates(market, face, period.start, until),
        };
        let parts = self.repayments.earning(period.start, date).map(|(face, until)| on(face, until));
        let mut parts = parts.collect::<Result<Vec<_>>>()?;
        let total = parts.iter().map(|(part, _)| part.exact.value()).sum();
        Ok(match parts.pop() {
            Some(only) if parts.is_empty() => only,
            last => (Accrued::plain(Ratio::whole(total), "§2.4"), last.and_then(|(_, warning)| warning)),
        })
    }

    /// Accrued interest on the settlement date that does not depend on the running coupon being known.
    pub(super) fn observe_accrued(&mut self, market: &MarketData) -> Result<Option<Accrued>> {
        if let Some(given) = self.given_on(self.settlement) {
            self.notes.extend(self.conventions.pays_accrued.then(|| Remark::AccruedFromIssuer.note()));
            return Ok(Some(given));
        }
        if !self.terms.given_accrued.is_empty() {
            self.notes.push(Remark::IssuerAccruedMissing { date: self.settlement }.warning());
        }
        let observed = match self.periods.first() {
            Some(period) if self.conventions.accrual.follows_ruonia() => {
                Some(self.by_ruonia(market, period, self.settlement)?)
            }
            running => running.and_then(|period| self.by_daily_formula(market, period, self.settlement)),
        };
        let Some((accrued, warning)) = observed else { return Ok(None) };
        self.notes.extend(warning);
        Ok(Some(accrued))
    }
}
