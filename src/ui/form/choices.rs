//! The options of each choice, by their names in a link.

use super::Choice;
use crate::{
    engine::{
        Accrual, BaseRule, CouponKind, DayCount, Discounting, Edition, Fixing, FloatingIndex, ForecastMethod,
        FormulaOrigin, IndexMethod, Issuer, KaseInstrument, Liquidity, Methodology, OfferKind, PartInterest, PriceKind,
        Side, TengeIssue, Trading,
    },
    import::{dates::DateOrder, number::DecimalMark},
    ui::wording::{Text, t},
};

macro_rules! choices {
    ($($kind:ident { $($variant:ident = $name:literal $label:expr,)* })*) => {
        $(impl Choice for $kind {
            const OPTIONS: &[(&str, Text)] = &[$(($name, $label)),*];
            const VALUES: &[Self] = &[$(Self::$variant),*];
        })*
    };
}

/// Choices that only the page has. The first option is the default.
macro_rules! page_choices {
    ($(enum $kind:ident { $($variant:ident = $name:literal $label:expr,)* })*) => {
        $(#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $kind { $($variant),* }

        impl Default for $kind {
            fn default() -> Self {
                Self::VALUES[0]
            }
        })*
        choices! { $($kind { $($variant = $name $label,)* })* }
    };
}

choices! {
    CouponKind {
        Fixed = "fixed" t::COUPON_KIND_FIXED,
        Floating = "floating" t::COUPON_KIND_FLOATING,
        Zero = "zero" t::COUPON_KIND_ZERO,
    }
    PriceKind {
        Ask = "ask" t::PRICE_KIND_ASK,
        Last = "last" t::PRICE_KIND_LAST,
    }
    Issuer {
        Russian = "russian" t::ISSUER_RUSSIAN,
        FinanceMinistry = "finance-ministry" t::ISSUER_FINANCE_MINISTRY,
        Foreign = "foreign" t::ISSUER_FOREIGN,
    }
    Side {
        Buy = "buy" t::SIDE_BUY,
        Sell = "sell" t::SIDE_SELL,
    }
    Methodology {
        Moex = "moex" t::METHODOLOGY_MOEX,
        Kase = "kase" t::METHODOLOGY_KASE,
    }
    Edition {
        From2025_12_08 = "from-2025-12-08" t::EDITION_FROM_2025_12_08,
        Before2025_12_08 = "before-2025-12-08" t::EDITION_BEFORE_2025_12_08,
    }
    DayCount {
        Act365 = "act/365" Text::same("ACT/365"),
        Act364 = "act/364" Text::same("ACT/364"),
        Thirty360 = "30/360" Text::same("30/360"),
        ThirtyE360 = "30e/360" Text::same("30E/360"),
        ThirtyEPlus360 = "30e+/360" Text::same("30E+/360"),
    }
    Accrual {
        CouponAmount = "coupon-amount" t::ACCRUAL_COUPON_AMOUNT,
        CouponRate = "coupon-rate" t::ACCRUAL_COUPON_RATE,
    }
    Discounting {
        Act365 = "act/365" t::DISCOUNTING_ACT_365,
        Act360 = "act/360" t::DISCOUNTING_ACT_360,
    }
    PartInterest {
        Accrued = "accrued" t::PART_INTEREST_ACCRUED,
        ProRata = "pro-rata" t::PART_INTEREST_PRO_RATA,
    }
    OfferKind {
        Put = "put" t::OFFER_PUT,
        Call = "call" t::OFFER_CALL,
    }
    FloatingIndex {
        Ruonia = "ruonia" t::FLOATING_INDEX_RUONIA,
        KeyRate = "key-rate" t::FLOATING_INDEX_KEY_RATE,
    }
    ForecastMethod {
        LastKnown = "last-known" t::FORECAST_METHOD_LAST_KNOWN,
        Accrued = "accrued" t::FORECAST_METHOD_ACCRUED,
        Index = "index" t::FORECAST_METHOD_INDEX,
        KeyRate = "key-rate" t::FORECAST_METHOD_KEY_RATE,
        Path = "path" t::FORECAST_METHOD_PATH,
    }
    Fixing {
        Daily = "daily" t::FIXING_DAILY,
        InAdvance = "in-advance" t::FIXING_IN_ADVANCE,
    }
    FormulaOrigin {
        Inferred = "inferred" Text::NONE,
        Unknown = "unknown" Text::NONE,
    }
    Trading {
        DefaultBoard = "default-board" t::TRADING_DEFAULT_BOARD,
        WithoutAccrued = "without-accrued" t::TRADING_WITHOUT_ACCRUED,
    }
    KaseInstrument {
        NationalBankNote = "national-bank-note" t::KASE_INSTRUMENT_NATIONAL_BANK_NOTE,
        Mekkam = "mekkam" t::KASE_INSTRUMENT_MEKKAM,
        MeokamBefore2001 = "meokam-before-2001" t::KASE_INSTRUMENT_MEOKAM_BEFORE_2001,
        Meokam = "meokam" t::KASE_INSTRUMENT_MEOKAM,
        Meukam = "meukam" t::KASE_INSTRUMENT_MEUKAM,
        Municipal = "municipal" t::KASE_INSTRUMENT_MUNICIPAL,
        International = "international" t::KASE_INSTRUMENT_INTERNATIONAL,
        Corporate = "corporate" t::KASE_INSTRUMENT_CORPORATE,
        Maoko = "maoko" t::KASE_INSTRUMENT_MAOKO,
        Meikam = "meikam" t::KASE_INSTRUMENT_MEIKAM,
        Moikam = "moikam" t::KASE_INSTRUMENT_MOIKAM,
        Muikam = "muikam" t::KASE_INSTRUMENT_MUIKAM,
        Meuzhkam = "meuzhkam" t::KASE_INSTRUMENT_MEUZHKAM,
    }
    TengeIssue {
        ForeignLaw = "foreign-law" t::DEAL_TENGE_FOREIGN_LAW,
        Government = "government" t::DEAL_TENGE_GOVERNMENT,
        Corporate = "corporate" t::DEAL_TENGE_CORPORATE,
        Cross = "cross" t::DEAL_TENGE_CROSS,
        EuroZone = "euro-zone" t::DEAL_TENGE_EURO_ZONE,
    }
    IndexMethod {
        Rgbi = "rgbi" t::INDEX_METHOD_RGBI,
        Cbonds = "cbonds" t::INDEX_METHOD_CBONDS,
    }
    BaseRule {
        Liquidity = "liquidity" t::INDEX_BASE_LIQUIDITY,
        Benchmark = "benchmark" t::INDEX_BASE_BENCHMARK,
    }
    Liquidity {
        Product = "product" t::INDEX_LIQUIDITY_PRODUCT,
        Sum = "sum" t::INDEX_LIQUIDITY_SUM,
    }
    DateOrder {
        DayFirst = "day" t::DAY_FIRST,
        MonthFirst = "month" t::MONTH_FIRST,
    }
    DecimalMark {
        Comma = "comma" t::DECIMAL_COMMA,
        Point = "point" t::DECIMAL_POINT,
    }
}

