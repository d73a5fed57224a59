//! Replies of the Moscow Exchange's data service, ISS. Blocks are known by their columns, and
//! columns by their names.

mod accrued;
mod block;
mod bond;
mod conventions;
mod day;
mod doubts;
mod flags;
mod floater;
mod formats;
mod formula_fit;
mod history;
mod inferred;
mod last_coupon;
mod listing;
mod offers;
mod ofz_board;
mod quote;
mod schedule;
mod security;
mod swap_curve;
mod unset;

use std::collections::BTreeMap;

use block::Block;
pub use block::Blocks;
pub use day::{Coverage, DayBond};
pub use formats::{json_blocks, paced_json_blocks, plain_blocks, sheet_blocks, xml_blocks};
use security::Security;

use crate::{
    engine::{
        Curve, Result,
        base::{Ordered, limits, message::Message},
    },
    import::{
        found::{BondSummary, DatedCurve, Imported, MAX_BONDS, SearchMatch},
        grid::Record,
        messages::{ImportErrorKind, ImportNoteKind},
        options::ImportOptions,
        pace::Pace,
    },
};

const MAX_COUPONS: usize = 3_000_000;
/// A row of these blocks is enough to make a bond.
const BLOCKS_OF_TERMS: [Block; 6] =
    [Block::Board, Block::Description, Block::Coupons, Block::Amortizations, Block::Offers, Block::History];
/// A row of these blocks only adds to a bond that is already known.
const BLOCKS_OF_TRADES: [Block; 2] = [Block::MarketData, Block::Yields];

/// The blocks of any number of replies.
#[derive(Default)]
pub struct Replies {
    blocks: Blocks,
}

impl Replies {
    /// Takes in the blocks of one more reply.
    pub async fn add(&mut self, blocks: Blocks, options: &ImportOptions, pace: &Pace) -> Result<()> {
        for (block, mut table) in blocks {
            table.find_style(options, pace).await;
            self.blocks.push((block, if block == Block::Description { block::transposed(&table)? } else { table }));
        }
        Ok(())
    }

    fn records(&self, block: Block) -> impl Iterator<Item = Record<'_>> {
        self.blocks.iter().filter(move |(kind, _)| *kind == block).flat_map(|(_, table)| table.records())
    }

    /// Adds all that the replies hold to `found`: curves, search results, index rows and bonds.
    pub async fn read(&self, found: &mut Imported, pace: &Pace) -> Result<()> {
        self.add_curves(found)?;
        self.add_search_matches(found);
        let securities = self.securities();
        limits::at_most(securities.len(), MAX_BONDS, "file")?;
        self.check_cursors(&securities)?;
        match ofz_board::curve(&securities, &found.market) {
            Some(Ok(curve)) => found.market.ruonia_curve = Some(curve),
            Some(Err(warning)) => found.warnings.push(warning),
            None => {}
        }

        let mut coupon_count = 0;
        let mut without_terms = 0;
        for (place, security) in securities.iter().enumerate() {
            history::add_index_rows(security, found)?;
            if let Some(row) = security.summary()
                && !security.has_schedule()
                && !inferred::tells_coupons(&row)
            {
                found.matches.push(search_match(&row));
                without_terms += 1;
                continue;
            }
            match security.read(&found.market) {
                Ok((bond, listing)) => {
                    coupon_count += bond.coupons.len();
                    if securities.len() == 1 {
                        found.warnings.extend(listing.notes.iter().cloned());
                    }
                    found.add_bond(bond, listing)?;
                }
                Err(error) => {
                    // One odd row must not cost the user the rest of a board, or the bond's trading results.
                    let has_other_uses = securities.len() > 1 || !found.index_rows.is_empty();
                    if !has_other_uses || security.has_schedule() || error.place.is_some() {
                        return Err(error);
                    }
                    let skipped = ImportNoteKind::RowSkipped { bond: security.id.into(), cause: error.kind.code() };
                    found.warnings.push(skipped.warning());
                }
            }
            limits::at_most(coupon_count, MAX_COUPONS, "file")?;
            pace.at_row(place).await;
        }

        // A flat curve suits its own bond alone.
        if let [only] = &found.listings[..] {
            found.market.ruonia_curve.clone_from(&only.own_curve);
        }
        if without_terms > 0 {
            found.warnings.push(ImportNoteKind::CouponsNotListed { count: without_terms }.warning());
        }
        Ok(())
    }

    /// Gathers each bond's rows. Schedule blocks name a bond by code or ISIN, and other blocks by code.
    fn securities(&self) -> Vec<Security<'_>> {
        let mut securities: Vec<Security> = Vec::new();
        let mut place_by_name = BTreeMap::new();
        let lists_redemptions = self.blocks.iter().any(|(block, _)| *block == Block::Amortizations);
        for block in BLOCKS_OF_TERMS.into_iter().chain(BLOCKS_OF_TRADES) {
            let mut previous: Option<(Record, usize)> = None;
            for record in self.records(block) {
                let secid = record.text("secid");
                let isin = record.text("isin");
                // A snapshot names a bond only in the first of its rows.
                if let Some((above, place)) = previous
                    && secid.or(isin).is_none()
                    && std::ptr::eq(above.table, record.table)
                {
                    securities[place].rows.push((block, record));
                    continue;
                }
                let id = secid.or(isin).unwrap_or_default();
                let names = [secid, isin, Some(id)].into_iter().flatten();
                let place = match names.clone().find_map(|name| place_by_name.get(name)) {
                    Some(place) => *place,
                    None if BLOCKS_OF_TRADES.contains(&block) => continue,
                    None => {
                        securities.push(Security::new(id, lists_redemptions));
                        securities.len() - 1
                    }
                };
                place_by_name.extend(names.map(|name| (name, place)));
                previous = Some((record, place));
                securities[place].rows.push((block, record));
            }
        }
        securities
    }

    /// A cursor that promises more rows than the replies hold means that a page is missing.
    fn check_cursors(&self, securities: &[Security]) -> Result<()> {
        for cursor in self.records(Block::Cursor) {
            let (block, date) = match cursor.table.name.split('.').next() {
                Some("coupons") => (Block::Coupons, "coupondate"),
                Some("amortizations") => (Block::Amortizations, "amortdate"),
                Some("history") => (Block::History, "tradedate"),
                _ => continue,
            };
            let held: usize = securities.iter().map(|security| security.distinct(block, date)).sum();
            let total = cursor.number("total")?.unwrap_or(0.0);
            if (held as f64) < total && (self.records(block).count() as f64) < total && held > 0 {
                return Err(ImportErrorKind::PageMissing { held, total }.at("file"));
            }
        }
        Ok(())
    }

    fn add_curves(&self, found: &mut Imported) -> Result<()> {
        for record in self.records(Block::Curve) {
            let required = |name: &'static str| {
                record.number(name)?.ok_or_else(|| record.with_location(ImportErrorKind::NoValue { name }.at("")))
            };
            let g = ["g1", "g2", "g3", "g4", "g5", "g6", "g7", "g8", "g9"]
                .into_iter()
                .map(required)
                .collect::<Result<_>>()?;
            let curve = Curve { b1: required("b1")?, b2: required("b2")?, b3: required("b3")?, t1: required("t1")?, g };
            found.curves.push(DatedCurve { date: record.required_date("tradedate")?, curve });
        }
        found.curves.order_by_key(|dated| dated.date);
        found.market.curve = found.curves.last().map(|latest| latest.curve.clone());
        Ok(())
    }

    fn add_search_matches(&self, found: &mut Imported) {
        let is_bond = |record: &Record| record.text("group").is_none_or(|group| group.contains("bond"));
        found.matches.extend(self.records(Block::Search).filter(is_bond).map(|record| search_match(&record)));
    }
}

