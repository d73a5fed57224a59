//! From the form to a bond.

use super::rates::whole_days;
use crate::{
    engine::{
        Accrual, Bond, Coupon, Date, Error, Floating, FloatingIndex, IssuerAccrued, Mortgage, Offer, OfferKind,
        Redemption, ScheduleTerms,
        base::{
            ErrorKind, limits,
            money::{ROUBLE, currency_code},
        },
        build_schedule,
        flows::PERPETUAL_MONTHS,
    },
    ui::form::{
        Field, Kind, PeriodUnit, Reader, Repayment,
        fields::{bond::*, quote::SETTLEMENT},
    },
};

type Payments = (Vec<Coupon>, Vec<Redemption>);

/// The time between regular coupons.
#[derive(Clone, Copy)]
struct Interval {
    length: i32,
    unit: PeriodUnit,
}

impl Interval {
    /// The date that is `count` intervals after `from`.
    fn times(self, count: i32, from: Date) -> Date {
        match self.unit {
            PeriodUnit::Days => from.plus_days(self.length * count),
            PeriodUnit::Months => from.plus_months(self.length * count),
        }
    }

    /// The first coupon date, counting from `known`, that is past `date`.
    fn past(self, date: Date, known: Date) -> Date {
        let least_days = self.length * if self.unit == PeriodUnit::Months { 28 } else { 1 };
        self.times(known.days_to(date).max(0) / least_days + 1, known)
    }

    /// The length, if it is given in this unit.
    fn length_in(self, unit: PeriodUnit) -> Option<u32> {
        (self.unit == unit).then_some(self.length.unsigned_abs())
    }
}

