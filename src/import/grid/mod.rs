//! Bytes → cells with their sheet and place, whatever the format.

mod builder;
mod cards;
pub mod currency;
pub mod decode;
mod delimited;
mod formats;
mod html;
mod ods;
mod package;
mod sheet;
mod spreadsheet_xml;
mod table;
mod xls;
mod xlsx;
pub mod xml;
mod xml_records;

pub use html::is_html;
pub use sheet::{MAX_COLUMNS, Row, Sheet, check_shape, column_letters};
pub use table::{Content, Record, Table};

use crate::{engine::Result, import::pace::Pace};

/// The visible sheets of an xlsx, ods or xls workbook. `None` means that the bytes are no workbook.
pub fn workbook(bytes: &[u8]) -> Option<Result<Vec<Sheet>>> {
    let unpack = || {
        let mut package = package::Package::open(bytes)?;
        match package.part("content.xml")? {
            content if content.is_empty() => xlsx::sheets(package),
            content => ods::sheets(&content),
        }
    };
    match bytes {
        [b'P', b'K', ..] => Some(unpack()),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Some(xls::sheets(bytes)),
        _ => None,
    }
}

/// The tables of HTML or XML, or the one sheet of delimited text.
pub async fn sheets(text: &str, pace: &Pace) -> Result<Vec<Sheet>> {
    match xml::root(text) {
        None => Ok(vec![delimited::sheet(text, pace).await?]),
        Some("Workbook") => spreadsheet_xml::sheets(text),
        Some("office:document") => ods::sheets(text),
        Some(_) if is_html(text) => html::sheets(text),
        Some(_) => xml_records::sheets(text),
    }
}
