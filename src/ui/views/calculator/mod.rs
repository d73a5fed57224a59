//! The main screen: the question, the answer, and the tabs.

mod answer;
mod get_curve;
mod listing;
mod more;
mod quote;
mod sections;
mod tabs;
mod terms;
mod warnings;

use answer::Answer;
use leptos::prelude::*;
use quote::Quote;
use tabs::Details;
use terms::Terms;

use crate::{
    engine::{Bond, FloatingIndex, FormulaOrigin, base::money::float, bond::CouponRule},
    ui::{
        components::When,
        form::{Repayment, fields::page::OPEN_EDITOR},
        state::App,
        views::{
            import::search::{ImportPanel, Search},
            on_demand::on_demand,
        },
        wording::{format, t},
    },
};

on_demand! {
    fn terms_editor() in details = Terms();
}

#[component]
pub fn Calculator() -> impl IntoView {
    let app = App::current();
    let is_editing = Signal::derive(move || app.read(|read| read.is_on(&OPEN_EDITOR)));
    let toggle_label = move || app.text(if is_editing.get() { t::FOLD_BOND } else { OPEN_EDITOR.label }).to_owned();
    view! {
        <div class="layout" class:editing=is_editing>
            <div class="side">
                <div class="card inputs">
                    <Search />
                    <ImportPanel />
                    <div class="bond">
                        <BondLine />
                        <button
                            type="button"
                            class="link"
                            id=OPEN_EDITOR.key
                            aria-expanded=Signal::derive(move || is_editing.get().to_string())
                            on:click=move |_| app.set(&OPEN_EDITOR, !is_editing.get_untracked())
                        >
                            {Signal::derive(toggle_label)}
                        </button>
                    </div>
                    <When is=move || is_editing.get()>
                        <div class="terms">{terms_editor()}</div>
                    </When>
                    <Quote />
                </div>
                <Answer />
            </div>
            <div class="card details">
                <Details />
            </div>
        </div>
    }
    .into_any()
}

/// A widget's `view="compact"`.
#[component]
pub fn Compact() -> impl IntoView {
    view! {
        <div class="compact">
            <div class="card inputs">
                <ImportPanel />
                <div class="bond">
                    <BondLine />
                </div>
                <Quote />
            </div>
            <Answer />
        </div>
    }
    .into_any()
}

/// A floater's coupon in words.
fn formula(app: App, bond: &Bond, rule: CouponRule) -> Option<String> {
    let formula = rule.formula()?;
    if bond.floating.as_ref().is_some_and(|floating| floating.origin == Some(FormulaOrigin::Unknown)) {
        return Some(app.text(t::FORMULA_UNKNOWN).into());
    }
    let index = app.text(if formula.index == FloatingIndex::KeyRate { t::KEY_RATE } else { t::FLOATING_INDEX_RUONIA });
    Some(match formula.margin {
        Some(0.0) => index.into(),
        Some(margin) => {
            app.text_with(t::INDEX_AND_MARGIN, &[&index, &if margin < 0.0 { "−" } else { "+" }, &margin.abs()])
        }
        None => app.text_with(t::INDEX_AND_UNKNOWN_MARGIN, &[&index]),
    })
}

#[component]
fn BondLine() -> impl IntoView {
    let app = App::current();
    let name = move || app.read(|read| app.bond_name(read));
    let terms = move || {
        let prepared = app.figures.prepared()?;
        let schedule = prepared.quoter.schedule();
        let rate = schedule.periods.first().filter(|period| !period.is_forecast).and_then(|period| period.rate());
        let rate = rate.map(|rate| format!("{}\u{a0}%", format::editable(app.language(), float(rate), 2)));
        let mut line = String::new();
        if let Some(coupon) = formula(app, &prepared.setup.bond, schedule.terms.coupon_rule).or(rate) {
            line += &format!(" · {coupon}");
        }
        if app.read(|read| read.repayment() != Repayment::Perpetual) {
            line += &format!(" · {}", app.text_with(t::UNTIL_YEAR, &[&schedule.maturity.year().to_string()]));
        }
        Some(line)
    };
    view! {
        <h2 class="name">
            <b>{Signal::derive(name)}</b>
            {Signal::derive(move || terms().unwrap_or_default())}
        </h2>
    }
    .into_any()
}
