//! What is asked: the bond, the date, the quote and the market around them.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Bond, DatedRate, Deal, Market, Observed, Position, Scenario};
use crate::engine::base::{Date, model::*};

/// One question to [`calculate`](crate::calculate).
#[apply(Input!)]
pub struct Request {
    /// Whose rules to follow; `moex` when absent.
    pub methodology: Option<Methodology>,
    /// The edition of the Moscow Exchange's method; when absent, the one in force on the settlement date.
    pub edition: Option<Edition>,
    /// The bond.
    pub bond: Bond,
    /// The date from which interest is accrued and payments are discounted.
    pub settlement: Date,
    /// The price, yield or spread that is known.
    #[serde(default)]
    pub quote: Quote,
    /// Where the cash flows end; `maturity` when absent.
    pub horizon: Option<Horizon>,
    /// Market data that some measures need.
    pub market: Option<Market>,
    /// How to forecast coupons that are not yet set.
    pub forecast: Option<Forecast>,
    /// Asks for the sums of a deal.
    pub deal: Option<Deal>,
    /// Asks what a holding costs and earns after tax and fees.
    pub position: Option<Position>,
    /// Asks about an early sale and moves in yield.
    pub scenario: Option<Scenario>,
    /// Asks which convention gives a yield seen elsewhere.
    pub observed: Option<Observed>,
    /// Asks for each measure's formula with this bond's numbers.
    pub working: Option<bool>,
}

impl Request {
    /// A request to maturity by the Moscow Exchange's rules.
    pub fn new(bond: Bond, settlement: Date, quote: Quote) -> Self {
        Self {
            methodology: None,
            edition: None,
            bond,
            settlement,
            quote,
            horizon: None,
            market: None,
            forecast: None,
            deal: None,
            position: None,
            scenario: None,
            observed: None,
            working: None,
        }
    }
}

/// Whose rules to follow.
#[apply(Choice!)]
pub enum Methodology {
    /// The Moscow Exchange.
    Moex,
    /// The Kazakhstan Stock Exchange.
    Kase,
}

/// An edition of the Moscow Exchange's method.
#[apply(Choice!)]
pub enum Edition {
    /// The published text: a simple yield for a discount bond and in the last coupon period, and
    /// a perpetual taken as repaid in ten years.
    #[serde(rename = "before-2025-12-08")]
    Before2025_12_08,
    /// An effective yield for a discount bond and in the last coupon period, and the current yield
    /// for a perpetual.
    #[serde(rename = "from-2025-12-08")]
    From2025_12_08,
}

/// What is known of the price. Exactly one field is set.
#[apply(Input!)]
#[derive(Default)]
pub struct Quote {
    /// Percent of the face outstanding, without accrued interest.
    pub clean_price: Option<f64>,
    /// Percent of the face outstanding, with accrued interest.
    pub dirty_price: Option<f64>,
    /// Money per bond, without accrued interest.
    pub clean_amount: Option<f64>,
    /// Money per bond, with accrued interest.
    pub dirty_amount: Option<f64>,
    /// The headline yield, percent a year.
    pub r#yield: Option<f64>,
    /// The G-spread (28), basis points.
    pub g_spread: Option<f64>,
    /// The Z-spread (29), basis points.
    pub z_spread: Option<f64>,
    /// The Z-spread to the RUONIA curve, basis points.
    pub ruonia_spread: Option<f64>,
}

impl Quote {
    /// A clean price in percent.
    pub fn from_clean_price(percent: f64) -> Self {
        Self { clean_price: Some(percent), ..Self::default() }
    }

    /// A headline yield in percent a year.
    pub fn from_yield(percent: f64) -> Self {
        Self { r#yield: Some(percent), ..Self::default() }
    }
}

/// Where the cash flows end.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Horizon {
    /// Maturity; ten years for a perpetual.
    #[default]
    Maturity,
    /// The nearest put.
    Offer,
    /// The nearest call.
    Call,
    /// A chosen date and price.
    Exit(Exit),
}

/// A chosen date on which the bond is sold or redeemed.
#[apply(Input!)]
pub struct Exit {
    /// The date.
    pub date: Date,
    /// The clean price, percent of the face then outstanding; 100 when absent.
    pub price: Option<f64>,
}

impl Exit {
    /// An exit on `date` at a clean `price`.
    pub fn new(date: Date, price: f64) -> Self {
        Self { date, price: Some(price) }
    }
}

impl Serialize for Horizon {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Maturity => serializer.serialize_str("maturity"),
            Self::Offer => serializer.serialize_str("offer"),
            Self::Call => serializer.serialize_str("call"),
            Self::Exit(exit) => exit.serialize(serializer),
        }
    }
}

/// Written out because serde's untagged enums lose the path to a bad field.
impl<'de> Deserialize<'de> for Horizon {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct NameOrExit;
        impl<'de> de::Visitor<'de> for NameOrExit {
            type Value = Horizon;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("maturity | offer | call | { date, price }")
            }

            fn visit_str<E: de::Error>(self, name: &str) -> Result<Horizon, E> {
                match name {
                    "maturity" => Ok(Horizon::Maturity),
                    "offer" => Ok(Horizon::Offer),
                    "call" => Ok(Horizon::Call),
                    _ => Err(E::unknown_variant(name, &["maturity", "offer", "call"])),
                }
            }

            fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Horizon, A::Error> {
                Exit::deserialize(de::value::MapAccessDeserializer::new(map)).map(Horizon::Exit)
            }
        }
        deserializer.deserialize_any(NameOrExit)
    }
}

/// How coupons that are not yet set are forecast.
#[apply(Input!)]
#[derive(Default)]
pub struct Forecast {
    /// When absent: `index` if `indexRate` is given, `path` if `keyRatePath` is, and else the methodology's own rule.
    pub method: Option<ForecastMethod>,
    /// The expected RUONIA or key rate. When absent, the last one in the market data.
    pub index_rate: Option<f64>,
    /// The expected steps of the key rate, in any order. Until the first, it stays as it is on the settlement date.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub key_rate_path: Vec<DatedRate>,
}

/// A source for the rate of unknown coupons.
#[apply(Choice!)]
pub enum ForecastMethod {
    /// The last known rate (§4.2).
    LastKnown,
    /// The rate that today's accrued interest implies, (13) and (14).
    Accrued,
    /// The expected index plus the bond's margin.
    Index,
    /// The key rate of the settlement date, held flat, plus the bond's margin.
    KeyRate,
    /// The steps of `keyRatePath`, plus the bond's margin.
    Path,
}
