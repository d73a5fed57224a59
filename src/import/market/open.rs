//! Reads a day's market from any of the files that hold one.

use std::rc::Rc;

use super::MarketDay;
use crate::{
    engine::{
        Date, Market, Note, PriceKind, Quote, Quoter, Request, Result,
        base::{Ordered, limits},
        market::OfzCurve,
        screener::{ListedBond, Screener},
    },
    import::{
        found::MAX_BONDS,
        grid::{self, xml},
        iss::{self, Coverage, Replies},
        json::walk::{self, Cursor},
        messages::{ImportErrorKind, ImportNoteKind},
        options::ImportOptions,
        pace::{self, Pace},
        read::check_size,
        snapshot::{self, Index, Kind, MarketHead},
    },
};

/// An OFZ with a shorter duration than this has too unsteady a yield to mark the curve.
const SHORTEST_OFZ_DAYS: f64 = 60.0;

/// Opens a day's market: a snapshot's one file, its file for the screener, or ISS's reply for the whole board.
///
/// ```
/// use bondcalc::{ ScreenRequest, open_market};
///
/// // A bond that repays 1,000 in a year is offered at 800.
/// let board = r#"{
///   "securities": {
///     "columns": ["SECID", "BOARDID", "FACEVALUE", "COUPONVALUE", "MATDATE", "SETTLEDATE"],
///     "data": [["B1", "TQCB", 1000, 0, "2027-02-17", "2026-02-17"]]
///   },
///   "marketdata": { "columns": ["SECID", "BOARDID", "LAST", "OFFER"], "data": [["B1", "TQCB", 79, 80]] }
/// }"#;
/// let ranked = open_market(board.as_bytes())?.screen(&ScreenRequest::default())?;
/// // The tax takes 13% of the gain of 25%.
/// assert!((ranked.rows[0].net_yield - 21.75).abs() < 1e-9);
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// The file is too large, damaged or cut short, or holds no board of bonds.
pub fn open_market(bytes: &[u8]) -> Result<MarketDay> {
    pace::without_pauses(open_with_pauses(bytes, &Pace::NONE))
}

/// [`open_market`], pausing as `pace` says. Its rows are the percent of the bonds that have been read.
pub async fn open_with_pauses(bytes: &[u8], pace: &Pace) -> Result<MarketDay> {
    let unpacked = snapshot::unpacked(bytes, pace).await?;
    let sheets = match grid::workbook(&unpacked, pace).await? {
        Some(sheets) => sheets,
        None => {
            let text = snapshot::text_of(&unpacked)?;
            if text.trim_start().starts_with(['{', '[']) {
                return open_json(&text, pace).await;
            }
            check_size(text.len())?;
            match xml::root(&text) {
                Some("document") => return open_board(iss::xml_blocks(&text)?, pace).await,
                _ if text.trim().is_empty() => return Err(ImportErrorKind::EmptyFile.at("file")),
                _ => grid::sheets(&text, pace).await?,
            }
        }
    };
    let mut blocks = Vec::new();
    for sheet in sheets {
        blocks.extend(iss::sheet_blocks(&Rc::new(sheet))?.unwrap_or_default());
    }
    open_board(blocks, pace).await
}

/// The same for JSON alone, so that the page need not download the other readers for it.
pub async fn open_json(text: &str, pace: &Pace) -> Result<MarketDay> {
    match snapshot::kind_of(text.as_bytes()) {
        Some(Kind::Market) => open_pages(Cursor::inside(text), pace).await,
        Some(Kind::Whole) => open_whole(text, pace).await,
        None => {
            check_size(text.len())?;
            open_board(iss::paced_json_blocks(text, pace).await?, pace).await
        }
    }
}

async fn replies_of(texts: &[&str], pace: &Pace) -> Result<Replies> {
    let mut replies = Replies::default();
    for text in texts {
        replies.add(iss::paced_json_blocks(text, pace).await?, &ImportOptions::default(), pace).await?;
    }
    Ok(replies)
}

async fn open_board(blocks: iss::Blocks, pace: &Pace) -> Result<MarketDay> {
    let mut board = Replies::default();
    board.add(blocks, &ImportOptions::default(), pace).await?;
    let date = board.trade_date().ok_or_else(|| ImportErrorKind::NoBoard.at("file"))?;
    pace.pause(None).await;
    let mut reader = DayReader::new(date, board.rates()?);
    pace.pause(None).await;
    reader.add(&board, pace).await?;
    reader.finish()
}

/// Reads the screener's file, whose head the cursor stands before.
async fn open_pages(mut pages: Cursor<'_>, pace: &Pace) -> Result<MarketDay> {
    let head = MarketHead::read(pages.value()?.unwrap_or_default())?;
    let mut reader = DayReader::new(head.date, replies_of(&[head.rates], pace).await?.rates()?);
    while !pages.is_at_end() {
        let mut page = Replies::default();
        page.add(iss::plain_blocks(&mut pages, pace).await?, &ImportOptions::default(), pace).await?;
        reader.add(&page, pace).await?;
        pace.pause(Some(100 * reader.count() / head.bond_count.max(1))).await;
    }
    reader.finish()
}

