//! A bond's yield and duration on a day, always to one and the same horizon.

use crate::engine::{
    base::money::finite,
    flows::{End, Schedule},
    pricing::{discount, nominal_from_effective},
    wire::{IndexMethod, IndexRow, OfferKind},
};

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Yields {
    pub effective: Option<f64>,
    pub simple: Option<f64>,
    pub duration_days: Option<f64>,
}

impl Yields {
    /// The row's own figures, with what they lack worked out from the terms at a `dirty` price in money.
    /// Cbonds counts to the nearest put, and RGBI to maturity.
    pub fn of(method: IndexMethod, row: Option<&IndexRow>, schedule: Option<&Schedule>, dirty: f64) -> Self {
        let given = |effective: fn(&IndexRow) -> Option<f64>, duration: fn(&IndexRow) -> Option<f64>| Self {
            effective: row.and_then(effective),
            duration_days: row.and_then(duration),
            simple: row.and_then(|row| row.simple_yield),
        };
        let to_maturity = given(|row| row.r#yield, |row| row.duration_days);
        let to_offer = given(|row| row.offer_yield, |row| row.offer_duration_days);
        let put = schedule.and_then(|schedule| schedule.next_offer(OfferKind::Put));
        match (method, schedule.zip(put)) {
            (IndexMethod::Cbonds, Some((schedule, put))) => to_offer.completed(schedule, put.into(), dirty),
            // The terms know of no offer, so they cannot add to the row's figures for one.
            (IndexMethod::Cbonds, None) if to_offer.is_pair() => to_offer.with_simple(schedule),
            (IndexMethod::Cbonds, None) if schedule.is_none() && to_maturity.effective.is_none() => to_offer,
            _ => {
                schedule.map_or(to_maturity, |schedule| to_maturity.completed(schedule, schedule.at_maturity(), dirty))
            }
        }
    }

    /// Whether both the yield and the duration are known.
    fn is_pair(self) -> bool {
        self.effective.is_some() && self.duration_days.is_some()
    }

    /// Adds the nominal yield (23), which Cbonds calls simple, if the row lacks it.
    fn with_simple(self, schedule: Option<&Schedule>) -> Self {
        let nominal = || Some(nominal_from_effective(discount::continuous(self.effective?), schedule?.terms.frequency));
        Self { simple: self.simple.or_else(nominal).and_then(finite), ..self }
    }

    /// Works out whichever of the yield and the duration is missing, from the payments up to `end`.
    fn completed(mut self, schedule: &Schedule, end: End, dirty: f64) -> Self {
        let year = schedule.conventions.year;
        if !self.is_pair()
            && let Some(timed) = schedule.flows_to(end).map(|flows| flows.timed(year))
            && let Some(rate) =
                self.effective.map(discount::continuous).or_else(|| discount::rate_from_value(&timed, dirty))
        {
            self.effective = self.effective.or(finite(discount::annual(rate)));
            self.duration_days = self.duration_days.or(finite(discount::moments(&timed, rate).mean * year));
        }
        self.with_simple(Some(schedule))
    }
}
