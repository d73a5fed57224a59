//! The errors and notes of reading a file. Their texts are in `src/text/files.*.txt`.

use std::sync::Arc;

use crate::{
    engine::{
        Date, Error, Note,
        base::{
            ErrorKind, NoteKind,
            message::{Key, SharedMessage, messages},
        },
    },
    text::FILES,
};

messages! {
    /// Why a file is refused.
    pub enum ImportErrorKind in FILES {
        EmptyFile = "empty-file",
        NoData = "no-data",
        NoHeader = "no-header",
        NotText = "not-text",
        WebPage = "web-page",
        OldExcel = "old-excel",
        BadWorkbook = "bad-workbook",
        BinaryWorkbook = "binary-workbook",
        BadXml { detail: String } = "bad-xml",
        FileCut = "file-cut",
        FileTooLarge { megabytes: usize } = "file-too-large",
        UnpackedTooLarge { megabytes: usize } = "unpacked-too-large",
        TableTooLarge { rows: usize, columns: usize } = "table-too-large",
        TooDeep { levels: usize } = "too-deep",
        TooManyCells { row: usize } = "too-many-cells",
        RowWidth { row: usize, block: String } = "row-width",
        NewerVersion { version: String } = "newer-version",
        NoDate = "no-date",
        NoValue { name: &'static str } = "no-value",
        NoBondName = "no-bond-name",
        DateTwice { date: Date } = "date-twice",
        TwoColumns { first: String, second: String } = "two-columns",
        OnePayment = "one-payment",
        NoPaymentDate = "no-payment-date",
        NotASchedule = "not-a-schedule",
        TwoCurrencies { one: &'static str, other: &'static str } = "two-currencies",
        UnknownCurrency { text: String } = "unknown-currency",
        FaceRises { from: f64, to: f64 } = "face-rises",
        FaceDisagrees { fall: f64, repaid: f64 } = "face-disagrees",
        ShareDisagrees { share: f64, amount: f64 } = "share-disagrees",
        TotalDisagrees { total: f64, parts: f64 } = "total-disagrees",
        AmbiguousPayments = "ambiguous-payments",
        AmbiguousColumn {
            title: String, one: Key, face: f64, rate: f64, other: Key, other_face: f64, other_rate: f64,
            date: Date, coupon: f64, repaid: f64, other_coupon: f64, other_repaid: f64
        } = "ambiguous-column",
        ScheduleCut { date: Date } = "schedule-cut",
        PageMissing { held: usize, total: f64 } = "page-missing",
        BlockMissing { block: &'static str } = "block-missing",
        UnknownField { name: String } = "unknown-field",
        WrongType { detail: String } = "wrong-type",
        BadJson { line: usize, column: usize } = "bad-json",
        NoSide { text: String } = "no-side",
        PriceInMoney { price: f64 } = "price-in-money",
        FeeInPercent { title: String } = "fee-in-percent",
        AmbiguousPrice { price: f64, percent: f64 } = "ambiguous-price",
        UnknownReport = "unknown-report",
        ReportColumnMissing { title: String } = "report-column-missing",
        NoBondTrades = "no-bond-trades",
        NothingAhead = "nothing-ahead",
        NoIndexRows = "no-index-rows",
        IndexFilesGone = "index-files-gone",
        NoBoard = "no-board",
        NoRatings = "no-ratings",
    }
}

messages! {
    /// What was assumed or found in reading a file. Links keep these by their code and the order of their fields.
    pub enum ImportNoteKind in FILES {
        RowSkipped { bond: String, cause: &'static str } = "row-skipped",
        ByteUndecoded { line: usize } = "byte-undecoded",
        FirstPeriodInferred { start: Date } = "first-period-inferred",
        FaceAssumed = "face-assumed",
        MaturityAssumed { date: Date } = "maturity-assumed",
        FaceInferred { face: f64 } = "face-inferred",
        AmortisationInferred { count: usize } = "amortisation-inferred",
        PaymentsParted = "payments-parted",
        CouponsFall = "coupons-fall",
        CouponJumps { date: Date, from: f64, to: f64 } = "coupon-jumps",
        CouponTooLarge { date: Date, rate: f64, face: f64 } = "coupon-too-large",
        CouponShareDisagrees { share: f64, amount: f64 } = "coupon-share-disagrees",
        AmbiguousCoupon { rate: f64, by_rate: f64, face: f64, amount: f64 } = "ambiguous-coupon",
        ColumnGuessed { title: String } = "column-guessed",
        ColumnUnused { title: String } = "column-unused",
        TableSkipped { row: usize } = "table-skipped",
        SheetSkipped { row: usize, sheet: String } = "sheet-skipped",
        PurchaseRead { date: Date, paid: f64 } = "purchase-read",
        TradesSettleNextDay = "trades-settle-next-day",
        TradeDatesAsSettlement = "trade-dates-as-settlement",
        RepoSkipped { count: usize } = "repo-skipped",
        NotBondsSkipped { count: usize, name: String } = "not-bonds-skipped",
        RepeatsSkipped { count: usize } = "repeats-skipped",
        ReportFeesUntied = "report-fees-untied",
        PositionKindUnknown { name: String } = "position-kind-unknown",
        RatesMonthly = "rates-monthly",
        NoCouponsListed = "no-coupons-listed",
        CouponsNotListed { count: usize } = "coupons-not-listed",
        AmortisationUnknown = "amortisation-unknown",
        RepaidBeforeMaturity { end: Date, stated: Date } = "repaid-before-maturity",
        RepaymentsRounded { face: f64 } = "repayments-rounded",
        RepaymentsNotSet { date: Date } = "repayments-not-set",
        MetalLinked { face: f64 } = "metal-linked",
        OfferKindAssumed = "offer-kind-assumed",
        OfferPriceAssumed { date: Date } = "offer-price-assumed",
        OfferDateAssumed { until: Date, date: Date } = "offer-date-assumed",
        AccrualUnchecked = "accrual-unchecked",
        AccrualUnmatched { amount: f64, date: Date } = "accrual-unmatched",
        AccrualFitted { formula: &'static str, day_count: &'static str } = "accrual-fitted",
        AccrualUncertain { range: f64 } = "accrual-uncertain",
        DiscountingFitted { days: i32 } = "discounting-fitted",
        DiscountingAssumed = "discounting-assumed",
        DayCountUncertain { day_count: &'static str } = "day-count-uncertain",
        PartInterestFitted = "part-interest-fitted",
        YieldDiffers { price: f64, settlement: Date, published: f64, ours: f64 } = "yield-differs",
        YieldUnconfirmed { published: f64 } = "yield-unconfirmed",
        DurationDiffers { published: f64, ours: f64 } = "duration-differs",
        QuoteForEarlierDate { quoted: Date, current: Date } = "quote-for-earlier-date",
        IndexedFaceToday { face: f64 } = "indexed-face-today",
        FloaterIndexUnknown = "floater-index-unknown",
        CouponsNotYetSet { from: Date } = "coupons-not-yet-set",
        PricedAtLastCoupon = "priced-at-last-coupon",
        FixingInferred = "fixing-inferred",
        FixingAssumed = "fixing-assumed",
        LagUncertain { taken: f64, shortest: f64, longest: f64 } = "lag-uncertain",
        FormulaUnconfirmed = "formula-unconfirmed",
        BoardNotOpen = "board-not-open",
        BoardUnsound { usable: usize, listed: usize } = "board-unsound",
        RowUnsound { rate: f64 } = "row-unsound",
        MortgageNeedsPool = "mortgage-needs-pool",
        StructuredNote = "structured-note",
        FromSnapshot { date: Date } = "from-snapshot",
        TermsOutdated = "terms-outdated",
        MarketRisksUnseen = "market-risks-unseen",
        MarketDefaultsUnseen = "market-defaults-unseen",
        MarketWithoutSchedules = "market-without-schedules",
        MarketTurnoverUnseen = "market-turnover-unseen",
        MarketCurveFromBoard = "market-curve-from-board",
        MarketWithoutOfz = "market-without-ofz",
        MarketWithoutRuoniaCurve = "market-without-ruonia-curve",
        LookupNoPrice = "lookup-no-price",
        LookupNoDescription = "lookup-no-description",
        LookupNoOfzBoard = "lookup-no-ofz-board",
        LookupNoCurve = "lookup-no-curve",
    }
}

messages! {
    /// Where in a file an error is.
    pub enum FileLocation in FILES {
        Row { row: usize } = "at-row",
        Cell { row: usize, cell: String } = "at-cell",
        SheetRow { row: usize, sheet: String } = "at-sheet-row",
        SheetCell { row: usize, cell: String, sheet: String } = "at-sheet-cell",
    }
}

impl FileLocation {
    /// Adds this place in the file to an error.
    pub fn of(self, error: Error) -> Error {
        Error { field: "file".into(), place: Some(SharedMessage(Arc::new(self))), ..error }
    }
}

impl Error {
    /// Whether the file can be read in two ways, between which the user can choose.
    pub(crate) fn is_question(&self) -> bool {
        self.code().starts_with("ambiguous-")
    }

    /// Turns an error that the user has overruled into a warning.
    pub(super) fn into_warning(self) -> Note {
        NoteKind::FromError(self.kind).warning()
    }
}

impl ImportErrorKind {
    /// The error of the field at this path.
    pub fn at(self, field: &str) -> Error {
        ErrorKind::External(SharedMessage(Arc::new(self))).at(field)
    }
}

impl ImportNoteKind {
    /// Turns the note into a reason to refuse the file.
    pub fn at(self, field: &str) -> Error {
        ErrorKind::External(SharedMessage(Arc::new(self))).at(field)
    }

    pub fn note(self) -> Note {
        NoteKind::FromError(ErrorKind::External(SharedMessage(Arc::new(self)))).note()
    }

    pub fn warning(self) -> Note {
        Note { warning: true, ..self.note() }
    }
}

#[test]
fn each_message_has_its_text() {
    crate::text::assert_worded(
        &FILES,
        &[
            ImportErrorKind::SIGNATURES,
            ImportNoteKind::SIGNATURES,
            FileLocation::SIGNATURES,
            super::options::RoleName::SIGNATURES,
        ]
        .concat(),
    );
}
