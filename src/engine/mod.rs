//! The calculations: pure Rust with no browser, clock, I/O or wording.

pub mod accrued;
pub mod calendar;
pub mod compare;
pub mod curve;
pub mod date;
pub mod day_count;
pub mod deal;
pub mod discount;
pub mod error;
pub mod explain;
pub mod flows;
pub mod index;
pub mod kase;
pub mod limits;
pub mod market;
pub mod model;
pub mod moex;
pub mod money;
pub mod position;
pub mod pricer;
mod quote;
mod record;
pub mod request;
pub mod result;
mod ruonia;
pub mod scenario;
pub mod schedule;
mod sheet;
pub mod terms;
pub mod validate;
pub mod valuation;
mod warnings;

pub(crate) use result::Measure;
pub use {
    calendar::{Settlement, settlement_date},
    compare::{Comparison, Month, compare},
    curve::Curve,
    date::Date,
    day_count::DayCount,
    deal::{Deal, DealSums},
    error::{Error, Note, Result},
    explain::{Convention, Explanation, Observed},
    index::{
        BaseRule, BaseRules, Exclusion, IndexBase, IndexBond, IndexMethod, IndexPoint, IndexRequest, IndexResult,
        IndexRow, IndexRun, Liquidity, Swing, calculate_index,
    },
    kase::{KaseInstrument, TengeIssue, TengeRate},
    market::{DatedRate, DatedValue, Market},
    position::{NetPayment, Position, PositionResult, TaxRules, TaxYear},
    pricer::Pricer,
    request::{Edition, Exit, Forecast, ForecastMethod, Horizon, Methodology, Quote, Request},
    result::{Calculation, CashFlow, NextPayment, Working, WorkingInput, YieldKind},
    scenario::{Holding, Sale, Scenario, ScenarioResult},
    schedule::{ScheduleTerms, build_schedule},
    terms::{
        Accrual, Bond, Coupon, Discounting, Floating, FloatingIndex, IssuerAccrued, Mortgage, Offer, OfferKind,
        PartInterest, Redemption, Trading,
    },
};

use valuation::Valuation;

/// Answers a request: prices, yields, measures and cash flows, and whatever else it asks for.
pub fn calculate(request: &Request) -> Result<Calculation> {
    let mut valuation = Valuation::new(request)?;
    let mut notes = Vec::new();
    if let Some(deal) = &request.deal {
        valuation.result.deal = Some(deal::sums(request, deal, &mut valuation).map_err(|e| e.under("deal"))?);
    }
    if let Some(position) = &request.position {
        let outcome = valuation.priced(request, "").and_then(|priced| position::outcome(&priced, position, &mut notes));
        valuation.result.position = Some(outcome.map_err(|e| e.under("position"))?);
    }
    if let Some(scenario) = &request.scenario {
        let outcome = valuation.priced(request, "").and_then(|priced| scenario::outcome(&priced, scenario));
        valuation.result.scenario = Some(outcome.map_err(|e| e.under("scenario"))?);
    }
    if let Some(observed) = &request.observed {
        let outcome = valuation.priced(request, "").and_then(|priced| explain::explain(&priced, observed));
        valuation.result.explanation = Some(outcome.map_err(|e| e.under("observed"))?);
    }
    valuation.result.notes.append(&mut notes);
    Ok(valuation.result)
}

/// A stable sort by date, through a heap: the standard sort is large in wasm, and compiled anew for each type.
pub(crate) fn sort_by_date<T>(items: &mut Vec<T>, date: impl Fn(&T) -> Date) {
    if items.is_sorted_by_key(&date) {
        return;
    }
    let order: std::collections::BinaryHeap<_> = items.iter().map(date).zip(0usize..).collect();
    let mut unsorted: Vec<_> = items.drain(..).map(Some).collect();
    items.extend(order.into_sorted_vec().into_iter().filter_map(|(_, i)| unsorted[i].take()));
}
