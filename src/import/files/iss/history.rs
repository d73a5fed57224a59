//! Trading results as the daily rows of an index.

use super::security::Security;
use crate::{
    engine::{Error, IndexBond, IndexRow, Result, sort_by_date},
    import::files::Imported,
};

pub fn add_index_rows(security: &Security, found: &mut Imported) -> Result<()> {
    let mut days = security
        .history()
        .map(|record| Ok((record.required_date("tradedate")?, record)))
        .collect::<Result<Vec<_>>>()?;
    sort_by_date(&mut days, |day| day.0);
    // The previous day's accrued interest, coupon and face.
    let mut before: Option<(f64, f64, f64)> = None;
    for (date, record) in &days {
        let face =
            record.positive("facevalue")?.ok_or_else(|| record.blame(Error::new("no-value", "").with("FACEVALUE")))?;
        let accrued = record.number("accint")?;
        // Results list no payments. A fall in accrued interest means a coupon, and a fall in face a repayment.
        let payment = before.map(|(was_accrued, coupon, was_face)| {
            let paid = if accrued.is_some_and(|accrued| accrued < was_accrued / 2.0) { coupon } else { 0.0 };
            paid + (was_face - face).max(0.0)
        });
        found.index_rows.push(IndexRow {
            price: record.positive("waprice")?.map(|percent| percent * face / 100.0),
            accrued,
            payment,
            r#yield: record.number("yieldatwap")?.filter(|published| *published != 0.0),
            duration_days: record.positive("duration")?,
            volume: record.number("value")?,
            trades: record.number("numtrades")?,
            ..IndexRow::new(*date, security.id)
        });
        let accrued = accrued.or(before.map(|before| before.0)).unwrap_or(0.0);
        before = Some((accrued, record.positive("couponvalue")?.unwrap_or(accrued), face));
    }
    if let Some((_, last)) = days.last() {
        let summary = security.summary().unwrap_or(*last);
        let description = security.description();
        found.index_bonds.push(IndexBond {
            bond: security.id.into(),
            maturity: last.date("matdate")?,
            outstanding: summary.positive("issuesizeplaced")?.or(summary.positive("issuesize")?),
            floating: Some(["флоатер", "плавающ", "неизвест", "офз-пк"].iter().any(|word| description.contains(word))),
            ..IndexBond::default()
        });
    }
    Ok(())
}
