//! Notes and warnings, which stand beside a result.

use super::{
    Absence, Date, Error, ErrorKind,
    message::{Message, messages},
};

messages! {
    /// An assumption that was made, or something that the holder should know.
    pub enum NoteKind {
        // The bond.
        PutAhead { date: Date, price: f64 } = "put-ahead",
        CallAhead { date: Date, price: f64 } = "call-ahead",
        Presentation { from: Date, until: Date } = "presentation",
        PresentationOver { from: Date, until: Date } = "presentation-over",
        Amortising { first: Date } = "amortising",
        AmortisationSpread { count: usize } = "amortisation-spread",
        Perpetual { horizon: Date } = "perpetual",
        PerpetualTail { last: Date } = "perpetual-tail",
        RecordDatePassed { recorded: Date, payment: Date } = "record-date-passed",
        RecordDateKept { payment: Date } = "record-date-kept",
        ScheduleInferred = "schedule-inferred",
        ZeroIsUnknown = "zero-is-unknown",
        TermIgnored { field: &'static str } = "term-ignored",
        OtherExchangeTerm { field: &'static str } = "other-exchange-term",
        MarginNotAccrued = "margin-not-accrued",

        // Credit risk.
        RiskDefault = "risk-default",
        RiskTechnicalDefault = "risk-technical-default",
        RiskHigh = "risk-high",
        RiskStructured = "risk-structured",
        RiskSubordinated = "risk-subordinated",
        RiskQualifiedOnly = "risk-qualified-only",
        RiskHighYield { points: f64 } = "risk-high-yield",
        SumsAssumePayment = "sums-assume-payment",

        // Forecasts and models.
        ForecastLastKnown { from: Date, rate: f64 } = "forecast-last-known",
        ForecastAccrued { from: Date, rate: f64 } = "forecast-accrued",
        ForecastIndex { from: Date, rate: f64 } = "forecast-index",
        ForecastCurve { from: Date } = "forecast-curve",
        ForecastOwnRow { from: Date, rate: f64 } = "forecast-own-row",
        ForecastGivenCurve { from: Date } = "forecast-given-curve",
        ForecastKeyRate { from: Date, rate: f64 } = "forecast-key-rate",
        ForecastPath { from: Date } = "forecast-path",
        ForecastNoCurve = "forecast-no-curve",
        ForecastNoMarket = "forecast-no-market",
        ForecastSlight { days: i32 } = "forecast-slight",
        ForecastRuoniaAsKeyRate = "forecast-ruonia-as-key-rate",
        RuoniaCurveStale { date: Date } = "ruonia-curve-stale",
        KeyRateOutdated { known: Date } = "key-rate-outdated",
        FormulaInferred = "formula-inferred",
        FormulaUnknown = "formula-unknown",
        AccruedForecast = "accrued-forecast",
        WorstIsForecast = "worst-is-forecast",
        RuoniaYield = "ruonia-yield",
        MortgageModel { cpr: f64, cdr: f64 } = "mortgage-model",
        CleanUpCall { date: Date } = "clean-up-call",
        PoolOutlivesSchedule { date: Date } = "pool-outlives-schedule",
        PassThroughAssumed = "pass-through-assumed",

        // Accrued interest and the measures.
        AccruedFromIssuer = "accrued-from-issuer",
        IssuerAccruedMissing { date: Date } = "issuer-accrued-missing",
        AccrualNotStarted { start: Date } = "accrual-not-started",
        RatesEndEarly { end: Date, needed: Date } = "rates-end-early",
        FewDays { days: f64, gain: f64 } = "few-days",
        YieldFloored = "yield-floored",
        EarlierEdition { percent: f64 } = "earlier-edition",
        OfferBetweenCoupons { interest: f64 } = "offer-between-coupons",
        OneCouponFormula = "one-coupon-formula",
        SimpleOn365 = "simple-on-365",
        RealYield = "real-yield",
        SpreadOtherCurrency = "spread-other-currency",
        SpreadReal = "spread-real",
        BreakEvenPartlyChecked = "break-even-partly-checked",
        KeyRateAssumed = "key-rate-assumed",
        KaseEdition = "kase-edition",
        KaseUnequalPeriods = "kase-unequal-periods",
        KaseDayCount { days: i32 } = "kase-day-count",
        KaseInstrumentMismatch = "kase-instrument-mismatch",

        // Calendars.
        CalendarUnknown { first: i32, last: i32 } = "calendar-unknown",
        ExchangeMaySettle { day: Date } = "exchange-may-settle",
        CalendarAssumedOpen { day: Date } = "calendar-assumed-open",
        CalendarAssumedShut { day: Date } = "calendar-assumed-shut",

        // Deals and tax.
        DealConversionAssumed = "deal-conversion-assumed",
        TaxEstimate { year: i32 } = "tax-estimate",
        TaxIis { millions: i32, opened: i32, years: i32 } = "tax-iis",
        TaxNoRelief = "tax-no-relief",
        TaxIisForeign = "tax-iis-foreign",
        TaxFinanceMinistry = "tax-finance-ministry",
        TaxEarlyYears { year: i32 } = "tax-early-years",
        TaxFutureYears { year: i32 } = "tax-future-years",
        TaxInRoubles = "tax-in-roubles",
        TaxNoFx = "tax-no-fx",
        PositionReal = "position-real",
        PositionInflated { percent: f64 } = "position-inflated",

        // Holdings.
        NoCurrentPrice = "no-current-price",
        PastPaymentGuessed { date: Date } = "past-payment-guessed",
        TradeFaceAssumed = "trade-face-assumed",
        TradeFaceIgnored { date: Date, given: f64, listed: f64 } = "trade-face-ignored",
        TradeRateAssumed = "trade-rate-assumed",
        PaymentRateAssumed { from: Date, to: Date } = "payment-rate-assumed",
        FeeLeftOut { date: Date } = "fee-left-out",
        CostUnknown = "cost-unknown",
        ReportHoldsLess = "report-holds-less",
        TotalLeavesOutUnknownCost { count: usize } = "total-leaves-out-unknown-cost",
        TotalRateAssumed { count: usize } = "total-rate-assumed",
        TaxIisA = "tax-iis-a",
        TaxIisB = "tax-iis-b",
        HeldBriefly { days: i32 } = "held-briefly",
        PastPaymentsAssumed = "past-payments-assumed",
        PaymentsStopped { date: Date } = "payments-stopped",
        WrittenOff { date: Date } = "written-off",
        TotalAssumesPayment { count: usize } = "total-assumes-payment",
        TotalLeavesOutDefaults { count: usize } = "total-leaves-out-defaults",

        // Indices.
        PriceCarried { bond: String, days: usize, first: Date } = "price-carried",
        YieldCarried { bond: String, date: Date } = "yield-carried",
        RepaymentInferred { bond: String, date: Date } = "repayment-inferred",
        TermsEstimated { bond: String, date: Date } = "terms-estimated",
        PriceLooksLikePercent { bond: String } = "price-looks-like-percent",
        EqualWeights = "equal-weights",
        NoAccruedColumn = "no-accrued-column",
        MaturityUnknown { count: usize } = "maturity-unknown",
        BaseEmpty { from: Date } = "base-empty",
        RgbiRebuilt = "rgbi-rebuilt",
        LiquidityAssumed = "liquidity-assumed",
        CbondsSimple = "cbonds-simple",
        ExcludedIlliquid { indicator: f64, threshold: f64 } = "excluded-illiquid",
        ExcludedShort { maturity: Date, days: i32, from: Date } = "excluded-short",
        ExcludedFloating = "excluded-floating",
        ExcludedBuyBack = "excluded-buy-back",
        ExcludedNotBenchmark = "excluded-not-benchmark",
        ExcludedSwing = "excluded-swing",
    }
    else FromError(ErrorKind)
}

impl NoteKind {
    /// Makes a plain note, which says what was assumed.
    pub fn note(self) -> Note {
        Note { kind: self, warning: false, measures: Vec::new() }
    }

    /// Makes a warning, which an investor should read before acting on the result.
    pub fn warning(self) -> Note {
        Note { warning: true, ..self.note() }
    }
}

impl From<Absence> for NoteKind {
    fn from(absence: Absence) -> Self {
        Self::FromError(ErrorKind::Absent(absence))
    }
}

/// An assumption that was made, a warning, or the reason why a measure is absent.
/// `Display` gives the English message.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub(crate) kind: NoteKind,
    pub(crate) warning: bool,
    pub(crate) measures: Vec<&'static str>,
}

/// No remark holds a NaN.
impl Eq for Note {}

impl Note {
    /// A stable name, such as `forecast-last-known`.
    pub fn code(&self) -> &str {
        self.kind.code()
    }

    /// Whether an investor should read it before acting on the result.
    pub fn is_warning(&self) -> bool {
        self.warning
    }

    /// The result fields whose absence this note explains.
    pub fn measures(&self) -> impl Iterator<Item = &str> {
        self.measures.iter().copied()
    }

    /// The reason, if the note says why measures are absent.
    #[cfg(any(feature = "api", feature = "page"))]
    pub(crate) fn absence(&self) -> Option<Absence> {
        if let NoteKind::FromError(ErrorKind::Absent(reason)) = self.kind { Some(reason) } else { None }
    }
}

impl From<Error> for Note {
    fn from(error: Error) -> Self {
        NoteKind::FromError(error.kind).warning()
    }
}
