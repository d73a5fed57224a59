//! A bond from one summary row, which gives the next coupon and the maturity but no schedule.

use super::security::Security;
use crate::{
    engine::{
        Bond, Coupon, Date, Note, Redemption, Result,
        base::{Remark, limits},
    },
    import::{
        grid::Record,
        messages::{Fault, Finding},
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
    let (amount, rate) = (row.positive("couponvalue")?, row.positive("couponpercent")?);
    let implied = amount.zip(rate).map(|(amount, rate)| (amount / face / rate * 36_500.0).round());
    let by_frequency = row.positive("couponfrequency")?.map(|frequency| (365.0 / frequency).floor());
    let stated = row.positive("couponperiod")?.or(row.positive("couponlength")?);
    let Some(days) = stated.or(by_frequency).or(implied).filter(|days| limits::PERIOD_DAYS.contains(days)) else {
        return Ok(None);
    };
    let elapsed = row
        .number("accint")?
        .zip(amount)
        .map(|(accrued, amount)| (accrued / amount * days).round().clamp(0.0, days - 1.0));
    let from_accrued = row
        .date("tradedate")?
        .zip(elapsed)
        .and_then(|(traded, elapsed)| traded.checked_plus_days((days - elapsed) as i32));
    let end = row.date("nextcoupon")?.or(row.date("coupondate")?).or(from_accrued);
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

pub fn bond(security: &Security, row: &Record, notes: &mut Vec<Note>) -> Result<Bond> {
    let face = row.positive("facevalueonsettledate")?.or(row.positive("facevalue")?);
    let face = face.ok_or_else(|| Fault::NoValue { name: "FACEVALUE" }.at("file"))?;
    let maturity = row.date("matdate")?;
    let (amount, rate) = (row.positive("couponvalue")?, row.positive("couponpercent")?);
    let mut bond = Bond { inferred: Some(true), ..Bond::new(face) };
    bond.redemptions.extend(maturity.map(|date| Redemption::new(date, face)));
    match current_period(row, face)? {
        Some((start, next)) => {
            let next = maturity.map_or(next, |maturity| next.min(maturity));
            bond.coupons.push(Coupon { amount, rate, ..Coupon::new(start, next) });
            let is_fixed = security.says(&["офз-пд", "с известным"]);
            // A perpetual needs ten years of coupons from any date in the current period.
            let last =
                maturity.unwrap_or(next.plus_days(start.days_to(next) * (3_660 / start.days_to(next).max(1) + 1)));
            let mut previous = next;
            for end in later_dates(start, next.max(start.plus_days(1)), last) {
                let is_same_length = previous.days_to(end) == start.days_to(next);
                let known = Coupon { amount: amount.filter(|_| is_same_length), rate, ..Coupon::new(previous, end) };
                bond.coupons.push(if is_fixed { known } else { Coupon::new(previous, end) });
                previous = end;
            }
            limits::at_most(bond.coupons.len(), MAX_COUPONS, "file")?;
        }
        None if amount.or(rate).is_some() => return Err(Fault::NoValue { name: "NEXTCOUPON" }.at("file")),
        None => {}
    }
    notes.push(Remark::ScheduleInferred.warning());
    if row.positive("initialfacevalue")?.is_some_and(|initial| face < initial) || security.says(&["амортиз"]) {
        notes.push(Finding::AmortisationUnknown.warning());
    }
    Ok(bond)
}
