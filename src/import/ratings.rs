//! A table of credit ratings: an agency's own export, or a list that someone has put together.

use std::{collections::BTreeSet, rc::Rc};

use crate::{
    engine::{
        Rating, Result,
        base::{excerpt, limits},
        screener::{Grade, ratings::latest},
    },
    import::{
        grid::{self, Record, Sheet, Table, decode},
        letters::{fold, says},
        messages::ImportErrorKind,
        options::ImportOptions,
        pace::{self, Pace},
        read::check_size,
        securities::{inn, isin_in},
    },
};

/// The titles stand among the first so many rows.
const HEADER_WITHIN: usize = 30;

/// Each agency's name, with the words by which titles and cells name it.
const AGENCIES: [(&str, &str); 4] = [
    ("АКРА", "акра.|acra.|аналитическое+агентство"),
    ("Эксперт РА", "эксперт.|expert.|raex."),
    ("НКР", "нкр.|ncr.|национальные+кредитные"),
    ("НРА", "нра.|nra.|национальное+рейтинговое"),
];
const GRADE: &str = "рейтинг.|rating.|уровень+рейтинга|значение+рейтинга|grade.";
/// Titles that name a rating but hold something else about it.
const ABOUT_GRADE: &str =
    "дата|date|прогноз|outlook|статус|status|вид.|тип.|type.|kind.|предыдущ|прежн|previous|agency.";
const NOT_OF_CREDIT: &str = "некредитн|надежност|качеств|esg.|акций.|предварительн|ожидаем|expected|preliminary";
const OUTLOOKS: [&str; 10] =
    ["прогноз", "стабил", "позитив", "негатив", "развива", "outlook", "stable", "positive", "negative", "developing"];
/// A grade such as `AA- (RU)` has fewer than this many, so a long text need not be searched.
const SEPARATORS_IN_GRADE: usize = 5;
const WITHDRAWN: &str = "отозван|отзыв|withdrawn|wd.";

/// Reads credit ratings from a table with a column of grades, and one of ISINs or of issuers' tax numbers (ИНН).
/// Of a history, it keeps each agency's latest word, even if that is a withdrawal.
///
/// ```
/// let table = "ИНН;Рейтинг;Дата\n274062111;ruA-;15.01.2025\n274062111;ruBBB+;20.01.2026";
/// let ratings = bondcalc::import_ratings(table.as_bytes())?;
/// assert_eq!(ratings.len(), 1);
/// assert_eq!(ratings[0].inn.as_deref(), Some("0274062111"));
/// assert_eq!(ratings[0].agency.as_deref(), Some("Эксперт РА"));
/// assert_eq!(ratings[0].grade.as_deref(), Some("ruBBB+"));
/// # Ok::<(), bondcalc::Error>(())
/// ```
///
/// # Errors
/// The file is too large or damaged, has no such table, or has a date that cannot be read.
pub fn import_ratings(bytes: &[u8]) -> Result<Vec<Rating>> {
    pace::without_pauses(read(bytes, &Pace::NONE))
}

/// [`import_ratings`], pausing as `pace` says.
pub async fn read(bytes: &[u8], pace: &Pace) -> Result<Vec<Rating>> {
    check_size(bytes.len())?;
    let sheets = match grid::workbook(bytes, pace).await? {
        Some(sheets) => sheets,
        None => grid::sheets(&decode::text(bytes)?, pace).await?,
    };
    let mut history = Vec::new();
    for sheet in sheets.into_iter().map(Rc::new) {
        let Some((mut table, columns)) = find_table(&sheet) else { continue };
        table.find_style(&ImportOptions::default(), pace).await;
        let mut ratings = Vec::new();
        for (place, record) in table.records().enumerate() {
            columns.add_ratings(&record, &mut ratings)?;
            limits::at_most(history.len() + ratings.len(), limits::RATINGS, "file")?;
            pace.at_row(place).await;
        }
        name_only_agency(&mut ratings);
        history.append(&mut ratings);
    }
    if history.iter().all(|rating| rating.grade.is_none()) {
        return Err(ImportErrorKind::NoRatings.at("file"));
    }
    Ok(latest(&history))
}

fn agency_in(text: &str) -> Option<&'static str> {
    let text = fold(text);
    AGENCIES.iter().find(|(_, words)| says(&text, words)).map(|(name, _)| *name)
}

