//! What I pay and keep.

use leptos::prelude::*;

use crate::{
    engine::{NetPayment, Noted, PositionResult},
    ui::{
        components::{Line, Row, Table},
        form::fields::{bond::ISSUER, panels::*},
        state::{App, errors_of},
        views::common::{
            input::Inputs,
            outcome::{Notes, Outcome, facts, figure, titles},
            tax::{self, Explained, TaxRules},
        },
        wording::t,
    },
};

const MOST_ROWS: usize = 1_000;

#[component]
pub fn Position() -> impl IntoView {
    let app = App::current();
    let errors = errors_of(app.position);
    // The issuer bears on the tax only for a currency bond, with the long-term relief, or in an ИИС.
    let needs_issuer = move || {
        app.read(|read| {
            let has_relief = read.is_on(&LONG_TERM) || read.shows(&IIS_OPENED);
            !read.is_rouble() || has_relief || read.peek(&ISSUER).is_some()
        })
    };
    view! {
        <div class="grid">
            <Inputs
                fields=vec![&SIZED_BY, &QUANTITY, &BUDGET, &FEE, &REGIME, &FLAT_RATE, &FX_BOUGHT, &FX_LATER]
                errors
            />
        </div>
        <Show when=needs_issuer>
            <Explained field=&ISSUER help=t::HELP_ISSUER errors />
        </Show>
        <TaxRules
            errors
            more=move || view! { <Explained field=&DEPOSIT_ALLOWANCE help=t::HELP_DEPOSIT_ALLOWANCE errors /> }
        />
        <Outcome of=app.position draw />
    }
}

fn draw(app: App, (position, notes): &Noted<PositionResult>) -> AnyView {
    let sign = app.currency();
    let money = |name, label, value| figure(name, label, Some(value), &sign);
    let percent = |name, label, value: Option<f64>| figure(name, label, value, "%");
    let paid = [
        figure("position.quantity", t::FACT_POSITION_QUANTITY, position.quantity, app.text(t::UNIT_PIECES)).decimals(0),
        money("position.cleanAmount", t::FACT_POSITION_CLEAN_AMOUNT, position.clean_amount),
        money("position.accrued", t::FACT_POSITION_ACCRUED, position.accrued),
        money("position.fee", t::FACT_POSITION_FEE, position.fee),
        money("position.totalCost", t::FACT_POSITION_TOTAL_COST, position.total_cost),
    ];
    let mut stored = vec![
        money("position.totalReceived", t::FACT_POSITION_TOTAL_RECEIVED, position.total_received),
        money("position.tax", t::FACT_POSITION_TAX, position.tax),
    ];
    if position.exit_fee > 0.0 {
        stored.push(money("position.exitFee", t::FACT_POSITION_EXIT_FEE, position.exit_fee));
    }
    stored.push(money("position.profit", t::FACT_POSITION_PROFIT, position.profit));
    let is_in_answer = app.read(|read| !read.is_kase());
    let yields = [
        percent(if is_in_answer { "" } else { "position.netYield" }, t::FACT_POSITION_NET_YIELD, position.net_yield),
        percent(
            "position.netYieldWithoutReinvestment",
            t::FACT_POSITION_NET_YIELD_WITHOUT_REINVESTMENT,
            position.net_yield_without_reinvestment,
        ),
        percent("position.depositRate", t::FACT_POSITION_DEPOSIT_RATE, position.deposit_rate),
        percent("position.taxedDepositRate", t::FACT_POSITION_TAXED_DEPOSIT_RATE, position.taxed_deposit_rate),
    ];
    let row = |class, first: String, amounts: &[f64]| {
        Row::of(class, [first].into_iter().chain(amounts.iter().map(|amount| app.number(*amount, 2))))
    };
    let payment = |paid: &NetPayment| {
        row(
            if paid.forecast { "forecast" } else { "" },
            app.language().date(paid.date),
            &[paid.gross, paid.tax, paid.net],
        )
    };
    view! {
        <h3>{app.text(t::I_PAY)}</h3>
        {facts(app, &paid)}
        <h3>{app.text(t::I_KEEP)}</h3>
        {facts(app, &stored)}
        <div class="roomy">{facts(app, &yields)}</div>
        <Line class="hint" text=app.text(t::HELP_DEPOSIT) />
        <Notes of=notes.clone() />
        {tax::years(app, &position.years)}
        <h3>{app.text(t::NET_PAYMENTS)}</h3>
        <Table
            label=app.text(t::NET_PAYMENTS)
            titles=titles(app, t::NET_COLUMNS)
            rows=position.payments.iter().take(MOST_ROWS).map(payment).collect()
        />
    }
    .into_any()
}
