//! Any text as a link, and so as the page's typed numbers and dates.
#![no_main]

libfuzzer_sys::fuzz_target!(|body: &str| bondcalc::fuzz_link(body));
