//! Getting a bond without typing it: the search, the preview of a file, and a look-up that failed.

mod columns;
mod matches;
mod preview;
pub mod search;
mod unreachable;
