//! Made-up replies in the shapes that ISS uses.

use bondcalc::{Accrual, DayCount, Horizon, ImportOptions, Imported, OfferKind, import_files};
use serde_json::{Map, Value, json};

use crate::support::*;

fn block(columns: &str, data: Value) -> Value {
    json!({ "columns": columns.split(' ').collect::<Vec<_>>(), "data": data })
}

/// 12% every half-year, the last two not yet set; half is repaid early, and the last part is marked as ISS may mark it.
fn schedule() -> Value {
    let coupon = |start, end, value: Value, rate: Value| json!(["X1", end, start, 1000, 500, "SUR", value, rate]);
    json!({
        "coupons": block("secid coupondate startdate initialfacevalue facevalue faceunit value valueprc", json!([
            coupon("2026-01-15", "2026-07-15", json!(59.51), json!(12)),
            coupon("2026-07-15", "2027-01-15", json!(0), json!(null)),
            coupon("2027-01-15", "2027-07-15", json!(null), json!(null)),
        ])),
        "amortizations": block("secid amortdate facevalue initialfacevalue value data_source", json!([
            ["X1", "2026-07-15", 500, 1000, 500, "amortization"], ["X1", "2027-07-15", 500, 1000, 500, "amortization"],
        ])),
        "offers": block("secid offerdate price offertype", json!([["X1", "0000-00-00", null, "Оферта"], ["X1", "2027-01-15", 50, "Оферта"]])),
    })
}

fn board(accrued: f64) -> Value {
    let row = |board, price| {
        json!(["X1", board, "2027-07-15", "2026-03-31", accrued, price, "2027-01-15", "2027-01-15", "SUR"])
    };
    json!({ "securities": block("SECID BOARDID MATDATE SETTLEDATE ACCRUEDINT PREVPRICE CALLOPTIONDATE BUYBACKDATE CURRENCYID", json!([row("PSOB", 1), row("TQCB", 99)])) })
}

fn together(replies: &[Value]) -> Imported {
    let texts: Vec<_> = replies.iter().map(Value::to_string).collect();
    import_files(&texts.iter().map(String::as_bytes).collect::<Vec<_>>(), &ImportOptions::default()).unwrap()
}

#[test]
fn a_schedules_traps() {
    let bond = read(schedule().to_string()).bonds.remove(0);
    assert_eq!((bond.face, bond.currency.as_deref()), (1000.0, Some("RUB")));
    assert_eq!(bond.coupons.iter().map(|coupon| coupon.amount).collect::<Vec<_>>(), [Some(59.51), None, None]);
    // 50% of the original face is par on what is left.
    assert_eq!((bond.offers.len(), bond.offers[0].price), (1, Some(100.0)));
}

#[test]
fn xml_csv_and_extended_json_give_the_same_bond() {
    let (mut xml, mut csv, mut extended) = (String::from("<document>"), String::new(), Map::new());
    for (name, block) in schedule().as_object().unwrap() {
        let text = |cell: &Value| cell.as_str().map_or(cell.to_string().replace("null", ""), String::from);
        let columns: Vec<_> = block["columns"].as_array().unwrap().iter().map(text).collect();
        let rows = block["data"].as_array().unwrap().iter().map(|row| row.as_array().unwrap());
        xml += &format!("<data id='{name}'><rows>");
        csv += &format!("{name}\n\n{}\n", columns.join(";"));
        for row in rows.clone() {
            xml += &format!(
                "<row {}/>",
                columns.iter().zip(row).map(|(column, cell)| format!("{column}='{}' ", text(cell))).collect::<String>()
            );
            csv += &(row.iter().map(text).collect::<Vec<_>>().join(";").replace('.', ",") + "\n");
        }
        xml += "</rows></data>";
        extended.insert(
            name.clone(),
            rows.map(|row| Value::Object(columns.iter().cloned().zip(row.iter().cloned()).collect())).collect(),
        );
    }
    for file in [xml + "</document>", csv, json!([{ "charsetinfo": { "name": "utf-8" } }, extended]).to_string()] {
        assert_eq!(read(file).bonds, read(schedule().to_string()).bonds);
    }
}

#[test]
fn a_cut_schedule_is_never_read() {
    let cut = |change: &dyn Fn(&mut Value), code| {
        let mut reply = schedule();
        change(&mut reply);
        refused(reply.to_string(), code);
    };
    cut(&|reply| drop(reply["coupons"]["data"].as_array_mut().unwrap().pop()), "schedule-cut");
    cut(&|reply| drop(reply["amortizations"]["data"].as_array_mut().unwrap().pop()), "schedule-cut");
    cut(&|reply| drop(reply["coupons"]["data"].as_array_mut().unwrap().remove(1)), "period-missing");
    cut(&|reply| reply["coupons.cursor"] = block("INDEX TOTAL PAGESIZE", json!([[0, 4, 3]])), "page-missing");
    cut(&|reply| drop(reply.as_object_mut().unwrap().remove("amortizations")), "block-missing");
    refused(&schedule().to_string()[..200], "file-cut");
}

