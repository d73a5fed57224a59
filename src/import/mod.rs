//! From bytes and typed text to the engine's types.

pub mod dates;
pub mod number;
pub mod ofz;

#[cfg(feature = "files")]
pub mod files;

/// Yields this close, in points, are one figure: the board rounds to 2 decimals, and its price too.
pub const SAME_YIELD: f64 = 0.006;
