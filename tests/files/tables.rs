//! Tables as people save them.

use bondcalc::{DateOrder, DecimalMark, ImportOptions, import_file};

use crate::support::*;

const RUSSIAN: &str = "Мои облигации;;;\r\n\r\nДата выплаты;Начало;Сумма купона, руб.;Амортизация\r\n17 ноября 2027 г.;18.08.27;18,70 р.;600,00\r\n18.08.2027;19.05.2027;31,16;400\r\n;;;\r\n19.05.2027;17.02.2027;31,16;-\r\nВсего;;81,02;1 000,00\r\n";

#[test]
fn every_encoding_gives_the_same_bond() {
    let windows: Vec<u8> =
        RUSSIAN.chars().map(|c| if c.is_ascii() { c as u8 } else { (c as u32 - 0x350) as u8 }).collect();
    let utf16 = |mark: &str, split: fn(u16) -> [u8; 2]| {
        [mark, RUSSIAN].concat().encode_utf16().flat_map(split).collect::<Vec<_>>()
    };
    let marked = ["\u{feff}", RUSSIAN].concat().into_bytes();
    for file in [
        CLEAN.into(),
        RUSSIAN.into(),
        marked,
        windows,
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ] {
        assert_eq!(read(file).bonds, [clean_bond()]);
    }
}

#[test]
fn a_brokers_list_of_events_with_no_starts() {
    let found = read(
        "Date\tType\tAmount\nMay 19, 2027\tCoupon\t$31.16\n18-Aug-27\tCoupon\t31.16\n18-Aug-27\tAmortization\t400\n11/17/2027\tCoupon\t18.7\n11/17/2027\tMaturity\t600\n",
    );
    let mut in_dollars = clean_bond();
    in_dollars.currency = Some("USD".into());
    assert_eq!((warnings(&found), &found.bonds), (vec!["first-period-inferred"], &vec![in_dollars]));
}

#[test]
fn an_ambiguous_file_asks_and_takes_the_answer() {
    let dates = "start;end;coupon;redemption\n01/02/2027;03/04/2027;10;1000";
    assert!(refused(dates, "ambiguous-date").contains("Row 2"));
    let mut options = ImportOptions::default();
    options.date_order = Some(DateOrder::MonthFirst);
    assert_eq!(import_file(dates.as_bytes(), &options).unwrap().bonds[0].coupons[0].end.to_string(), "2027-03-04");

    let numbers = "start;end;coupon;redemption\n2027-01-02;2027-03-04;10;1,000";
    refused(numbers, "ambiguous-number");
    options.decimal_mark = Some(DecimalMark::Point);
    assert_eq!(import_file(numbers.as_bytes(), &options).unwrap().bonds[0].face, 1000.0);
    assert_eq!(read(numbers.replace(";10;", ";10.5;")).bonds[0].face, 1000.0);
}

#[test]
fn a_bad_row_is_named_by_its_line() {
    assert!(
        refused(CLEAN.replace("18.70", "много").replace("\n2027-08", "\n\n2027-08"), "bad-number").contains("Row 5")
    );
    assert!(refused(CLEAN.replace("2027-08-18,2027-11", "2027-08-01,2027-11"), "periods-overlap").contains("Row 4"));
    refused(CLEAN.replace("18.70", "18,70"), "too-many-cells");
    refused([CLEAN, "2027-08-18,2027-11-17,18.70,600\n"].concat(), "date-twice");
    refused("привет", "no-header");
    refused("<!DOCTYPE html><html></html>", "web-page");
}

#[test]
fn a_spreadsheet_error_does_not_hide_its_row_and_a_row_of_units_is_skipped() {
    let numbered = CLEAN.replace("start", "№,start").replace("\n2", "\n#REF!,2");
    assert_eq!(read(numbered).bonds, [clean_bond()]);
    assert_eq!(read(CLEAN.replacen('\n', "\n,,RUB,RUB\n", 1)).bonds, [clean_bond()]);
}

