//! The bond's terms: five fields for a plain bond, and the rest only where its kind needs them.

use leptos::prelude::*;

use super::search;
use crate::{
    engine::{
        DayCount, FloatingIndex, ForecastMethod, KaseInstrument, Trading,
        base::money::{Decimal, float},
        flows::Period,
    },
    ui::{
        app::today,
        form::{EXAMPLES, Form, Named},
        parts::{Fields, Unit, button, card, div, dynamic, group, keyed, line, nothing, section, when},
    },
};

const KINDS: [&str; 8] =
    ["fixed", "discount", "floating", "ruonia-rate", "ruonia-index", "indexed-face", "mortgage", "perpetual"];

/// The choices that decide which fields there are.
fn shape(form: &Form) -> String {
    ["kind", "table", "methodology", "mortgage.passThrough", "forecast.method"].map(|key| form.get(key)).join(" ")
}

pub fn view(fields: Fields) -> AnyView {
    let app = fields.app;
    let terms = keyed(move || app.form.with(shape), move || terms(fields, &app.form.get_untracked()));
    let name = dynamic(move || div("name", vec![line("title", app.get("name")), line("hint", app.get("isin"))]));
    card("bond", app.t("bond"), vec![search::file_picker("file", app.t("open-file")), search::view(app), name, terms])
}

