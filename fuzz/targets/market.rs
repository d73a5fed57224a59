//! Any bytes as a day's market, which is then ranked, and as a table of ratings.
#![no_main]

use bondcalc::{Allow, ScreenRequest};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = bondcalc::import_ratings(bytes);
    let Ok(day) = bondcalc::open_market(bytes) else { return };
    let mut request = ScreenRequest::default();
    request.allow = Some(Allow::All);
    let ranked = day.screen(&request).unwrap();
    assert!(ranked.rows.iter().all(|row| row.net_yield.is_finite()));
    assert!(ranked.left_out.iter().all(|bond| !bond.reasons.is_empty()));
});
