//! One schedule in every format. The xls, xlsx and ods samples were written by xlwt, openpyxl and odfpy.
//! Each workbook has a sheet of notes, a hidden draft, a merged header in two rows and a total; Excel's count from
//! 1904.

use std::fs;

use bondcalc::{ImportOptions, Imported, import_files};

use crate::support::*;

fn sample(name: &str) -> Vec<u8> {
    fs::read(format!("tests/files/samples/{name}")).unwrap()
}

fn text(name: &str) -> String {
    String::from_utf8(sample(name)).unwrap()
}

#[test]
fn every_format_gives_the_same_bond() {
    for name in ["schedule.xls", "schedule.xlsx", "schedule.ods", "schedule.xml", "schedule.html", "events.json"] {
        let found = attempt(sample(name)).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!((name, warnings(&found), &found.bonds), (name, vec![], &vec![clean_bond()]));
    }
}

#[test]
fn a_file_that_is_cut_short_never_gives_another_bond() {
    for name in ["schedule.xls", "schedule.xlsx", "schedule.ods", "schedule.xml", "schedule.html", "events.json"] {
        let file = sample(name);
        for length in (0..file.len()).step_by(file.len() / 150) {
            assert!(attempt(&file[..length]).map_or(true, |found| found.bonds == [clean_bond()]), "{name}: {length}");
        }
    }
}

