//! Finds the conventions under which a bond shows a yield that was seen elsewhere.

use super::{
    Case, Valuation,
    position::{self, Purchase},
};
use crate::engine::{
    base::{Result, calendar::Calendar, limits, money::shown},
    bond::{Horizon, Quote},
    wire::{Convention, Edition, Explanation, Measure, Observed},
};

/// A yield from another screen.
pub struct Seen {
    percent: f64,
    /// A yield within this many points is the same one: it is half of the last digit that was shown.
    tolerance: f64,
}

impl Seen {
    pub fn check(observed: &Observed) -> Result<Self> {
        let percent = limits::within(observed.r#yield, -100.0..=1e9, "yield")?;
        let written = || (2..6).find(|places| shown(percent, *places as i32) == percent);
        let decimals = observed.decimals.or_else(written).unwrap_or(6).min(6);
        Ok(Self { percent, tolerance: 0.5 * 0.1f64.powi(decimals as i32) + 1e-9 })
    }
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

fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9
}

/// Every yield of a case by its result field, or nothing if its horizon or date does not apply to the bond.
fn yields(case: Case, clean: f64, purchase: &Purchase) -> Vec<(&'static str, f64)> {
    let Ok(prepared) = case.prepare() else { return Vec::new() };
    let Ok(valuation) = prepared.at(Quote::CleanPrice(clean)) else { return Vec::new() };
    let result = valuation.result();
    let net = position::outcome(&valuation, purchase, &mut Vec::new()).ok().and_then(|kept| kept.net_yield);
    let gross = MEASURES.iter().filter_map(|measure| Some((measure.name(), result.get(*measure)?)));
    gross.chain(net.map(|net| ("netYield", net))).collect()
}

/// The headline in each edition of the case's methodology.
fn headlines(case: Case, clean: f64) -> Vec<(Edition, f64)> {
    let editions = case.method.editions();
    let headlines = editions.iter().filter_map(|method| {
        let stream = Case { method: &**method, ..case }.prepare().ok()?.stream.ok()?;
        Some((method.edition()?, stream.yield_from_clean(clean)?.max(-100.0)))
    });
    headlines.collect()
}

/// Tries every horizon, measure and neighbouring settlement date, and says which give the yield that was seen.
pub fn explain(valuation: &Valuation, seen: &Seen, purchase: &Purchase) -> Result<Explanation> {
    let asked = valuation.prepared.case;
    let clean = valuation.priced()?.clean;
    let day = asked.settlement;
    let dates = [(0, day), (1, Calendar::Exchange.after(day)), (-1, Calendar::Exchange.before(day))];
    let chosen = Some(asked.horizon).filter(|horizon| matches!(horizon, Horizon::Sale { .. }));
    let mut all: Vec<Convention> = Vec::new();
    for (settlement_shift, settlement) in dates {
        for horizon in [Horizon::Maturity, Horizon::Put, Horizon::Call].into_iter().chain(chosen) {
            let case = Case { settlement, horizon, ..asked };
            let headlines = headlines(case, clean);
            for (measure, value) in yields(case, clean, purchase) {
                if !all.iter().any(|earlier| is_same(earlier.r#yield, value)) {
                    let editions = headlines.iter().filter(|(_, headline)| is_same(*headline, value));
                    all.push(Convention {
                        measure: measure.into(),
                        horizon: horizon.into(),
                        settlement,
                        settlement_shift,
                        headline_in: editions.map(|(edition, _)| *edition).collect(),
                        r#yield: value,
                    });
                }
            }
        }
    }
    let tried = all.len();
    let distance = |convention: &Convention| (convention.r#yield - seen.percent).abs();
    let (matches, rest): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|convention| distance(convention) <= seen.tolerance);
    Ok(Explanation { matches, nearest: rest.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))), tried })
}
