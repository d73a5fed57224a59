//! Which of the ranked rows are on show, and in what order.

use super::{Ranked, RowKeys};
use crate::{
    engine::{CouponKind, Date, Reason, ScreenRow, base::money::ROUBLE, screener::Grade},
    import::letters::fold,
    ui::components::{Order, SortColumn},
    ui::form::{Choice, Presence, Read, Reader, fields::screener::*},
};

/// The name of the list of rouble OFZ.
pub const OFZ_LIST: &str = "ofz";

/// A reason's name in a link, which is its code in the API.
pub fn reason_code(reason: Reason) -> String {
    serde_json::to_string(&reason).unwrap_or_default().replace('"', "")
}

pub fn allowed_reasons(read: &Reader) -> Vec<Reason> {
    let codes = read.chosen(&ALLOWED);
    codes.split(',').filter_map(|code| serde_json::from_str(&format!("\"{code}\"")).ok()).collect()
}

#[derive(Clone, PartialEq)]
pub struct Filter {
    list: String,
    /// The term, in years.
    shortest: Option<f64>,
    longest: Option<f64>,
    coupon: Option<CouponKind>,
    is_monthly: bool,
    amortisation: Option<Presence>,
    offer: Option<Presence>,
    /// Words that the bond's name, code or issuer must all have, in lower case.
    words: String,
    least_grade: Option<Grade>,
    allowed: Vec<Reason>,
}

impl Filter {
    pub fn read(read: &Reader) -> Read<Self> {
        let filter = Self {
            list: read.peek(&LIST).unwrap_or(ROUBLE.into()),
            shortest: read.get(&TERM_FROM),
            longest: read.get(&TERM_TO),
            coupon: read.get(&COUPON),
            is_monthly: read.is_on(&MONTHLY),
            amortisation: read.get(&AMORTISATION),
            offer: read.get(&OFFER),
            words: fold(&read.chosen(&ISSUER)),
            least_grade: read.get(&RATING).and_then(|least| Grade::of(least.option().0)),
            allowed: allowed_reasons(read),
        };
        read.finish(Some(filter))
    }

    fn lists(&self, row: &ScreenRow) -> bool {
        if self.list == OFZ_LIST { row.list == ROUBLE && row.secid.starts_with("SU") } else { row.list == self.list }
    }

    fn passes(&self, row: &ScreenRow, keys: &RowKeys, today: Date) -> bool {
        let years = f64::from(today.days_to(row.end)) / 365.0;
        let agrees =
            |wanted: Option<Presence>, is_there| wanted.is_none_or(|wanted| (wanted == Presence::With) == is_there);
        self.shortest.is_none_or(|shortest| years >= shortest)
            && self.longest.is_none_or(|longest| years <= longest)
            && self.coupon.is_none_or(|coupon| row.coupon == coupon)
            && (!self.is_monthly || row.frequency >= Some(12))
            && agrees(self.amortisation, row.amortising)
            && agrees(self.offer, row.offer.is_some())
            // A bond with no rating passes no filter of ratings.
            && self.least_grade.is_none_or(|least| keys.grade.is_some_and(|grade| grade <= least))
            && self.words.split_whitespace().all(|word| keys.words.contains(word))
    }
}

/// The rows on show, and what became of the others.
#[derive(Default, PartialEq)]
pub struct Selection {
    /// Places among the ranked rows, in the order of their net yield.
    pub shown: Vec<usize>,
    /// How many of the bonds that pass the filters have each reason against them. A bond may have several.
    pub with_reason: Vec<(Reason, usize)>,
    /// How many of those bonds are hidden by a reason.
    pub hidden: usize,
    pub filtered_out: usize,
    pub in_other_lists: usize,
}

impl Selection {
    pub fn of(ranked: &Ranked, filter: &Filter) -> Self {
        let mut selection = Self::default();
        for (place, (row, keys)) in ranked.result.rows.iter().zip(&ranked.keys).enumerate() {
            if !filter.lists(row) {
                selection.in_other_lists += 1;
            } else if !filter.passes(row, keys, ranked.result.date) {
                selection.filtered_out += 1;
            } else {
                selection.add(place, row, &filter.allowed);
            }
        }
        selection
    }

    fn add(&mut self, place: usize, row: &ScreenRow, allowed: &[Reason]) {
        let mut is_hidden = false;
        for &reason in row.reasons.iter().filter(|reason| **reason != Reason::OtherList) {
            is_hidden |= !allowed.contains(&reason);
            match self.with_reason.iter_mut().find(|(counted, _)| *counted == reason) {
                Some((_, count)) => *count += 1,
                None => self.with_reason.push((reason, 1)),
            }
        }
        if is_hidden {
            self.hidden += 1;
        } else {
            self.shown.push(place);
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Name,
    NetYield,
    Yield,
    Spread,
    Term,
    Coupon,
    Price,
    Turnover,
    Rating,
}

/// Each column's name in a link.
const COLUMN_NAMES: [(Column, &str); 9] = [
    (Column::Name, "name"),
    (Column::NetYield, "netYield"),
    (Column::Yield, "yield"),
    (Column::Spread, "spread"),
    (Column::Term, "term"),
    (Column::Coupon, "coupon"),
    (Column::Price, "price"),
    (Column::Turnover, "turnover"),
    (Column::Rating, "rating"),
];

impl SortColumn for Column {
    /// Yields, sums and ratings start from the highest; names, terms and prices, from the lowest.
    fn starts_descending(self) -> bool {
        !matches!(self, Self::Name | Self::Term | Self::Price)
    }
}

impl Order<Column> {
    pub fn read(read: &Reader) -> Self {
        let text = read.chosen(&ORDER);
        match COLUMN_NAMES.iter().find(|(_, name)| *name == text.trim_start_matches('-')) {
            Some((column, _)) => Self { column: *column, is_descending: text.starts_with('-') },
            None => Self::by(Column::NetYield),
        }
    }

    pub fn in_link(self) -> String {
        let name = COLUMN_NAMES.iter().find(|(column, _)| *column == self.column).map_or("", |(_, name)| name);
        format!("{}{name}", if self.is_descending { "-" } else { "" })
    }

    fn figure(self, ranked: &Ranked, place: usize) -> Option<f64> {
        let row = &ranked.result.rows[place];
        match self.column {
            Column::Name => None,
            Column::NetYield => Some(row.net_yield),
            Column::Yield => Some(row.r#yield),
            Column::Spread => row.g_spread,
            Column::Term => Some(ranked.result.date.days_to(row.end).into()),
            Column::Coupon => row.coupon_rate,
            Column::Price => Some(row.price),
            Column::Turnover => row.turnover,
            Column::Rating => ranked.keys[place].grade.map(|grade| -f64::from(grade.steps_below_best())),
        }
    }

    /// The places in this order.
    pub fn sorted(self, ranked: &Ranked, places: &[usize]) -> Vec<usize> {
        let mut figures: Vec<_> = places.iter().map(|place| (*place, self.figure(ranked, *place))).collect();
        figures.sort_by(|(one, one_figure), (other, other_figure)| match self.column {
            Column::Name => self.directed(ranked.keys[*one].words.cmp(&ranked.keys[*other].words)),
            _ => self.compare(*one_figure, *other_figure),
        });
        figures.into_iter().map(|(place, _)| place).collect()
    }
}
