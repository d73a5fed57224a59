//! The views, with a folder for each screen. `screens` lists the screens, and `common` holds what several of them use.

mod calculator;
mod common;
mod holdings;
mod import;
mod index;
mod on_demand;
mod screener;
mod screens;
mod shell;

pub use shell::Root;
