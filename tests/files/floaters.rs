//! The RUONIA curve and a floater's formula, from replies whose figures are made here with a known curve and rule.

use bondcalc::{CurveSource, Fixing, FloatingIndex, FormulaOrigin, Imported};
use chrono::{NaiveDate, TimeDelta};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn day(days: i64) -> String {
    (NaiveDate::from_ymd_opt(2026, 2, 17).unwrap() + TimeDelta::days(days)).to_string()
}

/// −ln(discount factor), for forward rates in percent that each hold up to their day.
fn log_growth(forwards: &[(i64, f64)], days: i64) -> f64 {
    (1..=days).map(|day| forwards.iter().find(|(until, _)| day <= *until).unwrap().1 / 36_500.0).sum()
}

fn zero_rate(forwards: &[(i64, f64)], days: i64) -> f64 {
    100.0 * (log_growth(forwards, days) * 365.0 / days as f64).exp_m1()
}

/// An OFZ that pays 40 every 182 days matures at the end of each forward rate.
fn board(forwards: &[(i64, f64)], spreads: &[f64]) -> Value {
    let (mut securities, mut marketdata) = (Vec::new(), Vec::new());
    for (number, (&(days, _), spread)) in (26_201..).zip(forwards.iter().zip(spreads)) {
        let paid: Vec<_> =
            (1..=days).rev().step_by(182).map(|at| (at, if at == days { 1040.0 } else { 40.0 })).collect();
        let value = |rate: &dyn Fn(i64) -> f64| -> f64 {
            paid.iter().map(|(at, amount)| amount * (1.0 + rate(*at) / 100.0).powf(-*at as f64 / 365.0)).sum()
        };
        let (dirty, next) = (value(&|at| zero_rate(forwards, at) + spread), paid.last().unwrap().0);
        let accrued = (4000.0 * (182 - next) as f64 / 182.0).round() / 100.0;
        let (mut low, mut high) = (0.0, 60.0);
        for _ in 0..40 {
            let middle = (low + high) / 2.0;
            *if value(&|_| middle) > dirty { &mut low } else { &mut high } = middle;
        }
        let secid = format!("SU{number}RMFS0");
        securities.push(json!({
            "SECID": secid, "BOARDID": "TQOB", "SECNAME": "ОФЗ-ПД", "FACEVALUE": 1000, "COUPONVALUE": 40, "COUPONPERIOD": 182,
            "NEXTCOUPON": day(next), "MATDATE": day(days), "SETTLEDATE": day(0), "ACCRUEDINT": accrued,
        }));
        marketdata.push(json!({ "SECID": secid, "BOARDID": "TQOB", "LAST": (dirty - accrued) / 10.0, "YIELD": (low * 100.0).round() / 100.0, "ZSPREAD": spread }));
    }
    json!({ "securities": securities, "marketdata": marketdata })
}

fn points(found: &Imported) -> Vec<(i64, f64)> {
    found
        .market
        .ruonia_curve
        .iter()
        .flat_map(|curve| &curve.points)
        .map(|point| (point.days.into(), point.rate))
        .collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_known_curve_comes_back_from_prices_made_with_it(
        (first, level) in (20..180i64, 6.0..20.0),
        later in prop::collection::vec((150..400i64, -0.5..0.5), 5..12),
        spreads in prop::collection::vec(-1.0..2.0, 12),
    ) {
        let mut forwards = vec![(first, level)];
        for (gap, rise) in later {
            let (days, forward) = forwards[forwards.len() - 1];
            forwards.push((days + gap, forward + rise));
        }
        let found = points(&read(board(&forwards, &spreads).to_string()));
        prop_assert_eq!(found.len(), forwards.len());
        for ((days, rate), (until, _)) in found.into_iter().zip(&forwards) {
            prop_assert!(days == *until && (rate - zero_rate(&forwards, days)).abs() < 1e-6, "{days}: {rate}");
        }
    }
}

const FLAT: [(i64, f64); 7] =
    [(200, 14.0), (400, 14.0), (700, 14.0), (1100, 14.0), (1500, 14.0), (2000, 14.0), (2500, 14.0)];

#[test]
fn with_no_short_bond_the_curve_starts_from_the_key_rate() {
    let (days, rate) = points(&read(board(&FLAT, &[0.5; 7]).to_string()))[0];
    // It was 15.5 on that day.
    assert!(days == 90 && (rate - 100.0 * 0.153f64.exp_m1()).abs() < 1e-6);
}

