//! Decimal money, and its conversion to and from `f64`.

pub use rust_decimal::Decimal;
use rust_decimal::RoundingStrategy;

pub const ROUBLE: &str = "RUB";
pub const HUNDRED: Decimal = Decimal::ONE_HUNDRED;

const POWERS: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// The decimal that was typed to give `value`, to 15 significant digits. Callers keep `value` within the limits.
pub fn decimal(value: f64) -> Decimal {
    let mut digits = value as i64;
    let mut places = 0;
    for (scale, power) in POWERS.iter().enumerate().skip(2) {
        let scaled = (value * power).round();
        let has_too_many_digits = scaled.abs() >= 1e15 && scale > 2;
        let overflows = scaled.abs() >= 9e18;
        if has_too_many_digits || overflows {
            break;
        }
        digits = scaled as i64;
        places = scale as u32;
        if scaled / power == value {
            break;
        }
    }
    Decimal::new(digits, places)
}

/// The nearest `f64`. It is exact in the sense that 35.40 gives the literal `35.4`.
pub fn float(value: Decimal) -> f64 {
    match (i64::try_from(value.mantissa()), POWERS.get(value.scale() as usize)) {
        (Ok(digits), Some(power)) => digits as f64 / power,
        _ => value.mantissa() as f64 / 10f64.powi(value.scale() as i32),
    }
}

/// Rounds half away from zero (математическое округление).
pub fn round(value: Decimal, places: u32) -> Decimal {
    value.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero)
}

/// Rounds to two decimals, whatever the currency.
pub fn kopecks(value: Decimal) -> Decimal {
    round(value, 2)
}

pub fn percent_of(amount: Decimal, percent: f64) -> Decimal {
    amount * decimal(percent) / HUNDRED
}

/// A quotient that is divided last, so that an exact half survives further multiplication.
#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    numerator: Decimal,
    denominator: Decimal,
}

impl Ratio {
    pub const ZERO: Self = Self::whole(Decimal::ZERO);

    pub const fn whole(numerator: Decimal) -> Self {
        Self { numerator, denominator: Decimal::ONE }
    }

    /// A period of no length has earned nothing, so a zero divisor gives zero.
    pub fn new(numerator: Decimal, denominator: impl Into<Decimal>) -> Self {
        let denominator = denominator.into();
        if denominator.is_zero() { Self::ZERO } else { Self { numerator, denominator } }
    }

    pub fn value(self) -> Decimal {
        self.numerator / self.denominator
    }

    /// Multiplies by `factor` before dividing, unless that would overflow.
    pub fn times(self, factor: Decimal) -> Decimal {
        self.numerator
            .checked_mul(factor)
            .map_or_else(|| self.value().saturating_mul(factor), |numerator| numerator / self.denominator)
    }
}

/// ISS writes the rouble as `SUR`.
pub fn currency_code(given: &str) -> &str {
    if given == "SUR" { ROUBLE } else { given }
}

/// The value, unless it is infinite or NaN.
pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

/// A figure rounded to `places` decimals.
pub fn shown(value: f64, places: i32) -> f64 {
    let power = 10f64.powi(places);
    // Adding zero turns −0 into 0.
    (value * power).round() / power + 0.0
}

/// Writes a number with the 15 digits that can have been typed, so that a sum's binary noise is left out.
pub fn digits(value: f64) -> String {
    if value.abs() >= 1e18 && value.is_finite() {
        let power = value.abs().log10().floor() as i32;
        return format!("{}e{power}", digits(value / 10f64.powi(power)));
    }
    decimal(value).normalize().to_string()
}
