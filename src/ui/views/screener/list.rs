//! The rows as a table that sorts, a page at a time. On a narrow screen each row is laid out as a few lines.

use leptos::prelude::*;

use super::{
    ScreenerState,
    actions::{Actions, open_in_calculator},
    cells, hidden,
    relay::{a_frame_later, when_changed},
    state::{PAGE_ROWS, row_id},
    switch,
};
use crate::{
    engine::{Reason, ScreenRow},
    ui::{
        components::{Button, Choose, Order, sort_title},
        form::fields::screener::{CURRENT, ORDER, PAGE},
        state::App,
        tasks::{issuers, screener::Column},
        wording::{Text, t},
    },
};

const COLUMNS: [(Column, Text); 9] = [
    (Column::Name, t::COLUMN_BOND),
    (Column::NetYield, t::COLUMN_NET_YIELD),
    (Column::Yield, t::COLUMN_GROSS_YIELD),
    (Column::Spread, t::COLUMN_SPREAD),
    (Column::Term, t::COLUMN_TERM),
    (Column::Coupon, t::COLUMN_COUPON),
    (Column::Price, t::COLUMN_CLEAN_PRICE),
    (Column::Turnover, t::COLUMN_TURNOVER),
    (Column::Rating, t::COLUMN_RATING),
];

fn sort(state: ScreenerState, order: Order<Column>) {
    state.narrow(|write| write.set(&ORDER, order.in_link()));
}

/// Laying out text takes most of a filter's time. So the rows after this many are redrawn one frame later.
const PROMPT_ROWS: usize = 3;

/// The row at one place on the page. Its elements stay while its bond changes, so a filter only rewrites texts.
fn row(state: ScreenerState, slot: usize, places: Signal<Vec<usize>>, row_count: Signal<usize>) -> impl IntoView {
    let app = state.app;
    let place = Memo::new(move |_| places.with(|places| places.get(slot).copied()));
    let text = move |of: fn(App, &ScreenRow) -> String| {
        move || place.get().and_then(|place| state.with_row(place, |row, _| of(app, row))).unwrap_or_default()
    };
    let secid = Memo::new(move |_| state.with_row(place.get()?, |row, _| row.secid.clone()));
    let name = text(|_, row| row.name.clone());
    let issuer = text(|_, row| row.issuer_name.as_deref().map(issuers::short_name).unwrap_or_default());
    let is_owned =
        Memo::new(move |_| secid.get().is_some_and(|secid| state.owned.with(|owned| owned.contains(&secid))));
    let is_in_default =
        Memo::new(move |_| state.with_row(place.get()?, |row, _| row.reasons.contains(&Reason::Default)));
    let is_past_end = Memo::new(move |_| slot >= row_count.get());
    let is_ticked =
        Memo::new(move |_| secid.get().is_some_and(|secid| state.ticked.with(|ticked| ticked.contains(&secid))));
    let tick = move |event| {
        let Some(secid) = secid.get_untracked() else { return };
        state.ticked.update(|ticked| {
            ticked.retain(|other| *other != secid);
            if event_target_checked(&event) {
                ticked.push(secid);
            }
        });
    };
    let is_current =
        Memo::new(move |_| secid.get().is_some_and(|secid| app.read(|read| read.peek(&CURRENT)) == Some(secid)));
    let switch = switch::of_row(state, place);
    let open = move |_| {
        let Some(secid) = secid.get_untracked() else { return };
        if switch.with_untracked(Option::is_some) {
            app.set(&CURRENT, (!is_current.get_untracked()).then_some(secid));
        } else {
            open_in_calculator(state, secid);
        }
    };
    let working = move || {
        let switch = if is_current.get() { switch.get()? } else { return None };
        Some(switch::working(state, secid.get()?, &switch))
    };
    view! {
        <tr hidden=is_past_end class:current=is_current>
            <th scope="row">
                <input
                    type="checkbox"
                    aria-label=move || app.text_with(t::SCREENER_TICK, &[&name()])
                    prop:checked=is_ticked
                    on:change=tick
                />
                <button type="button" id=row_id(slot) on:click=open>
                    {name}
                </button>
                <span class="badge own">{move || is_owned.get().then(|| app.text(t::MARK_OWNED))}</span>
                <small class="issuer">{issuer}</small>
                <small class="marks" class:grave=move || is_in_default.get() == Some(true)>
                    {text(|app, row| hidden::marks(app, &row.reasons))}
                </small>
                <small class="switch">{move || switch.get().map(|switch| switch::in_words(state, &switch))}</small>
            </th>
            {move || state.with_row(place.get()?, |row, ranked| cells::figures(app, row, ranked.result.date))}
        </tr>
        {working}
    }
}

