//! The roles of the columns that hold no amounts: dates, kinds of payment, bonds and currencies.

use std::collections::BTreeSet;

use crate::{
    engine::{Date, base::Ordered},
    import::{
        grid::{Content, Table, currency},
        letters::{fold, says},
        options::ColumnRole as Role,
        securities::is_isin,
        tables::words::{DATES, Event, Word, Words},
    },
};

/// Roles are found from this many rows.
pub const SAMPLE: usize = 400;
/// A record date is at most this many days before its payment.
const RECORD_WITHIN: i32 = 21;

fn sample(table: &Table, place: usize) -> impl Iterator<Item = &str> + Clone {
    table.records().take(SAMPLE).filter_map(move |record| record.text(place))
}

/// What most of a column holds. Under a date's title, a spreadsheet's day numbers are dates.
pub fn content(table: &Table, place: usize, words: Words) -> Content {
    let is_day_number = |cell: &str| words.has_any(&DATES) && cell.len() == 5 && table.parse_date(cell).is_ok();
    let of = |cell: &str| if is_day_number(cell) { Content::Date } else { Content::of(cell) };
    let contents: Vec<_> = sample(table, place).map(of).collect();
    let count = |content: Content| contents.iter().filter(|one| **one == content).count();
    match (count(Content::Date), count(Content::Number)) {
        (0, 0) if contents.is_empty() => Content::Blank,
        (0, 0) => Content::Words,
        (dates, numbers) if dates >= numbers => Content::Date,
        _ => Content::Number,
    }
}

/// The role of a column of words.
pub fn label_role(table: &Table, place: usize, words: Words) -> Role {
    let cells = sample(table, place);
    let count = cells.clone().count();
    let rows = table.rows.len().min(SAMPLE);
    let events = cells.clone().filter(|cell| Event::of(cell) != Event::Unstated).count();
    let names: BTreeSet<_> = cells.clone().collect();
    let is_named_first = table.record(0).text(place).is_some();
    let is_titled_currency = says(&fold(&table.header[place]), "валюта.|currency.");
    if cells.clone().all(is_isin) && is_named_first {
        Role::Bond
    } else if 2 * events >= rows && 2 * events > count {
        Role::Kind
    } else if is_titled_currency || cells.clone().all(|cell| currency::named(cell).is_some()) {
        Role::Currency
    } else if words.has(Word::Bond) && is_named_first && (2 * names.len() <= rows || names.len() == 1) {
        Role::Bond
    } else {
        Role::Ignore
    }
}

/// A column of dates.
struct Dates {
    place: usize,
    words: Words,
    /// The column's date in each row of the sample.
    dates: Vec<Option<Date>>,
}

impl Dates {
    fn count(&self) -> usize {
        self.dates.iter().flatten().count()
    }

    fn distinct(&self) -> BTreeSet<Date> {
        self.dates.iter().flatten().copied().collect()
    }

    /// Row by row, the days from these dates to the others, from least to most.
    fn days_to(&self, other: &Self) -> Vec<i32> {
        let pairs = self.dates.iter().zip(&other.dates).filter_map(|(one, other)| one.zip(*other));
        let mut days: Vec<_> = pairs.map(|(one, other)| one.days_to(other)).collect();
        days.order_by(Ord::cmp);
        days
    }

    fn usual_days_to(&self, other: &Self) -> Option<i32> {
        let days = self.days_to(other);
        days.get(days.len() / 2).copied()
    }

    /// Whether each period starts where the one before it ended.
    fn leads_to(&self, other: &Self) -> bool {
        let starts = self.distinct();
        let ends = other.distinct();
        let joined = starts
            .iter()
            .filter(|start| ends.range(..=**start).next_back().is_some_and(|end| end.days_to(**start) <= 1))
            .count();
        joined > 0
            && 2 * joined + 1 >= starts.len()
            && self.usual_days_to(other).is_some_and(|days| days > RECORD_WITHIN)
    }
}

/// The column on whose dates the periods end.
fn payment_dates(columns: &[Dates]) -> Option<&Dates> {
    let most = columns.iter().map(|column| column.distinct().len()).max()?;
    let is_open = |column: &&Dates| {
        let is_start = column.words.has(Word::Start) && !column.words.has(Word::End);
        let is_other = column.words.has(Word::Record)
            || is_start
            || column.words.has_any(&[Word::Put, Word::Call]) && columns.len() > 1;
        2 * column.distinct().len() > most
            && !is_other
            && !columns.iter().any(|later| column.leads_to(later) && !later.words.has(Word::Record))
    };
    let open: Vec<_> = columns.iter().filter(is_open).collect();
    // A payment that is put off to a working day is on or after the period's end, while a record date is always before
    // it.
    let is_record_date =
        |column: &Dates| open.iter().any(|later| column.days_to(later).first().is_some_and(|days| *days > 0));
    // The signs of a payment date, from the weightiest to the slightest.
    let rank = |column: &&Dates| {
        let is_chained = columns.iter().any(|start| start.leads_to(column));
        let lateness = open.iter().filter(|other| other.days_to(column).last().is_some_and(|days| *days > 0)).count();
        let says = |word| column.words.has(word);
        (
            says(Word::End),
            is_chained,
            says(Word::Coupon),
            !is_record_date(column),
            says(Word::Paid),
            column.count(),
            -(lateness as i32),
        )
    };
    open.iter().copied().rev().max_by_key(rank)
}

/// Gives each column of dates its role, beside those that the user gave.
pub fn date_roles(table: &Table, words: &[Words], places: &[usize], roles: &mut [Role]) {
    let column = |&place: &usize| {
        let dates =
            table.records().take(SAMPLE).map(|record| record.text(place).and_then(|text| table.parse_roughly(text)));
        Dates { place, words: words[place], dates: dates.collect() }
    };
    let told = roles.iter().position(|role| *role == Role::Date).map(|place| column(&place));
    let columns: Vec<_> = places.iter().filter(|place| roles[**place] == Role::Auto).take(12).map(column).collect();
    let Some(paid) = told.as_ref().or_else(|| payment_dates(&columns)) else { return };
    roles[paid.place] = Role::Date;
    let others = || columns.iter().filter(|column| column.place != paid.place);
    let varies = |column: &Dates| column.distinct().len() > 1 || paid.distinct().len() == 1;
    let is_start = |column: &&Dates| {
        !column.words.has(Word::Record)
            && (column.leads_to(paid) || column.words.has(Word::Start) && (varies(column) || column.count() == 1))
    };
    let is_just_before = |column: &&Dates| {
        let days = column.days_to(paid);
        !column.words.has_topic()
            && days.first().is_some_and(|days| *days > 0)
            && days.last().is_some_and(|days| *days <= RECORD_WITHIN)
    };
    let record = others()
        .find(|column| column.words.has(Word::Record))
        .or_else(|| others().filter(|column| !is_start(column)).find(is_just_before));
    for (role, column) in [(Role::Start, others().find(is_start)), (Role::RecordDate, record)] {
        if !roles.contains(&role)
            && let Some(column) = column
        {
            roles[column.place] = role;
        }
    }
}
