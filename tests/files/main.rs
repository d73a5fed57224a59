//! Reading and writing files.
#![cfg(feature = "files")]

mod board;
mod brokers;
mod exports;
mod floaters;
mod formats;
mod iss;
mod layouts;
mod limits;
mod properties;
mod ratings;
mod roles;
mod screener;
mod structure;
mod support;
mod tables;
mod trades;
mod wordings;
