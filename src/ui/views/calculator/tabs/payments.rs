//! The payments in charts, and in a table whose present values sum to the dirty price.

use leptos::prelude::*;

use crate::{
    engine::{Calculation, CashFlow, Pricer, bond::Pool},
    ui::{
        components::{Button, Chart, Line, Plot, Row, Series, Shape, Stop, Table, day},
        form::fields::page::ALL_PAYMENTS,
        state::App,
        views::common::outcome::titles,
        wording::{Text, t},
    },
};

/// A longer table is folded to its first rows and its last until the user unfolds it.
const FOLDED: usize = 8;
const MOST_ROWS: usize = 1_000;
/// Beside a payment so many times the largest coupon, the coupons could not be seen. Its bar is then cut short.
const TOO_TALL: f64 = 6.0;
const CUT_TO: f64 = 1.5;

#[component]
pub fn Payments() -> impl IntoView {
    let app = App::current();
    let chart = |draw: fn(App) -> Option<Plot>| {
        let plot = Callback::new(move |()| draw(app));
        view! { <Chart plot language=app.language() /> }
    };
    let count = move || app.figures.result(|result| Some(result.flows.len())).unwrap_or(0);
    let is_whole = move || app.read(|read| read.is_on(&ALL_PAYMENTS));
    let table = move || {
        let draw = |result: &Calculation| {
            let help = if result.flows.iter().any(|flow| flow.forecast) {
                t::HELP_PAYMENTS_FORECAST
            } else {
                t::HELP_PAYMENTS
            };
            let rows = rows(app, result, if is_whole() { MOST_ROWS } else { FOLDED });
            (!result.flows.is_empty()).then(|| {
                view! {
                    <Table label=app.text(t::TAB_PAYMENTS) titles=titles(app, t::PAYMENT_COLUMNS) rows />
                    <Line class="hint" text=app.text(help) />
                }
                .into_any()
            })
        };
        app.figures
            .result(draw)
            .unwrap_or_else(|| view! { <Line class="hint" text=app.text(t::NEEDS_RESULT) /> }.into_any())
    };
    let record = move || {
        let next = app.figures.result(|result| result.next_payment.clone())?;
        let text = app.text_with(t::LAST_DAY_TO_BUY, &[&next.date, &next.last_day_to_buy?, &next.record_date]);
        Some(view! { <Line class="hint" text /> })
    };
    let toggle = move || {
        let text = if is_whole() { app.text(t::FOLD).into() } else { app.text_with(t::UNFOLD, &[&count()]) };
        (count() > FOLDED + 1).then(|| view! { <Button text on_press=move || app.set(&ALL_PAYMENTS, !is_whole()) /> })
    };
    view! {
        <div class="charts">{chart(payments)}{chart(face)}{chart(prepayments)}</div>
        {table}
        {record}
        <div class="actions">{toggle}</div>
    }
}

fn rows(app: App, result: &Calculation, shown: usize) -> Vec<Row> {
    let money = |amount: f64| if amount == 0.0 { String::new() } else { app.number(amount, 2) };
    let row = |flow: &CashFlow| {
        let (class, mark) = if flow.forecast { ("forecast", "≈ ") } else { ("", "") };
        let date = app.language().date(flow.date);
        let coupon = format!("{mark}{}", money(flow.coupon));
        Row::of(
            class,
            [
                date,
                coupon,
                money(flow.principal),
                flow.days.to_string(),
                app.number(flow.discount_factor, 6),
                app.number(flow.present_value, 2),
            ],
        )
    };
    let sum = |of: fn(&CashFlow) -> Option<f64>| app.number(result.flows.iter().map(of).sum::<Option<f64>>(), 2);
    let mut rows: Vec<_> = result.flows.iter().take(shown).map(row).collect();
    if let [.., last] = &result.flows[rows.len()..] {
        if result.flows.len() > shown + 1 {
            rows.push(Row::of("", vec!["…".to_owned(); 6]));
        }
        rows.push(row(last));
    }
    let coupons = sum(|flow| Some(flow.coupon));
    let principal = sum(|flow| Some(flow.principal));
    rows.push(Row::of(
        "total",
        [app.text(t::TOTAL).into(), coupons, principal, String::new(), String::new(), sum(|flow| flow.present_value)],
    ));
    rows
}

