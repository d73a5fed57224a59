//! The exchange's measures, one line each. A tap opens the explanation and the working.

use leptos::prelude::*;

use super::{
    input::{Section, unit_sign},
    pieces::{Part, Piece},
    warnings::is_alarming,
};
use crate::{
    engine::{Calculation, Measure, Note, base::Remark},
    ui::{
        components::{Button, Disclosure, Figure, FilePicker, Line, Live, Messages, Tone, When},
        form::{
            Unit,
            fields::{page::OPEN_CURVE, quote::B1},
        },
        state::{App, Wanted},
        tasks,
        wording::{Text, t},
    },
};

/// A measure with its decimals, unit, name and explanation.
#[derive(Clone, Copy)]
struct Shown(Measure, usize, Unit, Text, Text);

const PERCENT: Unit = Unit::Of(Text::same("%"));

/// The yields, then §3.4 in its order, then the rest.
#[rustfmt::skip]
static SHOWN: [Shown; 22] = [
    Shown(Measure::EffectiveYield, 4, PERCENT, t::MEASURE_EFFECTIVE_YIELD, t::ABOUT_EFFECTIVE_YIELD),
    Shown(Measure::OfferYield, 4, PERCENT, t::MEASURE_OFFER_YIELD, t::ABOUT_OFFER_YIELD),
    Shown(Measure::SimpleOfferYield, 4, PERCENT, t::MEASURE_SIMPLE_OFFER_YIELD, t::ABOUT_SIMPLE_OFFER_YIELD),
    Shown(Measure::LastPeriodYield, 4, PERCENT, t::MEASURE_LAST_PERIOD_YIELD, t::ABOUT_LAST_PERIOD_YIELD),
    Shown(Measure::YieldWithInflation, 4, PERCENT, t::MEASURE_YIELD_WITH_INFLATION, t::ABOUT_YIELD_WITH_INFLATION),
    Shown(Measure::NominalYield, 4, PERCENT, t::MEASURE_NOMINAL_YIELD, t::ABOUT_NOMINAL_YIELD),
    Shown(Measure::SimpleYield, 4, PERCENT, t::MEASURE_SIMPLE_YIELD, t::ABOUT_SIMPLE_YIELD),
    Shown(Measure::CurrentYield, 4, PERCENT, t::MEASURE_CURRENT_YIELD, t::ABOUT_CURRENT_YIELD),
    Shown(Measure::AdjustedCurrentYield, 4, PERCENT, t::MEASURE_ADJUSTED_CURRENT_YIELD, t::ABOUT_ADJUSTED_CURRENT_YIELD),
    Shown(Measure::GSpread, 0, Unit::Of(t::UNIT_BP), t::MEASURE_G_SPREAD, t::ABOUT_G_SPREAD),
    Shown(Measure::ZSpread, 0, Unit::Of(t::UNIT_BP), t::MEASURE_Z_SPREAD, t::ABOUT_Z_SPREAD),
    Shown(Measure::DurationDays, 0, Unit::Of(t::UNIT_DAYS), t::MEASURE_DURATION_DAYS, t::ABOUT_DURATION_DAYS),
    Shown(Measure::ModifiedDuration, 4, Unit::None, t::MEASURE_MODIFIED_DURATION, t::ABOUT_MODIFIED_DURATION),
    Shown(Measure::Pvbp, 4, Unit::Of(t::UNIT_POINTS), t::MEASURE_PVBP, t::ABOUT_PVBP),
    Shown(Measure::PvbpAmount, 4, Unit::Money, t::MEASURE_PVBP_AMOUNT, t::ABOUT_PVBP_AMOUNT),
    Shown(Measure::Convexity, 4, Unit::None, t::MEASURE_CONVEXITY, t::ABOUT_CONVEXITY),
    Shown(Measure::YieldToWorst, 4, PERCENT, t::MEASURE_YIELD_TO_WORST, t::ABOUT_YIELD_TO_WORST),
    Shown(Measure::ImpliedInflation, 2, PERCENT, t::MEASURE_IMPLIED_INFLATION, t::ABOUT_IMPLIED_INFLATION),
    Shown(Measure::BreakEvenInflation, 2, PERCENT, t::MEASURE_BREAK_EVEN_INFLATION, t::ABOUT_BREAK_EVEN_INFLATION),
    Shown(Measure::ImpliedRuonia, 2, PERCENT, t::MEASURE_IMPLIED_RUONIA, t::ABOUT_IMPLIED_RUONIA),
    Shown(Measure::ImpliedKeyRate, 2, PERCENT, t::MEASURE_IMPLIED_KEY_RATE, t::ABOUT_IMPLIED_KEY_RATE),
    Shown(Measure::DirtyPrice, 4, PERCENT, t::MEASURE_DIRTY_PRICE, t::ABOUT_DIRTY_PRICE),
];

