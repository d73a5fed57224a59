//! Trading results as the daily rows of an index.

use super::security::Security;
use crate::{
    engine::{Date, IndexBond, IndexRow, Result, base::Ordered},
    import::{found::Imported, messages::ImportErrorKind},
};

/// What one day's results say of the running coupon.
#[derive(Clone, Copy)]
struct TradingDay {
    date: Date,
    face: f64,
    accrued: f64,
    coupon: Option<f64>,
    rate: Option<f64>,
}

impl TradingDay {
    /// The coupons paid after this day, up to `date`. Results list no payments, so a coupon shows only as accrued
    /// interest that falls short of what the rate has earned.
    fn coupons_until(self, date: Date, accrued: Option<f64>) -> f64 {
        let Some(accrued) = accrued else { return 0.0 };
        match self.coupon.zip(self.rate) {
            Some((coupon, rate)) => {
                let earned = self.face * rate / 36_500.0 * f64::from(self.date.days_to(date));
                ((self.accrued + earned - accrued) / coupon).round().max(0.0) * coupon
            }
            None if accrued < self.accrued / 2.0 => self.coupon.unwrap_or(self.accrued),
            None => 0.0,
        }
    }
}

/// Adds a row for each day of the bond's trading results, and what an index needs to know of the bond.
pub fn add_index_rows(security: &Security, found: &mut Imported) -> Result<()> {
    let mut days = security
        .history()
        .map(|record| Ok((record.required_date("tradedate")?, record)))
        .collect::<Result<Vec<_>>>()?;
    days.order_by_key(|day| day.0);
    let mut before: Option<TradingDay> = None;
    for (date, record) in &days {
        let face = record.number("facevalue")?.filter(|face| *face > 0.0 || before.is_some());
        let face = face.ok_or_else(|| record.with_location(ImportErrorKind::NoValue { name: "FACEVALUE" }.at("")))?;
        let accrued = record.number("accint")?;
        found.index_rows.push(IndexRow {
            price: record.positive("waprice")?.map(|percent| percent * face / 100.0).filter(|price| *price > 0.0),
            face: Some(face),
            accrued,
            payment: before.map(|before| before.coupons_until(*date, accrued) + (before.face - face).max(0.0)),
            r#yield: record.number("yieldatwap")?.filter(|published| *published != 0.0),
            duration_days: record.positive("duration")?,
            volume: record.number("value")?,
            trades: record.number("numtrades")?,
            ..IndexRow::new(*date, security.id)
        });
        let accrued = accrued.or(before.map(|before| before.accrued)).unwrap_or(0.0);
        let coupon = record.positive("couponvalue")?;
        let rate = record.positive("couponpercent")?;
        before = Some(TradingDay { date: *date, face, accrued, coupon, rate });
    }
    if let Some((_, last)) = days.last() {
        let summary = security.summary().unwrap_or(*last);

        found.index_bonds.push(IndexBond {
            bond: security.id.into(),
            maturity: last.date("matdate")?,
            outstanding: summary.positive("issuesizeplaced")?.or(summary.positive("issuesize")?),
            floating: Some(security.says(&["флоатер", "плавающ", "неизвест", "офз-пк"])),
            ..IndexBond::default()
        });
    }
    Ok(())
}
