//! A bond's terms, as the user or a file gives them.

use crate::engine::base::{
    Date, DayCount,
    model::*,
    money::{ROUBLE, currency_code},
};

/// A bond. Amounts are money per bond in the face currency; rates are percent a year.
#[apply(Input!)]
#[derive(Default)]
pub struct Bond {
    /// A name to show. It does not affect the calculation.
    pub name: Option<String>,
    /// The ISIN. It does not affect the calculation.
    pub isin: Option<String>,
    /// The face before any listed redemption. With `indexed-face`, the face on the settlement date.
    pub face: f64,
    /// The three-letter code of the face currency; `RUB` when absent.
    pub currency: Option<String>,
    /// Who issued it; `russian` when absent. Only tax reads it.
    pub issuer: Option<Issuer>,
    /// The day count; `act/365` when absent.
    pub day_count: Option<DayCount>,
    /// The rule for accrued interest; `coupon-amount` when absent.
    pub accrual: Option<Accrual>,
    /// The year over which the Moscow Exchange discounts; when absent, 360 days for a 30/360 bond and 365 for others.
    pub discounting: Option<Discounting>,
    /// The interest paid at a horizon between two coupons; `accrued` when absent.
    pub part_interest: Option<PartInterest>,
    /// Coupons a year; inferred from the periods when absent.
    pub frequency: Option<f64>,
    /// The placement date. It marks the first coupon of a mortgage bond or a МЕОКАМ.
    pub issue_date: Option<Date>,
    /// The coupon periods in date order. Past ones may be listed. Empty for a discount bond.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub coupons: Vec<Coupon>,
    /// Repayments of face in date order; the last is maturity. Empty for a perpetual or mortgage bond.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub redemptions: Vec<Redemption>,
    /// Puts (оферты) and calls.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub offers: Vec<Offer>,
    /// Accrued interest as the issuer gives it (§2.1). On a listed date it replaces the rule.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub issuer_accrued: Vec<IssuerAccrued>,
    /// The rate that a floating coupon follows.
    pub floating: Option<Floating>,
    /// The pool behind a mortgage bond.
    pub mortgage: Option<Mortgage>,
    /// A way of trading for which the exchange calculates no yield.
    pub trading: Option<Trading>,
    /// A named KASE instrument, which sets how it is quoted, and the day count unless one is given.
    pub kase_instrument: Option<KaseInstrument>,
    /// The schedule was inferred from summary data, so results carry a warning.
    pub inferred: Option<bool>,
    /// What the exchange says of the bond's risks. Each gives a warning, and none changes a figure.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub risks: Vec<Risk>,
}

impl Bond {
    /// A bond with this face and nothing else yet.
    pub fn new(face: f64) -> Self {
        Self { face, ..Self::default() }
    }

    pub(crate) fn currency(&self) -> &str {
        self.currency.as_deref().map_or(ROUBLE, currency_code)
    }

    /// Its name, or else its ISIN.
    pub(crate) fn label(&self) -> Option<&str> {
        self.name.as_deref().or(self.isin.as_deref())
    }
}

/// The kinds of issuer that Russian tax tells apart.
#[apply(Choice!)]
#[derive(Default)]
pub enum Issuer {
    /// One from Russia or the Eurasian Economic Union.
    #[default]
    Russian,
    /// The Finance Ministry, for its external bonds. A change in the exchange rate is no gain on them.
    FinanceMinistry,
    /// Any other. The long-term relief does not cover it.
    Foreign,
}

/// A risk that the exchange marks a bond with.
#[apply(Choice!)]
pub enum Risk {
    /// A payment was missed (дефолт).
    Default,
    /// A payment was late (технический дефолт).
    TechnicalDefault,
    /// The bond is in the exchange's sector of heightened investment risk (сектор ПИР).
    High,
    /// Only qualified investors may buy it.
    QualifiedOnly,
    /// Its payments depend on other assets or events (структурная облигация).
    Structured,
    /// It is repaid after the issuer's other debts, and may be written off (субординированная облигация).
    Subordinated,
}

