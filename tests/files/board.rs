//! The rules for reading a board's row. Each bond is made up, and its "published" figures are worked out here.

use bondcalc::{
    Calculation, DayCount, Discounting, ExportFormat, Horizon, Imported, Issuer, Language, OfferKind, Quote, Request,
    Risk, calculate, export_file,
};
use serde_json::{Value, json};

use crate::support::*;

/// One reply with a board's row and a schedule: 10% a year, paid each 15 January until 2028, quoted on 2026-01-14.
struct Reply(Value);

impl Reply {
    fn new() -> Self {
        let coupon = |year: i32| {
            let (start, end) = (format!("{}-01-15", year - 1), format!("{year}-01-15"));
            json!({ "secid": "X", "startdate": start, "coupondate": end, "facevalue": 1000, "value": 100, "valueprc": 10 })
        };
        Self(json!({
            "securities": [{
                "SECID": "X", "BOARDID": "TQCB", "MATDATE": "2028-01-15", "SETTLEDATE": "2026-01-15", "ACCRUEDINT": 0,
                "CURRENCYID": "SUR", "BUYBACKDATE": "0000-00-00", "CALLOPTIONDATE": null,
            }],
            "marketdata": [{ "SECID": "X", "BOARDID": "TQCB", "LAST": 100, "YIELD": 10, "SYSTIME": "2026-01-14 18:00:00" }],
            "coupons": [coupon(2026), coupon(2027), coupon(2028)],
            "amortizations": [{ "secid": "X", "amortdate": "2028-01-15", "initialfacevalue": 1000, "value": 1000 }],
        }))
    }

    /// Sets fields of a block's first row.
    fn set(mut self, block: &str, fields: Value) -> Self {
        if self.0[block].is_null() {
            self.0[block] = json!([{ "secid": "X" }]);
        }
        self.0[block][0].as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
        self
    }

    fn read(&self) -> Imported {
        read(self.0.to_string())
    }
}

fn request(found: &Imported) -> Request {
    let listing = &found.listings[0];
    let quote = Quote::from_clean_price(listing.clean_price.unwrap());
    let mut request = Request::new(found.bonds[0].clone(), listing.settlement.unwrap(), quote);
    request.horizon.clone_from(&listing.horizon);
    request
}

fn listed(found: &Imported) -> Calculation {
    calculate(&request(found)).unwrap()
}

#[track_caller]
fn assert_yield(found: &Imported, expected: f64) {
    let got = listed(found).r#yield.unwrap();
    assert!((got - expected).abs() < 1e-8, "{got} is not {expected}");
}

fn effective(growth: f64, days: f64, year: f64) -> f64 {
    (growth.powf(year / days) - 1.0) * 100.0
}

fn rounded(percent: f64) -> f64 {
    (percent * 100.0).round() / 100.0
}

#[test]
fn the_published_yield_is_the_boards_and_runs_to_the_buy_back_date() {
    let table = json!({ "BOARDID": "TQCB", "PRICE": 99, "EFFECTIVEYIELD": 3, "YIELDDATE": "2027-01-15" });
    let reply = Reply::new()
        .set("marketdata_yields", table)
        .set("offers", json!({ "offerdate": "2027-01-15", "price": 100, "offertype": "Оферта" }));
    let listing = reply.read().listings.remove(0);
    assert_eq!(
        (listing.clean_price, listing.published_yield, listing.horizon),
        (Some(100.0), Some(10.0), Some(Horizon::Maturity))
    );
    assert!(listing.notes.is_empty());
    assert_eq!(
        reply.set("securities", json!({ "BUYBACKDATE": "2027-01-15" })).read().listings[0].horizon,
        Some(Horizon::Offer)
    );
}

#[test]
fn a_listing_that_misses_the_published_yield_says_so() {
    assert_eq!(warnings(&Reply::new().set("marketdata", json!({ "YIELD": 10.01 })).read()), ["yield-differs"]);
    let defaulted =
        Reply::new().set("securities", json!({ "BOARDID": "TQRD" })).set("marketdata", json!({ "BOARDID": "TQRD" }));
    assert_eq!(warnings(&defaulted.read()), ["yield-unconfirmed"]);
}

#[test]
fn a_call_and_a_put_days_apart_keep_their_kinds() {
    let mut reply =
        Reply::new().set("securities", json!({ "CALLOPTIONDATE": "2027-01-15", "PUTOPTIONDATE": "2027-01-20" }));
    reply.0["offers"] =
        json!(["2027-01-15", "2027-01-20"].map(|date| json!({ "secid": "X", "offerdate": date, "offertype": "" })));
    let kinds: Vec<_> = reply.read().bonds[0].offers.iter().map(|offer| offer.kind).collect();
    assert_eq!(kinds, [OfferKind::Call, OfferKind::Put]);
}

