//! The exchange's measures, one line each. A tap opens the explanation and the working.

use leptos::prelude::*;

use super::working::{About, Working};
use crate::{
    engine::{
        Measure, Note,
        base::{Absence, NoteKind},
    },
    ui::{
        components::{Disclosure, Figure, Line, Live, Messages, Switch, Tone, When},
        form::{
            Unit,
            fields::{page::OPEN_CURVE, quote::B1},
        },
        state::{App, Outline, Wanted},
        views::{
            calculator::{get_curve::GetCurve, more::CurveParameters, warnings::stale_curve},
            common::input::{Section, unit_sign},
            on_demand::on_demand,
        },
        wording::{Text, t},
    },
};

on_demand! {
    fn working_of(measure: Measure) in details = view! { <Working measure /> };
    fn about(measure: Measure) in details = view! { <About measure /> };
    fn curve_parameters() in details = CurveParameters();
}

/// How a measure is shown.
#[derive(Clone, Copy)]
struct Shown {
    measure: Measure,
    decimals: usize,
    unit: Unit,
    name: Text,
}

const fn shown(measure: Measure, decimals: usize, unit: Unit, name: Text) -> Shown {
    Shown { measure, decimals, unit, name }
}

const PERCENT: Unit = Unit::Of(Text::same("%"));

/// The yields, then §3.4 in its order, then the rest.
static SHOWN: [Shown; 26] = [
    shown(Measure::EffectiveYield, 4, PERCENT, t::MEASURE_EFFECTIVE_YIELD),
    shown(Measure::OfferYield, 4, PERCENT, t::MEASURE_OFFER_YIELD),
    shown(Measure::SimpleOfferYield, 4, PERCENT, t::MEASURE_SIMPLE_OFFER_YIELD),
    shown(Measure::LastPeriodYield, 4, PERCENT, t::MEASURE_LAST_PERIOD_YIELD),
    shown(Measure::YieldWithInflation, 4, PERCENT, t::MEASURE_YIELD_WITH_INFLATION),
    shown(Measure::NominalYield, 4, PERCENT, t::MEASURE_NOMINAL_YIELD),
    shown(Measure::SimpleYield, 4, PERCENT, t::MEASURE_SIMPLE_YIELD),
    shown(Measure::CurrentYield, 4, PERCENT, t::MEASURE_CURRENT_YIELD),
    shown(Measure::AdjustedCurrentYield, 4, PERCENT, t::MEASURE_ADJUSTED_CURRENT_YIELD),
    shown(Measure::GSpread, 0, Unit::Of(t::UNIT_BP), t::MEASURE_G_SPREAD),
    shown(Measure::ZSpread, 0, Unit::Of(t::UNIT_BP), t::MEASURE_Z_SPREAD),
    shown(Measure::RuoniaSpread, 0, Unit::Of(t::UNIT_BP), t::MEASURE_RUONIA_SPREAD),
    shown(Measure::DiscountMargin, 0, Unit::Of(t::UNIT_BP), t::MEASURE_DISCOUNT_MARGIN),
    shown(Measure::DurationDays, 0, Unit::Of(t::UNIT_DAYS), t::MEASURE_DURATION_DAYS),
    shown(Measure::ModifiedDuration, 4, Unit::None, t::MEASURE_MODIFIED_DURATION),
    shown(Measure::Pvbp, 4, Unit::Of(t::UNIT_POINTS), t::MEASURE_PVBP),
    shown(Measure::PvbpAmount, 4, Unit::Money, t::MEASURE_PVBP_AMOUNT),
    shown(Measure::Convexity, 4, Unit::None, t::MEASURE_CONVEXITY),
    shown(Measure::SpreadDuration, 2, PERCENT, t::MEASURE_SPREAD_DURATION),
    shown(Measure::RateDuration, 2, PERCENT, t::MEASURE_RATE_DURATION),
    shown(Measure::YieldToWorst, 4, PERCENT, t::MEASURE_YIELD_TO_WORST),
    shown(Measure::ImpliedInflation, 2, PERCENT, t::MEASURE_IMPLIED_INFLATION),
    shown(Measure::BreakEvenInflation, 2, PERCENT, t::MEASURE_BREAK_EVEN_INFLATION),
    shown(Measure::ImpliedRuonia, 2, PERCENT, t::MEASURE_IMPLIED_RUONIA),
    shown(Measure::ImpliedKeyRate, 2, PERCENT, t::MEASURE_IMPLIED_KEY_RATE),
    shown(Measure::DirtyPrice, 4, PERCENT, t::MEASURE_DIRTY_PRICE),
];

