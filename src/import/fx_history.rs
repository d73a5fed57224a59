//! The Bank of Russia's official exchange rates: the XML of its service, and the table of its page as a workbook.

use crate::{
    engine::{
        Date, DatedValue, Error, Result,
        base::{ErrorKind, Ordered, excerpt, limits, money::shown},
    },
    import::{
        dates::{self, DateOrder},
        found::Imported,
        grid::{
            Row, Sheet,
            xml::{self, Node, attribute},
        },
        letters::{fold, says},
        messages::ImportErrorKind,
        number::{self, DecimalMark},
    },
};

/// The root element of the Bank's XML, for one day and for a period alike.
pub const XML_ROOT: &str = "ValCurs";

/// A table's header is within this many rows of its sheet's top.
const TOP_ROWS: usize = 10;

/// A currency with the Bank's own code for it, and the words of its name.
struct Named {
    code: &'static str,
    id: &'static str,
    words: &'static str,
}

const CURRENCIES: [Named; 10] = [
    Named { code: "USD", id: "R01235", words: "сша|us.+dollar" },
    Named { code: "EUR", id: "R01239", words: "евро.|euro." },
    Named { code: "CNY", id: "R01375", words: "юан|yuan" },
    Named { code: "GBP", id: "R01035", words: "стерлинг|sterling" },
    Named { code: "CHF", id: "R01775", words: "швейцарск|swiss" },
    Named { code: "HKD", id: "R01200", words: "гонконгск|hong+kong" },
    Named { code: "JPY", id: "R01820", words: "иен|yen." },
    Named { code: "KZT", id: "R01335", words: "тенге|tenge" },
    Named { code: "BYN", id: "R01090B", words: "белорусск|belarus" },
    Named { code: "AED", id: "R01230", words: "оаэ|uae." },
];

/// One rate as the Bank writes it: `value` roubles for `units` of the currency.
#[derive(Default)]
struct Quoted {
    code: String,
    date: String,
    units: String,
    value: String,
}

impl Quoted {
    fn add_to(&self, found: &mut Imported) -> Result<()> {
        let read = |text: &str| {
            number::parse(text, Some(if text.contains(',') { DecimalMark::Comma } else { DecimalMark::Point }))
        };
        let day_number = || dates::from_serial(self.date.parse().ok()?, false);
        let date: Date =
            dates::parse(&self.date, Some(DateOrder::DayFirst)).or_else(|error| day_number().ok_or(error))?;
        let rate = limits::within(shown(read(&self.value)? / read(&self.units)?, 10), limits::FX_RATE, "")?;
        let history = found.fx_history.entry(self.code.clone()).or_default();
        history.push(DatedValue::new(date, rate));
        limits::at_most(history.len(), limits::ROWS, "file")
    }
}

fn unknown(text: &str) -> Error {
    ImportErrorKind::UnknownCurrency { text: excerpt(text) }.at("file")
}

/// Reads one currency's `Record`s for a period, or every `Valute` of one day.
pub fn read_xml(text: &str, found: &mut Imported) -> Result<()> {
    let mut quoted = Quoted::default();
    let mut leaf = String::new();
    xml::walk(text, &mut |node| {
        match node {
            Node::Open(name, attributes) => {
                leaf.clear();
                if let Some(date) = attribute(&attributes, "Date") {
                    quoted.date = date.into();
                }
                if name == "Record" {
                    let id = attribute(&attributes, "Id").unwrap_or_default().trim();
                    let known = CURRENCIES.iter().find(|currency| currency.id == id);
                    quoted.code = known.ok_or_else(|| unknown(id))?.code.into();
                }
            }
            Node::Text(text) => leaf.push_str(text),
            Node::Close("CharCode") => quoted.code = excerpt(leaf.trim()),
            Node::Close("Nominal") => quoted.units = std::mem::take(&mut leaf),
            Node::Close("Value") => quoted.value = std::mem::take(&mut leaf),
            Node::Close("Record" | "Valute") => quoted.add_to(found).map_err(|error| error.under("file"))?,
            Node::Close(_) => {}
        }
        Ok(())
    })?;
    put_in_order(found)
}

/// Reads a sheet that is headed `nominal, data, curs, cdx`, and says whether it is one.
pub fn read_sheet(sheet: &Sheet, found: &mut Imported) -> Result<bool> {
    let column = |header: Row, title: &str| header.cells().position(|cell| cell.eq_ignore_ascii_case(title));
    let as_header = |row: Row| {
        let [units, date, value, name] = ["nominal", "data", "curs", "cdx"].map(|title| column(row, title));
        Some((row.index, [units?, date?, value?, name?]))
    };
    let Some((header, [units, date, value, name])) = sheet.rows().take(TOP_ROWS).find_map(as_header) else {
        return Ok(false);
    };
    // A row of one cell is a remark.
    for row in sheet.rows().skip(header + 1).filter(|row| row.filled().count() > 1) {
        let words = fold(row.cell(name));
        let known = CURRENCIES.iter().find(|currency| says(&words, currency.words));
        let quoted = Quoted {
            code: known.ok_or_else(|| row.with_location(Some(name), unknown(row.cell(name))))?.code.into(),
            date: row.cell(date).into(),
            units: row.cell(units).into(),
            value: row.cell(value).into(),
        };
        quoted.add_to(found).map_err(|error| row.with_location(None, error))?;
    }
    put_in_order(found)?;
    Ok(true)
}

/// Sorts each history and drops what two files repeat. Two different rates for one date are refused.
fn put_in_order(found: &mut Imported) -> Result<()> {
    for history in found.fx_history.values_mut() {
        history.order_by_key(|rate| rate.date);
        history.dedup();
        if let Some(pair) = history.windows(2).find(|pair| pair[0].date == pair[1].date) {
            return Err(ErrorKind::RateTwice { date: pair[0].date }.at("file"));
        }
    }
    Ok(())
}
