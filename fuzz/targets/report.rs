//! Any bytes as a broker's report. Its trades and positions go on to a calculation of holdings.
#![no_main]

use bondcalc::{Account, Balance, Bond, HoldingsRequest, OwnedBond, Redemption, ReportPeriod};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(found) = bondcalc::import_file(bytes, &Default::default()) else { return };
    let Some((from, to)) = found.reports.first().and_then(|report| report.from.zip(report.to)) else { return };
    let period = ReportPeriod::new(from, to);
    let mut account = Account::new("account");
    account.reports.push(period);

    let mut bond = Bond::new(1000.0);
    bond.redemptions.push(Redemption::new("2030-01-15".parse().unwrap(), 1000.0));
    let mut holding = OwnedBond::new(bond, found.trades.into_iter().map(|listed| listed.trade).collect());
    for trade in &mut holding.trades {
        trade.account = Some(account.name.clone());
    }
    let balances = found.positions.iter().map(|held| Balance::new(&account.name, period, held.opening, held.closing));
    holding.balances = balances.collect();
    holding.price = Some(95.0);

    let mut request = HoldingsRequest::new("2026-06-01".parse().unwrap(), vec![holding]);
    request.accounts.push(account);
    request.fx_rates.insert("USD".into(), 80.0);
    let _ = bondcalc::calculate_holdings(&request);
});
