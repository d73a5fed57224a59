//! The order of a table that sorts, and the titles that change it.

use std::cmp::Ordering;

use leptos::prelude::*;

pub trait SortColumn: Copy + PartialEq + Send + Sync + 'static {
    /// Whether the first press of its title puts the largest first.
    fn starts_descending(self) -> bool;
}

#[derive(Clone, Copy, PartialEq)]
pub struct Order<Column> {
    pub column: Column,
    pub is_descending: bool,
}

impl<Column: SortColumn> Order<Column> {
    pub fn by(column: Column) -> Self {
        Self { column, is_descending: column.starts_descending() }
    }

    /// Turns an ascending comparison into one in this order's direction.
    pub fn directed(self, ordering: Ordering) -> Ordering {
        if self.is_descending { ordering.reverse() } else { ordering }
    }

    /// Compares two rows by their figures. A row that lacks the figure comes last in either direction.
    pub fn compare(self, one: Option<f64>, other: Option<f64>) -> Ordering {
        match (one, other) {
            (Some(one), Some(other)) => self.directed(one.total_cmp(&other)),
            _ => one.is_none().cmp(&other.is_none()),
        }
    }
}

/// A column's title. A press sorts by the column, or reverses the order if the table is sorted by it already.
pub fn sort_title<Column: SortColumn>(
    column: Column,
    text: &'static str,
    order: Signal<Order<Column>>,
    on_sort: impl Fn(Order<Column>) + 'static,
) -> impl IntoView {
    let direction = move || {
        let Order { column: sorted, is_descending } = order.get();
        (sorted == column).then_some(if is_descending { "descending" } else { "ascending" })
    };
    let press = move |_| {
        let now = order.get_untracked();
        let reversed = Order { is_descending: !now.is_descending, column };
        on_sort(if now.column == column { reversed } else { Order::by(column) });
    };
    view! {
        <th scope="col" aria-sort=direction>
            <button type="button" on:click=press>
                {text}
            </button>
        </th>
    }
}