#[test]
fn the_board_gives_the_main_price_the_kind_of_offer_and_the_rule() {
    // 75 calendar days at 12% are 24.66, and 76 days of 30/360 are 25.33.
    let found = together(&[schedule(), board(24.66)]);
    let (bond, listing) = (&found.bonds[0], &found.listings[0]);
    assert_eq!(
        (listing.board.as_deref(), listing.clean_price, &listing.horizon),
        (Some("TQCB"), Some(99.0), &Some(Horizon::Call))
    );
    assert_eq!(
        (bond.offers[0].kind, bond.accrual, bond.day_count),
        (OfferKind::Call, Some(Accrual::CouponRate), Some(DayCount::Act365))
    );
    assert_eq!(together(&[schedule(), board(25.33)]).bonds[0].day_count, Some(DayCount::Thirty360));
    assert_eq!(warnings(&together(&[schedule(), board(30.0)])), ["accrual-unmatched"]);
}

#[test]
fn a_board_row_alone_gives_an_inferred_bond_of_its_kind() {
    let row = |secid| json!([secid, "2028-01-12", "2027-01-13", 182, 40, 1000]);
    let rows = json!([
        row("SU26999RMFS0"),
        row("SU29009RMFS0"),
        row("SU29020RMFS0"),
        row("SU29028RMFS0"),
        row("SU52009RMFS0")
    ]);
    let bonds = read(
        json!({ "securities": block("SECID MATDATE NEXTCOUPON COUPONPERIOD COUPONVALUE FACEVALUE", rows) }).to_string(),
    )
    .bonds;
    assert!(bonds.iter().all(|bond| bond.inferred == Some(true) && bond.coupons.len() == 3));
    let kinds: Vec<_> = bonds.iter().map(|bond| bond.accrual.unwrap()).collect();
    assert_eq!(
        kinds,
        [Accrual::CouponAmount, Accrual::CouponAmount, Accrual::RuoniaRate, Accrual::RuoniaIndex, Accrual::IndexedFace]
    );
    assert_eq!(bonds[1].floating.as_ref().unwrap().margin, Some(1.5));
}

#[test]
fn trading_results_become_index_rows_with_their_payments() {
    let row = |date, accrued: f64, face: u32| json!(["TQCB", date, "X1", 90, accrued, 30, 12, face, "2030-01-01"]);
    let columns = "BOARDID TRADEDATE SECID WAPRICE ACCINT COUPONVALUE COUPONPERCENT FACEVALUE MATDATE";
    let rows = read(
        json!({ "history": block(columns, json!([row("2026-03-02", 29.7, 1000), row("2026-03-03", 0.0, 800)])) })
            .to_string(),
    )
    .index_rows;
    assert_eq!((rows[1].price, rows[1].payment), (Some(720.0), Some(230.0)));
}

#[test]
fn a_coupon_is_seen_across_a_gap_after_which_more_has_accrued_than_before() {
    // 12% earns 32.88 in 100 days, of which a coupon of 30 has been paid.
    let row = |date, accrued: f64| json!(["TQCB", date, "X1", 90, accrued, 30, 12, 1000, "2030-01-01"]);
    let columns = "BOARDID TRADEDATE SECID WAPRICE ACCINT COUPONVALUE COUPONPERCENT FACEVALUE MATDATE";
    let history = block(columns, json!([row("2026-03-02", 5.0), row("2026-06-10", 7.88)]));
    assert_eq!(read(json!({ "history": history }).to_string()).index_rows[1].payment, Some(30.0));
}

#[test]
fn a_built_in_ofz_has_its_own_first_coupon() {
    // As the exchange lists them: a short first period, a long one, and a regular one.
    for (number, day, end, amount) in [
        ("26246", "2024-07-01", "2024-09-25", 43.73),
        ("26248", "2024-05-16", "2024-12-04", 68.13),
        ("26250", "2025-07-01", "2025-12-24", 59.84),
    ] {
        let first = bondcalc::search_ofz(number, day.parse().unwrap()).remove(0).coupons.remove(0);
        assert_eq!((first.end.to_string().as_str(), first.amount), (end, Some(amount)));
    }
}
