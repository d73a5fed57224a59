//! Sorting, compiled once.
//!
//! The standard library's sort is compiled anew for each place that calls it, which costs both bytes and build time.
//! Here it only ever sorts the places of the items, and the items are then swapped into that order.
//!
//! That takes up to four times as long, which shows only on thousands of items that are out of order. Such lists take
//! the standard sort: the events of all the holdings, the cells of a sheet, and the rows on the screener's page.

use std::{cmp::Ordering, mem};

/// The stable sorts of a slice: equal items keep their order.
pub trait Ordered<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }
}

impl<T> Ordered<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.is_sorted_by(|one, other| compare(one, other).is_le()) {
            return;
        }
        for (one, other) in sorting_swaps(self.len(), &|one, other| compare(&self[one], &self[other])) {
            self.swap(one, other);
        }
    }
}

/// The pairs of places to swap, in turn, to sort `count` items. `compare` is given the places of two items.
fn sorting_swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    // For each place, this is where the item that belongs there stands now.
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|one, other| compare(*one, *other));

    // The item at `start` is passed along from swap to swap, until it reaches the place that wants it.
    let mut swaps = Vec::with_capacity(count);
    for start in 0..count {
        let mut place = start;
        loop {
            let source = mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::Ordered;

    #[test]
    fn every_list_of_up_to_six_keys_is_ordered_as_the_standard_stable_sort_orders_it() {
        for count in 0..=6_u32 {
            // The digits of `list`, in the base `count`, are its keys. The place beside each tells equal keys apart.
            for list in 0..count.pow(count) {
                let mut items: Vec<_> = (0..count).map(|place| (list / count.pow(place) % count, place)).collect();
                let mut expected = items.clone();
                expected.sort_by_key(|(key, _)| *key);
                items.order_by_key(|(key, _)| *key);
                assert_eq!(items, expected);
            }
        }
    }
}
