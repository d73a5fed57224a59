//! Files: finds the format and the encoding from the content, and reads what the file holds.

mod decode;
mod delimited;
mod headers;
mod index_rows;
pub mod iss;
pub mod json;
mod messages;
mod pace;
mod rates;
pub mod schedule;
mod splitter;
mod table;
mod types;
mod xlsx;
mod xml;

use headers::Layout;
pub use messages::{Fault, Finding};
pub use pace::Pace;
use table::Table;
pub use types::*;

use crate::engine::Result;

pub const MAX_BYTES: usize = 40 << 20;

/// Reads one file: an ISS reply, a schedule, a table of rates or daily rows, or the product's own JSON.
///
/// ```
/// let file = "Дата выплаты;Купон;Погашение\n15.07.2026;44,88;\n14.10.2026;44,88;1 000,00";
/// let read = bondcalc::import_file(file.as_bytes(), &Default::default())?;
/// assert_eq!(read.bonds[0].face, 1000.0);
/// assert_eq!(bondcalc::import_file(b"", &Default::default()).unwrap_err().code(), "empty-file");
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// The file is too large, damaged, cut short, ambiguous, or holds nothing that is known. The message names the row.
pub fn import_file(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    import_files(&[bytes], options)
}

/// Reads several files as one, so that a bond's schedule meets its trading results.
///
/// # Errors
/// As for [`import_file`].
pub fn import_files(files: &[&[u8]], options: &ImportOptions) -> Result<Imported> {
    pace::without_pauses(read(files, options, &Pace::NONE))
}

/// [`read`] for ISS's replies in JSON and nothing else, so that the page need not download the other readers for them.
#[cfg(feature = "page")]
pub async fn read_replies(files: &[Vec<u8>], options: &ImportOptions, pace: &Pace) -> Result<Imported> {
    check_size(files.iter().map(Vec::len).sum())?;
    let (mut found, mut replies) = (Imported::default(), iss::Replies::default());
    for bytes in files {
        let text = decode::text(bytes)?;
        iss::refuse_web_page(&text)?;
        for mut table in json::reply_tables(&text)? {
            table.find_style(options, pace).await;
            replies.add(table);
        }
    }
    replies.read(&mut found, pace).await?;
    if found.is_empty() { Err(Fault::NoData.at("file")) } else { Ok(found) }
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(Fault::FileTooLarge { megabytes: MAX_BYTES >> 20 }.at("file"));
    }
    Ok(())
}

/// [`import_files`], pausing as `pace` says.
pub async fn read(files: &[&[u8]], options: &ImportOptions, pace: &Pace) -> Result<Imported> {
    check_size(files.iter().map(|file| file.len()).sum())?;
    let mut found = Imported::default();
    let mut replies = iss::Replies::default();
    for bytes in files {
        for mut table in tables(bytes, &mut found, pace).await? {
            table.find_style(options, pace).await;
            match table.layout {
                Layout::Iss(_) => replies.add(table),
                Layout::Schedule => schedule::read(&table, &mut found)?,
                Layout::Rates(kind) => rates::read(&table, kind, &mut found.market)?,
                Layout::IndexRows => index_rows::read(&table, &mut found, pace).await?,
            }
        }
    }
    replies.read(&mut found, pace).await?;
    if found.is_empty() {
        return Err(Fault::NoData.at("file"));
    }
    Ok(found)
}

async fn tables(bytes: &[u8], found: &mut Imported, pace: &Pace) -> Result<Vec<Table>> {
    if bytes.starts_with(b"PK") {
        return xlsx::tables(bytes);
    }
    let text = decode::text(bytes)?;
    match text.trim_start().chars().next() {
        None => Err(Fault::EmptyFile.at("file")),
        Some('{' | '[') => json::tables(&text, found),
        Some('<') => iss::xml_tables(&text),
        Some(_) => delimited::tables(&text, pace).await,
    }
}
