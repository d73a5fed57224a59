//! Payments and offers as all-day events, by RFC 5545.

use super::phrases::Phrase;
use crate::{
    engine::{Calculation, Date, OfferKind, Request, base::message::Message},
    text::Language,
};

fn escaped(text: &str) -> String {
    text.replace(char::is_control, " ").replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,")
}

/// Breaks a line at 75 bytes, never inside a letter.
fn folded(line: &str) -> String {
    let (mut out, mut length) = (String::new(), 0);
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

pub fn events(request: &Request, result: &Calculation, language: Language) -> Vec<u8> {
    let bond = &request.bond;
    let name = bond.name.clone().or(bond.isin.clone()).unwrap_or(language.say(&Phrase::Bond));
    let mut events = Vec::new();
    for flow in &result.flows {
        let amount = language.with_decimal_mark(format!("{:.2}", flow.coupon + flow.principal));
        let currency = bond.currency().into();
        let paid =
            if flow.forecast { Phrase::Forecast { amount, currency } } else { Phrase::Payment { amount, currency } };
        events.push((flow.date, paid));
    }
    for offer in bond.offers.iter().filter(|offer| offer.date > request.settlement) {
        let price = offer.price.unwrap_or(100.0);
        events.push((
            offer.date,
            if offer.kind == OfferKind::Put { Phrase::Put { price } } else { Phrase::Call { price } },
        ));
        let presentation = offer.present_from.or(offer.present_until).zip(offer.present_until);
        events.extend(presentation.map(|(from, until)| (from, Phrase::Present { until })));
    }
    // The same bond gives the same identifiers, so a second import updates the first.
    let identity = format!("{name} {:?}", bond.redemptions.last().map(|last| last.date));
    let id = identity.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    let mut lines: Vec<String> =
        ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//bondcalc//bondcalc//EN"].map(String::from).into();
    for (date, what) in events {
        lines.extend([
            "BEGIN:VEVENT".into(),
            format!("UID:{}-{}-{id:x}@bondcalc", compact(date), what.code()),
            format!("DTSTAMP:{}T000000Z", compact(request.settlement)),
            format!("DTSTART;VALUE=DATE:{}", compact(date)),
            format!("SUMMARY:{}", escaped(&format!("{name}: {}", language.say(&what)))),
            "END:VEVENT".into(),
        ]);
    }
    lines.push("END:VCALENDAR".into());
    lines.iter().map(|line| folded(line)).collect::<String>().into_bytes()
}
