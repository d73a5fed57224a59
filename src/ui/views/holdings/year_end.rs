//! «До конца года»: the losses that would lower this year's tax, broker by broker.

use std::sync::Arc;

use leptos::prelude::*;

use super::{HoldingsState, slow::slow_answer};
use crate::{
    engine::{BrokerLosses, LossSale, YearEnd},
    ui::{
        components::{Disclosure, Line, Switch},
        state::App,
        tasks::{
            files,
            holdings::{accounts::broker_name, portfolio::Portfolio, selling},
        },
        views::common::{
            outcome::{Notes, figure},
            worked::{self, Workings, step},
        },
        wording::{Text, t},
    },
};

#[component]
pub fn BeforeYearEnds(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let content = move || {
        let workings = Workings::default();
        let ask = move |portfolio: Arc<Portfolio>| {
            let fee_percent = state.fee.get().ok()?;
            Some(async move { selling::year_end(app, &portfolio, fee_percent, &files::pace(app, |_| ())).await })
        };
        view! {
            <div class="grid">{state.fee.input(app, t::SUPPOSED_FEE, Text::same("%"), "0".into())}</div>
            {slow_answer(state, ask, move |portfolio, list| lists(app, portfolio, list, workings))}
        }
    };
    view! {
        <Disclosure id="year-end" class="section" title=move || app.text(t::YEAR_END_TITLE) switch=Switch::local()>
            {content()}
        </Disclosure>
    }
}

fn lists(app: App, portfolio: &Portfolio, list: &YearEnd, workings: Workings) -> AnyView {
    let year = list.year.to_string();
    let of_broker = |BrokerLosses { broker, tax, sales, saving }: &BrokerLosses| {
        let sums = app.text_with(t::YEAR_END_BROKER, &[&year, &app.number(*tax, 0), &app.number(*saving, 0)]);
        view! {
            <h3>{broker_name(app, broker.as_deref())}</h3>
            <Line class="hint" text=sums />
            {sales.iter().map(|sale| sale_line(app, portfolio, sale, workings)).collect_view()}
        }
    };
    let lead = if list.brokers.is_empty() {
        view! { <Line class="assumption" text=app.text_with(t::YEAR_END_NONE, &[&year]) /> }.into_any()
    } else {
        view! {
            <Line class="warning" text=app.text_with(t::YEAR_END_LEAD, &[&year, &list.last_trade_date]) />
            <Notes of=list.notes.clone() />
        }
        .into_any()
    };
    view! {
        {lead}
        {list.brokers.iter().map(of_broker).collect_view()}
        <Line class="assumption" text=app.text(t::HELP_YEAR_END) />
    }
    .into_any()
}

fn sale_line(app: App, portfolio: &Portfolio, sale: &LossSale, workings: Workings) -> AnyView {
    let name = portfolio.rows[sale.holding].name(app);
    let mut title = app.text_with(t::YEAR_END_SALE, &[&name, &app.number(sale.quantity, 0)]);
    title.extend(sale.account.as_ref().map(|account| format!(" · {account}")));
    let cost = app.number(sale.fees + sale.spread.unwrap_or_default(), 0);
    let cost = app.text_with(if sale.spread.is_some() { t::YEAR_END_COST } else { t::YEAR_END_FEES }, &[&cost]);
    let relief = match (sale.lots.iter().find_map(|lot| lot.relief_from), sale.new_relief_from) {
        (Some(old), Some(new)) => app.text_with(t::YEAR_END_RELIEF_MOVES, &[&old, &new]),
        (Some(old), None) => app.text_with(t::YEAR_END_RELIEF_LOST, &[&old]),
        (None, _) => String::new(),
    };
    let id = format!("loss.{}.{}", sale.holding, sale.account.as_deref().unwrap_or_default().replace(' ', "_"));
    let saving = figure("yearEnd.saving", Text::NONE, sale.saving, "₽").decimals(0);
    let sale = sale.clone();
    view! {
        {workings.figure(app, id, Some(title), saving, move || working(app, &sale))}
        <Line class="hint" text=format!("{cost} {relief}") />
    }
    .into_any()
}

fn working(app: App, sale: &LossSale) -> AnyView {
    let steps = [
        (t::STEP_SALE_INCOME, Some(sale.income)),
        (t::STEP_SAVING, Some(sale.saving)),
        (t::STEP_SAVING_DECLARED, Some(sale.saving - sale.saving_at_broker).filter(|rest| *rest > 0.0)),
        (t::STEP_LATER_TAX, Some(sale.later_tax)),
        (t::STEP_BOTH_FEES, Some(sale.fees)),
        (t::STEP_BID_ASK, sale.spread),
    ];
    let steps = steps.map(|(what, sum)| sum.map(|sum| step(app, app.text(what), sum)));
    (worked::lots(app, &sale.lots), steps).into_any()
}
