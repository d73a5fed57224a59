//! Reads the index's table and calculates it in steps, starting again when its inputs change.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use super::example;
use crate::{
    engine::{
        BaseRules, Bond, Date, Error, IndexBond, IndexMethod, IndexRequest, IndexResult, IndexRow, IndexRun, Result,
        Swing,
    },
    import::{found::Imported, messages::ImportErrorKind, ofz, options::ImportOptions},
    ui::{
        form::{
            Reader,
            fields::{bond::column, page::*},
        },
        state::App,
        tasks::files,
    },
};

#[derive(Clone)]
pub enum Progress {
    Reading(usize),
    Calculating(f64),
    Failed(Error),
    Done,
}

#[derive(Clone, PartialEq)]
struct Source {
    text: String,
    files: String,
    options: ImportOptions,
}

#[derive(Clone, PartialEq)]
struct Inputs {
    source: Source,
    method: IndexMethod,
    base: Result<Option<BaseRules>>,
}

fn base(read: &Reader) -> Result<Option<BaseRules>> {
    let rules = |rule| BaseRules {
        liquidity: read.get(&LIQUIDITY),
        threshold: read.get(&LEAST_LIQUIDITY),
        benchmarks: read
            .need(&BENCHMARKS)
            .iter()
            .flat_map(|list| list.split(['\n', ',', ';']))
            .map(|name| name.trim().into())
            .collect(),
        swings: read.rows(&SWINGS, |row| Some(Swing::new(row.need(&column::DATE)?, row.need(&column::BOND)?))),
        ..BaseRules::new(rule)
    };
    read.finish(Some(read.get(&BASE).map(rules))).map_err(|mut errors| errors.swap_remove(0))
}

impl Inputs {
    fn of(read: &Reader) -> Self {
        let options = ImportOptions {
            date_order: read.peek(&DATE_ORDER),
            decimal_mark: read.peek(&DECIMAL_MARK),
            ..ImportOptions::default()
        };
        Self {
            source: Source { text: read.text(&ROWS).unwrap_or_default().into(), files: read.chosen(&FILES), options },
            method: read.peek(&METHOD).unwrap_or(IndexMethod::Rgbi),
            base: base(read),
        }
    }
}

/// A bond's terms: from a schedule among the files, from the calculator, or from the built-in list.
fn terms(name: &str, found: &Imported, current: Option<&Bond>, first_day: Date) -> Option<Bond> {
    let is_named = |bond: &Bond| [&bond.name, &bond.isin].into_iter().flatten().any(|known| known == name);
    let listed =
        found.bonds.iter().zip(&found.listings).find(|(bond, listing)| {
            bond.inferred.is_none() && (is_named(bond) || listing.secid.as_deref() == Some(name))
        });
    let covers = |bond: &&Bond| is_named(bond) && bond.coupons.first().is_none_or(|first| first.start <= first_day);
    listed.map(|(bond, _)| bond).or(current.filter(covers)).cloned().or_else(|| ofz::named(name, first_day))
}

#[derive(Clone, Copy)]
pub struct Job {
    pub progress: RwSignal<Progress>,
    pub result: RwSignal<Option<Arc<(IndexMethod, IndexResult)>>>,
    run: StoredValue<Option<IndexRun>>,
    /// The last table read, so that a change of rules does not read it again.
    table: StoredValue<Option<(Source, Arc<Imported>)>>,
    token: StoredValue<u32>,
}

impl Job {
    pub fn start(app: App) -> Self {
        let job = Self {
            progress: RwSignal::new(Progress::Reading(0)),
            result: RwSignal::new(None),
            run: StoredValue::new(None),
            table: StoredValue::new(None),
            token: StoredValue::new(0),
        };
        let inputs = Memo::new(move |_| app.read(Inputs::of));
        Effect::new(move || {
            let inputs = inputs.get();
            let token = job.token.get_value() + 1;
            job.token.set_value(token);
            job.result.set(None);
            job.run.set_value(None);
            let current = app.store.snapshot().reader().request().ok().map(|request| request.bond);
            spawn_local(async move {
                if let Err(error) = job.calculate(app, token, inputs, current).await {
                    job.show(token, Progress::Failed(error));
                }
            });
        });
        job
    }

    /// Shows a calculation's progress. Returns false once a later calculation has started, or the view is gone.
    fn show(self, token: u32, progress: Progress) -> bool {
        self.token.try_get_value() == Some(token) && self.progress.try_set(progress).is_none()
    }

    async fn read(self, app: App, token: u32, source: &Source) -> Result<Arc<Imported>> {
        if let Some((_, found)) = self.table.try_get_value().flatten().filter(|(read, _)| read == source) {
            return Ok(found);
        }
        let files = match (source.text.trim(), &*source.files) {
            ("", "") => vec![example::table().into_bytes()],
            ("", id) => files::bytes_of(app, id).await.ok_or_else(|| ImportErrorKind::IndexFilesGone.at("file"))?,
            _ => vec![source.text.trim().into()],
        };
        let progress = move |row: usize| _ = self.show(token, Progress::Reading(row + 1));
        let found =
            Arc::new(files::read_any(&files, &source.options, &mut Vec::new(), &files::pace(app, progress)).await?);
        self.table.try_set_value(Some((source.clone(), found.clone())));
        Ok(found)
    }

    async fn calculate(self, app: App, token: u32, inputs: Inputs, current: Option<Bond>) -> Result<()> {
        let base = inputs.base?;
        let found = self.read(app, token, &inputs.source).await?;
        let first_day =
            found.index_rows.iter().map(|row| row.date).min().ok_or_else(|| ImportErrorKind::NoIndexRows.at("file"))?;
        let with_terms = |bond: &IndexBond| IndexBond {
            terms: terms(&bond.bond, &found, current.as_ref(), first_day),
            ..bond.clone()
        };
        let bonds = found.index_bonds.iter().map(with_terms).collect();
        let Some(host) = app.host() else { return Ok(()) };
        let request = IndexRequest { bonds, base, ..IndexRequest::new(inputs.method, found.index_rows.clone()) };
        host.pause().await;
        let mut run = IndexRun::new(request)?;
        loop {
            let share = run.advance(4)?;
            if !self.show(token, if share < 1.0 { Progress::Calculating(share) } else { Progress::Done }) {
                return Ok(());
            }
            if share >= 1.0 {
                self.result.set(Some(Arc::new((inputs.method, run.result()))));
                self.run.set_value(Some(run));
                return Ok(());
            }
            host.pause().await;
        }
    }

    pub fn update(self, row: IndexRow) -> Result<()> {
        let updated = self
            .run
            .try_update_value(|run| run.as_mut().map(|run| run.update(row).map(|_| run.result())))
            .flatten()
            .transpose()?;
        let method = self.result.get_untracked().map(|result| result.0);
        self.result.set(method.zip(updated).map(Arc::new));
        Ok(())
    }
}
