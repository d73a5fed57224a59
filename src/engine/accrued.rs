//! Accrued interest (НКД), §2 of «Методика расчета НКД и доходности».

use super::{
    Accrual, Date, DayCount, Market, Note, Result,
    flows::Period,
    money::{Decimal, Ratio, decimal, float, kopecks},
    ruonia,
    sheet::Step,
    terms::IssuerAccrued,
};

/// Accrued interest on one bond, not yet rounded.
#[derive(Clone, Copy)]
pub struct Accrued {
    pub exact: Ratio,
    step: Step,
}

impl Accrued {
    fn new((exact, step): (Ratio, Step)) -> Self {
        Self { exact, step }
    }

    pub fn none() -> Self {
        Self::new((Ratio::ZERO, Step::new(0.0, "", "0", &[])))
    }

    pub fn rounded(&self) -> Decimal {
        kopecks(self.exact.value())
    }

    /// The working, showing `value`: rounded or not, as the methodology says.
    pub fn step(&self, value: f64) -> Step {
        let mut step = self.step;
        step.value = value;
        step
    }

    /// (2): the share of the coupon's amount that the days so far have earned.
    fn from_amount(amount: Decimal, days: i32, period_days: i32) -> Self {
        let inputs = [float(amount), days.into(), period_days.into()];
        Self::new((
            Ratio::new(amount * Decimal::from(days), period_days),
            Step::new(0.0, "(2)", "{C} × {t} / {T}", &inputs),
        ))
    }

    /// (3), (4) and (10): face × rate × days / year.
    fn from_rate(face: Decimal, rate: Decimal, days: i32, year: i32, source: &'static str) -> Self {
        let inputs = [float(face), float(rate), days.into(), year.into()];
        let exact = Ratio::new(face * rate * Decimal::from(days), 100 * year);
        Self::new((exact, Step::new(0.0, source, "{N} × {C} / 100 × {t} / {YB}", &inputs)))
    }

    /// §2.1: the issuer's own figure.
    pub fn from_issuer(given: &IssuerAccrued, face: Decimal) -> Self {
        let exact = match given.percent {
            Some(percent) => Ratio::new(face * decimal(percent), 100),
            None => Ratio::whole(decimal(given.amount.unwrap_or(0.0))),
        };
        Self::new((exact, Step::new(0.0, "§2.1", "{A}", &[float(exact.value())])))
    }
}

/// How a bond accrues.
#[derive(Clone, Copy)]
pub struct Rule {
    pub accrual: Accrual,
    pub day_count: DayCount,
    pub kase: bool,
}

impl Rule {
    /// Coupons and accrued interest enter the yield unrounded in (16) and at KASE.
    pub fn is_unrounded(self) -> bool {
        self.kase || self.accrual == Accrual::IndexedFace
    }

    pub fn follows_ruonia(self) -> bool {
        !self.kase && matches!(self.accrual, Accrual::RuoniaRate | Accrual::RuoniaIndex)
    }

    /// Interest from the period's start to `date` on `face`, by the period's known or forecast coupon.
    pub fn interest(self, period: &Period, face: Decimal, date: Date) -> Option<Accrued> {
        let days = self.day_count.days(period.start, date.max(period.start));
        let by_rate = |source| Some(Accrued::from_rate(face, period.rate?, days, self.day_count.year(), source));
        let by_amount = || self.share_of_coupon(period, date);
        match self.accrual {
            _ if days == 0 => Some(Accrued::none()),
            _ if self.kase => by_rate("§8"),
            Accrual::IndexedFace => by_rate("(10)"),
            Accrual::CouponAmount => by_amount(),
            // A rate that only follows from the amount gives (2) again, less its exact halves.
            _ if period.rate_from_amount && face == period.face => by_amount(),
            _ => by_rate(if self.day_count.year() == 360 { "(4)" } else { "(3)" }),
        }
    }

    /// (2), whatever the bond's own rule.
    pub fn share_of_coupon(self, period: &Period, date: Date) -> Option<Accrued> {
        let days = |to| self.day_count.days(period.start, to);
        Some(Accrued::from_amount(period.amount?, days(date.max(period.start)), days(period.end)))
    }

    /// (8) or (9), for a bond that [follows RUONIA](Self::follows_ruonia).
    pub fn ruonia(self, market: &Market, span: ruonia::Span, notes: &mut Vec<Note>) -> Result<Accrued> {
        match self.accrual {
            _ if span.date <= span.start => Ok(Accrued::none()),
            Accrual::RuoniaIndex => ruonia::by_index(market, span, notes).map(Accrued::new),
            _ => ruonia::by_rates(market, span, notes).map(Accrued::new),
        }
    }
}
