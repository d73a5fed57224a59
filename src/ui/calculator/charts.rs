//! The payment chart, the price–yield chart, and a mortgage bond's two.

use leptos::prelude::*;

use crate::{
    engine::{Calculation, CashFlow, Pricer, Request, bond::Pool},
    ui::{
        app::App,
        format,
        parts::{
            card,
            chart::{Chart, Series, Shape, day},
            div, dynamic, nothing,
        },
    },
};

fn chart(app: App, title: String, has_dates: bool, series: Vec<Series>) -> AnyView {
    Chart { title, language: app.language(), has_dates, series, marks: Vec::new() }.view()
}

/// Whole payments stand behind their coupons, so the part that shows above a coupon is principal.
fn payments(app: App, result: &Calculation, sign: &str) -> AnyView {
    let bars = |class, key, height: &dyn Fn(&CashFlow) -> f64| {
        let points = result.flows.iter().map(|flow| (day(flow.date), height(flow))).filter(|(_, height)| *height > 0.0);
        Series { shape: Shape::Bars, class, label: app.t(key), points: points.collect() }
    };
    let series = vec![
        bars("principal", "legend-principal", &|flow| {
            if flow.principal > 0.0 { flow.coupon + flow.principal } else { 0.0 }
        }),
        bars("known", "legend-coupon", &|flow| if flow.forecast { 0.0 } else { flow.coupon }),
        bars("guessed", "legend-forecast", &|flow| if flow.forecast { flow.coupon } else { 0.0 }),
    ];
    chart(app, app.fill("chart-payments", &[sign.into()]), true, series)
}

fn curve_with_point(app: App, key: &str, points: Vec<(f64, f64)>, now: (f64, f64)) -> AnyView {
    let line = Series { shape: Shape::Line, class: "curve", label: "", points };
    chart(
        app,
        app.t(key).into(),
        false,
        vec![line, Series { shape: Shape::Dots, class: "dot", label: app.t("legend-now"), points: vec![now] }],
    )
}

fn price_against_yield(app: App, pricer: &Pricer, (now, price): (f64, f64)) -> AnyView {
    let reach = (now.abs() / 3.0).max(5.0);
    let yields = (-12..=12).map(|step| now + f64::from(step) / 12.0 * reach);
    let points = yields.filter_map(|at| Some((at, pricer.clean_price_from_yield(at).ok()?))).collect();
    curve_with_point(app, "chart-price", points, (now, price))
}

fn mortgage(app: App, request: &Request, result: &Calculation, (now, price): (f64, f64)) -> Option<[AnyView; 2]> {
    let pool = request.bond.mortgage.as_ref()?;
    let points = [(day(request.settlement), result.face)]
        .into_iter()
        .chain(result.flows.iter().map(|flow| (day(flow.date), flow.face)))
        .collect();
    let title = app.fill("chart-face", &[format::currency_sign(request.bond.currency()).into()]);
    let face = chart(app, title, true, vec![Series { shape: Shape::Line, class: "curve", label: "", points }]);
    let mut varied = request.clone();
    let at_cpr = |step: i32| {
        let cpr = f64::from(step) * 5.0;
        varied.bond.mortgage.as_mut()?.cpr = Some(cpr);
        Some((cpr, Pricer::new(&varied).ok()?.yield_from_clean_price(price).ok()?))
    };
    Some([
        face,
        curve_with_point(
            app,
            "chart-cpr",
            (0..=8).filter_map(at_cpr).collect(),
            (pool.cpr.unwrap_or(Pool::USUAL_PREPAYMENTS), now),
        ),
    ])
}

pub fn view(app: App) -> AnyView {
    dynamic(move || {
        let outcome = app.outcome.get();
        let Some((valuation, request)) = outcome.valuation.as_ref().zip(outcome.request.as_ref()) else {
            return nothing();
        };
        let result = &valuation.result;
        let Some(now) = result.r#yield.zip(result.clean_price) else { return nothing() };
        let mut charts = vec![
            payments(app, result, format::currency_sign(request.bond.currency())),
            price_against_yield(app, &valuation.pricer, now),
        ];
        charts.extend(mortgage(app, request, result, now).into_iter().flatten());
        card("", app.t("charts"), vec![div("charts", charts)])
    })
}
