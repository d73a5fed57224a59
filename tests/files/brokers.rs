//! Brokers' reports. The samples are made up, each with its broker's traps.

use bondcalc::{Imported, import_files};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

const T_BANK: &str = include_str!("samples/report-t-bank.csv");
const VTB: &str = include_str!("samples/report-vtb.csv");
const ALFA: &str = include_str!("samples/report-alfa.csv");
const BCS: &str = include_str!("samples/report-bcs.csv");
const PSB: &str = include_str!("samples/report-psb.csv");
const SBER: &str = include_str!("samples/report-sber.html");

/// Each trade's fields with these names, as one line.
fn trades(found: &Imported, fields: &[&str]) -> Vec<String> {
    let line = |listed| {
        let trade = serde_json::to_value(listed).unwrap();
        let shown = |field: &&str| match &trade[*field] {
            Value::Null => "-".into(),
            value => value.to_string().replace('"', ""),
        };
        fields.iter().map(shown).collect::<Vec<String>>().join(" ")
    };
    found.trades.iter().map(|listed| line(&listed.trade)).collect()
}

fn positions(found: &Imported) -> Vec<(&str, f64, f64)> {
    found.positions.iter().map(|held| (held.isin.as_deref().unwrap(), held.opening, held.closing)).collect()
}

fn report(found: &Imported) -> Value {
    serde_json::to_value(&found.reports[0]).unwrap()
}

#[test]
fn t_bank_has_its_exchange_fees_inside_its_own() {
    let found = read(T_BANK);
    assert_eq!(
        trades(&found, &["number", "date", "side", "quantity", "price", "accrued", "fee", "face"]),
        [
            "101 2025-02-04 buy 10.0 90.5 120.3 2.26 500.0",
            "102 2025-02-05 buy 10.0 90.5 120.3 2.26 500.0",
            "105 2025-03-03 sell 4.0 92.0 70.0 0.92 500.0"
        ]
    );
    assert_eq!(found.trades[0].isin.as_deref(), Some("RU000A1TEST1"));
    assert_eq!(found.trades[0].issuer.as_deref(), Some("АО Завод"));
    assert_eq!(positions(&found), [("RU000A1TEST1", 5.0, 21.0)]);
    let skipped = json!([{ "reason": "repo", "count": 2 }, { "reason": "not-bond", "count": 1 }]);
    let expected = json!({
        "broker": "t-bank", "from": "2025-02-01", "to": "2025-02-28",
        "isIis": false, "trades": 3, "hasPositions": true, "skipped": skipped,
    });
    assert_eq!(report(&found), expected);
}

#[test]
fn vtb_lists_a_trade_twice_and_settles_a_dollar_bond_in_roubles() {
    let found = read(VTB);
    let fields = ["quantity", "price", "fee", "feeCurrency", "accruedCurrency", "face"];
    assert_eq!(trades(&found, &fields), ["2.0 95.0 114.0 RUB RUB -"]);
    assert_eq!(found.trades[0].name.as_deref(), Some("Порт, выпуск 2"));
    assert_eq!(positions(&found), [("RU000A1TEST3", 0.0, 2.0)]);
}

#[test]
fn alfa_signs_its_sales_and_names_no_kind() {
    let found = read(ALFA);
    let fields = ["number", "side", "quantity", "fee", "feeCurrency", "accruedCurrency", "face"];
    assert_eq!(trades(&found, &fields), ["301 sell 3.0 144.5 RUB USD 1000.0"]);
    assert_eq!(positions(&found), [("RU000A1TEST3", 4.0, 1.0), ("RU000A1TEST4", 6.0, 6.0)]);
    assert_eq!(warnings(&found), ["position-kind-unknown"]);
}

