//! What is answered.

use super::{DealSums, Edition, Explanation, PositionResult, ScenarioResult};
use crate::engine::base::{Date, Note, model::*};

/// Declares [`Calculation`] with a field for each measure, and the enum that names those fields.
macro_rules! calculation {
    ($($(#[$doc:meta])* $variant:ident $field:ident $name:literal,)*) => {
        /// The answer to a [`Request`](crate::Request). A measure that cannot be calculated is
        /// absent, and a note gives the reason.
        #[apply(Output!)]
        pub struct Calculation {
            $($(#[$doc])* pub $field: Option<f64>,)*
            /// The face outstanding on the settlement date.
            pub face: f64,
            /// Which formula gave `yield`.
            pub yield_kind: Option<YieldKind>,
            /// The edition of the Moscow Exchange's method that was followed.
            pub edition: Option<Edition>,
            /// The first payment that the buyer gets, if its record date is known.
            pub next_payment: Option<NextPayment>,
            /// The date of the last cash flow.
            pub horizon_date: Date,
            /// The date that gives `yieldToWorst`.
            pub worst_date: Option<Date>,
            /// The payments after settlement, up to the horizon.
            pub flows: Vec<CashFlow>,
            /// Assumptions, warnings, and the reasons for absent measures.
            pub notes: Vec<Note>,
            /// Answers the request's `deal`.
            pub deal: Option<DealSums>,
            /// Answers the request's `position`.
            pub position: Option<PositionResult>,
            /// Answers the request's `scenario`.
            pub scenario: Option<ScenarioResult>,
            /// Answers the request's `observed`.
            pub explanation: Option<Explanation>,
            /// Answers the request's `working`.
            pub working: Option<Vec<Working>>,
        }

        /// Names a numeric field of [`Calculation`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Measure { $($variant,)* }

        impl Measure {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            #[cfg(any(feature = "api", feature = "page"))]
            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|measure| measure.name() == name)
            }
        }

        impl Calculation {
            pub(crate) fn blank(face: f64, horizon_date: Date) -> Self {
                Self {
                    $($field: None,)*
                    face,
                    horizon_date,
                    yield_kind: None,
                    edition: None,
                    next_payment: None,
                    worst_date: None,
                    flows: Vec::new(),
                    notes: Vec::new(),
                    deal: None,
                    position: None,
                    scenario: None,
                    explanation: None,
                    working: None,
                }
            }

            pub(crate) fn get(&self, measure: Measure) -> Option<f64> {
                match measure { $(Measure::$variant => self.$field,)* }
            }

            #[cfg(feature = "api")]
            pub(crate) fn take(&mut self, measure: Measure) -> Option<f64> {
                match measure { $(Measure::$variant => self.$field.take(),)* }
            }

            pub(crate) fn set(&mut self, measure: Measure, value: f64) {
                match measure { $(Measure::$variant => self.$field = Some(value),)* }
            }
        }
    };
}

calculation! {
    /// Accrued interest (НКД), money.
    Accrued accrued "accrued",
    /// The price without accrued interest, percent.
    CleanPrice clean_price "cleanPrice",
    /// The price with accrued interest, percent.
    DirtyPrice dirty_price "dirtyPrice",
    /// The price without accrued interest, money.
    CleanAmount clean_amount "cleanAmount",
    /// The price with accrued interest, money.
    DirtyAmount dirty_amount "dirtyAmount",
    /// The methodology's headline yield; `yieldKind` says which.
    Yield r#yield "yield",
    /// The yield to the horizon, compounded once a year: formula (12), (15) or (16), эффективная доходность.
    EffectiveYield effective_yield "effectiveYield",
    /// To an offer or call: the effective yield without interest for the days after the last coupon.
    OfferYield offer_yield "offerYield",
    /// The simple yield to an offer, from the current coupon alone: formula (17).
    SimpleOfferYield simple_offer_yield "simpleOfferYield",
    /// The simple yield in the last coupon period: formula (18).
    LastPeriodYield last_period_yield "lastPeriodYield",
    /// The lowest effective yield over maturity and every call.
    YieldToWorst yield_to_worst "yieldToWorst",
    /// The effective yield as a rate compounded with each coupon: formula (23), or (24) for a discount bond.
    NominalYield nominal_yield "nominalYield",
    /// The whole gain over the dirty price, spread evenly over the years: formula (25), простая доходность.
    SimpleYield simple_yield "simpleYield",
    /// The annual coupon rate over the clean price: formula (26), текущая доходность.
    CurrentYield current_yield "currentYield",
    /// The current yield plus a year's share of the way to par: formula (27).
    AdjustedCurrentYield adjusted_current_yield "adjustedCurrentYield",
    /// The effective yield above the curve's rate at the bond's duration, basis points: formula (28).
    GSpread g_spread "gSpread",
    /// The shift of the whole curve that gives the price, basis points: formula (29).
    ZSpread z_spread "zSpread",
    /// The Macaulay duration, cut to whole days: formula (30), дюрация.
    DurationDays duration_days "durationDays",
    /// The duration in years over one plus the yield of a coupon period: formula (31).
    ModifiedDuration modified_duration "modifiedDuration",
    /// The move in price for one basis point of yield, in price points: formula (32).
    Pvbp pvbp "pvbp",
    /// The same move in money per bond.
    PvbpAmount pvbp_amount "pvbpAmount",
    /// The price's second derivative by the yield, over the dirty price: formula (33), выпуклость.
    Convexity convexity "convexity",
    /// An inflation-linked bond's yield with the expected inflation added.
    YieldWithInflation yield_with_inflation "yieldWithInflation",
    /// The inflation at which an indexed bond earns as much as the curve: formula (19), вмененная инфляция.
    ImpliedInflation implied_inflation "impliedInflation",
    /// The inflation at which it earns as much as the nearest fixed OFZ: formula (20).
    BreakEvenInflation break_even_inflation "breakEvenInflation",
    /// The future RUONIA at which a floater earns as much as the curve: formula (21).
    ImpliedRuonia implied_ruonia "impliedRuonia",
    /// The future key rate at which a floater earns as much as the curve: formula (22).
    ImpliedKeyRate implied_key_rate "impliedKeyRate",
    /// The shift of the RUONIA curve that gives the price, basis points: the board's `ZSPREAD`.
    RuoniaSpread ruonia_spread "ruoniaSpread",
    /// What a floater earns above its forecast index at this price, basis points (дисконтная маржа).
    DiscountMargin discount_margin "discountMargin",
    /// The percent of its dirty price that a floater loses when the discount margin rises by one point.
    SpreadDuration spread_duration "spreadDuration",
    /// The same when the index rises by one point, and the coupons with it.
    RateDuration rate_duration "rateDuration",
}

/// The formula behind the headline yield.
#[apply(Choice!)]
pub enum YieldKind {
    /// Compounded once a year: formula (12) or (15).
    Effective,
    /// The same above inflation: formula (16).
    Real,
    /// A discount bond's simple yield: formula (11), or KASE §6.
    Discount,
    /// The simple yield of the last coupon period: formula (18).
    LastPeriod,
    /// Compounded with every coupon: KASE §7.
    KaseCoupon,
    /// A year's coupons over the clean price, for a perpetual: formula (26).
    Current,
}

/// A coming payment, with the dates that decide who gets it.
#[apply(Output!)]
pub struct NextPayment {
    /// The payment date.
    pub date: Date,
    /// Whoever holds the bond at the close of this day is paid.
    pub record_date: Date,
    /// The last trade date on the Moscow Exchange that settles by the record date.
    pub last_day_to_buy: Option<Date>,
}

/// One date's payment on one bond.
#[apply(Output!)]
pub struct CashFlow {
    /// The payment date.
    pub date: Date,
    /// Calendar days from settlement.
    pub days: i32,
    /// The coupon, or the interest for part of a period.
    pub coupon: f64,
    /// Face repaid, at the horizon's price where the bond is sold or bought back.
    pub principal: f64,
    /// The face outstanding after this payment.
    pub face: f64,
    /// The payment rests on a forecast.
    pub forecast: bool,
    /// The discount factor at the result's yield, if there is one.
    pub discount_factor: Option<f64>,
    /// The present value. These sum to the dirty price in money.
    pub present_value: Option<f64>,
}

/// How one measure was reached.
#[apply(Output!)]
pub struct Working {
    /// The result field.
    pub measure: String,
    /// The formula's number or clause in the methodology; empty for a plain definition.
    pub source: String,
    /// The formula. Each `{name}` in it is one of `inputs`. With `=` in it, it is an equation that was solved.
    pub formula: String,
    /// The numbers that went in.
    pub inputs: Vec<WorkingInput>,
}

/// A number in a formula.
#[apply(Output!)]
pub struct WorkingInput {
    /// Its symbol.
    pub name: String,
    /// Its value.
    pub value: f64,
}
