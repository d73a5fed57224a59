//! The public functions. Each checks its request once, here, and hands checked types to the folders before it.

mod checked;
mod holdings;
mod pricer;
mod quoter;
mod selling;

use checked::Checked;
#[cfg(feature = "page")]
pub use holdings::HoldingsCalculator;
pub use holdings::calculate_holdings;
pub use pricer::Pricer;
#[cfg(feature = "page")]
pub use quoter::Noted;
pub use quoter::Quoter;

use crate::engine::{
    analysis::compare,
    base::{Result, limits},
    wire::{BreakEven, Calculation, Comparison, Request},
};

/// Answers a request: prices, yields, measures and cash flows, and whatever else it asks for.
///
/// ```
/// use bondcalc::{Bond, Position, Quote, Redemption, Request, calculate};
///
/// // A bond that repays 1,000 in a year costs 800 today.
/// let mut bond = Bond::new(1000.0);
/// bond.redemptions.push(Redemption::new("2027-01-15".parse()?, 1000.0));
/// let mut request = Request::new(bond, "2026-01-15".parse()?, Quote::from_clean_price(80.0));
/// assert_eq!(calculate(&request)?.r#yield, Some(25.0));
///
/// // Ten of them gain 2,000, of which the tax takes 13%.
/// let mut position = Position::default();
/// position.quantity = Some(10.0);
/// request.position = Some(position);
/// assert_eq!(calculate(&request)?.position.unwrap().tax, 260.0);
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// A field is missing, out of range or at odds with another, and the error has its path; or the
/// request depends on a yield that the bond does not have. Any other measure that cannot be
/// calculated is only absent, with a note.
pub fn calculate(request: &Request) -> Result<Calculation> {
    let quoter = Quoter::new(request)?;
    let quote = &request.quote;
    let position = request.position.as_ref();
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
    if let Some(scenario) = &request.scenario {
        result.scenario = Some(quoter.scenario(quote, scenario, position)?);
    }
    if let Some(observed) = &request.observed {
        result.explanation = Some(quoter.explain(quote, observed, position)?);
    }
    Ok(result)
}

/// Calculates up to 50 requests and merges their payments.
///
/// ```
/// use bondcalc::{Bond, Quote, Redemption, Request, compare};
///
/// let mut requests = Vec::new();
/// for maturity in ["2027-01-15", "2027-01-29"] {
///     let mut bond = Bond::new(1000.0);
///     bond.redemptions.push(Redemption::new(maturity.parse()?, 1000.0));
///     requests.push(Request::new(bond, "2026-01-15".parse()?, Quote::from_clean_price(80.0)));
/// }
/// let january = &compare(&requests)?.months[0];
/// assert_eq!(january.total, Some(2000.0));
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// There are too many requests, or one fails as in [`calculate`]. Its place starts the error's path.
pub fn compare(requests: &[Request]) -> Result<Comparison> {
    let results = limits::each(requests, limits::COMPARED, "requests", |request, _| calculate(request))?;
    let is_one_currency = requests.windows(2).all(|pair| pair[0].bond.currency() == pair[1].bond.currency());
    Ok(Comparison { months: compare::months(&results, is_one_currency), results, break_evens: break_evens(requests) })
}

/// For each floater against each fixed bond, the key rate at which the two earn the same.
fn break_evens(requests: &[Request]) -> Vec<BreakEven> {
    let quoters: Vec<_> = requests.iter().map(|request| Quoter::new(request).ok()).collect();
    let mut valuations = Vec::new();
    for (index, (quoter, request)) in quoters.iter().zip(requests).enumerate() {
        if let Some(quoter) = quoter
            && let Ok(valuation) = quoter.at(&request.quote)
        {
            valuations.push((index, valuation));
        }
    }
    let mut break_evens = Vec::new();
    for (floater, floating) in &valuations {
        for (fixed, other) in &valuations {
            if let Some(fixed_yield) = compare::fixed_yield(other)
                && let Some(key_rate) = compare::key_rate_for(floating, fixed_yield)
            {
                break_evens.push(BreakEven { floater: *floater, fixed: *fixed, key_rate });
            }
        }
    }
    break_evens
}