#[test]
fn a_stale_or_wild_row_is_left_out_and_a_thin_or_night_board_gives_its_reason() {
    let sound = board(&FLAT, &[0.5; 7]);
    let changed = |block: &str, rows: &[usize], column: &str, value: Value| {
        let mut reply = sound.clone();
        rows.iter().for_each(|row| reply[block][row][column] = value.clone());
        read(reply.to_string())
    };
    for (column, value) in [("YIELD", json!(15.0)), ("ZSPREAD", json!(4.0)), ("LAST", json!(null))] {
        let found = points(&changed("marketdata", &[3], column, value));
        assert_eq!(found.iter().map(|point| point.0).collect::<Vec<_>>(), [90, 200, 400, 700, 1500, 2000, 2500]);
        assert!(found[1..].iter().all(|(days, rate)| (rate - zero_rate(&FLAT, *days)).abs() < 0.01));
    }
    for (found, code) in [
        (changed("marketdata", &[0, 2, 4], "LAST", json!(null)), "board-unsound"),
        (changed("marketdata", &[0, 1, 2, 3, 4, 5, 6], "ZSPREAD", json!(-70)), "board-unsound"),
        (changed("securities", &[0, 1, 2, 3, 4, 5, 6], "SETTLEDATE", json!("")), "board-not-open"),
    ] {
        assert_eq!((points(&found), warnings(&found), found.bonds.len()), (vec![], vec![code], 7));
    }
}

fn key_rate(days: i64) -> f64 {
    let changes =
        [("2025-07-28", 18.0), ("2025-09-15", 17.0), ("2025-10-27", 16.5), ("2025-12-22", 16.0), ("2026-02-16", 15.5)];
    changes.iter().rfind(|(date, _)| **date <= *day(days)).unwrap().1
}

/// Monthly coupons, ten days into a period. `rate` gives the coupon rate from a period's start and a day of it.
fn floater(is_running_set: bool, rate: impl Fn(i64, i64) -> f64) -> Value {
    let earned =
        |start: i64, end: i64| ((start + 1..=end).map(|day| rate(start, day)).sum::<f64>() / 0.365).round() / 100.0;
    let coupon = |start: i64| {
        let value = (start < -10 || start == -10 && is_running_set).then(|| earned(start, start + 30));
        json!({ "secid": "X", "startdate": day(start), "coupondate": day(start + 30), "facevalue": 1000, "value": value })
    };
    json!({
        "securities": [{ "SECID": "X", "BOARDID": "TQCB", "MATDATE": day(350), "SETTLEDATE": day(0), "ACCRUEDINT": earned(-10, 0), "BONDTYPE": "Флоатер" }],
        "coupons": (-160..350).step_by(30).map(coupon).collect::<Vec<_>>(),
        "amortizations": [{ "secid": "X", "amortdate": day(350), "value": 1000 }],
    })
}

fn described(mut reply: Value, benchmark: &str, spread: &str) -> Imported {
    let fields = [["SECID", "X"], ["COUPON_BENCHMARK", benchmark], ["COUPON_BENCHMARK_SPREAD", spread]];
    reply["description"] = json!({ "columns": ["name", "value"], "data": fields });
    read(reply.to_string())
}

type Formula = (FloatingIndex, Option<f64>, Option<(Fixing, u32)>, Option<FormulaOrigin>);

fn formula(found: &Imported) -> Formula {
    let floating = found.bonds[0].floating.as_ref().unwrap();
    (floating.index, floating.margin, floating.fixing.zip(floating.lag_days), floating.origin)
}

#[test]
fn the_formula_is_inferred_from_what_was_paid_and_said_to_be() {
    for (reply, margin, fixing) in [
        (floater(false, |_, day| key_rate(day - 7) + 2.5), 2.5, (Fixing::Daily, 7)),
        (floater(false, |_, day| key_rate(day - 5) + 1.35), 1.35, (Fixing::Daily, 5)),
        (floater(true, |start, _| key_rate(start - 7) + 4.0), 4.0, (Fixing::InAdvance, 7)),
    ] {
        let found = read(reply.to_string());
        assert_eq!(
            formula(&found),
            (FloatingIndex::KeyRate, Some(margin), Some(fixing), Some(FormulaOrigin::Inferred))
        );
        // A rate that is read on one day only is the same for several lags, unless it changed in between.
        let lag_doubt = if fixing.0 == Fixing::InAdvance { vec!["lag-uncertain"] } else { vec![] };
        assert_eq!(warnings(&found), [lag_doubt, vec!["formula-inferred"]].concat());
        assert!(found.bonds[0].issuer_accrued.is_empty());
    }
}