impl Reader<'_> {
    pub fn currency(&self) -> String {
        self.peek(&CURRENCY).map_or(ROUBLE.into(), |code| currency_code(&code.to_ascii_uppercase()).into())
    }

    pub fn is_rouble(&self) -> bool {
        self.currency() == ROUBLE
    }

    /// Whichever of the rate and the amount was typed in.
    pub fn coupon_by(&self) -> &'static Field<f64> {
        if self.text(&AMOUNT).is_some() { &AMOUNT } else { &RATE }
    }

    pub fn bond(&self) -> Option<Bond> {
        let face = self.need(&FACE);
        let issue_date = self.get(&ISSUE_DATE);
        let payments = if self.is_on(&LISTED) { Some(self.listed()) } else { self.regular(face, issue_date) };
        let offers = self.rows(&OFFERS, |row| {
            let price = row.get(&column::PRICE);
            let present_from = row.get(&column::FROM);
            let present_until = row.get(&column::UNTIL);
            let kind = row.get(&column::KIND).unwrap_or(OfferKind::Put);
            Some(Offer { date: row.need(&column::DATE)?, kind, price, present_from, present_until })
        });
        let issuer_accrued = self.rows(&ISSUER_ACCRUED, |row| {
            Some(IssuerAccrued {
                amount: row.get(&column::AMOUNT),
                percent: row.get(&column::PERCENT),
                date: row.need(&column::DATE)?,
            })
        });
        let terms = Bond {
            name: self.get(&NAME),
            isin: self.get(&ISIN),
            currency: self.get(&CURRENCY).map(|code| code.to_ascii_uppercase()),
            issuer: self.get(&ISSUER),
            day_count: self.get(&DAY_COUNT),
            accrual: self.accrual(),
            discounting: self.get(&DISCOUNTING),
            part_interest: self.get(&PART_INTEREST),
            frequency: self.get(&FREQUENCY),
            issue_date,
            offers,
            issuer_accrued,
            floating: self.floating(),
            mortgage: (self.repayment() == Repayment::Pool).then(|| self.mortgage()),
            trading: self.get(&TRADING),
            kase_instrument: self.get(&INSTRUMENT),
            inferred: self.get(&INFERRED),
            risks: RISKS.iter().filter(|(_, field)| self.is_on(field)).map(|(risk, _)| *risk).collect(),
            ..Bond::default()
        };
        let (coupons, redemptions) = payments?;
        Some(Bond { face: face?, coupons, redemptions, ..terms })
    }

    fn accrual(&self) -> Option<Accrual> {
        match self.kind() {
            Kind::RuoniaRate => Some(Accrual::RuoniaRate),
            Kind::RuoniaIndex => Some(Accrual::RuoniaIndex),
            Kind::IndexedFace => Some(Accrual::IndexedFace),
            Kind::Fixed | Kind::Discount | Kind::Floating | Kind::Mortgage | Kind::Perpetual => self.get(&ACCRUAL),
        }
    }

    fn floating(&self) -> Option<Floating> {
        let margin = self.get(&MARGIN).or(self.get(&RUONIA_MARGIN));
        (self.kind() == Kind::Floating || margin.is_some()).then(|| Floating {
            index: self.get(&INDEX).unwrap_or(FloatingIndex::Ruonia),
            margin,
            fixing: self.get(&FIXING),
            lag_days: self.get(&LAG).and_then(|days| self.accept(whole_days(days, LAG.key))),
            compounded: self.get(&COMPOUNDED),
            floor: self.get(&FLOOR),
            cap: self.get(&CAP),
            origin: self.get(&ORIGIN),
            priced_at_last_coupon: self.get(&PRICED_AT_LAST_COUPON),
        })
    }

    fn mortgage(&self) -> Mortgage {
        Mortgage {
            wac: self.need(&WAC).unwrap_or(0.0),
            wam: self.need(&WAM).unwrap_or(0.0),
            cpr: self.get(&CPR),
            cdr: self.get(&CDR),
            pool_balance: self.get(&POOL_BALANCE),
            pass_through: self.get(&PASS_THROUGH),
            fees: self.get(&POOL_FEES),
            clean_up_percent: self.get(&CLEAN_UP),
            original_face: self.get(&ORIGINAL_FACE),
        }
    }

    pub(in crate::ui::form) fn redemptions(&self) -> Vec<Redemption> {
        self.rows(&REDEMPTIONS, |row| {
            Some(Redemption { amount: row.get(&column::AMOUNT), date: row.need(&column::DATE)? })
        })
    }

    fn listed(&self) -> Payments {
        if (REDEMPTIONS.applies)(self) && self.cells(&REDEMPTIONS).is_empty() {
            self.refuse(ErrorKind::Required.at(REDEMPTIONS.key));
        }
        let coupons = self.rows(&COUPONS, |row| {
            let start = row.need(&column::START);
            let end = row.need(&column::END);
            let amount = row.get(&column::AMOUNT);
            let rate = row.get(&column::RATE);
            let record_date = row.get(&column::RECORD_DATE);
            Some(Coupon { start: start?, end: end?, amount, rate, record_date })
        });
        (coupons, self.redemptions())
    }

    fn interval(&self) -> Option<Interval> {
        let unit = self.chosen(&PERIOD_UNIT);
        let range = if unit == PeriodUnit::Months { limits::PERIOD_MONTHS } else { limits::PERIOD_DAYS };
        self.accept(limits::whole(self.need(&PERIOD)?, range, PERIOD.key))
            .map(|length| Interval { length: length as i32, unit })
    }

    /// The payments of the short form, from the period that holds the settlement date.
    fn regular(&self, face: Option<f64>, issue_date: Option<Date>) -> Option<Payments> {
        let anchor = if self.shows(&MATURITY) { &MATURITY } else { &COUPON_DATE };
        let known_date = self.need(anchor);
        if self.kind() == Kind::Discount {
            return Some((Vec::new(), vec![Redemption::new(known_date?, face?)]));
        }
        if !self.floats()
            && !self.trades_dirty()
            && !self.is_on(&PASS_THROUGH)
            && self.text(self.coupon_by()).is_none_or(|text| text.trim().is_empty())
        {
            self.refuse(ErrorKind::Required.at(self.coupon_by().key));
        }
        let rate = self.get(&RATE);
        let amount = self.get(&AMOUNT);
        let interval = self.interval();
        let interval = interval?;
        let settlement = self.peek(&SETTLEMENT)?;
        let repayment = self.repayment();
        // A perpetual's coupons run from its known date to past the ten years that it is valued for.
        let last = if repayment == Repayment::Perpetual {
            interval.past(settlement.plus_months(PERPETUAL_MONTHS), known_date?)
        } else {
            known_date?
        };
        // A RUONIA bond's typed coupon is the last one paid, so its schedule starts a period earlier.
        let from = if self.follows_ruonia() && settlement < last { interval.times(-1, settlement) } else { settlement };
        let terms = ScheduleTerms {
            rate,
            amount,
            period_days: interval.length_in(PeriodUnit::Days),
            period_months: interval.length_in(PeriodUnit::Months),
            issue_date,
            first_coupon_date: self.get(&FIRST_COUPON),
            ..ScheduleTerms::new(face?, from, last)
        };
        let on_anchor = |error: Error| {
            if matches!(error.field(), "maturity" | "from") {
                Error { field: anchor.key.into(), ..error }
            } else {
                error
            }
        };
        let Bond { mut coupons, redemptions, .. } = self.accept(build_schedule(&terms).map_err(on_anchor))?;
        // These kinds know one coupon at most; the engine forecasts or models the rest.
        let known = match self.kind() {
            _ if self.follows_ruonia() => coupons.partition_point(|coupon| coupon.end <= settlement),
            Kind::Floating => 1,
            _ if repayment == Repayment::Pool && amount.is_some() => 1,
            _ => coupons.len(),
        };
        for coupon in coupons.iter_mut().skip(known) {
            coupon.amount = None;
            coupon.rate = None;
        }
        Some((coupons, if repayment == Repayment::Dated { redemptions } else { Vec::new() }))
    }
}
