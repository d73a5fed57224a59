//! A table's rows and its columns of numbers, parsed.

use super::{
    frame::SAMPLE,
    proposals::{GUESS, Proposals, Shape},
    references,
    roundness::oddness,
};
use crate::{
    engine::{Date, Error},
    import::{
        grid::{Table, currency},
        letters::{fold, says},
        options::ColumnRole as Role,
        tables::words::{Event, Word, Words},
    },
};

/// What sites write for a coupon that is not yet known.
const NOT_SET: &str = "не.|нет.|неизвест|плава|переменн|кс.|ключев|ruonia|float|tba|tbd|not.|unknown";

/// What a row says besides its amounts.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub date: Date,
    pub start: Option<Date>,
    pub record_date: Option<Date>,
    pub event: Event,
    pub isin: Option<&'a str>,
    pub name: Option<&'a str>,
}

impl<'a> Line<'a> {
    pub fn bond(&self) -> Option<&'a str> {
        self.isin.or(self.name)
    }
}

/// A column of numbers, with the roles that it could have.
pub struct Column {
    pub place: usize,
    pub words: Words,
    /// The column's number in each row.
    pub numbers: Vec<Option<f64>>,
    /// Its first cell that is no number.
    pub fault: Option<Error>,
    pub has_percent_signs: bool,
    pub has_currency_signs: bool,
    pub is_percent: bool,
    /// The currency that its title names.
    pub currency: Option<&'static str>,
    pub proposals: Proposals,
}

impl Column {
    pub fn read(table: &Table, place: usize, words: Words) -> Self {
        let mut fault = None;
        let mut numbers: Vec<Option<f64>> = Vec::with_capacity(table.rows.len());
        for record in table.records() {
            let number = record.number(place).unwrap_or_else(|error| {
                let text = fold(record.raw(place));
                let repeated = references::repeated_figure(&text, &numbers);
                if repeated.is_none() && fault.is_none() && !says(&text, NOT_SET) {
                    fault = Some(error);
                }
                repeated
            });
            numbers.push(number);
        }
        let mut cells = table
            .records()
            .take(SAMPLE)
            .zip(&numbers)
            .filter(|(_, number)| number.is_some())
            .map(|(record, _)| record.raw(place));
        let is_signed = |cell: &str| cell.split('(').next().is_some_and(|figure| figure.contains('%'));
        let has_percent_signs = cells.clone().any(is_signed);
        let has_currency_signs = cells.any(|cell| currency::mentioned(cell).is_some());
        let is_percent = has_percent_signs || words.has(Word::Percent) && !has_currency_signs;
        let currency = currency::mentioned(&table.header[place]);
        Self {
            place,
            words,
            numbers,
            fault,
            has_percent_signs,
            has_currency_signs,
            is_percent,
            currency,
            proposals: Vec::new(),
        }
    }

    /// Describes the column's figures in `rows`, which are the first bond's, in the order of their dates.
    pub fn shape(&self, rows: &[usize], lines: &[Line]) -> Shape {
        let value = |row: &usize| self.numbers[*row].filter(|number| *number > 0.0);
        let values: Vec<_> = rows.iter().filter_map(value).collect();
        let mostly = |fits: usize, all: usize| fits > 0 && 10 * fits >= 7 * all;
        let steps = values.windows(2).filter(|pair| pair[1] - pair[0] == 1.0 && pair[0].fract() == 0.0).count();
        let length = |(place, row): (usize, &usize)| {
            let start = lines[*row]
                .start
                .or(rows[..place].iter().map(|row| lines[*row].date).rfind(|date| *date < lines[*row].date))?;
            value(row)
                .map(|days| days.fract() == 0.0 && (days - f64::from(start.days_to(lines[*row].date))).abs() <= 3.0)
        };
        let lengths: Vec<_> = rows.iter().enumerate().filter_map(length).collect();
        Shape {
            counts: mostly(steps, values.len().saturating_sub(1)) && (values.len() > 2 || values[0] == 1.0),
            is_days: !self.is_percent
                && !self.has_currency_signs
                && mostly(lengths.iter().filter(|fits| **fits).count(), lengths.len()),
            starts_late: rows.len() > 1
                && rows.first().and_then(value).is_none()
                && rows.last().and_then(value).is_some()
                && 10 * values.len() < 9 * rows.len() + 1,
            falls: values.windows(2).all(|pair| pair[1] <= pair[0]) && values.first() > values.last(),
            is_one_face: values.len() == rows.len()
                && values.iter().all(|value| *value == values[0] && oddness(*value) == 0),
            has_percent_signs: self.has_percent_signs,
            has_currency_signs: self.has_currency_signs,
            is_percent: self.is_percent,
            is_single: rows.len() == 1,
            largest: self.numbers.iter().flatten().copied().fold(0.0, f64::max),
        }
    }

    /// Whether its title plainly allows one of these roles.
    pub fn could_be(&self, roles: &[Role]) -> bool {
        self.proposals.iter().any(|(role, cost)| roles.contains(role) && *cost < GUESS)
    }
}
