//! A holding whose fields have been checked.

use super::{Accounts, ExchangeRates, Ledger};
use crate::engine::{
    analysis::{
        Case,
        tax::{Lot, TaxCurrency},
    },
    base::{Date, ErrorKind, Result, money::Decimal},
    bond::{CouponRule, Credit, Principal},
    wire::OwnedBond,
};

pub struct CheckedHolding<'a> {
    /// The bond on the date of the current price.
    pub case: Case<'a>,
    pub ledger: Ledger,
    pub accounts: &'a Accounts,
    pub rates: &'a ExchangeRates,
    /// The name under which the holding is grouped with its issuer's others.
    pub issuer_name: &'a str,
    pub is_floater: bool,
    pub has_coupons: bool,
    /// The current clean price, percent.
    pub price: Option<f64>,
    pub bid: Option<f64>,
    pub ask: Option<f64>,
    /// The code of the face currency.
    pub currency: &'a str,
    pub tax_currency: TaxCurrency,
    /// The inflation to assume for an indexed face, percent a year.
    pub inflation: Option<f64>,
    pub non_payment: Option<NonPayment>,
}

/// What the holder says of an issuer that has stopped paying.
#[derive(Clone, Copy)]
pub struct NonPayment {
    /// No payment that fell due on or after this day was made.
    pub since: Date,
    /// The day on which the holder gave the bonds up as worthless.
    pub written_off: Option<Date>,
}

impl NonPayment {
    /// A write-off stops the payments too, if they have not stopped before it.
    pub fn check(holding: &OwnedBond, today: Date) -> Result<Option<Self>> {
        let written_off = holding.written_off;
        for (date, field) in [(holding.payments_stopped, "paymentsStopped"), (written_off, "writtenOff")] {
            if date.is_some_and(|date| date > today) {
                return Err(ErrorKind::DateAhead { date: today }.at(field));
            }
        }
        if let Some(last_trade) = holding.trades.iter().map(|trade| trade.date).max()
            && written_off.is_some_and(|date| date < last_trade)
        {
            return Err(ErrorKind::TradeAfterWriteOff { date: last_trade }.at("writtenOff"));
        }
        let since = holding.payments_stopped.into_iter().chain(written_off).min();
        Ok(since.map(|since| Self { since, written_off }))
    }
}

impl CheckedHolding<'_> {
    pub fn today(&self) -> Date {
        self.case.settlement
    }

    /// What one unit of the face currency is worth in the tax's currency on a day. A day that is not past, or that the
    /// history lacks, has the current rate.
    pub fn fx_rate_on(&self, date: Date) -> Decimal {
        let is_past_and_converted = date < self.today() && self.tax_currency.is_converted();
        let official = if is_past_and_converted { self.rates.official(self.currency, date) } else { None };
        official.unwrap_or(self.tax_currency.payment_rate())
    }

    /// Whether a sum of that day is converted at the current rate, for want of its own.
    pub fn lacks_fx_rate_on(&self, date: Date) -> bool {
        date < self.today() && self.tax_currency.is_converted() && self.rates.official(self.currency, date).is_none()
    }

    /// The last day up to `date` on which the issuer still paid.
    pub fn last_paying_day(&self, date: Date) -> Date {
        self.non_payment.map_or(date, |stop| date.min(stop.since.plus_days(-1)))
    }

    /// Whether the schedule still says what the bond will pay.
    pub fn expects_payments(&self) -> bool {
        self.non_payment.is_none() && self.case.terms.credit != Credit::OnDefaultBoard
    }

    /// The first day of the long-term relief for a lot in an account, if that comes by the bond's maturity.
    pub fn relief_from(&self, lot: &Lot, account: usize) -> Option<Date> {
        let account = self.accounts.at(account);
        // The relief does not apply in an ИИС. The main account may be one only for the sake of a comparison.
        if account.name.is_some() && account.regime.is_iis() {
            return None;
        }
        let maturity = self.case.terms.principal.maturity();
        lot.relief_from().filter(|date| maturity.is_none_or(|maturity| *date <= maturity))
    }

    /// Whether the schedule gives the face on every day. Where it does not, a trade may give its own.
    pub fn is_face_listed(&self) -> bool {
        let terms = self.case.terms;
        !self.is_indexed() && (terms.principal.is_stated() || matches!(terms.principal, Principal::Perpetual))
    }

    pub fn is_indexed(&self) -> bool {
        matches!(self.case.terms.coupon_rule, CouponRule::Indexed)
    }

    /// Whether its future sums are in today's money, for want of an inflation to assume.
    pub fn is_in_real_money(&self) -> bool {
        self.is_indexed() && self.inflation.is_none()
    }
}
