//! A floater's formula: as ISS's description states it, or else as its paid coupons and accrued interest show it.

use std::cmp::Reverse;

use super::{
    accrued::{self, Published},
    formula_fit::{CONFIRMING, Earned, Fit, IndexHistory, LAGS, LATEST_PAYMENTS, Rule, evidence},
    security::Security,
};
use crate::{
    engine::{
        Bond, Date, Fixing, Floating, FloatingIndex, FormulaOrigin, Market, Note, Result,
        base::{Ordered, money::shown},
        market::{MarketData, OVER_RUONIA},
    },
    import::{grid::Record, messages::ImportNoteKind},
};

/// A margin of this many points or more is a fault of the data.
const IMPLAUSIBLE_MARGIN: f64 = 90.0;

pub fn is_floater(security: &Security) -> bool {
    stated(security).is_some() || security.says(&["флоатер", "плавающ"])
}

/// What the description says of the formula, if it names an index that is modelled.
pub fn stated(security: &Security) -> Option<Floating> {
    let key_rate = Floating::on(FloatingIndex::KeyRate);
    let ruonia = Floating::on(FloatingIndex::Ruonia);
    let named = match security.text("coupon_benchmark") {
        Some("RREFKEYR") => key_rate,
        Some("RUONIA" | "RUONIA6M") => ruonia,
        Some("RUONIA_IND" | "RUONIA3M") => Floating { compounded: Some(true), ..ruonia },
        None if security.says(&["ключев"]) => key_rate,
        None if security.says(&["ruonia"]) => ruonia,
        _ => return None,
    };
    let margin = security.rows.iter().find_map(|(_, row)| row.number("coupon_benchmark_spread").ok()?);
    Some(Floating { margin: margin.filter(|margin| margin.abs() < IMPLAUSIBLE_MARGIN), ..named })
}

/// Whether the coupons paid by `today` show that the bond earns the key rate of each day, and not one fixed in advance.
pub fn has_accrued_daily(bond: &Bond, today: Date, market: &Market) -> bool {
    let market = &MarketData::check(market).unwrap_or_default();
    let history = IndexHistory::new(FloatingIndex::KeyRate, market);
    let mut paid = evidence(bond, None, Some(today));
    paid.retain(|earned| earned.end <= today);
    let most_fitted = |fixing| {
        let fits = LAGS.iter().filter_map(|&lag| history.fit(Rule { fixing, lag }, &paid, None));
        fits.map(|fit| fit.count).max().unwrap_or(0)
    };
    let daily = most_fitted(Fixing::Daily);
    daily >= CONFIRMING && daily > most_fitted(Fixing::InAdvance)
}

/// The stated formula, completed by inference. `None` means that there is nothing to go by.
pub fn formula(
    security: &Security,
    summary: Option<&Record>,
    bond: &Bond,
    market: &Market,
    notes: &mut Vec<Note>,
) -> Result<Option<Floating>> {
    let stated = stated(security);
    let stated_margin = stated.as_ref().and_then(|stated| stated.margin);
    let published = accrued::published(security, summary, bond)?;
    let today = published.map(|accrued| accrued.date);
    let evidence = evidence(bond, published.and_then(Published::in_face_currency), today);
    let fixings = likely_fixings(bond, today);

    let market = &MarketData::check(market).unwrap_or_default();
    let key_rate = IndexHistory::new(FloatingIndex::KeyRate, market);
    let ruonia = IndexHistory::new(FloatingIndex::Ruonia, market);
    let mut possible_indices = vec![&key_rate, &ruonia];
    if let Some(stated) = &stated {
        // A compounded index is no mean of daily rates, so no history here can confirm it.
        possible_indices.retain(|history| history.index == stated.index && stated.compounded.is_none());
    }

    let mut confirmed = Vec::new();
    for history in &possible_indices {
        for fixing in fixings {
            let fits = LAGS.iter().filter_map(|&lag| history.fit(Rule { fixing, lag }, &evidence, stated_margin));
            confirmed.extend(fits.filter(|fit| fit.is_confirmed(stated_margin.is_some())));
        }
    }
    // Of the fits that give the most payments, the first has the commonest rule.
    if let Some(fit) = confirmed.iter().min_by_key(|fit| Reverse(fit.count)) {
        let mut floating = Floating::new(fit.index, fit.margin);
        floating.fixing = Some(fit.rule.fixing);
        floating.lag_days = Some(fit.rule.lag);
        match stated_margin {
            Some(_) => notes.push(ImportNoteKind::FixingInferred.note()),
            None => floating.origin = Some(FormulaOrigin::Inferred),
        }
        notes.extend(lag_doubt(fit, &confirmed));
        return Ok(Some(floating));
    }

    let usual = Rule { fixing: fixings[0], lag: LAGS[0] };
    match stated {
        Some(mut floating) if stated_margin.is_some() => {
            let can_try =
                |history: &&IndexHistory| evidence.iter().any(|earned| history.known_mean(usual, earned).is_some());
            if possible_indices.iter().any(can_try) {
                notes.push(ImportNoteKind::FormulaUnconfirmed.warning());
            } else {
                notes.push(ImportNoteKind::FixingAssumed.note());
                floating.fixing = Some(usual.fixing);
                floating.lag_days = Some(usual.lag);
            }
            Ok(Some(floating))
        }
        _ => Ok(stand_in(&evidence, &key_rate, usual, stated)),
    }
}

