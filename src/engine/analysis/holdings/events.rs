//! The dated sums of a holding, each with what it means for tax.

use super::Accounts;
use crate::engine::{
    analysis::tax::TaxEvent,
    base::{
        Date,
        money::{Decimal, float},
    },
    pricing::discount::TimedAmount,
};

/// Money that changes hands, in the face currency. A purchase's sums are negative.
#[derive(Clone, Copy)]
pub struct CashEvent {
    pub date: Date,
    pub kind: CashEventKind,
    /// A coupon, or a trade's accrued interest.
    pub interest: Decimal,
    /// A repayment, or a trade's clean amount with its fee counted in.
    pub principal: Decimal,
    pub is_forecast: bool,
    /// What one unit of the face currency is worth in the tax's currency.
    pub fx_rate: Decimal,
    pub tax_event: TaxEvent,
    /// The place of its account.
    pub account: usize,
    /// False for bonds whose purchase is not known. Their sums are income, but no part of a profit or a tax.
    pub is_cost_known: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum CashEventKind {
    Purchase,
    Sale,
    /// A coupon, a repayment, or both.
    Payment,
}

impl CashEvent {
    fn add(&mut self, other: &Self) {
        self.interest += other.interest;
        self.principal += other.principal;
        self.is_forecast |= other.is_forecast;
        self.tax_event.add(&other.tax_event);
    }

    pub fn amount(&self) -> Decimal {
        self.interest + self.principal
    }

    /// Its amount, timed in calendar years from a day.
    pub fn timed_from(&self, day: Date) -> TimedAmount {
        TimedAmount::in_calendar_years(day.days_to(self.date), float(self.amount()))
    }

    pub fn is_purchase(&self) -> bool {
        self.kind == CashEventKind::Purchase
    }
}

/// What the bonds that are held now are worth.
#[derive(Clone)]
pub enum MarketValue {
    NothingHeld,
    NoPrice,
    /// They are valued as sales at the current price, with no fee: one for each part of each account.
    Sales(Vec<CashEvent>),
}

impl MarketValue {
    pub fn sales(&self) -> &[CashEvent] {
        match self {
            Self::Sales(sales) => sales,
            Self::NothingHeld | Self::NoPrice => &[],
        }
    }
}

/// Events in date order, with one day's purchases in an account added up, and its receipts too, wherever that changes
/// no figure. Sums in another currency are rounded one by one, and an ИИС's contributions depend on their order, so
/// those stay apart.
pub fn condensed<'a>(events: impl Iterator<Item = &'a CashEvent>, accounts: &Accounts) -> Vec<CashEvent> {
    let group_of = |event: &CashEvent| (event.account, event.is_purchase(), event.is_cost_known);
    let mut merged: Vec<CashEvent> = Vec::new();
    // The places of the day's sums so far.
    let mut sums: Vec<usize> = Vec::new();
    for event in events {
        if merged.last().is_some_and(|last| last.date != event.date) {
            sums.clear();
        }
        if event.fx_rate != Decimal::ONE || accounts.at(event.account).regime.is_iis() {
            merged.push(*event);
        } else if let Some(place) = sums.iter().find(|place| group_of(&merged[**place]) == group_of(event)) {
            merged[*place].add(event);
        } else {
            sums.push(merged.len());
            merged.push(*event);
        }
    }
    merged
}