#[test]
fn the_bank_of_russias_tables() {
    let ruonia = read("DT,ruo,vol,DateUpdate\n3/2/26,15.10,600,3/3/26\n2/27/26,15.25,610,3/2/26").market.ruonia;
    assert_eq!(
        ruonia.iter().map(|day| (day.date.to_string(), day.rate)).collect::<Vec<_>>(),
        [("2026-02-27".into(), 15.25), ("2026-03-02".into(), 15.1)]
    );
    assert_eq!(read("Дата;Индекс;1 месяц\n02.03.2026;4,1601;15,2").market.ruonia_index[0].value, 4.1601);
    assert_eq!(read("Дата\tСтавка\n16.02.2026\t15,50").market.key_rate[0].rate, 15.5);
}

#[test]
fn daily_rows_for_an_index() {
    let table =
        "Дата;Облигация;Цена, %;Номинал;НКД;Количество;Погашение\n02.03.2026;А;90,5;1000;1,5;2 000;01.02.2030\n";
    let found = read(table);
    let row = &found.index_rows[0];
    assert_eq!((row.price, row.accrued, row.outstanding), (Some(905.0), Some(1.5), Some(2000.0)));
    assert_eq!(found.index_bonds[0].maturity.unwrap().to_string(), "2030-02-01");
    assert!(refused([table, "02.03.2026;А;91;1000;1;1;"].concat(), "duplicate-rows").contains("rows 2 and 3"));
}

#[test]
fn a_workbooks_dates_percents_and_shared_strings() {
    let strings = "<sst><si><t>Start</t></si><si><r><t>Da</t></r><r><t>te</t></r></si><si><t>Rate</t></si><si><t>Redemption</t></si></sst>";
    let styles = r#"<s><numFmt numFmtId="164" formatCode="dd\.mm\.yyyy"/><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="10"/></cellXfs></s>"#;
    let header: String =
        ["A", "B", "D", "E"].iter().zip(0..).map(|(at, i)| format!(r#"<c r="{at}1" t="s"><v>{i}</v></c>"#)).collect();
    let row = r#"<c r="A2" s="1"><v>46023</v></c><c r="B2" s="1"><v>46388</v></c><c r="D2" s="2"><v>7.1249999999999994E-2</v></c><c r="E2"><f>2*500</f><v>1000</v></c>"#;
    let sheet = format!("<w><row>{header}</row><row>{row}</row></w>");
    let coupon = read(workbook(&[("sharedStrings", strings), ("styles", styles), ("worksheets/sheet1", &sheet)]))
        .bonds
        .remove(0)
        .coupons
        .remove(0);
    assert_eq!(
        (coupon.start.to_string(), coupon.end.to_string(), coupon.rate),
        ("2026-01-01".into(), "2027-01-01".into(), Some(7.125))
    );
}

#[test]
fn a_column_of_currencies_is_read_or_refused() {
    let file = |currency: &str| {
        format!("Начало;Дата выплаты;Купон;Погашение;Валюта\n17.02.2027;19.05.2027;31,16;1000;{currency}\n")
    };
    for (name, code) in [("Доллар США", "USD"), ("Китайский юань", "CNY"), ("Российский рубль", "RUB"), ("-", "RUB")]
    {
        assert_eq!(read(file(name)).bonds[0].currency.as_deref(), Some(code), "{name}");
    }
    assert!(refused(file("TRY"), "unknown-currency").contains("E2"));
}

#[test]
fn the_numbers_of_the_columns_are_no_payment() {
    let (header, payments) = CLEAN.split_once('\n').unwrap();
    let separator = if header.contains(';') { ";" } else { "," };
    for numbers in ["1 2 3 4", "2 3 5 7", "4 1 2 3"] {
        let file = format!("{header}\n{}\n{payments}", numbers.replace(' ', separator));
        assert_eq!(read(file).bonds, read(CLEAN).bonds, "{numbers}");
    }
}