fn search_match(record: &Record) -> SearchMatch {
    SearchMatch {
        secid: record.raw("secid").into(),
        name: record.text("shortname").unwrap_or(record.raw("name")).into(),
        isin: record.text("isin").map(String::from),
        issuer: record.text("emitent_title").map(String::from),
        is_traded: record.raw("is_traded") != "0",
        summary: BondSummary::default(),
    }
}

#[cfg(feature = "page")]
fn blocks_of(reply: &[u8]) -> Blocks {
    str::from_utf8(reply).ok().and_then(|reply| json_blocks(reply).ok()).unwrap_or_default()
}

/// The rows in a reply's longest schedule block: how far to move `start=` for the next page.
#[cfg(feature = "page")]
pub fn page_length(reply: &[u8]) -> usize {
    blocks_of(reply).iter().map(|(_, table)| table.rows.len()).max().unwrap_or(0)
}

/// Whether a reply holds this bond's description.
#[cfg(feature = "page")]
pub fn describes(reply: &[u8], secid: &str) -> bool {
    let names_it = |field: Record| field.raw("name") == "SECID" && field.raw("value") == secid;
    blocks_of(reply).iter().any(|(block, table)| *block == Block::Description && table.records().any(names_it))
}

/// Gives each match the maturity, the coupon and the yield that a reply of the board has for it.
#[cfg(feature = "page")]
pub async fn summarise(matches: &mut [SearchMatch], reply: &[u8], pace: &Pace) {
    let Ok(reply) = str::from_utf8(reply) else { return };
    let Ok(blocks) = paced_json_blocks(reply, pace).await else { return };
    for security in (Replies { blocks }).securities() {
        if let Some(found) = matches.iter_mut().find(|found| found.secid == security.id) {
            found.summary = summary_of(&security).unwrap_or_default();
        }
    }
}

#[cfg(feature = "page")]
fn summary_of(security: &Security) -> Option<BondSummary> {
    let row = security.summary()?;
    let is_in_default = bond::DEFAULT_BOARDS.contains(&row.raw("boardid"));
    let quoted = if is_in_default { None } else { quote::latest(security, &row).ok()? };
    Some(BondSummary {
        maturity: row.date("matdate").ok()?,
        coupon: row.positive("couponpercent").ok()?,
        r#yield: quoted.and_then(|quoted| quoted.published),
    })
}