/// A chart of the payments. Whole payments stand behind their coupons, so what shows above a coupon is principal.
fn payments(app: App) -> Option<Plot> {
    let quoted = app.figures.quoted()?;
    let flows = &quoted.result.flows;
    let largest = flows.iter().map(|flow| flow.coupon).fold(0.0, f64::max);
    let is_dwarfed = largest > 0.0 && flows.iter().any(|flow| flow.principal > largest * TOO_TALL);
    let ceiling = if is_dwarfed { largest * CUT_TO } else { f64::INFINITY };
    let whole = |flow: &CashFlow| (flow.coupon + flow.principal).min(ceiling);
    let bars = |class, label: Text, height: &dyn Fn(&CashFlow) -> Option<f64>| {
        let points =
            flows.iter().filter_map(|flow| Some((day(flow.date), height(flow).filter(|height| *height > 0.0)?)));
        Series { shape: Shape::Bars, class, label: app.text(label), points: points.collect() }
    };
    let last_cut = flows.iter().rfind(|flow| flow.coupon + flow.principal > ceiling);
    let stop = |flow: &CashFlow| {
        let coupon = format!("{}{}", if flow.forecast { "≈ " } else { "" }, app.number(flow.coupon, 2));
        let text = if flow.principal > 0.0 { t::READ_PAYMENT } else { t::READ_COUPON };
        Stop {
            at: (day(flow.date), whole(flow)),
            text: app.text_with(text, &[&flow.date, &coupon, &app.number(flow.principal, 2)]),
        }
    };
    Some(Plot {
        title: app.text_with(t::CHART_PAYMENTS, &[&app.currency()]),
        has_dates: true,
        series: vec![
            bars(
                "principal",
                if last_cut.is_some() { t::LEGEND_PRINCIPAL_CUT } else { t::LEGEND_PRINCIPAL },
                &|flow| (flow.principal > 0.0).then(|| whole(flow)),
            ),
            bars("known", t::LEGEND_COUPON, &|flow| (!flow.forecast).then_some(flow.coupon)),
            bars("guessed", t::LEGEND_FORECAST, &|flow| flow.forecast.then_some(flow.coupon)),
        ],
        marks: last_cut.map(|flow| Stop { text: app.number(flow.principal, 0), ..stop(flow) }).into_iter().collect(),
        stops: flows.iter().map(stop).collect(),
    })
}

/// A chart of the face outstanding, for a bond that is repaid in parts.
fn face(app: App) -> Option<Plot> {
    let quoted = app.figures.quoted()?;
    let result = &quoted.result;
    if result.flows.iter().filter(|flow| flow.principal > 0.0).count() < 2 {
        return None;
    }
    let left: Vec<_> = [(quoted.prepared.setup.settlement, result.face)]
        .into_iter()
        .chain(result.flows.iter().map(|flow| (flow.date, flow.face)))
        .collect();
    let steps = left.windows(2).flat_map(|pair| {
        let [(from, face), (until, next_face)] = [pair[0], pair[1]];
        [(day(from), face), (day(until), face), (day(until), next_face)]
    });
    Some(Plot {
        title: app.text_with(t::CHART_FACE, &[&app.currency()]),
        has_dates: true,
        series: vec![Series { shape: Shape::Line, class: "curve", label: "", points: steps.collect() }],
        marks: Vec::new(),
        stops: left
            .iter()
            .map(|(date, face)| Stop {
                at: (day(*date), *face),
                text: format!("{}: {}", app.language().date(*date), app.number(*face, 2)),
            })
            .collect(),
    })
}

/// A mortgage bond's yield at other speeds of prepayment.
fn prepayments(app: App) -> Option<Plot> {
    let quoted = app.figures.quoted()?;
    let cpr = quoted.prepared.setup.bond.mortgage.as_ref()?.cpr.unwrap_or(Pool::USUAL_PREPAYMENTS);
    let (now, price) = quoted.result.r#yield.zip(quoted.result.clean_price)?;
    let mut varied = quoted.request();
    let at_cpr = |cpr: f64| {
        varied.bond.mortgage.as_mut()?.cpr = Some(cpr);
        Some((cpr, Pricer::new(&varied).ok()?.yield_from_clean_price(price).ok()?))
    };
    let points = (0..=8).map(|step| f64::from(step) * 5.0).filter_map(at_cpr).collect();
    let say = |(cpr, at): (f64, f64)| app.text_with(t::READ_CPR, &[&cpr, &app.number(at, 2)]);
    Some(Plot::curve(app.text(t::CHART_CPR), points, ((cpr, now), app.text(t::LEGEND_NOW)), &say))
}
