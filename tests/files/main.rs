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
mod roles;
mod structure;
mod support;
mod tables;
mod trades;
mod wordings;
