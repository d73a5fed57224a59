//! Trades in from tables, and out as files.

use bondcalc::{
    ExportFormat, HoldingsRequest, ImportOptions, Language, OwnedBond, Side, Trade, export_holdings, import_file,
};

use crate::support::*;

fn trade(date: &str, side: Side, quantity: f64, price: f64, fee: Option<f64>) -> Trade {
    let mut trade = Trade::new(date.parse().unwrap(), side, quantity, price);
    trade.fee = fee;
    trade
}

fn trades_of(file: impl AsRef<[u8]>) -> Vec<Trade> {
    read(file).trades.into_iter().map(|row| row.trade).collect()
}

fn two_trades() -> Vec<Trade> {
    vec![trade("2027-03-01", Side::Buy, 1500.0, 97.125, Some(12.5)), trade("2027-06-01", Side::Sell, 4.0, 99.0, None)]
}

#[test]
fn tables_of_trades_as_people_keep_them() {
    for file in [
        "Мои сделки\n\nДата;Бумага;Тип;Кол-во;Цена, %;Комиссия брокера;Комиссия биржи\n01.03.2027;А;Купля;1 500;97,125;-10;-2,5\n01.06.2027;А;Продажа;4;99;;\nИтого;;;1 504",
        "ISIN,Settlement date,Trade date,Quantity,Price,Fee\nRU000A000001,2027-03-01,2027-02-26,1500,97.125,12.5\nRU000A000001,2027-06-01,2027-05-31,-4,99,0",
        "Дата сделки\tНазвание\tОперация\tШтук\tЦена, руб.\tНоминал\tКомиссия\n26.02.2027\tА\tB\t1500\t971,25\t1000\t12,5\n31.05.2027\tА\tS\t4\t594\t600\t",
    ] {
        let mut trades = trades_of(file);
        trades.iter_mut().for_each(|trade| trade.face = None);
        assert_eq!(trades, two_trades(), "{file}");
    }
}

#[test]
fn a_row_that_is_no_trade_or_a_price_in_money_is_named() {
    let table = |row| format!("Дата;Бумага;Операция;Количество;Цена\n01.03.2027;А;Покупка;1;97,5\n{row}");
    assert!(refused(table("02.03.2027;А;Купон;1;31"), "no-side").contains("cell C3"));
    assert!(refused(table("02.03.2027;А;Покупка;1;975"), "price-in-money").contains("cell E3"));
    assert!(refused(table("02.03.2027;А;Покупка;1,5;97"), "not-whole").contains("cell D3"));
}

#[test]
fn a_bare_table_is_an_indexs_unless_trades_are_expected() {
    let (file, mut options) = ("Date;Bond;Quantity;Price\n2027-03-01;A;5;97.5", ImportOptions::default());
    assert_eq!(read(file).index_rows.len(), 1);
    options.trades = Some(true);
    assert_eq!(import_file(file.as_bytes(), &options).unwrap().trades.len(), 1);
}

fn request(date: &str) -> HoldingsRequest {
    let mut holding = OwnedBond::new(clean_bond(), two_trades());
    (holding.trades[0].accrued, holding.trades[0].fx_rate) = (Some(6165.0), Some(80.125));
    HoldingsRequest::new(date.parse().unwrap(), vec![holding])
}

#[test]
fn every_export_imports_back() {
    let mut request = request("2027-06-01");
    request.holdings[0].bond.name = Some("=1+1".into());
    for language in [Language::Ru, Language::En] {
        let file = |format| export_holdings(&request, format, language).unwrap();
        assert_eq!(read(file(ExportFormat::Json)).holdings.as_ref(), Some(&request));
        for format in [ExportFormat::Csv, ExportFormat::Xlsx] {
            assert_eq!(trades_of(file(format)), request.holdings[0].trades);
            assert_eq!(read(file(format)).trades[0].name.as_deref(), Some("=1+1"));
        }
    }
}

fn identifiers(request: &HoldingsRequest) -> Vec<String> {
    let calendar = String::from_utf8(export_holdings(request, ExportFormat::Ics, Language::En).unwrap()).unwrap();
    calendar.lines().filter(|line| line.starts_with("UID:")).map(String::from).collect()
}

#[test]
fn events_keep_their_identity_when_a_coupon_is_set_and_differ_between_unnamed_bonds() {
    let (known, mut unset, mut other) = (request("2027-06-01"), request("2027-06-01"), request("2027-06-01"));
    unset.holdings[0].bond.coupons[2].amount = None;
    other.holdings[0].bond.coupons.iter_mut().for_each(|coupon| coupon.amount = Some(20.0));
    assert_eq!((identifiers(&known).len(), identifiers(&unset)), (4, identifiers(&known)));
    assert!(identifiers(&other).iter().all(|id| !identifiers(&known).contains(id)));
}

#[test]
fn an_empty_calendar_is_an_error() {
    assert_eq!(
        export_holdings(&request("2028-01-01"), ExportFormat::Ics, Language::En).unwrap_err().code(),
        "nothing-ahead"
    );
}
