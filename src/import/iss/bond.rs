//! The bond that one security's rows add up to.

use super::{
    Block, accrued, conventions, doubts, flags, floater, inferred, last_coupon, listing, offers, quote, schedule,
    security::{Security, currency},
    swap_curve, unset,
};
use crate::{
    engine::{
        Accrual, Bond, Error, Floating, FloatingIndex, FormulaOrigin, Market, Note, Result, Risk, RuoniaCurve, Trading,
        base::money::{ROUBLE, shown},
        bond::Terms,
    },
    import::{found::Listing, grid::Record, messages::ImportNoteKind},
};

/// Points over RUONIA, from each bond's terms of issue.
const OFZ_MARGINS: [(u32, f64); 4] = [(29007, 1.3), (29008, 1.4), (29009, 1.5), (29010, 1.6)];

/// The boards for bonds in default.
pub const DEFAULT_BOARDS: [&str; 2] = ["TQRD", "TQUD"];

impl Security<'_> {
    /// Builds the bond and its listing. `market` is what the same files say of rates.
    pub fn read(&self, market: &Market) -> Result<(Bond, Listing)> {
        let mut notes = Vec::new();
        let summary = self.summary();
        let mut bond = self.terms(summary.as_ref(), market, &mut notes)?;
        notes.extend(doubts::warnings(self, summary.as_ref(), &bond)?);

        let quoted = summary.map_or(Ok(None), |row| quote::latest(self, &row))?;
        conventions::choose(self, summary.as_ref(), quoted.as_ref(), &mut bond, &mut notes)?;

        let own_curve = self.flat_curve(&bond, market, &mut notes);
        let ruonia_curve = own_curve.clone().or(market.ruonia_curve.clone());
        let forecast_market = Market { ruonia_curve, ..Market::default() };
        if let Some(quoted) = &quoted {
            notes.extend(last_coupon::mark_if_priced_so(quoted, &forecast_market, &mut bond));
        }

        let mut listing = match summary {
            Some(row) => listing::read(&row, quoted.as_ref(), &bond, &forecast_market)?,
            None => Listing::default(),
        };
        if listing::is_confirmed(&listing) {
            // The exchange's own yield shows that the bond does end early.
            for note in notes.iter_mut().filter(|note| note.code() == "repaid-before-maturity") {
                note.warning = false;
            }
        }
        notes.append(&mut listing.notes);
        listing.notes = notes;
        listing.secid = Some(self.id.into());
        listing.own_curve = own_curve;
        if let Some(trades) = summary.and_then(|row| self.on_board_of(&row, Block::MarketData)) {
            listing.bid = trades.positive("bid")?;
            listing.ask = trades.positive("offer")?;
        }
        if bond.currency() != ROUBLE
            && let Some(date) = listing.settlement
        {
            listing.fx_rate = accrued::exchange_rate(self, date)?.map(|rate| shown(rate, 4));
        }
        Ok((bond, listing))
    }

    /// The bond's terms, but for the conventions that are fitted to the exchange's figures.
    fn terms(&self, summary: Option<&Record>, market: &Market, notes: &mut Vec<Note>) -> Result<Bond> {
        let mut bond = match summary {
            Some(row) if !self.has_schedule() => inferred::bond(self, row, notes)?,
            _ => schedule::bond(self, summary, notes)?,
        };
        bond.name = self.text("shortname").or(self.text("name")).map(String::from);
        bond.isin = self.text("isin").map(String::from);
        bond.currency = self.text("faceunit").map(currency);
        bond.issuer = flags::issuer(self);
        bond.risks = flags::risks(self);
        self.set_kind(&mut bond, summary, market, notes)?;
        offers::add(self, summary, &mut bond, notes)?;
        Terms::check(&bond).map_err(|error| Error { field: "file".into(), ..error })?;
        Ok(bond)
    }

    /// The flat curve that a floater's own row implies. It is wanted only where the market has no curve.
    fn flat_curve(&self, bond: &Bond, market: &Market, notes: &mut Vec<Note>) -> Option<RuoniaCurve> {
        if market.ruonia_curve.is_some() {
            return None;
        }
        match swap_curve::from_own_row(self, bond, market)? {
            Ok(curve) => Some(curve),
            Err(warning) => {
                notes.push(warning);
                None
            }
        }
    }

    /// Sets how the coupons or the face change, and warns of a kind that is not modelled.
    fn set_kind(
        &self,
        bond: &mut Bond,
        summary: Option<&Record>,
        market: &Market,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        // OFZ are numbered by kind: 24xxx and 29xxx float, and 52xxx follow inflation.
        let ofz_number = self.ofz_number();
        if let Some(number @ (24000..=24999 | 29000..=29999)) = ofz_number {
            self.set_ofz_formula(number, bond);
            notes.extend(unset::drop_repeats(self, accrued::published(self, summary, bond)?, market, bond));
        } else if matches!(ofz_number, Some(52000..=52999)) || self.says(&["офз-ин", "линкер", "индексир"])
        {
            self.set_indexed_face(summary, bond, notes)?;
        } else if floater::is_floater(self) {
            notes.extend(unset::drop_repeats(self, accrued::published(self, summary, bond)?, market, bond));
            if bond.currency() == ROUBLE && !bond.coupons.is_empty() {
                bond.floating = floater::formula(self, summary, bond, market, notes)?;
            }
            match &bond.floating {
                Some(floating) => notes.extend(floating.origin.map(FormulaOrigin::note)),
                None => notes.push(ImportNoteKind::FloaterIndexUnknown.warning()),
            }
        } else if self.says(&["ипотечн"]) {
            notes.push(ImportNoteKind::MortgageNeedsPool.warning());
        } else if bond.risks.contains(&Risk::Structured) {
            notes.push(ImportNoteKind::StructuredNote.warning());
        }
        let board = summary.and_then(|row| row.text("boardid").or(row.text("primary_boardid")));
        if board.is_some_and(|board| DEFAULT_BOARDS.contains(&board)) {
            bond.trading = Some(Trading::DefaultBoard);
        }
        Ok(())
    }

    /// Every floating OFZ follows RUONIA, in a way that its number tells.
    fn set_ofz_formula(&self, number: u32, bond: &mut Bond) {
        bond.accrual = match number {
            24020..=24999 | 29013..=29025 => Some(Accrual::RuoniaRate),
            29026.. => Some(Accrual::RuoniaIndex),
            _ => None,
        };
        let margin = match OFZ_MARGINS.iter().find(|(known, _)| *known == number) {
            Some((_, margin)) => Some(*margin),
            None if bond.accrual.is_some() => Some(0.0),
            None => floater::stated(self).and_then(|stated| stated.margin),
        };
        bond.floating = Some(Floating { margin, ..Floating::on(FloatingIndex::Ruonia) });
    }

    /// Gives a linker the face of the settlement date. Its coupons then follow from their rates, not from stale
    /// amounts.
    fn set_indexed_face(&self, summary: Option<&Record>, bond: &mut Bond, notes: &mut Vec<Note>) -> Result<()> {
        bond.accrual = Some(Accrual::IndexedFace);
        let face_today = summary.map_or(Ok(None), |row| row.positive("facevalueonsettledate"))?;
        if let (Some(face), [only]) = (face_today, &mut bond.redemptions[..]) {
            bond.face = face;
            only.amount = Some(face);
        }
        for coupon in bond.coupons.iter_mut().filter(|coupon| coupon.rate.is_some()) {
            coupon.amount = None;
        }
        notes.push(ImportNoteKind::IndexedFaceToday { face: bond.face }.note());
        Ok(())
    }
}
