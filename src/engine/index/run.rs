//! Walks through the days, so that a caller can show progress and update the last day.

use std::collections::BTreeMap;

use super::{
    BaseRule, BaseRules, Exclusion, IndexBase, IndexBond, IndexMethod, IndexPoint, IndexRequest, IndexResult, IndexRow,
    base::Activity,
    chain::{Levels, Pair},
    member::{Carried, Day, Figures, Member, check_row},
};
use crate::engine::{Date, Error, Note, Result, limits};

const MAX_ROWS: usize = 1_000_000;
const MAX_BONDS: usize = 5_000;
/// Bonds × days, since a bond with no row on a day still has its price carried.
const MAX_CELLS: usize = 20_000_000;

/// A day's rows, each with its bond's number and its place in the request.
type Rows = Vec<(usize, usize, IndexRow)>;

/// Everything that one day hands to the next.
#[derive(Clone)]
struct State {
    date: Option<Date>,
    levels: Levels,
    figures: Vec<Option<Figures>>,
    in_base: Vec<bool>,
    activity: Vec<Activity>,
    carried: Vec<Carried>,
    /// How many points and bases there were after this day.
    lengths: (usize, usize),
}

/// An index being calculated day by day.
pub struct IndexRun {
    method: IndexMethod,
    rules: Option<BaseRules>,
    equal_weights: bool,
    numbers: BTreeMap<String, usize>,
    members: Vec<Member>,
    pending: BTreeMap<Date, Rows>,
    state: State,
    /// The state before the last day, and that day's rows, for updating it.
    last_day: Option<(State, Rows)>,
    result: IndexResult,
}

impl IndexRun {
    /// Checks and sorts the rows. No day is calculated yet.
    pub fn new(request: IndexRequest) -> Result<Self> {
        let IndexRequest { method, rows, bonds, base } = request;
        limits::at_most(rows.len(), MAX_ROWS, "rows")?;
        limits::at_most(bonds.len(), MAX_BONDS, "bonds")?;
        let first_day = rows.iter().map(|row| row.date).min().ok_or_else(|| Error::new("required", "rows"))?;
        let has = |field: fn(&IndexRow) -> Option<f64>| rows.iter().any(|row| field(row).is_some());
        let has_activity = has(|row| row.volume) && has(|row| row.trades);
        let (has_outstanding, has_accrued) = (has(|row| row.outstanding), has(|row| row.accrued));

        let mut known: BTreeMap<_, _> =
            bonds.into_iter().enumerate().map(|(i, bond)| (bond.bond.clone(), (i, bond))).collect();
        let (mut numbers, mut members, mut pending) = (BTreeMap::new(), Vec::new(), BTreeMap::<Date, Rows>::new());
        let mut doubtful = None;
        for (i, row) in rows.into_iter().enumerate() {
            check_row(&row).map_err(|e| e.in_item("rows", i))?;
            let number = numbers.get(&row.bond).copied().unwrap_or(members.len());
            if number == members.len() {
                limits::at_most(number + 1, MAX_BONDS, "rows")?;
                let (place, bond) = known
                    .remove(&row.bond)
                    .unwrap_or((0, IndexBond { bond: row.bond.clone(), ..IndexBond::default() }));
                members.push(Member::new(bond, first_day).map_err(|e| e.in_item("bonds", place))?);
                numbers.insert(row.bond.clone(), number);
            }
            if doubtful.is_none() && row.price.is_some_and(|price| members[number].looks_like_percent(price)) {
                doubtful = Some(Note::warning("price-looks-like-percent").with(&row.bond));
            }
            pending.entry(row.date).or_default().push((number, i, row));
        }
        limits::at_most(pending.len().saturating_mul(members.len()), MAX_CELLS, "rows")?;

        let equal_weights = !has_outstanding && !members.iter().any(Member::knows_outstanding);
        let mut notes: Vec<_> =
            equal_weights.then(|| Note::warning("equal-weights")).into_iter().chain(doubtful).collect();
        notes.extend(
            (!has_accrued && !members.iter().all(Member::has_terms)).then(|| Note::warning("no-accrued-column")),
        );
        notes.extend((method == IndexMethod::Rgbi).then(|| Note::new("rgbi-rebuilt")));
        notes.extend((method == IndexMethod::Cbonds).then(|| Note::new("cbonds-simple")));
        if let Some(rules) = &base {
            check_rules(rules, has_activity, &members, &mut notes).map_err(|e| e.under("base"))?;
        }
        let count = members.len();
        let state = State {
            date: None,
            levels: Levels::START,
            figures: vec![None; count],
            in_base: vec![true; count],
            activity: vec![Activity::default(); count],
            carried: vec![Carried::default(); count],
            lengths: (0, 0),
        };
        let result = IndexResult { series: Vec::new(), bases: Vec::new(), notes };
        Ok(Self { method, rules: base, equal_weights, numbers, members, pending, state, last_day: None, result })
    }

    /// Calculates up to `days` more days, and returns the share of all days that is done, up to 1.
    pub fn advance(&mut self, days: usize) -> Result<f64> {
        for _ in 0..days {
            let Some((date, rows)) = self.pending.pop_first() else { break };
            if let Err(error) = self.calculate_day(self.state.clone(), date, &rows) {
                self.pending.insert(date, rows);
                return Err(error);
            }
        }
        let done = self.result.series.len();
        Ok(done as f64 / (done + self.pending.len()) as f64)
    }

