//! Small SVG charts: bars, lines and dots on two numeric axes.

use leptos::prelude::*;

use super::{div, heading, nothing, span};
use crate::{engine::Date, text::Language, ui::format};

/// The plot's edges, on a canvas fine enough for whole numbers.
const LEFT: i32 = 460;
const RIGHT: i32 = 3460;
const TOP: i32 = 100;
const BOTTOM: i32 = 1660;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Bars,
    Line,
    Dots,
}

pub struct Series {
    pub shape: Shape,
    /// The CSS class that colours it.
    pub class: &'static str,
    /// Its entry in the legend; none if empty.
    pub label: &'static str,
    pub points: Vec<(f64, f64)>,
}

pub struct Chart {
    pub title: String,
    pub language: Language,
    /// The x axis holds [`day`] numbers.
    pub has_dates: bool,
    pub series: Vec<Series>,
    /// Text beside points.
    pub marks: Vec<(f64, f64, String)>,
}

pub fn day(date: Date) -> f64 {
    Date::EPOCH.days_to(date).into()
}

struct Axis {
    low: f64,
    high: f64,
    from: i32,
    to: i32,
}

impl Axis {
    fn over(values: &mut dyn Iterator<Item = f64>, from: i32, to: i32) -> Self {
        let (low, high) =
            values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
        let margin = if high - low > 1e-9 { (high - low) * 0.04 } else { low.abs() * 0.001 + 1.0 };
        Self { low: if low == 0.0 && from == BOTTOM { 0.0 } else { low - margin }, high: high + margin, from, to }
    }

    fn place(&self, value: f64) -> i32 {
        self.from
            + ((value - self.low) / (self.high - self.low) * f64::from(self.to - self.from)).round().clamp(-1e4, 1e4)
                as i32
    }

    /// Round values about a sixth of the range apart.
    fn ticks(&self, language: Language) -> Vec<(i32, String)> {
        let rough = (self.high - self.low) / 6.0;
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|n| n * power >= rough).unwrap_or(10.0) * power;
        let label = |value: f64| match step {
            1e5.. => format!("{}e{}", (value / power).round() as i32, power.log10().round() as i32),
            _ => format::number(language, value, (-step.log10().floor()).clamp(0.0, 6.0) as usize),
        };
        let values = (0..8).map(|i| ((self.low / step).ceil() + f64::from(i)) * step);
        values.filter(|value| *value <= self.high).map(|value| (self.place(value), label(value))).collect()
    }

    /// The starts of years or months, or else single days.
    fn date_ticks(&self) -> Vec<(i32, String)> {
        let (first, days) = (Date::EPOCH.plus_days(self.low.ceil() as i32), self.high - self.low);
        let months = [1, 3, 6, 12, 24, 60, 120, 240, 600]
            .into_iter()
            .find(|months| days / 30.4 / f64::from(*months) < 6.0)
            .unwrap_or(1_200);
        let start = first.month_start().plus_months(-((first.year() * 12 + first.month() as i32 - 1) % months));
        let tick = |i: i32| match days {
            ..50.0 => Some(first.plus_days(i * (days / 5.0).ceil() as i32))
                .map(|date| (date, format!("{:02}.{:02}", date.day(), date.month()))),
            _ if months < 12 => {
                Some(start.plus_months(i * months)).map(|date| (date, format!("{:02}.{}", date.month(), date.year())))
            }
            _ => Some(start.plus_months(i * months)).map(|date| (date, date.year().to_string())),
        };
        let inside = (0..8).filter_map(tick).filter(|(date, _)| (self.low..=self.high).contains(&day(*date)));
        inside.map(|(date, label)| (self.place(day(date)), label)).collect()
    }
}

fn path(class: &'static str, d: String) -> AnyView {
    view! { <path class=class d=d /> }.into_any()
}

fn label(class: &'static str, x: i32, y: i32, text: String) -> AnyView {
    view! { <text class=class x=x.to_string() y=y.to_string()>{text}</text> }.into_any()
}

impl Series {
    fn outline(&self, x: &Axis, y: &Axis, bar: i32) -> String {
        let piece = |(i, (at, value)): (usize, &(f64, f64))| {
            let (at, top) = (x.place(*at), y.place(*value));
            match self.shape {
                Shape::Bars => format!("M{} {BOTTOM}V{}h{bar}V{BOTTOM}z", at - bar / 2, top.min(BOTTOM - 10)),
                Shape::Line => format!("{}{at} {top}", if i == 0 { 'M' } else { 'L' }),
                Shape::Dots => format!("M{at} {top}h0"),
            }
        };
        // More points than pixels add nothing.
        self.points.iter().enumerate().step_by(self.points.len() / 1_500 + 1).map(piece).collect()
    }
}

impl Chart {
    pub fn view(mut self) -> AnyView {
        self.series.iter_mut().for_each(|series| series.points.retain(|(x, y)| x.abs() < 1e15 && y.abs() < 1e15));
        self.series.retain(|series| !series.points.is_empty());
        let Some(most) = self.series.iter().map(|series| series.points.len()).max() else { return nothing() };
        let points = || self.series.iter().flat_map(|series| &series.points);
        let has_bars = self.series.iter().any(|series| series.shape == Shape::Bars);
        let x = Axis::over(&mut points().map(|point| point.0), LEFT, RIGHT);
        let y = Axis::over(&mut points().map(|point| point.1).chain(has_bars.then_some(0.0)), BOTTOM, TOP);
        let (across, up) =
            (if self.has_dates { x.date_ticks() } else { x.ticks(self.language) }, y.ticks(self.language));

        let mut marks = vec![path("grid-line", up.iter().map(|(at, _)| format!("M{LEFT} {at}H{RIGHT}")).collect())];
        marks.extend(up.into_iter().map(|(at, text)| label("end", LEFT - 50, at + 40, text)));
        marks.extend(across.into_iter().map(|(at, text)| label("middle", at, BOTTOM + 160, text)));
        let bar = (1_700 / most).clamp(10, 120) as i32;
        marks.extend(self.series.iter().map(|series| path(series.class, series.outline(&x, &y, bar))));
        marks.extend(
            self.marks
                .iter()
                .map(|(at, value, text)| label("middle", x.place(*at), (y.place(*value) - 80).max(90), text.clone())),
        );
        let key = |series: &Series| div("key", vec![span(series.class, ""), span("", series.label)]);
        let legend = self.series.iter().filter(|series| !series.label.is_empty()).map(key).collect();
        let svg = view! { <svg viewBox="0 0 3600 1880" role="img" aria-label=self.title.clone()>{marks}</svg> };
        div("chart", vec![heading(self.title), svg.into_any(), div("legend", legend)])
    }
}
