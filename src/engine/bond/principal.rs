//! How a bond's face is repaid.

use crate::engine::{
    base::{
        Date, ErrorKind, Note, NoteKind, Result, limits,
        money::{Decimal, decimal, kopecks, shown},
    },
    wire,
};

#[derive(Clone)]
pub enum Principal {
    /// The whole face is repaid on this date.
    Bullet(Date),
    /// The face is repaid in two or more parts, which add up to it.
    Amortising(Vec<Instalment>),
    /// The face is never repaid.
    Perpetual,
    /// The face is repaid as a pool of loans is.
    Pool(Pool),
}

#[derive(Clone, Copy)]
pub struct Instalment {
    pub date: Date,
    pub amount: Decimal,
    /// Its size is not stated, and is a share of the rest.
    pub is_forecast: bool,
}

/// A mortgage bond's loans. Rates are percent a year.
#[derive(Clone, Copy)]
pub struct Pool {
    pub loan_rate: f64,
    pub months_left: f64,
    pub prepayments: f64,
    pub defaults: f64,
    /// The balance per bond, for a senior tranche.
    pub balance: Option<f64>,
    /// A period that opens with less face than this repays it all.
    pub clean_up_face: f64,
    pub coupon: PoolCoupon,
}

#[derive(Clone, Copy)]
pub enum PoolCoupon {
    /// The coupon follows the bond's own rate.
    Stated,
    /// The coupon is the loans' interest, less fees in percent of face a year.
    PassThrough { fees: f64 },
}

impl Pool {
    /// The convention's rate of prepayment for a pool with no history.
    pub const USUAL_PREPAYMENTS: f64 = 14.0;

    fn check(pool: &wire::Mortgage, face: f64, notes: &mut Vec<Note>) -> Result<Self> {
        let share = |value, field| limits::optional(value, limits::SHARE, field);
        let loan_rate = limits::within(pool.wac, limits::SHARE, "wac")?;
        let months_left = limits::within(pool.wam, 1.0..=1_200.0, "wam")?;
        let prepayments = share(pool.cpr, "cpr")?.unwrap_or(Self::USUAL_PREPAYMENTS);
        let defaults = share(pool.cdr, "cdr")?.unwrap_or(0.0);
        let fees = share(pool.fees, "fees")?.unwrap_or(0.0);
        let clean_up = share(pool.clean_up_percent, "cleanUpPercent")?;
        let balance = limits::optional(pool.pool_balance, face..=face * 1_000.0, "poolBalance")?;
        let original = limits::optional(pool.original_face, face..=*limits::FACE.end(), "originalFace")?;
        let clean_up_face = match clean_up {
            Some(percent) => percent / 100.0 * original.ok_or_else(|| ErrorKind::Required.at("originalFace"))?,
            None => 0.0,
        };
        let is_pass_through = pool.pass_through == Some(true);
        if fees > 0.0 && !is_pass_through {
            notes.push(NoteKind::TermIgnored { field: "mortgage.fees" }.warning());
        }
        let coupon = if is_pass_through { PoolCoupon::PassThrough { fees } } else { PoolCoupon::Stated };
        Ok(Self { loan_rate, months_left, prepayments, defaults, balance, clean_up_face, coupon })
    }
}

impl Principal {
    /// Whether the size of every repayment is known.
    pub fn is_stated(&self) -> bool {
        match self {
            Self::Bullet(_) => true,
            Self::Amortising(parts) => parts.iter().all(|part| !part.is_forecast),
            Self::Perpetual | Self::Pool(_) => false,
        }
    }

    pub(super) fn check(bond: &wire::Bond, notes: &mut Vec<Note>) -> Result<Self> {
        limits::each(&bond.redemptions, limits::ROWS, "redemptions", |repaid, before| {
            limits::optional(repaid.amount, limits::MONEY, "amount")?;
            match before {
                Some(before) if repaid.date <= before.date => {
                    Err(ErrorKind::DatesOutOfOrder { previous: before.date }.at("date"))
                }
                _ => Ok(()),
            }
        })?;
        match (&bond.redemptions[..], &bond.mortgage) {
            ([], None) => Ok(Self::Perpetual),
            ([], Some(pool)) => Pool::check(pool, bond.face, notes).map(Self::Pool).map_err(|e| e.under("mortgage")),
            (_, Some(_)) => Err(ErrorKind::MortgageHasRedemptions.at("redemptions")),
            ([only], None) => check_total(bond).map(|()| Self::Bullet(only.date)),
            (_, None) => check_total(bond).map(|()| Self::Amortising(instalments(bond, notes))),
        }
    }

    /// The date of the last repayment, where the terms state it.
    pub fn maturity(&self) -> Option<Date> {
        match self {
            Self::Bullet(date) => Some(*date),
            Self::Amortising(parts) => parts.last().map(|last| last.date),
            Self::Perpetual | Self::Pool(_) => None,
        }
    }
}

/// Refuses repayments that do not add up to the face.
fn check_total(bond: &wire::Bond) -> Result<()> {
    let total: f64 = bond.redemptions.iter().filter_map(|repaid| repaid.amount).sum();
    let all_known = bond.redemptions.iter().all(|repaid| repaid.amount.is_some());
    // Each published part may have been rounded to a kopeck.
    let rounding = (0.005 * bond.redemptions.len() as f64).min(bond.face * 1e-3) + bond.face * 1e-12;
    if total > bond.face + rounding || all_known && total < bond.face - rounding {
        return Err(ErrorKind::RedemptionsNotFace { total: shown(total, 2), face: bond.face }.at("redemptions"));
    }
    Ok(())
}

/// The repayments, each with a size. Those of unknown size share the rest of the face equally, as formula (12) says.
fn instalments(bond: &wire::Bond, notes: &mut Vec<Note>) -> Vec<Instalment> {
    let known: Decimal = bond.redemptions.iter().filter_map(|repaid| repaid.amount).map(decimal).sum();
    let mut unknown_count = bond.redemptions.iter().filter(|repaid| repaid.amount.is_none()).count();
    // A single unknown repayment is simply the rest of the face, and no guess.
    let is_spread = unknown_count > 1;
    if is_spread {
        notes.push(NoteKind::AmortisationSpread { count: unknown_count }.warning());
    }

    let mut outstanding = decimal(bond.face);
    let mut unshared = (outstanding - known).max(Decimal::ZERO);
    let mut parts = Vec::with_capacity(bond.redemptions.len());
    for repaid in &bond.redemptions {
        let listed = match repaid.amount {
            Some(amount) => decimal(amount),
            None => {
                let share = kopecks(unshared / Decimal::from(unknown_count));
                unshared -= share;
                unknown_count -= 1;
                share
            }
        };
        // Maturity repays whatever the rounding of earlier parts left.
        let is_last = parts.len() + 1 == bond.redemptions.len();
        let amount = if is_last { outstanding } else { listed.min(outstanding) };
        outstanding -= amount;
        parts.push(Instalment { date: repaid.date, amount, is_forecast: is_spread && repaid.amount.is_none() });
    }
    parts
}
