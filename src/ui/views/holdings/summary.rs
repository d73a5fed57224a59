//! The holdings in all: three figures that lead, and the rest.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    HoldingsState,
    following::{Following, following, following_facts},
    taxes::is_about_tax,
};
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

/// The part of a total that a typed price changes.
#[derive(Clone, Copy)]
pub(super) struct PricedTotal {
    earnings: Signal<Earnings>,
    /// The value of the holdings that have a price.
    priced_value: Signal<f64>,
}

/// Draws each currency's total once. `draw` is given the sign of that currency.
pub(super) fn each_total(state: HoldingsState, draw: fn(App, PricedTotal, &str) -> AnyView) -> impl IntoView {
    let currencies = Memo::new(move |_| {
        let Ok(portfolio) = state.portfolio.get() else { return Vec::new() };
        portfolio.totals.iter().map(|total| total.currency.clone()).collect()
    });
    let total = move |currency: String| {
        let sign = format::currency_sign(&currency).to_owned();
        let priced = Memo::new(move |_| {
            let portfolio = state.portfolio.get().ok()?;
            let total = portfolio.totals.iter().find(|total| total.currency == currency)?;
            Some((total.earnings.clone(), total.shares.coupons.iter().map(|share| share.value).sum::<f64>()))
        });
        let earnings = Signal::derive(move || priced.get().unwrap_or_default().0);
        let priced_value = Signal::derive(move || priced.get().unwrap_or_default().1);
        draw(state.app, PricedTotal { earnings, priced_value }, &sign)
    };
    view! { <For each=move || currencies.get() key=String::clone children=total /> }
}

pub(super) fn headlines(app: App, total: PricedTotal, sign: &str) -> AnyView {
    let headline = |Following { name, label, value, unit }| {
        view! {
            <div class="headline">
                <Figure name value unit />
                <Line class="hint" text=label />
            </div>
        }
    };
    let figures = following(app, total.earnings, sign, |_, earnings, sign| leading(earnings, sign).into());
    let sign = sign.to_owned();
    let in_part = move || {
        let priced = total.priced_value.get();
        let lacks_a_price = total.earnings.with(|earnings| earnings.value.is_none());
        (lacks_a_price && priced > 0.0).then(|| app.text_with(t::OWNED_PRICED_PART, &[&app.number(priced, 2), &sign]))
    };
    view! {
        <div class="total">
            <div class="headlines">{figures.into_iter().map(headline).collect_view()}</div>
            <p class="hint">{in_part}</p>
        </div>
    }
    .into_any()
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

fn all_sums(app: App, total: PricedTotal, sign: &str) -> AnyView {
    following_facts(app, total.earnings, sign, |_, earnings, sign| sums(earnings, sign).into())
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
    portfolio.full_totals().iter().map(total).collect_view().into_any()
}

#[component]
pub(super) fn Rest(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let text = move |text: Text| app.text(text);
    view! {
        <div class="sums">{each_total(state, all_sums)}</div>
        <Disclosure id="holdings.more" class="section" title=move || text(t::OWNED_MORE) switch=Switch::local()>
            {state.draw(all_rates)}
            <Line class="hint" text=text(t::HELP_HOLDINGS) />
        </Disclosure>
    }
    .into_any()
}