    /// Takes a new price during a day (RGBI §2.3). The row's figures replace that bond's on the last
    /// day, or open a later day on which the other bonds start at their last prices (§4.7).
    pub fn update(&mut self, row: IndexRow) -> Result<IndexPoint> {
        self.advance(usize::MAX)?;
        check_row(&row)?;
        let number =
            *self.numbers.get(&row.bond).ok_or_else(|| Error::new("unknown-bond", "bond").quoting(&row.bond))?;
        let date = row.date;
        let (from, mut rows) = match (self.state.date, &self.last_day) {
            (Some(last), _) if date < last => return Err(Error::new("update-in-past", "date").with(last)),
            (Some(last), Some(last_day)) if date == last => last_day.clone(),
            _ => (self.state.clone(), Vec::new()),
        };
        let earlier = rows.iter().position(|(bond, ..)| *bond == number).map(|i| rows.swap_remove(i).2);
        let kept = |field: fn(&IndexRow) -> Option<f64>| field(&row).or(earlier.as_ref().and_then(field));
        let merged = IndexRow {
            accrued: kept(|row| row.accrued),
            payment: kept(|row| row.payment),
            outstanding: kept(|row| row.outstanding),
            volume: kept(|row| row.volume),
            trades: kept(|row| row.trades).map(|trades| trades.max(1.0)),
            ..row.clone()
        };
        rows.push((number, 0, merged));
        self.calculate_day(from, date, &rows)
    }

    /// The days calculated so far.
    pub fn result(&self) -> IndexResult {
        let mut result = self.result.clone();
        result
            .notes
            .extend(self.state.carried.iter().zip(&self.members).filter_map(|(carried, member)| carried.note(member)));
        result.notes.extend(
            result
                .bases
                .iter()
                .find(|base| base.bonds.is_empty())
                .map(|base| Note::warning("base-empty").with(base.from)),
        );
        result
    }

    /// Changes nothing if it fails.
    fn calculate_day(&mut self, from: State, date: Date, rows: &Rows) -> Result<IndexPoint> {
        let mut by_bond: Vec<Option<&(usize, usize, IndexRow)>> = vec![None; self.members.len()];
        for entry @ (number, place, row) in rows {
            if let Some((_, first, _)) = by_bond[*number].replace(entry) {
                return Err(Error::new("duplicate-rows", "")
                    .quoting(&row.bond)
                    .with(date)
                    .with(first + 1)
                    .with(place + 1)
                    .in_item("rows", *place));
            }
        }
        let mut state = from.clone();
        let base = self.review(&mut state, date);
        let day = Day { date, method: self.method, equal_weights: self.equal_weights };
        for (i, member) in self.members.iter().enumerate() {
            let row = by_bond[i].map(|(.., row)| row);
            state.figures[i] = member.figures(&day, row, from.figures[i].as_ref())?;
            if let Some(row) = row {
                let own = &mut state.activity[i];
                *own = Activity {
                    volume: own.volume + row.volume.unwrap_or(0.0),
                    trades: own.trades + row.trades.unwrap_or(0.0),
                    is_listed: true,
                };
            }
            if state.in_base[i] && state.figures[i].is_some_and(|figures| figures.is_carried) {
                state.carried[i] =
                    Carried { days: state.carried[i].days + 1, first: state.carried[i].first.or(Some(date)) };
            }
        }
        let in_base = (0..self.members.len()).filter(|i| state.in_base[*i]);
        let pairs =
            in_base.filter_map(|i| Some(Pair { now: state.figures[i].as_ref()?, before: from.figures[i].as_ref() }));
        let (levels, point) = from.levels.next(date, self.method, pairs);
        if !levels.is_finite() {
            return Err(Error::new("too-large", "rows"));
        }
        self.result.series.truncate(from.lengths.0);
        self.result.bases.truncate(from.lengths.1);
        self.result.series.push(point.clone());
        self.result.bases.extend(base);
        self.state =
            State { date: Some(date), levels, lengths: (self.result.series.len(), self.result.bases.len()), ..state };
        self.last_day = self.pending.is_empty().then(|| (from, rows.clone()));
        Ok(point)
    }

    /// Sets a new base if one starts on `date`.
    fn review(&self, state: &mut State, date: Date) -> Option<IndexBase> {
        let reasons = match (&self.rules, state.date) {
            (None, None) => vec![None; self.members.len()],
            (Some(rules), previous) if previous.is_none_or(|previous| rules.is_review(previous, date)) => {
                rules.review(previous, date, &self.members, &state.activity)
            }
            _ => return None,
        };
        state.activity.fill(Activity::default());
        let mut base = IndexBase { from: date, bonds: Vec::new(), excluded: Vec::new() };
        for ((member, reason), in_base) in self.members.iter().zip(reasons).zip(&mut state.in_base) {
            *in_base = reason.is_none();
            match reason {
                Some(reason) => base.excluded.push(Exclusion { bond: member.name.clone(), reason }),
                None => base.bonds.push(member.name.clone()),
            }
        }
        Some(base)
    }
}

fn check_rules(rules: &BaseRules, has_activity: bool, members: &[Member], notes: &mut Vec<Note>) -> Result<()> {
    limits::optional(rules.threshold, 0.0..=1e6, "threshold")?;
    limits::at_most(rules.benchmarks.len(), MAX_BONDS, "benchmarks")?;
    limits::at_most(rules.swings.len(), 1_000, "swings")?;
    match rules.rule {
        BaseRule::Liquidity if !has_activity => return Err(Error::new("no-activity", "rule")),
        BaseRule::Liquidity => notes.push(Note::new("liquidity-assumed")),
        BaseRule::Benchmark if rules.benchmarks.is_empty() => return Err(Error::new("required", "benchmarks")),
        BaseRule::Benchmark => {}
    }
    let unknown = members.iter().filter(|member| member.maturity.is_none()).count();
    notes.extend((unknown > 0).then(|| Note::warning("maturity-unknown").with(unknown)));
    Ok(())
}
