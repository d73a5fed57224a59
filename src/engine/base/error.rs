//! Why an input is refused, or a measure is absent.

use super::{
    Date,
    message::{Message, SharedMessage, messages},
};

messages! {
    /// Why an input is refused.
    pub enum ErrorKind {
        // Any input.
        Required = "required",
        ExactlyOne { fields: &'static str } = "exactly-one",
        OutOfRange { min: f64, max: f64 } = "out-of-range",
        NotWhole = "not-whole",
        TooMany { count: usize, limit: usize } = "too-many",
        BadNumber { text: String } = "bad-number",
        AmbiguousNumber { text: String, one: f64, other: f64 } = "ambiguous-number",
        BadDate { text: String } = "bad-date",
        AmbiguousDate { text: String, one: Date, other: Date } = "ambiguous-date",
        MixedDates { text: String } = "mixed-dates",
        DateOutOfRange = "date-out-of-range",
        UnknownValue { text: String, allowed: String } = "unknown-value",

        // A bond's terms.
        BadCurrency { text: String } = "bad-currency",
        NoPayments = "no-payments",
        PeriodBackwards { start: Date } = "period-backwards",
        PeriodsOverlap { end: Date } = "periods-overlap",
        RecordAfterPayment { payment: Date } = "record-after-payment",
        PeriodMissing { from: Date, to: Date } = "period-missing",
        DatesOutOfOrder { previous: Date } = "dates-out-of-order",
        AfterMaturity { maturity: Date } = "after-maturity",
        RedemptionsNotFace { total: f64, face: f64 } = "redemptions-not-face",
        CouponsStopEarly { last: Date, maturity: Date } = "coupons-stop-early",
        MortgageHasRedemptions = "mortgage-has-redemptions",

        // The rest of a request.
        BeforeFirstPeriod { start: Date } = "before-first-period",
        Matured { maturity: Date } = "matured",
        NothingOutstanding = "nothing-outstanding",
        DateOutsideLife { after: Date, until: Date } = "date-outside-life",
        NoPut = "no-put",
        NoCall = "no-call",
        PriceNotPositive = "price-not-positive",
        DirtyBelowAccrued = "dirty-below-accrued",
        YieldFloor = "yield-floor",
        NoSuchPrice = "no-such-price",
        CurveNeedsNine { count: usize } = "curve-needs-nine",
        RatesMissing { from: Date, to: Date } = "rates-missing",
        RateTwice { date: Date } = "rate-twice",
        DealTooLarge = "deal-too-large",
        OtherExchange = "other-exchange",
        BudgetTooSmall { cost: f64 } = "budget-too-small",
        Oversold { date: Date, sold: f64, held: f64 } = "oversold",
        TradeAhead { date: Date } = "trade-ahead",
        NotACouponDate { before: Date, after: Date } = "not-a-coupon-date",
        DateAhead { date: Date } = "date-ahead",
        UnknownAccount { name: String } = "unknown-account",
        AccountTwice { name: String } = "account-twice",
        ReportEndsEarly = "report-ends-early",
        UnknownReportPeriod = "unknown-report-period",
        TransferToItself = "transfer-to-itself",
        TradeAfterWriteOff { date: Date } = "trade-after-write-off",

        // Indices.
        DuplicateRows { bond: String, date: Date, first: usize, second: usize } = "duplicate-rows",
        NoOutstanding { bond: String, date: Date } = "no-outstanding",
        PercentNeedsTerms { bond: String } = "percent-needs-terms",
        TermsDoNotCover { bond: String, date: Date } = "terms-do-not-cover",
        UnknownBond { bond: String } = "unknown-bond",
        UpdateInPast { last: Date } = "update-in-past",
        NoActivity = "no-activity",
    }
    else Absent(Absence)
    else External(SharedMessage)
}

messages! {
    /// Why a measure cannot be calculated. It is an error only where a request depends on that measure.
    #[derive(Copy)]
    pub enum Absence {
        TooLarge = "too-large",
        NoKnownCoupon = "no-known-coupon",
        DefaultBoard = "default-board",
        WithoutAccrued = "without-accrued",
        IndexedAmortising = "indexed-amortising",
        KaseDirtyOnly = "kase-dirty-only",
        NotInKase = "not-in-kase",
        NoCurve = "no-curve",
        NoCoupons = "no-coupons",
        NotLastPeriod = "not-last-period",
        NotToOffer = "not-to-offer",
        NotIndexed = "not-indexed",
        NoInflation = "no-inflation",
        NoBaseYield = "no-base-yield",
        NotHalfYearly = "not-half-yearly",
        NotPresetRuonia = "not-preset-ruonia",
        NotKeyRate = "not-key-rate",
        NoMargin = "no-margin",
        OnePeriodLeft = "one-period-left",
        NoRuoniaCurve = "no-ruonia-curve",
        NotRouble = "not-rouble",
        NotFloating = "not-floating",
    }
}

impl ErrorKind {
    /// Makes the error of the field at this path.
    pub fn at(self, field: &str) -> Error {
        Error { kind: self, field: field.to_owned(), place: None }
    }
}

impl Absence {
    /// Makes the error of the field that needed the measure.
    pub fn at(self, field: &str) -> Error {
        ErrorKind::Absent(self).at(field)
    }
}

/// The user's own text, cut to a length that fits a message.
pub fn excerpt(text: &str) -> String {
    text.chars().take(60).collect()
}

/// The result of anything that can refuse its input.
pub type Result<T> = std::result::Result<T, Error>;

/// Why an input was refused. `Display` gives the English message.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) field: String,
    /// Where the fault is in a file or in a typed list, such as its sheet and cell.
    pub(crate) place: Option<SharedMessage>,
}

/// No cause holds a NaN.
impl Eq for Error {}

impl Error {
    /// A stable name for the cause, such as `periods-overlap`.
    pub fn code(&self) -> &str {
        self.kind.code()
    }

    /// The path of the field at fault, such as `bond.coupons[3].end`.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// Puts the field inside `parent`.
    pub(crate) fn under(mut self, parent: &str) -> Self {
        self.field = if self.field.is_empty() { parent.to_owned() } else { format!("{parent}.{}", self.field) };
        self
    }

    /// Puts the field inside an item of a list.
    pub(crate) fn in_item(self, list: &str, index: usize) -> Self {
        self.under(&format!("{list}[{index}]"))
    }

    /// The index of the item at fault, if the field is inside this list.
    #[cfg(feature = "files")]
    pub(crate) fn item_of(&self, list: &str) -> Option<usize> {
        self.field.strip_prefix(list)?.strip_prefix('[')?.split_once(']')?.0.parse().ok()
    }
}
