//! One bond's purchases, used up first in, first out, and the income that each trade or payment makes.

use super::law::LAW;
use crate::engine::{
    analysis::receipt::Receipt,
    base::{
        Date,
        money::{Decimal, Ratio},
    },
    wire::Issuer,
};

/// What a trade or a payment means for tax, in the tax's currency.
#[derive(Clone, Copy)]
pub struct Entry {
    pub date: Date,
    /// Negative for a purchase.
    pub(super) cash: Decimal,
    pub(super) income: Income,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Income {
    /// Less the accrued interest that was paid.
    pub coupons: Decimal,
    pub gain: Decimal,
    /// The part of the gain that the long-term relief covers, its proceeds, and those times the full years held.
    pub long_gain: Decimal,
    pub long_proceeds: Decimal,
    pub long_weight: Decimal,
}

impl Income {
    pub fn add(&mut self, other: &Self) {
        self.coupons += other.coupons;
        self.gain += other.gain;
        self.long_gain += other.long_gain;
        self.long_proceeds += other.long_proceeds;
        self.long_weight += other.long_weight;
    }
}

#[derive(Clone, Copy)]
pub struct Lot {
    pub bought: Date,
    pub quantity: Decimal,
    /// The price and the fee that no repayment or sale has released yet, in the face currency.
    pub cost: Decimal,
    /// Accrued interest paid that no coupon has offset yet.
    accrued: Decimal,
    /// Into the tax's currency, on buying.
    rate: Decimal,
}

#[derive(Clone)]
pub struct Lots {
    issuer: Issuer,
    /// Outstanding on one bond.
    face: Decimal,
    /// Oldest first. Those before `first_open` are sold.
    lots: Vec<Lot>,
    first_open: usize,
    /// Those before it have had a coupon.
    first_unpaid: usize,
    quantity: Decimal,
}

fn full_years(from: Date, to: Date) -> i32 {
    let years = to.year() - from.year();
    years - i32::from(from.plus_months(12 * years) > to)
}

impl Lot {
    /// The first day on which the long-term relief covers it, if it ever does.
    pub fn relief_from(&self, issuer: Issuer) -> Option<Date> {
        self.bought
            .checked_plus_months(12 * LAW.relief_years)?
            .checked_plus_days(1)
            .filter(|_| issuer != Issuer::Foreign)
    }

    /// The Finance Ministry's external bonds are not revalued: their cost is converted at the day's own rate.
    fn cost_rate(&self, issuer: Issuer, rate_now: Decimal) -> Decimal {
        if issuer == Issuer::FinanceMinistry { rate_now } else { self.rate }
    }

    /// Sets a `share` of the cost against the `proceeds` for it, which `entry` already counts.
    fn release(&mut self, share: Ratio, proceeds: Decimal, (issuer, rate): (Issuer, Decimal), entry: &mut Entry) {
        let (cost, accrued, income) = (share.times(self.cost), share.times(self.accrued), &mut entry.income);
        (self.cost, self.accrued) = (self.cost - cost, self.accrued - accrued);
        let cost = cost * self.cost_rate(issuer, rate);
        income.gain -= cost;
        income.coupons -= accrued * self.cost_rate(issuer, rate);
        if self.relief_from(issuer).is_some_and(|from| from <= entry.date) {
            income.long_gain += proceeds - cost;
            income.long_proceeds += proceeds;
            income.long_weight += proceeds * Decimal::from(full_years(self.bought, entry.date));
        }
    }
}

impl Entry {
    fn received(date: Date, interest: Decimal, principal: Decimal, rate: Decimal) -> Self {
        let income = Income { coupons: interest * rate, gain: principal * rate, ..Income::default() };
        Self { date, cash: income.coupons + income.gain, income }
    }
}

/// Sums are in the face currency, and each `rate` converts the day's into the tax's.
impl Lots {
    pub fn new(issuer: Issuer, face: Decimal) -> Self {
        Self { issuer, face, lots: Vec::new(), first_open: 0, first_unpaid: 0, quantity: Decimal::ZERO }
    }

    pub fn open(&self) -> &[Lot] {
        &self.lots[self.first_open..]
    }

    pub fn quantity(&self) -> Decimal {
        self.quantity
    }

    pub fn buy(&mut self, bought: Date, quantity: Decimal, cost: Decimal, accrued: Decimal, rate: Decimal) -> Entry {
        self.lots.push(Lot { bought, quantity, cost, accrued, rate });
        self.quantity += quantity;
        Entry { date: bought, cash: -(cost + accrued) * rate, income: Income::default() }
    }

    /// No more than is held. `proceeds` are after the fee.
    pub fn sell(&mut self, date: Date, quantity: Decimal, proceeds: Decimal, accrued: Decimal, rate: Decimal) -> Entry {
        let (mut entry, mut left) = (Entry::received(date, accrued, proceeds, rate), quantity);
        while let Some(lot) = self.lots.get_mut(self.first_open).filter(|_| !left.is_zero()) {
            let sold = left.min(lot.quantity);
            let fetched = Ratio::new(sold, quantity).times(proceeds * rate);
            lot.release(Ratio::new(sold, lot.quantity), fetched, (self.issuer, rate), &mut entry);
            (lot.quantity, left) = (lot.quantity - sold, left - sold);
            self.first_open += usize::from(lot.quantity.is_zero());
        }
        self.quantity -= quantity;
        entry
    }

    pub fn receive(&mut self, receipt: &Receipt, rate: Decimal) -> Entry {
        let principal = receipt.principal - receipt.fee;
        let mut entry = Entry::received(receipt.date, receipt.coupon, principal, rate);
        let is_paid = |lot: &&mut Lot| !receipt.coupon.is_zero() && lot.bought <= receipt.holders_on;
        while let Some(lot) = self.lots.get_mut(self.first_unpaid).filter(is_paid) {
            entry.income.coupons -= std::mem::take(&mut lot.accrued) * lot.cost_rate(self.issuer, rate);
            self.first_unpaid += 1;
        }
        if !receipt.retired.is_zero() {
            let (share, all) = (Ratio::new(receipt.retired, self.face), self.quantity.max(receipt.on_record));
            for lot in &mut self.lots[self.first_open..] {
                lot.release(
                    share,
                    Ratio::new(lot.quantity, all).times(principal * rate),
                    (self.issuer, rate),
                    &mut entry,
                );
            }
            self.face -= receipt.retired;
        }
        if self.face.is_zero() {
            (self.first_open, self.quantity) = (self.lots.len(), Decimal::ZERO);
        }
        entry
    }
}
