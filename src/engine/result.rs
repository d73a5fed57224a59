//! What is answered.

use super::{Date, DealSums, Edition, Explanation, Note, PositionResult, ScenarioResult, model::*};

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
                match self { $(Self::$variant => $name,)* }
            }
        }

        impl Calculation {
            pub(crate) fn blank(face: f64, horizon_date: Date) -> Self {
                Self {
                    $($field: None,)*
                    face, horizon_date, yield_kind: None, edition: None, next_payment: None, worst_date: None, flows: Vec::new(), notes: Vec::new(),
                    deal: None, position: None, scenario: None, explanation: None, working: None,
                }
            }

            pub(crate) fn get(&self, measure: Measure) -> Option<f64> {
                match measure { $(Measure::$variant => self.$field,)* }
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
    /// (12), (15) or (16), to the horizon.
    EffectiveYield effective_yield "effectiveYield",
    /// To an offer or call: the effective yield without interest for the days after the last coupon.
    OfferYield offer_yield "offerYield",
    /// (17): the simple yield to an offer, from the current coupon alone.
    SimpleOfferYield simple_offer_yield "simpleOfferYield",
    /// (18): the simple yield in the last coupon period.
    LastPeriodYield last_period_yield "lastPeriodYield",
    /// The lowest effective yield over maturity and every call.
    YieldToWorst yield_to_worst "yieldToWorst",
    /// (23) or (24).
    NominalYield nominal_yield "nominalYield",
    /// (25).
    SimpleYield simple_yield "simpleYield",
    /// (26).
    CurrentYield current_yield "currentYield",
    /// (27).
    AdjustedCurrentYield adjusted_current_yield "adjustedCurrentYield",
    /// (28), basis points.
    GSpread g_spread "gSpread",
    /// (29), basis points.
    ZSpread z_spread "zSpread",
    /// (30), cut to whole days.
    DurationDays duration_days "durationDays",
    /// (31).
    ModifiedDuration modified_duration "modifiedDuration",
    /// (32), price points per basis point.
    Pvbp pvbp "pvbp",
    /// (32), money per bond per basis point.
    PvbpAmount pvbp_amount "pvbpAmount",
    /// (33).
    Convexity convexity "convexity",
    /// An inflation-linked bond's yield with the expected inflation added.
    YieldWithInflation yield_with_inflation "yieldWithInflation",
    /// (19).
    ImpliedInflation implied_inflation "impliedInflation",
    /// (20).
    BreakEvenInflation break_even_inflation "breakEvenInflation",
    /// (21).
    ImpliedRuonia implied_ruonia "impliedRuonia",
    /// (22).
    ImpliedKeyRate implied_key_rate "impliedKeyRate",
}

/// The formula behind the headline yield.
#[apply(Choice!)]
pub enum YieldKind {
    /// (12) or (15).
    Effective,
    /// (16): above inflation.
    Real,
    /// (11), or KASE §6.
    Discount,
    /// (18).
    LastPeriod,
    /// KASE §7.
    KaseCoupon,
    /// (26): a year's coupons over the clean price, for a perpetual.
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
    /// The discount factor at the result's yield.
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
