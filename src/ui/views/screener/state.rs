//! What every part of the screen reads.

use std::{collections::BTreeSet, sync::Arc};

use leptos::prelude::*;

use super::relay::when_changed;
use crate::{
    engine::{ScreenRow, base::limits},
    ui::{
        components::Order,
        form::{
            Read, Writer,
            fields::screener::{CURRENT, PAGE},
        },
        state::{App, Errors},
        tasks::{
            holdings::storage,
            screener::{Column, Filter, Ranked, Selection, Session, Stage, Switching},
        },
        views::common::typed::TypedNumber,
    },
};

/// The list shows this many rows at a time, which keeps a key press quick.
pub const PAGE_ROWS: usize = 20;

#[derive(Clone, Copy)]
pub struct ScreenerState {
    pub app: App,
    session: StoredValue<Arc<Session>>,
    pub stage: Signal<Stage>,
    pub is_reading_file: Signal<bool>,
    is_ranking: Signal<bool>,
    pub ticked: RwSignal<Vec<String>>,
    pub switching: Signal<Option<Arc<Switching>>>,
    /// What a switch's payments are reinvested at.
    pub reinvest: TypedNumber,
    /// There is none while the day is not ranked yet, or a field of the ranking is in error. It does not follow the
    /// filter, so that a filter wakes only what it changes.
    pub ranked: Memo<Option<Arc<Ranked>>>,
    pub errors: Errors,
    /// The codes of the bonds that the user holds.
    pub owned: Memo<BTreeSet<String>>,
    pub selection: Memo<Selection>,
    pub order: Memo<Order<Column>>,
    /// The places of the rows on show among the ranked ones, in that order.
    pub sorted: Memo<Vec<usize>>,
    /// The page of the list, from 0.
    pub page: Memo<usize>,
}

fn is_other_ranking(one: Option<&Option<Arc<Ranked>>>, other: Option<&Option<Arc<Ranked>>>) -> bool {
    !matches!((one, other), (Some(Some(one)), Some(Some(other))) if Arc::ptr_eq(one, other))
}

/// The codes of the day's bonds that have these ISINs.
fn codes_of(isins: &BTreeSet<String>, ranked: &Ranked) -> BTreeSet<String> {
    let owned =
        ranked.day.screener.bonds().filter(|listed| listed.bond.isin.as_ref().is_some_and(|isin| isins.contains(isin)));
    owned.map(|listed| listed.secid.clone()).collect()
}

impl ScreenerState {
    pub fn new(app: App) -> Self {
        let shared = Session::of(app);
        let session = StoredValue::new(shared.clone());
        Effect::new(move || session.get_value().follow_settings(app));
        Effect::new(move || session.get_value().rank(app));

        let latest = Signal::<Option<Read<Arc<Ranked>>>>::from(shared.ranked.clone());
        let filter = Memo::new(move |_| app.read(Filter::read));
        let errors = when_changed(move || {
            let of_ranking = latest.get().and_then(Result::err);
            [of_ranking, filter.get().err()].into_iter().flatten().flatten().collect::<Vec<_>>()
        });
        let ranked = Memo::new_with_compare(move |_| latest.get()?.ok(), is_other_ranking);
        let selection = Memo::new(move |_| match (ranked.get(), filter.get()) {
            (Some(ranked), Ok(filter)) => Selection::of(&ranked, &filter),
            _ => Selection::default(),
        });
        let order = Memo::new(move |_| app.read(Order::read));
        let sorted = Memo::new(move |_| {
            let ranked = ranked.get();
            selection
                .with(|selection| ranked.map(|ranked| order.get().sorted(&ranked, &selection.shown)))
                .unwrap_or_default()
        });
        let page = Memo::new(move |_| {
            let asked = app.read(|read| read.peek(&PAGE)).unwrap_or(1.0) as usize;
            asked.saturating_sub(1).min(sorted.with(Vec::len).saturating_sub(1) / PAGE_ROWS)
        });
        let held_isins = Memo::new(move |_| {
            app.saved.track();
            if app.settings.is_page { storage::held_isins(app) } else { BTreeSet::new() }
        });
        Self {
            app,
            session,
            stage: shared.stage.clone().into(),
            is_reading_file: shared.is_reading_file.clone().into(),
            is_ranking: shared.is_ranking.clone().into(),
            ticked: shared.ticked.clone().into(),
            switching: shared.switching.clone().into(),
            reinvest: TypedNumber::new("switch.reinvestPercent", limits::MARKET_RATE),
            ranked,
            errors: Memo::new(move |_| errors.get()),
            owned: Memo::new(move |_| {
                ranked.get().map(|ranked| held_isins.with(|isins| codes_of(isins, &ranked))).unwrap_or_default()
            }),
            selection,
            order,
            sorted,
            page,
        }
    }

    pub fn session(self) -> Arc<Session> {
        self.session.get_value()
    }

    /// Whether what is on show is about to change.
    pub fn is_working(self) -> bool {
        self.is_ranking.get()
            || self.is_reading_file.get()
            || matches!(self.stage.get(), Stage::Downloading | Stage::Reading(_))
    }

    /// Reads the ranked row at a place, if there is one.
    pub fn with_row<T>(self, place: usize, read: impl FnOnce(&ScreenRow, &Ranked) -> T) -> Option<T> {
        let ranked = self.ranked.get()?;
        Some(read(ranked.result.rows.get(place)?, &ranked))
    }

    /// Changes what the list holds, and goes to its top.
    pub fn narrow(self, change: impl FnOnce(&mut Writer)) {
        self.app.write(|write| {
            change(write);
            write.rewind_list();
        });
    }

    /// Turns to the page of the ranked row at a place, marks the row, and moves the focus to it.
    pub fn show_row(self, place: usize) {
        let Some(secid) = self.with_row(place, |row, _| row.secid.clone()) else { return };
        let Some(rank) = self.sorted.with(|sorted| sorted.iter().position(|shown| *shown == place)) else { return };
        self.app.write(|write| {
            write.set(&PAGE, (rank / PAGE_ROWS + 1) as f64);
            write.set(&CURRENT, secid);
        });
        self.app.focus(&row_id(rank % PAGE_ROWS));
    }
}

/// The id of the button of a row, by its place on the page.
pub fn row_id(slot: usize) -> String {
    format!("screener.row.{slot}")
}
