//! How many of one bond each account holds from day to day. Nothing here is money.
//!
//! An account's bonds fall into two parts: those whose purchase is known, and those that only a report shows. A sale or
//! a transfer takes the oldest bonds of the account, whichever part they are in.

use std::collections::{BTreeMap, VecDeque};

use super::{
    Accounts,
    reconcile::{self, Checkpoint},
    trades::{Trade, Transfer},
};
use crate::engine::{
    base::{
        Date, Error, ErrorKind, Ordered, Result,
        money::{Decimal, float},
    },
    wire::{Difference, DifferenceCause, OwnedBond, ReportPeriod, Side},
};

/// A broker may write a repaid bond off this many days before its maturity, or after.
const WRITE_OFF_DAYS: i32 = 5;

/// The bonds of one account whose cost is known, or those whose cost is not.
pub struct Part {
    pub account: usize,
    pub is_cost_known: bool,
    /// The number held after each change, in date order.
    counts: Vec<(Date, Decimal)>,
}

impl Part {
    /// Bonds that are held from a day on, and not before it.
    pub fn held_from(date: Date, quantity: Decimal, account: usize, is_cost_known: bool) -> Self {
        Self { account, is_cost_known, counts: vec![(date, quantity)] }
    }

    /// The number of bonds at the end of a day.
    pub fn held_on(&self, day: Date) -> Decimal {
        let until = &self.counts[..self.counts.partition_point(|(date, _)| *date <= day)];
        until.last().map_or(Decimal::ZERO, |(_, count)| *count)
    }

    pub fn most_held(&self) -> f64 {
        self.counts.iter().map(|(_, count)| *count).max().map_or(0.0, float)
    }
}

/// Bonds that enter or leave the part at the place `part`.
pub struct Movement {
    pub date: Date,
    pub part: usize,
    pub quantity: Decimal,
    pub kind: MovementKind,
}

pub enum MovementKind {
    /// The trade at this place, or as much of it as falls to the part.
    Trade(usize),
    /// Bonds that a report shows, and no trade explains.
    Arrival,
    /// A transfer into the part at this place.
    TransferTo(usize),
}

#[derive(Default)]
pub struct Ledger {
    /// In date order.
    pub trades: Vec<Trade>,
    pub parts: Vec<Part>,
    /// In date order. There is at least one.
    pub movements: Vec<Movement>,
    pub differences: Vec<Difference>,
}

/// Something that happens on a day, by its place in its own list. On one day, things happen in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Purchase(usize),
    Transfer(usize),
    Sale(usize),
    Check(usize),
}

impl Ledger {
    /// Checks a holding's trades, transfers and balances. After its `maturity`, a report should hold none of the bond.
    pub fn check(holding: &OwnedBond, accounts: &Accounts, maturity: Option<Date>, today: Date) -> Result<Self> {
        let trades = Trade::check_all(holding, accounts, today)?;
        let transfers = Transfer::check_all(holding, accounts, today)?;
        let of_transfers = transfers.iter().flat_map(|transfer| [transfer.from, transfer.to]);
        let used = trades.iter().map(|trade| trade.account).chain(of_transfers).collect();
        let checkpoints = reconcile::checkpoints(holding, accounts, used, &trades, today)?;

        let mut steps = Vec::new();
        for (place, trade) in trades.iter().enumerate() {
            steps.push((trade.date, if trade.side == Side::Buy { Step::Purchase(place) } else { Step::Sale(place) }));
        }
        steps.extend(transfers.iter().enumerate().map(|(place, transfer)| (transfer.date, Step::Transfer(place))));
        steps.extend(checkpoints.iter().enumerate().map(|(place, point)| (point.date, Step::Check(place))));
        steps.order_by(Ord::cmp);

        let mut counter = Counter { accounts, maturity, stocks: BTreeMap::new(), ledger: Self::default() };
        for (_, step) in steps {
            match step {
                Step::Purchase(place) => counter.buy(&trades[place], place),
                Step::Sale(place) => counter.sell(&trades[place], place)?,
                Step::Transfer(place) => counter.transfer(&transfers[place])?,
                Step::Check(place) => counter.compare(&checkpoints[place]),
            }
        }
        let mut ledger = Self { trades, ..counter.ledger };
        reconcile::match_transfers(&mut ledger.differences);
        if ledger.movements.is_empty() { Err(ErrorKind::Required.at("trades")) } else { Ok(ledger) }
    }

    pub fn first_date(&self) -> Date {
        self.movements[0].date
    }

    /// Points an error at whatever first brought the bond.
    pub fn with_first_location(&self, error: Error) -> Error {
        match self.movements[0].kind {
            MovementKind::Trade(place) => self.trades[place].with_location(error),
            _ if error.field() == "settlement" => Error { field: "balances".into(), ..error },
            _ => error,
        }
    }

    /// The number of bonds in all the accounts at the end of a day.
    pub fn held_on(&self, day: Date) -> Decimal {
        self.parts.iter().map(|part| part.held_on(day)).sum()
    }
}

/// Bonds that came into an account together.
#[derive(Clone, Copy)]
struct Batch {
    acquired: Date,
    quantity: Decimal,
    is_cost_known: bool,
}

/// What one account holds.
#[derive(Default)]
struct Stock {
    /// Oldest first.
    batches: VecDeque<Batch>,
    quantity: Decimal,
    /// By how many the last report differed without being followed. That difference is not listed again.
    standing_excess: Decimal,
}

/// Goes through the steps, and writes the ledger.
struct Counter<'a> {
    accounts: &'a Accounts,
    maturity: Option<Date>,
    stocks: BTreeMap<usize, Stock>,
    ledger: Ledger,
}

