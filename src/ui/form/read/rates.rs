//! From the form to the key rate and the RUONIA curve.

use crate::{
    engine::{CurvePoint, CurveSource, Date, DatedRate, Market, Result, RuoniaCurve, base::limits, key_rate_history},
    ui::form::{
        Reader, Table,
        fields::{bond::column, quote::SETTLEMENT, rates::*},
    },
};

pub(super) fn whole_days(days: f64, field: &str) -> Result<u32> {
    limits::whole(days, 0.0..=1e6, field).map(|days| days as u32)
}

/// The built-in history of the key rate, with the user's own `changes`, which are known to hold up to `as_of`.
pub fn key_rate_with(changes: &[DatedRate], as_of: Option<Date>) -> Market {
    let mut market = key_rate_history();
    market.key_rate.retain(|day| changes.iter().all(|change| change.date != day.date));
    // The changes come first, so that an error's path has their row.
    Market {
        key_rate: [changes, &market.key_rate].concat(),
        key_rate_as_of: market.key_rate_as_of.max(as_of),
        ..market
    }
}

impl Reader<'_> {
    pub fn steps(&self, table: &Table) -> Vec<DatedRate> {
        self.rows(table, |row| {
            let date = row.need(&column::DATE);
            let rate = row.need(&column::RATE);
            Some(DatedRate::new(date?, rate?))
        })
    }

    /// For a floater, the built-in history and then the user's changes.
    pub fn key_rate(&self) -> Market {
        if !self.floats() {
            return Market::default();
        }
        let changes = self.steps(&KEY_RATE_CHANGES);
        // A change that is announced ahead does not make the days up to it known.
        let past = changes.iter().map(|change| change.date).filter(|date| Some(*date) <= self.peek(&SETTLEMENT));
        key_rate_with(&changes, past.max().max(self.get(&KEY_RATE_AS_OF)))
    }

    fn points(&self, table: &Table) -> Option<RuoniaCurve> {
        let points = self.rows(table, |row| {
            let days = row.need(&column::DAYS);
            let rate = row.need(&column::RATE);
            Some(CurvePoint::new(self.accept(whole_days(days?, table.key))?, rate?))
        });
        (!points.is_empty()).then(|| RuoniaCurve::new(points))
    }

    /// The user's own points, else the OFZ board's curve unless it is stale, else that of the bond's own row.
    pub(super) fn ruonia_curve(&self) -> Option<RuoniaCurve> {
        let from = |source, date, curve| RuoniaCurve { source: Some(source), date: self.peek(date), ..curve };
        let board = self.points(&BOARD_CURVE).map(|curve| from(CurveSource::OfzBoard, &BOARD_CURVE_DATE, curve));
        let flat = self.peek(&ROW_CURVE_RATE).map(RuoniaCurve::flat);
        let row = flat.map(|curve| from(CurveSource::OwnRow, &ROW_CURVE_DATE, curve));
        let is_fresh = |curve: &RuoniaCurve| self.peek(&SETTLEMENT).and_then(|date| curve.stale_on(date)).is_none();
        self.points(&OWN_CURVE).or(if board.as_ref().is_some_and(is_fresh) { board } else { row.or(board) })
    }
}
