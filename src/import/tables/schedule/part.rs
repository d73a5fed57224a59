//! One table, parsed once: a line for each row, and its columns of numbers with the roles that they could have.

use super::{
    frame::{self, SAMPLE},
    proposals::{self, Proposals, Shape, Subject},
};
use crate::{
    engine::{Date, Error, Result, base::excerpt},
    import::{
        dates::fold,
        grid::{Content, Record, Table, column_letters, currency},
        messages::Fault,
        options::ColumnRole as Role,
        tables::{
            find::{Headed, Layout},
            terms::{self, Stated},
            words::{Event, Word, Words, is_isin, says},
        },
    },
};

/// What sites write for a coupon that is not yet known.
const NOT_SET: &str = "не.|нет.|неизвест|плава|переменн|кс.|ключев|ruonia|float|tba|tbd|not.|unknown";
/// What is left at each rate of personal tax.
const AFTER_TAX: [f64; 2] = [0.87, 0.85];
/// Beyond these, columns of numbers are not read.
const MOST_COLUMNS: usize = 16;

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

pub struct Column {
    pub place: usize,
    pub words: Words,
    /// For each row.
    pub numbers: Vec<Option<f64>>,
    /// Its first cell that is no number.
    pub fault: Option<Error>,
    pub has_percent_signs: bool,
    pub has_currency_signs: bool,
    pub is_percent: bool,
    /// The one that its title names.
    pub currency: Option<&'static str>,
    pub proposals: Proposals,
}

pub struct Part<'a> {
    pub headed: &'a Headed,
    /// Its place among the file's tables.
    pub number: usize,
    /// The user gave its roles, or some of them.
    pub is_told: bool,
    pub stated: Stated,
    /// Of every column. One of numbers has `Ignore` until a reading is chosen.
    pub roles: Vec<Role>,
    pub lines: Vec<Line<'a>>,
    /// Its column of kinds marks the repayments, so a row of an unknown kind is a coupon.
    pub names_repayments: bool,
    pub columns: Vec<Column>,
    /// Why it cannot be read under any roles of its numbers.
    pub fault: Option<Error>,
}

impl Column {
    fn read(table: &Table, place: usize, words: Words) -> Self {
        let mut fault = None;
        let number = |record: Record| {
            record.number(place).unwrap_or_else(|error| {
                if fault.is_none() && !says(&fold(record.raw(place)), NOT_SET) {
                    fault = Some(error);
                }
                None
            })
        };
        let numbers: Vec<_> = table.records().map(number).collect();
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

    /// `rows` are the first bond's, by date.
    fn shape(&self, rows: &[usize], lines: &[Line]) -> Shape {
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
            is_single: rows.len() == 1,
            largest: self.numbers.iter().flatten().copied().fold(0.0, f64::max),
        }
    }

    pub fn could_be(&self, roles: &[Role]) -> bool {
        self.proposals.iter().any(|(role, cost)| roles.contains(role) && *cost < proposals::GUESS)
    }

    /// The ratio of its figures to another column's, if that is the same in every row.
    fn ratio_to(&self, other: &Self) -> Option<f64> {
        let figure = |number: &Option<f64>| number.filter(|number| *number != 0.0);
        let mut pairs = self.numbers.iter().map(figure).zip(other.numbers.iter().map(figure)).take(SAMPLE);
        let ratio = pairs.clone().find_map(|(own, other)| Some(own? / other?))?;
        let agrees = |pair| match pair {
            (Some(own), Some(other)) => f64::abs(own / other / ratio - 1.0) < 0.003,
            (own, other) => own == other,
        };
        pairs.all(agrees).then_some(ratio)
    }

    /// Whether it repeats another column: as it is, for a number of bonds, or after tax.
    fn echoes(&self, other: &Self) -> bool {
        const MONEY: [Role; 4] = [Role::Coupon, Role::Payment, Role::Redemption, Role::Face];
        let is_alike = self.could_be(&MONEY) && other.could_be(&MONEY) && !self.is_percent && !other.is_percent;
        let is_plainer =
            |one: &Self, two: &Self| (one.words.has_topic(), two.place) > (two.words.has_topic(), one.place);
        let is_one_topic = self.proposals.iter().any(|(role, cost)| *cost == 0 && other.could_be(&[*role]));
        is_alike
            && is_one_topic
            && self.ratio_to(other).is_some_and(|ratio| {
                let is_near = |value: f64| (ratio / value - 1.0).abs() < 0.002;
                let is_multiple =
                    ratio > 1.5 && is_near(ratio.round()) && (other.words.has_topic() || !self.words.has_topic());
                is_multiple || is_near(1.0) && is_plainer(other, self) || AFTER_TAX.into_iter().any(is_near)
            })
    }
}

impl<'a> Part<'a> {
    pub fn new(headed: &'a Headed, number: usize, told: &[Role]) -> Self {
        let table = &headed.table;
        let stated = terms::read(table, &headed.heading, &headed.around);
        let mut roles: Vec<_> =
            (0..headed.titles.len()).map(|place| told.get(place).copied().unwrap_or(Role::Auto)).collect();
        let words: Vec<_> =
            headed.titles.iter().map(|title| if headed.is_aligned { title.words } else { Words::default() }).collect();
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
            headed,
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
        &self.headed.table
    }

