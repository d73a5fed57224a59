//! Any bytes as a file. What is read goes on to a calculation, holdings and an index.
#![no_main]

use bondcalc::{IndexMethod, IndexRequest, Quote, Request, calculate, calculate_index, import_file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(found) = import_file(bytes, &Default::default()) else { return };
    for (bond, listing) in found.bonds.into_iter().zip(found.listings).take(3) {
        let Some(date) = listing.settlement.or(bond.coupons.first().map(|coupon| coupon.start)) else { continue };
        let _ = calculate(&Request::new(bond, date, Quote::from_clean_price(99.0)));
    }
    found.requests.iter().for_each(|request| drop(calculate(request)));
    found.holdings.iter().for_each(|holdings| drop(bondcalc::calculate_holdings(holdings)));
    let mut index = IndexRequest::new(IndexMethod::Rgbi, found.index_rows);
    index.bonds = found.index_bonds;
    let _ = calculate_index(index);
});
