//! Gives a holding the terms of a built-in OFZ, for trades that name only the bond.

use super::ofz;
use crate::engine::{Balance, Bond, Coupon, Date, OwnedBond};

/// The built-in OFZ of this ISIN or name, with its schedule from a date.
pub fn built_in(bond: &Bond, from: Date) -> Option<Bond> {
    ofz::named(bond.isin.as_ref().or(bond.name.as_ref())?, from)
}

fn first_day_shown(balance: &Balance) -> Date {
    if balance.opening > 0.0 { balance.period.from.plus_days(-1) } else { balance.period.to }
}

/// Extends a built-in OFZ's schedule back to the day when it was first held. Terms that the user has changed are left
/// as they are.
pub fn reach_back(holding: &mut OwnedBond) {
    let first_day =
        holding.trades.iter().map(|trade| trade.date).chain(holding.balances.iter().map(first_day_shown)).min();
    let bond = &holding.bond;
    let Some(issue) = first_day.and_then(|day| built_in(bond, day)) else { return };
    let has_terms = bond.face > 0.0;
    if !has_terms {
        holding.bond = issue;
        return;
    }
    let Some(first) = bond.coupons.first() else { return };
    let agrees = |stored: Option<f64>, listed| stored.is_none() || stored == listed;
    let is_first = |listed: &Coupon| {
        first.start == listed.start && agrees(first.amount, listed.amount) && agrees(first.rate, listed.rate)
    };
    if bond.face == issue.face
        && let Some(earlier) = issue.coupons.iter().position(is_first)
    {
        holding.bond.coupons.splice(..0, issue.coupons.into_iter().take(earlier));
    }
}

#[test]
fn only_the_issues_own_terms_reach_back() {
    use crate::engine::{Side, Trade};
    let day = |text: &str| text.parse::<Date>().unwrap();
    let reached = |change: fn(&mut Bond)| {
        let mut bond = ofz::named("26238", day("2026-06-25")).unwrap();
        change(&mut bond);
        let trade = Trade::new(day("2025-12-10"), Side::Buy, 1.0, 60.0);
        let mut holding = OwnedBond::new(bond.clone(), vec![trade]);
        reach_back(&mut holding);
        let added = holding
            .bond
            .coupons
            .drain(..holding.bond.coupons.len() - bond.coupons.len())
            .map(|coupon| coupon.start)
            .collect::<Vec<_>>();
        assert_eq!(holding.bond, bond);
        added
    };
    assert_eq!(reached(|bond| bond.coupons[5].amount = Some(40.0)), [day("2025-12-03")]);
    assert_eq!(reached(|bond| bond.coupons[0].amount = Some(40.0)), []);
    assert_eq!(reached(|bond| bond.face = 500.0), []);
}
