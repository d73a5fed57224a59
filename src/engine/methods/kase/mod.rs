//! KASE's «Методика расчета доходности облигаций и сумм сделок с облигациями» (2005 edition).

mod deal;
mod instruments;
mod tenge;

use super::{DealRule, Method};
use crate::engine::{
    base::{Absence, Date, Note, NoteKind, Result},
    bond::{CouponRule, Fixing, Spread, Terms},
    flows::{AccrualRule, Conventions, Flows, HalfYears, LaterCoupons, Precision, Schedule},
    market::MarketData,
    pricing::{Compounded, Headline, MeasureSheet, Priced, discount},
    wire::{Deal, Edition, KaseInstrument, Measure, PartInterest, YieldKind},
};

pub struct Kase {
    pub instrument: Option<KaseInstrument>,
}

impl Kase {
    fn trades_dirty(&self) -> bool {
        self.instrument.is_some_and(KaseInstrument::trades_dirty)
    }
}

impl Method for Kase {
    fn edition(&self) -> Option<Edition> {
        None
    }

    fn editions(&self) -> Vec<Box<dyn Method>> {
        Vec::new()
    }

    fn conventions(&self, terms: &Terms, notes: &mut Vec<Note>) -> Conventions {
        if terms.coupon_rule.accrues_as_ruonia_ofz() {
            notes.push(NoteKind::OtherExchangeTerm { field: "accrual" }.warning());
        }
        if let CouponRule::Floating(_, Fixing::Daily { .. }) = terms.coupon_rule {
            notes.push(NoteKind::OtherExchangeTerm { field: "floating.fixing" }.warning());
        }
        let floats = terms.coupon_rule.formula().is_some();
        let is_meokam = self.instrument == Some(KaseInstrument::Meokam);
        Conventions {
            day_count: match self.instrument {
                Some(instrument) => instrument.day_count(terms, notes),
                None => terms.day_count.unwrap_or_default(),
            },
            accrual: AccrualRule::Rate("§8"),
            pays_accrued: true,
            precision: Precision::Exact,
            // §27 counts a МЕОКАМ's half-years as 182 and 183 days in turn.
            half_years: if is_meokam { HalfYears::Alternating } else { HalfYears::AsCounted },
            // §11 keeps a floating coupon at its current rate.
            later_coupons: if floats { LaterCoupons::AtCurrentRate } else { LaterCoupons::AsListed },
            part_interest: PartInterest::Accrued,
            year: 365.0,
        }
    }

    /// The instruments of §29 trade at dirty prices, and have no yield.
    fn refusal(&self, _: &Terms) -> Option<Absence> {
        self.trades_dirty().then_some(Absence::KaseDirtyOnly)
    }

    /// §6 for a discount bond and §7 for a coupon bond, both on the bond's own day count.
    fn headline(&self, schedule: &Schedule, flows: &Flows) -> Headline {
        let day_count = schedule.conventions.day_count;
        let year = f64::from(day_count.year());
        let days = |date| f64::from(day_count.days(schedule.settlement, date));
        let has_no_coupons =
            matches!(schedule.terms.coupon_rule, CouponRule::None | CouponRule::Indexed) && schedule.periods.is_empty();
        if has_no_coupons && let [only] = &flows.list[..] {
            return Headline::Simple {
                kind: YieldKind::Discount,
                source: "§6",
                total: only.amount(),
                days: days(only.date),
                year,
            };
        }
        let payments = flows.list.iter().map(|flow| Compounded {
            amount: flow.amount(),
            years: days(flow.date) / year,
            // §9 compounds each coupon over its own period.
            per_year: if flow.period_days > 0 { year / f64::from(flow.period_days) } else { 1.0 },
        });
        Headline::Periodic { payments: payments.collect(), source: "§7", year }
    }

    /// KASE defines the headline alone. Three general measures are added, so that its bonds compare with others.
    fn measures(&self, priced: &Priced, sheet: &mut MeasureSheet) {
        sheet.put(Measure::EffectiveYield, priced.effective_yield());
        sheet.put_or_explain(Measure::CurrentYield, priced.current_yield());
        let years = discount::moments(&priced.stream.timed, priced.rate).mean;
        sheet.put(Measure::DurationDays, priced.duration_days(years));
        sheet.explain_rest(Absence::NotInKase);
        sheet.note(NoteKind::KaseEdition.note());
        if priced.schedule.periods.windows(2).any(|pair| pair[0].days != pair[1].days) {
            sheet.note(NoteKind::KaseUnequalPeriods.note());
        }
    }

    fn dirty_from_spread(&self, _: Spread, _: &Schedule, _: &Flows, _: &MarketData, field: &str) -> Result<f64> {
        Err(Absence::NotInKase.at(field))
    }

    fn last_trade_for(&self, _: Date) -> Option<Date> {
        None
    }

    fn check_deal(&self, deal: &Deal) -> Result<Box<dyn DealRule>> {
        Ok(Box::new(deal::KaseDeal::check(deal, self.trades_dirty())?))
    }
}
