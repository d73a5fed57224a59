//! A bond from the blocks of `bondization`: coupons and amortizations.

use std::collections::BTreeMap;

use super::{Block, security::Security};
use crate::{
    engine::{
        Bond, Coupon, Date, Note, Redemption, Result,
        base::{
            Cause, limits,
            money::{decimal, float},
        },
        bond::SLACK_DAYS,
    },
    import::{
        grid::Record,
        messages::{Fault, Finding},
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
        let start = record.date("startdate")?.or(previous).ok_or_else(|| record.blame(Fault::NoDate.at("")))?;
        if let Some(previous) = previous.filter(|previous| previous.days_to(start) > SLACK_DAYS) {
            return Err(record.blame(Cause::PeriodMissing { from: previous, to: start }.at("")));
        }
        let (amount, rate) = (record.positive("value")?, record.positive("valueprc")?);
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

pub fn bond(security: &Security, summary: Option<&Record>, notes: &mut Vec<Note>) -> Result<Bond> {
    let mut coupons = coupons(security)?;
    let repayments = by_date(security, Block::Amortizations, "amortdate")?;
    let mut redemptions = Vec::new();
    for (date, record) in &repayments {
        let amount = limits::optional(record.positive("value")?, limits::MONEY, "").map_err(|e| record.blame(e))?;
        redemptions.push(Redemption { date: *date, amount });
    }
    let any_row = repayments.values().next().copied().or(security.block(Block::Coupons).next());
    let number = |column| any_row.map_or(Ok(None), |row| row.positive(column));
    let (today, initial) = (number("facevalue")?, number("initialfacevalue")?);
    let mut stated_maturity = summary.map_or(Ok(None), |row| row.date("matdate"))?;
    if let Some(end) = repaid_in_full(&redemptions, initial)
        && let Some(stated) = stated_maturity.max(coupons.last().map(|last| last.end)).filter(|stated| end < *stated)
    {
        notes.push(Finding::RepaidBeforeMaturity { end, stated }.warning());
        stated_maturity = Some(end);
        end_on(end, &mut coupons, &mut redemptions);
    }
    let amounts = redemptions.iter().map(|repaid| repaid.amount.map(decimal));
    let listed = amounts.sum::<Option<_>>().map(float).filter(|sum| *sum > 0.0);

    let last_coupon = coupons.last().map(|coupon| coupon.end);
    let last_repaid = redemptions.last().map(|repaid| repaid.date);
    let is_full_page = |rows: usize| rows > 0 && PAGE_SIZES.iter().any(|size| rows.is_multiple_of(*size));
    let is_short_of = |face: Option<f64>| listed.zip(face).is_some_and(|(listed, face)| listed < face * 0.999);
    let ends_in_maturity = repayments.values().next_back().is_some_and(|last| last.raw("data_source") == "maturity");
    let maturity = stated_maturity.max(last_repaid);
    let stops_before =
        |date: Option<Date>, end: Option<Date>| date.zip(end).is_some_and(|(date, end)| date.days_to(end) > SLACK_DAYS);
    let may_be_cut = !ends_in_maturity
        && stated_maturity.is_none()
        && is_full_page(redemptions.len())
        && (listed.is_none() || is_short_of(initial));
    let cut_at = match () {
        () if stops_before(last_coupon, maturity) => last_coupon,
        () if stops_before(last_repaid, maturity.max(last_coupon))
            || may_be_cut
            || !ends_in_maturity && is_short_of(today) =>
        {
            last_repaid
        }
        () if maturity.is_none() && security.lists_redemptions && is_full_page(coupons.len()) => last_coupon,
        () => None,
    };
    if let Some(date) = cut_at {
        return Err(Fault::ScheduleCut { date }.at("file"));
    }
    let pays_coupons = summary.map_or(Ok(None), |row| row.positive("couponvalue"))?.is_some();
    let has_coupon_block = !coupons.is_empty();
    if !has_coupon_block && pays_coupons || redemptions.is_empty() && !security.lists_redemptions {
        return Err(
            Fault::BlockMissing { block: if has_coupon_block { "amortizations" } else { "coupons" } }.at("file")
        );
    }
    if !has_coupon_block && summary.is_none() {
        notes.push(Finding::NoCouponsListed.warning());
    }
    let face = listed.or(initial).or(today).ok_or_else(|| Fault::NoValue { name: "facevalue" }.at("file"))?;
    redemptions.extend(stated_maturity.filter(|_| repayments.is_empty()).map(|date| Redemption::new(date, face)));
    Ok(Bond { coupons, redemptions, ..Bond::new(face) })
}
