//! A bond from the blocks of `bondization`: coupons and amortizations.

use std::collections::BTreeMap;

use super::{Block, security::Security};
use crate::{
    engine::{
        Bond, Coupon, Date, Note, Redemption, Result,
        base::{
            ErrorKind, limits,
            money::{decimal, float},
        },
        bond::SLACK_DAYS,
    },
    import::{
        grid::Record,
        messages::{ImportErrorKind, ImportNoteKind},
    },
};

/// ISS stops at these many rows with no warning: by default, and at its largest numeric `limit`.
const PAGE_SIZES: [usize; 2] = [20, 100];

/// A block's rows by date. Pages may overlap, so a date is kept once.
fn by_date<'a>(security: &Security<'a>, block: Block, column: &str) -> Result<BTreeMap<Date, Record<'a>>> {
    security.block(block).map(|record| Ok((record.required_date(column)?, record))).collect()
}

fn coupons(security: &Security) -> Result<Vec<Coupon>> {
    let mut coupons: Vec<Coupon> = Vec::new();
    for (end, record) in by_date(security, Block::Coupons, "coupondate")? {
        let previous = coupons.last().map(|coupon| coupon.end);
        let start = record
            .date("startdate")?
            .or(previous)
            .ok_or_else(|| record.with_location(ImportErrorKind::NoDate.at("")))?;
        if let Some(previous) = previous.filter(|previous| previous.days_to(start) > SLACK_DAYS) {
            return Err(record.with_location(ErrorKind::PeriodMissing { from: previous, to: start }.at("")));
        }
        let amount = record.positive("value")?;
        let rate = record.positive("valueprc")?;
        let record_date = record.date("recorddate")?.filter(|date| *date <= end);
        coupons.push(Coupon { start, end, amount, rate, record_date });
    }
    Ok(coupons)
}

/// The date by which the repayments add up to the original face.
fn repaid_in_full(redemptions: &[Redemption], initial: Option<f64>) -> Option<Date> {
    let last = redemptions.iter().rposition(|repaid| repaid.amount.is_some())?;
    let total: f64 = redemptions.iter().filter_map(|repaid| repaid.amount).sum();
    // Each part may have been rounded to a kopeck.
    ((total - initial?).abs() <= (0.005 * redemptions.len() as f64).min(total * 1e-3)).then_some(redemptions[last].date)
}

/// Drops what is listed after the face is gone. A period that runs past that day is paid on it.
fn end_on(end: Date, coupons: &mut Vec<Coupon>, redemptions: &mut Vec<Redemption>) {
    redemptions.retain(|repaid| repaid.date <= end);
    coupons.retain(|coupon| coupon.start < end);
    if let Some(last) = coupons.last_mut().filter(|last| last.end > end) {
        *last = Coupon { rate: last.rate, ..Coupon::new(last.start, end) };
    }
}

/// The faces that the schedule's rows state.
struct Faces {
    today: Option<f64>,
    initial: Option<f64>,
}

/// A schedule as the replies list it, which may be only its first page.
struct Listed {
    coupons: Vec<Coupon>,
    redemptions: Vec<Redemption>,
    /// ISS marks the last listed repayment as the maturity.
    ends_in_maturity: bool,
    stated_maturity: Option<Date>,
    faces: Faces,
}

impl Listed {
    fn read(security: &Security, summary: Option<&Record>) -> Result<Self> {
        let coupons = coupons(security)?;
        let rows = by_date(security, Block::Amortizations, "amortdate")?;
        let mut redemptions = Vec::new();
        for (date, record) in &rows {
            let amount = limits::optional(record.positive("value")?, limits::MONEY, "");
            redemptions.push(Redemption { date: *date, amount: amount.map_err(|error| record.with_location(error))? });
        }
        let faces = match rows.values().next().copied().or(security.block(Block::Coupons).next()) {
            Some(row) => Faces { today: row.positive("facevalue")?, initial: row.positive("initialfacevalue")? },
            None => Faces { today: None, initial: None },
        };
        Ok(Self {
            coupons,
            redemptions,
            ends_in_maturity: rows.values().next_back().is_some_and(|last| last.raw("data_source") == "maturity"),
            stated_maturity: summary.map_or(Ok(None), |row| row.date("matdate"))?,
            faces,
        })
    }

