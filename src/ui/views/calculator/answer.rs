//! The answer: the yield, the yield after tax, what one pays, and the next coupon.

use leptos::prelude::*;

use super::{sections::reveal, warnings::Warnings};
use crate::{
    engine::{Calculation, Edition, Error, Horizon, Measure, Note, YieldKind, base::NoteKind},
    ui::{
        components::{Button, Disclosure, Fact, Figure, Line, Live, Switch, When},
        form::{
            Unit,
            fields::{self, panels::FUTURE_INFLATION},
        },
        state::App,
        views::{common::input::unit_sign, holdings::Bought, on_demand::on_demand},
        wording::{Text, t},
    },
};

const MOST_PROBLEMS: usize = 3;
/// Figures below these fit the boxes of fixed size that the style sheet has for them.
const SHORT: [(Measure, f64); 4] =
    [(Measure::Yield, 99.0), (Measure::DirtyAmount, 9_999.0), (Measure::Accrued, 999.0), (Measure::CleanPrice, 999.0)];

on_demand! {
    fn bought_form() in holdings = Bought();
}

#[component]
pub fn Answer() -> impl IntoView {
    let app = App::current();
    let problems = move || {
        let most = if app.read(|read| read.lacks_bond()) { 0 } else { MOST_PROBLEMS };
        app.figures.errors.get().into_iter().take(most).map(|error| view! { <Problem error /> }).collect_view()
    };
    let is_short = Memo::new(move |_| {
        SHORT.iter().all(|(measure, limit)| app.figures.measure(*measure).is_none_or(|value| value.abs() < *limit))
    });
    let bought = move || {
        view! {
            <Disclosure id="bought" class="section" title=move || app.text(t::BOUGHT) switch=Switch::local()>
                {bought_form()}
            </Disclosure>
        }
        .into_any()
    };
    view! {
        <div class="card answer">
            <h2 class="unseen">{app.text(t::ANSWER)}</h2>
            <div role="status" class:short=is_short>
                <Live draw=problems />
                <When is=move || app.figures.has_result()>
                    <Figures />
                </When>
            </div>
            <Warnings />
            <p class="hint about">{sentence(app, assumed)}</p>
            {app.settings.is_page.then(bought)}
        </div>
    }
    .into_any()
}

/// Something said of the result, and blank while there is none.
fn sentence(app: App, say: fn(App, &Calculation) -> Option<String>) -> Signal<String> {
    Signal::derive(move || app.figures.result(|result| say(app, result)).unwrap_or_default())
}

/// Names the input at fault and leads to it, since it may be folded away.
#[component]
fn Problem(error: Error) -> impl IntoView {
    let app = App::current();
    let key = error.field.split_once('[').map_or(&*error.field, |(table, _)| table);
    let mut labels =
        fields::all().map(|field| (field.key, field.label)).chain(fields::TABLES.map(|table| (table.key, table.label)));
    let label = labels.find(|(known, _)| *known == key).map_or(t::BOND, |(_, label)| label);

    let text = match error.item_of(key) {
        Some(row) => format!("{}, {}", app.text(label), row + 1),
        None => app.text(label).into(),
    };
    let key = key.to_owned();
    let message = error.message(app.language());
    let go = move || {
        app.write(|write| reveal(write, &key));
        app.focus(&error.field);
    };
    view! {
        <div class="problem">
            <Button class="link" text on_press=go />
            <Line text=message />
        </div>
    }
    .into_any()
}

/// The kind of yield, and what it assumes.
fn kind_of(result: &Calculation) -> (Text, Text) {
    match result.yield_kind {
        Some(YieldKind::Real) => (t::HEADLINE_REAL, t::ABOUT_REAL),
        Some(YieldKind::Discount | YieldKind::LastPeriod) => (t::HEADLINE_SIMPLE, t::ABOUT_SIMPLE),
        Some(YieldKind::KaseCoupon) => (t::HEADLINE_KASE, t::ABOUT_KASE),
        Some(YieldKind::Current) => (t::HEADLINE_CURRENT, t::ABOUT_CURRENT),
        _ => (t::HEADLINE_EFFECTIVE, t::ABOUT_EFFECTIVE),
    }
}

fn assumed(app: App, result: &Calculation) -> Option<String> {
    let edition = if result.edition == Some(Edition::Before2025_12_08) { t::BY_EARLIER_EDITION } else { Text::NONE };
    result.r#yield.map(|_| [kind_of(result).1, edition].map(|text| app.text(text)).join(" "))
}

fn title(app: App, result: &Calculation) -> Option<String> {
    let request = &app.figures.prepared()?.setup;
    let until = match request.horizon {
        _ if result.r#yield.is_none() => return Some(app.text(t::NO_YIELD).into()),
        _ if result.yield_kind == Some(YieldKind::Current) => return Some(app.text(t::HEADLINE_CURRENT).into()),
        Some(Horizon::Offer) => t::TO_OFFER,
        Some(Horizon::Call) => t::TO_CALL,
        Some(Horizon::Exit(_)) => t::TO_DATE,
        _ if request.bond.redemptions.is_empty() && request.bond.mortgage.is_none() => t::TO_DATE,
        _ => t::TO_MATURITY,
    };
    Some([app.text(kind_of(result).0), app.text(until), &app.language().date(result.horizon_date)].join(" "))
}

