//! Accrued interest (НКД), §2 of «Методика расчета НКД и доходности».

use super::{AccrualRule, Period, Schedule, interest::Accrued, period::face_days, ruonia};
use crate::engine::{
    base::{
        Date, Note, NoteKind, Result,
        money::{Decimal, Ratio, float},
    },
    bond::GivenAccrued,
    market::MarketData,
};

impl Schedule<'_> {
    /// The interest from the last coupon date to `date`. There is none to give if that period's coupon is unknown.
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
        let accrues_unevenly = period.is_forecast || matches!(rule, AccrualRule::DailyFormula);
        if let Some(observed) = self.observed
            && accrues_unevenly
            && period.start < self.settlement
        {
            return self.continue_from(observed, period, date);
        }
        let has_one_face = !self.repayments.falls_between(period.start, period.end);
        let has_counted_length = self.conventions.day_count.days(period.start, period.end) == period.days;
        // A rate that only follows from the amount gives the same share of it, but would lose an exact half kopeck.
        let is_rate_implied = period.stated_rate.is_none() && has_one_face && has_counted_length;
        match rule {
            AccrualRule::ShareOfCoupon => self.share_of_coupon(period, date),
            _ if is_rate_implied => self.share_of_coupon(period, date),
            AccrualRule::Rate(source) => self.by_rate(period, date, source),
            AccrualRule::DailyFormula | AccrualRule::DailyRuonia | AccrualRule::RuoniaIndex => {
                self.by_rate(period, date, "(3)")
            }
        }
    }

    fn days_into(&self, period: &Period, date: Date) -> i32 {
        self.conventions.day_count.days(period.start, date.max(period.start))
    }

    /// The accrued interest that needs no formula: zero for a bond that trades without it, or the issuer's figure
    /// (§2.1).
    fn given_on(&self, date: Date) -> Option<Accrued> {
        if !self.conventions.pays_accrued {
            return Some(Accrued::none());
        }
        let (_, given) = self.terms.given_accrued.iter().find(|(day, _)| *day == date)?;
        let exact = match *given {
            GivenAccrued::Amount(amount) => Ratio::whole(amount),
            GivenAccrued::PercentOfFace(percent) => Ratio::new(self.repayments.outstanding(date) * percent, 100),
        };
        Some(Accrued::plain(exact, "§2.1"))
    }

    /// The share of the coupon's amount that the days so far have earned, formula (2).
    fn share_of_coupon(&self, period: &Period, date: Date) -> Option<Accrued> {
        let amount = period.amount?;
        let days = self.days_into(period, date);
        let length = self.days_into(period, period.end);
        let inputs = [float(amount), days.into(), length.into()];
        Some(Accrued::new(Ratio::new(amount * Decimal::from(days), length), "(2)", "{C} × {t} / {T}", &inputs))
    }

    /// Face × rate × days / year, formulas (3), (4) and (10). Face that is repaid on the way earns for its days.
    fn by_rate(&self, period: &Period, date: Date, source: &'static str) -> Option<Accrued> {
        let rate = period.rate()?;
        let day_count = self.conventions.day_count;
        let face_days = face_days(&self.repayments, day_count, period.start, date);
        let days = f64::from(self.days_into(period, date));
        let inputs = [float(face_days) / days, float(rate), days, day_count.year().into()];
        let exact = Ratio::new(face_days * rate, 100 * day_count.year());
        Some(Accrued::new(exact, source, "{N} × {C} / 100 × {t} / {YB}", &inputs))
    }

    /// Takes what has accrued by settlement, and lets the rest of the coupon accrue evenly from then on.
    fn continue_from(&self, observed: Accrued, period: &Period, date: Date) -> Option<Accrued> {
        let so_far = observed.exact.value();
        let days_to = |day| Decimal::from(self.settlement.days_to(day));
        let since_settlement = (period.amount? - so_far) * days_to(date) / days_to(period.end);
        Some(Accrued::plain(Ratio::whole(so_far + since_settlement), ""))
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
        // Each part of the face earns until it is repaid.
        let parts = self.repayments.earning(period.start, date).map(|(face, until)| on(face, until));
        let mut parts = parts.collect::<Result<Vec<_>>>()?;
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let total = parts.iter().map(|(part, _)| part.exact.value()).sum();
        let warning = parts.pop().and_then(|(_, warning)| warning);
        Ok((Accrued::plain(Ratio::whole(total), "§2.4"), warning))
    }

    /// The accrued interest on the settlement date, where it can be known without the running coupon.
    pub(super) fn observe_accrued(&mut self, market: &MarketData) -> Result<Option<Accrued>> {
        if let Some(given) = self.given_on(self.settlement) {
            if self.conventions.pays_accrued {
                self.notes.push(NoteKind::AccruedFromIssuer.note());
            }
            return Ok(Some(given));
        }
        if !self.terms.given_accrued.is_empty() {
            self.notes.push(NoteKind::IssuerAccruedMissing { date: self.settlement }.warning());
        }
        let Some(running) = self.periods.first() else { return Ok(None) };
        let observed = if self.conventions.accrual.follows_ruonia() {
            Some(self.by_ruonia(market, running, self.settlement)?)
        } else {
            self.by_daily_formula(market, running, self.settlement)
        };
        let Some((accrued, warning)) = observed else { return Ok(None) };
        self.notes.extend(warning);
        Ok(Some(accrued))
    }
}