/// The rule for accrued interest (НКД).
#[apply(Choice!)]
#[derive(Default)]
pub enum Accrual {
    /// A share of the coupon's amount, formula (2). Fixed OFZ follow it.
    #[default]
    CouponAmount,
    /// Face × rate × days / year, formulas (3) and (4). Most corporate bonds follow it.
    CouponRate,
    /// The sum of daily RUONIA rates, seven days back, formula (8).
    RuoniaRate,
    /// The growth of the RUONIA index, seven days back, formula (9).
    RuoniaIndex,
    /// The rate on a face that follows inflation, formula (10).
    IndexedFace,
}

/// How days to a payment become years when it is discounted.
#[apply(Choice!)]
pub enum Discounting {
    /// Calendar days over 365.
    #[serde(rename = "act/365")]
    Act365,
    /// Calendar days over 360.
    #[serde(rename = "act/360")]
    Act360,
}

/// The interest for the days from the last coupon to a horizon that falls between coupons.
#[apply(Choice!)]
#[derive(Default)]
pub enum PartInterest {
    /// That day's accrued interest, rounded to kopecks, as the text of formula (12) has it.
    #[default]
    Accrued,
    /// The coupon × days / period, unrounded, as the exchange's board counts it for most bonds.
    ProRata,
}

/// One coupon period. With neither an amount nor a rate, the coupon is not yet set.
#[apply(Input!)]
pub struct Coupon {
    /// The first day of accrual.
    pub start: Date,
    /// The payment date.
    pub end: Date,
    /// Money per bond. Zero means "not yet set" unless the rate is zero too.
    pub amount: Option<f64>,
    /// Percent a year.
    pub rate: Option<f64>,
    /// The record date (дата фиксации): whoever holds the bond at its close gets what is paid on `end`.
    pub record_date: Option<Date>,
}

impl Coupon {
    /// A period whose coupon is not yet set.
    pub fn new(start: Date, end: Date) -> Self {
        Self { start, end, amount: None, rate: None, record_date: None }
    }
}

/// A repayment of face (амортизация, погашение).
#[apply(Input!)]
pub struct Redemption {
    /// The payment date.
    pub date: Date,
    /// Money per bond. Repayments with no amount share the rest of the face equally.
    pub amount: Option<f64>,
}

impl Redemption {
    /// A repayment of a known amount.
    pub fn new(date: Date, amount: f64) -> Self {
        Self { date, amount: Some(amount) }
    }
}

/// Who may end the bond early.
#[apply(Choice!)]
pub enum OfferKind {
    /// The holder (оферта).
    Put,
    /// The issuer (колл-опцион).
    Call,
}

/// A put or a call.
#[apply(Input!)]
pub struct Offer {
    /// The buy-back date.
    pub date: Date,
    /// A put or a call.
    pub kind: OfferKind,
    /// Percent of the face then outstanding; 100 when absent.
    pub price: Option<f64>,
    /// The first day for presenting the bond.
    pub present_from: Option<Date>,
    /// The last day for presenting the bond.
    pub present_until: Option<Date>,
}

impl Offer {
    /// An offer at par.
    pub fn new(date: Date, kind: OfferKind) -> Self {
        Self { date, kind, price: None, present_from: None, present_until: None }
    }
}

/// The issuer's accrued interest for one day: exactly one of `amount` and `percent`.
#[apply(Input!)]
pub struct IssuerAccrued {
    /// The settlement date that it applies to.
    pub date: Date,
    /// Money per bond.
    pub amount: Option<f64>,
    /// Percent of the face outstanding.
    pub percent: Option<f64>,
}

impl IssuerAccrued {
    /// Accrued interest in money.
    pub fn new(date: Date, amount: f64) -> Self {
        Self { date, amount: Some(amount), percent: None }
    }
}

/// The market rate behind a floating coupon.
#[apply(Choice!)]
pub enum FloatingIndex {
    /// RUONIA.
    Ruonia,
    /// The Bank of Russia's key rate.
    KeyRate,
}

