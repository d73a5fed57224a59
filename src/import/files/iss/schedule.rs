//! A bond from the blocks of `bondization`: coupons, amortizations and offers.

use std::collections::BTreeMap;

use super::{Block, security::Security};
use crate::{
    engine::{
        Bond, Coupon, Date, Error, Note, Offer, OfferKind, Redemption, Result, limits,
        money::{decimal, float},
        sort_by_date,
        validate::SLACK_DAYS,
    },
    import::{dates::fold, files::table::Record},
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
        let start = record.date("startdate")?.or(previous).ok_or_else(|| record.blame(Error::new("no-date", "")))?;
        if let Some(previous) = previous.filter(|previous| previous.days_to(start) > SLACK_DAYS) {
            return Err(record.blame(Error::new("period-missing", "").with(previous).with(start)));
        }
        coupons.push(Coupon { start, end, amount: record.positive("value")?, rate: record.positive("valueprc")? });
    }
    Ok(coupons)
}

pub fn bond(security: &Security, summary: Option<&Record>, notes: &mut Vec<Note>) -> Result<Bond> {
    let coupons = coupons(security)?;
    let repayments = by_date(security, Block::Amortizations, "amortdate")?;
    let mut redemptions = Vec::new();
    for (date, record) in &repayments {
        let amount = limits::optional(record.positive("value")?, limits::MONEY, "").map_err(|e| record.blame(e))?;
        redemptions.push(Redemption { date: *date, amount });
    }
    let any_row = repayments.values().next().copied().or(security.block(Block::Coupons).next());
    let number = |column| any_row.map_or(Ok(None), |row| row.positive(column));
    let (today, initial) = (number("facevalue")?, number("initialfacevalue")?);
    let listed = redemptions
        .iter()
        .map(|repaid| repaid.amount.map(decimal))
        .sum::<Option<_>>()
        .map(float)
        .filter(|sum| *sum > 0.0);
    let stated_maturity = summary.map_or(Ok(None), |row| row.date("matdate"))?;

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
        return Err(Error::new("schedule-cut", "file").with(date));
    }
    let pays_coupons = summary.map_or(Ok(None), |row| row.positive("couponvalue"))?.is_some();
    let has_coupon_block = !coupons.is_empty();
    if !has_coupon_block && pays_coupons || redemptions.is_empty() && !security.lists_redemptions {
        return Err(Error::new("block-missing", "file").with(if has_coupon_block {
            "amortizations"
        } else {
            "coupons"
        }));
    }
    if !has_coupon_block && summary.is_none() {
        notes.push(Note::warning("no-coupons-listed"));
    }
    let face = listed.or(initial).or(today).ok_or_else(|| Error::new("no-value", "file").with("facevalue"))?;
    redemptions.extend(stated_maturity.filter(|_| repayments.is_empty()).map(|date| Redemption::new(date, face)));
    Ok(Bond { coupons, redemptions, ..Bond::new(face) })
}

/// A price may be a percent of the original face: of the two readings, the one nearer par is meant.
fn price_on_outstanding(bond: &Bond, date: Date, price: f64, initial: Option<f64>) -> f64 {
    let left = |counts: &dyn Fn(Date) -> bool| {
        bond.face - bond.redemptions.iter().filter(|r| counts(r.date)).filter_map(|r| r.amount).sum::<f64>()
    };
    let rebased =
        [left(&|paid| paid < date), left(&|paid| paid <= date)].map(|left| price * initial.unwrap_or(bond.face) / left);
    let nearest = rebased
        .into_iter()
        .fold(price, |best, other| if (other - 100.0).abs() < (best - 100.0).abs() { other } else { best });
    (nearest * 1e6).round() / 1e6
}

/// Adds the schedule's offers and those that only the board names.
pub fn add_offers(security: &Security, summary: Option<&Record>, bond: &mut Bond, notes: &mut Vec<Note>) -> Result<()> {
    let stated = |column| summary.map_or(Ok(None), |row| row.date(column));
    let (call, put) = (stated("calloptiondate")?, stated("putoptiondate")?);
    let initial =
        security.block(Block::Amortizations).next().map_or(Ok(None), |row| row.positive("initialfacevalue"))?;
    let mut offers = Vec::new();
    limits::at_most(security.block(Block::Offers).count(), limits::OFFERS, "file")?;
    for record in security.block(Block::Offers).filter(|record| !fold(record.raw("offertype")).contains("отмен")) {
        let Some(date) = record.date("offerdate")? else { continue };
        offers.push(Offer {
            price: record.positive("price")?.map(|price| price_on_outstanding(bond, date, price, initial)),
            present_from: record.date("offerdatestart")?,
            present_until: record.date("offerdateend")?,
            ..Offer::new(date, OfferKind::Put)
        });
    }
    let price = summary.map_or(Ok(None), |row| row.positive("buybackprice"))?;
    for date in [call, put, stated("offerdate")?, stated("buybackdate")?].into_iter().flatten() {
        if offers.iter().all(|offer| offer.date.days_to(date).abs() > SLACK_DAYS) {
            let price = price.map(|price| price_on_outstanding(bond, date, price, initial));
            offers.push(Offer { price, ..Offer::new(date, OfferKind::Put) });
        }
    }
    offers.retain(|offer| bond.redemptions.last().is_none_or(|last| offer.date < last.date));
    sort_by_date(&mut offers, |offer| offer.date);
    offers.dedup_by_key(|offer| offer.date);
    for offer in offers {
        let is_on = |date: Option<Date>| date.is_some_and(|date| date.days_to(offer.date).abs() <= SLACK_DAYS);
        bond.offers.extend(is_on(call).then(|| Offer { kind: OfferKind::Call, ..offer.clone() }));
        bond.offers.extend((is_on(put) || !is_on(call)).then_some(offer));
    }
    if !bond.offers.is_empty() && summary.is_none_or(|row| row.table.column("calloptiondate").is_none()) {
        notes.push(Note::warning("offer-kind-assumed"));
    }
    notes.extend(
        bond.offers
            .iter()
            .rfind(|offer| offer.price.is_none())
            .map(|offer| Note::warning("offer-price-assumed").with(offer.date)),
    );
    Ok(())
}
