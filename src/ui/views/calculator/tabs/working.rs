//! What a measure means, and how it is worked out: its formula in symbols, and again in numbers.

use leptos::prelude::*;

use crate::{
    engine::{self, Measure},
    text::Language,
    ui::{
        components::{Formula, Line, Scroll},
        state::App,
        wording::{Text, format, t},
    },
};

/// The step's formula with numbers in place of its symbols, and its result unless the formula is an equation.
fn in_numbers(language: Language, step: &engine::Working, value: Option<f64>) -> String {
    let mut formula = step.formula.clone();
    for input in &step.inputs {
        let digits = format::editable(language, input.value.abs(), 6);
        let number = if input.value < 0.0 { format!("(−{digits})") } else { digits };
        formula = formula.replace(&format!("{{{}}}", input.name), &number);
    }
    if let Some(value) = value
        && !step.formula.contains('=')
    {
        formula += &format!(" = {}", format::editable(language, value, 6).replace('-', "−"));
    }
    formula
}

fn meaning(measure: Measure) -> Text {
    match measure {
        Measure::EffectiveYield => t::ABOUT_EFFECTIVE_YIELD,
        Measure::OfferYield => t::ABOUT_OFFER_YIELD,
        Measure::SimpleOfferYield => t::ABOUT_SIMPLE_OFFER_YIELD,
        Measure::LastPeriodYield => t::ABOUT_LAST_PERIOD_YIELD,
        Measure::YieldWithInflation => t::ABOUT_YIELD_WITH_INFLATION,
        Measure::NominalYield => t::ABOUT_NOMINAL_YIELD,
        Measure::SimpleYield => t::ABOUT_SIMPLE_YIELD,
        Measure::CurrentYield => t::ABOUT_CURRENT_YIELD,
        Measure::AdjustedCurrentYield => t::ABOUT_ADJUSTED_CURRENT_YIELD,
        Measure::GSpread => t::ABOUT_G_SPREAD,
        Measure::ZSpread => t::ABOUT_Z_SPREAD,
        Measure::DurationDays => t::ABOUT_DURATION_DAYS,
        Measure::ModifiedDuration => t::ABOUT_MODIFIED_DURATION,
        Measure::Pvbp => t::ABOUT_PVBP,
        Measure::PvbpAmount => t::ABOUT_PVBP_AMOUNT,
        Measure::Convexity => t::ABOUT_CONVEXITY,
        Measure::YieldToWorst => t::ABOUT_YIELD_TO_WORST,
        Measure::ImpliedInflation => t::ABOUT_IMPLIED_INFLATION,
        Measure::BreakEvenInflation => t::ABOUT_BREAK_EVEN_INFLATION,
        Measure::ImpliedRuonia => t::ABOUT_IMPLIED_RUONIA,
        Measure::ImpliedKeyRate => t::ABOUT_IMPLIED_KEY_RATE,
        Measure::DirtyPrice => t::ABOUT_DIRTY_PRICE,
        Measure::RuoniaSpread => t::ABOUT_RUONIA_SPREAD,
        Measure::DiscountMargin => t::ABOUT_DISCOUNT_MARGIN,
        Measure::SpreadDuration => t::ABOUT_SPREAD_DURATION,
        Measure::RateDuration => t::ABOUT_RATE_DURATION,
        Measure::Accrued | Measure::CleanPrice | Measure::CleanAmount | Measure::DirtyAmount | Measure::Yield => {
            Text::NONE
        }
    }
}

#[component]
pub fn About(measure: Measure) -> impl IntoView {
    view! {
        <Line class="hint" text=App::current().text(meaning(measure)) />
        <Working measure />
    }
}

#[component]
pub fn Working(measure: Measure) -> impl IntoView {
    let app = App::current();
    move || {
        let quoted = app.figures.quoted()?;
        let step = quoted.working_of(measure)?;
        // A symbol that is a sum keeps its brackets.
        let symbols = step.formula.replace("{P+A}", "(P + A)");
        let numbers = in_numbers(app.language(), step, quoted.result.get(measure));
        let source = if step.source.is_empty() { String::new() } else { app.text_with(t::FORMULA, &[&step.source]) };
        Some(view! {
            <div class="working">
                <Line class="hint" text=source />
                <Scroll label=app.text(t::WORKING)>
                    <Formula text=symbols />
                    <Formula text=numbers />
                </Scroll>
                <Line class="hint" text=app.text(t::SYMBOLS) />
            </div>
        })
    }
}
