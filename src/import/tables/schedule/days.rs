//! One bond's rows under given roles → what is listed for each of its dates.

use std::collections::BTreeMap;

use super::{
    group::{Group, RowPlace},
    part::Part,
};
use crate::{
    engine::{
        Date, Error, OfferKind, Result,
        base::{ErrorKind, excerpt, limits},
    },
    import::{
        grid::{Record, currency},
        messages::ImportErrorKind,
        options::ColumnRole as Role,
        tables::words::Event,
    },
};

/// Where something was read from.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub record: Record<'a>,
    pub place: Option<usize>,
}

impl Cell<'_> {
    pub fn with_location(self, error: Error) -> Error {
        self.record.with_cell_location(self.place, error)
    }
}

/// Everything listed for one date. Shares are percent of the face.
#[derive(Clone)]
pub struct Day<'a> {
    pub date: Date,
    /// The coupon's cell, or failing that the date's.
    pub cell: Cell<'a>,
    pub start: Option<Date>,
    /// The days of its period.
    pub length: Option<f64>,
    pub record_date: Option<Date>,
    /// The date closes a coupon period, even if the coupon is not known.
    pub is_coupon: bool,
    pub coupon: Option<f64>,
    pub coupon_share: Option<f64>,
    pub rate: Option<f64>,
    /// The coupon and the repayment together.
    pub total: Option<f64>,
    /// The table says that the total has a repayment in it.
    pub is_combined: bool,
    pub repaid: Option<f64>,
    pub repaid_share: Option<f64>,
    /// A repayment of unknown size.
    pub is_repaid_unknown: bool,
    pub face: Option<f64>,
    pub offers: Vec<(OfferKind, Option<f64>)>,
}

impl<'a> Day<'a> {
    pub fn new(date: Date, cell: Cell<'a>) -> Self {
        Self {
            date,
            cell,
            start: None,
            length: None,
            record_date: None,
            is_coupon: false,
            coupon: None,
            coupon_share: None,
            rate: None,
            total: None,
            is_combined: false,
            repaid: None,
            repaid_share: None,
            is_repaid_unknown: false,
            face: None,
            offers: Vec::new(),
        }
    }

    pub fn repays(&self) -> bool {
        self.repaid.or(self.repaid_share).is_some() || self.is_repaid_unknown
    }

    pub fn sizes_coupon(&self) -> bool {
        self.coupon.or(self.coupon_share).or(self.rate).or(self.total).is_some()
    }

    /// The length of its period in years: by its days, and by whole months as 30/360 counts.
    pub fn years(&self) -> Option<[f64; 2]> {
        if !self.is_coupon {
            return None;
        }
        let days = f64::from(self.start?.days_to(self.date));
        let months = (days / 30.44).round();
        let is_whole_months = months > 0.0 && (days - months * 30.44).abs() < 6.0;
        (days > 0.0).then_some([days / 365.0, if is_whole_months { months / 12.0 } else { days / 365.0 }])
    }

    fn put(&mut self, role: Role, value: f64) {
        // One repayment may be written both as amortisation and as redemption.
        let add = |sum: Option<f64>| Some(sum.filter(|sum| *sum != value).unwrap_or(0.0) + value);
        match role {
            Role::Rate => self.rate = Some(value),
            // A zero stands for a coupon that is not yet set, but a face may be zero after the last payment.
            Role::Face | Role::FaceAfter => self.face = Some(value),
            _ if value == 0.0 => {}
            Role::RateFraction => self.rate = Some((value * 1e12).round() / 1e10),
            Role::Coupon | Role::FallingCoupon => self.coupon = Some(value),
            Role::CouponPercent => self.coupon_share = Some(value),
            Role::Payment => self.total = Some(value),
            Role::Redemption => self.repaid = add(self.repaid),
            Role::RedemptionPercent => self.repaid_share = add(self.repaid_share),
            Role::Days => self.length = Some(value),
            Role::Put => self.offers.push((OfferKind::Put, Some(value))),
            Role::Call => self.offers.push((OfferKind::Call, Some(value))),
            _ => {}
        }
    }

