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
pub async fn workbook(bytes: &[u8], pace: &Pace) -> Result<Option<Vec<Sheet>>> {
    let sheets = match bytes {
        [b'P', b'K', ..] => {
            let mut package = package::Package::open(bytes)?;
            match package.part("content.xml", pace).await? {
                content if content.is_empty() => xlsx::sheets(package, pace).await?,
                content => ods::sheets(&content)?,
            }
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => xls::sheets(bytes, pace).await?,
        _ => return Ok(None),
    };
    Ok(Some(sheets))
}

/// The tables of HTML or XML, or the one sheet of delimited text.
pub async fn sheets(text: &str, pace: &Pace) -> Result<Vec<Sheet>> {
    match xml::root(text) {
        None => Ok(vec![delimited::sheet(text, pace).await?]),
        Some("Workbook") => spreadsheet_xml::sheets(text),
        Some("office:document") => ods::sheets(text),
        Some(_) if is_html(text) => html::sheets(text, pace).await,
        Some(_) => xml_records::sheets(text),
    }
}
