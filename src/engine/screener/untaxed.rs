//! What a bond's row says before any tax or fee.

use super::{DatedPrice, ListedBond};
use crate::engine::{
    analysis::{FEW_DAYS, Valuation},
    base::{Note, NoteKind, money::float},
    bond::{Horizon, Principal},
    flows::Schedule,
    market::OfzCurve,
    pricing::discount,
    wire::{CouponKind, OfferKind, Reason, ScreenRow},
};

/// On 2026-02-16, nearly all the rated bonds within this spread over OFZ were A- or better, and few beyond it were
/// rated at all.
const WIDEST_SPREAD_BP: f64 = 600.0;

/// Whether a warning of the calculator means that the buyer may not get this yield even if the issuer pays.
fn casts_doubt(note: &Note, horizon: Horizon, is_inferred: bool) -> bool {
    note.warning
        && match note.kind {
            NoteKind::PresentationOver { .. } => horizon != Horizon::Maturity,
            // With no schedule, even a fixed coupon is repeated as a forecast. The exchange's own yield judges that.
            NoteKind::ForecastLastKnown { .. } => !is_inferred,
            NoteKind::Perpetual { .. }
            | NoteKind::PerpetualTail { .. }
            | NoteKind::ForecastAccrued { .. }
            | NoteKind::AmortisationSpread { .. }
            | NoteKind::YieldFloored => true,
            _ => false,
        }
}

/// Coupons a year. The running period may be an odd first one, so the next is preferred.
fn frequency(schedule: &Schedule) -> Option<u32> {
    let period = if schedule.periods.len() > 2 { schedule.periods.get(1) } else { schedule.periods.first() }?;
    Some((365.0 / f64::from(period.start.days_to(period.end).max(1))).round().max(1.0) as u32)
}

/// The row with no net yield and no rating yet. `None` means that the bond has no yield.
pub fn row(
    listed: &ListedBond,
    price: DatedPrice,
    valuation: &Valuation,
    curve: Option<&OfzCurve>,
) -> Option<ScreenRow> {
    let priced = valuation.priced.as_ref().ok()?;
    let schedule = priced.schedule;
    let end = priced.flows.end;
    let result = valuation.result();
    let years = discount::moments(&priced.stream.timed, priced.rate).mean;
    let spread = result.effective_yield.zip(curve).map(|(effective, curve)| 100.0 * (effective - curve.rate(years)));

    let is_inferred = listed.bond.inferred == Some(true);
    let mut reasons = listed.flagged_reasons();
    if schedule.settlement.days_to(end.date) <= FEW_DAYS {
        reasons.push(Reason::Short);
    }
    // A currency or a real yield has no spread to show, but one that is so far above even rouble OFZ is as suspect.
    if spread.is_some_and(|spread| spread > WIDEST_SPREAD_BP) {
        reasons.push(Reason::HighSpread);
    }
    if listed.is_doubted || result.notes.iter().any(|note| casts_doubt(note, end.horizon, is_inferred)) {
        reasons.push(Reason::Doubtful);
    }

    let has_parts_ahead = schedule.repayments.after(schedule.settlement).len() > 1;

    let amortising = if is_inferred { listed.is_said_to_amortise } else { has_parts_ahead };
    let ends_early = end.date < schedule.maturity || matches!(schedule.terms.principal, Principal::Perpetual);
    Some(ScreenRow {
        secid: listed.secid.clone(),
        name: listed.bond.label().unwrap_or(&listed.secid).into(),
        issuer_name: listed.issuer_name.clone(),
        list: listed.list().into(),
        price: price.percent,
        price_kind: price.kind,
        price_date: price.date,
        r#yield: result.r#yield?,
        net_yield: f64::NAN,
        g_spread: if listed.is_in_rouble_list() { spread } else { None },
        duration_days: result.duration_days?,
        end: end.date,
        offer: match end.horizon {
            Horizon::Call => Some(OfferKind::Call),
            Horizon::Put | Horizon::Sale { .. } if ends_early => Some(OfferKind::Put),
            _ => None,
        },
        coupon: match listed.bond.coupons[..] {
            [] => CouponKind::Zero,
            _ if listed.floats => CouponKind::Floating,
            _ => CouponKind::Fixed,
        },
        coupon_rate: schedule.periods.first().and_then(|running| running.rate()).map(|rate| float(rate.round_dp(4))),
        frequency: frequency(schedule),
        amortising,
        forecast: listed.floats && priced.flows.has_forecast_coupon,
        approximate: is_inferred && (amortising || listed.floats),
        turnover: listed.turnover,
        rating: None,
        reasons,
    })
}
