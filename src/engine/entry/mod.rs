//! The public functions. Each checks its request once, here, and hands checked types to the folders before it.

mod checked;
mod pricer;

pub use checked::Checked;
use checked::Questions;
pub use pricer::Pricer;

use crate::engine::{
    analysis::{compare, explain, position, scenario},
    base::{Result, limits},
    bond::Quote,
    wire::{Calculation, Comparison, Request},
};

/// Answers a request: prices, yields, measures and cash flows, and whatever else it asks for.
///
/// # Errors
/// A field is missing, out of range or at odds with another, and the error has its path; or the
/// request depends on a yield that the bond does not have. Any other measure that cannot be
/// calculated is only absent, with a note.
pub fn calculate(request: &Request) -> Result<Calculation> {
    let checked = Checked::new(request)?;
    let prepared = checked.case().prepare()?;
    let valuation = prepared.at(Quote::check(&request.quote)?)?;
    let asked = Questions::check(request, &checked)?;
    let mut result = valuation.result(request.working == Some(true));
    if let Some(deal) = &asked.deal {
        let sums = deal.sums(&prepared.schedule, valuation.prices, &mut result.notes);
        result.deal = Some(sums.map_err(|e| e.under("deal"))?);
    }
    if let Some(purchase) = &asked.purchase {
        let kept = position::outcome(&valuation, purchase, &mut result.notes);
        result.position = Some(kept.map_err(|e| e.under("position"))?);
    }
    if let Some(plan) = &asked.plan {
        let outcome = valuation.priced().and_then(|priced| scenario::outcome(priced, plan));
        result.scenario = Some(outcome.map_err(|e| e.under("scenario"))?);
    }
    if let Some((seen, purchase)) = &asked.seen {
        result.explanation = Some(explain::explain(&valuation, seen, purchase).map_err(|e| e.under("observed"))?);
    }
    Ok(result)
}

/// [`calculate`] without the request's optional questions, and the bond ready for other prices.
#[cfg(any(feature = "files", feature = "page"))]
pub fn value(request: &Request) -> Result<(Calculation, Pricer)> {
    let checked = Checked::new(request)?;
    let prepared = checked.case().prepare()?;
    let result = prepared.at(Quote::check(&request.quote)?)?.result(request.working == Some(true));
    Ok((result, Pricer::from_stream(prepared.stream)))
}

/// Calculates up to 50 requests and merges their payments.
///
/// # Errors
/// There are too many requests, or one fails as in [`calculate`]. Its place starts the error's path.
pub fn compare(requests: &[Request]) -> Result<Comparison> {
    let results = limits::each(requests, 50, "requests", |request, _| calculate(request))?;
    let is_one_currency = requests.windows(2).all(|pair| pair[0].bond.currency() == pair[1].bond.currency());
    Ok(Comparison { months: compare::months(&results, is_one_currency), results })
}
