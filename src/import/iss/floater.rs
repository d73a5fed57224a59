//! A floater's formula: as ISS's description states it, or else as its paid coupons and accrued interest show it.

use std::cmp::Reverse;

use super::{accrued, security::Security};
use crate::{
    engine::{
        Bond, Date, Fixing, Floating, FloatingIndex, FormulaOrigin, Market, Note, Result,
        base::money::shown,
        market::{MarketData, OVER_RUONIA, Series},
    },
    import::{grid::Record, messages::Finding},
};

/// In calendar days, the commonest first.
const LAGS: [u32; 16] = [7, 5, 3, 1, 0, 2, 4, 6, 8, 9, 10, 11, 12, 13, 14, 15];
/// How many of the latest payments are tried. A bond's first ones often follow another rule.
const LOOKED_AT: usize = 7;
/// So many in a row confirm a rule. Any one payment fits some margin.
const CONFIRMING: usize = 3;

/// What the days after `start` up to `end` earned.
struct Earned {
    start: Date,
    end: Date,
    /// Σ face × days / 36500: the money that one point of rate earns.
    per_point: f64,
    amount: f64,
    /// It is part of a period.
    is_accrued: bool,
}

#[derive(Clone, Copy)]
struct Rule {
    fixing: Fixing,
    lag: u32,
}

impl Rule {
    /// It reads the index on the days after the first date, up to the second.
    fn window(self, earned: &Earned) -> (Date, Date) {
        let back = |date: Date| date.plus_days(-(self.lag as i32));
        match self.fixing {
            Fixing::Daily => (back(earned.start), back(earned.end)),
            Fixing::InAdvance => (back(earned.start).plus_days(-1), back(earned.start)),
        }
    }
}

struct History<'a> {
    index: FloatingIndex,
    series: Series,
    market: &'a MarketData,
}

impl History<'_> {
    /// The mean index that `rule` reads for these days, with the last value carried forward.
    fn carried(&self, rule: Rule, earned: &Earned) -> Option<f64> {
        let (from, to) = rule.window(earned);
        self.series.latest(from.plus_days(1))?;
        Some(
            self.series.runs(from, to).map(|(rate, days)| rate * f64::from(days)).sum::<f64>()
                / f64::from(from.days_to(to)),
        )
    }

    /// The same, if the index is known on all of those days.
    fn read(&self, rule: Rule, earned: &Earned) -> Option<f64> {
        let (from, to) = rule.window(earned);
        let is_known = match self.index {
            FloatingIndex::KeyRate => self.market.key_rate.doubt(from, to).is_none(),
            FloatingIndex::Ruonia => self.series.cover(from, to) == Ok(None),
        };
        self.carried(rule, earned).filter(|_| is_known)
    }

    /// How many of the latest payments in a row `rule` gives to the kopeck, of how many that can be tried, and at what margin.
    fn fit(&self, rule: Rule, evidence: &[Earned], stated: Option<f64>) -> Option<Fit> {
        // Accrued interest at a rate fixed in advance says no more than its coupon does.
        let repeats = |earned: &Earned| {
            earned.is_accrued
                && rule.fixing == Fixing::InAdvance
                && evidence.iter().any(|other| !other.is_accrued && other.start == earned.start)
        };
        let margins = |earned: &Earned| {
            let middle = earned.amount / earned.per_point - self.read(rule, earned)?;
            Some((middle - 0.005_001 / earned.per_point, middle + 0.005_001 / earned.per_point))
        };
        let ranges: Vec<_> = evidence.iter().filter(|earned| !repeats(earned)).filter_map(margins).collect();
        let (mut low, mut high, mut best) = (f64::NEG_INFINITY, f64::INFINITY, None);
        for (count, range) in (1..).zip(&ranges) {
            (low, high) = (low.max(range.0), high.min(range.1));
            // Margins are round numbers.
            let round = [1, 2].map(|places| shown((low + high) / 2.0, places));
            let Some(margin) =
                stated.map_or(round, |stated| [stated; 2]).into_iter().find(|margin| (low..=high).contains(margin))
            else {
                break;
            };
            best = Some(Fit { index: self.index, rule, margin, count, tried: ranges.len() });
        }
        best
    }
}

