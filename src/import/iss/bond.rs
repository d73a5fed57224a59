//! The bond that one security's rows add up to.

use super::{
    conventions, flags, floater, inferred, listing, offers, quote, schedule,
    security::{Security, currency},
    swap_curve,
};
use crate::{
    engine::{
        Accrual, Bond, Error, Floating, FloatingIndex, FormulaOrigin, Market, Note, Result, Trading,
        base::money::ROUBLE, bond::Terms,
    },
    import::{found::Listing, grid::Record, messages::Finding},
};

impl Security<'_> {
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
        bond.issuer = flags::issuer(self);
        bond.risks = flags::risks(self);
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
            number
                if number.is_some_and(|number| number / 1000 == 52) || self.says(&["офз-ин", "линкер", "индексир"]) =>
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
                if bond.currency() == ROUBLE && !bond.coupons.is_empty() {
                    bond.floating = floater::formula(self, summary, bond, market, notes)?;
                }
                match &bond.floating {
                    Some(floating) => notes.extend(floating.origin.map(FormulaOrigin::note)),
                    None => notes.push(Finding::FloaterIndexUnknown.warning()),
                }
            }
            _ if self.says(&["ипотечн"]) => notes.push(Finding::MortgageNeedsPool.warning()),
            _ if self.says(&["структурн"]) => notes.push(Finding::StructuredNote.warning()),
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
