//! A payment schedule as people keep it in a spreadsheet.

mod columns;
mod terms;

use std::collections::BTreeMap;

pub(super) use columns::is_header;
use columns::{RULES, Role};
use serde_json::{Map, Value};
pub use terms::{OTHER_TERMS, TERMS};

use super::{
    Imported, Listing,
    headers::{Roles, says},
    json,
    table::{Record, Table},
};
use crate::{
    engine::{
        Bond, Coupon, Date, Error, Note, Offer, OfferKind, Redemption, Result,
        base::{
            Cause, excerpt, limits,
            money::{decimal, float, percent_of},
        },
        bond::Terms,
    },
    import::{
        dates::fold,
        files::{Fault, Finding},
    },
};

/// Everything listed for one date.
#[derive(Default)]
struct Day {
    start: Option<Date>,
    record_date: Option<Date>,
    /// The date closes a coupon period, even if the coupon is not known.
    is_coupon: bool,
    amount: Option<f64>,
    rate: Option<f64>,
    /// A repayment: its size if known, and whether that is a percent of face.
    repaid: Option<(Option<f64>, bool)>,
    offers: Vec<(OfferKind, Option<f64>)>,
}

struct Reader<'a> {
    table: &'a Table,
    roles: Roles<Role>,
    days: BTreeMap<Date, Day>,
}