/// A grade without the outlook or the full stop that people write after it.
fn without_outlook(cell: &str) -> &str {
    let is_separator = |letter: char| letter.is_whitespace() || ",;/(".contains(letter);
    let starts_outlook = |place: &usize| {
        let rest = cell[*place..].trim_start_matches(is_separator).to_lowercase();
        OUTLOOKS.iter().any(|outlook| rest.starts_with(outlook))
    };
    let end = cell.match_indices(is_separator).map(|(place, _)| place).take(SEPARATORS_IN_GRADE).find(starts_outlook);
    cell[..end.unwrap_or(cell.len())].trim_end_matches('.')
}

/// A column of grades. A table may have one for each agency, each with its own column of dates.
struct GradeColumn {
    place: usize,
    agency: Option<&'static str>,
    date: Option<usize>,
}

struct Columns {
    isin: Option<usize>,
    inn: Option<usize>,
    grades: Vec<GradeColumn>,
    agency: Option<usize>,
    status: Option<usize>,
    kind: Option<usize>,
}

fn find_table(sheet: &Rc<Sheet>) -> Option<(Table, Columns)> {
    sheet.rows().take(HEADER_WITHIN).find_map(|row| {
        let header: Vec<String> = row.cells().map(fold).collect();
        let columns = Columns::of(&header)?;
        let rows = (row.index as u32 + 1..sheet.height() as u32).collect();
        Some((Table { rows, ..Table::new(sheet.clone(), String::new(), header) }, columns))
    })
}

impl Columns {
    fn of(header: &[String]) -> Option<Self> {
        let find = |words| header.iter().position(|title| says(title, words));
        let date_of = |agency| {
            let is_date = |title: &String| says(title, "дата|date") && !says(title, "погашен|оферт|размещен|maturity");
            let of = |named| header.iter().position(|title| is_date(title) && agency_in(title) == named);
            of(agency).or_else(|| of(None))
        };
        let mut grades = Vec::new();
        for (place, title) in header.iter().enumerate() {
            let agency = agency_in(title);
            if (agency.is_some() || says(title, GRADE)) && !says(title, ABOUT_GRADE) {
                grades.push(GradeColumn { place, agency, date: date_of(agency) });
            }
        }
        let columns = Self {
            isin: find("isin.|secid."),
            inn: find("инн.|inn."),
            grades,
            agency: find("агентств|agency.|кра."),
            status: find("статус|status.|действие.|action."),
            kind: find("вид+рейтинг|тип+рейтинг|rating+type."),
        };
        (!columns.grades.is_empty() && columns.isin.or(columns.inn).is_some()).then_some(columns)
    }

    /// Adds a row's credit ratings and withdrawals. A row about anything else adds nothing.
    fn add_ratings(&self, record: &Record, ratings: &mut Vec<Rating>) -> Result<()> {
        let isin = isin_in(&record.raw(self.isin).to_ascii_uppercase()).map(String::from);
        let kind = fold(record.raw(self.kind));
        // The rating of an issue that is not named must not pass for its issuer's.
        let is_of_issue = isin.is_some() || says(&kind, "выпуск|issue.");
        let inn = if is_of_issue { None } else { inn(record.raw(self.inn)) };
        if isin.is_none() && inn.is_none() || says(&kind, NOT_OF_CREDIT) {
            return Ok(());
        }
        let named_agency = record.text(self.agency).map(|name| agency_in(name).map_or(excerpt(name), String::from));
        for column in &self.grades {
            let text = without_outlook(record.raw(column.place));
            let grade = Grade::read(text);
            let is_withdrawn = [text, record.raw(self.status)].iter().any(|cell| says(&fold(cell), WITHDRAWN));
            // A grade of another scale is no credit rating, even in its withdrawal.
            let is_other_scale = grade.is_none() && text.contains(['|', '.']);
            if is_other_scale || grade.is_none() && !is_withdrawn {
                continue;
            }
            let by_spelling = grade.and_then(|(_, agency)| agency);
            ratings.push(Rating {
                isin: isin.clone(),
                inn: inn.clone(),
                agency: named_agency.clone().or(column.agency.or(by_spelling).map(String::from)),
                grade: (!is_withdrawn).then(|| text.into()),
                date: record.date(column.date)?,
            });
        }
        Ok(())
    }
}

/// An agency's own export does not name it, and a withdrawal has no grade whose spelling would.
fn name_only_agency(ratings: &mut [Rating]) {
    let named: BTreeSet<String> = ratings.iter().filter_map(|rating| rating.agency.clone()).collect();
    if named.len() == 1 {
        for rating in ratings {
            rating.agency = named.first().cloned();
        }
    }
}