    /// Moves the row's amount to where its kind says it belongs. With a column of kinds, one column of amounts serves
    /// all.
    fn apply_kind(&mut self, event: Event) {
        match event {
            Event::Put | Event::Call => {
                let kind = if event == Event::Put { OfferKind::Put } else { OfferKind::Call };
                let listed = self.offers.first().and_then(|offer| offer.1);
                let price = listed.or(self.repaid_share).or(self.coupon_share).filter(|price| *price > 50.0);
                *self = Self { offers: vec![(kind, price)], ..Self::new(self.date, self.cell) };
            }
            Event::Repayment if self.repaid.is_none() => {
                self.repaid = self.total.take().or(self.coupon.take());
                self.repaid_share = self.repaid_share.or(self.coupon_share.take());
                self.rate = None;
                self.start = None;
                self.length = None;
                self.face = None;
                self.is_repaid_unknown = !self.repays();
            }
            Event::CouponAndRepayment if !self.repays() => {
                self.total = self.total.or(self.coupon.take());
                self.coupon_share = None;
                self.is_combined = true;
            }
            Event::Coupon if !self.repays() && self.coupon.is_none() => self.coupon = self.total.take(),
            _ => {}
        }
    }

    /// Adds another row of the same date. Two tables may list the same repayment, and one table a payment in two parts.
    fn join(&mut self, row: Self) -> Result<()> {
        let is_same_table = std::ptr::eq(self.cell.record.table, row.cell.record.table);
        let is_second_part = is_same_table
            && self.total.is_some()
            && row.total.is_some()
            && self.total != row.total
            && self.coupon.or(row.coupon).is_none();
        let differs = |one: Option<f64>, other: Option<f64>| one.zip(other).is_some_and(|(one, other)| one != other);
        let repays_twice = self.repays() && row.repays() && (is_same_table || differs(self.repaid, row.repaid));
        if repays_twice || self.is_coupon && row.is_coupon && is_same_table && !is_second_part {
            return Err(row.cell.with_location(ImportErrorKind::DateTwice { date: row.date }.at("")));
        }
        let (first, second) = if self.is_coupon { (self.clone(), row) } else { (row, self.clone()) };
        *self = Self {
            total: [first.total, second.total].into_iter().flatten().reduce(|one, other| one + other),
            repaid: first.repaid.or(second.repaid),
            repaid_share: first.repaid_share.or(second.repaid_share),
            is_repaid_unknown: first.is_repaid_unknown || second.is_repaid_unknown,
            face: first.face.or(second.face),
            offers: [first.offers, second.offers].concat(),
            ..first
        };
        Ok(())
    }
}

/// What an XIRR sheet says was paid for the bond.
#[derive(Clone, Copy)]
pub struct Purchase<'a> {
    pub date: Date,
    pub paid: f64,
    cell: Cell<'a>,
}

/// All that a table lists for one bond.
#[derive(Default)]
pub struct Listed<'a> {
    /// The days are in the order of their dates.
    pub days: Vec<Day<'a>>,
    pub purchase: Option<Purchase<'a>>,
    pub currency: Option<&'static str>,
}

/// The currency that a row's cell names. An unknown one is refused, since the bond would otherwise pass for a rouble
/// one.
fn currency_in(cell: Cell) -> Result<Option<&'static str>> {
    let Some(text) = cell.record.text(cell.place) else { return Ok(None) };
    match currency::mentioned(text) {
        Some(code) => Ok(Some(code)),
        None => Err(cell.with_location(ImportErrorKind::UnknownCurrency { text: excerpt(text) }.at(""))),
    }
}

impl<'a> Listed<'a> {
    fn note_currency(&mut self, code: Option<&'static str>, cell: Cell) -> Result<()> {
        match self.currency.zip(code) {
            Some((one, other)) if one != other => {
                Err(cell.with_location(ImportErrorKind::TwoCurrencies { one, other }.at("")))
            }
            _ => {
                self.currency = self.currency.or(code);
                Ok(())
            }
        }
    }

