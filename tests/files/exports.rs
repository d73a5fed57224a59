//! What is exported suits the programs that open it, and imports back.

use bondcalc::{ExportFormat, Language, Request, calculate, export_file, from_json};
use serde_json::json;

use crate::support::*;

fn requests() -> Vec<Request> {
    from_json(include_str!("../engine/requests.json")).unwrap()
}

fn text(request: &Request, format: ExportFormat, language: Language) -> String {
    String::from_utf8(export_file(request, format, language).unwrap()).unwrap()
}

#[test]
fn every_export_imports_back_to_the_same_result() {
    for mut request in requests() {
        request.bond.name = Some("=1+1; \"a\" <b> & c".into());
        for format in [ExportFormat::Csv, ExportFormat::Xlsx, ExportFormat::Json] {
            for language in [Language::Ru, Language::En] {
                let mut again = request.clone();
                again.bond = read(export_file(&request, format, language).unwrap()).bonds.remove(0);
                assert_eq!(calculate(&again), calculate(&request), "{format:?} {language:?}");
                assert_eq!(again.bond.name, request.bond.name);
            }
        }
    }
}

#[test]
fn csv_suits_each_excel_and_keeps_formulas_as_text() {
    let mut request = requests().remove(0);
    request.bond = clean_bond();
    (request.bond.name, request.settlement, request.horizon) =
        (Some("=HYPERLINK(1)".into()), "2027-03-01".parse().unwrap(), None);
    let russian = text(&request, ExportFormat::Csv, Language::Ru);
    assert!(
        russian.starts_with("\u{feff}Название;'=HYPERLINK(1);") && russian.contains("\r\n17.02.2027;19.05.2027;31,16;"),
        "{russian}"
    );
    assert!(text(&request, ExportFormat::Csv, Language::En).contains("\r\n2027-02-17,2027-05-19,31.16,"));
}

#[test]
fn a_character_that_xml_cannot_hold_does_not_spoil_a_workbook() {
    let mut request = requests().remove(0);
    request.bond.name = Some("А\u{ffff}Б\u{fffe}В\u{1}Г".into());
    let file = export_file(&request, ExportFormat::Xlsx, Language::Ru).unwrap();
    assert_eq!(read(file).bonds[0].name.as_deref(), Some("А Б В Г"));
}

#[test]
fn the_calendar_has_payments_and_offers_in_short_escaped_lines() {
    let mut request = requests().remove(0);
    request.bond.name = Some(format!("А, Б;\nEND:VEVENT {}", "я".repeat(60)));
    let calendar = text(&request, ExportFormat::Ics, Language::En);
    assert!(calendar.split("\r\n").all(|line| line.len() <= 75));
    // Four payments up to the call, and the call.
    assert_eq!(calendar.matches("\r\nEND:VEVENT").count(), 5);
    assert!(calendar.contains("DTSTART;VALUE=DATE:20260715\r\nSUMMARY:А\\, Б\\; END"));
}

#[test]
fn a_payment_keeps_its_identity_once_its_coupon_is_set() {
    let identifiers = |last_coupon| {
        let mut request =
            Request::new(clean_bond(), "2027-03-01".parse().unwrap(), bondcalc::Quote::from_clean_price(99.0));
        request.bond.coupons[2].amount = last_coupon;
        let calendar = text(&request, ExportFormat::Ics, Language::En);
        calendar.lines().filter(|line| line.starts_with("UID:")).map(String::from).collect::<Vec<_>>()
    };
    assert_eq!((identifiers(None).len(), identifiers(None)), (3, identifiers(Some(18.7))));
}

/// A file that version 1 wrote. It must open in every later release: never edit it.
#[test]
fn format_version_1_still_opens() {
    let file = r#"{"format":"bondcalc","links":[],"requests":[{"bond":{"face":1000.0,"redemptions":[{"amount":1000.0,"date":"2027-01-15"}]},"quote":{"cleanPrice":80.0},"settlement":"2026-01-15"}],"version":1}"#;
    assert_eq!(calculate(&read(file).requests[0]).unwrap().r#yield, Some(25.0));
    refused(json!({ "format": "bondcalc", "version": 2 }).to_string(), "newer-version");
}