impl Reader<'_> {
    fn add(&mut self, record: &Record) -> Result<()> {
        let column = |role| self.roles.first(role);
        let date = record.required_date(column(Role::End).or(column(Role::Date)))?;
        let kind = fold(record.raw(column(Role::Kind)));
        let (is_repayment, is_offer) =
            (says(&kind, "погаш|аморт|redemp|amorti|principal|maturity"), says(&kind, "оферт|put.|offer|колл|call."));
        // With a column of kinds, one column of amounts serves for all of them.
        let amount = column(Role::Amount);
        let coupon_column = column(Role::Coupon).or(amount.filter(|_| !is_repayment && !is_offer));
        let repaid_column = column(Role::Redemption)
            .or(column(Role::RedemptionPercent))
            .or(amount.filter(|_| is_repayment && !is_offer));
        let is_percent = repaid_column == column(Role::RedemptionPercent) || record.raw(repaid_column).ends_with('%');
        let (amount, rate) = match record.raw(coupon_column).ends_with('%') {
            true => (None, record.number(coupon_column)?),
            false => (record.number(coupon_column)?, record.number(column(Role::Rate))?),
        };
        let repaid = record.number(repaid_column)?;
        for value in [amount, rate, repaid] {
            limits::optional(value, limits::MONEY, "").map_err(|e| record.blame(e))?;
        }
        let start = record.date(column(Role::Start))?;
        let mut offers = Vec::new();
        for (role, kind) in [(Role::Put, OfferKind::Put), (Role::Call, OfferKind::Call)] {
            offers.extend(record.positive(column(role))?.map(|price| (kind, Some(price))));
        }
        offers
            .extend(is_offer.then(|| (if says(&kind, "колл|call.") { OfferKind::Call } else { OfferKind::Put }, None)));

        let repaid = (repaid.is_some_and(|repaid| repaid > 0.0) || record.raw(repaid_column) == "?")
            .then_some((repaid, is_percent));
        let is_blank_row = repaid.is_none() && offers.is_empty() && column(Role::Start).is_none();
        let is_coupon = start.is_some() || amount.or(rate).is_some_and(|value| value > 0.0) || is_blank_row;
        let day = self.days.entry(date).or_default();
        if is_coupon && day.is_coupon || repaid.is_some() && day.repaid.is_some() {
            return Err(record.blame(Fault::DateTwice { date }.at("")));
        }
        if is_coupon {
            // A zero stands for a coupon that is not yet set, unless the rate says zero too.
            let is_zero = rate == Some(0.0) && amount.is_none();
            (day.start, day.is_coupon) = (start, true);
            // Sites write a rule, such as «за 1 день», where the date is not yet known.
            day.record_date = record.date(column(Role::RecordDate)).ok().flatten().filter(|recorded| *recorded <= date);
            (day.amount, day.rate) =
                (amount.filter(|amount| *amount > 0.0), rate.filter(|rate| *rate > 0.0 || is_zero));
        }
        day.repaid = day.repaid.or(repaid);
        day.offers.extend(offers);
        Ok(())
    }

    /// Two columns that could both be the coupon, say, are not guessed between.
    fn check_columns(&self) -> Result<()> {
        for role in [Role::Start, Role::Coupon, Role::Redemption, Role::Rate] {
            if let [first, second, ..] = self.roles.all(role).collect::<Vec<_>>()[..] {
                return Err(Fault::TwoColumns {
                    first: excerpt(&self.table.header[first]),
                    second: excerpt(&self.table.header[second]),
                }
                .at("file"));
            }
        }
        Ok(())
    }

    fn coupons(&mut self, notes: &mut Vec<Note>) -> Result<Vec<Coupon>> {
        let has_coupons = self.days.values().any(|day| day.is_coupon);
        if let Some(last) =
            self.days.values_mut().next_back().filter(|_| has_coupons && self.roles.first(Role::Start).is_none())
        {
            last.is_coupon = true;
        }
        let listed: Vec<_> = self.days.iter().filter(|(_, day)| day.is_coupon).collect();
        let mut coupons: Vec<Coupon> = Vec::new();
        for &(&end, day) in &listed {
            let previous = coupons.last().map(|coupon| coupon.end);
            let start = match day.start.or(previous) {
                // Some tables count a period from the day after the last payment.
                Some(start) => previous.filter(|previous| previous.days_to(start) == 1).unwrap_or(start),
                None => {
                    let next = listed.get(1).ok_or_else(|| Fault::OnePayment.at("file"))?.0;
                    let months = (next.year() - end.year()) * 12 + next.month() as i32 - end.month() as i32;
                    let start = if end.plus_months(months) == *next {
                        end.checked_plus_months(-months)
                    } else {
                        end.checked_plus_days(next.days_to(end))
                    };
                    let start = start.ok_or_else(|| Cause::DateOutOfRange.at("file"))?;
                    notes.push(Finding::FirstPeriodInferred { start }.warning());
                    start
                }
            };
            coupons.push(Coupon { start, end, amount: day.amount, rate: day.rate, record_date: day.record_date });
        }
        Ok(coupons)
    }

    fn bond(mut self, terms: &Map<String, Value>, notes: &mut Vec<Note>) -> Result<Bond> {
        let coupons = self.coupons(notes)?;
        let mut stated = terms.get("face").and_then(Value::as_f64);
        for record in self.table.records().filter(|_| !terms.contains_key("face")) {
            stated = record.positive(self.roles.first(Role::Face))?.into_iter().chain(stated).reduce(f64::max);
        }
        limits::optional(stated, limits::FACE, "file")?;
        let repaid: Vec<_> = self.days.iter().filter_map(|(date, day)| Some((*date, day.repaid?))).collect();
        let in_money = repaid
            .iter()
            .map(|(_, (amount, is_percent))| amount.filter(|_| !is_percent).map(decimal))
            .sum::<Option<_>>();
        let face = stated.or(in_money.map(float).filter(|sum| *sum > 0.0)).unwrap_or_else(|| {
            notes.push(Finding::FaceAssumed.warning());
            1_000.0
        });
        let money = |amount: f64, is_percent| {
            if is_percent { float(percent_of(decimal(face.min(1e12)), amount.min(1e4))) } else { amount }
        };
        let mut redemptions: Vec<_> = repaid
            .iter()
            .map(|(date, (amount, is_percent))| Redemption {
                date: *date,
                amount: amount.map(|amount| money(amount, *is_percent)),
            })
            .collect();
        // The product's own export always names the accrual rule, and lists every repayment that there is.
        if let Some(last) =
            self.days.keys().next_back().filter(|_| redemptions.is_empty() && !terms.contains_key("accrual"))
        {
            notes.push(Finding::MaturityAssumed { date: *last }.warning());
            redemptions.push(Redemption::new(*last, face));
        }
        let offers = self.days.iter().flat_map(|(date, day)| {
            day.offers.iter().map(|(kind, price)| Offer { price: *price, ..Offer::new(*date, *kind) })
        });
        let mut fields = terms.clone();
        fields.insert("face".into(), face.into());
        let bond: Bond = json::from_value(fields.into())?;
        let offers = if bond.offers.is_empty() { offers.collect() } else { bond.offers };
        Ok(Bond { coupons, redemptions, offers, ..bond })
    }
}

pub(super) fn read(table: &Table, found: &mut Imported) -> Result<()> {
    limits::at_most(table.rows.len(), limits::ROWS, "file")?;
    if table.rows.is_empty() {
        return Ok(());
    }
    let mut reader = Reader { table, roles: Roles::new(&table.header, &RULES), days: BTreeMap::new() };
    reader.check_columns()?;
    table.records().try_for_each(|record| reader.add(&record))?;
    let date_column = reader.roles.first(Role::End).or(reader.roles.first(Role::Date));
    let mut notes = Vec::new();
    let bond = reader.bond(&terms::read(table)?, &mut notes)?;
    Terms::check(&bond).map_err(|error| {
        let index = error.field.strip_prefix("coupons[").and_then(|rest| rest.split(']').next()?.parse::<usize>().ok());
        let date = index.and_then(|index| bond.coupons.get(index)).map(|coupon| coupon.end);
        let record = table.records().find(|record| date.is_some() && record.date(date_column) == Ok(date));
        Error { field: "file".into(), row: record.map(|record| record.row.line), ..error }
    })?;
    found.warnings.extend(notes.iter().cloned());
    found.add_bond(bond, Listing { notes, ..Listing::default() });
    Ok(())
}