fn rows(state: ScreenerState) -> impl IntoView {
    let on_page = Memo::new(move |_| {
        state.sorted.with(|sorted| sorted.iter().skip(state.page.get() * PAGE_ROWS).take(PAGE_ROWS).copied().collect())
    });
    let soon_on_page = a_frame_later(move || on_page.get());
    let row_count = when_changed(move || on_page.with(Vec::len));
    let row = |slot| row(state, slot, if slot < PROMPT_ROWS { on_page.into() } else { soon_on_page }, row_count);
    (0..PAGE_ROWS).map(row).collect_view()
}

#[component]
fn Pager(state: ScreenerState) -> impl IntoView {
    let app = state.app;
    let count = move || state.sorted.with(Vec::len);
    let turn = move |page: usize| {
        if page * PAGE_ROWS < count() {
            app.write(|write| {
                write.rewind_list();
                write.set(&PAGE, (page + 1) as f64);
            });
            app.focus(&row_id(0));
        }
    };
    let turn_back = move || turn(state.page.get().saturating_sub(1));
    let first = move || state.page.get() * PAGE_ROWS;
    let place = move || app.text_with(t::ROWS_OF, &[&(first() + 1), &count().min(first() + PAGE_ROWS), &count()]);
    view! {
        <span class="pager" hidden=move || count() <= PAGE_ROWS>
            <Button text="‹" label=app.text(t::EARLIER_ROWS) on_press=turn_back />
            <span class="hint">{place}</span>
            <Button text="›" label=app.text(t::LATER_ROWS) on_press=move || turn(state.page.get() + 1) />
        </span>
    }
}

/// Once the rows are there, moves the focus to the one that the link names. That is how Back finds its place.
fn return_to_current_row(state: ScreenerState) {
    Effect::new(move |has_returned: Option<bool>| {
        if has_returned == Some(true) {
            return true;
        }
        let Some(ranked) = state.ranked.get() else { return false };
        untrack(|| {
            let current = state.app.read(|read| read.peek(&CURRENT));
            if let Some(place) = ranked.result.rows.iter().position(|row| Some(&row.secid) == current.as_ref()) {
                state.show_row(place);
            }
        });
        true
    });
}

#[component]
pub fn List(state: ScreenerState) -> impl IntoView {
    let app = state.app;
    return_to_current_row(state);
    let is_empty = Memo::new(move |_| state.sorted.with(Vec::is_empty));
    let count = move || {
        let result = &state.ranked.get().filter(|_| state.errors.with(Vec::is_empty))?.result;
        let total = app.number((result.rows.len() + result.left_out.len()) as f64, 0);
        let shown = app.number(state.sorted.with(Vec::len) as f64, 0);
        Some(app.text_with(if is_empty.get() { t::SCREENER_NONE } else { t::SCREENER_COUNT }, &[&shown, &total]))
    };
    let sorted_by = move || COLUMNS.iter().position(|(column, _)| *column == state.order.get().column).unwrap_or(0);
    let title = |(column, text)| sort_title(column, app.text(text), state.order.into(), move |new| sort(state, new));
    view! {
        <div class="heading">
            <p class="count" role="status">
                {count}
            </p>
            <div class="sorting" hidden=is_empty>
                <Choose
                    name="screener.sort"
                    label=app.text(t::SORT_BY)
                    options=COLUMNS.iter().map(|(_, text)| app.text(*text).into()).collect()
                    chosen=Signal::derive(sorted_by)
                    on_change=move |place: usize| sort(state, Order::by(COLUMNS[place].0))
                />
            </div>
        </div>
        <div class="rows" hidden=is_empty>
            <table class="found" aria-label=app.text(t::SCREENER_TITLE)>
                <thead>
                    <tr>{COLUMNS.map(title)}</tr>
                </thead>
                <tbody>{rows(state)}</tbody>
            </table>
            <div class="actions">
                <Actions state />
                <Pager state />
            </div>
            <p class="hint">{app.text(t::HELP_SCREENER)}</p>
        </div>
    }
}
