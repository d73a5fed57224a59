//! Any bytes as the stream of records inside an xls workbook.
#![no_main]

use std::io::{Cursor, Write};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("/Workbook").unwrap().write_all(bytes).unwrap();
    file.flush().unwrap();
    let _ = bondcalc::import_file(&file.into_inner().into_inner(), &Default::default());
});