struct Fit {
    index: FloatingIndex,
    rule: Rule,
    margin: f64,
    count: usize,
    tried: usize,
}

impl Fit {
    fn is_confirmed(&self, is_margin_stated: bool) -> bool {
        self.count >= CONFIRMING || self.count == self.tried && (is_margin_stated || self.count > 1)
    }
}

/// The accrued interest and the known coupons up to the running one, the latest first.
fn evidence(bond: &Bond, accrued: Option<(Date, f64)>, today: Option<Date>) -> Vec<Earned> {
    let earned = |start: Date, end: Date, amount: f64, is_accrued| {
        let repaid = bond
            .redemptions
            .iter()
            .filter_map(|part| Some(part.amount? * f64::from(part.date.max(start).days_to(end).max(0))));
        let per_point = (bond.face * f64::from(start.days_to(end)) - repaid.sum::<f64>()) / 36_500.0;
        (per_point > 0.0 && amount > 0.0).then_some(Earned { start, end, per_point, amount, is_accrued })
    };
    let so_far = accrued.and_then(|(date, amount)| {
        earned(bond.coupons.iter().find(|coupon| coupon.end > date)?.start, date, amount, true)
    });
    let begun = bond.coupons.iter().rev().filter(|coupon| today.is_none_or(|today| coupon.start <= today));
    let paid = begun.filter_map(|coupon| earned(coupon.start, coupon.end, coupon.amount?, false));
    so_far.into_iter().chain(paid).take(LOOKED_AT).collect()
}

pub fn is_floater(security: &Security) -> bool {
    stated(security).is_some() || security.says(&["флоатер", "плавающ"])
}

/// What the description says of the formula, if it names an index that is modelled.
pub fn stated(security: &Security) -> Option<Floating> {
    let (key_rate, ruonia) = (Floating::on(FloatingIndex::KeyRate), Floating::on(FloatingIndex::Ruonia));
    let named = match security.text("coupon_benchmark") {
        Some("RREFKEYR") => key_rate,
        Some("RUONIA" | "RUONIA6M") => ruonia,
        Some("RUONIA_IND" | "RUONIA3M") => Floating { compounded: Some(true), ..ruonia },
        None if security.says(&["ключев"]) => key_rate,
        None if security.says(&["ruonia"]) => ruonia,
        _ => return None,
    };
    let margin = security.rows.iter().find_map(|(_, row)| row.number("coupon_benchmark_spread").ok()?);
    Some(Floating { margin: margin.filter(|margin| margin.abs() < 90.0), ..named })
}

/// Whether the coupons paid by `today` show that the bond earns the key rate of each day, and not one fixed in advance.
pub fn has_accrued_daily(bond: &Bond, today: Date, market: &Market) -> bool {
    let market = &MarketData::check(market).unwrap_or_default();
    let history = History { index: FloatingIndex::KeyRate, series: market.key_rate.history(), market };
    let mut paid = evidence(bond, None, Some(today));
    paid.retain(|earned| earned.end <= today);
    let most_fitted = |fixing| {
        let fits = LAGS.iter().filter_map(|&lag| history.fit(Rule { fixing, lag }, &paid, None));
        fits.map(|fit| fit.count).max().unwrap_or(0)
    };
    let daily = most_fitted(Fixing::Daily);
    daily >= CONFIRMING && daily > most_fitted(Fixing::InAdvance)
}

