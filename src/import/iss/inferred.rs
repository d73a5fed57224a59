//! A bond from one summary row, which gives the next coupon and the maturity but no schedule.

use super::security::Security;
use crate::{
    engine::{
        Bond, Coupon, Date, Note, Redemption, Result,
        base::{NoteKind, limits},
    },
    import::{
        grid::Record,
        messages::{ImportErrorKind, ImportNoteKind},
    },
};

const MAX_COUPONS: usize = 2_000;

/// Whether a row with no coupon is a discount bond's. A table with no such columns says nothing
/// either way, but a description lists only the fields that apply.
pub fn tells_coupons(row: &Record) -> bool {
    row.table.name == "description"
        || ["couponvalue", "couponpercent"].iter().any(|column| row.table.column(column).is_some())
}

/// The current period. Trading results do not give it, so there it is worked back from the accrued interest.
fn current_period(row: &Record, face: f64) -> Result<Option<(Date, Date)>> {
    let amount = row.positive("couponvalue")?;
    let rate = row.positive("couponpercent")?;
    let days_by_amount = amount.zip(rate).map(|(amount, rate)| (amount / face / rate * 36_500.0).round());
    let days_by_frequency = row.positive("couponfrequency")?.map(|frequency| (365.0 / frequency).floor());
    let stated_days = row.positive("couponperiod")?.or(row.positive("couponlength")?);
    let days = stated_days.or(days_by_frequency).or(days_by_amount);
    let Some(days) = days.filter(|days| limits::PERIOD_DAYS.contains(days)) else { return Ok(None) };

    let end_by_accrued = match (row.number("accint")?, amount, row.date("tradedate")?) {
        (Some(accrued), Some(amount), Some(traded)) => {
            let elapsed = (accrued / amount * days).round().clamp(0.0, days - 1.0);
            traded.checked_plus_days((days - elapsed) as i32)
        }
        _ => None,
    };
    let end = row.date("nextcoupon")?.or(row.date("coupondate")?).or(end_by_accrued);
    Ok(end.and_then(|end| Some((end.checked_plus_days(-days as i32)?, end))))
}

/// The later payment dates: by days where those land on maturity, else by months where those do.
fn later_dates(start: Date, next: Date, last: Date) -> impl Iterator<Item = Date> {
    let days = start.days_to(next);
    let months = (f64::from(days) / 30.44).round() as i32;
    let in_months = months > 0 && next.days_to(last) % days != 0 && start.plus_months(months).days_to(next).abs() <= 1;
    let dates = (1..=MAX_COUPONS as i32)
        .map(move |n| if in_months { next.plus_months(n * months) } else { next.plus_days(n * days) });
    // A last stub of under half a period joins the period before it.
    dates.take_while(move |date| date.days_to(last) > days / 2).chain((next < last).then_some(last))
}

/// The running coupon and the periods after it. A later coupon is known only for a bond whose coupon is fixed.
fn repeat_coupon(running: Coupon, maturity: Option<Date>, is_fixed: bool) -> Vec<Coupon> {
    let days = running.start.days_to(running.end);
    // A perpetual needs ten years of coupons from any date in the current period.
    let last = maturity.unwrap_or(running.end.plus_days(days * (3_660 / days.max(1) + 1)));
    let mut coupons = vec![running.clone()];
    let mut start = running.end;
    for end in later_dates(running.start, running.end.max(running.start.plus_days(1)), last) {
        let mut coupon = Coupon::new(start, end);
        if is_fixed {
            coupon.rate = running.rate;
            if start.days_to(end) == days {
                coupon.amount = running.amount;
            }
        }
        coupons.push(coupon);
        start = end;
    }
    coupons
}

/// Builds a bond that repeats its current period until maturity, and warns that its schedule is inferred.
pub fn bond(security: &Security, row: &Record, notes: &mut Vec<Note>) -> Result<Bond> {
    let face = row.positive("facevalueonsettledate")?.or(row.positive("facevalue")?);
    let face = face.ok_or_else(|| ImportErrorKind::NoValue { name: "FACEVALUE" }.at("file"))?;
    let maturity = row.date("matdate")?;
    let amount = row.positive("couponvalue")?;
    let rate = row.positive("couponpercent")?;

    let mut bond = Bond { inferred: Some(true), ..Bond::new(face) };
    if let Some(date) = maturity {
        bond.redemptions.push(Redemption::new(date, face));
    }
    match current_period(row, face)? {
        Some((start, end)) => {
            let end = maturity.map_or(end, |maturity| end.min(maturity));
            let running = Coupon { amount, rate, ..Coupon::new(start, end) };
            bond.coupons = repeat_coupon(running, maturity, security.says(&["офз-пд", "с известным"]));
            limits::at_most(bond.coupons.len(), MAX_COUPONS, "file")?;
        }
        None if amount.or(rate).is_some() => return Err(ImportErrorKind::NoValue { name: "NEXTCOUPON" }.at("file")),
        None => {}
    }

    notes.push(NoteKind::ScheduleInferred.warning());
    if row.positive("initialfacevalue")?.is_some_and(|initial| face < initial) || security.says(&["амортиз"]) {
        notes.push(ImportNoteKind::AmortisationUnknown.warning());
    }
    Ok(bond)
}