#[test]
fn positions_are_known_by_the_titles_over_them_in_any_order() {
    let alfa = "Отчетный период;01.02.2025 - 28.02.2025;;;;;
Динамика позиций за период
;;Плановая;На конец периода;;На начало периода;
Инструмент;Актив ¹;кол-во³, шт.;стоимость², руб.;кол-во, шт.;стоимость², руб.;кол-во, шт.
Облигации;Склад 01;7;6000;6;2000;2
;RU000A1TEST4";
    assert_eq!(positions(&read(alfa)), [("RU000A1TEST4", 2.0, 7.0)]);

    let bcs = BCS.replace("на начало периода;;на конец периода", "на конец периода;;на начало периода");
    let bcs = bcs.replace(";;0;0;10;170", ";;10;170;0;0");
    assert_eq!(positions(&read(&bcs)), positions(&read(BCS)));
}

#[test]
fn positions_that_name_no_security_are_not_taken_for_an_empty_account() {
    assert!(read(ALFA).reports[0].has_positions);
    assert!(!read(ALFA.replace("Инструмент;Актив ¹", "Инструмент;Что")).reports[0].has_positions);
}

#[test]
fn bcs_has_columns_for_each_side_and_no_fees() {
    let found = read(BCS);
    assert_eq!(
        trades(&found, &["traded", "date", "side", "quantity", "price", "accrued", "fee"]),
        ["2025-02-03 2025-02-04 buy 10.0 90.5 0.0 -", "2025-02-28 2025-03-03 sell 4.0 92.0 70.0 -"]
    );
    assert_eq!(positions(&found), [("RU000A1TEST1", 0.0, 6.0)]);
    assert_eq!(warnings(&found), ["report-fees-untied"]);
}

#[test]
fn psb_has_fees_in_two_currencies() {
    let found = read(PSB);
    assert_eq!(trades(&found, &["date", "fee", "feeCurrency", "roubleFee"]), ["2025-02-03 0.95 USD 12.5"]);
    assert!(!found.reports[0].has_positions);
}

#[test]
fn sber_tells_a_bond_of_100_roubles_from_a_fund_by_its_list() {
    let found = read(SBER);
    assert_eq!(trades(&found, &["quantity", "price", "fee", "face"]), ["1000.0 99.125 69.39 100.0"]);
    assert_eq!(found.trades[0].isin.as_deref(), Some("RU000A1TEST5"));
    assert_eq!(report(&found)["to"], "2025-02-28");
    assert!(found.reports[0].is_iis);
}

#[test]
fn nothing_of_the_client_is_kept() {
    for file in [T_BANK, SBER] {
        let kept = serde_json::to_string(&read(file)).unwrap();
        assert!(!kept.contains("Образец") && !kept.contains("7700001111"));
    }
}

#[test]
fn overlapping_reports_give_each_trade_once() {
    let later = T_BANK.replace("03.03.2025/;", "03.03.2025/04.03.2025;").replace("\n101;", "\n106;");
    for files in [[T_BANK, &later], [&later, T_BANK]] {
        let found = import_files(&files.map(str::as_bytes), &Default::default()).unwrap();
        let mut lines = trades(&found, &["number", "date"]);
        lines.sort();
        assert_eq!(lines, ["101 2025-02-04", "102 2025-02-05", "105 2025-03-04", "106 2025-02-04"]);
    }
}

#[test]
fn what_cannot_be_read_safely_is_refused_with_its_cause() {
    assert!(refused(T_BANK.replace(";НКД;", ";Иное;"), "report-column-missing").contains("НКД"));
    assert!(refused(T_BANK.replace("Покупка;Завод", "Обмен;Завод"), "no-side").contains("Обмен"));
    refused(T_BANK.replace("04.02.2025/04.02.2025", "скоро"), "bad-date");
    refused(BCS.replace("Компания БКС", "Иной брокер"), "unknown-report");
    refused("<broker_report><item/></broker_report>", "unknown-report");
}

