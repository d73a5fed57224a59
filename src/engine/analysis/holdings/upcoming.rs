//! The dates that a holder must know of.

use super::{HoldingHistory, events::CashEvent};
use crate::engine::{
    base::{
        Date,
        money::{Decimal, float},
    },
    bond::Terms,
    wire::{OfferKind, Upcoming, UpcomingKind},
};

/// The dates of all the holdings in order, each with its holding's place.
pub fn of_all(holdings: &[&HoldingHistory]) -> Vec<Upcoming> {
    let mut dates = Vec::new();
    for (index, holding) in holdings.iter().enumerate() {
        dates.extend(holding.upcoming.iter().map(|date| Upcoming { holding: index, ..date.clone() }));
    }
    dates.sort_by_key(|event| event.date);
    dates
}

fn blank(date: Date, kind: UpcomingKind) -> Upcoming {
    Upcoming { date, holding: 0, kind, amount: None, price: None, forecast: false }
}

/// Each coupon and each repayment among the `future` events, on all the accounts together.
pub fn payments(future: &[CashEvent], is_principal_stated: bool) -> Vec<Upcoming> {
    let mut dates = Vec::new();
    for same_day in future.chunk_by(|one, next| one.date == next.date) {
        let event = &same_day[0];
        let interest: Decimal = same_day.iter().map(|event| event.interest).sum();
        let principal: Decimal = same_day.iter().map(|event| event.principal).sum();
        if !interest.is_zero() {
            let coupon = blank(event.date, UpcomingKind::Coupon);
            dates.push(Upcoming { amount: Some(float(interest)), forecast: event.is_forecast, ..coupon });
        }
        if !principal.is_zero() {
            let repayment = blank(event.date, UpcomingKind::Repayment);
            let forecast = event.is_forecast && !is_principal_stated;
            dates.push(Upcoming { amount: Some(float(principal)), forecast, ..repayment });
        }
    }
    dates
}

/// Each offer after `today`. The last day to present the bond stays listed until its offer, so that a missed one shows.
pub fn offers(terms: &Terms, today: Date) -> Vec<Upcoming> {
    let mut dates = Vec::new();
    for offer in terms.offers.iter().filter(|offer| offer.date > today) {
        let price = Some(offer.price);
        if let Some((_, last_day)) = offer.window {
            dates.push(Upcoming { price, ..blank(last_day, UpcomingKind::PresentBy) });
        }
        let kind = if offer.kind == OfferKind::Put { UpcomingKind::Put } else { UpcomingKind::Call };
        dates.push(Upcoming { price, ..blank(offer.date, kind) });
    }
    dates
}