fn blank_first(names: Vec<&'static str>) -> Vec<&'static str> {
    [vec![""], names].concat()
}

fn terms(fields: Fields, form: &Form) -> AnyView {
    let (app, kind) = (fields.app, form.kind());
    let mut grid = vec![fields.select("kind", &KINDS), fields.select("methodology", &["moex", "kase"])];
    if form.is_kase() {
        grid.push(div("wide", vec![fields.select("kaseInstrument", &blank_first(KaseInstrument::names()))]));
    }
    grid.push(fields.text("face", Unit::Money));
    if !form.has_table() {
        grid.push(fields.text(if kind == "perpetual" { "couponDate" } else { "maturity" }, Unit::Date));
        grid.extend((kind != "discount").then(|| coupon(fields, form)));
    }
    grid.push(by_kind(fields, form));
    if form.floats() || form.has_table() && kind != "discount" && form.is_set("forecast.method") {
        grid.push(forecast(fields, form));
    }
    let sections = vec![
        section(app, "schedule", move || schedule(fields, &app.form.get_untracked())),
        section(app, "terms", move || more_terms(fields, &app.form.get_untracked())),
        search::files(app),
        section(app, "examples", move || examples(fields)),
    ];
    group(vec![div("grid", grid), div("sections", sections)])
}

/// The rate and the amount follow each other, as price and yield do.
fn coupon(fields: Fields, form: &Form) -> AnyView {
    let app = fields.app;
    let suffix = match form.kind() {
        _ if form.follows_ruonia() => "-paid",
        "floating" => "-current",
        _ => "",
    };
    let derived =
        move |read: fn(&Period) -> Option<Decimal>| app.outcome.get().typed_coupon.as_ref().and_then(read).map(float);
    let unit = fields.options(
        "periodUnit",
        Some(app.t("field-periodUnit").into()),
        fields.labels("periodUnit", &["days", "months"]),
    );
    group(vec![
        fields.linked("rate", &["rate", suffix].concat(), Unit::RATE, move || derived(Period::rate)),
        fields.linked("amount", &["amount", suffix].concat(), Unit::Money, move || derived(|period| period.amount)),
        fields.labelled(
            "field",
            "period",
            app.t("field-period"),
            vec![fields.input(fields.stored("period", Unit::PERCENT)), unit],
        ),
    ])
}

fn by_kind(fields: Fields, form: &Form) -> AnyView {
    let margin = || fields.text("floating.margin", Unit::Signed("points"));
    group(match form.kind() {
        "floating" => vec![fields.select("floating.index", &FloatingIndex::names()), margin()],
        "ruonia-rate" => vec![fields.area("ruonia")],
        "ruonia-index" => vec![fields.area("ruoniaIndex")],
        "indexed-face" => vec![
            fields.text("inflation", Unit::Signed("rate")),
            fields.text("baseYield", Unit::RATE),
            line("hint wide", fields.app.t("help-indexed")),
        ],
        "mortgage" => vec![
            fields.text("mortgage.wac", Unit::RATE),
            fields.text("mortgage.wam", Unit::Of("months")),
            fields.text("mortgage.cpr", Unit::RATE),
            fields.text("mortgage.cdr", Unit::RATE),
            fields.text("mortgage.cleanUpPercent", Unit::PERCENT),
            fields.text("mortgage.originalFace", Unit::Money),
            fields.text("mortgage.poolBalance", Unit::Money),
            fields.check("mortgage.passThrough"),
            if form.is_set("mortgage.passThrough") { fields.text("mortgage.fees", Unit::RATE) } else { nothing() },
        ],
        _ => Vec::new(),
    })
}

fn forecast(fields: Fields, form: &Form) -> AnyView {
    let methods = blank_first(ForecastMethod::names());
    let rate = form.is("forecast.method", "index").then(|| fields.text("forecast.indexRate", Unit::RATE));
    group([div("wide", vec![fields.select("forecast.method", &methods)])].into_iter().chain(rate).collect())
}

fn schedule(fields: Fields, form: &Form) -> AnyView {
    let app = fields.app;
    let mut parts = Vec::new();
    if form.has_table() {
        parts.extend((form.kind() != "discount").then(|| fields.editor("coupons")));
        parts.extend(form.has_redemptions().then(|| fields.editor("redemptions")));
        parts.extend(
            (!form.floats() && !form.is_set("forecast.method") && form.kind() != "discount")
                .then(|| forecast(fields, form)),
        );
        parts.push(when(move || app.has(|form| form.is_set("inferred")), move || fields.check("inferred")));
        parts.push(div("actions", vec![button("", app.t("close-table"), move || app.set("table", ""))]));
    } else {
        parts.push(line("hint", app.t("help-table")));
        let mut actions =
            vec![button("", app.t("open-table"), move || app.edit(|form| form.open_table(app.language())))];
        let has_earlier = !form.rows("coupons").is_empty() || !form.rows("redemptions").is_empty();
        actions.extend(has_earlier.then(|| button("", app.t("reopen-table"), move || app.set("table", "1"))));
        parts.push(div("actions", actions));
    }
    parts.push(fields.editor("offers"));
    group(parts)
}

fn more_terms(fields: Fields, form: &Form) -> AnyView {
    let has_own_rule = form.follows_ruonia() || matches!(form.kind(), "indexed-face" | "discount") || form.is_kase();
    let mut grid = vec![fields.text("name", Unit::Text), fields.text("currency", Unit::Text)];
    let day_counts = DayCount::names().into_iter().map(|name| (name.into(), name.to_ascii_uppercase())).collect();
    grid.push(fields.labelled(
        "field choice",
        "dayCount",
        fields.app.t("field-dayCount"),
        vec![fields.options("dayCount", None, day_counts)],
    ));
    grid.extend([fields.text("frequency", Unit::Of("year")), fields.text("issueDate", Unit::Date)]);
    grid.extend(
        (!has_own_rule).then(|| div("wide", vec![fields.select("accrual", &["coupon-amount", "coupon-rate"])])),
    );
    grid.extend((!form.is_kase()).then(|| div("wide", vec![fields.select("trading", &blank_first(Trading::names()))])));
    group(vec![div("grid", grid), fields.editor("issuerAccrued")])
}

fn examples(fields: Fields) -> AnyView {
    let app = fields.app;
    let example = |name: &'static str| {
        button("", app.named("example", name), move || {
            app.edit(|form| form.load_example(name, app.language(), today()))
        })
    };
    group(vec![line("hint", app.t("help-examples")), div("actions", EXAMPLES.map(example).into())])
}
