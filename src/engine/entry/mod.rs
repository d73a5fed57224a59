//! The public functions. Each checks its request once, here, and hands checked types to the folders before it.

mod checked;
mod holdings;
mod pricer;
mod quoter;

use checked::Checked;
pub use holdings::calculate_holdings;
#[cfg(feature = "page")]
pub use holdings::{HoldingsCalculator, check_quantities};
pub use pricer::Pricer;
#[cfg(feature = "page")]
pub use quoter::Noted;
pub use quoter::Quoter;

use crate::engine::{
    analysis::{Valuation, compare},
    base::{Result, limits},
    wire::{BreakEven, Calculation, Comparison, Request},
};

/// Answers a request: prices, yields, measures and cash flows, and whatever else it asks for.
///
/// # Errors
/// A field is missing, out of range or at odds with another, and the error has its path; or the
/// request depends on a yield that the bond does not have. Any other measure that cannot be
/// calculated is only absent, with a note.
pub fn calculate(request: &Request) -> Result<Calculation> {
    let (quoter, quote, position) = (Quoter::new(request)?, &request.quote, request.position.as_ref());
    let mut result = if request.working == Some(true) { quoter.worked(quote) } else { quoter.result(quote) }?;
    if let Some(deal) = &request.deal {
        let (sums, notes) = quoter.deal(quote, deal)?;
        result.deal = Some(sums);
        result.notes.extend(notes);
    }
    if let Some(position) = position {
        let (kept, notes) = quoter.position(quote, position)?;
        result.position = Some(kept);
        result.notes.extend(notes);
    }
    result.scenario =
        request.scenario.as_ref().map(|scenario| quoter.scenario(quote, scenario, position)).transpose()?;
    result.explanation =
        request.observed.as_ref().map(|observed| quoter.explain(quote, observed, position)).transpose()?;
    Ok(result)
}

/// Calculates up to 50 requests and merges their payments.
///
/// # Errors
/// There are too many requests, or one fails as in [`calculate`]. Its place starts the error's path.
pub fn compare(requests: &[Request]) -> Result<Comparison> {
    let results = limits::each(requests, limits::COMPARED, "requests", |request, _| calculate(request))?;
    let is_one_currency = requests.windows(2).all(|pair| pair[0].bond.currency() == pair[1].bond.currency());
    Ok(Comparison { months: compare::months(&results, is_one_currency), results, break_evens: break_evens(requests) })
}

fn break_evens(requests: &[Request]) -> Vec<BreakEven> {
    let quoters: Vec<_> = requests.iter().map(|request| Quoter::new(request).ok()).collect();
    let valued = quoters.iter().zip(requests).map(|(quoter, request)| quoter.as_ref()?.at(&request.quote).ok());
    let valued: Vec<_> = valued.enumerate().filter_map(|(place, valuation)| Some((place, valuation?))).collect();
    let pairs = valued.iter().flat_map(|one| valued.iter().map(move |other| (one, other)));
    let even = |((floater, floating), (fixed, other)): (&(usize, Valuation), &(usize, Valuation))| {
        let key_rate = compare::key_rate_for(floating, compare::fixed_yield(other)?)?;
        Some(BreakEven { floater: *floater, fixed: *fixed, key_rate })
    };
    pairs.filter_map(even).collect()
}
