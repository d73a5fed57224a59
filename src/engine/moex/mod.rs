//! The Moscow Exchange's «Методика расчета НКД и доходности».

mod deal;
mod implied;
mod risk;
mod spreads;
mod yields;

pub use deal::sums as deal_sums;
pub use risk::duration_days;
pub use spreads::outlay_from_spread;
pub use yields::{current_yield, nominal_from_effective};

use super::{
    Accrual, Bond, Horizon, Trading, YieldKind,
    flows::{Flows, Resolved},
    money::float,
    pricer::Headline,
    sheet::Sheet,
    valuation::Priced,
};

/// Yields this close, in points, are one figure: the board rounds to 2 decimals, and its price too.
pub const SAME_YIELD: f64 = 0.006;

/// The cases in which §3.1 and §3.2 calculate no yield.
pub fn refusal(terms: &Bond, bond: &Resolved) -> Option<&'static str> {
    match terms.trading {
        Some(Trading::DefaultBoard) => Some("default-board"),
        Some(Trading::WithoutAccrued) => Some("without-accrued"),
        None => {
            (bond.rule.accrual == Accrual::IndexedFace && terms.redemptions.len() > 1).then_some("indexed-amortising")
        }
    }
}

/// Since 8 December 2025: (16) for an indexed face, (26) for a perpetual that is held for ever, else (12).
pub fn headline(bond: &Resolved, flows: &Flows, horizon: Option<&Horizon>) -> Headline {
    let is_for_ever = bond.is_perpetual && matches!(horizon, None | Some(Horizon::Maturity));
    match (printed_headline(bond, flows), bond.periods.first().and_then(|period| period.rate), bond.accrued) {
        (real @ Headline::Effective(YieldKind::Real), ..) => real,
        (_, Some(rate), Some(accrued)) if is_for_ever => {
            Headline::Current { rate: float(rate), face: float(bond.face), accrued: float(accrued.rounded()) }
        }
        _ => Headline::Effective(YieldKind::Effective),
    }
}

/// The text: (11) for a discount bond, (18) in the last coupon period, (16) for an indexed face, else (12).
pub fn printed_headline(bond: &Resolved, flows: &Flows) -> Headline {
    let simple = |kind, year| Headline::Simple {
        kind,
        total: flows.list.iter().map(|flow| flow.amount()).sum(),
        days: flows.days(),
        year,
    };
    let is_redeemed_at_once = matches!(bond.principal.after(bond.settlement), [only] if only.date == flows.end.date);
    match bond.rule.accrual {
        Accrual::IndexedFace => Headline::Effective(YieldKind::Real),
        _ if bond.is_discount && flows.list.len() == 1 => simple(YieldKind::Discount, bond.year),
        _ if bond.periods.len() <= 1 && is_redeemed_at_once => simple(YieldKind::LastPeriod, 365.0),
        _ => Headline::Effective(YieldKind::Effective),
    }
}

/// Everything of §3.3 and §3.4.
pub fn measures(priced: &Priced, sheet: &mut Sheet) {
    yields::add(priced, sheet);
    let years = risk::add(priced, sheet);
    spreads::add(priced, years, sheet);
    implied::add(priced, sheet);
}
