//! Payments and offers as all-day events, by RFC 5545.

use std::collections::BTreeMap;

use super::phrases::Phrase;
use crate::{
    engine::{
        Bond, Calculation, Date, HoldingsRequest, OfferKind, Request, Result, Upcoming, UpcomingKind,
        base::message::Message,
    },
    import::messages::ImportErrorKind,
    text::Language,
};

fn escaped(text: &str) -> String {
    text.replace(char::is_control, " ").replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,")
}

/// Breaks a line at 75 bytes, never inside a letter.
fn folded(line: &str) -> String {
    let mut out = String::new();
    let mut length = 0;
    for letter in line.chars() {
        if length + letter.len_utf8() > 75 {
            out.push_str("\r\n ");
            length = 1;
        }
        out.push(letter);
        length += letter.len_utf8();
    }
    out + "\r\n"
}

fn compact(date: Date) -> String {
    date.to_string().replace('-', "")
}

fn name_of(bond: &Bond, language: Language) -> String {
    bond.label().map_or_else(|| language.text(&Phrase::Bond), String::from)
}

/// A hash for the bond's events. The same bond gives the same one, so a second import updates the first. A bond with
/// no name is known by terms that stay as they are when a coupon is set.
fn identity(bond: &Bond) -> u32 {
    let by_terms = || {
        let size = match &bond.floating {
            Some(floating) => floating.margin,
            None => bond.coupons.iter().find_map(|coupon| coupon.rate.or(coupon.amount)),
        };
        let last_period = if bond.redemptions.is_empty() { None } else { bond.coupons.last().map(|last| last.start) };
        format!("{} {} {size:?} {last_period:?}", bond.face, bond.currency())
    };
    let name = bond.label().map_or_else(by_terms, String::from);
    let text = format!("{name} {:?}", bond.redemptions.last().map(|last| last.date));
    text.bytes().fold(0, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()))
}

struct Event<'a> {
    date: Date,
    bond: &'a Bond,
    what: Phrase,
}

fn file(events: Vec<Event>, stamp: Date, language: Language) -> Result<Vec<u8>> {
    if events.is_empty() {
        return Err(ImportErrorKind::NothingAhead.at("format"));
    }
    let mut lines: Vec<String> =
        ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//bondcalc//bondcalc//EN"].map(String::from).into();
    let mut uses = BTreeMap::<String, usize>::new();
    for Event { date, bond, what } in events {
        let id = format!("{}-{}-{:x}", compact(date), what.once_set().code(), identity(bond));
        let count = *uses.entry(id.clone()).and_modify(|count| *count += 1).or_insert(1);
        lines.extend([
            "BEGIN:VEVENT".into(),
            if count == 1 { format!("UID:{id}@bondcalc") } else { format!("UID:{id}-{count}@bondcalc") },
            format!("DTSTAMP:{}T000000Z", compact(stamp)),
            format!("DTSTART;VALUE=DATE:{}", compact(date)),
            format!("SUMMARY:{}", escaped(&format!("{}: {}", name_of(bond, language), language.text(&what)))),
            "END:VEVENT".into(),
        ]);
    }
    lines.push("END:VCALENDAR".into());
    Ok(lines.iter().map(|line| folded(line)).collect::<String>().into_bytes())
}

fn written(amount: f64, language: Language) -> String {
    language.with_decimal_mark(format!("{amount:.2}"))
}

/// The calendar of one bond's coming payments and offers.
pub fn of_bond(request: &Request, result: &Calculation, language: Language) -> Result<Vec<u8>> {
    let bond = &request.bond;
    let mut events = Vec::new();
    let mut add = |date, what| events.push(Event { date, bond, what });
    for flow in &result.flows {
        let amount = written(flow.coupon + flow.principal, language);
        let currency = bond.currency().into();
        add(
            flow.date,
            if flow.forecast { Phrase::Forecast { amount, currency } } else { Phrase::Payment { amount, currency } },
        );
    }
    for offer in bond.offers.iter().filter(|offer| offer.date > request.settlement) {
        let price = offer.price.unwrap_or(100.0);
        add(offer.date, if offer.kind == OfferKind::Put { Phrase::Put { price } } else { Phrase::Call { price } });
        if let Some(until) = offer.present_until {
            add(offer.present_from.unwrap_or(until), Phrase::Present { until });
        }
    }
    file(events, request.settlement, language)
}

/// The calendar of all that is coming for a holder.
pub fn of_holdings(request: &HoldingsRequest, upcoming: &[Upcoming], language: Language) -> Result<Vec<u8>> {
    let event = |coming: &Upcoming| {
        let bond = &request.holdings[coming.holding].bond;
        let price = coming.price.unwrap_or(100.0);
        let sum = written(coming.amount.unwrap_or(0.0), language);
        let amount = format!("{}{sum} {}", if coming.forecast { "≈ " } else { "" }, bond.currency());
        let what = match coming.kind {
            UpcomingKind::Coupon => Phrase::Coupon { amount },
            UpcomingKind::Repayment => Phrase::Repayment { amount },
            UpcomingKind::PresentBy => Phrase::LastDay,
            UpcomingKind::Put => Phrase::Put { price },
            UpcomingKind::Call => Phrase::Call { price },
        };
        Event { date: coming.date, bond, what }
    };
    file(upcoming.iter().map(event).collect(), request.date, language)
}
