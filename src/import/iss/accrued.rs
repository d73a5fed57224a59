//! The accrued interest that the exchange published for a bond.

use super::{
    Block, quote,
    security::{Security, currency},
};
use crate::{
    engine::{
        Bond, Date, Result,
        base::money::{ROUBLE, shown},
    },
    import::grid::Record,
};

/// How far the schedule's exchange rate, which may be days old, can be from the board's.
const RATE_DRIFT: f64 = 0.03;

/// Accrued interest on one bond, as published.
#[derive(Clone, Copy)]
pub struct Published {
    pub date: Date,
    /// In the face currency. Absent if it is given only in roubles, and the schedule has no exchange rate.
    pub amount: Option<f64>,
    /// The figure as given, for a currency bond that settles in roubles.
    pub roubles: Option<f64>,
}

/// How well a calculated accrued interest agrees with the published one, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    /// The roubles are this figure times a rate of four decimals, as the Bank of Russia's are.
    AtAnOfficialRate,
    Exact,
    /// Within what an old exchange rate explains, or there is no rate to tell by.
    Possible,
}

impl Published {
    /// How a calculated accrued interest, before and after rounding, agrees with this one. `None` means that it does
    /// not.
    pub fn agreement(self, exact: f64, rounded: f64) -> Option<Agreement> {
        let is_within = |share: f64| self.amount.is_none_or(|amount| (rounded - amount).abs() < 0.005 + amount * share);
        let is_exact = self.amount.is_some() && is_within(1e-9);
        let Some(roubles) = self.roubles else { return is_exact.then_some(Agreement::Exact) };
        if !is_within(RATE_DRIFT) {
            return None;
        }
        // The board mostly gives roubles to six decimals. With only two, some rate fits almost any figure.
        let is_precise = shown(roubles, 2) != roubles;
        let converts_at_four_decimals = |ours: f64| (shown(roubles / ours, 4) * ours - roubles).abs() < 6e-7;
        if is_precise && (converts_at_four_decimals(exact) || converts_at_four_decimals(rounded)) {
            Some(Agreement::AtAnOfficialRate)
        } else if is_exact {
            Some(Agreement::Exact)
        } else {
            Some(Agreement::Possible)
        }
    }

    /// The date and the amount, if the amount is known in the face currency.
    pub fn in_face_currency(self) -> Option<(Date, f64)> {
        Some((self.date, self.amount?))
    }
}

/// A row's accrued interest, with its date. That is the settlement date on the board, and the trade date in results.
fn in_row(row: &Record) -> Result<Option<(Date, f64)>> {
    let on_board = quote::settlement(row)?.zip(row.number("accruedint")?);
    Ok(on_board.or(row.date("tradedate")?.zip(row.number("accint")?)))
}

/// Roubles for one unit of the face currency. ISS converts coming payments at its latest rate.
pub fn exchange_rate(security: &Security, after: Date) -> Result<Option<f64>> {
    for (block, column) in [(Block::Amortizations, "amortdate"), (Block::Coupons, "coupondate")] {
        for row in security.block(block) {
            if let Some((roubles, amount)) = row.positive("value_rub")?.zip(row.positive("value")?)
                && row.date(column)? > Some(after)
            {
                return Ok(Some(roubles / amount));
            }
        }
    }
    Ok(None)
}

/// Finds the published accrued interest. A board that settles in the face currency is preferred to one in roubles.
pub fn published(security: &Security, summary: Option<&Record>, bond: &Bond) -> Result<Option<Published>> {
    let mut from_roubles = None;
    for row in summary.copied().into_iter().chain(security.block(Block::Board)) {
        let Some((date, amount)) = in_row(&row)? else { continue };
        let has_matured = bond.redemptions.last().is_some_and(|last| date >= last.date);
        if has_matured {
            continue;
        }
        let settled_in = row.text("currencyid").map(currency);
        if amount == 0.0 || settled_in.as_ref().is_none_or(|code| code == bond.currency()) {
            return Ok(Some(Published { date, amount: Some(amount), roubles: None }));
        }
        if from_roubles.is_none() && settled_in.is_some_and(|code| code == ROUBLE) {
            let rate = exchange_rate(security, date)?;
            from_roubles = Some(Published { date, amount: rate.map(|rate| amount / rate), roubles: Some(amount) });
        }
    }
    Ok(from_roubles)
}
