//! Finds a table's header: one to three rows of words, perhaps with notes beside them.

use std::ops::Range;

use crate::import::{
    grid::{Content, Row, Sheet, currency},
    letters::fold,
    tables::{
        terms::is_label,
        words::{DATES, MONEY, Word, Words},
    },
};

const MOST_TIERS: usize = 3;
/// The first dated row is among this many below the header.
const BODY_WITHIN: usize = 4;

#[derive(Clone, Default, PartialEq)]
pub struct Title {
    /// As it was given, with its tiers joined.
    pub text: String,
    pub words: Words,
}

/// A table's header, and where it stands on the sheet.
#[derive(Clone)]
pub struct Head {
    /// The header's rows, by their index in the sheet.
    pub rows: Range<usize>,
    pub left: usize,
    pub titles: Vec<Title>,
}

/// The runs of cells that blanks part.
fn segments(row: Row) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for column in (0..row.width()).filter(|column| !row.cell(*column).is_empty()) {
        match runs.last_mut().filter(|run| run.end == column) {
            Some(run) => run.end += 1,
            None => runs.push(column..column + 1),
        }
    }
    runs
}

/// The columns of a row that could be titles: the widest stretch with no figure and no term.
fn span(row: Row) -> Option<Range<usize>> {
    if row.is_markup() {
        return None;
    }
    let runs = segments(row);
    let mut stretches = Vec::<Range<usize>>::new();
    // The last stretch may go on across a blank cell.
    let mut is_open = false;
    for run in &runs {
        let figure = run.clone().find(|column| Content::of(row.cell(*column)).is_figure());
        let is_term = || {
            let is_value = || runs.len() == 1 || Words::of(row.cell(run.start + 1)) == Words::default();
            run.len() == 2 && is_label(row.cell(run.start)) && is_value()
        };
        let end = match figure {
            None if !is_term() => Some(run.end),
            // A note may touch the header, with its label and then its figure.
            Some(figure) if figure > run.start + 3 && figure + 1 == run.end => Some(figure - 1),
            _ => None,
        };
        match (end, stretches.last_mut()) {
            (Some(end), Some(stretch)) if is_open => stretch.end = end,
            (Some(end), _) => stretches.push(run.start..end),
            (None, _) => {}
        }
        is_open = end == Some(run.end);
    }
    stretches.into_iter().rev().max_by_key(Range::len)
}

/// The row's one text in these columns, which a merge may have repeated.
pub fn lone_text<'a>(row: Row<'a>, columns: Range<usize>) -> Option<&'a str> {
    let mut texts = columns.map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
    texts.next().filter(|first| texts.all(|text| text == *first))
}

/// A row of titles, with the columns that it has.
type Tier<'a> = (Row<'a>, Range<usize>);

/// The rows of titles that start at this row of the sheet.
fn tiers(sheet: &Sheet, index: usize) -> Option<Vec<Tier<'_>>> {
    let mut tiers = vec![(sheet.row(index), span(sheet.row(index))?)];
    let first = tiers[0].1.clone();
    for row in (index + 1..sheet.height()).take(MOST_TIERS).map(|index| sheet.row(index)) {
        let has_figure = first.clone().any(|column| Content::of(row.cell(column)).is_figure());
        let is_tier = |columns: &Range<usize>| {
            let names_section = |text: &str| {
                let words = Words::of(text);
                words.has_topic() || words == Words::default() && currency::named(text).is_none()
            };
            let is_section = columns.start <= first.start && lone_text(row, columns.clone()).is_some_and(names_section);
            columns.start < first.end && columns.end > first.start && !is_section
        };
        let Some(columns) = span(row).filter(|columns| row.follows_closely() && !has_figure && is_tier(columns)) else {
            break;
        };
        tiers.push((row, columns));
    }
    // A text alone is a tier only over a part of the next one. Otherwise it is the table's name.
    let is_name =
        lone_text(tiers[0].0, first.clone()).is_some() && tiers.get(1).is_none_or(|next| next.1.start >= first.start);
    (!is_name && tiers.len() <= MOST_TIERS).then_some(tiers)
}

/// Whether an upper tier stands over the wrong columns. Copied from a web page, it loses its merges and is packed left.
fn is_adrift((upper, columns): &Tier, (lower, below): &Tier) -> bool {
    let is_full =
        |column: usize| !upper.cell(column).is_empty() && ![upper.cell(column), ""].contains(&lower.cell(column));
    columns.start == below.start && columns.end < below.end && columns.clone().all(is_full)
}

