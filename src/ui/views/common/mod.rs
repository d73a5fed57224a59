//! Views that several screens use. Unlike `components`, they know the form and the state.

pub mod editor;
pub mod input;
pub mod outcome;
pub mod tax;
pub mod typed;
pub mod worked;