/// Why a measure is absent, if the user could do something about it or would miss it.
fn reason(result: &Calculation, measure: Measure) -> Option<&Note> {
    let note = result.notes.iter().find(|note| note.measures.contains(&measure.name()))?;
    matches!(
        note.code(),
        "no-inflation" | "no-base-yield" | "no-margin" | "too-large" | "one-period-left" | "not-half-yearly"
    )
    .then_some(note)
}

/// The note that stands beside (17), whose figure it puts in doubt.
fn is_caution(note: &Note) -> bool {
    note.remark == Remark::OneCouponFormula
}

#[component]
pub fn Measures() -> impl IntoView {
    let app = App::current();
    let assumptions = Signal::derive(move || {
        let plain = |result: &Calculation| {
            let notes = result
                .notes
                .iter()
                .filter(|note| !is_alarming(note, result) && note.measures.is_empty() && !is_caution(note));
            Some(notes.map(|note| (Tone::Assumption, note.message(app.language()))).collect())
        };
        app.figures.result(plain).unwrap_or(vec![(Tone::Hint, app.say(t::NEEDS_RESULT).into())])
    });
    let is_open = RwSignal::new(false);
    let opened: Vec<_> = SHOWN.iter().map(|_| RwSignal::new(false)).collect();
    let list = Memo::new(move |_| app.figures.result(|result| Some(listed(app, result))).unwrap_or_default());
    let line = move |listed: Listed| view! { <MeasureLine is_open=opened[listed.place] listed /> };
    view! {
        <div class="measures"><Live draw=move || list.get().into_iter().map(&line).collect_view() /></div>
        <When is=move || app.figures.quoted().is_some()>
            <Disclosure id="open.working" class="section" title=move || app.say(t::SECTION_WORKING) is_open=is_open.into() on_toggle=move || is_open.set(!is_open.get_untracked())>
                {[(Measure::Accrued, t::MEASURE_ACCRUED), (Measure::DirtyAmount, t::MEASURE_DIRTY_AMOUNT), (Measure::Yield, t::MEASURE_YIELD)]
                    .into_iter()
                    .map(|(measure, name)| view! { <Line class="label" text=app.say(name) /><Piece part=Part::Working(measure) /> })
                    .collect_view()}
            </Disclosure>
        </When>
        <When is=move || app.read(|read| read.shows(&B1))><Curve /></When>
        <Messages of=assumptions />
    }
    .into_any()
}

/// What a line says besides its figure. A new price seldom changes it.
#[derive(Clone, PartialEq)]
struct Listed {
    place: usize,
    has_value: bool,
    remark: String,
}

fn listed(app: App, result: &Calculation) -> Vec<Listed> {
    let line = |(place, &Shown(measure, ..)): (usize, &Shown)| {
        let (has_value, reason) = (result.get(measure).is_some(), reason(result, measure));
        let caution = result.notes.iter().find(|note| measure == Measure::SimpleOfferYield && is_caution(note));
        let remark = reason.or(caution).map(|note| note.message(app.language())).unwrap_or_default();
        (has_value || reason.is_some()).then_some(Listed { place, has_value, remark })
    };
    SHOWN.iter().enumerate().filter_map(line).collect()
}

#[component]
fn MeasureLine(listed: Listed, is_open: RwSignal<bool>) -> impl IntoView {
    let (app, Shown(measure, places, unit, name, about)) = (App::current(), SHOWN[listed.place]);
    let (value, unit) =
        (Signal::derive(move || app.number(app.figures.measure(measure), places)), unit_sign(app, unit));
    let title = move || {
        let figure = listed.has_value.then(|| view! { <Figure name=measure.name() value unit /> }.into_any());
        view! { <span class="label">{app.say(name)}</span>{figure}<span class="remark">{listed.remark.clone()}</span> }
    };
    view! {
        <Disclosure id=["open.", measure.name()].concat() class="measure" title is_open=is_open.into() on_toggle=move || is_open.set(!is_open.get_untracked())>
            <Line class="hint" text=app.say(about) />
            <Piece part=Part::Working(measure) />
        </Disclosure>
    }
    .into_any()
}

/// The curve that spreads need: from the exchange, from a file, or typed.
#[component]
fn Curve() -> impl IntoView {
    let app = App::current();
    let is_missing = move || {
        app.figures.result(|result| Some(result.notes.iter().any(|note| note.code() == "no-curve"))) == Some(true)
    };
    let offer = move || {
        let get = match app.settings.iss.get() {
            Some(_) => {
                view! { <Button text=app.say(t::LOAD_CURVE) on_press=move || tasks::look_up(app, Wanted::Curve) /> }
                    .into_any()
            }
            None => view! { <FilePicker id="file-curve" text=app.say(t::OPEN_FILE) /> }.into_any(),
        };
        view! { <div class="no-curve"><Line class="hint" text=app.say(t::SPREADS_NEED_CURVE) />{get}</div> }.into_any()
    };
    view! {
        <When is=is_missing><Live draw=offer /></When>
        <Section switch=&OPEN_CURVE>
            <Piece part=Part::Curve />
        </Section>
    }
    .into_any()
}
