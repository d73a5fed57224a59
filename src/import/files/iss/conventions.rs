//! ISS gives neither the accrual rule nor the day count. They are chosen to reproduce its figures.

use super::{
    Block,
    security::{Security, currency},
};
use crate::{
    engine::{
        Accrual, Bond, Date, DayCount, IssuerAccrued, Note, Quote, Request, Result, Trading, flows::Resolved,
        money::float,
    },
    import::files::table::Record,
};

const THIRTY: [DayCount; 3] = [DayCount::ThirtyE360, DayCount::Thirty360, DayCount::ThirtyEPlus360];

/// Published accrued interest in the face currency: the board's at settlement, the history's at the trade date.
fn published_accrued(security: &Security, summary: Option<&Record>, bond: &Bond) -> Result<Option<(Date, f64)>> {
    let in_face_currency = |row: &Record| row.text("currencyid").is_none_or(|code| currency(code) == bond.currency());
    for row in summary.copied().into_iter().chain(security.block(Block::Board)).filter(in_face_currency) {
        let found = row
            .date("settledate")?
            .zip(row.number("accruedint")?)
            .or(row.date("tradedate")?.zip(row.number("accint")?));
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Whether more coupon amounts follow from their rates on 30/360 than on calendar days.
fn amounts_follow_30_360(bond: &Bond) -> bool {
    let fitting = |day_count: DayCount| {
        let fits = bond.coupons.iter().filter_map(|coupon| {
            let years = f64::from(day_count.days(coupon.start, coupon.end)) / f64::from(day_count.year());
            Some((bond.face * coupon.rate? / 100.0 * years - coupon.amount?).abs() < 0.0051)
        });
        fits.filter(|fits| *fits).count()
    };
    fitting(DayCount::ThirtyE360) > fitting(DayCount::Act365)
}

pub fn choose(security: &Security, summary: Option<&Record>, bond: &mut Bond, notes: &mut Vec<Note>) -> Result<()> {
    let published = published_accrued(security, summary, bond)?;
    if bond.coupons.is_empty() {
        return Ok(());
    }
    if matches!(bond.accrual, Some(Accrual::RuoniaRate | Accrual::RuoniaIndex)) {
        // With the exchange's own figure, the day's result needs no table of rates.
        bond.issuer_accrued.extend(published.map(|(date, amount)| IssuerAccrued::new(date, amount)));
        return Ok(());
    }
    let usual = if security.is_ofz() {
        [Accrual::CouponAmount, Accrual::CouponRate]
    } else {
        [Accrual::CouponRate, Accrual::CouponAmount]
    };
    let actual = usual.map(|accrual| (accrual, DayCount::Act365));
    let thirty = THIRTY.map(|day_count| (Accrual::CouponRate, day_count));
    let candidates = match bond.accrual {
        Some(known) => vec![(known, DayCount::Act365)],
        None if amounts_follow_30_360(bond) => [&thirty[..], &actual].concat(),
        None => [&actual[..], &thirty].concat(),
    };
    let set = |bond: &mut Bond, (accrual, day_count)| (bond.accrual, bond.day_count) = (Some(accrual), Some(day_count));
    set(bond, candidates[0]);
    let Some((date, amount)) = published else {
        notes.push(Note::new("accrual-unchecked"));
        return Ok(());
    };
    let mut request = Request::new(bond.clone(), date, Quote::default());
    let fitting = candidates.into_iter().find(|candidate| {
        set(&mut request.bond, *candidate);
        let ours = Resolved::new(&request).ok().and_then(|resolved| resolved.accrued);
        ours.is_some_and(|ours| (float(ours.rounded()) - amount).abs() < 0.005)
    });
    match fitting {
        Some(candidate) => set(bond, candidate),
        None if amount == 0.0 => bond.trading = bond.trading.or(Some(Trading::WithoutAccrued)),
        None => {
            notes.push(Note::warning("accrual-unmatched").with(amount).with(date));
            bond.issuer_accrued.extend((0.0..=bond.face).contains(&amount).then(|| IssuerAccrued::new(date, amount)));
        }
    }
    Ok(())
}
