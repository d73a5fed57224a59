//! Signs in a bond's own data that its yield may be wrong. They need no published yield, which an untraded bond lacks.

use super::{quote, security::Security};
use crate::{
    engine::{Accrual, Bond, Date, Note, Result, base::money::shown},
    import::{grid::Record, messages::ImportNoteKind},
};

/// ISS rounds a repayment to the cent, so it may be off by this much.
const ROUNDING: f64 = 0.005;
/// Once all the roundings together may reach this share of the face, they show in the yield.
const TELLING_SHARE_OF_FACE: f64 = 0.005;

/// Inflation moves a face by hundredths of a percent between two days. A metal's price moves it by more than this
/// share.
const MOST_DAILY_INDEXATION: f64 = 0.0015;
const METAL_STEMS: [&str; 6] = ["gold", "silv", "золот", "серебр", "платин", "паллад"];

pub fn warnings(security: &Security, summary: Option<&Record>, bond: &Bond) -> Result<Vec<Note>> {
    let Some(row) = summary else { return Ok(Vec::new()) };
    let mut findings = Vec::new();
    // The snapshot's script sets this mark.
    if security.text("terms_outdated").is_some() {
        findings.push(ImportNoteKind::TermsOutdated);
    }
    if let Some(settlement) = quote::settlement(row)? {
        findings.extend(rounded_repayments(row.positive("facevalue")?, bond, settlement));
        findings.extend(unscheduled_repayments(bond, settlement));
    }
    if bond.accrual == Some(Accrual::IndexedFace) && follows_metal(security, row)? {
        findings.push(ImportNoteKind::MetalLinked { face: bond.face });
    }
    Ok(findings.into_iter().map(ImportNoteKind::warning).collect())
}

/// Repayments that are rounded to cents say little of a face that is itself a few cents.
fn rounded_repayments(face_today: Option<f64>, bond: &Bond, settlement: Date) -> Option<ImportNoteKind> {
    let face = face_today?;
    let still_to_come = bond.redemptions.iter().filter(|part| part.date > settlement).count();
    let is_telling = still_to_come > 1 && ROUNDING * still_to_come as f64 > TELLING_SHARE_OF_FACE * face;
    is_telling.then(|| ImportNoteKind::RepaymentsRounded { face: shown(face, 6) })
}

/// A bond that repays as its loans do lists its next repayment with no sum, and all of its face at maturity.
fn unscheduled_repayments(bond: &Bond, settlement: Date) -> Option<ImportNoteKind> {
    let (last, earlier) = bond.redemptions.split_last()?;
    let unsized_part = earlier.iter().find(|part| part.date > settlement && part.amount.is_none())?;
    let listed: f64 = bond.redemptions.iter().filter_map(|part| part.amount).sum();
    let leaves_nothing_for_it = last.amount.is_some() && listed >= bond.face * (1.0 - TELLING_SHARE_OF_FACE);
    leaves_nothing_for_it.then_some(ImportNoteKind::RepaymentsNotSet { date: unsized_part.date })
}

/// ISS calls such a bond a linker, as it does one that follows inflation.
fn follows_metal(security: &Security, row: &Record) -> Result<bool> {
    if security.is_ofz() {
        return Ok(false);
    }
    let faces = row.positive("facevalue")?.zip(row.positive("facevalueonsettledate")?);
    let has_jumped = faces.is_some_and(|(today, next)| (next / today - 1.0).abs() > MOST_DAILY_INDEXATION);
    Ok(has_jumped || security.says(&METAL_STEMS))
}