#[test]
fn interest_up_to_an_offer_is_unrounded_since_the_change_unless_the_board_shows_otherwise() {
    let to_offer = |year: i32, published: Option<f64>| {
        let (settlement, offer) = (format!("{year}-01-15"), format!("{year}-01-18"));
        let board = json!({ "SETTLEDATE": settlement, "BUYBACKDATE": offer, "BUYBACKPRICE": 100 });
        let market = json!({ "YIELD": published.map(rounded), "SYSTIME": format!("{year}-01-14 18:00:00") });
        Reply::new().set("securities", board).set("marketdata", market).read()
    };
    // Three days earn 0.821917…, or 0.82.
    let [exact, to_kopeck] = [300.0 / 365.0, 0.82].map(|interest| effective(1.0 + interest / 1000.0, 3.0, 365.0));
    assert_yield(&to_offer(2026, None), exact);
    assert_yield(&to_offer(2025, None), to_kopeck);
    let fitted = to_offer(2026, Some(to_kopeck));
    assert_yield(&fitted, to_kopeck);
    assert_eq!(warnings(&fitted), ["part-interest-fitted"]);
}

/// In dollars, settled in roubles on 2027-03-15: 60 days of 30/360 have earned 16.67, and 59 calendar days 16.16.
fn in_dollars(roubles: f64, rate: f64, published: Option<f64>) -> Imported {
    Reply::new()
        .set("securities", json!({ "FACEUNIT": "USD", "SETTLEDATE": "2027-03-15", "ACCRUEDINT": roubles }))
        .set("amortizations", json!({ "value_rub": 1000.0 * rate }))
        .set("marketdata", json!({ "YIELD": published.map(rounded), "SYSTIME": "2027-03-12 18:00:00" }))
        .read()
}

#[test]
fn a_currency_bonds_accrued_in_roubles_shows_its_day_count() {
    let day_count = |roubles, rate| in_dollars(roubles, rate, None).bonds[0].day_count.unwrap();
    assert_eq!(day_count(16.67 * 77.1944, 77.1944), DayCount::ThirtyE360);
    assert_eq!(day_count(16.16 * 77.1944, 77.1944), DayCount::Act365);
    // A stale rate in the schedule leaves both possible, but only one is the roubles over an official rate.
    assert_eq!(day_count(16.67 * 77.1944, 78.4), DayCount::ThirtyE360);
    assert!(warnings(&in_dollars(1286.83, 78.4, None)).contains(&"accrual-uncertain"));
}

#[test]
fn a_30_360_bond_is_discounted_on_the_year_that_gives_its_published_yield() {
    for (year, discounting) in [(360.0, None), (365.0, Some(Discounting::Act365))] {
        let published = effective(1100.0 / 1016.67, 306.0, year);
        let found = in_dollars(16.67 * 80.0, 80.0, Some(published));
        assert_eq!(
            (found.bonds[0].discounting, warnings(&found)),
            (discounting, vec!["accrual-fitted", "discounting-fitted"])
        );
        assert_yield(&found, published);
    }
    assert!(warnings(&in_dollars(16.67 * 80.0, 80.0, None)).contains(&"discounting-assumed"));
}

#[test]
fn a_defaulted_bond_has_the_boards_accrued_interest() {
    let accrued = |published: f64| {
        let board = json!({ "BOARDID": "TQRD", "SETTLEDATE": "2026-03-29", "ACCRUEDINT": published, "PREVPRICE": 20 });
        listed(&Reply::new().set("securities", board).read()).accrued
    };
    assert_eq!([accrued(0.0), accrued(20.0)], [Some(0.0), Some(20.0)]);
}

#[test]
fn repayments_that_add_up_to_the_face_end_the_bond() {
    let found = Reply::new().set("amortizations", json!({ "amortdate": "2027-01-15" })).read();
    assert_eq!((found.bonds[0].coupons.len(), warnings(&found)), (2, vec!["repaid-before-maturity"]));
    assert_yield(&found, 10.0);
    let part = Reply::new().set("amortizations", json!({ "amortdate": "2027-01-15", "value": 600 }));
    refused(part.0.to_string(), "schedule-cut");
}