/// The stated formula, completed by inference. None if there is nothing to go by.
pub fn formula(
    security: &Security,
    summary: Option<&Record>,
    bond: &Bond,
    market: &Market,
    notes: &mut Vec<Note>,
) -> Result<Option<Floating>> {
    let stated = stated(security);
    let published = accrued::published(security, summary, bond)?;
    let today = published.map(|given| given.date);
    let evidence = evidence(bond, published.and_then(|given| Some((given.date, given.amount?))), today);
    let market = &MarketData::check(market).unwrap_or_default();
    let history = |index| {
        let series = if index == FloatingIndex::KeyRate { market.key_rate.history() } else { market.ruonia.clone() };
        History { index, series, market }
    };
    let histories = [FloatingIndex::KeyRate, FloatingIndex::Ruonia].map(history);
    let running = today.and_then(|today| Some((today, bond.coupons.iter().find(|coupon| coupon.end > today)?)));
    let is_set_early = running.is_some_and(|(today, coupon)| {
        coupon.amount.or(coupon.rate).is_some() && today.days_to(coupon.end) > LAGS[0] as i32
    });
    let fixings = if is_set_early { [Fixing::InAdvance, Fixing::Daily] } else { [Fixing::Daily, Fixing::InAdvance] };

    let margin = stated.as_ref().and_then(|stated| stated.margin);
    let possible = histories.iter().filter(|history| {
        stated.as_ref().is_none_or(|stated| stated.index == history.index && stated.compounded.is_none())
    });
    let rules = || fixings.into_iter().flat_map(|fixing| LAGS.map(|lag| Rule { fixing, lag }));
    let fits = possible.clone().flat_map(|history| rules().filter_map(|rule| history.fit(rule, &evidence, margin)));
    let confirmed: Vec<Fit> = fits.filter(|fit| fit.is_confirmed(margin.is_some())).collect();
    // Of the fits that give the most payments, the first has the commonest rule.
    if let Some(fit) = confirmed.iter().min_by_key(|fit| Reverse(fit.count)) {
        notes.extend(margin.map(|_| Finding::FixingInferred.note()));
        notes.extend(lag_doubt(fit, &confirmed));
        let origin = margin.is_none().then_some(FormulaOrigin::Inferred);
        return Ok(Some(Floating {
            fixing: Some(fit.rule.fixing),
            lag_days: Some(fit.rule.lag),
            origin,
            ..Floating::new(fit.index, fit.margin)
        }));
    }

    let usual = Rule { fixing: fixings[0], lag: LAGS[0] };
    if let Some(stated) = stated.clone().filter(|_| margin.is_some()) {
        let can_be_tried =
            possible.into_iter().any(|history| evidence.iter().any(|earned| history.read(usual, earned).is_some()));
        notes.push(if can_be_tried { Finding::FormulaUnconfirmed.warning() } else { Finding::FixingAssumed.note() });
        let assumed = Some(usual).filter(|_| !can_be_tried);
        return Ok(Some(Floating {
            fixing: assumed.map(|rule| rule.fixing),
            lag_days: assumed.map(|rule| rule.lag),
            ..stated
        }));
    }
    Ok(stand_in(&evidence, &histories[0], usual, stated))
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
        Finding::LagUncertain { taken: taken.rule.lag.into(), shortest: shortest.into(), longest: longest.into() }
            .note(),
    )
}

/// The index plus a margin over it: that of the latest coupon where coupons are fixed in advance, and else the median
/// of the latest ones, since an index that is read daily wanders around the key rate.
fn stand_in(evidence: &[Earned], key_rate: &History, rule: Rule, stated: Option<Floating>) -> Option<Floating> {
    let has_coupon = evidence.iter().any(|earned| !earned.is_accrued);
    let margin = |earned: &Earned| Some(earned.amount / earned.per_point - key_rate.carried(rule, earned)?);
    let whole = evidence.iter().filter(|earned| !earned.is_accrued || !has_coupon).filter_map(margin);
    let mut margins: Vec<_> = whole.take(if rule.fixing == Fixing::Daily { LOOKED_AT } else { 1 }).collect();
    margins.sort_by(f64::total_cmp);
    let Some(over_key_rate) = margins.get(margins.len() / 2).filter(|margin| margin.abs() < 90.0) else {
        return stated;
    };
    let stated = stated.unwrap_or(Floating::on(FloatingIndex::KeyRate));
    let margin = over_key_rate + if stated.index == FloatingIndex::Ruonia { OVER_RUONIA } else { 0.0 };
    Some(Floating { margin: Some(shown(margin, 2)), origin: Some(FormulaOrigin::Unknown), ..stated })
}