/// A floating coupon: an index plus a margin.
#[apply(Input!)]
pub struct Floating {
    /// The market rate.
    pub index: FloatingIndex,
    /// Percentage points above it. Without it there is no implied rate and no forecast from the index.
    pub margin: Option<f64>,
    /// When the index is read. With it, accrued interest and the running coupon follow from the index's history.
    pub fixing: Option<Fixing>,
    /// How many calendar days earlier the index is read; 0 when absent.
    pub lag_days: Option<u32>,
    /// The index is compounded daily over the period, as the RUONIA index is.
    pub compounded: Option<bool>,
    /// The least coupon rate, margin included; 0 when absent.
    pub floor: Option<f64>,
    /// The greatest coupon rate, margin included.
    pub cap: Option<f64>,
    /// How the formula was come by, if not from the terms of issue. Results then say so.
    pub origin: Option<FormulaOrigin>,
    /// The exchange prices this bond at its last known coupon, so that is the forecast unless a request asks for
    /// another.
    pub priced_at_last_coupon: Option<bool>,
}

/// When a floating coupon reads its index.
#[apply(Choice!)]
pub enum Fixing {
    /// Each day earns that day's index, less the lag.
    Daily,
    /// The whole period earns the index of its first day, less the lag.
    InAdvance,
}

/// Where a floater's formula comes from.
#[apply(Choice!)]
pub enum FormulaOrigin {
    /// It reproduces the paid coupons and the accrued interest.
    Inferred,
    /// The true formula is unknown, and this one stands in for it.
    Unknown,
}

impl Floating {
    /// A coupon of `index` plus `margin`.
    pub fn new(index: FloatingIndex, margin: f64) -> Self {
        Self { margin: Some(margin), ..Self::on(index) }
    }

    /// A coupon of which only the index is known.
    pub(crate) fn on(index: FloatingIndex) -> Self {
        Self {
            index,
            margin: None,
            fixing: None,
            lag_days: None,
            compounded: None,
            floor: None,
            cap: None,
            origin: None,
            priced_at_last_coupon: None,
        }
    }
}

/// The loan pool of a mortgage bond (ИЦБ), §4.1.
#[apply(Input!)]
#[derive(Default)]
pub struct Mortgage {
    /// The loans' weighted average rate, percent a year.
    pub wac: f64,
    /// The loans' weighted average remaining term, months.
    pub wam: f64,
    /// Prepayments, percent a year; 14 when absent.
    pub cpr: Option<f64>,
    /// Defaults, percent a year; 0 when absent.
    pub cdr: Option<f64>,
    /// The pool's balance per bond, for a senior tranche.
    pub pool_balance: Option<f64>,
    /// The coupon is the pool's interest less fees, not a fixed rate.
    pub pass_through: Option<bool>,
    /// Fees kept from a pass-through coupon, percent of face a year.
    pub fees: Option<f64>,
    /// The clean-up call's threshold, percent of the original face.
    pub clean_up_percent: Option<f64>,
    /// The face at placement, which the clean-up threshold needs.
    pub original_face: Option<f64>,
}

/// Ways of trading for which the methodology calculates no yield.
#[apply(Choice!)]
pub enum Trading {
    /// The board for defaulted bonds, «Облигации Д».
    DefaultBoard,
    /// The exchange calculates no accrued interest for the bond.
    WithoutAccrued,
}

/// An instrument for which the methodology fixes the day count or the way of quoting.
#[apply(Choice!)]
pub enum KaseInstrument {
    /// Short notes of the National Bank: discount, by default act/364 (§24). Those of 2009–2017 were on act/365.
    NationalBankNote,
    /// МЕККАМ: discount, act/365 (§25).
    Mekkam,
    /// МЕОКАМ issued before 2001-04-02: act/364 (§26).
    #[serde(rename = "meokam-before-2001")]
    MeokamBefore2001,
    /// МЕОКАМ issued later: act/365, with half-years of 182 and 183 days in turn (§27).
    Meokam,
    /// МЕУКАМ: coupon (§21), by default 30E/360 (§28) like all that follow.
    Meukam,
    /// Bonds of local executive bodies (§21).
    Municipal,
    /// International bonds of the Republic, of its companies and of financial organisations (§21).
    International,
    /// Other companies' bonds, with floating and indexed ones (§22, §23).
    Corporate,
    /// МАОКО: traded at dirty prices with no yield (§29), like all that follow.
    Maoko,
    /// МЕИКАМ: indexed treasury bonds.
    Meikam,
    /// МОИКАМ: medium-term indexed treasury bonds.
    Moikam,
    /// МУИКАМ: long-term indexed treasury bonds.
    Muikam,
    /// МЕУЖКАМ: long-term savings treasury bonds.
    Meuzhkam,
}
