//! A bond on a settlement date: its accrued interest, and every later coupon and repayment, known or forecast.

use super::{Conventions, IndexOutlook, Period, Precision, interest::Accrued, repayments::Repayments};
use crate::engine::{
    base::{
        Date, ErrorKind, Note, NoteKind, Result,
        money::{Decimal, float},
    },
    bond::{Forecast, Principal, Size, Terms},
    market::MarketData,
};

/// A perpetual is valued as if repaid after this long (§3.1).
pub const PERPETUAL_MONTHS: i32 = 120;

#[derive(Clone)]
pub struct Schedule<'a> {
    pub terms: &'a Terms,
    pub conventions: Conventions,
    pub settlement: Date,
    /// The last day whose rates are known. It is the settlement date, or a later one when looking back at a purchase.
    pub(super) known_until: Date,
    pub repayments: Repayments,
    /// The face outstanding on the settlement date.
    pub face: Decimal,
    /// The periods that end after settlement.
    pub periods: Vec<Period>,
    /// The accrued interest. It is absent when the running coupon is unknown and cannot be forecast.
    pub accrued: Option<Accrued>,
    /// The accrued interest, where it is known apart from the running coupon.
    pub(super) observed: Option<Accrued>,
    /// The last day: as stated, as modelled for a pool, or as assumed for a perpetual.
    pub maturity: Date,
    /// A floater's index, as the forecast expects it.
    pub outlook: Option<IndexOutlook>,
    /// These notes say how unknown coupons were forecast. They go with the figures that reach such a coupon.
    pub forecast_notes: Vec<Note>,
    pub notes: Vec<Note>,
}

impl<'a> Schedule<'a> {
    /// The bond's payments after `settlement`, with floating coupons set by the rates up to `known_until`.
    pub fn on(
        settlement: Date,
        known_until: Date,
        terms: &'a Terms,
        conventions: Conventions,
        market: &MarketData,
        forecast: &Forecast,
    ) -> Result<Self> {
        terms.check_covers(settlement)?;
        let repayments = Repayments::stated(terms);
        let face = repayments.outstanding(settlement);
        if face <= Decimal::ZERO {
            return Err(ErrorKind::NothingOutstanding.at("settlement"));
        }
        let maturity = match &terms.principal {
            Principal::Bullet(_) | Principal::Amortising(_) => terms.principal.maturity(),
            Principal::Perpetual => settlement.checked_plus_months(PERPETUAL_MONTHS),
            Principal::Pool(_) => terms.coupons.last().map(|last| last.end),
        };
        let paid = terms.coupons_paid_by(settlement);
        let mut schedule = Self {
            terms,
            conventions,
            settlement,
            known_until,
            face,
            periods: (paid..terms.coupons.len()).map(|i| Period::listed(terms, i, &conventions, &repayments)).collect(),
            repayments,
            accrued: None,
            observed: None,
            maturity: maturity.ok_or_else(|| ErrorKind::DateOutOfRange.at("settlement"))?,
            outlook: None,
            forecast_notes: Vec::new(),
            notes: terms.notes.clone(),
        };
        if terms.coupons[paid..].iter().any(|coupon| coupon.size == Size::Zero) {
            schedule.notes.push(NoteKind::ZeroIsUnknown.warning());
        }
        if let Principal::Perpetual = terms.principal {
            schedule.extend_perpetual();
        }
        schedule.observed = schedule.observe_accrued(market)?;
        schedule.fix_from_history(market);
        schedule.estimate_paid_coupons(market);
        schedule.forecast(forecast, market)?;
        if let Principal::Pool(pool) = &terms.principal {
            schedule.model_pool(pool);
        }
        schedule.accrued = schedule.observed.or_else(|| schedule.interest_to(settlement));
        schedule.notes.extend(schedule.accrual_note());
        Ok(schedule)
    }

    /// Makes one period of the time between a perpetual's last listed coupon and its assumed maturity.
    fn extend_perpetual(&mut self) {
        self.notes.push(NoteKind::Perpetual { horizon: self.maturity }.warning());
        if let Some(last) = self.terms.coupons.last().map(|last| last.end).filter(|last| *last < self.maturity) {
            self.notes.push(NoteKind::PerpetualTail { last }.warning());
            self.periods.push(Period::blank(last, self.maturity, &self.conventions, &self.repayments));
        }
    }

    /// Says so if interest has not begun to accrue, or if it rests on a forecast.
    fn accrual_note(&self) -> Option<Note> {
        let running = self.periods.first()?;
        if running.start > self.settlement {
            return Some(NoteKind::AccrualNotStarted { start: running.start }.note());
        }
        let is_guess = running.is_forecast && self.observed.is_none() && running.start < self.settlement;
        is_guess.then(|| NoteKind::AccruedForecast.warning())
    }

    /// The period in which interest is running on `date`, or the next to start.
    pub fn period_on(&self, date: Date) -> Option<&Period> {
        self.periods.get(self.periods.partition_point(|period| period.end <= date))
    }

    /// The accrued interest on one bond as it enters the yield equation.
    pub fn accrued_in_yield(&self) -> Option<f64> {
        self.accrued.map(|accrued| float(self.in_yield(accrued)))
    }

    pub(super) fn in_yield(&self, accrued: Accrued) -> Decimal {
        if self.conventions.precision == Precision::Kopecks { accrued.rounded() } else { accrued.exact.value() }
    }

    /// The accrued interest that changes hands with `quantity` bonds, before the total is rounded.
    pub fn as_paid(&self, accrued: Accrued, quantity: Decimal) -> Decimal {
        match self.conventions.precision {
            Precision::Exact => accrued.exact.times(quantity),
            Precision::Kopecks | Precision::ExactInYield => accrued.rounded() * quantity,
        }
    }
}
