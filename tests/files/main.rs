//! Reading and writing files.
#![cfg(feature = "files")]

mod exports;
mod iss;
mod properties;
mod support;
mod tables;
mod wording;
