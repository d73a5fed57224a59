//! Signals that pass a value on sparingly, so that a filter does little before its first rows are drawn.

use std::time::Duration;

use leptos::prelude::*;

/// Follows `now` once the browser has drawn a frame. What a user looks at first is then not kept waiting for the rest.
pub fn a_frame_later<T: Send + Sync + 'static>(now: impl Fn() -> T + 'static) -> Signal<T> {
    let later = RwSignal::new(untrack(&now));
    Effect::new(move || {
        let value = now();
        request_animation_frame(move || set_timeout(move || drop(later.try_set(value)), Duration::ZERO));
    });
    later.into()
}

/// Follows `now`, and wakes its readers only when the value differs. A memo wakes each of them to check.
pub fn when_changed<T: PartialEq + Send + Sync + 'static>(now: impl Fn() -> T + 'static) -> Signal<T> {
    let latest = RwSignal::new(untrack(&now));
    Effect::new(move || {
        let value = now();
        if latest.with_untracked(|latest| *latest != value) {
            latest.set(value);
        }
    });
    latest.into()
}