/// Reads a whole snapshot: by its part for the screener, or else by each bond's own part.
async fn open_whole(text: &str, pace: &Pace) -> Result<MarketDay> {
    let mut parts = snapshot::parts(text)?;
    let mut index = None;
    let mut rates = Vec::new();
    let mut bonds = Vec::new();
    while let Some(path) = parts.key()? {
        if path.ends_with("/market.json") {
            parts.enter();
            return open_pages(parts, pace).await;
        }
        let part = parts.value()?.unwrap_or_default();
        if path == snapshot::INDEX {
            index = Some(Index::read(part)?);
        } else if path.ends_with("/curve.json") || path.ends_with("/ofz-board.json") {
            rates.push(part);
        } else if let Some((_, name)) = path.split_once("/bonds/") {
            bonds.push((name.trim_end_matches(".json").to_owned(), part));
        }
        pace.at_step(bonds.len()).await;
    }

    let rates = replies_of(&rates, pace).await?;
    // The first snapshots are dated by the clock, and not by their data.
    let date =
        rates.trade_date().or(index.map(|index| index.date)).ok_or_else(|| ImportErrorKind::NoBoard.at("file"))?;
    let mut reader = DayReader::new(date, rates.rates()?);
    for (secid, part) in &bonds {
        let texts: Vec<&str> =
            walk::fields(part, ["board", "schedule", "description"])?.into_iter().flatten().collect();
        match replies_of(&texts, pace).await {
            Ok(replies) => reader.add(&replies, pace).await?,
            Err(_) => reader.day.screener.unread.push(secid.clone()),
        }
        pace.pause(Some(100 * reader.count() / bonds.len())).await;
    }
    reader.finish()
}

/// Gathers a day's bonds from any number of replies.
struct DayReader {
    day: MarketDay,
    coverage: Coverage,
}

impl DayReader {
    fn new(date: Date, rates: Market) -> Self {
        let mut screener = Screener::default();
        screener.ofz_curve = rates.curve.map(OfzCurve::Published);
        screener.ruonia_curve = rates.ruonia_curve;
        let day = MarketDay { date, screener, listings: Vec::new(), notes: Vec::new(), ratings: Default::default() };
        Self { day, coverage: Coverage::default() }
    }

    fn count(&self) -> usize {
        self.day.listings.len() + self.day.screener.unread.len()
    }

    async fn add(&mut self, replies: &Replies, pace: &Pace) -> Result<()> {
        let MarketDay { date, screener, listings, .. } = &mut self.day;
        self.coverage.add(replies.coverage());
        let bonds: Vec<iss::DayBond> = replies.day_bonds(*date, screener.ruonia_curve.as_ref(), pace).await?;
        for (step, bond) in bonds.into_iter().enumerate() {
            match bond {
                Ok((listed, listing)) => {
                    screener.add(listed);
                    listings.push(listing);
                }
                Err(secid) => screener.unread.push(secid),
            }
            pace.at_step(step).await;
        }
        limits::at_most(self.count(), MAX_BONDS, "file")
    }

    fn finish(mut self) -> Result<MarketDay> {
        if self.count() == 0 {
            return Err(ImportErrorKind::NoBoard.at("file"));
        }
        let screener = &mut self.day.screener;
        if screener.ofz_curve.is_none() {
            screener.ofz_curve = traded_curve(screener);
        }
        self.day.notes = notes(self.coverage, &self.day.screener);
        Ok(self.day)
    }
}

/// The duration in years and the yield of a fixed OFZ that has traded on the day.
fn ofz_point(listed: &ListedBond) -> Option<(f64, f64)> {
    if !listed.secid.starts_with("SU26") || listed.is_doubted || listed.turnover == Some(0.0) {
        return None;
    }
    let quote = Quote::from_clean_price(listed.price(PriceKind::Last)?.percent);
    let result = Quoter::once(&Request::new(listed.bond.clone(), listed.settlement, quote)).ok()?;
    let days = result.duration_days.filter(|days| *days >= SHORTEST_OFZ_DAYS)?;
    Some((days / 365.0, result.effective_yield?))
}

fn traded_curve(screener: &Screener) -> Option<OfzCurve> {
    let mut points: Vec<_> = screener.bonds().filter_map(ofz_point).collect();
    points.order_by(|(one, _), (other, _)| one.total_cmp(other));
    (!points.is_empty()).then_some(OfzCurve::Traded(points))
}

/// Says what the day's data cannot show.
fn notes(coverage: Coverage, screener: &Screener) -> Vec<Note> {
    let mut notes = Vec::new();
    if !coverage.has_risk_flags {
        notes.push(ImportNoteKind::MarketRisksUnseen.warning());
    } else if !coverage.has_default_flags {
        notes.push(ImportNoteKind::MarketDefaultsUnseen.warning());
    }
    if !coverage.has_schedules {
        notes.push(ImportNoteKind::MarketWithoutSchedules.warning());
    }
    if !coverage.has_turnover {
        notes.push(ImportNoteKind::MarketTurnoverUnseen.warning());
    }
    match screener.ofz_curve {
        Some(OfzCurve::Published(_)) => {}
        Some(OfzCurve::Traded(_)) => notes.push(ImportNoteKind::MarketCurveFromBoard.note()),
        None => notes.push(ImportNoteKind::MarketWithoutOfz.warning()),
    }
    if screener.ruonia_curve.is_none() && screener.bonds().any(|listed| listed.floats) {
        notes.push(ImportNoteKind::MarketWithoutRuoniaCurve.warning());
    }
    notes
}
