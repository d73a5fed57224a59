//! The payment table, whose present values sum to the dirty price.

use leptos::prelude::*;

use crate::{
    engine::{Calculation, CashFlow},
    ui::{
        app::App,
        format::{number, optional},
        parts::{Row, button, card, div, dynamic, line, nothing, table},
    },
};

/// A longer table is folded to its first rows and its last until the user unfolds it.
const FOLDED: usize = 8;
const MOST: usize = 1_000;

fn rows(app: App, result: &Calculation, shown: usize) -> Vec<Row> {
    let language = app.language();
    let money = |amount: f64| if amount == 0.0 { String::new() } else { number(language, amount, 2) };
    let row = |flow: &CashFlow| {
        let mark = if flow.forecast { "≈ " } else { "" };
        let cells = vec![
            language.date(flow.date),
            [mark, &money(flow.coupon)].concat(),
            money(flow.principal),
            flow.days.to_string(),
            optional(language, flow.discount_factor, 6),
            optional(language, flow.present_value, 2),
        ];
        Row::of(if flow.forecast { "forecast" } else { "" }, cells)
    };
    let sum = |of: &dyn Fn(&CashFlow) -> Option<f64>| optional(language, result.flows.iter().map(of).sum(), 2);
    let mut rows: Vec<_> = result.flows.iter().take(shown).map(row).collect();
    if let Some(last) = result.flows.last().filter(|_| result.flows.len() > shown) {
        rows.extend((result.flows.len() > shown + 1).then(|| Row::of("", vec!["…".into(); 6])));
        rows.push(row(last));
    }
    let (coupons, principal) = (sum(&|flow| Some(flow.coupon)), sum(&|flow| Some(flow.principal)));
    rows.push(Row::of(
        "total",
        vec![app.t("total").into(), coupons, principal, String::new(), String::new(), sum(&|flow| flow.present_value)],
    ));
    rows
}

pub fn view(app: App) -> AnyView {
    dynamic(move || {
        let is_unfolded = app.has(|form| form.is_set("open.payments"));
        let draw = |result: &Calculation| {
            let count = Some(result.flows.len()).filter(|count| *count > 0)?;
            let label = if is_unfolded { app.t("fold").into() } else { app.fill("unfold", &[count.to_string()]) };
            let toggle = button("", label, move || app.set("open.payments", if is_unfolded { "" } else { "1" }));
            let parts = vec![
                table(
                    app.t("payments"),
                    app.t("payment-columns"),
                    rows(app, result, if is_unfolded { MOST } else { FOLDED }),
                ),
                line(
                    "hint",
                    app.t(if result.flows.iter().any(|flow| flow.forecast) {
                        "help-payments-forecast"
                    } else {
                        "help-payments"
                    }),
                ),
                if count > FOLDED + 1 { div("actions", vec![toggle]) } else { nothing() },
            ];
            Some(card("payments", app.t("payments"), parts))
        };
        app.result(draw).unwrap_or_else(nothing)
    })
}
