//! One view for each screen or panel. Those named in `pieces` are downloaded when they are first shown.

mod answer;
mod calculator;
mod columns;
mod compare;
mod deal;
mod editor;
mod explain;
mod export;
mod floater;
mod frame;
mod get_curve;
mod holdings;
mod index;
mod input;
mod listing;
mod measures;
mod more;
mod outcome;
mod payments;
mod pieces;
mod position;
mod preview;
mod quote;
mod root;
mod saved;
mod scenario;
mod search;
mod sections;
mod settings;
mod tax;
mod terms;
mod unreachable;
mod warnings;
mod working;

pub use root::Root;
