//! What I pay and keep.

use leptos::prelude::*;

use super::panel::{Panel, currency, fact};
use crate::{
    engine::{Calculation, Position, TaxRules},
    ui::{
        app::App,
        form::{Form, Reader},
        format::number,
        parts::{Row, Unit, div, group, heading, keyed, line, section, table},
    },
};

fn is_rouble(form: &Form) -> bool {
    matches!(&*form.get("currency").to_ascii_uppercase(), "" | "RUB" | "SUR")
}

/// Ten bonds, until the user says otherwise.
pub fn read(read: &mut Reader) -> Position {
    let form = read.form;
    let (scale, flat) = (matches!(form.get("position.rules"), "" | "scale"), form.is("position.rules", "flat"));
    let mut number = |key: &str, applies: bool| applies.then(|| read.number(&["position.", key].concat())).flatten();
    let by_budget = form.is("position.by", "budget");
    let tax = TaxRules {
        other_income: number("tax.otherIncome", scale),
        base_percent: number("tax.basePercent", scale),
        higher_percent: number("tax.higherPercent", scale),
        threshold: number("tax.threshold", scale),
        long_term_relief: Some(form.is_set("position.tax.longTermRelief")),
        iis: Some(form.is("position.rules", "iis")),
        fx_rate: number("tax.fxRate", !is_rouble(form)),
        later_fx_rate: number("tax.laterFxRate", !is_rouble(form)),
    };
    Position {
        quantity: (!by_budget).then(|| number("quantity", true).unwrap_or(10.0)),
        fee_percent: number("feePercent", true),
        tax_percent: flat.then(|| number("taxPercent", true).unwrap_or(13.0)),
        budget: by_budget.then(|| read.need("position.budget").number("position.budget")).flatten(),
        tax: Some(tax),
    }
}

fn draw(app: App, result: &Calculation) -> Option<AnyView> {
    let (position, sign, language) = (result.position.as_ref()?, currency(app), app.language());
    let money = |name: &str, value: f64| fact(app, &["position.", name].concat(), value, 2, &sign);
    let percent = |name: &str, value: Option<f64>| fact(app, &["position.", name].concat(), value, 2, "%");
    let cells = |first: String, amounts: &[f64]| {
        [first].into_iter().chain(amounts.iter().map(|amount| number(language, *amount, 2))).collect()
    };
    let years =
        position.years.iter().map(|y| Row::of("", cells(y.year.to_string(), &[y.coupons, y.gain, y.exempt, y.tax])));
    let payments = position.payments.iter().take(1_000).map(|p| {
        Row::of(if p.forecast { "forecast" } else { "" }, cells(language.date(p.date), &[p.gross, p.tax, p.net]))
    });
    let quantity = fact(app, "position.quantity", position.quantity, 0, app.t("unit-pieces"));
    let mut kept = vec![money("totalReceived", position.total_received), money("tax", position.tax)];
    kept.extend((position.exit_fee > 0.0).then(|| money("exitFee", position.exit_fee)));
    kept.push(money("profit", position.profit));
    Some(group(vec![
        heading(app.t("i-pay")),
        div(
            "facts",
            vec![
                quantity,
                money("cleanAmount", position.clean_amount),
                money("accrued", position.accrued),
                money("fee", position.fee),
                money("totalCost", position.total_cost),
            ],
        ),
        heading(app.t("i-keep")),
        div("facts", kept),
        div(
            "facts",
            vec![
                percent("netYield", position.net_yield),
                percent("netYieldWithoutReinvestment", position.net_yield_without_reinvestment),
                percent("depositRate", position.deposit_rate),
                percent("taxedDepositRate", position.taxed_deposit_rate),
            ],
        ),
        line("hint", app.t("help-deposit")),
        heading(app.t("tax-years")),
        table(app.t("tax-years"), app.t("tax-columns"), years.collect()),
        heading(app.t("net-payments")),
        table(app.t("net-payments"), app.t("net-columns"), payments.collect()),
    ]))
}

pub fn view(app: App) -> AnyView {
    let panel = Panel::new(app, |reader, request| request.position = Some(read(reader)));
    let fields = panel.fields;
    let roubles = Unit::Of("roubles");
    let inputs = move || {
        let form = app.form.get_untracked();
        let size = if form.is("position.by", "budget") {
            fields.text("position.budget", Unit::Money)
        } else {
            fields.text("position.quantity", Unit::Of("pieces"))
        };
        let mut grid = vec![
            fields.select("position.by", &["quantity", "budget"]),
            size,
            fields.text("position.feePercent", Unit::PERCENT),
            fields.select("position.rules", &["scale", "iis", "flat"]),
        ];
        let rules = form.get("position.rules");
        match rules {
            "iis" => return div("grid", grid),
            "flat" => grid.push(fields.text("position.taxPercent", Unit::PERCENT)),
            _ => grid.push(fields.text("position.tax.otherIncome", roubles)),
        }
        if !is_rouble(&form) {
            grid.extend([
                fields.text("position.tax.fxRate", roubles),
                fields.text("position.tax.laterFxRate", roubles),
            ]);
        }
        grid.push(fields.check("position.tax.longTermRelief"));
        let scale = move || {
            div(
                "grid",
                vec![
                    fields.text("position.tax.basePercent", Unit::PERCENT),
                    fields.text("position.tax.higherPercent", Unit::PERCENT),
                    fields.text("position.tax.threshold", roubles),
                ],
            )
        };
        grid.extend((rules != "flat").then(|| div("wide", vec![section(app, "scale", scale)])));
        div("grid", grid)
    };
    let shape = move || ["position.by", "position.rules", "currency"].map(|key| app.get(key)).join(" ");
    group(vec![keyed(shape, inputs), panel.result(draw)])
}
