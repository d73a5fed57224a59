//! One bond's purchases, used up first in, first out, and the income that each trade or payment makes.
//!
//! Sums come in the face currency. Each `fx_rate` converts that day's sums into the tax's currency.

use super::law;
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
pub struct TaxEvent {
    pub date: Date,
    /// The money that changes hands. It is negative for a purchase.
    pub(super) cash: Decimal,
    pub(super) income: Income,
}

impl TaxEvent {
    /// Adds another event of the same day.
    pub fn add(&mut self, other: &Self) {
        self.cash += other.cash;
        self.income.add(&other.income);
    }

    /// The coupons and the gain, before any relief.
    pub fn income(&self) -> Decimal {
        self.income.total()
    }

    /// The same event without what it gains or loses on face.
    pub fn coupons_only(self) -> Self {
        Self { income: Income { coupons: self.income.coupons, ..Income::default() }, ..self }
    }

    /// Money received, with no cost set against it yet.
    fn received(date: Date, interest: Decimal, principal: Decimal, fx_rate: Decimal) -> Self {
        let income = Income { coupons: interest * fx_rate, gain: principal * fx_rate, ..Income::default() };
        Self { date, cash: income.total(), income }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Income {
    /// Coupons and accrued interest received, less the accrued interest that was paid.
    pub coupons: Decimal,
    /// Proceeds from face that was repaid or sold, less its cost.
    pub gain: Decimal,
    /// The part of the gain that comes from lots old enough for the long-term relief.
    pub long_term_gain: Decimal,
    /// The proceeds from those lots.
    pub long_term_proceeds: Decimal,
    /// The same proceeds, each times its lot's full years held. They give the mean term that sets the relief's cap.
    pub long_term_proceeds_years: Decimal,
}

impl Income {
    pub fn add(&mut self, other: &Self) {
        self.coupons += other.coupons;
        self.gain += other.gain;
        self.long_term_gain += other.long_term_gain;
        self.long_term_proceeds += other.long_term_proceeds;
        self.long_term_proceeds_years += other.long_term_proceeds_years;
    }

    pub fn negated(&self) -> Self {
        Self {
            coupons: -self.coupons,
            gain: -self.gain,
            long_term_gain: -self.long_term_gain,
            long_term_proceeds: -self.long_term_proceeds,
            long_term_proceeds_years: -self.long_term_proceeds_years,
        }
    }

    pub fn total(&self) -> Decimal {
        self.coupons + self.gain
    }
}

/// What is left of one purchase.
#[derive(Clone, Copy)]
pub struct Lot {
    pub bought: Date,
    pub quantity: Decimal,
    /// The price and the fee that no repayment or sale has released yet.
    pub cost: Decimal,
    /// The accrued interest paid that no coupon has offset yet.
    accrued: Decimal,
    /// The exchange rate on the day of the purchase.
    fx_rate: Decimal,
    issuer: Issuer,
}

fn full_years(from: Date, to: Date) -> i32 {
    let years = to.year() - from.year();
    if from.plus_months(12 * years) > to { years - 1 } else { years }
}

impl Lot {
    /// The first day on which the long-term relief covers the lot, if it ever does.
    pub fn relief_from(&self) -> Option<Date> {
        if self.issuer == Issuer::Foreign || self.bought.year() < law::LONG_TERM_BOUGHT_SINCE {
            return None;
        }
        self.bought.checked_plus_months(12 * law::LONG_TERM_YEARS)?.checked_plus_days(1)
    }

    /// The rate at which the lot's cost is converted. The Finance Ministry's external bonds take the rate of the day
    /// of the income, so that a change in the rate is no gain.
    fn cost_fx_rate(&self, fx_rate_now: Decimal) -> Decimal {
        if self.issuer == Issuer::FinanceMinistry { fx_rate_now } else { self.fx_rate }
    }

    /// Sets a `share` of the lot's cost against its `proceeds`, which are in the tax's currency and which `event`
    /// already counts.
    fn release(&mut self, share: Ratio, proceeds: Decimal, fx_rate: Decimal, event: &mut TaxEvent) {
        let cost = share.times(self.cost);
        let accrued = share.times(self.accrued);
        self.cost -= cost;
        self.accrued -= accrued;

        let converted_cost = cost * self.cost_fx_rate(fx_rate);
        event.income.gain -= converted_cost;
        event.income.coupons -= accrued * self.cost_fx_rate(fx_rate);
        if self.relief_from().is_some_and(|from| from <= event.date) {
            event.income.long_term_gain += proceeds - converted_cost;
            event.income.long_term_proceeds += proceeds;
            event.income.long_term_proceeds_years += proceeds * Decimal::from(full_years(self.bought, event.date));
        }
    }
}

#[derive(Clone)]
pub struct Lots {
    issuer: Issuer,
    /// The face outstanding on one bond.
    face: Decimal,
    /// Every purchase, oldest first.
    lots: Vec<Lot>,
    /// The lots before this index are sold or repaid.
    first_open: usize,
    /// The lots before this index have had a coupon.
    first_without_coupon: usize,
    quantity: Decimal,
}

impl Lots {
    pub fn new(issuer: Issuer, face: Decimal) -> Self {
        Self { issuer, face, lots: Vec::new(), first_open: 0, first_without_coupon: 0, quantity: Decimal::ZERO }
    }

    /// The lots that are still held, oldest first.
    pub fn open(&self) -> &[Lot] {
        &self.lots[self.first_open..]
    }

    /// The number of bonds held.
    pub fn quantity(&self) -> Decimal {
        self.quantity
    }

    /// Adds a lot. Its `cost` includes the fee.
    pub fn buy(
        &mut self,
        date: Date,
        quantity: Decimal,
        cost: Decimal,
        accrued: Decimal,
        fx_rate: Decimal,
    ) -> TaxEvent {
        self.lots.push(Lot { bought: date, quantity, cost, accrued, fx_rate, issuer: self.issuer });
        self.quantity += quantity;
        TaxEvent { date, cash: -(cost + accrued) * fx_rate, income: Income::default() }
    }

    /// Sells bonds from the oldest lots. The `quantity` must not exceed what is held, and `proceeds` are after the fee.
    pub fn sell(
        &mut self,
        date: Date,
        quantity: Decimal,
        proceeds: Decimal,
        accrued: Decimal,
        fx_rate: Decimal,
    ) -> TaxEvent {
        let mut event = TaxEvent::received(date, accrued, proceeds, fx_rate);
        for mut lot in self.take(quantity) {
            let lot_proceeds = Ratio::new(lot.quantity, quantity).times(proceeds * fx_rate);
            lot.release(Ratio::whole(Decimal::ONE), lot_proceeds, fx_rate, &mut event);
        }
        event
    }

    /// Takes the oldest bonds out, for a sale or a transfer, with their share of what was paid.
    pub fn take(&mut self, quantity: Decimal) -> Vec<Lot> {
        let mut taken = Vec::new();
        let mut left = quantity;
        while !left.is_zero()
            && let Some(lot) = self.lots.get_mut(self.first_open)
        {
            let quantity = left.min(lot.quantity);
            let share = Ratio::new(quantity, lot.quantity);
            let moved = Lot { quantity, cost: share.times(lot.cost), accrued: share.times(lot.accrued), ..*lot };
            lot.quantity -= quantity;
            lot.cost -= moved.cost;
            lot.accrued -= moved.accrued;
            if lot.quantity.is_zero() {
                self.first_open += 1;
            }
            self.quantity -= quantity;
            left -= quantity;
            taken.push(moved);
        }
        taken
    }

    /// A copy of the oldest bonds, as lots of their own.
    pub fn oldest(&self, quantity: Decimal) -> Self {
        let mut oldest = Self::new(self.issuer, self.face);
        oldest.put(self.clone().take(quantity));
        oldest
    }

    /// Puts transferred lots among the open ones, by the dates of their purchase.
    pub fn put(&mut self, lots: Vec<Lot>) {
        for lot in lots {
            let place = self.first_open + self.open().partition_point(|older| older.bought <= lot.bought);
            self.lots.insert(place, lot);
            self.first_without_coupon = self.first_without_coupon.min(place);
            self.quantity += lot.quantity;
        }
    }

    /// Takes in a coupon, a repayment, or both.
    pub fn receive(&mut self, receipt: &Receipt, fx_rate: Decimal) -> TaxEvent {
        let principal = receipt.principal - receipt.fee;
        let mut event = TaxEvent::received(receipt.date, receipt.coupon, principal, fx_rate);
        if !receipt.coupon.is_zero() {
            event.income.coupons -= self.take_accrued_paid(receipt.record_date, fx_rate);
        }
        if !receipt.retired.is_zero() {
            let share_of_face = Ratio::new(receipt.retired, self.face);
            let bonds_paid = self.quantity.max(receipt.bonds_on_record);
            for lot in &mut self.lots[self.first_open..] {
                let lot_proceeds = Ratio::new(lot.quantity, bonds_paid).times(principal * fx_rate);
                lot.release(share_of_face, lot_proceeds, fx_rate, &mut event);
            }
            self.face -= receipt.retired;
        }
        if self.face.is_zero() {
            self.close();
        }
        event
    }

    /// Closes every lot, and releases no more cost.
    pub fn close(&mut self) {
        self.first_open = self.lots.len();
        self.quantity = Decimal::ZERO;
    }

    /// The accrued interest paid for the lots that get their first coupon by this record date. It offsets that coupon.
    fn take_accrued_paid(&mut self, record_date: Date, fx_rate: Decimal) -> Decimal {
        let mut total = Decimal::ZERO;
        while let Some(lot) = self.lots.get_mut(self.first_without_coupon)
            && lot.bought <= record_date
        {
            total += lot.accrued * lot.cost_fx_rate(fx_rate);
            lot.accrued = Decimal::ZERO;
            self.first_without_coupon += 1;
        }
        total
    }
}
