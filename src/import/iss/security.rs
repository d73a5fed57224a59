//! All the rows about one bond, and the bond that they add up to.

use std::collections::BTreeSet;

use super::{Block, conventions, floater, inferred, listing, offers, quote, schedule, swap_curve};
use crate::{
    engine::{
        Accrual, Bond, Error, Floating, FloatingIndex, FormulaOrigin, Issuer, Market, Note, Result, Trading,
        bond::Terms,
    },
    import::{dates::fold, found::Listing, grid::Record, messages::Finding},
};

/// The main trading boards, best first. Others are for repo, negotiated deals and delivery.
const MAIN_BOARDS: [&str; 9] = ["TQOB", "TQCB", "TQIR", "TQRD", "TQOD", "TQOY", "TQOE", "TQIY", "TQUD"];

pub struct Security<'a> {
    pub id: &'a str,
    /// The replies include the block of redemptions, though it may be empty.
    pub lists_redemptions: bool,
    pub rows: Vec<(Block, Record<'a>)>,
}

pub fn currency(code: &str) -> String {
    code.to_ascii_uppercase().replace("SUR", "RUB")
}

impl<'a> Security<'a> {
    pub fn block(&self, block: Block) -> impl Iterator<Item = Record<'a>> {
        self.rows.iter().filter(move |(kind, _)| *kind == block).map(|(_, record)| *record)
    }

    pub fn distinct(&self, block: Block, column: &str) -> usize {
        self.block(block).map(|record| record.raw(column)).collect::<BTreeSet<_>>().len()
    }

    pub fn has_schedule(&self) -> bool {
        self.block(Block::Coupons).chain(self.block(Block::Amortizations)).next().is_some()
    }

    fn board_rank(record: &Record) -> usize {
        MAIN_BOARDS.iter().position(|board| *board == record.raw("boardid")).unwrap_or(MAIN_BOARDS.len())
    }

    /// The trading results of the main board.
    pub fn history(&self) -> impl Iterator<Item = Record<'a>> {
        let main = self.block(Block::History).min_by_key(Self::board_rank).map(|record| record.raw("boardid"));
        self.block(Block::History).filter(move |record| Some(record.raw("boardid")) == main)
    }

    /// The row that best describes the bond today: the main board's, else the latest trading results.
    pub fn summary(&self) -> Option<Record<'a>> {
        let primary = self.text("primary_boardid");
        let board =
            self.block(Block::Board).min_by_key(|record| (record.text("boardid") != primary, Self::board_rank(record)));
        let latest = || self.history().max_by_key(|record| record.date("tradedate").ok().flatten());
        board.or_else(latest).or_else(|| self.block(Block::Description).next())
    }

    /// The first value that any row gives for a column.
    pub fn text(&self, column: &str) -> Option<&'a str> {
        self.rows.iter().find_map(|(_, record)| record.text(column))
    }

    /// Everything that the rows say of the bond's type, in lower case.
    pub fn description(&self) -> String {
        let columns = ["secname", "name", "bondtype", "bond_type", "facevalue_type", "coupon_details", "secsubtype"];
        fold(&columns.iter().filter_map(|column| self.text(column)).collect::<Vec<_>>().join(" "))
    }

    /// The number, for an OFZ in roubles.
    pub fn ofz_number(&self) -> Option<u32> {
        self.id.strip_prefix("SU").filter(|rest| rest.contains("RMFS"))?.get(..5)?.parse().ok()
    }

    pub fn is_ofz(&self) -> bool {
        self.ofz_number().is_some() || self.description().starts_with("офз")
    }

    /// `market` is what the same files say of rates.
    pub fn read(&self, market: &Market) -> Result<(Bond, Listing)> {
        let mut notes = Vec::new();
        let summary = self.summary();
        let mut bond = match summary {
            Some(row) if !self.has_schedule() => inferred::bond(self, &row, &mut notes)?,
            _ => schedule::bond(self, summary.as_ref(), &mut notes)?,
        };
        bond.name = self.text("shortname").or(self.text("name")).map(String::from);
        bond.isin = self.text("isin").map(String::from);
        bond.currency = self.text("faceunit").map(currency);
        // Only the Finance Ministry's own external bonds are plain. Those that replace them have other names.
        bond.issuer = bond.name.as_ref().filter(|name| name.starts_with("RUS-")).map(|_| Issuer::FinanceMinistry);
        self.set_kind(&mut bond, summary.as_ref(), market, &mut notes)?;
        offers::add(self, summary.as_ref(), &mut bond, &mut notes)?;
        Terms::check(&bond).map_err(|error| Error { field: "file".into(), ..error })?;
        let quoted = summary.map_or(Ok(None), |row| quote::latest(self, &row))?;
        conventions::choose(self, summary.as_ref(), quoted.as_ref(), &mut bond, &mut notes)?;
        let own_row = swap_curve::from_own_row(self, &bond, market).filter(|_| market.ruonia_curve.is_none());
        let own_curve = own_row.and_then(|curve| curve.map_err(|why| notes.push(why)).ok());
        let curve = Market { ruonia_curve: own_curve.clone().or(market.ruonia_curve.clone()), ..Market::default() };
        let mut listing =
            summary.map_or(Ok(Listing::default()), |row| listing::read(&row, quoted.as_ref(), &bond, &curve))?;
        listing.own_curve = own_curve;
        notes.append(&mut listing.notes);
        (listing.secid, listing.notes) = (Some(self.id.into()), notes);
        Ok((bond, listing))
    }

    fn set_kind(
        &self,
        bond: &mut Bond,
        summary: Option<&Record>,
        market: &Market,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let description = self.description();
        let says = |words: &[&str]| words.iter().any(|word| description.contains(word));
        let ruonia = |margin| Some(Floating { margin, ..Floating::on(FloatingIndex::Ruonia) });
        match self.ofz_number() {
            Some(number @ 29007..=29010) => bond.floating = ruonia(Some(f64::from(13 + number - 29007) / 10.0)),
            Some(29013..=29025 | 24020..=24999) => {
                (bond.accrual, bond.floating) = (Some(Accrual::RuoniaRate), ruonia(Some(0.0)))
            }
            Some(29026..=29999) => (bond.accrual, bond.floating) = (Some(Accrual::RuoniaIndex), ruonia(Some(0.0))),
            Some(24000..=24999 | 29000..=29999) => {
                bond.floating = ruonia(floater::stated(self).and_then(|stated| stated.margin))
            }
            number if number.is_some_and(|number| number / 1000 == 52) || says(&["офз-ин", "линкер", "индексир"]) =>
            {
                bond.accrual = Some(Accrual::IndexedFace);
                let today = summary.map_or(Ok(None), |row| row.positive("facevalueonsettledate"))?;
                if let (Some(face), [only]) = (today, &mut bond.redemptions[..]) {
                    (bond.face, only.amount) = (face, Some(face));
                }
                bond.coupons.iter_mut().filter(|coupon| coupon.rate.is_some()).for_each(|coupon| coupon.amount = None);
                notes.push(Finding::IndexedFaceToday { face: bond.face }.note());
            }
            _ if floater::is_floater(self) => {
                if bond.currency() == "RUB" && !bond.coupons.is_empty() {
                    bond.floating = floater::formula(self, summary, bond, market, notes)?;
                }
                match &bond.floating {
                    Some(floating) => notes.extend(floating.origin.map(FormulaOrigin::note)),
                    None => notes.push(Finding::FloaterIndexUnknown.warning()),
                }
            }
            _ if says(&["ипотечн"]) => notes.push(Finding::MortgageNeedsPool.warning()),
            _ if says(&["структурн"]) => notes.push(Finding::StructuredNote.warning()),
            _ => {}
        }
        if summary
            .and_then(|row| row.text("boardid").or(row.text("primary_boardid")))
            .is_some_and(|board| matches!(board, "TQRD" | "TQUD"))
        {
            bond.trading = Some(Trading::DefaultBoard);
        }
        Ok(())
    }
}
