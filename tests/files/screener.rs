//! A day's market, ranked. The bonds are made up, and most pay once, so that their yields have a closed form.

use std::collections::BTreeSet;

use bondcalc::{MarketDay, Reason, ScreenResult, ScreenRow, calculate, from_json, open_market};
use serde_json::{Value, json};

/// A liquid bond that repays 1,000 a year after its settlement and is offered at 87, unless `more` says otherwise.
pub fn bond(secid: &str, more: Value) -> Value {
    let mut row = json!({
        "SECID": secid, "ISIN": secid, "BOARDID": "TQCB", "FACEVALUE": 1000, "FACEUNIT": "SUR", "COUPONVALUE": 0,
        "MATDATE": "2027-02-17", "SETTLEDATE": "2026-02-17", "LAST": 87, "OFFER": 87, "VALTODAY_RUR": 500_000,
    });
    row.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    row
}

/// ISS's reply for a board of these bonds, under a curve that is 14% at every term.
fn board(bonds: &[Value]) -> String {
    let of_trading = ["LAST", "OFFER", "YIELD", "VALTODAY_RUR"];
    let block = |is_trading: bool| {
        let all: BTreeSet<&String> = bonds.iter().flat_map(|bond| bond.as_object().unwrap().keys()).collect();
        let belongs = |name: &str| ["SECID", "BOARDID"].contains(&name) || of_trading.contains(&name) == is_trading;
        let columns: Vec<_> = all.into_iter().filter(|name| belongs(name)).collect();
        let data: Vec<Vec<_>> = bonds.iter().map(|bond| columns.iter().map(|name| &bond[name]).collect()).collect();
        json!({ "columns": columns, "data": data })
    };
    let curve = json!({
        "columns": ["tradedate", "B1", "B2", "B3", "T1", "G1", "G2", "G3", "G4", "G5", "G6", "G7", "G8", "G9"],
        "data": [["2026-02-16", 10_000.0 * 1.14_f64.ln(), 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]],
    });
    json!({ "securities": block(false), "marketdata": block(true), "params": curve }).to_string()
}

pub fn day(bonds: &[Value]) -> MarketDay {
    open_market(board(bonds).as_bytes()).unwrap()
}

pub fn screen(day: &MarketDay, request: Value) -> ScreenResult {
    day.screen(&from_json(&request.to_string()).unwrap()).unwrap()
}

fn codes(rows: &[ScreenRow]) -> Vec<&str> {
    rows.iter().map(|row| row.secid.as_str()).collect()
}

fn percent(received: f64, paid: f64, days: f64) -> f64 {
    100.0 * ((received / paid).powf(365.0 / days) - 1.0)
}

#[track_caller]
fn assert_near(got: f64, expected: f64) {
    assert!((got - expected).abs() < 1e-6, "{got} is not {expected}");
}

