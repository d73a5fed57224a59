//! One table, parsed once: a line for each row, and its columns of numbers with the roles that they could have.

use super::{
    column::{Column, Line},
    echoes,
    frame::{self, SAMPLE},
    proposals::{self, Subject},
};
use crate::{
    engine::{
        Error, Result,
        base::{Ordered, excerpt},
    },
    import::{
        grid::{Content, Table, column_letters},
        messages::ImportErrorKind,
        options::ColumnRole as Role,
        securities::is_isin,
        tables::{
            find::{FoundTable, Layout},
            terms::{self, Stated},
            words::{Event, Word, Words},
        },
    },
};

/// Beyond these, columns of numbers are not read.
const MOST_COLUMNS: usize = 16;

/// One of the tables that a bond may be spread over.
pub struct Part<'a> {
    pub source: &'a FoundTable,
    /// Its place among the file's tables.
    pub number: usize,
    /// The user gave its roles, or some of them.
    pub is_told: bool,
    pub stated: Stated,
    /// The role of every column. A column of numbers has `Ignore` until a reading is chosen.
    pub roles: Vec<Role>,
    pub lines: Vec<Line<'a>>,
    /// Its column of kinds marks the repayments, so a row of an unknown kind is a coupon.
    pub names_repayments: bool,
    pub columns: Vec<Column>,
    /// Why it cannot be read under any roles of its numbers.
    pub fault: Option<Error>,
}

impl<'a> Part<'a> {
    /// Parses a table. `told` are the roles that the user gave its columns, if any.
    pub fn new(source: &'a FoundTable, number: usize, told: &[Role]) -> Self {
        let table = &source.table;
        let stated = terms::read(table, &source.heading, &source.around);
        let mut roles: Vec<_> =
            (0..source.titles.len()).map(|place| told.get(place).copied().unwrap_or(Role::Auto)).collect();
        let words: Vec<_> =
            source.titles.iter().map(|title| if source.is_aligned { title.words } else { Words::default() }).collect();
        let contents: Vec<_> = (0..words.len()).map(|place| frame::content(table, place, words[place])).collect();
        let holding = |content| (0..words.len()).filter(|place| contents[*place] == content).collect::<Vec<_>>();
        frame::date_roles(table, &words, &holding(Content::Date), &mut roles);
        let mut columns = Vec::new();
        for (place, role) in roles.iter_mut().enumerate() {
            let is_open = *role == Role::Auto;
            let label =
                (is_open && contents[place] == Content::Words).then(|| frame::label_role(table, place, words[place]));
            let holds_numbers = contents[place] != Content::Date && label.is_none_or(|label| label == Role::Ignore);
            if role.is_number() || is_open && holds_numbers {
                let proposals = if is_open { Vec::new() } else { vec![(*role, 0)] };
                columns.push(Column { proposals, ..Column::read(table, place, words[place]) });
                *role = Role::Ignore;
            } else if is_open {
                *role = label.unwrap_or(Role::Ignore);
            }
        }
        let fault = stated.as_ref().err().cloned();
        let mut part = Self {
            source,
            number,
            is_told: !told.is_empty(),
            stated: stated.unwrap_or_default(),
            roles,
            lines: Vec::new(),
            names_repayments: false,
            columns,
            fault,
        };
        part.fault = part.read_lines().err().or(part.fault.take());
        part.names_repayments = part.lines.iter().any(|line| line.event == Event::Repayment);
        part.propose();
        part
    }

