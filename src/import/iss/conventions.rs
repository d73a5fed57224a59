//! ISS gives neither the accrual rule, nor the day count, nor the year of discounting. They are
//! chosen to reproduce its figures, and a note names each choice that is not the usual one.

use super::{
    accrued::{self, Agreement, Published},
    quote::{self, Quoted},
    security::Security,
};
use crate::{
    engine::{
        Accrual, Bond, Coupon, Date, DayCount, Discounting, Edition, FormulaOrigin, IssuerAccrued, Note, PartInterest,
        Quote, Quoter, Request, Result, Trading,
        base::{
            NoteKind,
            money::{float, shown},
        },
        methods::edition_on,
    },
    import::{SAME_YIELD, grid::Record, messages::ImportNoteKind},
};

const THIRTY_360_KINDS: [DayCount; 3] = [DayCount::ThirtyE360, DayCount::Thirty360, DayCount::ThirtyEPlus360];

/// Conventions that leave the yield further off than this, in points, say nothing of which is right.
const NEAR_MISS: f64 = 0.02;

/// The terms of a bond that ISS does not state.
#[derive(Clone, Copy)]
struct Conventions {
    accrual: Accrual,
    day_count: DayCount,
    discounting: Option<Discounting>,
    part_interest: Option<PartInterest>,
}

/// Conventions that agree with the published accrued interest.
struct Trial {
    conventions: Conventions,
    accrued: f64,
    agreement: Agreement,
}

impl Conventions {
    fn apply(self, bond: &mut Bond) {
        bond.accrual = Some(self.accrual);
        bond.day_count = Some(self.day_count);
        bond.discounting = self.discounting;
        bond.part_interest = self.part_interest;
    }

    /// Calculates the accrued interest under these conventions. `None` means that it disagrees with the published one.
    fn try_on(self, bond: &Bond, published: Published) -> Option<Trial> {
        let mut request = Request::new(bond.clone(), published.date, Quote::default());
        self.apply(&mut request.bond);
        let ours = Quoter::accrued_alone(&request)?;
        let accrued = float(ours.rounded());
        Some(Trial { conventions: self, accrued, agreement: published.agreement(float(ours.exact.value()), accrued)? })
    }

    /// By how many points the bond's yield under these conventions misses the published one.
    fn miss(self, bond: &Bond, quoted: &Quoted) -> Option<f64> {
        let mut bond = bond.clone();
        self.apply(&mut bond);
        quoted.best_date(&bond).map(|(_, miss)| miss)
    }

    /// These conventions, and then their variants that move the yield but not the accrued interest.
    fn variants(self) -> Vec<Self> {
        let mut discountings = vec![self];
        if self.day_count.year() == 360 {
            discountings.push(Self { discounting: Some(Discounting::Act365), ..self });
        }
        let mut variants = Vec::new();
        for variant in discountings {
            variants.push(variant);
            if variant.part_interest.is_some() {
                variants.push(Self { part_interest: None, ..variant });
            }
        }
        variants
    }
}

/// Whether more coupon amounts follow from their rates on 30/360 than on calendar days.
fn amounts_follow_30_360(bond: &Bond) -> bool {
    let follows = |coupon: &Coupon, day_count: DayCount| {
        let (Some(rate), Some(amount)) = (coupon.rate, coupon.amount) else { return false };
        let years = f64::from(day_count.days(coupon.start, coupon.end)) / f64::from(day_count.year());
        (bond.face * rate / 100.0 * years - amount).abs() < 0.0051
    };
    let count_following = |day_count| bond.coupons.iter().filter(|coupon| follows(coupon, day_count)).count();
    count_following(DayCount::ThirtyE360) > count_following(DayCount::Act365)
}

/// The ways in which the bond may accrue, the likeliest first.
fn candidates(security: &Security, bond: &Bond, settlement: Option<Date>) -> Vec<Conventions> {
    let usual = if security.is_ofz() {
        [Accrual::CouponAmount, Accrual::CouponRate]
    } else {
        [Accrual::CouponRate, Accrual::CouponAmount]
    };
    let actual = usual.map(|accrual| (accrual, DayCount::Act365));
    let thirty = THIRTY_360_KINDS.map(|day_count| (Accrual::CouponRate, day_count));
    let pairs = match bond.accrual {
        Some(known) => vec![(known, DayCount::Act365)],
        // An inferred formula was fitted on calendar days. Its forecast coupon would fit another count only by chance.
        None if bond.floating.as_ref().is_some_and(|floating| floating.origin == Some(FormulaOrigin::Inferred)) => {
            actual.into()
        }
        None if amounts_follow_30_360(bond) => [&thirty[..], &actual].concat(),
        None => [&actual[..], &thirty].concat(),
    };
    // Interest up to an offer is seen to be unrounded only since the change of method.
    let is_current = settlement.is_none_or(|date| edition_on(date) != Edition::Before2025_12_08);
    let part_interest = (is_current && !bond.offers.is_empty()).then_some(PartInterest::ProRata);
    pairs
        .into_iter()
        .map(|(accrual, day_count)| Conventions { accrual, day_count, discounting: None, part_interest })
        .collect()
}

/// The candidates that agree best with the published accrued interest.
fn best_trials(candidates: &[Conventions], bond: &Bond, published: Published) -> Vec<Trial> {
    let mut trials: Vec<_> = candidates.iter().filter_map(|candidate| candidate.try_on(bond, published)).collect();
    let best = trials.iter().map(|trial| trial.agreement).min();
    trials.retain(|trial| Some(trial.agreement) == best);
    trials
}

