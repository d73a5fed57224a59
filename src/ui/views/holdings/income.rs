//! Income by month, and what is coming.

use std::sync::Arc;

use leptos::prelude::*;

use super::{HoldingsState, copies::download, rate_moves::IfRatesMove};
use crate::{
    engine::{HoldingsTotal, IncomeMonth, Upcoming, UpcomingKind},
    export::ExportFormat,
    ui::{
        components::{Button, Chart, Line, Plot, Row, Series, Shape, Stop, Table, day},
        state::{App, today},
        tasks::holdings::{portfolio::Portfolio, storage},
        views::common::outcome::{and_more, titles},
        wording::{Text, format, t},
    },
};

/// The chart shows this many months before the present one.
const MONTHS_BEHIND: i32 = 6;
/// It shows this many from the present one on.
const MONTHS_AHEAD: i32 = 18;
const MOST_EVENTS: usize = 100;

/// A chart of the coupons after tax. A repayment would dwarf them, so only the table and the read-out have it.
fn plot(app: App, total: &HoldingsTotal) -> Plot {
    let now = today().month_start();
    let charted = now.plus_months(-MONTHS_BEHIND)..now.plus_months(MONTHS_AHEAD);
    let months = || total.months.iter().filter(|income| charted.contains(&income.month));
    let top = |income: &IncomeMonth| (day(income.month), (income.coupons - income.tax).max(0.0));
    let bars = |class, label: Text, is_forecast| {
        let points = months().filter(|income| income.forecast == is_forecast).map(top).collect();
        Series { shape: Shape::Bars, class, label: app.text(label), points }
    };
    let stop = |income: &IncomeMonth| {
        let [coupons, principal, tax] = [income.coupons, income.principal, income.tax].map(|sum| app.number(sum, 2));
        Stop {
            at: top(income),
            text: app.text_with(t::READ_MONTH, &[&format::month(income.month), &coupons, &principal, &tax]),
        }
    };
    Plot {
        title: app.text_with(t::CHART_INCOME, &[&format::currency_sign(&total.currency)]),
        has_dates: true,
        series: vec![bars("known", t::LEGEND_COUPON, false), bars("guessed", t::LEGEND_FORECAST, true)],
        stops: months().map(stop).collect(),
        ..Plot::default()
    }
}

pub(super) fn panel(state: HoldingsState) -> AnyView {
    view! {
        <IfRatesMove state />
        {state.draw(months)}
    }
    .into_any()
}

fn months(app: App, portfolio: &Arc<Portfolio>) -> AnyView {
    let row = |income: &IncomeMonth| {
        let (class, mark) = if income.forecast { ("forecast", "≈ ") } else { ("", "") };
        let net = format!("{mark}{}", app.number(income.net, 2));
        Row::of(
            class,
            [format::month(income.month), net]
                .into_iter()
                .chain([income.coupons, income.principal, income.tax].map(|sum| app.number(sum, 2))),
        )
    };
    let total = |total: &HoldingsTotal| {
        let (past, ahead) =
            total.months.split_at(total.months.partition_point(|income| income.month < today().month_start()));
        let table = |title: Text, rows: Vec<Row>| {
            (!rows.is_empty()).then(|| {
                view! {
                    <h3>{app.text(title)}", "{format::currency_sign(&total.currency).to_owned()}</h3>
                    <Table label=app.text(title) titles=titles(app, t::INCOME_COLUMNS) rows />
                }
            })
        };
        let charted = total.clone();
        let chart = Callback::new(move |()| Some(plot(app, &charted)).filter(|plot| !plot.stops.is_empty()));
        view! {
            <div class="beside">
                <Chart plot=chart language=app.language() />
                <div>
                    {table(t::INCOME_AHEAD, ahead.iter().map(row).collect())}
                    {table(t::INCOME_PAST, past.iter().rev().map(row).collect())}
                </div>
            </div>
        }
    };
    view! {
        {portfolio.totals.iter().map(total).collect_view()}
        <Line class="hint" text=app.text(t::HELP_INCOME) />
    }
    .into_any()
}

pub fn coming(app: App, portfolio: &Arc<Portfolio>) -> AnyView {
    let line = |event: &Upcoming| {
        let bond = &portfolio.rows[event.holding].holding()?.bond;
        let sum = format!(
            "{}{}\u{a0}{}",
            if event.forecast { "≈\u{a0}" } else { "" },
            app.number(event.amount, 2),
            format::currency_sign(bond.currency())
        );
        let price = event.price.unwrap_or_default();
        let (class, what) = match event.kind {
            UpcomingKind::Coupon => ("", app.text_with(t::COMING_COUPON, &[&sum])),
            UpcomingKind::Repayment => ("", app.text_with(t::COMING_REPAYMENT, &[&sum])),
            UpcomingKind::PresentBy if event.date < today() => ("warning", app.text(t::COMING_PRESENT_OVER).into()),
            UpcomingKind::PresentBy => ("warning", app.text(t::COMING_PRESENT_BY).into()),
            UpcomingKind::Put => ("warning", app.text_with(t::COMING_PUT, &[&price])),
            UpcomingKind::Call => ("", app.text_with(t::COMING_CALL, &[&price])),
        };
        Some(view! {
            <li class=class>
                <span>{app.language().date(event.date)}</span>
                <span>
                    <b>{storage::name(app, bond)}</b>
                    ": "
                    {what}
                </span>
            </li>
        })
    };
    let events = &portfolio.unpriced.upcoming;
    let exported = portfolio.clone();
    let more = and_more(app, t::COMING_MORE, events.len(), MOST_EVENTS);
    view! {
        <div class="actions">
            <Button
                text=app.text(t::COMING_CALENDAR)
                on_press=move || download(app, &exported.sound_request(), ExportFormat::Ics, "bondcalc-calendar.ics")
            />
        </div>
        <Line class="hint" text=app.text(if events.is_empty() { t::COMING_NONE } else { t::HELP_COMING }) />
        <ul class="coming">{events.iter().take(MOST_EVENTS).map(line).collect_view()}</ul>
        <Line class="hint" text=more />
    }
    .into_any()
}
