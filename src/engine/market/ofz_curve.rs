//! What government bonds yield at each duration.

use crate::engine::wire::Curve;

#[derive(Clone)]
pub enum OfzCurve {
    /// The exchange's zero-coupon curve.
    Published(Curve),
    /// The duration in years and the yield of each fixed OFZ, the shortest first. There is at least one.
    #[cfg(feature = "files")]
    Traded(Vec<(f64, f64)>),
}

impl OfzCurve {
    /// The yield at a duration in years, percent a year. It is linear between traded bonds, and level beyond them.
    pub fn rate(&self, years: f64) -> f64 {
        match self {
            Self::Published(curve) => curve.rate(years),
            #[cfg(feature = "files")]
            Self::Traded(bonds) => {
                let shorter = bonds.partition_point(|(duration, _)| *duration < years);
                let (from, low) = bonds[shorter.saturating_sub(1)];
                let (to, high) = bonds[shorter.min(bonds.len() - 1)];
                if to > from { low + (high - low) * (years - from) / (to - from) } else { low }
            }
        }
    }
}
