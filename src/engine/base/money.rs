//! Decimal money, and its border with `f64`.

pub use rust_decimal::Decimal;
use rust_decimal::RoundingStrategy;

pub const ROUBLE: &str = "RUB";
pub const HUNDRED: Decimal = Decimal::ONE_HUNDRED;

const POWERS: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// The decimal that was typed to give `value`, to 15 significant digits. Callers bound `value`.
pub fn decimal(value: f64) -> Decimal {
    let mut best = (value as i64, 0);
    for (scale, power) in POWERS.iter().enumerate().skip(2) {
        let scaled = (value * power).round();
        if scaled.abs() >= 1e15 && scale > 2 || scaled.abs() >= 9e18 {
            break;
        }
        best = (scaled as i64, scale as u32);
        if scaled / power == value {
            break;
        }
    }
    Decimal::new(best.0, best.1)
}

/// The nearest `f64`; exact in the sense that 35.40 gives the literal `35.4`.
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

pub fn kopecks(value: Decimal) -> Decimal {
    round(value, 2)
}

pub fn percent_of(amount: Decimal, percent: f64) -> Decimal {
    amount * decimal(percent) / HUNDRED
}

/// A quotient that is divided last, so that an exact half survives further multiplication.
#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    top: Decimal,
    bottom: Decimal,
}

impl Ratio {
    pub const ZERO: Self = Self::whole(Decimal::ZERO);

    pub const fn whole(top: Decimal) -> Self {
        Self { top, bottom: Decimal::ONE }
    }

    /// A period of no length has earned nothing, so a zero divisor gives zero.
    pub fn new(top: Decimal, bottom: impl Into<Decimal>) -> Self {
        let bottom = bottom.into();
        if bottom.is_zero() { Self::ZERO } else { Self { top, bottom } }
    }

    pub fn value(self) -> Decimal {
        self.top / self.bottom
    }

    pub fn times(self, factor: Decimal) -> Decimal {
        self.top.checked_mul(factor).map_or_else(|| self.value().saturating_mul(factor), |top| top / self.bottom)
    }
}

/// ISS writes the rouble as `SUR`.
pub fn currency_code(given: &str) -> &str {
    if given == "SUR" { ROUBLE } else { given }
}

pub fn finite(value: f64) -> Option<f64> {
    Some(value).filter(|value| value.is_finite())
}

/// A figure rounded to `places` decimals.
pub fn shown(value: f64, places: i32) -> f64 {
    let power = 10f64.powi(places);
    // Adding zero turns −0 into 0.
    (value * power).round() / power + 0.0
}

/// A number's digits, to the 15 that were typed: a sum's binary noise is left out.
pub fn digits(value: f64) -> String {
    if value.abs() >= 1e18 && value.is_finite() {
        let power = value.abs().log10().floor() as i32;
        return format!("{}e{power}", digits(value / 10f64.powi(power)));
    }
    let value = decimal(value);
    let (places, sign) = (value.scale() as usize, if value < Decimal::ZERO { "-" } else { "" });
    let all = format!("{:0width$}", value.mantissa().unsigned_abs() as u64, width = places + 1);
    let (whole, fraction) = all.split_at(all.len() - places);
    [sign, whole, ".", fraction.trim_end_matches('0')].concat().trim_end_matches('.').into()
}
