//! The holdings with their figures. One that cannot be calculated is left out, and spoils no other.
//!
//! Each new portfolio takes from the one before whatever has not changed, so that a typed price costs one holding.

use std::sync::Arc;

use super::{
    accounts,
    row::{Row, pause_if_long, with_key_rates},
    settings,
    storage::{self, StoredHolding},
};
use crate::{
    engine::{
        Date, Detail, Error, HoldingHistory, HoldingsCalculator, HoldingsRequest, HoldingsTotal, OwnedBond, Totals,
        Upcoming, upcoming,
    },
    import::pace::Pace,
    ui::{
        form::{Read, fields::panels::FUTURE_INFLATION},
        state::{App, today},
        tasks::records::{Record, RecordKind},
    },
};

/// Every stored holding with its figures, and their totals.
pub struct Portfolio {
    /// In the order of their keys.
    pub rows: Vec<Arc<Row>>,
    /// They lack the rates that depend on current prices, and the shares of a known value.
    pub totals: Vec<HoldingsTotal>,
    pub basis: Arc<Basis>,
    pub unpriced: Arc<Unpriced>,
}

/// What all the holdings are calculated with.
pub struct Basis {
    /// The request, with no holdings in it.
    pub request: HoldingsRequest,
    pub(super) calculator: HoldingsCalculator,
    /// The stored settings and the day that it was made from.
    settings: [Option<String>; 5],
    made_on: Date,
}

/// What no current price affects.
pub struct Unpriced {
    totals: Totals,
    /// Each names its holding by the place among the rows.
    pub upcoming: Vec<Upcoming>,
}

/// The request for these holdings, but without them, and the errors of its tax fields. A trade of today settles later,
/// so it moves the request's date.
pub fn request<'a>(app: App, holdings: impl Iterator<Item = &'a OwnedBond>) -> (HoldingsRequest, Vec<Error>) {
    let mut date = today();
    let mut accounts = settings::accounts(app);
    for holding in holdings {
        date = holding.trades.iter().map(|trade| trade.date).fold(date, Date::max);
        accounts::complete(&mut accounts, holding);
    }
    let mut fx_rates = settings::exchange_rates(app);
    fx_rates.extend(settings::rates(app));
    let form = settings::tax(app);
    let read = form.reader();
    let request = HoldingsRequest {
        accounts,
        fx_rates,
        fx_history: settings::fx_history(app),
        tax: Some(read.tax()),
        tax_percent: read.flat_tax(),
        inflation: read.get(&FUTURE_INFLATION),
        ..HoldingsRequest::new(date.min(app.usual_settlement()).max(today()), Vec::new())
    };
    (request, read.finish(Some(())).err().unwrap_or_default())
}

/// Whether a holding can be calculated, whatever the tax. Without its terms, only its numbers of bonds are checked.
pub fn check(app: App, holding: &OwnedBond) -> Result<(), Error> {
    let mut request = HoldingsRequest::new(app.usual_settlement(), Vec::new());
    request.accounts = settings::accounts(app);
    accounts::complete(&mut request.accounts, holding);
    let calculator = HoldingsCalculator::new(&request)?;
    if storage::has_terms(&holding.bond) {
        calculator.history(&with_key_rates(holding)).map(drop)
    } else {
        calculator.check_quantities(holding).map(drop)
    }
}

impl Basis {
    fn new(app: App, stored: &[Arc<StoredHolding>]) -> Read<Self> {
        let (request, errors) = request(app, stored.iter().flat_map(|stored| &stored.holding));
        if !errors.is_empty() {
            return Err(errors);
        }
        let calculator = HoldingsCalculator::new(&request).map_err(|error| vec![error.under("position")])?;
        Ok(Self { request, calculator, settings: settings::texts(app), made_on: today() })
    }
}

impl Unpriced {
    fn new(rows: &[Arc<Row>], histories: &[&HoldingHistory], calculator: &HoldingsCalculator) -> Self {
        let places: Vec<usize> = (0..rows.len()).filter(|place| rows[*place].history.is_some()).collect();
        let mut upcoming = upcoming(histories);
        for event in &mut upcoming {
            event.holding = places[event.holding];
        }
        Self { totals: calculator.totals(histories), upcoming }
    }
}

/// Lets the browser draw between holdings.
struct Pauses<'a> {
    pace: &'a Pace,
    has_worked: bool,
}

impl Pauses<'_> {
    async fn before_work_on(&mut self, record: &Record) {
        if self.has_worked {
            self.pace.pause(None).await;
        } else {
            pause_if_long(record, self.pace).await;
        }
        self.has_worked = true;
    }
}

