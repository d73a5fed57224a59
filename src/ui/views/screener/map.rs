//! The rows on show as a map of yield against duration, with the OFZ curve.

use std::{ops::RangeInclusive, sync::Arc};

use leptos::prelude::*;

use super::{ScreenerState, relay::a_frame_later};
use crate::{
    engine::{ScreenRow, base::money::ROUBLE, market::OfzCurve},
    ui::{
        components::{Chart, Picking, Plot, Series, Shape, Stop},
        tasks::screener::Ranked,
        wording::t,
    },
};

const CURVE_POINTS: u32 = 40;

/// The yields that the map shows. A few odd bonds would flatten all the others, so the range ends at Tukey's outer
/// fences: three times the width of the middle half beyond it, and at least five points.
fn usual_range(mut yields: Vec<f64>) -> RangeInclusive<f64> {
    let count = yields.len();
    if count == 0 {
        return 0.0..=0.0;
    }
    let lower = *yields.select_nth_unstable_by(count / 4, f64::total_cmp).1;
    let upper = *yields.select_nth_unstable_by(count * 3 / 4, f64::total_cmp).1;
    let margin = (3.0 * (upper - lower)).max(5.0);
    (lower - margin).floor()..=(upper + margin).ceil()
}

fn point(row: &ScreenRow) -> (f64, f64) {
    (row.duration_days / 365.0, row.r#yield)
}

/// The curve across the durations of these bonds.
fn curve_points(curve: &OfzCurve, shortest: f64, longest: f64) -> Vec<(f64, f64)> {
    let years =
        (0..=CURVE_POINTS).map(|step| shortest + (longest - shortest) * f64::from(step) / f64::from(CURVE_POINTS));
    years.map(|years| (years, curve.rate(years))).collect()
}

/// The rows that the map shows.
struct Mapped {
    ranked: Arc<Ranked>,
    /// Their places among the ranked rows, from left to right.
    places: Vec<usize>,
    range: RangeInclusive<f64>,
    left_off: usize,
}

impl Mapped {
    fn of(ranked: Arc<Ranked>, shown: &[usize]) -> Self {
        let rows = &ranked.result.rows;
        let range = usual_range(shown.iter().map(|place| rows[*place].r#yield).collect());
        let mut places = shown.to_vec();
        places.retain(|place| range.contains(&rows[*place].r#yield));
        places.sort_by_key(|place| rows[*place].duration_days as i32);
        Self { left_off: shown.len() - places.len(), ranked, places, range }
    }
}

#[component]
pub fn Map(state: ScreenerState) -> impl IntoView {
    let app = state.app;
    let shown =
        a_frame_later(move || Some((state.ranked.get()?, state.selection.with(|selection| selection.shown.clone()))));
    let mapped = Memo::new_with_compare(
        move |_| shown.get().map(|(ranked, places)| Arc::new(Mapped::of(ranked, &places))),
        |_, _| true,
    );
    let plot = Callback::new(move |()| {
        let Mapped { ranked, places, .. } = &*mapped.get()?;
        let rows: Vec<&ScreenRow> = places.iter().map(|place| &ranked.result.rows[*place]).collect();
        let (shortest, longest) = (rows.first()?, rows.last()?);
        let curve = if shortest.list == ROUBLE { ranked.day.screener.ofz_curve.as_ref() } else { None };
        let curve = curve.map(|curve| curve_points(curve, point(shortest).0, point(longest).0));
        let owned = state.owned.get();
        let is_owned = |row: &&&ScreenRow| owned.contains(&row.secid);
        let series = |shape, class, label, points| Series { shape, class, label: app.text(label), points };
        Some(Plot {
            title: app.text(t::MAP_TITLE).into(),
            series: vec![
                series(Shape::Dots, "dot listed", t::MAP_BONDS, rows.iter().map(|row| point(row)).collect()),
                series(Shape::Line, "curve", t::MAP_CURVE, curve.unwrap_or_default()),
                series(
                    Shape::Dots,
                    "dot own",
                    t::MAP_OWNED,
                    rows.iter().filter(is_owned).map(|row| point(row)).collect(),
                ),
            ],
            stops: rows.iter().map(|row| Stop { at: point(row), text: String::new() }).collect(),
            ..Plot::default()
        })
    });
    let place_of = move |stop: usize| mapped.get()?.places.get(stop).copied();
    let in_words = move |row: &ScreenRow| {
        let (years, percent) = point(row);
        app.text_with(t::MAP_POINT, &[&row.name, &app.number(percent, 2), &app.number(years, 1)])
    };
    let picking = Picking {
        describe: Callback::new(move |stop| {
            place_of(stop).and_then(|place| state.with_row(place, |row, _| in_words(row))).unwrap_or_default()
        }),
        pick: Callback::new(move |stop| {
            if let Some(place) = place_of(stop) {
                state.show_row(place);
            }
        }),
    };
    let left_off = move || {
        let Mapped { left_off, range, .. } = &*mapped.get()?;
        (*left_off > 0).then(|| app.text_with(t::MAP_LEFT_OFF, &[left_off, range.start(), range.end()]))
    };
    view! {
        <div class="map">
            <Chart plot picking language=app.language() />
            <p class="hint">{left_off}</p>
        </div>
    }
}
