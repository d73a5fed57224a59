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

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn extreme_numbers_and_dates_are_answered_or_refused(choices in prop::collection::vec(any::<u8>(), 3..12)) {
        mutate::check(&mutate::request(&choices));
    }
}
