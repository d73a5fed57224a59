//! Walks through the days, so that a caller can show progress and update the last day.

use std::collections::BTreeMap;

use super::{
    basket::{Basket, Entry},
    chain::{Levels, Pair},
    doubts::Doubts,
    member::{check_row, is_priced},
    review::Activity,
    series::{self, Day, LatestDay, Standing},
    yields::Yields,
};
use crate::engine::{
    base::{Absence, Date, ErrorKind, NoteKind, Result, excerpt},
    wire::{Exclusion, IndexBase, IndexPoint, IndexRequest, IndexResult, IndexRow},
};

/// Everything that one day hands to the next. The lists follow the basket's members.
#[derive(Clone)]
struct State {
    date: Option<Date>,
    levels: Levels,
    tips: Vec<Option<LatestDay>>,
    in_base: Vec<bool>,
    activity: Vec<Activity>,
    doubts: Vec<Doubts>,
    /// How many points and bases there were after this day.
    point_count: usize,
    base_count: usize,
}

/// An index being calculated day by day, so that a caller can show progress and add prices during a day.
///
/// ```
/// use bondcalc::{IndexMethod, IndexRequest, IndexRow, IndexRun};
///
/// let mut row = IndexRow::new("2026-02-02".parse()?, "A");
/// row.price = Some(900.0);
/// let mut run = IndexRun::new(IndexRequest::new(IndexMethod::Rgbi, vec![row.clone()]))?;
/// assert_eq!(run.advance(100)?, 1.0);
///
/// row.date = "2026-02-03".parse()?;
/// row.price = Some(909.0);
/// assert_eq!(run.update(row)?.price, 101.0);
/// # Ok::<(), bondcalc::Error>(())
/// ```
pub struct IndexRun {
    basket: Basket,
    pending: BTreeMap<Date, Vec<Entry>>,
    state: State,
    /// The state before the last day, and that day's rows, for updating it.
    last_day: Option<(State, Vec<Entry>)>,
    series: Vec<IndexPoint>,
    bases: Vec<IndexBase>,
}

impl IndexRun {
    /// Checks and sorts the rows. No day is calculated yet.
    ///
    /// # Errors
    /// There are no rows or too many, or a row, a bond's terms or the rules for the base are refused.
    pub fn new(request: IndexRequest) -> Result<Self> {
        let (basket, pending) = Basket::check(request)?;
        let count = basket.members.len();
        let state = State {
            date: None,
            levels: Levels::START,
            tips: vec![None; count],
            in_base: vec![true; count],
            activity: vec![Activity::default(); count],
            doubts: vec![Doubts::default(); count],
            point_count: 0,
            base_count: 0,
        };
        Ok(Self { basket, pending, state, last_day: None, series: Vec::new(), bases: Vec::new() })
    }

    /// Calculates up to `days` more days, and returns the share of all days that is done, up to 1.
    ///
    /// # Errors
    /// A bond has two rows for a day, or a bond of the base lacks a figure that neither its rows
    /// nor its terms give. The days before that one stand.
    pub fn advance(&mut self, days: usize) -> Result<f64> {
        for _ in 0..days {
            let Some((date, entries)) = self.pending.pop_first() else { break };
            if let Err(error) = self.calculate_day(self.state.clone(), date, &entries) {
                self.pending.insert(date, entries);
                return Err(error);
            }
        }
        Ok(self.series.len() as f64 / (self.series.len() + self.pending.len()) as f64)
    }

    /// Takes a new price during a day (RGBI §2.3). The row's figures replace that bond's on the last
    /// day, or open a later day on which the other bonds start at their last prices (§4.7). With
    /// neither a new yield nor terms to give one, the bond keeps its last, and the result says so.
    ///
    /// # Errors
    /// The row is refused, its bond is not in the index, or its date is before the last day.
    pub fn update(&mut self, row: IndexRow) -> Result<IndexPoint> {
        self.advance(usize::MAX)?;
        let row = check_row(row)?;
        let unknown = || ErrorKind::UnknownBond { bond: excerpt(&row.bond) }.at("bond");
        let member = *self.basket.places.get(&row.bond).ok_or_else(unknown)?;
        let date = row.date;
        let (from, mut entries) = match (self.state.date, &self.last_day) {
            (Some(last), _) if date < last => return Err(ErrorKind::UpdateInPast { last }.at("date")),
            (Some(last), Some(last_day)) if date == last => last_day.clone(),
            _ => (self.state.clone(), Vec::new()),
        };
        let earlier = entries.iter().position(|entry| entry.member == member).map(|i| entries.swap_remove(i).row);
        let kept = |field: fn(&IndexRow) -> Option<f64>| field(&row).or(earlier.as_ref().and_then(field));
        let merged = IndexRow {
            face: kept(|row| row.face),
            accrued: kept(|row| row.accrued),
            payment: kept(|row| row.payment),
            outstanding: kept(|row| row.outstanding),
            volume: kept(|row| row.volume),
            trades: kept(|row| row.trades).map(|trades| trades.max(1.0)),
            ..row.clone()
        };
        entries.push(Entry { member, place: 0, keeps_yields: is_priced(&merged), row: merged });
        self.calculate_day(from, date, &entries)
    }

