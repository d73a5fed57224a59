//! The main screen: the question, the answer, and the tabs.

use leptos::prelude::*;

use super::{
    answer::Answer,
    measures::Measures,
    pieces::{Part, Piece},
    quote::Quote,
    search::{IntakePanel, Search},
};
use crate::{
    engine::{Bond, FloatingIndex, FormulaOrigin, base::money::float, bond::CouponRule},
    ui::{
        components::{Live, Move, Tabs, When},
        form::{
            Choice, Repayment, Tab,
            fields::page::{OPEN_EDITOR, TAB},
        },
        state::App,
        wording::{format, t},
    },
};

#[component]
pub fn Calculator() -> impl IntoView {
    let app = App::current();
    let is_editing = Signal::derive(move || app.read(|read| read.is_on(&OPEN_EDITOR)));
    view! {
        <div class="layout" class:editing=is_editing>
            <div class="side">
                <div class="card inputs">
                    <Search />
                    <IntakePanel />
                    <div class="bond">
                        <BondLine />
                        <button
                            type="button"
                            class="link"
                            id=OPEN_EDITOR.key
                            aria-expanded=Signal::derive(move || is_editing.get().to_string())
                            on:click=move |_| app.set(&OPEN_EDITOR, !is_editing.get_untracked())
                        >
                            {Signal::derive(move || app.say(if is_editing.get() { t::FOLD_BOND } else { OPEN_EDITOR.label }).to_owned())}
                        </button>
                    </div>
                    <When is=move || is_editing.get()><div class="terms"><Piece part=Part::Terms /></div></When>
                    <Quote />
                </div>
                <Answer />
            </div>
            <div class="card details"><Details /></div>
        </div>
    }
    .into_any()
}

/// A widget's `view="compact"`.
#[component]
pub fn Compact() -> impl IntoView {
    view! { <div class="compact"><div class="card inputs"><IntakePanel /><div class="bond"><BondLine /></div><Quote /></div><Answer /></div> }.into_any()
}

/// A floater's coupon in words.
fn formula(app: App, bond: &Bond, rule: CouponRule) -> Option<String> {
    let formula = rule.formula()?;
    if bond.floating.as_ref().is_some_and(|floating| floating.origin == Some(FormulaOrigin::Unknown)) {
        return Some(app.say(t::FORMULA_UNKNOWN).into());
    }
    let index = app.say(if formula.index == FloatingIndex::KeyRate { t::KEY_RATE } else { t::FLOATING_INDEX_RUONIA });
    Some(match formula.margin {
        Some(0.0) => index.into(),
        Some(margin) => app.fill(t::INDEX_AND_MARGIN, &[&index, &if margin < 0.0 { "−" } else { "+" }, &margin.abs()]),
        None => app.fill(t::INDEX_AND_UNKNOWN_MARGIN, &[&index]),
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
        let rate = rate.map(|rate| [format::editable(app.language(), float(rate), 2), "\u{a0}%".into()].concat());
        let rate =
            formula(app, &prepared.setup.bond, schedule.terms.coupon_rule).or(rate).map(|rate| [" · ", &rate].concat());
        let is_dated = app.read(|read| read.repayment() != Repayment::Perpetual);
        let end =
            is_dated.then(|| [" · ", &app.fill(t::UNTIL_YEAR, &[&schedule.maturity.year().to_string()])].concat());
        Some(rate.into_iter().chain(end).collect::<String>())
    };
    view! { <h2 class="name"><b>{Signal::derive(name)}</b>{Signal::derive(move || terms().unwrap_or_default())}</h2> }
        .into_any()
}

#[component]
fn Details() -> impl IntoView {
    let app = App::current();
    let place =
        Memo::new(move |_| Tab::VALUES.iter().position(|tab| *tab == app.read(|read| read.chosen(&TAB))).unwrap_or(0));
    let on_select = Callback::new(move |(place, by): (usize, Move)| {
        let chosen = Tab::VALUES[place];
        if by == Move::Click {
            app.navigate(|write| write.set(&TAB, chosen));
        } else {
            app.set(&TAB, chosen);
            app.focus(&["tab-", chosen.option().0].concat());
        }
    });
    let tabs = Tab::OPTIONS.iter().map(|(name, title)| (*name, app.say(*title))).collect();
    view! { <Tabs label=app.say(t::DETAILS) tabs current=place.into() on_select><Live draw=move || panel(Tab::VALUES[place.get()]) /></Tabs> }
}

fn panel(tab: Tab) -> AnyView {
    let part = match tab {
        Tab::Measures => {
            let app = App::current();
            return view! { <When is=move || app.read(|read| read.floats())><Piece part=Part::Floater /></When><Measures /> }.into_any();
        }
        Tab::Export => return view! { <Piece part=Part::Export /><div class="print-only"><Measures /><Piece part=Part::Payments /></div> }.into_any(),
        Tab::Payments => Part::Payments,
        Tab::Position => Part::Position,
        Tab::Scenario => Part::Scenario,
        Tab::Explain => Part::Explain,
        Tab::Deal => Part::Deal,
        Tab::Compare => Part::Compare,
    };
    view! { <Piece part /> }.into_any()
}
