//! ISS repeats a floater's running coupon in its later periods. Such figures are not coupons, and are unset here.

use super::{accrued::Published, floater, security::Security};
use crate::{
    engine::{Accrual, Bond, Coupon, Date, Market, Note, base::money::ROUBLE},
    import::messages::ImportNoteKind,
};

/// No index is read more days than this ahead of the days that it pays for.
const LONGEST_LAG_DAYS: i32 = 15;

/// Two rates that differ by less than this, in points, are one rate. A rate worked out from kopecks is not exact.
const SAME_RATE: f64 = 0.02;

/// Rounding explains a difference in accrued interest of up to this much.
const SAME_ACCRUED: f64 = 0.011;

/// Unsets each coupon of a floater whose fixing date has not come. `published` gives the date of the data.
pub fn drop_repeats(
    security: &Security,
    published: Option<Published>,
    market: &Market,
    bond: &mut Bond,
) -> Option<Note> {
    let today = published.map(|accrued| accrued.date).or_else(|| start_of_last_rate(bond))?;
    let running = bond.coupons.iter().position(|coupon| coupon.end > today)?;
    if !is_reset_every_period(security, bond, running) {
        return None;
    }

    let mut first_unset = running + 1;
    if let Some(next) = bond.coupons.get(first_unset)
        && today.days_to(next.start) <= LONGEST_LAG_DAYS
        && !is_same_rate(bond, &bond.coupons[running], next)
    {
        first_unset += 1;
    }
    let has_repeats = bond.coupons.iter().skip(first_unset).any(is_filled);
    let accrues_daily = matches!(bond.accrual, Some(Accrual::RuoniaRate | Accrual::RuoniaIndex))
        || has_repeats && floater::has_accrued_daily(bond, today, market);
    // A bond that accrues its index day by day has no coupon until its period is nearly over.
    let is_still_accruing = accrues_daily && today.days_to(bond.coupons[running].end) > LONGEST_LAG_DAYS;
    if is_still_accruing || has_repeats && disagrees_with_accrued(bond, running, published) {
        first_unset = running;
    }

    let from = bond.coupons.iter().skip(first_unset).find(|coupon| is_filled(coupon))?.end;
    for coupon in &mut bond.coupons[first_unset..] {
        coupon.amount = None;
        coupon.rate = None;
    }
    Some(ImportNoteKind::CouponsNotYetSet { from }.note())
}

fn is_filled(coupon: &Coupon) -> bool {
    coupon.amount.is_some() || coupon.rate.is_some()
}

/// A coupon's rate, percent a year: as it is listed, or else from its amount.
fn rate_of(bond: &Bond, coupon: &Coupon) -> Option<f64> {
    let repaid: f64 =
        bond.redemptions.iter().filter(|part| part.date <= coupon.start).flat_map(|part| part.amount).sum();
    let days = f64::from(coupon.start.days_to(coupon.end));
    coupon.rate.or(coupon.amount.map(|amount| amount / (bond.face - repaid) * 36_500.0 / days))
}

fn is_same_rate(bond: &Bond, one: &Coupon, other: &Coupon) -> bool {
    let is_same_amount = one.amount.is_some() && one.amount == other.amount;
    match (rate_of(bond, one), rate_of(bond, other)) {
        (Some(one), Some(other)) => is_same_amount || (one - other).abs() < SAME_RATE,
        _ => false,
    }
}

/// A schedule alone bears no date. If one rate runs to its end, the first period at that rate is the running one.
fn start_of_last_rate(bond: &Bond) -> Option<Date> {
    let last = bond.coupons.last()?;
    let at_last_rate = bond.coupons.iter().rev().take_while(|coupon| is_same_rate(bond, coupon, last));
    at_last_rate.skip(1).last().map(|first| first.start)
}

/// Whether the rate is set anew for each period. Some floaters fix theirs for years ahead, and list those coupons
/// truly.
fn is_reset_every_period(security: &Security, bond: &Bond, running: usize) -> bool {
    if security.is_ofz() {
        return true;
    }
    let begun = &bond.coupons[..=running];
    let changes = |pair: &[Coupon]| pair.iter().all(is_filled) && !is_same_rate(bond, &pair[0], &pair[1]);
    let has_changed_twice_running = begun.windows(3).any(|three| changes(&three[..2]) && changes(&three[1..]));
    let follows_bond_yields = matches!(security.text("coupon_benchmark"), Some("ZR_YLD_CRV" | "OTHER"));
    // A perpetual's list ends where its set coupons do.
    let is_filled_to_maturity = !bond.redemptions.is_empty() && bond.coupons[running + 1..].iter().all(is_filled);
    has_changed_twice_running || is_filled_to_maturity && !follows_bond_yields
}

/// Whether the published accrued interest is no even share of the running coupon, which then cannot be set yet.
fn disagrees_with_accrued(bond: &Bond, running: usize, published: Option<Published>) -> bool {
    let coupon = &bond.coupons[running];
    let (Some(Published { date, amount: Some(accrued), .. }), Some(amount)) = (published, coupon.amount) else {
        return false;
    };
    let share = f64::from(coupon.start.days_to(date)) / f64::from(coupon.start.days_to(coupon.end));
    bond.currency() == ROUBLE && accrued > 0.0 && (amount * share - accrued).abs() > SAME_ACCRUED
}