#[test]
fn a_description_gives_the_index_and_margin_and_is_checked_against_what_was_paid() {
    let reply = floater(false, |_, day| key_rate(day - 5) + 2.0);
    let found = described(reply.clone(), "RREFKEYR", "2.00");
    assert_eq!(
        (formula(&found), warnings(&found)),
        ((FloatingIndex::KeyRate, Some(2.0), Some((Fixing::Daily, 5)), None), vec!["fixing-inferred"])
    );
    let found = described(reply.clone(), "RREFKEYR", "3.00");
    assert_eq!(
        (formula(&found), warnings(&found)),
        ((FloatingIndex::KeyRate, Some(3.0), None, None), vec!["formula-unconfirmed"])
    );
    let found = described(reply, "RUONIA3M", "1.1");
    assert_eq!(
        (formula(&found).0, found.bonds[0].floating.as_ref().unwrap().compounded),
        (FloatingIndex::Ruonia, Some(true))
    );
}

#[test]
fn a_formula_that_no_rule_fits_is_said_to_be_unknown() {
    let found = read(floater(true, |start, _| key_rate(start) * 0.7 + (start % 7) as f64).to_string());
    assert_eq!((formula(&found).2, formula(&found).3), (None, Some(FormulaOrigin::Unknown)));
    assert!(found.warnings.iter().any(|note| note.code() == "formula-unknown" && note.is_warning()));
}

#[test]
fn a_floaters_own_row_gives_a_flat_curve_unless_it_is_wild() {
    let with_spread = |spread: f64| {
        let mut reply = floater(false, |_, day| key_rate(day - 7) + 2.5);
        reply["marketdata"] =
            json!([{ "SECID": "X", "BOARDID": "TQCB", "LAST": 100, "YIELD": 17.5, "ZSPREAD": spread }]);
        read(reply.to_string())
    };
    let found = with_spread(3.0);
    assert_eq!(
        (points(&found), found.market.ruonia_curve.unwrap().source),
        (vec![(365, 14.5)], Some(CurveSource::OwnRow))
    );
    let wild = with_spread(14.0);
    assert!(wild.market.ruonia_curve.is_none() && warnings(&wild).contains(&"row-unsound"));
}

/// The reply with the last listed coupon written into every period that has none, up to this many.
fn repeated(mut reply: Value, most: usize) -> Value {
    let coupons = reply["coupons"].as_array_mut().unwrap();
    let listed = coupons.iter().take_while(|coupon| !coupon["value"].is_null()).count();
    let last = coupons[listed - 1]["value"].clone();
    for coupon in coupons.iter_mut().skip(listed).take(most) {
        coupon["value"] = last.clone();
    }
    reply
}

#[test]
fn coupons_that_cannot_have_been_set_are_unset_whatever_is_written() {
    let fixed_in_advance = floater(true, |start, _| key_rate(start - 5) + 2.0);
    let accrued_daily = floater(false, |_, day| key_rate(day - 7) + 2.5);
    for reply in [fixed_in_advance, accrued_daily] {
        let honest = read(reply.to_string());
        for most in [3, usize::MAX] {
            let found = read(repeated(reply.clone(), most).to_string());
            assert_eq!(found.bonds, honest.bonds);
            assert!(warnings(&found).contains(&"coupons-not-yet-set"));
        }
    }
}

#[test]
fn a_rate_that_is_set_for_several_periods_is_kept() {
    let found = read(repeated(floater(true, |_, _| 19.0), 3).to_string());
    assert_eq!(found.bonds[0].coupons.iter().filter(|coupon| coupon.amount.is_some()).count(), 9);
}

#[test]
fn a_floaters_own_yield_shows_that_it_is_priced_at_its_last_coupon() {
    // At 18.25% each 30 days pay 15. Ten days have accrued, and the price makes that rate the yield.
    let growth: f64 = 1.015;
    let last_known = (growth.powf(365.0 / 30.0) - 1.0) * 100.0;
    let price = 100.0 * growth.powf(10.0 / 30.0) - 0.5;
    let is_marked = |published: f64| {
        let mut reply = floater(true, |_, _| 18.25);
        let trades =
            json!({ "SECID": "X", "BOARDID": "TQCB", "LAST": price, "YIELD": published, "ZSPREAD": published - 12.0 });
        reply["marketdata"] = json!([trades]);
        let found = read(reply.to_string());
        let is_marked = found.bonds[0].floating.as_ref().unwrap().priced_at_last_coupon == Some(true);
        assert!(!is_marked || !warnings(&found).contains(&"yield-differs"));
        is_marked
    };
    assert_eq!([last_known, last_known - 1.0].map(is_marked), [true, false]);
}

#[test]
fn it_is_said_when_several_lags_fit() {
    let fixed_in_advance = read(floater(true, |start, _| key_rate(start - 5) + 2.0).to_string());
    assert!(warnings(&fixed_in_advance).contains(&"lag-uncertain"));
    let accrued_daily = read(floater(false, |_, day| key_rate(day - 7) + 2.5).to_string());
    assert!(!warnings(&accrued_daily).contains(&"lag-uncertain"));
}