/// Keeps the published accrued interest as it is on its date, for a bond whose figure no rule gives.
fn take_as_published(bond: &mut Bond, date: Date, amount: f64, notes: &mut Vec<Note>) {
    if amount == 0.0 && bond.trading.is_none() {
        bond.trading = Some(Trading::WithoutAccrued);
        return;
    }
    if amount != 0.0 {
        notes.push(ImportNoteKind::AccrualUnmatched { amount: shown(amount, 2), date }.warning());
    }
    if (0.0..=bond.face).contains(&amount) {
        bond.issuer_accrued.push(IssuerAccrued::new(date, amount));
    }
}

/// A warning, if the roubles leave it open which of several figures is the accrued interest.
fn uncertainty(trials: &[Trial]) -> Option<Note> {
    let open = || trials.iter().filter(|trial| trial.agreement == Agreement::Possible).map(|trial| trial.accrued);
    let range = open().reduce(f64::max)? - open().reduce(f64::min)?;
    (range > 0.0).then(|| ImportNoteKind::AccrualUncertain { range: shown(range, 2) }.warning())
}

/// Whether neither the running coupon nor the history of the index gives the accrued interest.
fn has_forecast_accrued(bond: &Bond, date: Date) -> bool {
    let quoter = Quoter::new(&Request::new(bond.clone(), date, Quote::default()));
    quoter.is_ok_and(|quoter| {
        let schedule = quoter.schedule();
        schedule.accrued.is_none() || schedule.notes.iter().any(|note| note.kind == NoteKind::AccruedForecast)
    })
}

/// The variant of the `possible` conventions that comes nearest to a published yield, if it is within `tolerance`.
fn best_fit(possible: &[Conventions], bond: &Bond, quoted: &Quoted, tolerance: f64) -> Option<Conventions> {
    if quoted.rests_on_curve(bond) {
        return None;
    }
    let variants = possible.iter().flat_map(|conventions| conventions.variants());
    let misses = variants.filter_map(|variant| Some((variant, variant.miss(bond, quoted)?)));
    let (nearest, miss) = quote::first_that_fits(misses)?;
    (miss <= tolerance).then_some(nearest)
}

/// The previous session's yield may be months old, and then fits some day count by chance. So it chooses only among
/// the variants of the likeliest day count, and only by an exact match.
fn fit_to_previous_yield(
    possible: &[Conventions],
    bond: &Bond,
    previous: &Quoted,
    notes: &mut Vec<Note>,
) -> Option<Conventions> {
    let likeliest_year = possible[0].day_count.year();
    let (likely, other): (Vec<_>, Vec<_>) =
        possible.iter().partition(|conventions| conventions.day_count.year() == likeliest_year);
    let confirmed = best_fit(&likely, bond, previous, SAME_YIELD);
    if confirmed.is_none()
        && let Some(rival) = best_fit(&other, bond, previous, SAME_YIELD)
    {
        notes.push(ImportNoteKind::DayCountUncertain { day_count: rival.day_count.name() }.warning());
    }
    confirmed
}

/// Sets the bond's conventions. The published accrued interest narrows the candidates, and a yield decides among them.
pub fn choose(
    security: &Security,
    summary: Option<&Record>,
    latest: Option<&Quoted>,
    bond: &mut Bond,
    notes: &mut Vec<Note>,
) -> Result<()> {
    let published = accrued::published(security, summary, bond)?;
    if bond.coupons.is_empty() {
        return Ok(());
    }
    let published_amount = published.and_then(Published::in_face_currency);
    let is_forecast = published.is_some_and(|given| bond.floating.is_some() && has_forecast_accrued(bond, given.date));
    if is_forecast || matches!(bond.accrual, Some(Accrual::RuoniaRate | Accrual::RuoniaIndex)) {
        bond.accrual = bond.accrual.or(Some(Accrual::CouponRate));
        // With the exchange's own figure, the day's result needs no table of rates.
        if let Some((date, amount)) = published_amount {
            bond.issuer_accrued.push(IssuerAccrued::new(date, amount));
        }
        return Ok(());
    }

    let candidates = candidates(security, bond, summary.map_or(Ok(None), quote::settlement)?);
    let usual = candidates[0];
    let trials = published.map_or(Vec::new(), |published| best_trials(&candidates, bond, published));
    notes.extend(uncertainty(&trials));
    let mut possible: Vec<_> = trials.iter().map(|trial| trial.conventions).collect();
    if trials.is_empty() {
        match published_amount {
            Some((date, amount)) => take_as_published(bond, date, amount, notes),
            None => notes.push(ImportNoteKind::AccrualUnchecked.note()),
        }
        possible.push(usual);
    }

    let confirmed = match latest.filter(|quoted| quoted.published.is_some()) {
        Some(latest) => best_fit(&possible, bond, latest, NEAR_MISS),
        None => {
            let previous = summary.map_or(Ok(None), quote::previous)?;
            previous.and_then(|previous| fit_to_previous_yield(&possible, bond, &previous, notes))
        }
    };
    let chosen = confirmed.unwrap_or(possible[0]);
    chosen.apply(bond);

    if !trials.is_empty() && (chosen.accrual != usual.accrual || chosen.day_count != DayCount::Act365) {
        let formula = if chosen.accrual == Accrual::CouponAmount { "(2)" } else { "(3)" };
        notes.push(ImportNoteKind::AccrualFitted { formula, day_count: chosen.day_count.name() }.note());
    }
    if chosen.day_count.year() == 360 && !bond.redemptions.is_empty() {
        let days = if chosen.discounting.is_some() { 365 } else { 360 };
        notes.push(match confirmed {
            Some(_) => ImportNoteKind::DiscountingFitted { days }.note(),
            None => ImportNoteKind::DiscountingAssumed.warning(),
        });
    }
    if chosen.part_interest != usual.part_interest {
        notes.push(ImportNoteKind::PartInterestFitted.note());
    }
    Ok(())
}
