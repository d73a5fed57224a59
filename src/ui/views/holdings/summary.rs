//! The holdings in all: three figures that lead, and the rest.

use std::sync::Arc;

use leptos::prelude::*;

use super::{HoldingsState, taxes::is_about_tax};
use crate::{
    engine::{Earnings, HoldingsTotal, Note},
    ui::{
        components::{Disclosure, Figure, Line, Messages, Switch, Tone},
        state::App,
        tasks::holdings::portfolio::Portfolio,
        views::common::outcome::{LabelledFigure, Notes, facts, figure},
        wording::{Text, format, t},
    },
};

/// The three figures that the screen leads with.
pub fn leading<'a>(of: &Earnings, sign: &'a str) -> [LabelledFigure<'a>; 3] {
    [
        figure("holdings.value", t::OWNED_VALUE, of.value, sign),
        figure("holdings.netProfit", t::OWNED_NET_PROFIT, of.net_profit, sign),
        figure("holdings.netYield", t::OWNED_NET_YIELD, of.net_yield, "%"),
    ]
}

pub fn sums<'a>(of: &Earnings, sign: &'a str) -> [LabelledFigure<'a>; 3] {
    [
        figure("holdings.paid", t::OWNED_PAID, of.paid, sign),
        figure("holdings.received", t::OWNED_RECEIVED, of.received, sign),
        figure("holdings.profit", t::OWNED_PROFIT, of.profit, sign),
    ]
}

pub fn rates(app: App, of: &Earnings) -> [LabelledFigure<'static>; 5] {
    [
        figure("holdings.returnSoFar", t::OWNED_RETURN, of.return_so_far, "%"),
        figure("holdings.netReturnSoFar", t::OWNED_NET_RETURN, of.net_return_so_far, "%"),
        figure("holdings.yield", t::OWNED_YIELD, of.r#yield, "%"),
        figure("holdings.yieldFromNow", t::OWNED_YIELD_FROM_NOW, of.yield_from_now, "%"),
        figure("holdings.durationDays", t::OWNED_DURATION, of.duration_days, app.text(t::UNIT_DAYS)).decimals(0),
    ]
}

/// What the tax rests on is said with the tax, unless it is a warning.
fn notes_of(total: &HoldingsTotal, are_warnings: bool) -> Vec<Note> {
    let is_shown = |note: &&Note| note.warning == are_warnings && (note.warning || !is_about_tax(note));
    total.notes.iter().filter(is_shown).cloned().collect()
}

pub fn headlines(app: App, portfolio: &Arc<Portfolio>) -> AnyView {
    let headline = |LabelledFigure { name, label, value, unit, .. }: LabelledFigure| {
        view! {
            <div class="headline">
                <Figure name value=app.number(value, 2) unit=unit.to_owned() />
                <Line class="hint" text=app.text(label) />
            </div>
        }
    };
    let total = |total: &HoldingsTotal| {
        let sign = format::currency_sign(&total.currency);
        let priced: f64 = total.shares.coupons.iter().map(|share| share.value).sum();
        let in_part = (total.earnings.value.is_none() && priced > 0.0)
            .then(|| app.text_with(t::OWNED_PRICED_PART, &[&app.number(priced, 2), &sign]));
        view! {
            <div class="total">
                <div class="headlines">{leading(&total.earnings, sign).map(headline)}</div>
                <Line class="hint" text=in_part.unwrap_or_default() />
            </div>
        }
    };
    portfolio.totals.iter().map(total).collect_view().into_any()
}

/// What the figures leave out, and what they assume.
#[component]
pub(super) fn Warnings(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let messages = Signal::derive(move || {
        let Ok(portfolio) = state.portfolio.get() else { return Vec::new() };
        let count = portfolio.left_out();
        let left_out = (count > 0).then(|| app.text_with(t::HOLDINGS_LEFT_OUT, &[&count]));
        let notes = portfolio.totals.iter().flat_map(|total| notes_of(total, true));
        let texts = left_out.into_iter().chain(notes.map(|note| note.message(app.language())));
        texts.map(|text| (Tone::Warning, text)).collect()
    });
    view! { <Messages of=messages /> }
}

fn all_sums(app: App, portfolio: &Arc<Portfolio>) -> AnyView {
    let total = |total: &HoldingsTotal| facts(app, &sums(&total.earnings, format::currency_sign(&total.currency)));
    portfolio.totals.iter().map(total).collect_view().into_any()
}

fn all_rates(app: App, portfolio: &Arc<Portfolio>) -> AnyView {
    let total = |total: &HoldingsTotal| {
        let currency = if portfolio.totals.len() > 1 { total.currency.clone() } else { String::new() };
        view! {
            <Line class="title" text=currency />
            {facts(app, &rates(app, &total.earnings))}
            <Notes of=notes_of(total, false) />
        }
    };
    portfolio.totals_with_rates().iter().map(total).collect_view().into_any()
}

#[component]
pub(super) fn Rest(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let text = move |text: Text| app.text(text);
    view! {
        <div class="sums">{state.draw(all_sums)}</div>
        <Disclosure id="holdings.more" class="section" title=move || text(t::OWNED_MORE) switch=Switch::local()>
            {state.draw(all_rates)}
            <Line class="hint" text=text(t::HELP_HOLDINGS) />
        </Disclosure>
    }
    .into_any()
}