/// One column's title, put together from the lowest tier up.
fn title(tiers: &[Tier], column: usize) -> Title {
    let mut title = Title::default();
    for (row, columns) in tiers.iter().rev() {
        // Saved as text, a merged cell keeps its words only in its first column.
        let reach = if title.text.is_empty() { column } else { columns.start };
        let mut cells = (reach..=column).rev().filter(|column| columns.contains(column)).map(|column| row.cell(column));
        if let Some(text) = cells.find(|cell| !cell.is_empty()).filter(|text| !title.text.starts_with(text)) {
            let words = Words::of(text);
            let is_spilt_date = row.cell(column).is_empty() && words.has(Word::Date) && title.words.has_any(&MONEY);
            if !is_spilt_date {
                title = Title { text: [text, &title.text].join(" ").trim().into(), words: title.words.under(words) };
            }
        }
    }
    title
}

impl Head {
    /// The header that starts in this row, if it could be one.
    pub fn at(sheet: &Sheet, index: usize) -> Option<Self> {
        let tiers = tiers(sheet, index)?;
        let adrift = usize::from(tiers.len() > 1 && is_adrift(&tiers[0], &tiers[1]));
        let mut left = tiers.iter().map(|(_, columns)| columns.start).min()?;
        let right = tiers.iter().map(|(_, columns)| columns.end).max()?;
        let below = index + tiers.len();
        // The column of dates may have no title.
        if below < sheet.height()
            && left > 0
            && tiers[0].0.cell(left - 1).is_empty()
            && Content::of(sheet.row(below).cell(left - 1)) == Content::Date
        {
            left -= 1;
        }
        let titles = (left..right).map(|column| title(&tiers[adrift..], column)).collect();
        Some(Self { rows: index..below, left, titles })
    }

    /// A stand-in for rows that have no header.
    pub fn none(left: usize) -> Self {
        Self { rows: 0..0, left, titles: vec![Title::default()] }
    }

    pub fn columns(&self) -> Range<usize> {
        self.left..self.left + self.titles.len()
    }

    pub fn folded(&self) -> Vec<String> {
        self.titles.iter().map(|title| fold(&title.text)).collect()
    }

    pub fn mentions(&self, words: &[Word]) -> bool {
        self.titles.iter().any(|title| title.words.has_any(words))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.columns().end && other.left < self.columns().end
    }

    pub fn has_figures_below(&self, sheet: &Sheet, content: Content) -> bool {
        let mut rows = (self.rows.end..sheet.height()).take(BODY_WITHIN).map(|index| sheet.row(index));
        rows.any(|row| self.columns().any(|column| Content::of(row.cell(column)) == content))
    }

    /// Whether a second table, with dates of its own, starts at this title.
    fn starts_again(&self, place: usize, sheet: &Sheet) -> bool {
        let (before, after) = self.titles.split_at(place);
        let is_money = |title: &Title| title.words.has_any(&MONEY) && !title.words.has_any(&DATES);
        let Some(first_date) = before.iter().find(|title| title.words.has(Word::Date)) else { return false };
        let has_gap = before.last().is_some_and(|title| title.text.is_empty());
        let skipped = after.iter().take_while(|title| has_gap && title.words.has(Word::Unrelated)).count();
        let Some(date) =
            after.get(skipped).filter(|title| title.words.has_any(&DATES) && !title.words.has(Word::Record))
        else {
            return false;
        };
        let is_repeated = date.text == first_date.text || date.words.has(Word::Repayment);
        let cell = |below: usize| {
            (self.rows.end + below < sheet.height())
                .then(|| sheet.row(self.rows.end + below).cell(self.left + place + skipped))
        };
        let is_constant = cell(0).is_some_and(|text| !text.is_empty()) && cell(0) == cell(1);
        before.iter().any(is_money) && after.iter().any(is_money) && (has_gap || is_repeated) && !is_constant
    }

    /// The tables that stand side by side under this header.
    pub fn parted(mut self, sheet: &Sheet) -> Vec<Self> {
        let mut heads = Vec::new();
        while let Some(place) = (1..self.titles.len()).find(|place| self.starts_again(*place, sheet)) {
            let rest = Self { rows: self.rows.clone(), left: self.left + place, titles: self.titles.split_off(place) };
            heads.push(std::mem::replace(&mut self, rest));
        }
        heads.push(self);
        heads
    }
}
