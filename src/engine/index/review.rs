//! Chooses the base: RGBI §3 by liquidity, or the Cbonds-GBI UA list.

use std::collections::BTreeSet;

use super::member::Member;
use crate::engine::{
    base::{Date, ErrorKind, Note, NoteKind, Result, limits, money::shown},
    wire::{BaseRule, BaseRules, IndexRow, Liquidity},
};

/// A bond's turnover and trades since the last review.
#[derive(Clone, Copy, Default)]
pub struct Activity {
    volume: f64,
    trades: f64,
    is_listed: bool,
}

impl Activity {
    pub fn add(&mut self, row: Option<&IndexRow>) {
        let Some(row) = row else { return };
        self.volume += row.volume.unwrap_or(0.0);
        self.trades += row.trades.unwrap_or(0.0);
        self.is_listed = true;
    }
}

fn quarter(date: Date) -> (i32, u32) {
    (date.year(), (date.month() - 1) / 3)
}

impl BaseRules {
    pub(super) fn check(&self, has_activity: bool, members: &[Member], notes: &mut Vec<Note>) -> Result<()> {
        limits::optional(self.threshold, 0.0..=1e6, "threshold")?;
        limits::at_most(self.benchmarks.len(), limits::INDEX_BONDS, "benchmarks")?;
        limits::at_most(self.swings.len(), 1_000, "swings")?;
        match self.rule {
            BaseRule::Liquidity if !has_activity => return Err(ErrorKind::NoActivity.at("rule")),
            BaseRule::Liquidity => notes.push(NoteKind::LiquidityAssumed.note()),
            BaseRule::Benchmark if self.benchmarks.is_empty() => return Err(ErrorKind::Required.at("benchmarks")),
            BaseRule::Benchmark => {}
        }
        let count = members.iter().filter(|member| member.maturity.is_none()).count();
        if count > 0 {
            notes.push(NoteKind::MaturityUnknown { count }.warning());
        }
        Ok(())
    }

    /// Whether a new base starts on `date`, the first day in the rows after `previous`.
    pub(super) fn is_review(&self, previous: Date, date: Date) -> bool {
        match self.rule {
            BaseRule::Liquidity => previous.month_start() != date.month_start(),
            BaseRule::Benchmark => {
                quarter(previous) != quarter(date)
                    || self.swings.iter().any(|swing| (previous..date).contains(&swing.date))
            }
        }
    }

    /// For each bond, the reason why it is not in the base that starts on `date`, if there is one.
    /// On the first day there is no `previous` day and no past month to judge liquidity by.
    pub(super) fn review(
        &self,
        previous: Option<Date>,
        date: Date,
        members: &[Member],
        activity: &[Activity],
    ) -> Vec<Option<Note>> {
        if self.rule == BaseRule::Benchmark {
            let listed: BTreeSet<_> = self.benchmarks.iter().collect();
            let recent = self.swings.iter().filter(|swing| {
                swing.date < date
                    && (quarter(swing.date) == quarter(date) || previous.is_some_and(|previous| swing.date >= previous))
            });
            let swung: BTreeSet<_> = recent.map(|swing| &swing.bond).collect();
            return members.iter().map(|member| benchmark_exclusion(member, date, &listed, &swung)).collect();
        }
        let mut reasons: Vec<_> = members.iter().map(|member| rgbi_exclusion(member, date)).collect();
        if previous.is_some() {
            self.exclude_illiquid(&mut reasons, activity);
        }
        reasons
    }

    /// Leaves out the bonds whose liquidity indicator is too low, §3.4 and §3.5. The month's trading days divide every
    /// term alike, so totals serve for daily means.
    fn exclude_illiquid(&self, reasons: &mut [Option<Note>], activity: &[Activity]) {
        let mut total = Activity::default();
        let mut count = 0.0;
        for (bond, reason) in activity.iter().zip(&*reasons) {
            if reason.is_none() && bond.is_listed {
                total.volume += bond.volume;
                total.trades += bond.trades;
                count += 1.0;
            }
        }
        let against_mean = |value: f64, total: f64| if total > 0.0 { value / (total / count) } else { 0.0 };
        let threshold = self.threshold.unwrap_or(1.0);
        for (reason, bond) in reasons.iter_mut().zip(activity).filter(|(reason, _)| reason.is_none()) {
            let volume = against_mean(bond.volume, total.volume);
            let trades = against_mean(bond.trades, total.trades);
            let indicator = match self.liquidity.unwrap_or(Liquidity::Product) {
                Liquidity::Product => volume.powf(0.2) * trades.powf(0.8),
                Liquidity::Sum => 0.2 * volume + 0.8 * trades,
            };
            if indicator <= threshold + 1e-12 {
                *reason = Some(NoteKind::ExcludedIlliquid { indicator: shown(indicator, 3), threshold }.note());
            }
        }
    }
}

fn too_short(member: &Member, from: Date, days: i32) -> Option<Note> {
    let maturity = member.maturity.filter(|maturity| from.days_to(*maturity) < days)?;
    Some(NoteKind::ExcludedShort { maturity, days, from }.note())
}

/// Why §3.3 keeps a bond out of the RGBI's base, if it does.
fn rgbi_exclusion(member: &Member, date: Date) -> Option<Note> {
    if member.is_buy_back {
        return Some(NoteKind::ExcludedBuyBack.note());
    }
    if let Some(reason) = too_short(member, date.month_end(), 365) {
        return Some(reason);
    }
    member.is_floating.then(|| NoteKind::ExcludedFloating.note())
}

/// Why Cbonds keeps a bond off its list, if it does. `swung` has the bonds whose prices swung this quarter.
fn benchmark_exclusion(
    member: &Member,
    date: Date,
    listed: &BTreeSet<&String>,
    swung: &BTreeSet<&String>,
) -> Option<Note> {
    if !listed.contains(&member.name) {
        return Some(NoteKind::ExcludedNotBenchmark.note());
    }
    if let Some(reason) = too_short(member, date, 180) {
        return Some(reason);
    }
    swung.contains(&member.name).then(|| NoteKind::ExcludedSwing.note())
}
