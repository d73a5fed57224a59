//! What everything else is made of: dates, day counts, calendars, money, limits, errors and notes.

pub mod calendar;
pub mod catalogue;
mod date;
mod day_count;
mod error;
pub mod limits;
pub mod message;
pub mod model;
pub mod money;
mod note;
mod order;
mod step;

pub use date::Date;
pub use day_count::DayCount;
pub use error::{Absence, Error, ErrorKind, Result, excerpt};
pub use note::{Note, NoteKind};
pub use order::Ordered;
pub use step::WorkedValue;
