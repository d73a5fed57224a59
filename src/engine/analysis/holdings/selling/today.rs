//! A holding replayed up to today, from which a sale, a purchase or another future can be tried.

use crate::engine::{
    analysis::{
        holdings::{
            CheckedHolding,
            events::{CashEvent, CashEventKind},
            history::{end_of_holding, future_schedule, opening_schedule},
            ledger::Part,
            replay::{self, Replay, TradeSums, flows_to},
        },
        receipt::Payments,
        tax::{Lot, Lots},
    },
    base::{
        Date, Ordered, Result,
        money::{Decimal, Ratio, kopecks, percent_of},
    },
};

pub struct HoldingToday<'a> {
    pub(super) holding: &'a CheckedHolding<'a>,
    /// One for each part of each account. There is at least one.
    pub(super) replays: Vec<Replay<'a>>,
    /// The payments after today, if any are to be expected.
    pub(super) future: Option<Payments<'a>>,
    /// The fee on each supposed trade, percent of its clean amount.
    fee_percent: f64,
}

/// Some bonds of one part of an account, bought or sold today.
pub(super) struct SupposedTrade {
    pub event: CashEvent,
    pub quantity: Decimal,
    pub clean: Decimal,
    pub fee: Decimal,
    /// The lots that it opens or uses up.
    pub lots: Lots,
    /// What these bonds pay to whoever holds them from today on.
    pub payments: Vec<CashEvent>,
}

impl HoldingToday<'_> {
    /// Replays a holding, and lends it to `work`.
    pub fn with<T>(
        holding: &CheckedHolding,
        fee_percent: f64,
        work: impl FnOnce(&HoldingToday) -> Result<T>,
    ) -> Result<T> {
        let opening = opening_schedule(holding)?;
        let replays = replay::past(holding, &opening)?;
        let schedule = future_schedule(holding, &opening)?;
        let flows =
            schedule.as_ref().map(|schedule| flows_to(schedule, end_of_holding(holding, schedule)?)).transpose()?;
        let payments = |(schedule, flows)| Payments { schedule, flows, fee_percent: 0.0, inflation: holding.inflation };
        let future = schedule.as_ref().zip(flows.as_ref()).map(payments);
        work(&HoldingToday { holding, replays, future, fee_percent })
    }

    pub(super) fn date(&self) -> Date {
        self.holding.today()
    }

    /// What one unit of the face currency is worth in the tax's currency, today and on every later day.
    pub(super) fn fx_rate(&self) -> Decimal {
        self.holding.tax_currency.payment_rate()
    }

    /// The bid, or else the current price.
    pub(super) fn selling_price(&self) -> Option<f64> {
        self.holding.bid.or(self.holding.price)
    }

    /// The open lots of one account or of all, oldest first, each with the place of its part.
    pub(super) fn lots(&self, account: Option<usize>) -> Vec<(usize, &Lot)> {
        let mut lots = Vec::new();
        for (place, replay) in self.replays.iter().enumerate() {
            if account.is_none_or(|account| account == replay.part.account) {
                lots.extend(replay.lots.open().iter().map(|lot| (place, lot)));
            }
        }
        lots.order_by_key(|(_, lot)| lot.bought);
        lots
    }

    /// The clean amount of a trade today, its accrued interest, and its fee.
    fn sums(&self, quantity: Decimal, price: f64) -> Result<(TradeSums, Decimal)> {
        let sums = self.replays[0].sums_today(quantity, price)?;
        let fee = kopecks(percent_of(sums.clean, self.fee_percent));
        Ok((sums, fee))
    }

    /// All that a purchase costs.
    pub(super) fn cost_of(&self, quantity: Decimal, price: f64) -> Result<Decimal> {
        let (TradeSums { clean, accrued }, fee) = self.sums(quantity, price)?;
        Ok(clean + accrued + fee)
    }

    /// Sells the oldest bonds of the part at this place.
    pub(super) fn sell(&self, place: usize, quantity: Decimal, price: f64) -> Result<SupposedTrade> {
        let held = &self.replays[place];
        let (TradeSums { clean, accrued }, fee) = self.sums(quantity, price)?;
        let lots = held.lots.oldest(quantity);
        let tax_event = lots.clone().sell(self.date(), quantity, clean - fee, accrued, self.fx_rate());
        let event = held.event(CashEventKind::Sale, accrued, clean - fee, tax_event);
        // A payment whose record date has passed is the seller's in any case, so these bonds count only from today.
        let part = Part::held_from(self.date(), quantity, held.part.account, held.part.is_cost_known);
        let payments = self.payments_of(&part, lots.clone(), self.future.as_ref())?;
        Ok(SupposedTrade { event, quantity, clean, fee, lots, payments })
    }

    /// The sale of a whole part, divided among its lots.
    pub(super) fn sell_by_lots(&self, place: usize, price: f64) -> Result<Vec<CashEvent>> {
        let held = &self.replays[place];
        let (TradeSums { clean, accrued }, fee) = self.sums(held.lots.quantity(), price)?;
        let mut left = held.lots.clone();
        let sale = |lot: &Lot| {
            let share = Ratio::new(lot.quantity, held.lots.quantity());
            let [accrued, proceeds] = [accrued, clean - fee].map(|sum| share.times(sum));
            let tax_event = left.sell(self.date(), lot.quantity, proceeds, accrued, self.fx_rate());
            held.event(CashEventKind::Sale, accrued, proceeds, tax_event)
        };
        Ok(held.lots.open().iter().map(sale).collect())
    }

    pub(super) fn buy(&self, account: usize, quantity: Decimal, price: f64) -> Result<SupposedTrade> {
        let (TradeSums { clean, accrued }, fee) = self.sums(quantity, price)?;
        let mut lots = self.replays[0].lots.oldest(Decimal::ZERO);
        let tax_event = lots.buy(self.date(), quantity, clean + fee, accrued, self.fx_rate());
        let part = Part::held_from(self.date(), quantity, account, true);
        let bought = self.replays[0].with_lots(&part, lots.clone());
        let event = bought.event(CashEventKind::Purchase, -accrued, -(clean + fee), tax_event);
        let payments = self.payments_of(&part, lots.clone(), self.future.as_ref())?;
        Ok(SupposedTrade { event, quantity, clean, fee, lots, payments })
    }

    /// What some lots get of the payments after today.
    pub(super) fn payments_of(&self, part: &Part, lots: Lots, future: Option<&Payments>) -> Result<Vec<CashEvent>> {
        let mut replay = self.replays[0].with_lots(part, lots);
        if let Some(future) = future {
            replay.add_future(future)?;
        }
        Ok(replay.events)
    }
}
