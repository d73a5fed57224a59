//! The screener's day and its ranking. They outlive the screen, so that Back returns to it at once.

mod load;
mod ratings;
mod selection;
mod switching;

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
pub use load::{Stage, open_files};
pub use ratings::RatingSources;
pub use switching::Switching;

pub use super::lookup::is_stale;
pub use selection::{Column, Filter, OFZ_LIST, Selection, allowed_reasons, reason_code};

use super::{files, issuers, lookup::snapshot_note};
use crate::{
    engine::{
        Allow, Error, Request, ScreenRequest, ScreenResult, ScreenRow,
        screener::{Grade, ratings::Ratings},
    },
    import::{letters::fold, market::MarketDay},
    ui::{
        form::{
            Read, Reader, Writer,
            fields::{
                panels::{BUDGET, FEE, FX_BOUGHT, FX_LATER, QUANTITY},
                quote::CURVE_DATE,
                rates::KEY_RATE_PATH,
                screener::{AMOUNT, OWN_PATH, PRICE},
            },
        },
        state::App,
    },
};

/// What the screener keeps for as long as the calculator is mounted.
#[derive(Default)]
pub struct Session {
    pub stage: ArcRwSignal<Stage>,
    pub ratings: ArcRwSignal<RatingSources>,
    pub ranked: ArcRwSignal<Option<Read<Arc<Ranked>>>>,
    /// A ranking is under way, so the rows on show are about to change.
    pub is_ranking: ArcRwSignal<bool>,
    pub is_reading_file: ArcRwSignal<bool>,
    /// The codes of the bonds that are ticked for a comparison.
    pub ticked: ArcRwSignal<Vec<String>>,
    pub switching: ArcRwSignal<Option<Arc<Switching>>>,
    /// The address or the dropped snapshot that the day was last asked of.
    asked_of: ArcStoredValue<Option<load::Source>>,
    /// The numbers of the latest load and of the latest ranking. Only those may end.
    loads: ArcStoredValue<u32>,
    rankings: ArcStoredValue<u32>,
}

/// Every bond of a day that has a yield, with its figures. Filters only choose among them.
pub struct Ranked {
    pub day: Arc<MarketDay>,
    pub result: ScreenResult,
    /// One for each row.
    pub keys: Vec<RowKeys>,
    request: ScreenRequest,
    ratings: Arc<Ratings>,
}

/// What a row is searched and sorted by, worked out once.
pub struct RowKeys {
    /// Its name, code and issuer, folded to lower case.
    pub words: String,
    pub grade: Option<Grade>,
}

impl RowKeys {
    fn of(row: &ScreenRow) -> Self {
        let issuer = row.issuer_name.as_deref().map(issuers::short_name).unwrap_or_default();
        let grade = row.rating.as_ref().and_then(|rating| Grade::of(rating.grade.as_ref()?));
        Self { words: fold(&format!("{} {} {issuer}", row.name, row.secid)), grade }
    }
}

impl Reader<'_> {
    /// The ranking that the form asks for, without its tax and fee. It leaves out only the bonds that have no yield.
    fn screen_prices(&self) -> ScreenRequest {
        ScreenRequest {
            price: self.get(&PRICE),
            key_rate_path: if self.is_on(&OWN_PATH) { self.steps(&KEY_RATE_PATH) } else { Vec::new() },
            allow: Some(Allow::All),
            ..ScreenRequest::default()
        }
    }

    fn screen_request(&self) -> Read<ScreenRequest> {
        let request = ScreenRequest {
            tax: Some(self.tax()),
            tax_percent: self.flat_tax(),
            fee_percent: self.get(&FEE),
            amount: self.get(&AMOUNT),
            ..self.screen_prices()
        };
        self.finish(Some(request))
    }
}

/// The name of the input that a field of the engine's request comes from.
fn input_of(field: &str) -> String {
    match field {
        "amount" => AMOUNT.key.into(),
        path if path.starts_with("keyRatePath") => format!("forecast.{path}"),
        _ => format!("position.{field}"),
    }
}

impl Session {
    fn existing(app: App) -> Option<Arc<Self>> {
        app.screener.try_get_value()??.downcast().ok()
    }

    pub fn of(app: App) -> Arc<Self> {
        Self::existing(app).unwrap_or_else(|| {
            let session = Arc::new(Self::default());
            session.ratings.set(RatingSources::recall(app));
            app.screener.try_set_value(Some(session.clone()));
            session
        })
    }

    /// Ranks the day that is open, unless that has been done. It tracks the day, the ratings and the form's tax.
    pub fn rank(self: &Arc<Self>, app: App) {
        self.rankings.update_value(|count| *count += 1);
        let number = self.rankings.get_value();
        let ratings = self.ratings.with(|sources| sources.in_force.clone());
        let request = match self.switching.get() {
            Some(switching) => app.read(|read| read.finish(Some(switching.with_own_tax(read.screen_prices())))),
            None => app.read(|read| read.screen_request()),
        };
        let Stage::Open(day) = self.stage.get() else { return self.end_ranking(None) };
        let request = match request {
            Ok(request) => request,
            Err(errors) => return self.end_ranking(Some(Err(errors))),
        };
        if let Some(Ok(before)) = self.ranked.get_untracked()
            && Arc::ptr_eq(&before.day, &day)
            && Arc::ptr_eq(&before.ratings, &ratings)
            && before.request == request
        {
            return self.is_ranking.set(false);
        }

        self.is_ranking.set(true);
        let session = self.clone();
        spawn_local(async move {
            let pace = files::pace(app, |_| ());
            let screened = day.screen_with(&request, &ratings, &pace).await;
            pace.pause(None).await;
            let ranked = screened.map(|result| {
                let keys = result.rows.iter().map(RowKeys::of).collect();
                Arc::new(Ranked { day, result, keys, request, ratings })
            });
            pace.pause(None).await;
            if session.rankings.get_value() == number {
                let locate = |error: Error| vec![Error { field: input_of(error.field()), ..error }];
                session.end_ranking(Some(ranked.map_err(locate)));
            }
        });
    }

    fn end_ranking(&self, ranked: Option<Read<Arc<Ranked>>>) {
        self.ranked.set(ranked);
        self.is_ranking.set(false);
    }
}

impl Ranked {
    /// The calculator's request for a row.
    pub fn request_for(&self, secid: &str) -> Option<Request> {
        self.day.request(secid, &self.request).ok()
    }

    /// Puts a row's bond into a form, so that the calculator gives the row's figures.
    pub fn write_bond(&self, write: &mut Writer, secid: &str) {
        let Some((request, listing)) = self.request_for(secid).zip(self.day.listing(secid)) else { return };
        let mut listing = listing.clone();
        if request.bond.inferred != Some(true) {
            listing.notes.insert(0, snapshot_note(self.day.date()));
        }
        write.listed(&request.bond, &listing);
        write.question(&request);
        if request.market.as_ref().is_some_and(|market| market.curve.is_some()) {
            write.set(&CURVE_DATE, self.day.date());
        }

        let position = request.position.unwrap_or_default();
        let read = write.form.reader();
        if read.peek(&QUANTITY).or(read.peek(&BUDGET)).is_none() {
            write.set(&QUANTITY, position.quantity);
        }
        if let Some(rate) = position.tax.and_then(|tax| tax.fx_rate) {
            write.set(&FX_BOUGHT, rate);
            write.set(&FX_LATER, None);
        }
    }
}
