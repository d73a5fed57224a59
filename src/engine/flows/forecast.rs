//! Forecasts coupons that are not yet set: §4.2, (13) and (14), and KASE §11.

use super::{Period, Resolved, coupons::implied_rate};
use crate::engine::{
    Error, FloatingIndex, ForecastMethod, Note, Request, Result,
    accrued::Accrued,
    money::{Decimal, decimal, float, round},
};

fn shown(rate: Decimal) -> f64 {
    float(round(rate, 4))
}

impl Resolved {
    pub(super) fn forecast(
        &mut self,
        request: &Request,
        last_paid: Option<Period>,
        accrued: Option<&Accrued>,
    ) -> Result<()> {
        if self.rule.kase
            && request.bond.floating.is_some()
            && self.periods.first().is_some_and(|now| now.rate.is_some())
        {
            // §11 spreads the current period's rate over the whole term.
            self.periods.iter_mut().skip(1).for_each(|period| (period.amount, period.rate) = (None, None));
        }
        let Some(first_unknown) = self.periods.iter().position(|period| period.rate.is_none()) else { return Ok(()) };
        let last_known = self.periods[..first_unknown].last().or(last_paid.as_ref()).and_then(|period| period.rate);
        let asked = request.forecast.as_ref();
        let method = asked.and_then(|forecast| forecast.method.or(forecast.index_rate.map(|_| ForecastMethod::Index)));
        let method =
            method.unwrap_or(if last_known.is_some() { ForecastMethod::LastKnown } else { ForecastMethod::Accrued });
        let (mut rate, code) = match method {
            ForecastMethod::LastKnown => (last_known, "forecast-last-known"),
            ForecastMethod::Accrued => (self.rate_from_accrued(accrued), "forecast-accrued"),
            ForecastMethod::Index => (Some(self.rate_from_index(request)?), "forecast-index"),
        };
        let first_date = self.periods[first_unknown].end;
        self.forecast_note = rate.map(|rate| Note::warning(code).with(first_date).with(shown(rate)));
        for period in &mut self.periods[first_unknown..] {
            match (period.rate, rate) {
                (Some(known), _) if method == ForecastMethod::LastKnown => rate = Some(known),
                (None, Some(rate)) => {
                    period.set_rate(rate, self.rule);
                    period.forecast = true;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// (14).
    fn rate_from_accrued(&self, independent: Option<&Accrued>) -> Option<Decimal> {
        let days = self.rule.day_count.days(self.periods.first()?.start, self.settlement);
        let accrued = independent.copied().or_else(|| self.interest_to(self.settlement))?.rounded();
        (days > 0 && accrued > Decimal::ZERO).then(|| implied_rate(accrued, self.face, days, self.rule))
    }

    /// The user's view of the index, or its last published value, plus the margin.
    fn rate_from_index(&self, request: &Request) -> Result<Decimal> {
        let floating = request.bond.floating.as_ref();
        let (index, margin) = match floating {
            Some(floating) => (floating.index, floating.margin),
            None if self.rule.follows_ruonia() => (FloatingIndex::Ruonia, Some(0.0)),
            None => return Err(Error::new("required", "bond.floating")),
        };
        let margin = margin.ok_or_else(|| Error::new("required", "bond.floating.margin"))?;
        let published = request.market.as_ref().and_then(|market| {
            let rates = if index == FloatingIndex::Ruonia { &market.ruonia } else { &market.key_rate };
            rates.iter().filter(|day| day.date <= self.settlement).max_by_key(|day| day.date).map(|day| day.rate)
        });
        let view = request.forecast.as_ref().and_then(|forecast| forecast.index_rate).or(published);
        let view = view.ok_or_else(|| Error::new("required", "forecast.indexRate"))?;
        Ok((decimal(view) + decimal(margin)).max(Decimal::ZERO))
    }
}
