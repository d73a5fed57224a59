//! Keeps each trade once, though several sections or reports list it.

use std::collections::BTreeMap;

use crate::{
    engine::{Result, base::limits},
    import::found::{ListedTrade, MAX_TRADES},
};

/// One list of trades: the place of its report among the files, and the number of its section.
pub type TradeList = (usize, usize);

#[derive(Default)]
pub struct DistinctTrades {
    /// The place of each trade in the result, by its identity and by which of several equal unnumbered trades it is.
    places: BTreeMap<(String, usize), usize>,
    /// How many equal trades with no number each list has shown so far.
    unnumbered: BTreeMap<(String, TradeList), usize>,
}

impl DistinctTrades {
    /// Adds a trade to `trades` and returns true, unless it is there already. Equal trades with no number are all
    /// different within one list, and the same ones in another.
    pub fn add(&mut self, listed: ListedTrade, list: TradeList, trades: &mut Vec<ListedTrade>) -> Result<bool> {
        let trade = &listed.trade;
        let bond = listed.isin.as_deref().or(listed.name.as_deref()).unwrap_or_default();
        let terms = format!("{bond} {:?} {} {}", trade.side, trade.quantity, trade.price);
        let key = match &trade.number {
            Some(number) => (format!("{number} {terms}"), 0),
            None => {
                let identity = format!("{} {terms}", trade.traded.unwrap_or(trade.date));
                let count = self.unnumbered.entry((identity.clone(), list)).or_default();
                *count += 1;
                (identity, *count)
            }
        };
        let place = *self.places.entry(key).or_insert(trades.len());
        let Some(known) = trades.get_mut(place) else {
            trades.push(listed);
            limits::at_most(trades.len(), MAX_TRADES, "file")?;
            return Ok(true);
        };
        known.trade.complete_from(&listed.trade);
        Ok(false)
    }
}