/// Why a measure is absent, if the user could do something about it or would miss it.
fn reason(outline: &Outline, measure: Measure) -> Option<&Note> {
    let note = outline.notes.iter().find(|note| note.measures.contains(&measure.name()))?;
    matches!(
        note.absence()?,
        Absence::NoInflation
            | Absence::NoBaseYield
            | Absence::NoMargin
            | Absence::TooLarge
            | Absence::OnePeriodLeft
            | Absence::NotHalfYearly
    )
    .then_some(note)
}

/// The note that stands beside (17), whose figure it puts in doubt.
fn is_caution(note: &Note) -> bool {
    note.kind == NoteKind::OneCouponFormula
}

#[component]
pub fn Measures() -> impl IntoView {
    let app = App::current();
    let assumptions = Signal::derive(move || {
        let plain = |outline: &Outline| {
            let is_plain = |note: &&Note| !outline.is_alarming(note) && note.measures.is_empty() && !is_caution(note);
            let tone = |note: &Note| if note.warning { Tone::Warning } else { Tone::Assumption };
            outline.notes.iter().filter(is_plain).map(|note| (tone(note), note.message(app.language()))).collect()
        };
        app.figures.outline(plain).unwrap_or_else(|| vec![(Tone::Hint, app.text(t::NEEDS_RESULT).into())])
    });
    let switch = Switch::local();
    let opened: Vec<_> = SHOWN.iter().map(|_| Switch::local()).collect();
    let list = Memo::new(move |_| app.figures.outline(|outline| listed(app, outline)).unwrap_or_default());
    let line = move |listed: Listed| view! { <MeasureLine switch=opened[listed.place] listed /> };
    view! {
        <div class="measures">
            <Live draw=move || list.get().into_iter().map(&line).collect_view() />
        </div>
        <When is=move || app.figures.has_result()>
            <Disclosure id="open.working" class="section" title=move || app.text(t::SECTION_WORKING) switch>
                {workings(app)}
            </Disclosure>
        </When>
        <When is=move || app.read(|read| read.shows(&B1))>
            <Curve />
        </When>
        <Messages of=assumptions />
    }
    .into_any()
}

/// How the three figures of the answer were worked out.
fn workings(app: App) -> impl IntoView {
    let measures = [
        (Measure::Accrued, t::MEASURE_ACCRUED),
        (Measure::DirtyAmount, t::MEASURE_DIRTY_AMOUNT),
        (Measure::Yield, t::MEASURE_YIELD),
    ];
    let working = |(measure, name)| {
        view! {
            <Line class="label" text=app.text(name) />
            {working_of(measure)}
        }
    };
    measures.into_iter().map(working).collect_view()
}

/// What a line says besides its figure. A new price seldom changes it.
#[derive(Clone, PartialEq)]
struct Listed {
    place: usize,
    has_value: bool,
    remark: String,
}

fn listed(app: App, outline: &Outline) -> Vec<Listed> {
    let line = |(place, &Shown { measure, .. }): (usize, &Shown)| {
        let has_value = outline.measures.contains(&measure);
        let reason = reason(outline, measure);
        let caution = outline.notes.iter().find(|note| measure == Measure::SimpleOfferYield && is_caution(note));
        let remark = reason.or(caution).map(|note| note.message(app.language())).unwrap_or_default();
        (has_value || reason.is_some()).then_some(Listed { place, has_value, remark })
    };
    SHOWN.iter().enumerate().filter_map(line).collect()
}

#[component]
fn MeasureLine(listed: Listed, switch: Switch) -> impl IntoView {
    let app = App::current();
    let Shown { measure, decimals, unit, name } = SHOWN[listed.place];
    let value = Signal::derive(move || app.number(app.figures.measure(measure), decimals));
    let unit = unit_sign(app, unit);
    let title = move || {
        let figure = listed.has_value.then(|| view! { <Figure name=measure.name() value unit /> }.into_any());
        view! {
            <span class="label">{app.text(name)}</span>
            {figure}
            <span class="remark">{listed.remark.clone()}</span>
        }
    };
    view! {
        <Disclosure id=format!("open.{}", measure.name()) class="measure" title switch>
            {about(measure)}
        </Disclosure>
    }
    .into_any()
}

/// The curve that spreads need: from the exchange, from a file, or typed.
#[component]
fn Curve() -> impl IntoView {
    let app = App::current();
    let is_missing = move || {
        app.figures.outline(|outline| outline.notes.iter().any(|note| note.absence() == Some(Absence::NoCurve)))
            == Some(true)
    };
    view! {
        <When is=is_missing>
            <GetCurve help=t::SPREADS_NEED_CURVE button=t::LOAD_CURVE wanted=Wanted::Curve picker="file-curve" />
        </When>
        <p class="warning">{Signal::derive(move || stale_curve(app).unwrap_or_default())}</p>
        <Section switch=&OPEN_CURVE>{curve_parameters()}</Section>
    }
    .into_any()
}