#[test]
fn an_offer_with_only_a_window_takes_the_boards_date_or_an_assumed_one() {
    let window = json!({ "offerdate": "0000-00-00", "offerdatestart": "2026-09-07", "offerdateend": "2026-09-11", "price": 100, "offertype": "Оферта" });
    let reply = Reply::new().set("offers", window);
    let offers = |found: &Imported| {
        found.bonds[0]
            .offers
            .iter()
            .map(|offer| format!("{} {:?}", offer.date, offer.present_until))
            .collect::<Vec<_>>()
    };
    assert_eq!(offers(&reply.read()), ["2026-09-16 Some(2026-09-11)"]);
    assert_eq!(warnings(&reply.read()), ["offer-date-assumed"]);
    let named = reply.set("securities", json!({ "OFFERDATE": "2026-09-21" })).read();
    assert_eq!((offers(&named), warnings(&named).len()), (vec!["2026-09-21 Some(2026-09-11)".to_owned()], 0));
}

/// ОФЗ 26219 as the exchange's board showed it.
fn ofz_26219(board: Value, prices: &str, row: Value) -> Imported {
    let terms = json!({
        "SECID": "SU26219RMFS4", "BOARDID": "TQOB", "MATDATE": "2026-09-16", "NEXTCOUPON": "2026-09-16",
        "COUPONPERIOD": 182, "COUPONVALUE": 38.64, "FACEVALUE": 1000,
    });
    let reply = Reply(json!({ "securities": [terms], prices: [{ "SECID": "SU26219RMFS4", "BOARDID": "TQOB" }] }));
    reply.set("securities", board).set(prices, row).read()
}

#[track_caller]
fn assert_compared_on(found: &Imported, date: &str, is_earlier: bool) {
    assert_eq!(found.listings[0].settlement.unwrap().to_string(), date);
    let said: Vec<_> =
        warnings(found).into_iter().filter(|code| !["schedule-inferred", "accrual-unchecked"].contains(code)).collect();
    assert_eq!(said, if is_earlier { vec!["quote-for-earlier-date"] } else { Vec::new() });
}

#[test]
fn a_weekend_quote_is_compared_on_the_date_that_its_yield_is_for() {
    let board = json!({ "SETTLEDATE": "2026-08-25", "ACCRUEDINT": 33.97 });
    let last = |percent: f64| json!({ "LAST": 99.696, "YIELD": percent, "SYSTIME": "2026-08-22 19:15:14" });
    assert_compared_on(&ofz_26219(board.clone(), "marketdata", last(13.16)), "2026-08-25", false);
    assert_compared_on(&ofz_26219(board.clone(), "marketdata", last(12.92)), "2026-08-24", true);
    let table = json!({ "PRICE": 99.696, "EFFECTIVEYIELD": 12.9161, "TRADEMOMENT": "2026-08-22 18:40:45" });
    assert_compared_on(&ofz_26219(board, "marketdata_yields", table), "2026-08-24", true);
}

#[test]
fn before_the_session_opens_the_accrued_is_the_next_sessions_and_the_yield_the_last_ones() {
    let board = json!({ "SETTLEDATE": null, "PREVDATE": "2026-06-25", "ACCRUEDINT": 21.87, "PREVPRICE": 98.765 });
    let last = json!({ "LAST": 98.765, "YIELD": 13.81, "SYSTIME": "2026-06-25 23:50:44" });
    assert_compared_on(&ofz_26219(board.clone(), "marketdata", last), "2026-06-26", true);
    assert_compared_on(&ofz_26219(board, "marketdata", json!({ "LAST": null })), "2026-06-29", false);
}

#[test]
fn the_whole_market_file_settles_on_its_own_date_and_its_duration_reveals_amortisation() {
    let file = |published: &str| {
        read(format!(
            "SECID;MATDATE;DAYSTOREDEMPTION;COUPONDATE;COUPONLENGTH;COUPONVALUE;FACEVALUE;WAPRICE;YIELDATWAP;DURATION\n\
             X;15.01.2028;730;15.01.2027;365;100,0;1000,0;100,0;{published}"
        ))
    };
    assert_compared_on(&file("10,0;696"), "2026-01-15", false);
    assert_eq!(warnings(&file("10,4;530"))[2..], ["yield-differs", "duration-differs"]);
}

#[test]
fn rows_of_a_file_with_no_coupon_columns_are_not_discount_bonds() {
    let found = read("SECID;SHORTNAME;MATDATE;FACEVALUE;WAPRICE;YIELDATWAP\nX;Икс;15.01.2028;1000,0;100,0;10,0");
    assert_eq!((found.bonds.len(), &*found.matches[0].name, warnings(&found)), (0, "Икс", vec!["coupons-not-listed"]));
}

#[test]
fn record_dates_are_read_and_survive_an_export() {
    let mut reply = Reply::new();
    reply.0["coupons"][1]["recorddate"] = json!("2027-01-14");
    let found = reply.read();
    assert_eq!(listed(&found).next_payment.unwrap().last_day_to_buy.unwrap().to_string(), "2027-01-13");
    for (format, language) in [(ExportFormat::Csv, Language::Ru), (ExportFormat::Xlsx, Language::En)] {
        assert_eq!(read(export_file(&request(&found), format, language).unwrap()).bonds, found.bonds);
    }
}

