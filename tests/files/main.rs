//! Reading and writing files.
#![cfg(feature = "files")]

mod board;
mod exports;
mod floaters;
mod iss;
mod layouts;
mod properties;
mod structure;
mod support;
mod tables;
