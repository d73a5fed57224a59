//! What an investor should know beside a yield.

use super::{Note, OfferKind, YieldKind, sheet::Sheet, valuation::Priced};

/// Under this many days, a yield scaled to a year says little about the money earned.
const FEW_DAYS: f64 = 30.0;

pub fn add(priced: &Priced, sheet: &mut Sheet) {
    let (bond, flows, terms) = (&priced.pricer.bond, &priced.stream.flows, &priced.request.bond);
    for (kind, code) in [(OfferKind::Put, "put-ahead"), (OfferKind::Call, "call-ahead")] {
        let Some(offer) = terms.next_offer(kind, bond.settlement).filter(|offer| offer.date < bond.maturity) else {
            continue;
        };
        sheet.note(Note::warning(code).with(offer.date).with(offer.price.unwrap_or(100.0)));
        if let Some(until) = offer.present_until {
            let code = if until < bond.settlement { "presentation-over" } else { "presentation" };
            sheet.note(Note::warning(code).with(offer.present_from.unwrap_or(until)).with(until));
        }
    }
    if let Some(note) = bond.forecast_note.as_ref().filter(|_| flows.has_forecast_coupon) {
        sheet.note(note.clone());
        if bond.rule.follows_ruonia() {
            sheet.note(Note::new("ruonia-yield"));
        }
    }
    if let [first, _, ..] = bond.principal.after(bond.settlement)
        && first.date < flows.end.date
        && terms.mortgage.is_none()
    {
        sheet.note(Note::warning("amortising").with(first.date));
    }
    if flows.days() < FEW_DAYS {
        let gain = priced.stream.timed.iter().map(|flow| flow.amount).sum::<f64>() / priced.outlay - 1.0;
        sheet.note(Note::warning("few-days").with(flows.days()).with((gain * 1e4).round() / 100.0 + 0.0));
    }
    if priced.stream.headline.kind() == YieldKind::Real {
        sheet.note(Note::new("real-yield"));
    }
}