#[test]
fn an_unreadable_trade_in_something_else_blocks_no_bond() {
    assert_eq!(
        read(T_BANK.replace("Покупка;Шахта;SHAH;101;RUB;7;707;0;RUB", "Обмен;Шахта;SHAH;;TRY;7;;;TRY")).trades.len(),
        3
    );
    let currency = "Иностранная валюта\nДата;Номер;Курс;Валюта;Валюта платежа\n04.02.25;400;13,5;CNY;Рубль\nАкция\n";
    assert_eq!(read(BCS.replace("Акция\n", currency)).trades.len(), 2);
}

#[test]
fn a_report_that_was_saved_again_reads_the_same() {
    assert_eq!(read(PSB.replace(";1900;", ";1,900;")).trades, read(PSB).trades);
    assert_eq!(read(PSB.replace(";95;1900;", ";95,125;1.902,5;")).trades[0].trade.price, 95.125);
    assert_eq!(read(T_BANK.replace('й', "и\u{306}")).positions, read(T_BANK).positions);
}

#[test]
fn a_table_of_ones_own_leaves_out_repo_and_shares() {
    let found = read(
        "Дата расчетов;Бумага;Вид сделки;Количество;Цена;Сумма сделки без НКД;Комиссия, руб.\n\
         04.02.2025;SU26238RMFS4;Покупка;10;52;5200;2,6\n\
         05.02.2025;SU26238RMFS4;РЕПО 1 Продажа;10;50;5000;\n\
         06.02.2025;SHAH;Покупка;7;101;707;\n\
         07.02.2025;XS0000000001;Покупка;1;165,39;1653,9;",
    );
    assert_eq!(trades(&found, &["price", "accrued", "feeCurrency"]), ["52.0 - RUB", "165.39 - -"]);
    assert_eq!(found.trades[0].isin.as_deref(), Some("RU000A1038V6"));
    assert_eq!(warnings(&found), ["repo-skipped", "not-bonds-skipped"]);
    refused(
        "Дата;ISIN;Операция;Количество;Цена;Номинал\n07.02.2025;XS0000000001;Покупка;1;165,39;1000",
        "ambiguous-price",
    );
}

#[test]
fn the_banks_rates_are_for_one_unit() {
    let rates = |file: &str| serde_json::to_value(read(file).fx_history).unwrap();
    let expected =
        json!({ "CNY": [{ "date": "2022-03-01", "value": 14.82 }, { "date": "2022-03-02", "value": 14.5 }] });
    let record = |date, units, value| {
        format!("<Record Date='{date}' Id='R01375'><Nominal>{units}</Nominal><Value>{value}</Value></Record>")
    };
    let period = record("01.03.2022", 10, "148,2000") + &record("02.03.2022", 1, "14,5000");
    assert_eq!(rates(&format!("<ValCurs ID='R01375'>{period}</ValCurs>")), expected);
    assert_eq!(
        rates("nominal;data;curs;cdx\n1;02.03.2022;14,5;Китайский юань\n10;01.03.2022;148,2;Китайский юань"),
        expected
    );
    assert!(rates("Курсы\nnominal;data;curs;cdx\n10;01.03.2022;99,5;Гонконгский доллар").get("HKD").is_some());
    let day = "<ValCurs Date='01.03.2022'><Valute><CharCode>USD</CharCode><Nominal>1</Nominal><Value>93,5</Value></Valute></ValCurs>";
    assert_eq!(rates(day), json!({ "USD": [{ "date": "2022-03-01", "value": 93.5 }] }));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_order_of_columns_does_not_matter(order in Just((0..14).collect::<Vec<usize>>()).prop_shuffle()) {
        let shuffled = PSB.lines().enumerate().map(|(place, line)| {
            let cells: Vec<&str> = line.split(';').collect();
            if place < 3 {
                return line.to_owned();
            }
            order.iter().map(|column| *cells.get(*column).unwrap_or(&"")).collect::<Vec<_>>().join(";")
        });
        prop_assert_eq!(read(shuffled.collect::<Vec<_>>().join("\n")).trades, read(PSB).trades);
    }
}
