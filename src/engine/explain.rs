//! Finds the conventions under which a bond shows a yield that was seen elsewhere.

use super::{
    Date, Edition, Horizon, Measure, Position, Pricer, Quote, Request, Result,
    calendar::Calendar,
    limits,
    model::*,
    position,
    valuation::{Priced, Valuation},
};

/// A yield from another screen.
#[apply(Input!)]
pub struct Observed {
    /// Percent a year.
    pub r#yield: f64,
    /// The decimals shown, which set the tolerance. When absent, those of `yield`, and at least 2.
    pub decimals: Option<u32>,
}

impl Observed {
    /// A yield in percent a year.
    pub fn new(percent: f64) -> Self {
        Self { r#yield: percent, decimals: None }
    }
}

/// The conventions that were tried.
#[apply(Output!)]
pub struct Explanation {
    /// Those that give the observed yield. Empty when none does.
    pub matches: Vec<Convention>,
    /// The nearest of the rest.
    pub nearest: Option<Convention>,
    /// How many were tried.
    pub tried: usize,
}

/// One way to state a bond's yield.
#[apply(Output!)]
pub struct Convention {
    /// The result field: `offerYield` is the effective yield without the part-period interest,
    /// and `netYield` is after tax and fees.
    pub measure: String,
    /// The horizon.
    pub horizon: Horizon,
    /// The settlement date.
    pub settlement: Date,
    /// Trading days from the request's settlement date: −1, 0 or 1. This covers T+0 against T+1.
    pub settlement_shift: i32,
    /// The editions of the Moscow Exchange's method whose headline this is.
    pub headline_in: Vec<Edition>,
    /// The yield under this convention.
    pub r#yield: f64,
}

/// Where two measures are equal by definition, the earlier one names the convention.
const MEASURES: [Measure; 9] = [
    Measure::EffectiveYield,
    Measure::OfferYield,
    Measure::LastPeriodYield,
    Measure::SimpleYield,
    Measure::NominalYield,
    Measure::SimpleOfferYield,
    Measure::CurrentYield,
    Measure::AdjustedCurrentYield,
    Measure::Yield,
];

/// Every yield of one request, or nothing if its horizon or date does not apply to the bond.
fn yields(request: &Request, holding: &Position) -> Vec<(&'static str, f64)> {
    let Ok(valuation) = Valuation::new(request) else { return Vec::new() };
    let net = valuation.priced(request, "").and_then(|priced| position::outcome(&priced, holding, &mut Vec::new()));
    let gross = MEASURES.iter().filter_map(|measure| Some((measure.name(), valuation.result.get(*measure)?)));
    gross.chain(net.ok().and_then(|net| Some(("netYield", net.net_yield?)))).collect()
}

pub fn explain(priced: &Priced, observed: &Observed) -> Result<Explanation> {
    let seen = limits::within(observed.r#yield, -100.0..=1e9, "yield")?;
    let is_written_to = |places: &u32| (seen * 10f64.powi(*places as i32)).round() / 10f64.powi(*places as i32) == seen;
    let decimals = observed.decimals.or_else(|| (2..6).find(is_written_to)).unwrap_or(6).min(6);
    let tolerance = 0.5 * 0.1f64.powi(decimals as i32) + 1e-9;

    let asked = priced.request;
    let holding = asked.position.clone().unwrap_or(Position { quantity: Some(1_000.0), ..Position::default() });
    let mut request = Request { quote: Quote::from_clean_price(priced.clean), working: None, ..asked.clone() };
    let chosen = asked.horizon.clone().filter(|horizon| matches!(horizon, Horizon::Exit(_)));
    let mut all: Vec<Convention> = Vec::new();
    let date = asked.settlement;
    for (shift, date) in [(0, date), (1, Calendar::Exchange.after(date)), (-1, Calendar::Exchange.before(date))] {
        request.settlement = date;
        for horizon in [Horizon::Maturity, Horizon::Offer, Horizon::Call].into_iter().chain(chosen.clone()) {
            request.horizon = Some(horizon.clone());
            let headlines = Edition::ALL.map(|edition| {
                let pricer = Pricer::new(&Request { edition: Some(edition), ..request.clone() }).ok()?;
                Some((edition, pricer.yield_from_clean_price(priced.clean).ok()?))
            });
            for (measure, value) in yields(&request, &holding) {
                if all.iter().all(|earlier| (earlier.r#yield - value).abs() > 1e-9) {
                    let (measure, horizon) = (measure.into(), horizon.clone());
                    all.push(Convention {
                        measure,
                        horizon,
                        settlement: request.settlement,
                        settlement_shift: shift,
                        headline_in: headlines
                            .iter()
                            .flatten()
                            .filter(|(_, shown)| (shown - value).abs() < 1e-9)
                            .map(|(edition, _)| *edition)
                            .collect(),
                        r#yield: value,
                    });
                }
            }
        }
    }
    let (tried, distance) = (all.len(), |convention: &Convention| (convention.r#yield - seen).abs());
    let (matches, rest): (Vec<_>, Vec<_>) = all.into_iter().partition(|convention| distance(convention) <= tolerance);
    Ok(Explanation { matches, nearest: rest.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))), tried })
}
