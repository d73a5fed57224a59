//! Payments and offers as all-day events, by RFC 5545.

use crate::{
    engine::{Calculation, Date, OfferKind, Request},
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
    let name = bond.name.as_deref().or(bond.isin.as_deref()).unwrap_or(language.text("export-bond"));
    let mut events = Vec::new();
    for flow in &result.flows {
        let amount = format!("{:.2}", flow.coupon + flow.principal);
        events.push((
            flow.date,
            if flow.forecast { "export-forecast" } else { "export-payment" },
            vec![amount, bond.currency().into()],
        ));
    }
    for offer in bond.offers.iter().filter(|offer| offer.date > request.settlement) {
        let key = if offer.kind == OfferKind::Put { "export-put" } else { "export-call" };
        events.push((offer.date, key, vec![offer.price.unwrap_or(100.0).to_string()]));
        let presentation = offer.present_from.or(offer.present_until).zip(offer.present_until);
        events.extend(presentation.map(|(from, until)| (from, "export-present", vec![until.to_string()])));
    }
    // The same bond gives the same identifiers, so a second import updates the first.
    let identity = format!("{name} {:?}", bond.redemptions.last().map(|last| last.date));
    let id = identity.bytes().fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    let mut lines: Vec<String> =
        ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//bondcalc//bondcalc//EN"].map(String::from).into();
    for (date, key, args) in events {
        lines.extend([
            "BEGIN:VEVENT".into(),
            format!("UID:{}-{key}-{id:x}@bondcalc", compact(date)),
            format!("DTSTAMP:{}T000000Z", compact(request.settlement)),
            format!("DTSTART;VALUE=DATE:{}", compact(date)),
            format!("SUMMARY:{}", escaped(&format!("{name}: {}", language.message(key, &args)))),
            "END:VEVENT".into(),
        ]);
    }
    lines.push("END:VCALENDAR".into());
    lines.iter().map(|line| folded(line)).collect::<String>().into_bytes()
}
