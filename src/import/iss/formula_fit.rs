//! Tries a floater's possible formulas against the coupons that it has paid.

use crate::engine::{
    Bond, Date, Fixing, FloatingIndex,
    base::money::shown,
    market::{MarketData, Series},
};

/// The lags that are tried, in calendar days, the commonest first.
pub const LAGS: [u32; 16] = [7, 5, 3, 1, 0, 2, 4, 6, 8, 9, 10, 11, 12, 13, 14, 15];
/// How many of the latest payments are tried. A bond's first ones often follow another rule.
pub const LATEST_PAYMENTS: usize = 7;
/// This many payments in a row confirm a rule. Any one payment fits some margin.
pub const CONFIRMING: usize = 3;
/// A payment is rounded to the kopeck, so it may be off by this much.
const HALF_KOPECK: f64 = 0.005_001;

/// What one bond earned on the days after `start`, up to `end`.
pub struct Earned {
    start: Date,
    pub end: Date,
    /// The money that one point of rate earns on these days: Σ face × days / 36500.
    per_point: f64,
    amount: f64,
    /// The amount is accrued interest, and not a whole coupon.
    pub is_accrued: bool,
}

impl Earned {
    /// `None` means that nothing was earned, or that no face was left to earn it.
    fn new(bond: &Bond, start: Date, end: Date, amount: f64) -> Option<Self> {
        let days_since = |repaid_on: Date| f64::from(repaid_on.max(start).days_to(end).max(0));
        let repaid_days: f64 =
            bond.redemptions.iter().filter_map(|part| Some(part.amount? * days_since(part.date))).sum();
        let per_point = (bond.face * f64::from(start.days_to(end)) - repaid_days) / 36_500.0;
        (per_point > 0.0 && amount > 0.0).then_some(Self { start, end, per_point, amount, is_accrued: false })
    }

    /// The rate that was earned, in percent a year.
    pub fn rate(&self) -> f64 {
        self.amount / self.per_point
    }
}

/// The accrued interest and the known coupons up to the running one, the latest first.
pub fn evidence(bond: &Bond, accrued: Option<(Date, f64)>, today: Option<Date>) -> Vec<Earned> {
    let so_far = accrued.and_then(|(date, amount)| {
        let running = bond.coupons.iter().find(|coupon| coupon.end > date)?;
        Some(Earned { is_accrued: true, ..Earned::new(bond, running.start, date, amount)? })
    });
    let begun = bond.coupons.iter().rev().filter(|coupon| today.is_none_or(|today| coupon.start <= today));
    let coupons = begun.filter_map(|coupon| Earned::new(bond, coupon.start, coupon.end, coupon.amount?));
    so_far.into_iter().chain(coupons).take(LATEST_PAYMENTS).collect()
}

/// When a formula reads its index.
#[derive(Clone, Copy)]
pub struct Rule {
    pub fixing: Fixing,
    pub lag: u32,
}

impl Rule {
    /// The rule reads the index on the days after the first date, up to the second.
    fn window(self, earned: &Earned) -> (Date, Date) {
        let lagged = |date: Date| date.plus_days(-(self.lag as i32));
        match self.fixing {
            Fixing::Daily => (lagged(earned.start), lagged(earned.end)),
            Fixing::InAdvance => (lagged(earned.start).plus_days(-1), lagged(earned.start)),
        }
    }
}

/// The past values of the key rate or of RUONIA.
pub struct IndexHistory<'a> {
    pub index: FloatingIndex,
    series: Series,
    market: &'a MarketData,
}

impl<'a> IndexHistory<'a> {
    pub fn new(index: FloatingIndex, market: &'a MarketData) -> Self {
        let series = match index {
            FloatingIndex::KeyRate => market.key_rate.history(),
            FloatingIndex::Ruonia => market.ruonia.clone(),
        };
        Self { index, series, market }
    }

    /// The mean index that `rule` reads for these days, with the last value carried forward.
    pub fn mean(&self, rule: Rule, earned: &Earned) -> Option<f64> {
        let (from, to) = rule.window(earned);
        // The history must reach back to the window's first day.
        self.series.latest(from.plus_days(1))?;
        let rate_days: f64 = self.series.runs(from, to).map(|(rate, days)| rate * f64::from(days)).sum();
        Some(rate_days / f64::from(from.days_to(to)))
    }

    /// The same mean, but only if the index is known on all of those days.
    pub fn known_mean(&self, rule: Rule, earned: &Earned) -> Option<f64> {
        let (from, to) = rule.window(earned);
        let is_known = match self.index {
            FloatingIndex::KeyRate => self.market.key_rate.outdated_warning(from, to).is_none(),
            FloatingIndex::Ruonia => self.series.check_covers(from, to) == Ok(None),
        };
        if is_known { self.mean(rule, earned) } else { None }
    }

    /// The lowest and the highest margin at which `rule` gives this payment to the kopeck.
    fn margin_range(&self, rule: Rule, earned: &Earned) -> Option<(f64, f64)> {
        let margin = earned.rate() - self.known_mean(rule, earned)?;
        let slack = HALF_KOPECK / earned.per_point;
        Some((margin - slack, margin + slack))
    }

    /// Finds how many of the latest payments in a row `rule` gives at one margin.
    pub fn fit(&self, rule: Rule, evidence: &[Earned], stated_margin: Option<f64>) -> Option<Fit> {
        // Accrued interest at a rate fixed in advance says no more than its coupon does.
        let repeats_its_coupon = |earned: &Earned| {
            earned.is_accrued
                && rule.fixing == Fixing::InAdvance
                && evidence.iter().any(|other| !other.is_accrued && other.start == earned.start)
        };
        let telling = evidence.iter().filter(|earned| !repeats_its_coupon(earned));
        let ranges: Vec<_> = telling.filter_map(|earned| self.margin_range(rule, earned)).collect();

        let mut lowest = f64::NEG_INFINITY;
        let mut highest = f64::INFINITY;
        let mut best = None;
        for (count, &(low, high)) in (1..).zip(&ranges) {
            lowest = lowest.max(low);
            highest = highest.min(high);
            let candidates = match stated_margin {
                Some(stated) => [stated; 2],
                // Margins are round numbers, of one decimal or two.
                None => [1, 2].map(|places| shown((lowest + highest) / 2.0, places)),
            };
            let Some(margin) = candidates.into_iter().find(|margin| (lowest..=highest).contains(margin)) else { break };
            best = Some(Fit { index: self.index, rule, margin, count, tried: ranges.len() });
        }
        best
    }
}

/// A formula that gives some of the latest payments.
pub struct Fit {
    pub index: FloatingIndex,
    pub rule: Rule,
    pub margin: f64,
    /// How many payments in a row it gives.
    pub count: usize,
    /// How many payments the index's history covers.
    tried: usize,
}

impl Fit {
    /// A young bond has few payments, and then all of them must fit. One is enough only for a stated margin.
    pub fn is_confirmed(&self, is_margin_stated: bool) -> bool {
        let fits_all = self.count == self.tried;
        self.count >= CONFIRMING || fits_all && (is_margin_stated || self.count > 1)
    }
}
