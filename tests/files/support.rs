//! A clean schedule, and the ways of making and reading files that the tests share.

use std::{
    fs,
    io::{Cursor, Write},
    path::{Path, PathBuf},
};

use bondcalc::{Bond, Error, ImportOptions, Imported, from_json, import_file};
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;
use zip::{ZipWriter, write::SimpleFileOptions};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Config::default() }
}

/// A made-up bond that repays in two parts.
pub const CLEAN: &str = "start,end,coupon,redemption\n2027-02-17,2027-05-19,31.16,0\n2027-05-19,2027-08-18,31.16,400\n2027-08-18,2027-11-17,18.70,600\n";

pub fn clean_bond() -> Bond {
    let coupon = |start, end, amount| json!({ "start": start, "end": end, "amount": amount });
    let bond = json!({
        "face": 1000,
        "currency": "RUB",
        "coupons": [coupon("2027-02-17", "2027-05-19", 31.16), coupon("2027-05-19", "2027-08-18", 31.16), coupon("2027-08-18", "2027-11-17", 18.7)],
        "redemptions": [{ "date": "2027-08-18", "amount": 400 }, { "date": "2027-11-17", "amount": 600 }],
    });
    from_json(&bond.to_string()).unwrap()
}

pub fn attempt(file: impl AsRef<[u8]>) -> Result<Imported, Error> {
    import_file(file.as_ref(), &ImportOptions::default())
}

#[track_caller]
pub fn read(file: impl AsRef<[u8]>) -> Imported {
    attempt(file).unwrap()
}

#[track_caller]
pub fn refused(file: impl AsRef<[u8]>, code: &str) -> String {
    let error = attempt(file).unwrap_err();
    assert_eq!(error.code(), code, "{error}");
    error.to_string()
}

pub fn warnings(found: &Imported) -> Vec<&str> {
    found.warnings.iter().map(|note| note.code()).collect()
}

/// The text of each file with this extension under a folder.
pub fn files(folder: &Path, extension: &str) -> Vec<String> {
    let read = |path: PathBuf| match path.extension() {
        None => files(&path, extension),
        Some(own) if own == extension => vec![fs::read_to_string(path).unwrap()],
        _ => Vec::new(),
    };
    fs::read_dir(folder).unwrap().flat_map(|entry| read(entry.unwrap().path())).collect()
}

/// An xlsx with these parts.
pub fn workbook(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let plain = parts.iter().all(|(name, _)| *name != "workbook").then_some(&("workbook", "<workbook/>"));
    for (name, text) in plain.into_iter().chain(parts) {
        zip.start_file(format!("xl/{name}.xml"), SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
