//! The date, the horizon, price ⇄ yield, and the curve.

use leptos::prelude::*;

use crate::{
    engine::{Date, Discounting, Edition, Measure, PartInterest, base::money::digits, settlement_date},
    ui::{
        app::{App, today},
        form::{Form, Named, Reader},
        parts::{Fields, Unit, button, card, div, dynamic, group, keyed, line, nothing, section, when},
    },
};

fn linked(fields: Fields, measure: Measure, unit: Unit) -> AnyView {
    let app = fields.app;
    fields.linked(measure.name(), measure.name(), unit, move || app.result(|result| result.get(measure)))
}

pub fn view(fields: Fields) -> AnyView {
    let app = fields.app;
    let is_compact = app.settings().is_compact;
    let trades_dirty = move || app.has(Form::trades_dirty);
    let sides = move || match trades_dirty() {
        true => linked(fields, Measure::DirtyPrice, Unit::PERCENT),
        false => group(vec![
            linked(fields, Measure::CleanPrice, Unit::PERCENT),
            linked(fields, Measure::Yield, Unit::Signed("rate")),
        ]),
    };
    let exit =
        move || group(vec![fields.text("horizon.date", Unit::Date), fields.text("horizon.price", Unit::PERCENT)]);
    let grid = vec![
        fields.text("settlement", Unit::Date),
        fields.select("horizon", &["maturity", "offer", "call", "date"]),
        div("wide", vec![lags(app), dynamic(move || date_notes(app))]),
        when(move || app.has(|form| form.is("horizon", "date")), exit),
        div("sides wide", vec![keyed(move || trades_dirty().to_string(), sides)]),
        div("wide", vec![dynamic(move || price_note(app))]),
    ];
    let mut parts = vec![div("grid", grid)];
    if is_compact {
        parts.insert(0, dynamic(move || line("title", app.get("name"))));
    } else {
        let other = when(move || !trades_dirty(), move || section(app, "quotes", move || other_quotes(fields)));
        let curve = when(move || !app.has(Form::is_kase), move || section(app, "curve", move || curve(fields)));
        let method = when(move || !app.has(Form::is_kase), move || section(app, "method", move || method(fields)));
        parts.push(div("sections", vec![other, curve, method]));
    }
    card("quote", app.t("quote"), parts)
}

/// Today in Moscow, unless the user has named another day.
fn trade_date(form: &Form) -> Option<Date> {
    if form.is_set("open.trade") && form.is_set("tradeDate") {
        Reader::new(form).date("tradeDate")
    } else {
        Some(today())
    }
}

fn lag(app: App, days: u32) -> AnyView {
    let settle = move || {
        let settled = app.form.with_untracked(trade_date).and_then(|trade| settlement_date(trade, days).ok());
        settled.inspect(|settled| app.set("settlement", &app.language().date(settled.date)));
    };
    button("chip", app.named("lag", &days.to_string()), settle)
}

/// The settlement date from the trade date, by T+0 or T+1.
fn lags(app: App) -> AnyView {
    let errors = move || {
        app.form.with(|form| {
            let mut read = Reader::new(form);
            read.date("tradeDate");
            read.errors
        })
    };
    let fields = Fields::new(app, errors);
    let is_open = move || app.has(|form| form.is_set("open.trade"));
    let today =
        when(move || !is_open(), move || button("link", app.t("traded-today"), move || app.set("open.trade", "1")));
    group(vec![
        when(is_open, move || div("grid", vec![fields.text("tradeDate", Unit::Date)])),
        div("chips", vec![today, lag(app, 0), lag(app, 1)]),
    ])
}

fn date_notes(app: App) -> AnyView {
    let (date, trade) = app.form.with(|form| (Reader::new(form).date("settlement"), trade_date(form)));
    match trade.and_then(|trade| settlement_date(trade, 1).ok()) {
        Some(next) if date == Some(next.date) && !next.notes.is_empty() => {
            group(next.notes.iter().map(|note| line("hint", note.message(app.language()))).collect())
        }
        _ if date.is_some_and(|date| date < today()) => line("hint", app.t("date-past")),
        _ => nothing(),
    }
}

/// Marks an example price, and asks about a price that looks like money.
fn price_note(app: App) -> AnyView {
    let (typed, face) = app.form.with(|form| {
        (
            form.typed("cleanPrice").and_then(|_| Reader::new(form).number("cleanPrice")),
            Reader::new(form).number("face"),
        )
    });
    let face = app.result(|result| Some(result.face)).or(face);
    match typed.zip(face).filter(|(price, face)| *price > 200.0 && (0.05..2.0).contains(&(price / face))) {
        Some((price, face)) => {
            let question = app.fill("looks-like-money", &[digits(price), digits((price / face * 1e6).round() / 1e4)]);
            let convert =
                move || app.set("cleanPrice", &crate::ui::format::editable(app.language(), price / face * 100.0, 8));
            div("question", vec![line("", question), button("", app.t("it-is-money"), convert)])
        }
        None if app.has(|form| form.is_set("examplePrice")) => line("hint", app.t("example-price")),
        None => nothing(),
    }
}

/// The exchange's edition, and the two conventions that differ from bond to bond.
fn method(fields: Fields) -> AnyView {
    let choices = [
        ("edition", [vec![""], Edition::names()].concat()),
        ("discounting", [vec![""], Discounting::names()].concat()),
        ("partInterest", PartInterest::names()),
    ];
    let selects = choices.map(|(key, values)| div("wide", vec![fields.select(key, &values)]));
    group(vec![line("hint", fields.app.t("help-method")), div("grid", selects.into())])
}

fn other_quotes(fields: Fields) -> AnyView {
    let spread = Unit::Signed("bp");
    let quotes = [
        (Measure::DirtyPrice, Unit::PERCENT),
        (Measure::CleanAmount, Unit::Money),
        (Measure::DirtyAmount, Unit::Money),
        (Measure::GSpread, spread),
        (Measure::ZSpread, spread),
    ];
    group(vec![
        line("hint", fields.app.t("help-quotes")),
        div("grid", quotes.map(|(measure, unit)| linked(fields, measure, unit)).into()),
    ])
}

fn curve(fields: Fields) -> AnyView {
    let app = fields.app;
    let parameter = |key: &'static str| {
        let unit = Unit::Signed(if key == "curve.t1" { "years" } else { "bp" });
        let name = ["B1", "B2", "B3", "T1", "G1", "G2", "G3", "G4", "G5", "G6", "G7", "G8", "G9"]
            .into_iter()
            .find(|name| name.eq_ignore_ascii_case(&key[6..]));
        fields.labelled(
            "field",
            key,
            name.unwrap_or_default(),
            vec![fields.input(fields.stored(key, unit)), fields.unit(unit)],
        )
    };
    let clear = button("", app.t("clear-curve"), move || Form::CURVE.into_iter().for_each(|key| app.set(key, "")));
    group(vec![
        line("hint", app.t("help-curve")),
        div("grid", Form::CURVE.map(parameter).into()),
        div("actions", vec![clear]),
    ])
}
