//! Adds imported trades to those that are stored, each only once.

use std::collections::BTreeMap;

use crate::engine::{Side, Trade};

/// Adds the `incoming` trades that `stored` lacks, and returns their places among `incoming`.
///
/// A trade's number identifies it. Where either has none, equal terms do; but two equal trades in one file are two
/// trades, so each stored trade stands for only one of them. A typed trade gives way to the report's own.
pub fn merge(stored: &mut Vec<Trade>, incoming: Vec<Trade>) -> Vec<usize> {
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