impl Portfolio {
    /// Calculates the stored holdings. Only a faulty field of the tax rules makes it fail.
    ///
    /// If only one record can have changed since `before`, it is `changed`, and no other is read.
    pub async fn of(app: App, before: Option<&Self>, changed: Option<&Arc<StoredHolding>>, pace: &Pace) -> Read<Self> {
        let stored = match before.zip(changed) {
            Some((before, changed)) => before.records_with(changed),
            None => Self::read_records(app, before, pace).await,
        };
        let repriced = before.filter(|before| before.differs_only_in_prices(app, &stored));
        let basis = match repriced {
            Some(before) => before.basis.clone(),
            None => Arc::new(Basis::new(app, &stored)?),
        };

        let reusable =
            before.filter(|before| Arc::ptr_eq(&before.basis, &basis) || before.basis.request == basis.request);
        let mut pauses = Pauses { pace, has_worked: false };
        let mut rows = Vec::new();
        for stored in stored {
            match reusable.and_then(|before| before.row(&stored.record.key)) {
                Some(row) if Arc::ptr_eq(&row.stored, &stored) => rows.push(row.clone()),
                _ => {
                    pauses.before_work_on(&stored.record).await;
                    rows.push(Arc::new(Row::new(app, stored, &basis.calculator, pace).await));
                }
            }
        }

        let histories: Vec<&HoldingHistory> = rows.iter().flat_map(|row| &row.history).collect();
        // A price can be too large to count with, and its holding is then left out.
        let has_same_members = |before: &&Self| {
            rows.iter().zip(&before.rows).all(|(new, old)| new.history.is_some() == old.history.is_some())
        };
        let unpriced = match repriced.filter(has_same_members) {
            Some(before) => before.unpriced.clone(),
            None => {
                pace.pause(None).await;
                let unpriced = Unpriced::new(&rows, &histories, &basis.calculator);
                pace.pause(None).await;
                Arc::new(unpriced)
            }
        };
        Ok(Self { totals: unpriced.totals.priced(&histories, Detail::SumsOnly), rows, basis, unpriced })
    }

    /// Reads every record, but for those whose text the portfolio `before` has read already.
    async fn read_records(app: App, before: Option<&Self>, pace: &Pace) -> Vec<Arc<StoredHolding>> {
        let mut pauses = Pauses { pace, has_worked: false };
        let mut stored = Vec::new();
        for record in RecordKind::Holdings.all(app).unwrap_or_default() {
            match before.and_then(|before| before.row(&record.key)) {
                Some(row) if row.stored.record == record => stored.push(row.stored.clone()),
                _ => {
                    pauses.before_work_on(&record).await;
                    stored.push(Arc::new(StoredHolding::of(record)));
                }
            }
        }
        stored
    }

    fn records_with(&self, changed: &Arc<StoredHolding>) -> Vec<Arc<StoredHolding>> {
        let latest = |row: &Arc<Row>| if row.key() == changed.record.key { changed } else { &row.stored }.clone();
        self.rows.iter().map(latest).collect()
    }

    fn differs_only_in_prices(&self, app: App, stored: &[Arc<StoredHolding>]) -> bool {
        self.basis.made_on == today()
            && self.basis.settings == settings::texts(app)
            && self.rows.len() == stored.len()
            && self.rows.iter().zip(stored).all(|(row, stored)| row.differs_only_in_price(stored))
    }

    /// The histories of the holdings that have figures.
    pub(super) fn histories(&self) -> Vec<&HoldingHistory> {
        self.rows.iter().flat_map(|row| &row.history).collect()
    }

    pub fn full_totals(&self) -> Vec<HoldingsTotal> {
        self.unpriced.totals.priced(&self.histories(), Detail::Full)
    }

    pub fn left_out(&self) -> usize {
        self.rows.iter().filter(|row| row.figures.is_err()).count()
    }

    pub fn row(&self, key: &str) -> Option<&Arc<Row>> {
        self.rows.get(self.rows.binary_search_by_key(&key, |row| row.key()).ok()?)
    }

    /// The request for the holdings that have figures.
    pub fn sound_request(&self) -> HoldingsRequest {
        let sound = self.rows.iter().filter(|row| row.figures.is_ok()).filter_map(|row| row.holding());
        HoldingsRequest { holdings: sound.map(with_key_rates).collect(), ..self.basis.request.clone() }
    }
}