page_choices! {
    enum Kind {
        Fixed = "fixed" t::KIND_FIXED,
        Discount = "discount" t::KIND_DISCOUNT,
        Floating = "floating" t::KIND_FLOATING,
        RuoniaRate = "ruonia-rate" t::KIND_RUONIA_RATE,
        RuoniaIndex = "ruonia-index" t::KIND_RUONIA_INDEX,
        IndexedFace = "indexed-face" t::KIND_INDEXED_FACE,
        Mortgage = "mortgage" t::KIND_MORTGAGE,
        Perpetual = "perpetual" t::KIND_PERPETUAL,
    }
    enum Repayment {
        Dated = "dated" t::REPAYMENT_DATED,
        Perpetual = "perpetual" t::REPAYMENT_PERPETUAL,
        Pool = "pool" t::REPAYMENT_POOL,
    }
    enum PeriodUnit {
        Days = "days" t::PERIOD_UNIT_DAYS,
        Months = "months" t::PERIOD_UNIT_MONTHS,
    }
    enum Until {
        Maturity = "maturity" t::HORIZON_MATURITY,
        Offer = "offer" t::HORIZON_OFFER,
        Call = "call" t::HORIZON_CALL,
        Date = "date" t::HORIZON_DATE,
    }
    enum SizedBy {
        Quantity = "quantity" t::POSITION_BY_QUANTITY,
        Budget = "budget" t::POSITION_BY_BUDGET,
    }
    enum TaxRegime {
        Scale = "scale" t::POSITION_RULES_SCALE,
        Iis = "iis" t::POSITION_RULES_IIS,
        Flat = "flat" t::POSITION_RULES_FLAT,
    }
    enum SaleBy {
        Yield = "yield" t::SCENARIO_BY_YIELD,
        Price = "price" t::SCENARIO_BY_PRICE,
    }
    enum DataSource {
        Snapshot = "snapshot" t::SOURCE_SNAPSHOT,
        Fallback = "fallback" t::SOURCE_FALLBACK,
        Live = "live" t::SOURCE_LIVE,
    }

    enum Tab {
        Measures = "measures" t::TAB_MEASURES,
        Payments = "payments" t::TAB_PAYMENTS,
        Position = "position" t::TAB_POSITION,
        Scenario = "scenario" t::TAB_SCENARIO,
        Compare = "compare" t::TAB_COMPARE,
    }
    enum Presence {
        With = "with" t::PRESENCE_WITH,
        Without = "without" t::PRESENCE_WITHOUT,
    }
    enum LeastGrade {
        TripleA = "AAA" Text::same("AAA"),
        DoubleA = "AA-" Text::same("AA−"),
        SingleA = "A-" Text::same("A−"),
        TripleB = "BBB-" Text::same("BBB−"),
        DoubleB = "BB-" Text::same("BB−"),
    }
}
