//! The holdings as a table that sorts. On a narrow screen each row is laid out as two lines.

use leptos::prelude::*;

use super::{HoldingsState, holding::Holding};
use crate::{
    engine::base::Ordered,
    ui::{
        components::{Button, Choose, Order, SortColumn, sort_title},
        state::{App, today},
        tasks::holdings::{
            portfolio::Portfolio,
            row::{LeftOut, Row},
        },
        wording::{Text, t},
    },
};

/// The list grows by this many rows at a time, which keeps a key press quick.
const ROWS_AT_A_TIME: usize = 30;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Quantity,
    Value,
    NetProfit,
    NetYield,
    NextPayment,
    Maturity,
}

pub const COLUMN_COUNT: usize = 7;
const COLUMNS: [(Column, Text); COLUMN_COUNT] = [
    (Column::Name, t::COLUMN_BOND),
    (Column::Quantity, t::COLUMN_QUANTITY),
    (Column::Value, t::COLUMN_VALUE),
    (Column::NetProfit, t::COLUMN_NET_PROFIT),
    (Column::NetYield, t::COLUMN_NET_YIELD),
    (Column::NextPayment, t::COLUMN_NEXT_PAYMENT),
    (Column::Maturity, t::COLUMN_MATURITY),
];

impl SortColumn for Column {
    /// Sums and yields start from the largest; names and dates, from the first.
    fn starts_descending(self) -> bool {
        !matches!(self, Self::Name | Self::NextPayment | Self::Maturity)
    }
}

/// The number by which a row is sorted. Sums in other currencies are compared in roubles, where there is a rate.
fn rank(portfolio: &Portfolio, row: &Row, column: Column) -> Option<f64> {
    let figures = row.figures.as_ref().ok();
    let bond = &row.holding()?.bond;
    let in_roubles = |sum: f64| sum * portfolio.basis.request.fx_rates.get(bond.currency()).unwrap_or(&1.0);
    let days_to = |date| f64::from(today().days_to(date));
    match column {
        Column::Name => None,
        Column::Quantity => quantity(row),
        Column::Value => figures?.earnings.value.map(in_roubles),
        Column::NetProfit => figures?.earnings.net_profit.map(in_roubles),
        Column::NetYield => figures?.earnings.net_yield,
        Column::NextPayment => row.next_payment().map(|payment| days_to(payment.date)),
        Column::Maturity => bond.redemptions.last().map(|last| days_to(last.date)),
    }
}

pub fn quantity(row: &Row) -> Option<f64> {
    match &row.figures {
        Ok(figures) => Some(figures.quantity),
        Err(LeftOut::NoTerms(quantity)) => *quantity,
        Err(_) => None,
    }
}

/// The keys of the rows in order. What is sold out, and what lacks the figure, comes last in either direction.
fn sorted_keys(app: App, portfolio: &Portfolio, order: Order<Column>) -> Vec<String> {
    let mut rows: Vec<_> = portfolio.rows.iter().map(|row| (row, rank(portfolio, row, order.column))).collect();
    rows.order_by(|(one, one_rank), (other, other_rank)| match order.column {
        Column::Name => order.directed(one.name(app).cmp(&other.name(app))),
        _ => order.compare(*one_rank, *other_rank),
    });
    rows.order_by_key(|(row, _)| quantity(row) == Some(0.0));
    rows.into_iter().map(|(row, _)| row.key().into()).collect()
}

pub(super) fn panel(state: HoldingsState) -> AnyView {
    let app = state.app;
    let order = RwSignal::new(Order::by(Column::Value));
    // A typed price does not sort the rows again, since its own row would move under the finger.
    let keys = Memo::new(move |_| {
        state.unpriced.track();
        state.progress.track();
        state.open.track();
        state.portfolio.get_untracked().map_or(Vec::new(), |portfolio| sorted_keys(app, &portfolio, order.get()))
    });
    let limit = RwSignal::new(ROWS_AT_A_TIME);
    let shown = Memo::new(move |_| {
        let mut keys = keys.get();
        let open = state.open.with(|open| keys.iter().position(|key| Some(key) == open.as_ref()));
        keys.truncate(limit.get().max(open.map_or(0, |place| place + 1)));
        keys
    });
    let more = move || {
        let count = shown.with(Vec::len);
        let hidden = keys.with(Vec::len) - count;
        let text = app.text_with(t::SHOW_MORE, &[&hidden]);
        (hidden > 0).then(|| view! { <Button class="link" text on_press=move || limit.set(count + ROWS_AT_A_TIME) /> })
    };
    let place =
        Signal::derive(move || COLUMNS.iter().position(|(column, _)| *column == order.get().column).unwrap_or(0));
    let title = |(column, text)| sort_title(column, app.text(text), order.into(), move |new| order.set(new));
    view! {
        <div class="sorting">
            <Choose
                name="holdings.order"
                label=app.text(t::SORT_BY)
                options=COLUMNS.iter().map(|(_, text)| app.text(*text).into()).collect()
                chosen=place
                on_change=move |place: usize| order.set(Order::by(COLUMNS[place].0))
            />
        </div>
        <table class="owned" aria-label=app.text(t::TAB_OWNED)>
            <thead>
                <tr>{COLUMNS.map(title)}</tr>
            </thead>
            <For each=move || shown.get() key=String::clone let(key)>
                <Holding state key />
            </For>
        </table>
        {more}
    }
    .into_any()
}