    /// The days calculated so far.
    pub fn result(&self) -> IndexResult {
        let mut notes = self.basket.notes.clone();
        for (doubts, member) in self.state.doubts.iter().zip(&self.basket.members) {
            notes.extend(doubts.notes(&member.name));
        }
        let empty = self.bases.iter().find(|base| base.bonds.is_empty());
        notes.extend(empty.map(|base| NoteKind::BaseEmpty { from: base.from }.warning()));
        IndexResult { series: self.series.clone(), bases: self.bases.clone(), notes }
    }

    /// Each member's entry, if it has one.
    fn by_member<'a>(&self, entries: &'a [Entry], date: Date) -> Result<Vec<Option<&'a Entry>>> {
        let mut by_member = vec![None; self.basket.members.len()];
        for entry in entries {
            if let Some(first) = by_member[entry.member].replace(entry) {
                let bond = excerpt(&entry.row.bond);
                let duplicate =
                    ErrorKind::DuplicateRows { bond, date, first: first.place + 1, second: entry.place + 1 };
                return Err(duplicate.at("").in_item("rows", entry.place));
            }
        }
        Ok(by_member)
    }

    /// Moves every bond's series in `state` on to `date`.
    fn advance_series(&self, state: &mut State, date: Date, entries: &[Entry]) -> Result<()> {
        let day = Day { date, method: self.basket.method, usual_outstanding: self.basket.usual_outstanding };
        for (i, (member, entry)) in self.basket.members.iter().zip(self.by_member(entries, date)?).enumerate() {
            let row = entry.map(|entry| &entry.row);
            state.activity[i].add(row);
            state.tips[i] = match series::advance(member, &day, row, state.tips[i].as_ref()) {
                // What is wrong with a bond outside the base does not touch the index.
                Err(_) if !state.in_base[i] => None,
                tip => tip?,
            };
            if !state.in_base[i] {
                continue;
            }
            let Some(tip) = &mut state.tips[i] else { continue };
            let needs_last_yields = entry.is_some_and(|entry| entry.keeps_yields) && tip.day.yields.effective.is_none();
            if needs_last_yields
                && let Some(last) = self.state.tips[i]
                && last.day.yields != Yields::default()
            {
                tip.day.yields = last.day.yields;
                state.doubts[i].yield_carried = Some(date);
            }
            state.doubts[i].add(tip, date);
        }
        Ok(())
    }

    /// Calculates the day that follows the state `from`. It changes nothing if it fails.
    fn calculate_day(&mut self, from: State, date: Date, entries: &[Entry]) -> Result<IndexPoint> {
        let mut state = from.clone();
        let base = self.review(&mut state, date);
        self.advance_series(&mut state, date, entries)?;
        let in_base = (0..self.basket.members.len()).filter(|i| state.in_base[*i]);
        let pairs = in_base.filter_map(|i| {
            Some(Pair {
                now: &state.tips[i].as_ref()?.day,
                before: from.tips[i].as_ref().map(|tip| &tip.day).filter(|day| day.standing != Standing::Redeemed),
            })
        });
        let (levels, point) = from.levels.next(date, self.basket.method, pairs);
        if !levels.is_finite() {
            return Err(Absence::TooLarge.at("rows"));
        }
        self.series.truncate(from.point_count);
        self.bases.truncate(from.base_count);
        self.series.push(point.clone());
        self.bases.extend(base);
        self.state =
            State { date: Some(date), levels, point_count: self.series.len(), base_count: self.bases.len(), ..state };
        self.last_day = self.pending.is_empty().then(|| (from, entries.to_vec()));
        Ok(point)
    }

    /// Sets a new base if one starts on `date`.
    fn review(&self, state: &mut State, date: Date) -> Option<IndexBase> {
        let reasons = match (&self.basket.rules, state.date) {
            (None, None) => vec![None; self.basket.members.len()],
            (Some(rules), previous) if previous.is_none_or(|previous| rules.is_review(previous, date)) => {
                rules.review(previous, date, &self.basket.members, &state.activity)
            }
            _ => return None,
        };
        state.activity.fill(Activity::default());
        let mut base = IndexBase { from: date, bonds: Vec::new(), excluded: Vec::new() };
        for ((member, reason), in_base) in self.basket.members.iter().zip(reasons).zip(&mut state.in_base) {
            *in_base = reason.is_none();
            match reason {
                Some(reason) => base.excluded.push(Exclusion { bond: member.name.clone(), reason }),
                None => base.bonds.push(member.name.clone()),
            }
        }
        Some(base)
    }
}
