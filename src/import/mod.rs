//! From bytes and typed text to the engine's types.

pub mod dates;
pub mod number;
pub mod ofz;

#[cfg(feature = "files")]
pub mod files;