#[test]
fn an_error_names_the_sheet_and_the_cell() {
    let message = refused(text("schedule.xml").replace(r#""Number">18.7"#, r#""String">много"#), "bad-number");
    assert!(message.contains("Row 7 of the sheet “График”, cell D7"), "{message}");
}

#[test]
fn a_copied_piece_of_a_page_needs_no_table_tag() {
    let rows: String =
        CLEAN.lines().map(|line| format!("<tr><td>{}</td></tr>", line.replace(',', "</td><td>"))).collect();
    assert_eq!(read(format!("<meta charset='utf-8'>{rows}")).bonds, [clean_bond()]);
}

#[test]
fn a_timestamp_gives_the_date_as_written_unless_it_is_moscows_midnight_in_utc() {
    let stamped = |days: [&str; 4], time: &str| {
        let dates = ["2027-02-17", "2027-05-19", "2027-08-18", "2027-11-17"];
        dates.iter().zip(days).fold(CLEAN.to_owned(), |file, (date, day)| file.replace(date, &format!("{day}T{time}")))
    };
    for time in ["00:00:00Z", "00:00:00+05:00", "21:00:00", "21:00:00+03:00", "23:59:59Z"] {
        let file = stamped(["2027-02-17", "2027-05-19", "2027-08-18", "2027-11-17"], time);
        assert_eq!(read(file).bonds, [clean_bond()], "{time}");
    }
    for time in ["21:00:00Z", "21:00:00.000Z", "21:00:00+00:00"] {
        let file = stamped(["2027-02-16", "2027-05-18", "2027-08-17", "2027-11-16"], time);
        assert_eq!(read(file).bonds, [clean_bond()], "{time}");
    }
}

#[test]
fn t_invest_coupons_in_either_spelling_with_one_not_yet_set() {
    let coupon = |start: &str, end: &str, units: u32, nano: u32| {
        format!(
            r#"{{"coupon_number":1,"coupon_start_date":"{start}T00:00:00Z","coupon_end_date":"{end}T00:00:00Z","pay_one_bond":{{"currency":"usd","units":{units},"nano":{nano}}}}}"#
        )
    };
    let events = [coupon("2027-02-17", "2027-05-19", 31, 5_000_000), coupon("2027-05-19", "2027-08-18", 0, 0)];
    let found = read(format!(r#"{{"events":[{}]}}"#, events.join(",")));
    let bond = &found.bonds[0];
    assert_eq!(bond.coupons.iter().map(|coupon| coupon.amount).collect::<Vec<_>>(), [Some(31.005), None]);
    assert_eq!(bond.currency.as_deref(), Some("USD"));
    assert_eq!(warnings(&found), ["face-assumed", "maturity-assumed"]);
}

fn key_rates(found: &Imported) -> Vec<(String, f64)> {
    assert_eq!(found.bonds, []);
    found.market.key_rate.iter().map(|day| (day.date.to_string(), day.rate)).collect()
}

#[test]
fn the_key_rate_as_xml_as_a_page_and_by_month() {
    let days = [("2026-02-13".to_owned(), 16.0), ("2026-02-16".to_owned(), 15.5)];
    let page = "<html><h1>Ключевая ставка Банка России</h1><table><tr><th>Дата<th>Ставка<tr><td>16.02.2026<td>15,50<tr><td>13.02.2026<td>16,00</table>";
    assert_eq!(key_rates(&read(sample("key-rate.xml"))), days);
    assert_eq!(key_rates(&read(page)), days);

    let monthly = read(
        "Дата;Ключевая ставка, % годовых;Инфляция, % г/г;Цель по инфляции\n02.2026;15,50;5,9;4\n01.2026;16,00;6,0;4",
    );
    assert_eq!(key_rates(&monthly), [("2026-01-31".into(), 16.0), ("2026-02-28".into(), 15.5)]);
    assert_eq!(warnings(&monthly), ["rates-monthly"]);
}

#[test]
fn a_file_of_nothing_known_is_not_passed_over_among_others() {
    let together = |other: &[u8]| import_files(&[CLEAN.as_bytes(), other], &ImportOptions::default());
    assert_eq!(together("привет".as_bytes()).unwrap_err().code(), "no-header");
    let found = together(&sample("key-rate.xml")).unwrap();
    assert_eq!((found.market.key_rate.len(), found.bonds), (2, vec![clean_bond()]));
}

#[test]
fn a_stray_byte_does_not_change_the_encoding() {
    assert_eq!(read([&sample("schedule.html")[..], b"\xFF"].concat()).bonds, [clean_bond()]);
}

#[test]
fn bare_day_numbers_count_from_the_workbooks_own_year() {
    let title = |text| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#);
    let sheet = format!(
        "<w><row>{}{}</row><row><c><v>44561</v></c><c><v>1000</v></c></row></w>",
        title("Date"),
        title("Redemption")
    );
    let maturity = |settings| {
        let file = workbook(&[("workbook", settings), ("worksheets/sheet1", &sheet)]);
        read(file).bonds[0].redemptions[0].date.to_string()
    };
    assert_eq!(maturity("<workbook/>"), "2021-12-31");
    assert_eq!(maturity(r#"<workbook><workbookPr date1904="1"/></workbook>"#), "2026-01-01");
}

/// The clean schedule as a sheet's XML, with each cell written by `cell` from its text and its column.
fn sheet_xml(cell: impl Fn(&str, usize) -> String) -> String {
    let row = |line: &str| line.split(',').enumerate().map(|(column, text)| cell(text, column)).collect::<String>();
    let rows: String = CLEAN.lines().map(|line| format!("<row>{}</row>", row(line))).collect();
    format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")
}

fn inline(text: &str) -> String {
    format!("<c t='inlineStr'><is><t>{text}</t></is></c>")
}

#[test]
fn a_sign_that_only_pads_a_number_is_no_currency() {
    for (format, currency) in [
        (r"_-* #,##0.00\ _€_-;\-* #,##0.00\ _€_-", Some("RUB")),
        (r"#,##0.00_$", Some("RUB")),
        (r"#,##0.00*€", Some("RUB")),
        (r"_-* #,##0.00\ [$$-409]_₽", Some("USD")),
        (r"#,##0.00\ &quot;€&quot;_р_.", Some("EUR")),
        (r"[$-419]#,##0.00\ \¥", Some("CNY")),
    ] {
        let styles =
            format!("<s><numFmt numFmtId='164' formatCode='{format}'/><cellXfs><xf numFmtId='164'/></cellXfs></s>");
        let is_number = |text: &str| text.parse::<f64>().is_ok();
        let sheet =
            sheet_xml(|text, _| if is_number(text) { format!("<c s='0'><v>{text}</v></c>") } else { inline(text) });
        let found = read(workbook(&[("styles", &styles), ("worksheets/sheet1", &sheet)]));
        assert_eq!(found.bonds[0].currency.as_deref(), currency, "{format}");
    }
}

#[test]
fn rarer_forms_of_xlsx_give_the_same_bond() {
    let plain = sheet_xml(|text, _| inline(text));
    let escaped = sheet_xml(|text, column| inline(&if column == 1 { format!("{text}_x000D_") } else { text.into() }));
    let value_first = sheet_xml(|text, _| format!("<c t='inlineStr'><v>{text}</v><is><t>{text}</t></is></c>"));
    let value_last = sheet_xml(|text, _| format!("<c t='inlineStr'><is><t>{text}</t></is><v>{text}</v></c>"));
    for (name, sheet) in [
        ("worksheets/sheet1", &escaped),
        ("worksheets/sheet1", &value_first),
        ("worksheets/sheet1", &value_last),
        (r"worksheets\sheet1", &plain),
        ("Worksheets/Sheet1", &plain),
    ] {
        assert_eq!(read(workbook(&[(name, sheet)])).bonds, [clean_bond()], "{name}: {sheet}");
    }
}

#[test]
fn a_binary_workbook_is_named() {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    zip.start_file("xl/workbook.bin", zip::write::SimpleFileOptions::default()).unwrap();
    assert!(refused(zip.finish().unwrap().into_inner(), "binary-workbook").contains("xlsb"));
}

#[test]
fn a_byte_that_cannot_be_decoded_gets_a_warning_with_its_line() {
    let file = ["График выплат по облигации\nЭмитент".as_bytes(), b"\xFF\n", CLEAN.as_bytes()].concat();
    let found = read(file);
    assert_eq!((warnings(&found), &found.bonds), (vec!["byte-undecoded"], &vec![clean_bond()]));
    assert!(found.warnings[0].to_string().starts_with("Line 2 "));
}
