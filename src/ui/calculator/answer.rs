//! The headline answer, with the warnings that save money.

use leptos::prelude::*;

use crate::{
    engine::{Calculation, Edition, Error, Horizon, Measure, Quote, Request, YieldKind, base::money::digits, value},
    import::SAME_YIELD,
    ui::{
        app::{self, App},
        form::{Outcome, Reader},
        format,
        parts::{button, card, div, dynamic, figure, group, line, nothing, span, status},
    },
};

pub fn view(app: App) -> AnyView {
    let draw = move || {
        let outcome = app.outcome.get();
        match (&outcome.valuation, &outcome.request) {
            (Some(valuation), Some(request)) => answer(app, request, &valuation.result),
            _ => group(outcome.errors.iter().take(3).map(|error| problem(app, error)).collect()),
        }
    };
    let warnings = move || {
        let outcome = app.outcome.get();
        let notes = outcome.valuation.iter().flat_map(|valuation| &valuation.result.notes).filter(|note| note.warning);
        let mut parts: Vec<_> = notes.map(|note| line("warning", note.message(app.language()))).collect();
        parts.extend([stale_curve(app, &outcome), published(app, &outcome)]);
        #[cfg(feature = "tools")]
        parts.push(crate::ui::tools::intake::kept_notes(app));
        group(parts)
    };
    card("answer", app.t("answer"), vec![status("", dynamic(draw)), dynamic(warnings)])
}

/// Names the input at fault, which may be inside a closed section.
fn problem(app: App, error: &Error) -> AnyView {
    let (name, row) = error.field.split_once('[').unwrap_or((&error.field, ""));
    let label = app::text(app.language(), &["field-", name].concat())
        .map_or(name.trim_start_matches("curve.").to_ascii_uppercase(), String::from);
    let row = row
        .split(']')
        .next()
        .and_then(|row| row.parse::<usize>().ok())
        .map_or(String::new(), |row| format!(", {}", row + 1));
    let section = match name {
        "coupons" | "redemptions" | "offers" => "open.schedule",
        "currency" | "frequency" | "issueDate" | "issuerAccrued" => "open.terms",
        "dirtyPrice" | "cleanAmount" | "dirtyAmount" | "gSpread" | "zSpread" => "open.quotes",
        _ if name.starts_with("curve") => "open.curve",
        _ => "",
    };
    let key = error.field.clone();
    let go = move || {
        if !section.is_empty() {
            app.set(section, "1");
        }
        app.host().inspect(|host| host.tell("focus", key.as_str().into()));
    };
    div("problem", vec![button("link", [label, row].concat(), go), line("", error.message(app.language()))])
}

fn answer(app: App, request: &Request, result: &Calculation) -> AnyView {
    let language = app.language();
    let fact = |measure: Measure, unit: &str| match result.get(measure) {
        Some(value) => {
            let shown = div(
                "value",
                vec![
                    figure(measure.name(), format::number(language, value, if unit == "%" { 4 } else { 2 })),
                    span("unit", unit),
                ],
            );
            div("fact", vec![line("hint", app.named("measure", measure.name())), shown])
        }
        None => nothing(),
    };
    let sign = format::currency_sign(request.bond.currency());
    let facts = div(
        "facts",
        vec![fact(Measure::CleanPrice, "%"), fact(Measure::Accrued, sign), fact(Measure::DirtyAmount, sign)],
    );
    let Some(value) = result.r#yield else { return group(vec![line("title", app.t("no-yield")), facts]) };
    let kind = match result.yield_kind {
        Some(YieldKind::Real) => "real",
        Some(YieldKind::Discount | YieldKind::LastPeriod) => "simple",
        Some(YieldKind::KaseCoupon) => "kase",
        Some(YieldKind::Current) => "current",
        _ => "effective",
    };
    let horizon = match request.horizon {
        Some(Horizon::Offer) => "offer",
        Some(Horizon::Call) => "call",
        _ if request.bond.redemptions.is_empty() && request.bond.mortgage.is_none() => "date",
        Some(Horizon::Exit(_)) => "date",
        _ => "maturity",
    };
    let is_forecast = result.flows.iter().any(|flow| flow.forecast);
    let title = match result.yield_kind {
        Some(YieldKind::Current) => app.named("headline", kind).into(),
        _ => [app.named("headline", kind), app.named("to", horizon), &language.date(result.horizon_date)].join(" "),
    };
    let mut headline = vec![figure("yield", format::number(language, value, 2)), span("unit", app.t("unit-per-year"))];
    headline.extend(is_forecast.then(|| span("badge", app.t("forecast"))));
    let is_earlier = result.edition == Some(Edition::Before2025_12_08);
    let about = [app.named("about", kind), if is_earlier { app.t("by-earlier-edition") } else { "" }].join(" ");
    group(vec![
        line("title", title),
        div("headline", headline),
        line("hint", about),
        facts,
        last_day_to_buy(app, result),
    ])
}

fn last_day_to_buy(app: App, result: &Calculation) -> AnyView {
    let dates =
        result.next_payment.as_ref().and_then(|next| Some([next.date, next.last_day_to_buy?, next.record_date]));
    dates.map_or_else(nothing, |dates| line("hint", app.fill("last-day-to-buy", &dates.map(|date| date.to_string()))))
}

fn stale_curve(app: App, outcome: &Outcome) -> AnyView {
    let day = app.form.with(|form| Reader::new(form).date("curveDate"));
    let request =
        outcome.request.as_ref().filter(|request| request.market.as_ref().is_some_and(|market| market.curve.is_some()));
    let stale = day.filter(|day| request.is_some_and(|request| day.days_to(request.settlement).abs() > 12));
    stale.map_or_else(nothing, |day| line("warning", app.fill("curve-stale", &[day.to_string()])))
}

/// The exchange's published yield beside ours, at the exchange's price, date and horizon.
fn published(app: App, outcome: &Outcome) -> AnyView {
    let compare = app.form.with(|form| {
        let mut read = Reader::new(form);
        let (theirs, price, date) =
            (read.number("published.yield")?, read.number("published.price")?, read.date("published.date")?);
        let measure = *Measure::ALL.iter().find(|measure| form.is("published.measure", measure.name()))?;
        let same = Request {
            quote: Quote::from_clean_price(price),
            settlement: date,
            edition: None,
            horizon: read.horizon("published.horizon"),
            ..outcome.request.clone()?
        };
        let ours = value(&same).ok().and_then(|(result, _)| result.get(measure));
        Some((theirs, ours, measure, [digits(price), date.to_string(), form.get("published.time").into()]))
    });
    let Some((theirs, ours, measure, conditions)) = compare else { return nothing() };
    let places = if measure == Measure::Yield { 2 } else { 4 };
    let side = |key, name, value| {
        div(
            "fact",
            vec![
                line("hint", app.t(key)),
                div("value", vec![figure(name, format::optional(app.language(), value, places)), span("unit", "%")]),
            ],
        )
    };
    let differs = ours.is_none_or(|ours| (ours - theirs).abs() > SAME_YIELD);
    div(
        "published",
        vec![
            div(
                "facts",
                vec![
                    side("published-theirs", "published.yield", Some(theirs)),
                    side("published-ours", "published.ours", ours),
                ],
            ),
            line("hint", [app.named("measure", measure.name()), ". ", &app.fill("published-at", &conditions)].concat()),
            line("warning", if differs { app.t("published-differs") } else { "" }),
        ],
    )
}
