//! The exchange's measures, each with a sentence of explanation, opening to its working.

use leptos::prelude::*;

use crate::{
    engine::{Calculation, Measure, Note, Working, base::Remark},
    ui::{
        app::App,
        format,
        parts::{card, disclosure, div, dynamic, figure, group, line, nothing, section, span, when},
    },
};

/// The yields, then §3.4 in its order, then the rest; with decimals and the unit's key.
const SHOWN: [(Measure, usize, &str); 22] = [
    (Measure::EffectiveYield, 4, "percent"),
    (Measure::OfferYield, 4, "percent"),
    (Measure::SimpleOfferYield, 4, "percent"),
    (Measure::LastPeriodYield, 4, "percent"),
    (Measure::YieldWithInflation, 4, "percent"),
    (Measure::NominalYield, 4, "percent"),
    (Measure::SimpleYield, 4, "percent"),
    (Measure::CurrentYield, 4, "percent"),
    (Measure::AdjustedCurrentYield, 4, "percent"),
    (Measure::GSpread, 0, "bp"),
    (Measure::ZSpread, 0, "bp"),
    (Measure::DurationDays, 0, "days"),
    (Measure::ModifiedDuration, 4, ""),
    (Measure::Pvbp, 4, "points"),
    (Measure::PvbpAmount, 4, "money"),
    (Measure::Convexity, 4, ""),
    (Measure::YieldToWorst, 4, "percent"),
    (Measure::ImpliedInflation, 2, "percent"),
    (Measure::BreakEvenInflation, 2, "percent"),
    (Measure::ImpliedRuonia, 2, "percent"),
    (Measure::ImpliedKeyRate, 2, "percent"),
    (Measure::DirtyPrice, 4, "percent"),
];

/// Why a measure is absent, if the user could do something about it or would miss it.
fn reason(app: App, result: &Calculation, measure: Measure) -> Option<String> {
    let note = result.notes.iter().find(|note| note.measures.contains(&measure.name()))?;
    let is_worth_saying = matches!(
        note.code(),
        "no-curve"
            | "no-inflation"
            | "no-base-yield"
            | "no-margin"
            | "too-large"
            | "one-period-left"
            | "not-half-yearly"
    );
    is_worth_saying.then(|| note.message(app.language()))
}

/// The note that stands beside (17), whose figure it puts in doubt.
fn is_caution(note: &Note) -> bool {
    note.remark == Remark::OneCouponFormula
}

fn working(app: App, measure: Measure) -> AnyView {
    let draw = |step: &Working| {
        let language = app.language();
        let numbers = step.inputs.iter().fold(step.formula.clone(), |formula, input| {
            let shown = format::editable(language, input.value, 6);
            formula.replace(
                &["{", &input.name, "}"].concat(),
                &if input.value < 0.0 { ["(", &shown, ")"].concat() } else { shown },
            )
        });
        // A symbol that is a sum keeps its brackets.
        let symbols = step.formula.replace("{P+A}", "(P + A)").replace(['{', '}'], "");
        let value = app.result(|result| result.get(measure)).filter(|_| !step.formula.contains('='));
        let result = value.map_or(String::new(), |value| [" = ", &format::editable(language, value, 6)].concat());
        let source = if step.source.is_empty() {
            String::new()
        } else {
            app.fill("formula", std::slice::from_ref(&step.source))
        };
        div(
            "working",
            vec![
                line("hint", source),
                line("formula", symbols),
                line("formula", numbers + &result),
                line("hint", app.t("symbols")),
            ],
        )
    };
    app.result(|result| result.working.as_ref()?.iter().find(|step| step.measure == measure.name()).map(draw))
        .unwrap_or_else(nothing)
}

fn row(app: App, (measure, places, unit): (Measure, usize, &'static str)) -> AnyView {
    let name = measure.name();
    let value = move || match app.result(|result| result.get(measure)) {
        Some(value) => {
            let currency = app.get("currency").to_ascii_uppercase();
            let unit = if unit == "money" { format::currency_sign(&currency) } else { app.named("unit", unit) };
            group(vec![figure(name, format::number(app.language(), value, places)), span("unit", unit)])
        }
        None => span("", format::ABSENT),
    };
    let about = move || {
        span("about", app.result(|result| reason(app, result, measure)).unwrap_or(app.named("about", name).into()))
    };
    let caution = move || {
        let find = |result: &Calculation| {
            let note = result.notes.iter().find(|note| is_caution(note) && measure == Measure::SimpleOfferYield)?;
            Some(span("about caution", note.message(app.language())))
        };
        app.result(find).unwrap_or_else(nothing)
    };
    let is_shown =
        move || app.result(|result| result.get(measure).map(drop).or(reason(app, result, measure).map(drop))).is_some();
    when(is_shown, move || {
        let title = group(vec![
            span("label", app.named("measure", name)),
            view! { <span class="value">{dynamic(value)}</span> }.into_any(),
            dynamic(about),
            dynamic(caution),
        ]);
        disclosure(app, "measure", name, title, move || dynamic(move || working(app, measure)))
    })
}

pub fn view(app: App) -> AnyView {
    let assumptions = move || {
        let notes = |result: &Calculation| {
            let plain =
                result.notes.iter().filter(|note| !note.warning && note.measures.is_empty() && !is_caution(note));
            Some(plain.map(|note| line("assumption", note.message(app.language()))).collect())
        };
        group(app.result(notes).unwrap_or_default())
    };
    let headline_working = move || {
        let step = move |measure: Measure| {
            group(vec![line("label", app.named("measure", measure.name())), working(app, measure)])
        };
        dynamic(move || group([Measure::Accrued, Measure::DirtyAmount, Measure::Yield].map(step).into()))
    };
    when(
        move || app.result(|_| Some(())).is_some(),
        move || {
            let rows = div("measures", SHOWN.map(|shown| row(app, shown)).into());
            card(
                "",
                app.t("measures"),
                vec![rows, div("sections", vec![section(app, "working", headline_working)]), dynamic(assumptions)],
            )
        },
    )
}
