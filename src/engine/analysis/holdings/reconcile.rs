//! The numbers that brokers' reports hold of one bond, and the likely causes of a difference from them.

use std::collections::{BTreeMap, BTreeSet};

use super::{Accounts, trades::Trade};
use crate::engine::{
    base::{
        Date, ErrorKind, Result, limits,
        money::{Decimal, decimal},
    },
    wire::{Difference, DifferenceCause, OwnedBond, ReportPeriod},
};

/// What a report says that an account held at the end of a day.
pub struct Checkpoint {
    pub account: usize,
    pub date: Date,
    pub reported: Decimal,
    /// The net number in the trades that `reported` counts, though they settle after `date`.
    pub unsettled: Decimal,
    pub kind: CheckpointKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CheckpointKind {
    /// The start of the account's first report.
    FirstOpening,
    /// The start of a report that follows days which none covers.
    OpeningAfterGap,
    /// Any other start or end of a report.
    Covered,
}

/// The start and the end of each report up to `today`, for the accounts that are `used` or that have a balance.
pub fn checkpoints(
    holding: &OwnedBond,
    accounts: &Accounts,
    mut used: BTreeSet<usize>,
    trades: &[Trade],
    today: Date,
) -> Result<Vec<Checkpoint>> {
    let balances = limits::each(&holding.balances, limits::ROWS, "balances", |balance, _| {
        let account = accounts.place_of(Some(&balance.account), "account")?;
        if accounts.at(account).reports.binary_search(&balance.period).is_err() {
            return Err(ErrorKind::UnknownReportPeriod.at("period"));
        }
        let count = |number, field| if number == 0.0 { Ok(0.0) } else { limits::quantity(number, field) }.map(decimal);
        Ok(((account, balance.period), (count(balance.opening, "opening")?, count(balance.closing, "closing")?)))
    })?;
    let balances: BTreeMap<_, _> = balances.into_iter().collect();
    used.extend(balances.keys().map(|(account, _)| *account));

    let mut points = Vec::new();
    for account in used {
        let mut covered_until = None;
        for period in accounts.at(account).reports.iter().filter(|period| period.from <= today) {
            let (opening, closing) = balances.get(&(account, *period)).copied().unwrap_or_default();
            let day_before = period.from.plus_days(-1);
            let kind = match covered_until {
                None => CheckpointKind::FirstOpening,
                Some(last_day) if last_day < day_before => CheckpointKind::OpeningAfterGap,
                Some(_) => CheckpointKind::Covered,
            };
            points.push(Checkpoint { account, date: day_before, reported: opening, unsettled: Decimal::ZERO, kind });
            points.push(Checkpoint {
                account,
                date: period.to.min(today),
                reported: closing,
                unsettled: unsettled_after(*period, account, trades),
                kind: CheckpointKind::Covered,
            });
            covered_until = covered_until.max(Some(period.to));
        }
    }
    Ok(points)
}

fn unsettled_after(period: ReportPeriod, account: usize, trades: &[Trade]) -> Decimal {
    let later = &trades[trades.partition_point(|trade| trade.date <= period.to)..];
    let made_within = later.iter().filter(|trade| trade.account == account && trade.traded <= period.to);
    made_within.map(Trade::signed_quantity).sum()
}

impl Checkpoint {
    /// The likely cause, if the report holds more than the trades give, or if it holds less.
    pub fn cause(&self, holds_more: bool) -> DifferenceCause {
        match (self.kind, holds_more) {
            (CheckpointKind::FirstOpening, true) => DifferenceCause::HeldBefore,
            (CheckpointKind::FirstOpening | CheckpointKind::OpeningAfterGap, _) => DifferenceCause::MissingReport,
            (CheckpointKind::Covered, true) => DifferenceCause::Arrived,
            (CheckpointKind::Covered, false) => DifferenceCause::Left,
        }
    }
}

/// Names a transfer as the cause where one account lacks just as many bonds as another has over.
pub fn match_transfers(differences: &mut [Difference]) {
    let excess = |difference: &Difference| difference.reported - difference.calculated;
    for left in 0..differences.len() {
        let source = &differences[left];
        if source.cause != DifferenceCause::Left {
            continue;
        }
        let is_its_other_side = |other: &Difference| {
            other.account != source.account
                && other.cause != DifferenceCause::Transfer
                && excess(other) == -excess(source)
        };
        if let Some(arrived) = differences.iter().position(is_its_other_side) {
            differences[left].cause = DifferenceCause::Transfer;
            differences[arrived].cause = DifferenceCause::Transfer;
        }
    }
}
