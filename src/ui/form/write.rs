//! From numbers, dates and schedules to the form's text.

use super::{Form, Reader};
use crate::{
    engine::{Bond, Coupon, Date, DayCount, KaseInstrument},
    import::ofz::Issue,
    text::Language,
};

/// Writes numbers and dates into a form in one language's way.
pub struct Writer<'a> {
    pub form: &'a mut Form,
    pub language: Language,
}

pub fn number(language: Language, value: Option<f64>) -> String {
    value.map_or(String::new(), |value| language.plain_number(value))
}

pub fn date(language: Language, value: Option<Date>) -> String {
    value.map_or(String::new(), |value| language.date(value))
}

impl Writer<'_> {
    pub fn number(&mut self, key: &str, value: impl Into<Option<f64>>) {
        self.form.set(key, &number(self.language, value.into()));
    }

    pub fn date(&mut self, key: &str, value: impl Into<Option<Date>>) {
        self.form.set(key, &date(self.language, value.into()));
    }

    /// A built-in OFZ fills the five fields. It has no price.
    pub fn issue(&mut self, issue: &Issue) {
        self.form.clear_bond();
        for (key, text) in
            [("name", &*issue.name), ("isin", issue.isin), ("currency", issue.currency), ("builtIn", "1")]
        {
            self.form.set(key, text);
        }
        self.number("face", issue.terms.face);
        self.number("coupon", issue.terms.rate);
        self.number("period", issue.terms.period_days.map(f64::from));
        self.date("maturity", issue.terms.maturity);
    }

    /// Fills the editable tables, and switches the form to them.
    pub fn schedule(&mut self, bond: &Bond) {
        let language = self.language;
        let (number, date) = (|value| number(language, value), |value| date(language, Some(value)));
        let coupon = |c: &Coupon| {
            let terms = [date(c.start), date(c.end), number(c.amount), number(c.rate)];
            terms.into_iter().chain(c.record_date.map(date)).collect()
        };
        *self.form.rows_mut("coupons") = bond.coupons.iter().map(coupon).collect();
        *self.form.rows_mut("redemptions") =
            bond.redemptions.iter().map(|r| vec![date(r.date), number(r.amount)]).collect();
        self.form.set("table", "1");
    }
}

impl Form {
    pub fn writer(&mut self, language: Language) -> Writer<'_> {
        Writer { form: self, language }
    }

    /// Turns the five fields into editable tables. If they do not make a bond, the tables start empty.
    pub fn open_table(&mut self, language: Language) {
        let bond = Reader::new(self).bond().unwrap_or_default();
        self.writer(language).schedule(&bond);
    }

    /// The ready settings of a KASE instrument, §21–§29.
    pub(super) fn apply_instrument(&mut self) {
        let Some(instrument) = self.instrument() else { return };
        let is_discount = instrument.is_discount();
        self.set("kind", if is_discount { "discount" } else { "fixed" });
        self.set("dayCount", instrument.fixed_day_count().unwrap_or(DayCount::ThirtyE360).name());
        self.set("currency", if instrument == KaseInstrument::International { "USD" } else { "KZT" });
        let (period, unit) = match instrument {
            KaseInstrument::MeokamBefore2001 => ("182", ""),
            KaseInstrument::Meukam => ("12", "months"),
            _ => ("6", "months"),
        };
        self.set("period", period);
        self.set("periodUnit", unit);
        if instrument.trades_dirty() && !self.is("quoteBy", "dirtyPrice") {
            self.quote("dirtyPrice", "");
        }
    }
}