#[test]
fn the_exchanges_flags_stay_with_the_bond_and_warn() {
    for (field, value, risk, code) in [
        ("HASDEFAULT", "1", Risk::Default, "risk-default"),
        ("HASTECHNICALDEFAULT", "1", Risk::TechnicalDefault, "risk-default"),
        ("HIGHRISK", "1", Risk::High, "risk-high"),
        ("ISQUALIFIEDINVESTORS", "1", Risk::QualifiedOnly, "risk-qualified-only"),
        ("SECSUBTYPE", "Структурные облигации", Risk::Structured, "risk-structured"),
        ("SECSUBTYPE", "Субординированные облигации", Risk::Subordinated, "risk-subordinated"),
    ] {
        let described = |value| {
            let mut reply = Reply::new();
            reply.0["description"] = json!({ "columns": ["name", "value"], "data": [["SECID", "X"], [field, value]] });
            reply.read()
        };
        let flagged = described(value);
        assert_eq!(flagged.bonds[0].risks, [risk]);
        assert!(listed(&flagged).notes.iter().any(|note| note.code() == code && note.is_warning()), "{code}");
        assert_eq!(described("0").bonds[0].risks, []);
    }
}

#[test]
fn a_replacement_bond_is_the_finance_ministrys() {
    let issuer = |name| Reply::new().set("securities", json!({ "SHORTNAME": name })).read().bonds[0].issuer;
    assert_eq!(issuer("РФ ЗО 35 Д"), Some(Issuer::FinanceMinistry));
    assert_eq!(issuer("ГазКЗ-34Д"), None);
}

/// The same bond before the day's first trade.
fn untraded() -> Reply {
    Reply::new().set("marketdata", json!({ "LAST": null, "YIELD": 0 }))
}

fn has_warning(reply: &Reply, code: &str) -> bool {
    reply.read().warnings.iter().any(|note| note.code() == code && note.is_warning())
}

#[test]
fn an_untraded_bond_is_doubted_for_its_own_data() {
    let repaying = |face: f64, parts: [(&str, f64); 2]| {
        let mut reply = untraded().set("securities", json!({ "FACEVALUE": face }));
        let part = |(date, value)| json!({ "secid": "X", "amortdate": date, "initialfacevalue": face, "value": value });
        reply.0["amortizations"] = json!(parts.map(part));
        for coupon in reply.0["coupons"].as_array_mut().unwrap() {
            coupon["value"] = Value::Null;
        }
        reply
    };
    let ordinary = repaying(1000.0, [("2027-01-15", 500.0), ("2028-01-15", 500.0)]);
    assert!(ordinary.read().warnings.iter().all(|note| !note.is_warning()));
    assert!(has_warning(&repaying(0.04, [("2027-01-15", 0.02), ("2028-01-15", 0.02)]), "repayments-rounded"));
    assert!(has_warning(&repaying(1000.0, [("2027-01-15", 0.0), ("2028-01-15", 1000.0)]), "repayments-not-set"));
    assert!(has_warning(&repaying(1000.0, [("2026-07-15", 500.0), ("2027-01-15", 500.0)]), "repaid-before-maturity"));

    let linker = |name, face_on_settlement| {
        let row = json!({ "BONDTYPE": "Линкер", "SECNAME": name, "FACEVALUE": 1000, "FACEVALUEONSETTLEDATE": face_on_settlement });
        has_warning(&untraded().set("securities", row), "metal-linked")
    };
    assert_eq!(
        [linker("Прииск GOLD01", 1000.0), linker("Прииск 01", 993.2), linker("Дорога 13", 1000.2)],
        [true, true, false]
    );
}

#[test]
fn the_previous_sessions_yield_does_not_choose_a_day_count() {
    // A year before maturity, on a coupon's day: both day counts give no accrued interest, and yields 0.14 apart.
    let on_360 = rounded(effective(1.1, 365.0, 360.0));
    let previous = |published: f64| {
        let row = json!({ "SETTLEDATE": "2027-01-15", "PREVDATE": "2027-01-14", "PREVWAPRICE": 100, "YIELDATPREVWAPRICE": published });
        untraded().set("securities", row)
    };
    for published in [on_360, on_360 + 0.01] {
        assert_eq!(previous(published).read().bonds[0].day_count, Some(DayCount::Act365));
    }
    assert!(has_warning(&previous(on_360), "day-count-uncertain"));
    assert!(!has_warning(&previous(10.0), "day-count-uncertain"));
}
