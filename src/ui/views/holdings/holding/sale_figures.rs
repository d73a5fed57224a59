//! What a supposed sale brings, against keeping. Each figure opens its working.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    engine::{IfSold, base::money::ROUBLE},
    ui::{
        components::Line,
        state::App,
        tasks::holdings::selling::SupposedSale,
        views::common::{
            outcome::{LabelledFigure, figure},
            worked::{self, Workings, step},
        },
        wording::{Text, format, t},
    },
};

pub fn figures(app: App, supposed: &Arc<SupposedSale>, workings: Workings) -> AnyView {
    let sold = &supposed.sale.result;
    let sign = format::currency_sign(supposed.row.holding().map_or(ROUBLE, |holding| holding.bond.currency()));
    let worked = |title: Option<String>, figure: LabelledFigure, working: fn(App, &IfSold) -> AnyView| {
        figure.value?;
        let supposed = supposed.clone();
        Some(workings.figure(app, figure.name.into(), title, figure, move || working(app, &supposed.sale.result)))
    };
    let (label, cash) = match sold.tax {
        Some(tax) => (t::SALE_NET, sold.proceeds - tax),
        None => (t::SALE_BEFORE_TAX, sold.proceeds),
    };
    let relief = sold.relief.as_ref().and_then(|relief| {
        let title = app.text_with(t::SALE_RELIEF, &[&relief.date]);
        worked(Some(title), figure("ifSold.relief.saving", Text::NONE, relief.saving, sign), relief_working)
    });
    view! {
        <Line class="hint" text=price_in_words(app, supposed) />
        {worked(None, figure("ifSold.cash", label, cash, sign), cash_working)}
        {worked(None, figure("ifSold.tax", t::SALE_TAX, sold.tax, sign), tax_working)}
        {worked(None, figure("ifSold.keepYield", t::SALE_KEEP_YIELD, sold.keep_yield, "%"), keep_working)}
        {relief}
        <Line class="hint" text=app.text(what_is_missing(supposed)) />
    }
    .into_any()
}

fn price_in_words(app: App, supposed: &SupposedSale) -> String {
    let sold = &supposed.sale.result;
    let holding = supposed.row.holding();
    let text = if holding.is_some_and(|holding| holding.bid.is_some()) { t::SALE_AT_BID } else { t::SALE_AT_PRICE };
    let mut words = app.text_with(text, &[&app.number(sold.quantity, 0), &sold.price, &app.usual_settlement()]);
    words.extend(
        holding
            .and_then(|holding| holding.price_date)
            .map(|date| format!(" {}", app.text_with(t::SALE_PRICED, &[&date]))),
    );
    words
}

/// Says why a figure is absent, or what the figures leave out.
fn what_is_missing(supposed: &SupposedSale) -> Text {
    let sold = &supposed.sale.result;
    let could_have_relief = sold.lots.iter().any(|lot| lot.relief_from.is_some());
    if sold.tax.is_none() {
        t::SALE_COST_UNKNOWN
    } else if sold.keep_yield.is_none() {
        t::SALE_NO_PAYMENTS
    } else if supposed.sale.is_in_iis() {
        t::SALE_IN_IIS
    } else if could_have_relief && supposed.tax.long_term_relief != Some(true) {
        t::SALE_RELIEF_OFF
    } else {
        Text::NONE
    }
}

fn cash_working(app: App, sold: &IfSold) -> AnyView {
    view! {
        {step(app, app.text(t::STEP_CLEAN), sold.clean)}
        {step(app, app.text(t::STEP_ACCRUED), sold.accrued)}
        {step(app, app.text(t::STEP_FEE), -sold.fee)}
        {sold.tax.map(|tax| step(app, app.text(t::SALE_TAX), -tax))}
    }
    .into_any()
}

fn tax_working(app: App, sold: &IfSold) -> AnyView {
    let steps = sold.tax_working.as_ref().map(|tax| {
        [(t::STEP_SALE_INCOME, tax.income), (t::STEP_TAX_WITHOUT, tax.without_sale), (t::STEP_TAX_WITH, tax.with_sale)]
            .map(|(what, sum)| step(app, app.text(what), sum))
    });
    view! {
        {worked::lots(app, &sold.lots)}
        {steps}
        <Line class="hint" text=app.text(t::HELP_SALE_TAX) />
    }
    .into_any()
}

fn keep_working(app: App, sold: &IfSold) -> AnyView {
    view! {
        <Line class="hint" text=app.text(t::HELP_KEEP_YIELD) />
        {step(app, app.text(t::SALE_NET), sold.tax.map(|tax| sold.proceeds - tax))}
        {worked::payments(app, t::STEP_IF_KEPT, &sold.if_kept)}
    }
    .into_any()
}

fn relief_working(app: App, sold: &IfSold) -> AnyView {
    let Some((relief, tax)) = sold.relief.as_ref().zip(sold.tax) else { return ().into_any() };
    view! {
        {step(app, app.text(t::SALE_TAX), tax)}
        {step(app, app.text_with(t::STEP_TAX_WITH_RELIEF, &[&app.number(relief.quantity, 0)]), tax - relief.saving)}
        <Line class="hint" text=app.text(t::HELP_SALE_RELIEF) />
    }
    .into_any()
}