impl Counter<'_> {
    fn stock(&mut self, account: usize) -> &mut Stock {
        self.stocks.entry(account).or_default()
    }

    /// Changes the number in a part of an account, and returns that part's place.
    fn count(&mut self, account: usize, is_cost_known: bool, date: Date, change: Decimal) -> usize {
        let parts = &mut self.ledger.parts;
        let known = parts.iter().position(|part| part.account == account && part.is_cost_known == is_cost_known);
        let place = known.unwrap_or_else(|| {
            parts.push(Part { account, is_cost_known, counts: Vec::new() });
            parts.len() - 1
        });
        let counts = &mut parts[place].counts;
        counts.push((date, counts.last().map_or(Decimal::ZERO, |(_, count)| *count) + change));
        place
    }

    /// Puts a batch into an account, among the others by its age. Returns the place of its part.
    fn put(&mut self, account: usize, date: Date, batch: Batch) -> usize {
        let stock = self.stock(account);
        let place = stock.batches.partition_point(|older| older.acquired <= batch.acquired);
        stock.batches.insert(place, batch);
        stock.quantity += batch.quantity;
        self.count(account, batch.is_cost_known, date, batch.quantity)
    }

    /// Takes the oldest bonds out of an account. If it has too few on a day that its reports should explain, the rest
    /// are taken to have come with no trade.
    fn take(&mut self, account: usize, date: Date, quantity: Decimal) -> Result<Vec<Batch>> {
        let held = self.stock(account).quantity;
        if quantity > held {
            let covers = |period: &ReportPeriod| period.from <= date && date <= period.to;
            if !self.accounts.at(account).reports.iter().any(covers) {
                return Err(ErrorKind::Oversold { date, sold: float(quantity), held: float(held) }.at("quantity"));
            }
            self.add_difference(account, date, quantity, held, DifferenceCause::Arrived);
            self.arrive(account, date, quantity - held);
        }
        let stock = self.stock(account);
        stock.quantity -= quantity;
        let mut taken = Vec::new();
        let mut left = quantity;
        while !left.is_zero()
            && let Some(oldest) = stock.batches.front_mut()
        {
            let part = left.min(oldest.quantity);
            taken.push(Batch { quantity: part, ..*oldest });
            left -= part;
            oldest.quantity -= part;
            if oldest.quantity.is_zero() {
                stock.batches.pop_front();
            }
        }
        Ok(taken)
    }

    fn arrive(&mut self, account: usize, date: Date, quantity: Decimal) {
        let part = self.put(account, date, Batch { acquired: date, quantity, is_cost_known: false });
        self.ledger.movements.push(Movement { date, part, quantity, kind: MovementKind::Arrival });
    }

    fn buy(&mut self, trade: &Trade, place: usize) {
        let Trade { account, date, quantity, .. } = *trade;
        let part = self.put(account, date, Batch { acquired: date, quantity, is_cost_known: true });
        self.ledger.movements.push(Movement { date, part, quantity, kind: MovementKind::Trade(place) });
    }

    fn sell(&mut self, trade: &Trade, place: usize) -> Result<()> {
        let Trade { account, date, .. } = *trade;
        let sold = self.take(account, date, trade.quantity).map_err(|error| trade.with_location(error))?;
        for is_cost_known in [false, true] {
            let batches = sold.iter().filter(|batch| batch.is_cost_known == is_cost_known);
            let quantity: Decimal = batches.map(|batch| batch.quantity).sum();
            if !quantity.is_zero() {
                let part = self.count(account, is_cost_known, date, -quantity);
                self.ledger.movements.push(Movement { date, part, quantity, kind: MovementKind::Trade(place) });
            }
        }
        Ok(())
    }

    fn transfer(&mut self, transfer: &Transfer) -> Result<()> {
        let Transfer { index, date, from, to, quantity } = *transfer;
        for batch in self.take(from, date, quantity).map_err(|error| error.in_item("transfers", index))? {
            let part = self.count(from, batch.is_cost_known, date, -batch.quantity);
            let kind = MovementKind::TransferTo(self.put(to, date, batch));
            self.ledger.movements.push(Movement { date, part, quantity: batch.quantity, kind });
        }
        Ok(())
    }

    /// Compares an account with its report. Bonds that only the report has are added.
    fn compare(&mut self, point: &Checkpoint) {
        let days_after_maturity = self.maturity.map_or(i32::MIN, |maturity| maturity.days_to(point.date));
        if days_after_maturity >= -WRITE_OFF_DAYS && point.reported.is_zero() {
            return;
        }
        let has_matured = days_after_maturity >= 0;
        let is_overdue = days_after_maturity > WRITE_OFF_DAYS;
        let calculated = if is_overdue { Decimal::ZERO } else { self.stock(point.account).quantity + point.unsettled };
        let excess = point.reported - calculated;
        let is_followed = excess > Decimal::ZERO && !has_matured;

        let listed_before = self.stock(point.account).standing_excess;
        self.stock(point.account).standing_excess = if is_followed { Decimal::ZERO } else { excess };
        if !excess.is_zero() && excess != listed_before {
            let cause = if is_overdue { DifferenceCause::NotRepaid } else { point.cause(excess > Decimal::ZERO) };
            self.add_difference(point.account, point.date, point.reported, calculated, cause);
        }
        if is_followed {
            self.arrive(point.account, point.date, excess);
        }
    }

    fn add_difference(
        &mut self,
        account: usize,
        date: Date,
        reported: Decimal,
        calculated: Decimal,
        cause: DifferenceCause,
    ) {
        let account = self.accounts.at(account).name.clone().unwrap_or_default();
        let difference = Difference { account, date, reported: float(reported), calculated: float(calculated), cause };
        self.ledger.differences.push(difference);
    }
}
