//! Each limit on a file, just inside and just outside. The million rows are in `tests/package/limits.test.mjs`.

use crate::support::*;

const MEGABYTE: usize = 1 << 20;

#[test]
fn forty_megabytes() {
    let bond = serde_json::to_string(&clean_bond()).unwrap();
    let padded = |length: usize| bond.clone() + &" ".repeat(length - bond.len());
    assert_eq!(read(padded(40 * MEGABYTE)).bonds, [clean_bond()]);
    refused(padded(40 * MEGABYTE + 1), "file-too-large");
}

#[test]
fn five_hundred_columns() {
    let text = |columns: usize| CLEAN.replace('\n', &(",x".repeat(columns - 4) + "\n"));
    let page = |columns| {
        format!("<table><tr><td>{}</table>", text(columns).trim().replace(',', "<td>").replace('\n', "<tr><td>"))
    };
    assert_eq!([read(text(500)).bonds, read(page(500)).bonds], [[clean_bond()], [clean_bond()]]);
    refused(text(501), "table-too-large");
    refused(page(501), "table-too-large");
    let sheet =
        |column| workbook(&[("worksheets/sheet1", &format!(r#"<w><row><c r="{column}1"><v>1</v></c></row></w>"#))]);
    refused(sheet("SF"), "no-header");
    refused(sheet("SG"), "table-too-large");
}

#[test]
fn levels_of_json_and_xml() {
    let json = |levels: usize| "[".repeat(levels) + &"]".repeat(levels);
    refused(json(128), "no-data");
    refused(json(129), "too-deep");
    let xml = |levels: usize| "<a>".repeat(levels) + &"</a>".repeat(levels);
    refused(xml(64), "no-data");
    refused(xml(65), "too-deep");
}

#[test]
fn fifty_thousand_bonds() {
    let bond = r#"{"face":1,"redemptions":[{"date":"2030-01-01","amount":1}]}"#;
    let file =
        |count: usize| format!(r#"{{"format":"bondcalc","version":1,"bonds":[{}]}}"#, vec![bond; count].join(","));
    assert_eq!(read(file(50_000)).bonds.len(), 50_000);
    refused(file(50_001), "too-many");
}

#[test]
fn a_hundred_megabytes_unpacked() {
    // The directory's entry states the size, which is refused before anything is unpacked.
    let claiming = |size: usize| {
        let mut file = workbook(&[]);
        let entry = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        file[entry + 24..entry + 28].copy_from_slice(&(size as u32).to_le_bytes());
        attempt(file).unwrap_err()
    };
    assert_ne!(claiming(100 * MEGABYTE).code(), "unpacked-too-large");
    assert_eq!(claiming(100 * MEGABYTE + 1).code(), "unpacked-too-large");
}
