//! Small SVG charts: bars, lines and dots on two axes, which give their values on hover, tap and focus.

mod axis;

use axis::Axis;
pub use axis::day;
use leptos::{
    ev::{KeyboardEvent, PointerEvent},
    html::Div,
    prelude::*,
};

use crate::{text::Language, ui::wording::t};

/// The canvas, fine enough for whole numbers, and the plot's edges on it.
const WIDTH: i32 = 3600;
const HEIGHT: i32 = 1880;
const LEFT: i32 = 460;
const RIGHT: i32 = 3460;
const TOP: i32 = 100;
const BOTTOM: i32 = 1660;
/// More points than pixels add nothing.
const MOST_POINTS: usize = 1_500;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Bars,
    Line,
    Dots,
}

#[derive(PartialEq)]
pub struct Series {
    pub shape: Shape,
    /// The CSS class that colours it.
    pub class: &'static str,
    /// Its entry in the legend; none if empty.
    pub label: &'static str,
    pub points: Vec<(f64, f64)>,
}

/// A point with something to say.
#[derive(PartialEq)]
pub struct Stop {
    pub at: (f64, f64),
    pub text: String,
}

#[derive(Default, PartialEq)]
pub struct Plot {
    pub title: String,
    /// The x axis holds [`day`] numbers.
    pub has_dates: bool,
    pub series: Vec<Series>,
    /// These texts are always written above their points.
    pub marks: Vec<Stop>,
    /// These texts are read out one at a time, from left to right.
    pub stops: Vec<Stop>,
}

impl Series {
    fn outline(&self, (x, y): &(Axis, Axis), bar: i32) -> String {
        let piece = |(i, (at, value)): (usize, &(f64, f64))| {
            let at = x.place(*at);
            let top = y.place(*value);
            match self.shape {
                Shape::Bars => format!("M{} {BOTTOM}V{}h{bar}V{BOTTOM}z", at - bar / 2, top.min(BOTTOM - 10)),
                Shape::Line => format!("{}{at} {top}", if i == 0 { 'M' } else { 'L' }),
                Shape::Dots => format!("M{at} {top}h0"),
            }
        };
        // Each dot stands for something of its own, so none is skipped.
        let stride = if self.shape == Shape::Dots { 1 } else { self.points.len() / MOST_POINTS + 1 };
        self.points.iter().enumerate().step_by(stride).map(piece).collect()
    }
}

impl Plot {
    /// A line with one labelled dot on it. `say` words each of the line's points.
    pub fn curve(
        title: &str,
        points: Vec<(f64, f64)>,
        (dot, label): ((f64, f64), &'static str),
        say: &dyn Fn((f64, f64)) -> String,
    ) -> Self {
        let stops = points.iter().map(|&at| Stop { at, text: say(at) }).collect();
        let series = vec![
            Series { shape: Shape::Line, class: "curve", label: "", points },
            Series { shape: Shape::Dots, class: "dot", label, points: vec![dot] },
        ];
        Self { title: title.into(), series, stops, ..Self::default() }
    }

    fn drawable(mut self) -> Self {
        for series in &mut self.series {
            series.points.retain(|(x, y)| x.abs() < 1e15 && y.abs() < 1e15);
        }
        self.series.retain(|series| !series.points.is_empty());
        self
    }

    fn axes(&self) -> (Axis, Axis) {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let foot = self.series.iter().any(|series| series.shape == Shape::Bars).then_some(0.0);
        (
            Axis::over(&mut points().map(|point| point.0), LEFT, RIGHT),
            Axis::over(&mut points().map(|point| point.1).chain(foot), BOTTOM, TOP),
        )
    }

    /// The stop under a pointer. A step across counts as much as `across_weight` steps up or down.
    fn nearest(&self, (across, down): (f64, f64), across_weight: i32) -> Option<usize> {
        let (x, y) = self.axes();
        let distance = |stop: &Stop| {
            across_weight * (x.place(stop.at.0) - across as i32).abs() + (y.place(stop.at.1) - down as i32).abs()
        };
        self.stops.iter().enumerate().min_by_key(|(_, stop)| distance(stop)).map(|(place, _)| place)
    }

    fn drawing(&self, language: Language) -> impl IntoView + use<> {
        let axes @ (x, y) = &self.axes();
        let x_ticks = if self.has_dates { x.date_ticks() } else { x.ticks(language) };
        let y_ticks = y.ticks(language);
        let most_points = self.series.iter().map(|series| series.points.len()).max().unwrap_or(1);
        let bar_width = (1_700 / most_points).clamp(10, 120) as i32;

        let path = |class: &'static str, outline: String| view! { <path class=class d=outline /> };
        let grid_lines = y_ticks.iter().map(|(at, _)| format!("M{LEFT} {at}H{RIGHT}")).collect();
        let mut paths = vec![path("grid-line", grid_lines)];
        paths.extend(self.series.iter().map(|series| path(series.class, series.outline(axes, bar_width))));

        let label = |class: &'static str, x: i32, y: i32, text: String| {
            view! {
                <text class=class x=x.to_string() y=y.to_string()>
                    {text}
                </text>
            }
        };
        let mut labels = Vec::new();
        for (at, text) in y_ticks {
            labels.push(label("end", LEFT - 50, at + 40, text));
        }
        for (at, text) in x_ticks {
            labels.push(label("middle", at, BOTTOM + 160, text));
        }
        for Stop { at: (across, up), text } in &self.marks {
            labels.push(label("middle", x.place(*across), (y.place(*up) - 70).max(80), text.clone()));
        }
        (paths, labels)
    }
}

