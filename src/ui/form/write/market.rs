//! From market data to the form's text.

use super::Writer;
use crate::{
    engine::{
        Curve, CurveSource, Date, DatedRate, FloatingIndex, Market, RuoniaCurve, base::Ordered, key_rate_history,
        market::rate_on,
    },
    ui::form::{
        Series, Table,
        fields::{bond::*, quote::*, rates::*},
    },
};

/// Rates older than this at settlement are dropped, which keeps the link short.
const RATES_KEPT_DAYS: i32 = 400;

/// The fewest changes that make the built-in history agree with `given` over its dates.
fn changes_in(given: &[DatedRate]) -> Vec<DatedRate> {
    let mut history = key_rate_history().key_rate;
    let mut changes = Vec::new();
    let last = given.iter().map(|day| day.date).max();
    let mut days = given.to_vec();
    let inside = history.iter().filter(|day| Some(day.date) <= last);
    days.extend(inside.filter_map(|day| Some(DatedRate::new(day.date, rate_on(given, day.date)?))));
    days.order_by_key(|day| day.date);
    for day in days {
        if rate_on(&history, day.date) != Some(day.rate) {
            history.push(day.clone());
            changes.push(day);
        }
    }
    changes
}

impl Writer<'_> {
    pub fn curve(&mut self, curve: &Curve, day: Option<Date>) {
        let values = [curve.b1, curve.b2, curve.b3, curve.t1].into_iter().chain(curve.g.iter().copied());
        for (field, value) in CURVE.into_iter().zip(values) {
            self.set(field, value);
        }
        self.set(&CURVE_DATE, day);
    }

    /// Takes the recent rates and the RUONIA curve, and offers the last key rate or RUONIA as the expected one.
    pub fn rates(&mut self, market: &Market) {
        let settlement = self.form.reader().peek(&SETTLEMENT);
        let index = self.form.reader().peek(&INDEX);
        let is_recent =
            |(date, _): &(Date, f64)| settlement.is_none_or(|settlement| date.days_to(settlement) < RATES_KEPT_DAYS);
        let ruonia: Series = market.ruonia.iter().map(|day| (day.date, day.rate)).filter(is_recent).collect();
        let values: Series = market.ruonia_index.iter().map(|day| (day.date, day.value)).filter(is_recent).collect();
        for (field, days) in
            [(&RUONIA, ruonia), (&RUONIA_INDEX, values)].into_iter().filter(|(_, days)| !days.is_empty())
        {
            self.set(field, days);
        }
        self.key_rate(market);
        if let Some(curve) = &market.ruonia_curve {
            self.ruonia_curve(curve);
        }
        let rates = if index == Some(FloatingIndex::KeyRate) { &market.key_rate } else { &market.ruonia };
        let published = rates.iter().filter(|day| settlement.is_none_or(|settlement| day.date <= settlement));
        if let Some(last) = published.max_by_key(|day| day.date) {
            self.set(&EXPECTED_RATE, last.rate);
        }
    }

    pub fn steps(&mut self, table: &Table, steps: &[DatedRate]) {
        self.rows(table, steps, |write, step| [write.text(Some(step.date)), write.text(Some(step.rate))]);
    }

    fn key_rate(&mut self, market: &Market) {
        let Some(last) = market.key_rate.iter().map(|day| day.date).max() else { return };
        self.steps(&KEY_RATE_CHANGES, &changes_in(&market.key_rate));
        let as_of = market.key_rate_as_of.unwrap_or(last);
        let is_newer_than_built_in = Some(as_of) > key_rate_history().key_rate_as_of;
        self.set(&KEY_RATE_AS_OF, is_newer_than_built_in.then_some(as_of));
    }

    pub(super) fn ruonia_curve(&mut self, curve: &RuoniaCurve) {
        let table = match curve.source {
            Some(CurveSource::OwnRow) => {
                self.set(&ROW_CURVE_RATE, curve.points.first().map(|only| only.rate));
                return self.set(&ROW_CURVE_DATE, curve.date);
            }
            Some(CurveSource::OfzBoard) => {
                self.set(&BOARD_CURVE_DATE, curve.date);
                &BOARD_CURVE
            }
            None => &OWN_CURVE,
        };
        self.rows(table, &curve.points, |write, point| [point.days.to_string(), write.text(Some(point.rate))]);
    }

    pub fn clear_ruonia_curves(&mut self) {
        self.form.edit_rows(&OWN_CURVE, Vec::clear);
        self.form.edit_rows(&BOARD_CURVE, Vec::clear);
        self.set(&ROW_CURVE_RATE, None);
    }
}
