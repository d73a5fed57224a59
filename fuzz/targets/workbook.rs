//! Any text as each part of an xlsx or ods workbook. Random bytes would not get past the archive's checksums.
#![no_main]

use std::io::{Cursor, Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const XLSX: [&str; 5] = [
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/styles.xml",
    "xl/sharedStrings.xml",
    "xl/worksheets/sheet1.xml",
];

// Form feeds part the texts. A single text is an ods workbook's content.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let names: &[&str] = if bytes.contains(&b'\x0c') { &XLSX } else { &["content.xml"] };
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in names.iter().zip(bytes.split(|byte| *byte == b'\x0c')) {
        zip.start_file(*name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
        zip.write_all(text).unwrap();
    }
    let _ = bondcalc::import_file(&zip.finish().unwrap().into_inner(), &Default::default());
});
