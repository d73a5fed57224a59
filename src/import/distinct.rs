//! Keeps each trade once, though several sections, reports or imports list it.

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

/// Adds the `incoming` trades that `stored` lacks, and returns their places among `incoming`.
///
/// A trade's number identifies it. Where either has none, equal terms do; but two equal trades in one file are two
/// trades, so each stored trade stands for only one of them. A typed trade gives way to the report's own.
#[cfg(any(feature = "page", test))]
pub fn merge(stored: &mut Vec<crate::engine::Trade>, incoming: Vec<crate::engine::Trade>) -> Vec<usize> {
    use crate::engine::{Side, Trade};

    let terms = |trade: &Trade| (trade.side == Side::Buy, trade.quantity.to_bits(), trade.price.to_bits());
    let mut by_number = BTreeMap::new();
    let mut by_terms = BTreeMap::<_, Vec<usize>>::new();
    for (place, trade) in stored.iter().enumerate() {
        by_number.extend(trade.number.clone().map(|number| ((number, terms(trade)), place)));
        by_terms.entry((trade.date, terms(trade))).or_default().push(place);
    }
    let mut added = Vec::new();
    for (row, trade) in incoming.into_iter().enumerate() {
        if let Some(place) = trade.number.clone().and_then(|number| by_number.get(&(number, terms(&trade)))) {
            stored[*place].complete_from(&trade);
            continue;
        }
        let is_same = |place: &usize| {
            let known = &stored[*place];
            let is_in_its_account =
                known.account.is_none() || trade.account.is_none() || known.account == trade.account;
            let has_its_fee = known.fee.unwrap_or(0.0) == trade.fee.unwrap_or(0.0);
            is_in_its_account && if trade.number.is_some() { known.number.is_none() } else { has_its_fee }
        };
        let unmatched = by_terms.entry((trade.date, terms(&trade))).or_default();
        match unmatched.iter().position(is_same).map(|found| unmatched.swap_remove(found)) {
            Some(place) if trade.number.is_some() => {
                stored[place] = Trade { fx_rate: trade.fx_rate.or(stored[place].fx_rate), ..trade };
            }
            Some(_) => {}
            None => {
                added.push(row);
                stored.push(trade);
            }
        }
    }
    added
}

#[test]
fn a_number_identifies_a_trade_and_a_typed_one_gives_way() {
    use crate::engine::{Side, Trade};

    let trade = |number: Option<&str>, date: &str| Trade {
        number: number.map(String::from),
        account: number.and(Some("ВТБ".into())),
        ..Trade::new(date.parse().unwrap(), Side::Buy, 10.0, 60.0)
    };
    let mut stored = vec![trade(None, "2026-03-12")];
    let report = vec![trade(Some("1"), "2026-03-12"), trade(Some("2"), "2026-03-12")];
    assert_eq!(merge(&mut stored, report.clone()), [1]);
    assert_eq!(stored, report);
    // The next report has the second trade again, settled a day late, and an equal one with a new number.
    assert_eq!(merge(&mut stored, vec![trade(Some("2"), "2026-03-13"), trade(Some("3"), "2026-03-12")]), [1]);
    assert_eq!(
        stored.iter().map(|trade| trade.date.to_string()).collect::<Vec<_>>(),
        ["2026-03-12", "2026-03-13", "2026-03-12"]
    );
}
