//! The dates that a holder must know of. They come in no order, and do not name their holding yet.

use super::events::CashEvent;
use crate::engine::{
    base::{Date, money::float},
    bond::Terms,
    wire::{OfferKind, Upcoming, UpcomingKind},
};

fn blank(date: Date, kind: UpcomingKind) -> Upcoming {
    Upcoming { date, holding: 0, kind, amount: None, price: None, forecast: false }
}

/// Each coupon and each repayment among the `future` events.
pub fn payments(future: &[CashEvent], is_principal_stated: bool) -> Vec<Upcoming> {
    let mut dates = Vec::new();
    for event in future {
        if !event.interest.is_zero() {
            let coupon = blank(event.date, UpcomingKind::Coupon);
            dates.push(Upcoming { amount: Some(float(event.interest)), forecast: event.is_forecast, ..coupon });
        }
        if !event.principal.is_zero() {
            let repayment = blank(event.date, UpcomingKind::Repayment);
            let forecast = event.is_forecast && !is_principal_stated;
            dates.push(Upcoming { amount: Some(float(event.principal)), forecast, ..repayment });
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