/// What makes a chart a map of many things, each of which can be picked. Both get the place of a stop.
#[derive(Clone, Copy)]
pub struct Picking {
    /// Words a stop when it is pointed at, so that the others need no text.
    pub describe: Callback<usize, String>,
    pub pick: Callback<usize>,
}

/// Nothing is shown while the plot has no points.
#[component]
pub fn Chart(
    plot: Callback<(), Option<Plot>>,
    language: Language,
    #[prop(optional)] picking: Option<Picking>,
) -> impl IntoView {
    let plot = Memo::new(move |_| plot.run(()).unwrap_or_default().drawable());
    let cursor = RwSignal::new(None::<usize>);
    let canvas = NodeRef::<Div>::new();
    let at_cursor =
        move |say: fn(&Plot, &Stop) -> String| plot.with(|plot| Some(say(plot, plot.stops.get(cursor.get()?)?)));
    let point = move |event: PointerEvent| {
        let Some(frame) = canvas.get_untracked().map(|canvas| canvas.get_bounding_client_rect()) else { return };
        let scale = f64::from(WIDTH) / frame.width();
        let at =
            ((f64::from(event.client_x()) - frame.left()) * scale, (f64::from(event.client_y()) - frame.top()) * scale);
        // Along a line, height only tells apart the stops that stand in one column.
        let across_weight = if picking.is_some() { 1 } else { 20 };
        cursor.set(plot.with_untracked(|plot| plot.nearest(at, across_weight)));
    };
    let pick = move || {
        if let Some((picking, place)) = picking.zip(cursor.get_untracked()) {
            picking.pick.run(place);
        }
    };
    let step = move |event: KeyboardEvent| {
        let place = cursor.get_untracked().unwrap_or(0);
        let last = plot.with_untracked(|plot| plot.stops.len().saturating_sub(1));
        cursor.set(Some(match &*event.key() {
            "ArrowRight" => last.min(place + 1),
            "ArrowLeft" => place.saturating_sub(1),
            "Home" => 0,
            "End" => last,
            "Enter" if picking.is_some() => {
                pick();
                place
            }
            _ => return,
        }));
        event.prevent_default();
    };
    let title = Signal::derive(move || plot.with(|plot| plot.title.clone()));
    let described = move || match picking {
        Some(picking) => cursor.get().map(|place| picking.describe.run(place)).filter(|text| !text.is_empty()),
        None => at_cursor(|_, stop| stop.text.clone()),
    };
    let help = if picking.is_some() { t::MAP_HELP } else { t::CHART_HELP };
    let readout = Signal::derive(move || described().unwrap_or(help.get(language).into()));
    let ring = |plot: &Plot, stop: &Stop| {
        let (x, y) = plot.axes();
        format!("M{} {}a60 60 0 1 0 1 0", x.place(stop.at.0), y.place(stop.at.1) - 60)
    };
    let upright = |plot: &Plot, stop: &Stop| format!("M{} {TOP}V{BOTTOM}", plot.axes().0.place(stop.at.0));
    let crosshair =
        Signal::derive(move || at_cursor(if picking.is_some() { ring } else { upright }).unwrap_or_default());
    let legend = move || {
        let key = |series: &Series| {
            view! {
                <span class="key">
                    <span class=series.class />
                    {series.label}
                </span>
            }
        };
        plot.with(|plot| plot.series.iter().filter(|series| !series.label.is_empty()).map(key).collect_view())
    };
    view! {
        <Show when=move || plot.with(|plot| !plot.series.is_empty())>
            <div class="chart">
                <h3>{title}</h3>
                <p class="readout" class:read=move || cursor.get().is_some() role="status">
                    {readout}
                </p>
                <div
                    class="canvas"
                    tabindex="0"
                    role="img"
                    aria-label=title
                    node_ref=canvas
                    on:pointermove=point
                    on:pointerdown=point
                    on:click=move |_| pick()
                    on:keydown=step
                    on:focus=move |_| cursor.update(|place| _ = place.get_or_insert(0))
                >
                    <svg viewBox=format!(
                        "0 0 {WIDTH} {HEIGHT}",
                    )>{move || plot.with(|plot| plot.drawing(language))} <path class="crosshair" d=crosshair /></svg>
                </div>
                <div class="legend">{legend}</div>
            </div>
        </Show>
    }
    .into_any()
}
