//! A floater under each way of forecasting its index.

use crate::{
    engine::{DatedRate, Forecast, ForecastMethod, Quoter, Request, base::NoteKind},
    ui::{
        components::{Plot, Series, Shape, Stop, day},
        state::App,
        wording::{Text, t},
    },
};

/// One way to forecast a floater's index.
#[derive(Clone, Copy, PartialEq)]
pub struct Way {
    /// The names of its yield and of its yield after tax.
    pub yield_name: &'static str,
    pub net_yield_name: &'static str,
    pub label: Text,
    /// The CSS class of its line.
    pub class: &'static str,
    /// The method of forecasting, or `None` for the exchange's own rule.
    pub method: Option<ForecastMethod>,
}

pub const MARKET: Way = Way {
    yield_name: "forecast.market.yield",
    net_yield_name: "forecast.market.netYield",
    label: t::WAY_MARKET,
    class: "curve",
    method: None,
};
const FLAT: Way = Way {
    yield_name: "forecast.flat.yield",
    net_yield_name: "forecast.flat.netYield",
    label: t::WAY_FLAT,
    class: "curve second",
    method: Some(ForecastMethod::KeyRate),
};
const OWN: Way = Way {
    yield_name: "forecast.path.yield",
    net_yield_name: "forecast.path.netYield",
    label: t::WAY_OWN,
    class: "curve third",
    method: Some(ForecastMethod::Path),
};

/// The way that a schedule's coupons were forecast, if it is one of the three.
pub fn followed_by(quoter: &Quoter) -> Option<Way> {
    match quoter.schedule().forecast_notes.first()?.kind {
        NoteKind::ForecastCurve { .. } | NoteKind::ForecastOwnRow { .. } | NoteKind::ForecastGivenCurve { .. } => {
            Some(MARKET)
        }
        NoteKind::ForecastKeyRate { .. } => Some(FLAT),
        NoteKind::ForecastPath { .. } => Some(OWN),
        _ => None,
    }
}

/// Each way that there is data for.
pub fn possible(setup: &Request, path: &[DatedRate]) -> Vec<(Way, Quoter)> {
    let prepare = |way: Way| {
        let key_rate_path = if way == OWN { path.to_vec() } else { Vec::new() };
        let forecast = Some(Forecast { method: way.method, index_rate: None, key_rate_path });
        let quoter = Quoter::new(&Request { forecast, ..setup.clone() }).ok()?;
        (followed_by(&quoter) == Some(way)).then_some((way, quoter))
    };
    [MARKET, FLAT, OWN].into_iter().filter_map(prepare).collect()
}

/// The index in each coupon period.
pub fn plot(app: App, ways: &[(Way, Quoter)]) -> Option<Plot> {
    let schedule = ways.first()?.1.schedule();
    let spans: Vec<_> =
        schedule.periods.iter().map(|period| (period.start.max(schedule.settlement), period.end)).collect();
    let index = |quoter: &Quoter, (from, to)| {
        quoter.schedule().outlook.as_ref().map_or(f64::NAN, |outlook| outlook.index(from, to))
    };
    let line = |(way, quoter): &(Way, Quoter)| {
        let steps = spans.iter().flat_map(|&span| [span.0, span.1].map(|date| (day(date), index(quoter, span))));
        Series { shape: Shape::Line, class: way.class, label: app.text(way.label), points: steps.collect() }
    };
    let stop = |&span: &(_, _)| {
        let level = |(way, quoter): &(Way, Quoter)| {
            app.text_with(t::READ_WAY, &[&app.text(way.label), &app.number(index(quoter, span), 2)])
        };
        let levels: Vec<_> = ways.iter().map(level).collect();
        Stop {
            at: ((day(span.0) + day(span.1)) / 2.0, index(&ways[0].1, span)),
            text: app.text_with(t::READ_RATE_PATH, &[&span.1, &levels.join("; ")]),
        }
    };
    Some(Plot {
        title: app.text(t::CHART_RATE_PATH).into(),
        has_dates: true,
        series: ways.iter().map(line).collect(),
        marks: Vec::new(),
        stops: spans.iter().map(stop).collect(),
    })
}
