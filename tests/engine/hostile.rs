//! No request panics or gives NaN.

#[path = "mutate.rs"]
mod mutate;

use proptest::prelude::*;

use crate::support::seeded;

#[test]
fn the_starting_requests_are_valid() {
    for first in 0..5 {
        assert!(mutate::check(&mutate::request(&[first])), "request {first}");
    }
}

/// These choices give an infinite yield, on which other measures are built.
#[test]
fn an_overflowing_yield_leaves_no_nan_in_the_working() {
    assert!(mutate::check(&mutate::request(&[
        0x00, 0xc1, 0xf5, 0xff, 0x00, 0x00, 0x00, 0x26, 0x0e, 0xf0, 0x8a, 0x28, 0x2c
    ])));
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn extreme_numbers_and_dates_are_answered_or_refused(choices in prop::collection::vec(any::<u8>(), 3..12)) {
        mutate::check(&mutate::request(&choices));
    }
}
