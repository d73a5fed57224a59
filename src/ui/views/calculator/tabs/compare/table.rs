//! The compared bonds in a table that sorts, and under it those that fail.

use std::sync::Arc;

use leptos::prelude::*;

use super::bonds::{Compared, Listed};
use crate::{
    engine::{Calculation, Measure, YieldKind, base::Ordered},
    ui::{
        components::{Button, Line, Scroll},
        form::{
            Rows,
            fields::{
                page::{COMPARED, SORT},
                quote::SETTLEMENT,
            },
        },
        state::App,
        wording::{Text, t},
    },
};

const COLUMNS: [(Measure, usize, Text); 5] = [
    (Measure::CleanPrice, 2, t::COMPARE_CLEAN_PRICE),
    (Measure::EffectiveYield, 2, t::COMPARE_EFFECTIVE_YIELD),
    (Measure::CurrentYield, 2, t::COMPARE_CURRENT_YIELD),
    (Measure::DurationDays, 0, t::COMPARE_DURATION_DAYS),
    (Measure::GSpread, 0, t::COMPARE_G_SPREAD),
];

fn opener(app: App, bond: &Listed, text: String) -> AnyView {
    let form = bond.form.clone();
    let open = move || {
        if let Some(form) = &form {
            app.open(|write| write.form.take_calculation(form));
        }
    };
    view! { <Button class="link" text on_press=open /> }.into_any()
}

fn remover(app: App, bond: &Listed) -> AnyView {
    let place = bond.place;
    let remove_row = move |rows: &mut Rows| {
        if place < rows.len() {
            rows.remove(place);
        }
    };
    let remove = move || app.store.edit(|form| form.edit_rows(&COMPARED, remove_row));
    view! { <Button class="remove" text="×" label=format!("{}: {}", app.text(t::REMOVE), bond.name) on_press=remove /> }
        .into_any()
}

fn row(app: App, bond: &Listed, result: &Calculation) -> AnyView {
    let mut name = bond.name.clone();
    if result.yield_kind == Some(YieldKind::Real) {
        name += &format!(" ({})", app.text(t::COMPARE_REAL));
    }
    if result.flows.iter().any(|flow| flow.forecast) {
        name += &format!(" ({})", app.text(t::FORECAST));
    }
    let dates =
        bond.form.as_ref().and_then(|form| form.reader().peek(&SETTLEMENT)).into_iter().chain([result.horizon_date]);
    let cells = COLUMNS
        .iter()
        .map(|(measure, places, _)| app.number(result.get(*measure), *places))
        .chain(dates.map(|date| app.language().date(date)));
    view! {
        <tr>
            <td>{opener(app, bond, name)}</td>
            {cells.map(|text| view! { <td>{text}</td> }).collect_view()}
            <td>{remover(app, bond)}</td>
        </tr>
    }
    .into_any()
}

#[component]
pub fn Ranking(compared: Arc<Compared>, sort: String) -> impl IntoView {
    let app = App::current();
    let by = sort.trim_start_matches('-');
    let is_descending = sort.starts_with('-');
    let title = |&(measure, _, title): &(Measure, usize, Text)| {
        let order = (measure.name() == by).then_some(if is_descending { "descending" } else { "ascending" });
        let next = if order == Some("descending") { measure.name().into() } else { format!("-{}", measure.name()) };
        view! {
            <th scope="col" aria-sort=order>
                <Button class="link" text=app.text(title) on_press=move || app.set(&SORT, next.clone()) />
            </th>
        }
        .into_any()
    };
    let plain = |title: Text| view! { <th scope="col">{app.text(title)}</th> }.into_any();
    let titles: Vec<_> = [plain(t::BOND)]
        .into_iter()
        .chain(COLUMNS.iter().map(title))
        .chain([t::COMPARE_SETTLEMENT, t::COMPARE_HORIZON, t::REMOVE].map(plain))
        .collect();

    let mut order: Vec<_> = compared.results().collect();
    if let Some((measure, ..)) = COLUMNS.iter().find(|(measure, ..)| measure.name() == by) {
        let key = |result: &Calculation| {
            result.get(*measure).map_or(f64::INFINITY, |value| if is_descending { -value } else { value })
        };
        order.order_by(|(_, one), (_, other)| key(one).total_cmp(&key(other)));
    }
    let rows: Vec<_> = order.into_iter().map(|(bond, result)| row(app, bond, result)).collect();
    let failure = |(bond, reason): &(Listed, String)| {
        view! {
            <div class="record warning">
                <div>
                    {opener(app, bond, bond.name.clone())}<Line text=app.text_with(t::COMPARE_FAILED, &[reason]) />
                </div>
                {remover(app, bond)}
            </div>
        }
    };
    view! {
        {(!rows.is_empty())
            .then(|| {
                view! {
                    <div class="comparison">
                        <Scroll label=app.text(t::TAB_COMPARE)>
                            <table>
                                <thead>
                                    <tr>{titles}</tr>
                                </thead>
                                <tbody>{rows}</tbody>
                            </table>
                        </Scroll>
                    </div>
                }
            })}
        {compared.failed.iter().map(failure).collect_view()}
    }
    .into_any()
}
