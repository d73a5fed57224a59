//! Trading days, working days and record dates.

use bondcalc::settlement_date;
use serde_json::{Value, json};

use crate::support::*;

fn settles(trade: &str) -> String {
    let settled = settlement_date(date(trade), 1).unwrap();
    let codes = settled.notes.iter().map(|note| note.code().to_owned());
    [settled.date.to_string()].into_iter().chain(codes).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_boards_settlement_dates_after_weekend_and_holiday_sessions() {
    assert_eq!(settles("2026-08-22"), "2026-08-25");
    assert_eq!(settles("2026-06-12"), "2026-06-16");
    assert_eq!(settles("2026-05-08"), "2026-05-11");
    assert_eq!(settlement_date(date("2026-08-22"), 2).unwrap().date, date("2026-08-26"));
}

#[test]
fn assumed_days_are_said_to_be_assumed() {
    assert_eq!(settles("2026-12-30"), "2027-01-04 calendar-assumed-open");
    assert_eq!(settles("2027-02-19"), "2027-02-20 calendar-assumed-open");
    assert_eq!(settles("2027-01-06"), "2027-01-08 calendar-assumed-open calendar-assumed-shut calendar-assumed-open");
    assert_eq!(settles("2025-05-07"), "2025-05-08 exchange-may-settle");
    assert_eq!(settles("2027-09-01"), "2027-09-02");
    assert_eq!(settles("2028-09-04"), "2028-09-05 calendar-unknown");
}

#[test]
fn ruonia_is_not_due_on_an_official_day_off_on_which_the_exchange_trades() {
    let bond = regular(json!({ "periodDays": 91, "from": "2027-05-06", "maturity": "2027-08-05" }));
    let market = json!({ "ruonia": [{ "date": "2027-04-30", "rate": 12 }] });
    let request = |day| {
        with(priced(with(bond.clone(), json!({ "accrual": "ruonia-rate" })), day, 100.0), json!({ "market": market }))
    };
    // A week back from these are Monday 3 May, a day off, and the Tuesday after.
    let is_late = |day| has_note(&answer(&request(day)), "rates-end-early");
    assert_eq!([is_late("2027-05-10"), is_late("2027-05-11")], [false, true]);
}

/// Pays 100 and half the face on Tuesday 2026-09-15, to those who hold it on Friday the 11th.
fn bought(settlement: &str) -> Value {
    let mut bond =
        regular(json!({ "amount": 100, "periodMonths": 12, "from": "2026-01-01", "maturity": "2027-09-15" }));
    bond["coupons"][0]["recordDate"] = json!("2026-09-11");
    bond["coupons"][1]["recordDate"] = json!("2027-09-13");
    bond["redemptions"] = json!([{ "date": "2026-09-15", "amount": 500 }, { "date": "2027-09-15", "amount": 500 }]);
    with(priced(bond, settlement, 100.0), json!({ "position": { "quantity": 1, "taxPercent": 0 } }))
}

#[test]
fn a_buyer_who_settles_on_the_record_date_is_paid() {
    let result = answer(&bought("2026-09-11"));
    assert_eq!(
        result["nextPayment"],
        json!({ "date": "2026-09-15", "recordDate": "2026-09-11", "lastDayToBuy": "2026-09-10" })
    );
    assert!(!has_note(&result, "record-date-passed"));
    exact(&result["position"]["totalReceived"], 1200.0);
}

#[test]
fn after_the_record_date_the_position_loses_the_payment_and_the_exchanges_yield_does_not() {
    let result = answer(&bought("2026-09-14"));
    assert!(has_note(&result, "record-date-passed"));
    exact(&result["position"]["totalReceived"], 600.0);
    assert_eq!(column(&result["flows"], "coupon"), [100.0, 100.0]);
    // The next record date is a Monday, which a Friday's trade reaches and a weekend's does not.
    assert_eq!(result["nextPayment"]["lastDayToBuy"], "2027-09-10");
}

#[test]
fn a_record_date_after_its_payment_is_refused() {
    let mut request = bought("2026-09-01");
    request["bond"]["coupons"][0]["recordDate"] = json!("2026-09-16");
    refused(&request, "record-after-payment", "bond.coupons[0].recordDate");
}