    fn last_coupon_date(&self) -> Option<Date> {
        self.coupons.last().map(|coupon| coupon.end)
    }

    /// The sum of the repayments, if every one of them is known.
    fn total_repaid(&self) -> Option<f64> {
        let amounts = self.redemptions.iter().map(|repaid| repaid.amount.map(decimal));
        amounts.sum::<Option<_>>().map(float).filter(|sum| *sum > 0.0)
    }

    /// Ends the bond on the day when its face is gone, if that is before its stated end. Returns a warning then.
    fn end_when_repaid(&mut self) -> Option<Note> {
        let end = repaid_in_full(&self.redemptions, self.faces.initial)?;
        let stated = self.stated_maturity.max(self.last_coupon_date())?;
        if end >= stated {
            return None;
        }
        self.stated_maturity = Some(end);
        end_on(end, &mut self.coupons, &mut self.redemptions);
        Some(ImportNoteKind::RepaidBeforeMaturity { end, stated }.warning())
    }

    /// The date after which rows are missing, if the schedule shows signs of being cut short.
    fn cut_at(&self, lists_redemptions: bool) -> Option<Date> {
        let last_coupon = self.last_coupon_date();
        let last_repaid = self.redemptions.last().map(|repaid| repaid.date);
        let maturity = self.stated_maturity.max(last_repaid);
        if stops_before(last_coupon, maturity) {
            return last_coupon;
        }

        let total = self.total_repaid();
        let is_short_of = |face: Option<f64>| total.zip(face).is_some_and(|(total, face)| total < face * 0.999);
        let fills_a_page = self.stated_maturity.is_none()
            && is_full_page(self.redemptions.len())
            && (total.is_none() || is_short_of(self.faces.initial));
        let lacks_repayments = !self.ends_in_maturity && (fills_a_page || is_short_of(self.faces.today));
        if lacks_repayments || stops_before(last_repaid, maturity.max(last_coupon)) {
            return last_repaid;
        }

        let is_perpetual = maturity.is_none() && lists_redemptions;
        if is_perpetual && is_full_page(self.coupons.len()) { last_coupon } else { None }
    }
}

fn is_full_page(rows: usize) -> bool {
    rows > 0 && PAGE_SIZES.iter().any(|size| rows.is_multiple_of(*size))
}

/// Whether both dates are known, and `date` is well before `end`.
fn stops_before(date: Option<Date>, end: Option<Date>) -> bool {
    date.zip(end).is_some_and(|(date, end)| date.days_to(end) > SLACK_DAYS)
}

/// Builds the bond's face, coupons and repayments. A schedule that is cut short or lacks a block is refused.
pub fn bond(security: &Security, summary: Option<&Record>, notes: &mut Vec<Note>) -> Result<Bond> {
    let mut listed = Listed::read(security, summary)?;
    notes.extend(listed.end_when_repaid());
    if let Some(date) = listed.cut_at(security.lists_redemptions) {
        return Err(ImportErrorKind::ScheduleCut { date }.at("file"));
    }

    let pays_coupons = summary.map_or(Ok(None), |row| row.positive("couponvalue"))?.is_some();
    let has_coupons = !listed.coupons.is_empty();
    let lacks_redemptions = listed.redemptions.is_empty() && !security.lists_redemptions;
    if lacks_redemptions || pays_coupons && !has_coupons {
        let block = if has_coupons { "amortizations" } else { "coupons" };
        return Err(ImportErrorKind::BlockMissing { block }.at("file"));
    }
    if !has_coupons && summary.is_none() {
        notes.push(ImportNoteKind::NoCouponsListed.warning());
    }

    let face = listed.total_repaid().or(listed.faces.initial).or(listed.faces.today);
    let face = face.ok_or_else(|| ImportErrorKind::NoValue { name: "facevalue" }.at("file"))?;
    if listed.redemptions.is_empty()
        && let Some(date) = listed.stated_maturity
    {
        listed.redemptions.push(Redemption::new(date, face));
    }
    Ok(Bond { coupons: listed.coupons, redemptions: listed.redemptions, ..Bond::new(face) })
}
