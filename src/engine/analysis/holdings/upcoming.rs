//! The dates that a holder must know of.

use super::moves::Move;
use crate::engine::{
    base::money::float,
    bond::Offer,
    wire::{OfferKind, Upcoming, UpcomingKind},
};

/// In no order, and with no holding's place yet. The last day to present stays listed until its offer, so a missed one shows.
pub fn events<'a>(
    payments: &[Move],
    is_principal_stated: bool,
    offers: impl Iterator<Item = &'a Offer>,
) -> Vec<Upcoming> {
    let event = |date, kind| Upcoming { date, holding: 0, kind, amount: None, price: None, forecast: false };
    let mut all = Vec::new();
    for paid in payments {
        let parts = [(UpcomingKind::Coupon, paid.interest), (UpcomingKind::Repayment, paid.principal)];
        all.extend(parts.into_iter().filter(|(_, amount)| !amount.is_zero()).map(|(kind, amount)| Upcoming {
            amount: Some(float(amount)),
            forecast: if kind == UpcomingKind::Coupon {
                paid.is_forecast
            } else {
                paid.is_forecast && !is_principal_stated
            },
            ..event(paid.date, kind)
        }));
    }
    for offer in offers {
        let kind = if offer.kind == OfferKind::Put { UpcomingKind::Put } else { UpcomingKind::Call };
        let last_day = offer.window.map(|(_, until)| (until, UpcomingKind::PresentBy));
        let days = last_day.into_iter().chain([(offer.date, kind)]);
        all.extend(days.map(|(date, kind)| Upcoming { price: Some(offer.price), ..event(date, kind) }));
    }
    all
}
