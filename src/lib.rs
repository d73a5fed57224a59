//! Bond yields, prices and accrued interest by the Moscow Exchange's and KASE's methods, and bond
//! indices by the RGBI and Cbonds methods.
//!
//! Prices are percent of the face outstanding, rates and yields are percent a year, spreads are
//! basis points, and amounts are money per bond.
//!
//! ```
//! use bondcalc::{Quote, Request, ScheduleTerms, build_schedule, calculate};
//!
//! // ОФЗ 26238, as the exchange quoted it for settlement on 25 June 2026.
//! let settlement = "2026-06-25".parse()?;
//! let mut terms = ScheduleTerms::new(1000.0, settlement, "2041-05-15".parse()?);
//! terms.amount = Some(35.40);
//! terms.period_days = Some(182);
//! let mut request = Request::new(build_schedule(&terms)?, settlement, Quote::from_clean_price(54.199));
//!
//! let result = calculate(&request)?;
//! assert_eq!(result.accrued, Some(4.28));
//! assert!((result.effective_yield.unwrap() - 15.3365).abs() < 0.0001);
//!
//! request.settlement = "2042-01-01".parse()?;
//! let error = calculate(&request).unwrap_err();
//! assert_eq!((error.code(), error.field()), ("matured", "settlement"));
//! # Ok::<(), bondcalc::Error>(())
//! ```
//!
//! Request types are open to new fields: make one with `new` or `default`, then set its fields.
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

#[cfg(feature = "api")]
mod api;
mod engine;
#[cfg(feature = "files")]
mod export;
// Without files or the page, only the built-in list reads text.
#[cfg_attr(not(feature = "files"), allow(dead_code))]
mod import;
mod text;
// Without the views, only the tests and the fuzzer use the form.
#[cfg(feature = "form")]
#[cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]
mod ui;

pub use engine::{
    Account, AccountKind, AccountTotal, Accrual, Allow, Balance, BaseRule, BaseRules, Bond, BreakEven, BrokerLosses,
    BrokerTax, Calculation, CashFlow, ComingRelief, Comparison, Convention, Coupon, CouponKind, Curve, CurvePoint,
    CurveSource, Date, DatedRate, DatedValue, DayCount, Deal, DealSums, Difference, DifferenceCause, Discounting,
    Earnings, Edition, Error, Exclusion, Exit, Explanation, Fixing, Floating, FloatingIndex, Forecast, ForecastMethod,
    FormulaOrigin, Holding, HoldingsRequest, HoldingsResult, HoldingsTotal, Horizon, IfSold, IncomeMonth, IndexBase,
    IndexBond, IndexMethod, IndexPoint, IndexRequest, IndexResult, IndexRow, IndexRun, Issuer, IssuerAccrued,
    KaseInstrument, LeftOutBond, Liquidity, LossSale, Market, Methodology, Month, Mortgage, NetPayment, NextPayment,
    Note, Observed, Offer, OfferKind, OpenLot, OwnedBond, OwnedResult, PartInterest, Position, PositionResult,
    PriceKind, Pricer, Quote, RateShift, Rating, Reason, Redemption, Replacement, ReportPeriod, Request, Result, Risk,
    RuoniaCurve, Sale, SalePlan, SaleTax, Scenario, ScenarioResult, ScheduleTerms, ScreenRequest, ScreenResult,
    ScreenRow, Settlement, Share, Shares, ShiftedHolding, Side, SoldLot, SpreadGain, Swing, Switch, TaxRules, TaxYear,
    TengeIssue, TengeRate, Trade, Trading, Transfer, Upcoming, UpcomingKind, Withholding, Working, WorkingInput,
    YearEnd, YieldKind, build_schedule, calculate, calculate_holdings, calculate_index, compare, key_rate_history,
    settlement_date,
};
pub use import::ofz::search_ofz;
pub use text::Language;
#[cfg(all(fuzzing, feature = "form"))]
pub use ui::fuzz_link;
#[cfg(feature = "files")]
pub use {
    export::{ExportFormat, export_file, export_holdings, export_index},
    import::{
        dates::DateOrder,
        found::{
            Broker, BrokerReport, DatedCurve, Imported, ListedPosition, ListedTrade, Listing, SearchMatch, SkipReason,
            Skipped,
        },
        json::from_json,
        market::{MarketDay, open_market},
        number::DecimalMark,
        options::{ColumnRole, ImportOptions, TableOptions},
        ratings::import_ratings,
        read::{import_file, import_files},
    },
};