fn next_coupon(app: App, result: &Calculation) -> Option<String> {
    let flow = result.flows.iter().find(|flow| flow.coupon > 0.0)?;
    let mark = if flow.forecast { "≈\u{a0}" } else { "" };
    let amount = format!("{mark}{}\u{a0}{}", app.number(flow.coupon, 2), app.currency());
    let last_day =
        result.next_payment.as_ref().filter(|next| next.date == flow.date).and_then(|next| next.last_day_to_buy);
    Some(match last_day {
        Some(last_day) => app.text_with(t::NEXT_COUPON_BUY_BY, &[&amount, &flow.date, &last_day]),
        None => app.text_with(t::NEXT_COUPON, &[&amount, &flow.date]),
    })
}

/// The yield after tax. The tax is Russian, so a bond on KASE has no such figure here.
fn after_tax(app: App) -> Option<f64> {
    let (position, _) = &*app.position.get().ok()?;
    if app.read(|read| read.is_kase()) { None } else { position.net_yield }
}

/// A word for each risk of the bond, to stand beside its yield. The warnings below say what each means.
fn risk_badges(app: App) -> impl IntoView {
    let badge = |note: &Note| {
        let (class, text) = match note.kind {
            NoteKind::RiskDefault => ("badge grave", t::FIELD_RISK_DEFAULT),
            NoteKind::RiskHigh | NoteKind::RiskHighYield { .. } => ("badge grave", t::FIELD_RISK_HIGH),
            NoteKind::RiskStructured => ("badge", t::FIELD_RISK_STRUCTURED),
            NoteKind::RiskSubordinated => ("badge", t::FIELD_RISK_SUBORDINATED),
            NoteKind::RiskQualifiedOnly => ("badge", t::FIELD_RISK_QUALIFIED_ONLY),
            _ => return None,
        };
        Some(view! {
            " "
            <span class=class>{app.text(text)}</span>
        })
    };
    app.figures.outline(|outline| outline.notes.iter().filter_map(badge).collect::<Vec<_>>())
}

#[component]
fn Figures() -> impl IntoView {
    let app = App::current();
    let percent = unit_sign(app, Unit::Of(Text::same("%")));
    let headline = |name, label: Signal<String>, read: fn(App) -> Option<f64>| {
        let value = Signal::derive(move || app.number(read(app), 2));
        view! {
            <When is=move || read(app).is_some()>
                <div class="headline">
                    <Figure name value unit=percent />
                    <p class="hint">{label}</p>
                </div>
            </When>
        }
    };
    let fact = |measure: Measure, label: Text, places, unit| {
        let value = Signal::derive(move || app.number(app.figures.measure(measure), places));
        view! {
            <When is=move || app.figures.has(measure)>
                <Fact name=measure.name() label=app.text(label) value unit />
            </When>
        }
    };
    let net_label = sentence(app, |app, result| {
        // It is always an effective yield, which must be said beside a headline that is not.
        let label = match result.yield_kind {
            Some(YieldKind::Real) if app.read(|read| read.peek(&FUTURE_INFLATION)).is_some() => t::AFTER_TAX_INFLATED,
            Some(YieldKind::Real) => t::AFTER_TAX_REAL,
            Some(YieldKind::Current | YieldKind::Discount | YieldKind::LastPeriod) => t::AFTER_TAX_EFFECTIVE,
            _ => t::AFTER_TAX,
        };
        Some(app.text(label).into())
    });
    let badge = sentence(app, |app, result| {
        let has_forecast = app.figures.outline(|outline| outline.has_forecast)?;
        (result.r#yield.is_some() && has_forecast).then(|| app.text(t::FORECAST).into())
    });
    let money = unit_sign(app, Unit::Money);
    view! {
        <p class="title">
            {sentence(app, title)}<span class="badge">{badge}</span><Live draw=move || risk_badges(app) />
        </p>
        <div class="headlines">
            {headline("yield", app.text(t::BEFORE_TAX).to_owned().into(), |app| app.figures.measure(Measure::Yield))}
            {headline("position.netYield", net_label, after_tax)}
        </div>
        <div class="facts">
            {fact(Measure::DirtyAmount, t::MEASURE_DIRTY_AMOUNT, 2, money)}
            {fact(Measure::Accrued, t::MEASURE_ACCRUED, 2, money)}
            {fact(Measure::CleanPrice, t::MEASURE_CLEAN_PRICE, 4, percent)}
        </div>
        <p class="next">{sentence(app, next_coupon)}</p>
    }
}