    /// Reads one row. A row that is no payment of the bond's gives `None`.
    fn read_row(&mut self, part: &Part<'a>, row: usize, roles: &[Role]) -> Result<Option<Day<'a>>> {
        let line = part.lines[row];
        let record = part.table().record(row);
        let mut day = Day {
            start: line.start,
            record_date: line.record_date,
            ..Day::new(line.date, Cell { record, place: part.place_of(Role::Date) })
        };
        if line.event == Event::Charge {
            return Ok(None);
        }
        let mut paid = None;
        for (column, &role) in part.columns.iter().zip(roles).filter(|(_, role)| **role != Role::Ignore) {
            let cell = Cell { record, place: Some(column.place) };
            day.is_repaid_unknown |= role == Role::Redemption && record.raw(column.place) == "?";
            let Some(value) = column.numbers[row] else { continue };
            if role.is_money() && value != 0.0 {
                let in_cell =
                    if column.has_currency_signs { currency::mentioned(record.raw(column.place)) } else { None };
                let in_row = currency_in(Cell { record, place: part.place_of(Role::Currency) })?;
                self.note_currency(in_cell.or(column.currency).or(in_row), cell)?;
            }
            if role.is_money() && (value < 0.0 || line.event == Event::Purchase) {
                if !matches!(role, Role::Face | Role::FaceAfter) {
                    paid = Some(Purchase { date: line.date, paid: value.abs(), cell });
                }
                continue;
            }
            day.put(role, limits::within(value, limits::MONEY, "").map_err(|e| cell.with_location(e))?);
            if role.sizes_coupon() && (role.is_money() || day.coupon.or(day.total).is_none()) {
                day.cell = cell;
            }
        }
        if let Some(purchase) = paid {
            let earlier = self.purchase.filter(|earlier| earlier.date == purchase.date).map(|earlier| earlier.paid);
            if day.repays() || day.coupon.is_some() || self.purchase.is_some() && earlier.is_none() {
                return Err(below_zero(purchase.cell));
            }
            self.purchase = Some(Purchase { paid: purchase.paid + earlier.unwrap_or(0.0), ..purchase });
        }
        if paid.is_some() || line.event == Event::Purchase {
            return Ok(None);
        }
        let lists_repayments = line.event == Event::Unstated && part.names_repayments;
        day.apply_kind(if lists_repayments { Event::Coupon } else { line.event });
        // A rate of zero is a coupon that is not yet set too, unless it stands with no amount at all.
        let has_amount = part
            .columns
            .iter()
            .zip(roles)
            .any(|(column, role)| role.is_money() && role.sizes_coupon() && column.numbers[row].is_some());
        let is_zero_rate = day.rate == Some(0.0);
        if is_zero_rate {
            day.rate = None;
        }
        let is_blank = !day.repays()
            && day.offers.is_empty()
            && part.place_of(Role::Start).is_none()
            && roles.iter().any(|role| role.sizes_coupon());
        day.is_coupon = day.start.is_some() || day.sizes_coupon() || is_blank || line.event == Event::Coupon;
        if is_zero_rate && day.is_coupon && !has_amount {
            day.rate = Some(0.0);
        }
        Ok((day.is_coupon || day.repays() || !day.offers.is_empty() || day.face.is_some()).then_some(day))
    }

    /// Reads one bond's rows, and joins those of the same date.
    pub fn gather(group: &Group<'a, '_>, rows: &[RowPlace], roles: &[Role]) -> Result<Self> {
        limits::at_most(rows.len(), 2 * limits::ROWS + limits::OFFERS, "file")?;
        let mut listed = Self::default();
        let mut days = BTreeMap::<Date, Day>::new();
        for &RowPlace { part, row } in rows {
            let Some(day) = listed.read_row(group.parts[part], row, group.roles_of(part, roles))? else { continue };
            match days.get_mut(&day.date) {
                Some(known) => known.join(day)?,
                None => _ = days.insert(day.date, day),
            }
        }
        listed.days = days.into_values().collect();
        match (listed.purchase, listed.days.first()) {
            (Some(purchase), Some(first)) if purchase.date >= first.date => Err(below_zero(purchase.cell)),
            _ => Ok(listed),
        }
    }
}

fn below_zero(cell: Cell) -> Error {
    cell.with_location(ErrorKind::OutOfRange { min: *limits::MONEY.start(), max: *limits::MONEY.end() }.at(""))
}