#[test]
fn the_relief_moves_a_long_discount_bond_to_the_top() {
    let day = day(&[bond("YEAR", json!({})), bond("LONG", json!({ "MATDATE": "2030-02-17", "OFFER": 60 }))]);
    let taxed = screen(&day, json!({})).rows;
    assert_eq!(codes(&taxed), ["YEAR", "LONG"]);
    assert_near(taxed[0].r#yield, percent(1000.0, 870.0, 365.0));
    assert_near(taxed[0].net_yield, percent(1000.0 - 0.13 * 130.0, 870.0, 365.0));
    assert_near(taxed[0].g_spread.unwrap(), 100.0 * (percent(1000.0, 870.0, 365.0) - 14.0));
    assert_near(taxed[1].net_yield, percent(1000.0 - 0.13 * 400.0, 600.0, 1461.0));

    let relieved = screen(&day, json!({ "tax": { "longTermRelief": true } })).rows;
    assert_eq!(codes(&relieved), ["LONG", "YEAR"]);
    assert_near(relieved[0].net_yield, percent(1000.0, 600.0, 1461.0));
}

#[test]
fn a_row_is_at_the_ask_after_the_fee_or_at_the_last_price_where_there_is_no_ask() {
    let day = day(&[bond("BOTH", json!({ "LAST": 86, "OFFER": 88 })), bond("NO-ASK", json!({ "OFFER": null }))]);
    let prices = |request| screen(&day, request).rows.iter().map(|row| row.price).collect::<Vec<_>>();
    assert_eq!(prices(json!({})), [87.0, 88.0]);
    assert_eq!(prices(json!({ "price": "last" })), [86.0, 87.0]);

    let rows = screen(&day, json!({ "feePercent": 0.5, "taxPercent": 30 })).rows;
    let cost = 880.0 * 1.005;
    assert_near(rows[1].net_yield, percent(1000.0 - 0.3 * (1000.0 - cost), cost, 365.0));
}

#[test]
fn each_trap_is_left_out_with_its_reason_until_that_is_allowed() {
    let traps = [
        (Reason::Default, json!({ "HASDEFAULT": "1" })),
        (Reason::Default, json!({ "HASTECHNICALDEFAULT": "1" })),
        (Reason::HighRisk, json!({ "HIGHRISK": "1" })),
        (Reason::QualifiedOnly, json!({ "ISQUALIFIEDINVESTORS": "1" })),
        (Reason::Structured, json!({ "SECSUBTYPE": "Структурные облигации" })),
        (Reason::Subordinated, json!({ "SECSUBTYPE": "Субординированные облигации" })),
        (Reason::Illiquid, json!({ "VALTODAY_RUR": 99_999 })),
        (Reason::Short, json!({ "MATDATE": "2026-03-19", "OFFER": 99 })),
        (Reason::HighSpread, json!({ "OFFER": 83.3 })),
        (Reason::Doubtful, json!({ "YIELD": 17 })),
        (Reason::OtherList, json!({ "FACEUNIT": "CNY" })),
    ];
    let just_inside = json!({ "VALTODAY_RUR": 100_000, "OFFER": 83.4 });
    for (reason, row) in traps {
        let day = day(&[bond("SOUND", just_inside.clone()), bond("TRAP", row)]);
        let ranked = screen(&day, json!({}));
        assert_eq!(codes(&ranked.rows), ["SOUND"], "{reason:?}");
        assert_eq!((ranked.left_out.len(), &ranked.left_out[0].reasons[..]), (1, &[reason][..]));

        let allowed = screen(&day, json!({ "allow": [reason] }));
        assert_eq!(allowed.rows.iter().flat_map(|row| &row.reasons).collect::<Vec<_>>(), [&reason]);
    }
}

#[test]
fn a_currency_has_a_list_of_its_own_with_no_spread() {
    let day = day(&[bond("ROUBLE", json!({})), bond("YUAN", json!({ "FACEUNIT": "CNY", "OFFER": 94 }))]);
    let rows = screen(&day, json!({ "list": "CNY" })).rows;
    assert_eq!((codes(&rows), rows[0].g_spread), (vec!["YUAN"], None));
}

#[test]
fn bonds_that_cannot_be_ranked_stop_no_other() {
    let day = day(&[
        bond("BAD-DATE", json!({ "MATDATE": "soon" })),
        bond("NO-PRICE", json!({ "LAST": null, "OFFER": null })),
        bond("SOUND", json!({})),
        bond("NO-FACE", json!({ "FACEVALUE": -5 })),
        bond("REPAID", json!({ "MATDATE": "2026-01-15" })),
    ]);
    let ranked = screen(&day, json!({ "allow": "all" }));
    assert_eq!((codes(&ranked.rows), ranked.left_out.len()), (vec!["SOUND"], 4));
    assert!(ranked.left_out.iter().all(|bond| !bond.reasons.is_empty()));
}

#[test]
fn a_row_runs_to_its_offer_and_has_the_calculators_figures() {
    let terms = json!({
        "COUPONVALUE": 150, "COUPONPERIOD": 365, "NEXTCOUPON": "2027-02-17", "MATDATE": "2031-02-16",
        "PUTOPTIONDATE": "2027-02-17", "OFFERDATE": "2027-02-17", "ACCRUEDINT": 0, "OFFER": 100,
    });
    let day = day(&[bond("PUT", terms)]);
    let ranking = from_json(r#"{ "allow": "all" }"#).unwrap();
    let row = &day.screen(&ranking).unwrap().rows[0];
    assert_eq!(row.end.to_string(), "2027-02-17");
    assert_near(row.net_yield, 15.0 * 0.87);

    let alone = calculate(&day.request("PUT", &ranking).unwrap()).unwrap();
    assert_eq!((alone.r#yield, alone.position.unwrap().net_yield), (Some(row.r#yield), Some(row.net_yield)));
}

#[test]
fn a_floater_follows_the_holders_own_path_and_is_approximate_without_its_schedule() {
    let terms = json!({
        "BONDTYPE": "Флоатер", "COUPON_BENCHMARK": "RREFKEYR", "COUPON_BENCHMARK_SPREAD": 2, "COUPONPERIOD": 365,
        "NEXTCOUPON": "2027-02-17", "ACCRUEDINT": 0, "OFFER": 100, "LAST": 100,
    });
    let day = day(&[bond("FLOATER", terms)]);
    for rate in [10.0, 20.0] {
        let path = json!([{ "date": "2026-01-01", "rate": rate }]);
        let row = &screen(&day, json!({ "allow": "all", "keyRatePath": path })).rows[0];
        // The first week still accrues at the past rate of about 16%, by the usual lag.
        assert!((row.r#yield - (rate + 2.0)).abs() < 0.15, "{}", row.r#yield);
        assert!(row.forecast && row.approximate);
    }
}

#[test]
fn a_board_alone_says_what_it_cannot_show() {
    let notes = screen(&day(&[bond("A", json!({}))]), json!({})).notes;
    let codes: Vec<_> = notes.iter().map(|note| note.code()).collect();
    assert_eq!(codes, ["market-risks-unseen", "market-without-schedules"]);
}

#[test]
fn a_released_snapshot_opens() {
    let day = open_market(include_bytes!("../stored/a129a3f/snapshot/bondcalc-snapshot.json.gz")).unwrap();
    let rows = screen(&day, json!({ "allow": "all" })).rows;
    let ofz = rows.iter().find(|row| row.secid == "SU26238RMFS4").unwrap();
    // The exchange published this yield for that price.
    assert_eq!((rows.len(), ofz.price, format!("{:.4}", ofz.r#yield)), (3, 54.199, "15.3365".into()));
}

#[test]
fn a_faulty_request_or_file_is_refused_with_its_cause() {
    let bonds = [bond("A", json!({}))];
    let error = day(&bonds).screen(&from_json(r#"{ "taxPercent": 130 }"#).unwrap()).unwrap_err();
    assert_eq!(error.field(), "taxPercent");

    let code_of = |file: &str| open_market(file.as_bytes()).err().unwrap().code().to_owned();
    assert_eq!(code_of(""), "empty-file");
    assert_eq!(code_of("date;amount\n2027-01-01;100"), "no-board");
    assert_eq!(code_of(&board(&bonds)[..200]), "file-cut");
}