    pub fn table(&self) -> &'a Table {
        &self.source.table
    }

    pub fn place_of(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|one| *one == role)
    }

    /// A column's title, or its letter if it has none.
    pub fn title(&self, place: usize) -> String {
        let title =
            Some(excerpt(&self.source.titles[place].text)).filter(|title| !title.is_empty() && self.source.is_aligned);
        title.unwrap_or_else(|| column_letters(self.table().left + place))
    }

    /// The error for a table with no column of dates. If a column is titled as one, its first cell is at fault.
    fn why_no_dates(&self) -> Error {
        let first_row = self.table().record(0);
        let is_titled_date = |words: Words| words.has(Word::Date) && !words.has_any(&[Word::Record, Word::Start]);
        if !self.is_told
            && let Some(place) = self.source.titles.iter().position(|title| is_titled_date(title.words))
            && let Err(error) = first_row.required_date(place)
        {
            return error;
        }
        first_row.with_location(ImportErrorKind::NoPaymentDate.at(""))
    }

    fn read_lines(&mut self) -> Result<()> {
        let table = self.table();
        let [date, start, recorded, kind] =
            [Role::Date, Role::Start, Role::RecordDate, Role::Kind].map(|role| self.place_of(role));
        let date = date.ok_or_else(|| self.why_no_dates())?;
        let bonds: Vec<_> = (0..self.roles.len()).filter(|place| self.roles[*place] == Role::Bond).collect();
        for record in table.records() {
            let before = self.lines.last().copied();
            let is_undated = record.text(date).is_none();
            // A label such as «Погашение» may stand in the column of numbers, where there is none of kinds.
            let label = if is_undated { record.cells().find(|cell| !cell.is_empty()) } else { None };
            let event = record.text(kind).or(label).map_or(Event::Unstated, Event::of);

            // Only the first of a bond's rows may show its name.
            let names = bonds.iter().filter_map(|place| record.text(*place));
            let mut isin = names.clone().find(|text| is_isin(text));
            let mut name = names.clone().find(|text| !is_isin(text));
            if isin.or(name).is_none()
                && let Some(before) = before
            {
                isin = before.isin;
                name = before.name;
            }
            // Only the first of a day's payments may show its date.
            let paid = match before {
                Some(before) if is_undated && event.is_payment() => before.date,
                _ => record.required_date(date)?,
            };
            // Sites write a rule, such as «за 1 день», where the date is not yet known.
            let record_date = record.date(recorded).ok().flatten().filter(|recorded| *recorded <= paid);
            self.lines.push(Line {
                date: paid,
                start: record.date(start)?.or(record.period_start(date)),
                record_date,
                event,
                isin,
                name,
            });
        }
        Ok(())
    }

    /// What the title above the table, or the sheet's name, says that it lists.
    pub fn subject(&self) -> Subject {
        let table = self.table();
        let dates = self.place_of(Role::Date).map(|place| self.source.titles[place].words);
        let names = [Words::of(&table.name), Words::of(&table.sheet.name)].into_iter().chain(dates);
        match names.into_iter().find(|words| words.has_any(&[Word::Coupon, Word::Repayment, Word::Put])) {
            Some(words) if words.has(Word::Coupon) => Subject::Any,
            Some(words) if words.has(Word::Repayment) => Subject::Repayments,
            Some(_) => Subject::Offers,
            None => Subject::Any,
        }
    }

    /// Gives each column of numbers its possible roles, and drops the columns that have none.
    fn propose(&mut self) {
        let is_first_bond = |row: &usize| self.lines[*row].bond() == self.lines[0].bond();
        let mut rows: Vec<_> = (0..self.lines.len()).filter(is_first_bond).take(SAMPLE).collect();
        rows.order_by_key(|row| self.lines[*row].date);
        let has_titles = self.source.is_aligned && self.source.layout == Layout::Schedule;
        let subject = has_titles.then(|| self.subject());
        for column in self.columns.iter_mut().filter(|column| column.proposals.is_empty()) {
            let shape = column.shape(&rows, &self.lines);
            let titled = proposals::propose(column.words, &shape, subject);
            let is_words = column.fault.as_ref().is_some_and(|fault| fault.code() == "bad-number");
            let likeliest = titled.iter().copied().min_by_key(|(role, cost)| (*cost, *role == Role::Payment));
            column.proposals = match likeliest {
                _ if self.stated.is_export() => vec![(proposals::exported(column.words), 0)],
                _ if column.numbers.iter().any(Option::is_some) || column.fault.is_some() && !is_words => titled,
                // With no figure to go by, a column keeps its title's role unless another one takes it.
                Some(likeliest)
                    if has_titles && (!is_words || column.words.has_any(&[Word::Coupon, Word::Repayment])) =>
                {
                    vec![likeliest, (Role::Ignore, 1)]
                }
                _ => vec![(Role::Ignore, 0)],
            };
        }
        echoes::set_aside(&mut self.columns);
        self.columns.retain(|column| column.proposals.iter().any(|(role, _)| *role != Role::Ignore));
        self.columns.truncate(MOST_COLUMNS);
    }
}
