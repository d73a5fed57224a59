//! Finds each file's format and encoding from its content, and hands it to its reader.

use std::rc::Rc;

use crate::{
    engine::Result,
    import::{
        brokers,
        distinct::DistinctTrades,
        found::Imported,
        fx_history,
        grid::{self, Sheet, decode, xml},
        iss::{self, Replies},
        json::own::ProductFile,
        messages::{ImportErrorKind, ImportNoteKind},
        options::ImportOptions,
        pace::{self, Pace},
        t_invest,
        tables::{TablePreview, Tables},
    },
};

pub const MAX_BYTES: usize = 40 << 20;

/// Reads one file: a broker's report, an ISS or T-Invest reply, a schedule, a table of trades, rates or daily rows, or
/// the product's own JSON.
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
/// The file is too large, damaged, cut short, ambiguous, or holds nothing that is known. The message names the sheet
/// and the cell.
pub fn import_file(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    import_files(&[bytes], options)
}

/// Reads several files as one, so that a bond's schedule meets its trading results.
///
/// ```
/// let coupons = "Начало;Дата выплаты;Купон\n15.04.2026;15.07.2026;44,88\n15.07.2026;14.10.2026;44,88";
/// let key_rate = "Дата;Ключевая ставка\n16.02.2026;15,50";
/// let read = bondcalc::import_files(&[coupons.as_bytes(), key_rate.as_bytes()], &Default::default())?;
/// assert_eq!(read.bonds[0].coupons.len(), 2);
/// assert_eq!(read.market.key_rate[0].rate, 15.5);
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// As for [`import_file`].
pub fn import_files(files: &[&[u8]], options: &ImportOptions) -> Result<Imported> {
    pace::without_pauses(read(files, options, &mut Vec::new(), &Pace::NONE))
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        return Err(ImportErrorKind::FileTooLarge { megabytes: MAX_BYTES >> 20 }.at("file"));
    }
    Ok(())
}

/// [`read`] for ISS's replies in JSON and nothing else, so that the page need not download the other readers for them.
#[cfg(feature = "page")]
pub async fn read_replies(files: &[Vec<u8>], options: &ImportOptions, pace: &Pace) -> Result<Imported> {
    check_size(files.iter().map(Vec::len).sum())?;
    let mut found = Imported::default();
    let mut replies = Replies::default();
    for bytes in files {
        let text = decode::text(bytes)?;
        if grid::is_html(&text) {
            return Err(ImportErrorKind::WebPage.at("file"));
        }
        let blocks = if ProductFile::of(&text)?.is_none() { iss::json_blocks(&text)? } else { Vec::new() };
        if blocks.is_empty() {
            return Err(ImportErrorKind::NoData.at("file"));
        }
        replies.add(blocks, options, pace).await?;
    }
    replies.read(&mut found, pace).await?;
    if found.is_empty() { Err(ImportErrorKind::NoData.at("file")) } else { Ok(found) }
}

/// Gathers what each file holds. Bonds are built only after the last file, since several files may describe one.
struct Reader<'a> {
    options: &'a ImportOptions,
    pace: &'a Pace,
    found: Imported,
    replies: Replies,
    tables: Tables,
    reported_trades: DistinctTrades,
    /// Why a file in which nothing was known is refused.
    unknown: Option<ImportErrorKind>,
}

impl Reader<'_> {
    async fn add_sheets(&mut self, sheets: Vec<Sheet>, if_unknown: ImportErrorKind) -> Result<()> {
        if brokers::read(&sheets, &mut self.reported_trades, &mut self.found, self.pace).await? {
            return Ok(());
        }
        let mut is_known = false;
        for sheet in sheets.into_iter().map(Rc::new) {
            if fx_history::read_sheet(&sheet, &mut self.found)? {
                is_known = true;
                continue;
            }
            match iss::sheet_blocks(&sheet)? {
                Some(blocks) => {
                    self.replies.add(blocks, self.options, self.pace).await?;
                    is_known = true;
                }
                None => is_known |= self.tables.add(&sheet, self.options, &mut self.found, self.pace).await?,
            }
        }
        if !is_known {
            self.unknown.get_or_insert(if_unknown);
        }
        Ok(())
    }

    async fn add_json(&mut self, text: &str) -> Result<()> {
        if let Some(file) = ProductFile::of(text)? {
            return file.read(&mut self.found);
        }
        let Some(sheet) = t_invest::sheet(text)? else {
            return self.replies.add(iss::json_blocks(text)?, self.options, self.pace).await;
        };
        let has_offers = sheet.rows().skip(1).any(|row| row.width() == sheet.row(0).width());
        if has_offers {
            self.found.warnings.push(ImportNoteKind::OfferKindAssumed.warning());
        }
        self.add_sheets(vec![sheet], ImportErrorKind::NoData).await
    }

    async fn add(&mut self, bytes: &[u8]) -> Result<()> {
        if let Some(sheets) = grid::workbook(bytes, self.pace).await? {
            return self.add_sheets(sheets, ImportErrorKind::NoHeader).await;
        }
        let text = decode::text(bytes)?;
        if let Some(line) = decode::first_damaged_line(&text) {
            self.found.warnings.push(ImportNoteKind::ByteUndecoded { line }.warning());
        }
        let if_unknown = match (text.trim_start().chars().next(), xml::root(&text)) {
            (None, _) => return Err(ImportErrorKind::EmptyFile.at("file")),
            (Some('{' | '['), _) => return self.add_json(&text).await,
            (_, Some("document")) => return self.replies.add(iss::xml_blocks(&text)?, self.options, self.pace).await,
            (_, Some(fx_history::XML_ROOT)) => return fx_history::read_xml(&text, &mut self.found),
            (_, Some("Report" | "broker_report")) => return Err(ImportErrorKind::UnknownReport.at("file")),
            (_, None | Some("Workbook")) => ImportErrorKind::NoHeader,
            _ if grid::is_html(&text) => ImportErrorKind::WebPage,
            _ => ImportErrorKind::NoData,
        };
        let sheets = grid::sheets(&text, self.pace).await?;
        drop(text);
        self.add_sheets(sheets, if_unknown).await
    }
}

/// [`import_files`], pausing as `pace` says. Whether or not it fails, `shown` gets the tables that could be schedules.
pub async fn read(
    files: &[&[u8]],
    options: &ImportOptions,
    shown: &mut Vec<TablePreview>,
    pace: &Pace,
) -> Result<Imported> {
    check_size(files.iter().map(|file| file.len()).sum())?;
    let mut reader = Reader {
        options,
        pace,
        found: Imported::default(),
        replies: Replies::default(),
        tables: Tables::default(),
        reported_trades: DistinctTrades::default(),
        unknown: None,
    };
    for bytes in files {
        reader.add(bytes).await?;
    }
    let Reader { mut found, replies, tables, unknown, .. } = reader;
    tables.read(options, &mut found, shown, pace).await?;
    replies.read(&mut found, pace).await?;
    match unknown {
        Some(fault) => Err(fault.at("file")),
        None if found.is_empty() => Err(ImportErrorKind::NoData.at("file")),
        None => Ok(found),
    }
}
