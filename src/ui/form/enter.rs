//! What follows when the user changes a field.

use super::{
    Kind, PeriodUnit, Repayment, Spec, Writer,
    fields::{bond::*, quote::*},
};
use crate::engine::{DayCount, KaseInstrument, base::money::shown};

impl Writer<'_> {
    /// Sets a field as the user typed it, and clears or fills the fields that depend on it.
    pub fn enter(&mut self, field: &Spec, text: &str) {
        let is = |others: &[&Spec]| others.iter().any(|other| other.key == field.key);
        if is(&[&KIND, &REPAYMENT]) {
            self.change_kind(field, text);
        } else {
            self.form.set_text(field, text);
        }
        if field.slot.zip(CLEAN_PRICE.slot).is_some_and(|(slot, quote)| slot.by == quote.by) {
            self.set(&IS_EXAMPLE_PRICE, false);
        }
        if is(&CURVE.map(|parameter| &parameter.spec)) {
            self.set(&CURVE_DATE, None);
        }
        if is(&[&INDEX, &MARGIN, &RUONIA_MARGIN]) {
            self.set(&ORIGIN, None);
        }
        if is(&[&INSTRUMENT])
            && let Some(instrument) = self.form.reader().peek(&INSTRUMENT)
        {
            self.preset(instrument);
        }
        // A plain bond with other terms is no longer the issue that it was named after.
        if is(&[&RATE, &AMOUNT, &MATURITY, &PERIOD, &KIND, &INSTRUMENT]) && self.form.reader().is_on(&BUILT_IN) {
            for of_the_issue in [&NAME.spec, &ISIN, &BUILT_IN, &ISSUE_DATE, &FIRST_COUPON] {
                self.form.set_text(of_the_issue, "");
            }
        }
    }

    /// Changes the kind of bond, and its face with it. Listed repayments count from the original face, and a pool from
    /// what is outstanding.
    fn change_kind(&mut self, field: &Spec, text: &str) {
        let before = self.form.clone();
        let was = before.reader();
        self.form.set_text(field, text);
        let is_pool = self.form.reader().repayment() == Repayment::Pool;
        let lists_repayments = !self.form.reader().cells(&REDEMPTIONS).is_empty();
        let is_past = |date| was.peek(&SETTLEMENT).is_some_and(|settlement| date <= settlement);
        let repaid: f64 =
            was.redemptions().iter().filter(|part| is_past(part.date)).filter_map(|part| part.amount).sum();
        match (was.peek(&FACE), was.peek(&ORIGINAL_FACE)) {
            (Some(face), _) if is_pool && repaid > 0.0 => {
                self.set(&ORIGINAL_FACE, face);
                self.set(&FACE, shown(face - repaid, 6));
            }
            (_, Some(original)) if lists_repayments => self.set(&FACE, original),
            _ => {}
        }
    }

    /// The ready settings of a KASE instrument, §21–§29.
    fn preset(&mut self, instrument: KaseInstrument) {
        self.set(&KIND, if instrument.is_discount() { Kind::Discount } else { Kind::Fixed });
        self.set(&DAY_COUNT, instrument.fixed_day_count().unwrap_or(DayCount::ThirtyE360));
        self.form.set_text(&CURRENCY, if instrument == KaseInstrument::International { "USD" } else { "KZT" });
        let (period, unit) = match instrument {
            KaseInstrument::MeokamBefore2001 => (182.0, PeriodUnit::Days),
            KaseInstrument::Meukam => (12.0, PeriodUnit::Months),
            _ => (6.0, PeriodUnit::Months),
        };
        self.set(&PERIOD, period);
        self.set(&PERIOD_UNIT, unit);
        if instrument.trades_dirty() && self.form.reader().text(&DIRTY_PRICE).is_none() {
            self.set(&DIRTY_PRICE, None);
        }
    }
}
