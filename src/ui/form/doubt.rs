//! A price that the user may have meant in another unit than percent of the face outstanding.

use std::ops::RangeInclusive;

/// Percent of face.
const PLAUSIBLE: RangeInclusive<f64> = 5.0..=200.0;
/// How much nearer to par, as a logarithm, another reading must be.
const CLEARLY: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meant {
    Money,
    OfOriginalFace,
}

/// Each reading that is clearly nearer to par than the typed price, with the price that it comes to.
pub fn other_readings(price: f64, outstanding: f64, original: f64) -> Vec<(Meant, f64)> {
    let from_par = |percent: f64| (percent / 100.0).ln().abs();
    let readings =
        [(Meant::Money, price * 100.0 / outstanding), (Meant::OfOriginalFace, price * original / outstanding)];
    readings
        .into_iter()
        .filter(|(_, other)| PLAUSIBLE.contains(other) && from_par(*other) + CLEARLY < from_par(price))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn money_is_suspected_whatever_the_face() {
        for (price, face, percent) in
            [(542.0, 1000.0, 54.2), (147.0, 150.0, 98.0), (49.0, 50.0, 98.0), (9.5, 10.0, 95.0)]
        {
            assert_eq!(other_readings(price, face, face), [(Meant::Money, percent)]);
        }
    }

    #[test]
    fn a_percent_of_the_original_face_is_suspected() {
        assert_eq!(other_readings(57.0, 600.0, 1000.0), [(Meant::OfOriginalFace, 95.0)]);
    }

    #[test]
    fn an_ordinary_price_is_left_alone() {
        for (price, outstanding) in [(54.2, 1000.0), (96.0, 600.0), (101.0, 100.0), (99.0, 970.0), (98.0, 50.0)] {
            assert_eq!(other_readings(price, outstanding, 1000.0), []);
        }
    }
}