/// Both ways to fix the rate, the likelier first. A coupon that is known well before its date was fixed in advance.
fn likely_fixings(bond: &Bond, today: Option<Date>) -> [Fixing; 2] {
    let is_set_early = |today: Date| {
        let Some(running) = bond.coupons.iter().find(|coupon| coupon.end > today) else { return false };
        running.amount.or(running.rate).is_some() && today.days_to(running.end) > LAGS[0] as i32
    };
    if today.is_some_and(is_set_early) {
        [Fixing::InAdvance, Fixing::Daily]
    } else {
        [Fixing::Daily, Fixing::InAdvance]
    }
}

/// Says so if other lags give the paid coupons as well as the `taken` one does.
fn lag_doubt(taken: &Fit, confirmed: &[Fit]) -> Option<Note> {
    let is_as_good =
        |fit: &&Fit| fit.count == taken.count && fit.index == taken.index && fit.rule.fixing == taken.rule.fixing;
    let lags = confirmed.iter().filter(is_as_good).map(|fit| fit.rule.lag);
    let shortest = lags.clone().min()?;
    let longest = lags.max()?;
    if shortest == longest {
        return None;
    }
    Some(
        ImportNoteKind::LagUncertain {
            taken: taken.rule.lag.into(),
            shortest: shortest.into(),
            longest: longest.into(),
        }
        .note(),
    )
}

/// A formula for a bond whose own is unknown: the index plus the margin that its coupons paid over the key rate.
///
/// Where coupons are fixed in advance, the latest one gives the margin. Otherwise the median of the latest ones does,
/// since an index that is read daily wanders around the key rate.
fn stand_in(evidence: &[Earned], key_rate: &IndexHistory, rule: Rule, stated: Option<Floating>) -> Option<Floating> {
    let has_coupon = evidence.iter().any(|earned| !earned.is_accrued);
    let payments = evidence.iter().filter(|earned| !earned.is_accrued || !has_coupon);
    let margin_of = |earned: &Earned| Some(earned.rate() - key_rate.mean(rule, earned)?);
    let sample_size = if rule.fixing == Fixing::Daily { LATEST_PAYMENTS } else { 1 };
    let mut margins: Vec<_> = payments.filter_map(margin_of).take(sample_size).collect();
    margins.order_by(f64::total_cmp);
    let Some(over_key_rate) = margins.get(margins.len() / 2).filter(|margin| margin.abs() < IMPLAUSIBLE_MARGIN) else {
        return stated;
    };
    let stated = stated.unwrap_or(Floating::on(FloatingIndex::KeyRate));
    let margin = over_key_rate + if stated.index == FloatingIndex::Ruonia { OVER_RUONIA } else { 0.0 };
    Some(Floating { margin: Some(shown(margin, 2)), origin: Some(FormulaOrigin::Unknown), ..stated })
}
