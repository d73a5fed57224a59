//! The choice of a list, the filters, and their presets.

use std::collections::BTreeSet;

use leptos::prelude::*;

use super::ScreenerState;
use crate::{
    engine::{CouponKind, base::money::ROUBLE, screener::INDEXED_LIST},
    ui::{
        components::Button,
        form::{LeastGrade, Presence, Writer, fields::screener::*},
        tasks::screener::OFZ_LIST,
        views::common::input::Inputs,
        wording::{Text, t},
    },
};

struct Preset {
    title: Text,
    apply: fn(&mut Writer),
}

const PRESETS: [Preset; 4] = [
    Preset { title: t::PRESET_SHORT, apply: |write| write.set(&TERM_TO, 1.0) },
    Preset { title: t::PRESET_MONTHLY, apply: |write| write.set(&MONTHLY, true) },
    Preset {
        title: t::PRESET_LOCKED,
        apply: |write| {
            write.set(&TERM_FROM, 3.0);
            write.set(&COUPON, CouponKind::Fixed);
            write.set(&AMORTISATION, Presence::Without);
            write.set(&OFFER, Presence::Without);
        },
    },
    Preset { title: t::PRESET_RATED, apply: |write| write.set(&RATING, LeastGrade::SingleA) },
];

/// A button that shows one list, or one kind of coupon in it. A blank name is the rouble list.
fn list_button(state: ScreenerState, title: String, name: String, is_floaters: bool) -> impl IntoView {
    let app = state.app;
    let name = StoredValue::new(name);
    let is_chosen = move || {
        let (list, coupon) = app.read(|read| (read.chosen(&LIST), read.peek(&COUPON)));
        let shows_floaters = list.is_empty() && coupon == Some(CouponKind::Floating);
        list == name.get_value() && shows_floaters == is_floaters
    };
    let choose = move |_| {
        state.narrow(|write| {
            write.set(&LIST, name.get_value());
            if is_floaters || write.form.reader().peek(&COUPON) == Some(CouponKind::Floating) {
                write.set(&COUPON, is_floaters.then_some(CouponKind::Floating));
            }
        });
    };
    view! {
        <button type="button" class="chip" aria-pressed=move || is_chosen().to_string() on:click=choose>
            {title}
        </button>
    }
}

/// The lists. Each currency has its own, and so have the indexed bonds, since their yields do not compare.
#[component]
pub fn Lists(state: ScreenerState) -> impl IntoView {
    let app = state.app;
    let others = Memo::new(move |_| {
        let ranked = state.ranked.get();
        let lists = ranked.iter().flat_map(|ranked| &ranked.result.rows).map(|row| &row.list);
        lists.filter(|list| *list != ROUBLE).cloned().collect::<BTreeSet<_>>()
    });
    let other = move |list: String| {
        let title = if list == INDEXED_LIST { app.text(t::LIST_INDEXED).into() } else { list.clone() };
        list_button(state, title, list, false)
    };
    let help = move || match app.read(|read| read.chosen(&LIST)).as_str() {
        "" | OFZ_LIST => "",
        INDEXED_LIST => app.text(t::HELP_LIST_INDEXED),
        _ => app.text(t::HELP_LIST_CURRENCY),
    };
    view! {
        <div class="chips lists" role="group" aria-label=app.text(t::SCREENER_LISTS)>
            {list_button(state, app.text(t::LIST_ROUBLE).into(), String::new(), false)}
            {list_button(state, app.text(t::LIST_OFZ).into(), OFZ_LIST.into(), false)}
            {list_button(state, app.text(t::LIST_FLOATERS).into(), String::new(), true)}
            <For each=move || others.get() key=String::clone children=other />
        </div>
        <p class="hint">{help}</p>
    }
}

/// It counts the filters that are set, since their panel may be folded.
pub fn title(state: ScreenerState) -> String {
    let app = state.app;
    let is_set = |field| app.read(|read| read.text(field).is_some_and(|text| !text.trim().is_empty()));
    match FILTERS.into_iter().filter(|field| is_set(field)).count() {
        0 => app.text(t::SCREENER_FILTERS).into(),
        count => format!("{} · {count}", app.text(t::SCREENER_FILTERS)),
    }
}

pub fn panel(state: ScreenerState) -> AnyView {
    let app = state.app;
    let start_over = move |apply: fn(&mut Writer)| {
        app.write(|write| {
            let list = write.form.reader().peek(&LIST);
            write.clear_filters();
            write.set(&LIST, list);
            apply(write);
        });
    };
    let preset = |Preset { title, apply }| {
        view! { <Button class="chip" text=app.text(title) on_press=move || start_over(apply) /> }
    };
    view! {
        <div class="chips">
            {PRESETS.map(preset)}
            <Button class="chip" text=app.text(t::FILTERS_CLEAR) on_press=move || start_over(|_| ()) />
        </div>
        <div class="grid">
            <Inputs fields=FILTERS.into() errors=state.errors />
        </div>
    }
    .into_any()
}
