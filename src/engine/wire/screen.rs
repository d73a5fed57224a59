//! The whole market of one day, ranked by what a holder keeps.

use std::fmt;

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, SeqAccess, Unexpected, Visitor, value::SeqAccessDeserializer},
};

use super::{DatedRate, OfferKind, TaxRules};
use crate::engine::base::{Date, Note, model::*};

/// How to rank a day's market. With nothing set, it is the rouble bonds at the ask, taxed by the statutory scale.
#[apply(Input!)]
#[derive(Default)]
pub struct ScreenRequest {
    /// The statutory scale and the reliefs. Its exchange rates are not read.
    pub tax: Option<TaxRules>,
    /// One flat tax rate in place of the statutory scale.
    pub tax_percent: Option<f64>,
    /// The fee on buying, percent of the clean amount.
    pub fee_percent: Option<f64>,
    /// How much of each bond is bought, in roubles of its original face; 1,000,000 when absent.
    pub amount: Option<f64>,
    /// The price to buy at; `ask` when absent.
    pub price: Option<PriceKind>,
    /// The holder's own expectation of the key rate. Floaters then follow it, and not the market's curve.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub key_rate_path: Vec<DatedRate>,
    /// The list to rank: `RUB` when absent, another currency's code, or `indexed`.
    pub list: Option<String>,
    /// The reasons not to leave a bond out for.
    #[cfg_attr(feature = "api", tsify(type = "\"all\" | Reason[]", optional))]
    pub allow: Option<Allow>,
}

/// Which of a day's prices.
#[apply(Choice!)]
#[derive(Default)]
pub enum PriceKind {
    /// The best offer to sell. Where there is none, the last price serves.
    #[default]
    Ask,
    /// The price of the last trade, which may be of an earlier day.
    Last,
}

/// The reasons that do not leave a bond out. A bond with no price or no yield is left out all the same.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Allow {
    /// Every reason. It is written `"all"`.
    All,
    /// These reasons.
    Only(Vec<Reason>),
}

impl Serialize for Allow {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::All => serializer.serialize_str("all"),
            Self::Only(reasons) => reasons.serialize(serializer),
        }
    }
}

struct AllowVisitor;

impl<'de> Visitor<'de> for AllowVisitor {
    type Value = Allow;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("\"all\" or a list of reasons")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Allow, E> {
        if text == "all" { Ok(Allow::All) } else { Err(E::invalid_value(Unexpected::Str(text), &self)) }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, reasons: A) -> Result<Allow, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(reasons)).map(Allow::Only)
    }
}

impl<'de> Deserialize<'de> for Allow {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AllowVisitor)
    }
}

/// Why a bond is left out of a ranking.
#[apply(Choice!)]
pub enum Reason {
    /// The exchange flags a default or a technical default, or a rating says so.
    Default,
    /// It is in the exchange's sector of raised risk.
    HighRisk,
    /// Only qualified investors may buy it.
    QualifiedOnly,
    /// Its payments depend on something other than its issuer's credit.
    Structured,
    /// It is repaid after other debts, and may be written off.
    Subordinated,
    /// Under 100,000 roubles of it were traded on the day.
    Illiquid,
    /// It has 30 days or less to go, so its yield says little.
    Short,
    /// It yields over 6 points more than OFZ.
    HighSpread,
    /// Its yield may be wrong: it is not the exchange's, or it rests on terms that are not known.
    Doubtful,
    /// It is in another currency or indexed, so its yield does not compare with those of this list.
    OtherList,
    /// It has no price.
    NoPrice,
    /// No yield can be calculated for it.
    NoYield,
    /// Its terms could not be read.
    NoTerms,
}

/// A ranking. Each bond of the day is in `rows` or in `leftOut`, once.
#[apply(Output!)]
pub struct ScreenResult {
    /// The trade date of the data.
    pub date: Date,
    /// The highest net yield first.
    pub rows: Vec<ScreenRow>,
    /// The other bonds.
    pub left_out: Vec<LeftOutBond>,
    /// What this data cannot show.
    pub notes: Vec<Note>,
}

/// One bond, bought at its price and kept to the nearer of its offer and its maturity.
#[apply(Output!)]
pub struct ScreenRow {
    /// The exchange's code.
    pub secid: String,
    /// Its short name.
    pub name: String,
    /// Its issuer's name.
    pub issuer_name: Option<String>,
    /// The list that it belongs to, as in the request.
    pub list: String,
    /// The clean price, percent.
    pub price: f64,
    /// Which price that is.
    pub price_kind: PriceKind,
    /// The day of that price. It is absent for a trade of an unknown earlier day.
    pub price_date: Option<Date>,
    /// The headline yield, before tax and fees. An indexed bond's yields are real ones.
    pub r#yield: f64,
    /// The effective yield after tax and the fee.
    pub net_yield: f64,
    /// The spread over OFZ, basis points. Only the rouble list has it.
    pub g_spread: Option<f64>,
    /// The Macaulay duration.
    pub duration_days: f64,
    /// The day that the yields run to.
    pub end: Date,
    /// The kind of the offer on that day, if it is not the maturity.
    pub offer: Option<OfferKind>,
    /// How its coupon is set.
    pub coupon: CouponKind,
    /// The running coupon's rate, percent a year.
    pub coupon_rate: Option<f64>,
    /// How many coupons it pays a year.
    pub frequency: Option<u32>,
    /// Some of its face is repaid before maturity.
    pub amortising: bool,
    /// Some of its payments are forecast.
    pub forecast: bool,
    /// It amortises or floats, and its schedule is not known.
    pub approximate: bool,
    /// The day's trades, in roubles.
    pub turnover: Option<f64>,
    /// The lowest of its own and its issuer's ratings.
    pub rating: Option<Rating>,
    /// The reasons that would have left it out, had they not been allowed.
    pub reasons: Vec<Reason>,
}

/// How a bond's coupon is set.
#[apply(Choice!)]
pub enum CouponKind {
    /// It is set up to an offer or to maturity.
    Fixed,
    /// It follows an index.
    Floating,
    /// There is none.
    Zero,
}

/// A bond that is not ranked.
#[apply(Output!)]
pub struct LeftOutBond {
    /// The exchange's code.
    pub secid: String,
    /// There is at least one.
    pub reasons: Vec<Reason>,
}

/// What one agency said of an issue or of an issuer on one day.
#[apply(Input!)]
#[derive(Default)]
pub struct Rating {
    /// The issue. Without it, the rating is the issuer's.
    pub isin: Option<String>,
    /// The issuer's tax number (ИНН).
    pub inn: Option<String>,
    /// The agency's name.
    pub agency: Option<String>,
    /// The grade on the national scale, in the agency's own spelling. A withdrawal has none.
    pub grade: Option<String>,
    /// The day on which it was given, confirmed or withdrawn.
    pub date: Option<Date>,
}
