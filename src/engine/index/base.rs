//! Chooses the base: RGBI §3 by liquidity, or the Cbonds-GBI UA list.

use std::collections::BTreeSet;

use super::{BaseRule, BaseRules, Liquidity, member::Member};
use crate::engine::{Date, Note};

/// A bond's turnover and trades since the last review.
#[derive(Clone, Copy, Default)]
pub struct Activity {
    pub volume: f64,
    pub trades: f64,
    pub is_listed: bool,
}

fn quarter(date: Date) -> (i32, u32) {
    (date.year(), (date.month() - 1) / 3)
}

impl BaseRules {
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

    /// §3.4 and §3.5. The month's trading days divide every term alike, so totals serve for daily means.
    fn exclude_illiquid(&self, reasons: &mut [Option<Note>], activity: &[Activity]) {
        let considered = || activity.iter().zip(&*reasons).filter(|(own, reason)| reason.is_none() && own.is_listed);
        let mean =
            |of: fn(&Activity) -> f64| considered().map(|(own, _)| of(own)).sum::<f64>() / considered().count() as f64;
        let (mean_volume, mean_trades) = (mean(|own| own.volume), mean(|own| own.trades));
        let threshold = self.threshold.unwrap_or(1.0);
        for (reason, own) in reasons.iter_mut().zip(activity).filter(|(reason, _)| reason.is_none()) {
            let relative = |own: f64, mean: f64| if mean > 0.0 { own / mean } else { 0.0 };
            let (volume, trades) = (relative(own.volume, mean_volume), relative(own.trades, mean_trades));
            let indicator = match self.liquidity.unwrap_or(Liquidity::Product) {
                Liquidity::Product => volume.powf(0.2) * trades.powf(0.8),
                Liquidity::Sum => 0.2 * volume + 0.8 * trades,
            };
            if indicator <= threshold + 1e-12 {
                *reason = Some(Note::new("excluded-illiquid").with((indicator * 1e3).round() / 1e3).with(threshold));
            }
        }
    }
}

fn too_short(member: &Member, from: Date, days: i32) -> Option<Note> {
    let maturity = member.maturity.filter(|maturity| from.days_to(*maturity) < days)?;
    Some(Note::new("excluded-short").with(maturity).with(days).with(from))
}

/// §3.3.
fn rgbi_exclusion(member: &Member, date: Date) -> Option<Note> {
    let buy_back = member.is_buy_back.then(|| Note::new("excluded-buy-back"));
    let floating = || member.is_floating.then(|| Note::new("excluded-floating"));
    buy_back.or_else(|| too_short(member, date.month_end(), 365)).or_else(floating)
}

fn benchmark_exclusion(
    member: &Member,
    date: Date,
    listed: &BTreeSet<&String>,
    swung: &BTreeSet<&String>,
) -> Option<Note> {
    let unlisted = (!listed.contains(&member.name)).then(|| Note::new("excluded-not-benchmark"));
    let swing = || swung.contains(&member.name).then(|| Note::new("excluded-swing"));
    unlisted.or_else(|| too_short(member, date, 180)).or_else(swing)
}
