//! Valid requests with extreme numbers and dates.
#![no_main]

#[path = "../../tests/engine/mutate.rs"]
mod mutate;

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    mutate::check(&mutate::request(choices));
});