    pub fn place_of(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|own| *own == role)
    }

    /// A column's title, or its letter if it has none.
    pub fn title(&self, place: usize) -> String {
        let title =
            Some(excerpt(&self.headed.titles[place].text)).filter(|title| !title.is_empty() && self.headed.is_aligned);
        title.unwrap_or_else(|| column_letters(self.table().left + place))
    }

    fn read_lines(&mut self) -> Result<()> {
        let table = self.table();
        let [date, start, recorded, kind] =
            [Role::Date, Role::Start, Role::RecordDate, Role::Kind].map(|role| self.place_of(role));
        // With no column of dates, the one that is titled so has the fault.
        let titled = self
            .headed
            .titles
            .iter()
            .position(|title| title.words.has(Word::Date) && !title.words.has_any(&[Word::Record, Word::Start]));
        let fault = || titled.filter(|_| !self.is_told).and_then(|place| table.record(0).required_date(place).err());
        let date = date.ok_or_else(|| fault().unwrap_or_else(|| table.record(0).blame(Fault::NoPaymentDate.at(""))))?;
        let bonds: Vec<_> = (0..self.roles.len()).filter(|place| self.roles[*place] == Role::Bond).collect();
        for record in table.records() {
            let before = self.lines.last().copied();
            // A label such as «Погашение» may stand in the column of numbers, where there is none of kinds.
            let label = || record.cells().find(|cell| !cell.is_empty()).filter(|_| record.text(date).is_none());
            let event = record.text(kind).or_else(label).map_or(Event::Unstated, Event::of);
            // Only the first of a day's payments may show its date, and only the first of a bond's rows its name.
            let same_day = before.filter(|_| record.text(date).is_none() && event.is_payment()).map(|line| line.date);
            let mut names = bonds.iter().filter_map(|place| record.text(*place));
            let (isin, name) = (names.clone().find(|text| is_isin(text)), names.find(|text| !is_isin(text)));
            let (isin, name) =
                before.filter(|_| isin.or(name).is_none()).map_or((isin, name), |line| (line.isin, line.name));
            let paid = same_day.map_or_else(|| record.required_date(date), Ok)?;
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
        let dates = self.place_of(Role::Date).map(|place| self.headed.titles[place].words);
        let names = [Words::of(&table.name), Words::of(&table.sheet.name)].into_iter().chain(dates);
        match names.into_iter().find(|words| words.has_any(&[Word::Coupon, Word::Repayment, Word::Put])) {
            Some(words) if words.has(Word::Coupon) => Subject::Any,
            Some(words) if words.has(Word::Repayment) => Subject::Repayments,
            Some(_) => Subject::Offers,
            None => Subject::Any,
        }
    }

    fn propose(&mut self) {
        let is_first_bond = |row: &usize| self.lines[*row].bond() == self.lines[0].bond();
        let mut rows: Vec<_> = (0..self.lines.len()).filter(is_first_bond).take(SAMPLE).collect();
        rows.sort_by_key(|row| self.lines[*row].date);
        let has_titles = self.headed.is_aligned && self.headed.layout == Layout::Schedule;
        let subject = has_titles.then(|| self.subject());
        for column in self.columns.iter_mut().filter(|column| column.proposals.is_empty()) {
            let shape = column.shape(&rows, &self.lines);
            let titled = proposals::propose(column, &shape, subject);
            let is_words = column.fault.as_ref().is_some_and(|fault| fault.code() == "bad-number");
            let own = titled
                .iter()
                .copied()
                .min_by_key(|(role, cost)| (*cost, *role == Role::Payment))
                .filter(|_| subject.is_some());
            column.proposals = match own {
                _ if self.stated.is_export() => vec![(proposals::exported(column.words), 0)],
                _ if column.numbers.iter().any(Option::is_some) || column.fault.is_some() && !is_words => titled,
                // With no figure to go by, a column keeps its title's role unless another one takes it.
                Some(own) if !is_words || column.words.has_any(&[Word::Coupon, Word::Repayment]) => {
                    vec![own, (Role::Ignore, 1)]
                }
                _ => vec![(Role::Ignore, 0)],
            };
        }
        self.drop_echoes();
        self.columns.retain(|column| column.proposals.iter().any(|(role, _)| *role != Role::Ignore));
        self.columns.truncate(MOST_COLUMNS);
    }

    fn drop_echoes(&mut self) {
        let is_face = |column: &Column| column.words.has(Word::Face) && column.could_be(&[Role::Face]);
        let faces = self.columns.iter().filter(|column| is_face(column)).count();
        for place in 0..self.columns.len().min(4 * MOST_COLUMNS) {
            let column = &self.columns[place];
            let is_told = column.proposals.len() == 1;
            let is_echo = self
                .columns
                .iter()
                .take(4 * MOST_COLUMNS)
                .any(|other| other.place != column.place && column.echoes(other));
            // The face at issue may stand beside the face outstanding.
            let is_spare_face =
                faces > 1 && is_face(column) && column.numbers.windows(2).all(|pair| pair[0] == pair[1]);
            if is_echo && !is_told {
                self.columns[place].proposals = vec![(Role::Ignore, 0)];
            } else if is_spare_face && !is_told {
                self.columns[place].proposals.push((Role::Ignore, 1));
            }
        }
    }
}
