//! The bond's terms, open for editing. Each field shows itself only for the kinds that it applies to.

use leptos::prelude::*;

use super::sections::MORE_TERMS;
use crate::{
    engine::{
        Bond, Quote, Quoter, Request,
        base::money::{Decimal, float},
        flows::Period,
    },
    ui::{
        components::{Button, Line},
        form::{
            Kind, Reader, examples,
            fields::{
                bond::*,
                page::{OPEN_EXAMPLES, OPEN_PASTE, OPEN_SCHEDULE, OPEN_TERMS},
            },
        },
        state::App,
        views::common::{
            editor::Editor,
            input::{Input, Inputs, Section},
        },
        wording::{Text, t},
    },
};

#[component]
pub fn Terms() -> impl IntoView {
    let app = App::current();
    let mut other_terms = vec![
        &PERIOD.spec,
        &PERIOD_UNIT,
        &INDEX,
        &MARGIN,
        &RUONIA_MARGIN,
        &FIXING,
        &LAG,
        &FLOOR,
        &CAP,
        &COMPOUNDED,
        &RUONIA,
        &RUONIA_INDEX,
        &INFLATION,
        &BASE_YIELD,
    ];
    let pool = [&WAC.spec, &WAM, &CPR, &CDR, &CLEAN_UP, &ORIGINAL_FACE, &POOL_BALANCE, &PASS_THROUGH, &POOL_FEES];
    other_terms.extend(pool);
    other_terms.extend([&FORECAST.spec, &EXPECTED_RATE]);
    view! {
        <div class="grid">
            <Inputs fields=vec![&KIND, &METHODOLOGY, &INSTRUMENT, &REPAYMENT, &FACE, &MATURITY, &COUPON_DATE] />
            <Coupon />
            <Inputs fields=other_terms />
            <Show when=move || app.read(|read| read.shows(&INFLATION))>
                <Line class="hint wide" text=app.text(t::HELP_INDEXED) />
            </Show>
        </div>
        <Section switch=&OPEN_SCHEDULE>
            <Schedule />
        </Section>
        <Section switch=&OPEN_TERMS>
            <div class="grid">
                <Inputs fields=MORE_TERMS.into() />
            </div>
            <h3>{app.text(t::RISK_FLAGS)}</h3>
            <div class="grid">
                <Inputs fields=RISKS.map(|(_, field)| &field.spec).into() />
            </div>
            <Editor table=&ISSUER_ACCRUED help=t::HELP_ISSUER_ACCRUED add=t::ADD_ISSUER_ACCRUED />
        </Section>
        <Section switch=&OPEN_PASTE>
            <Paste />
        </Section>
        <Section switch=&OPEN_EXAMPLES>
            <Examples />
        </Section>
    }
}

/// The short form's first coupon on its own, which needs no price.
fn typed_coupon(read: &Reader) -> Option<Period> {
    if !read.shows(&RATE) {
        return None;
    }
    let mut bond = read.bond()?;
    bond.coupons.truncate(1);
    let start = bond.coupons.first()?.start;
    let alone = Bond { coupons: bond.coupons, day_count: bond.day_count, ..Bond::new(bond.face) };
    Quoter::new(&Request::new(alone, start, Quote::default())).ok()?.schedule().periods.first().copied()
}

/// The rate and the amount follow each other, as price and yield do.
#[component]
fn Coupon() -> impl IntoView {
    let app = App::current();
    let derived = |of: fn(&Period) -> Option<Decimal>| Signal::derive(move || of(&app.read(typed_coupon)?).map(float));
    let label = |plain: Text, current: Text, paid: Text| {
        let by_kind = move |read: &Reader| match read.kind() {
            _ if read.follows_ruonia() => paid,
            Kind::Floating => current,
            _ => plain,
        };
        Signal::derive(move || app.text(app.read(by_kind)).to_owned())
    };
    view! {
        <Input
            field=&RATE
            derived=derived(Period::rate)
            label=label(RATE.label, t::FIELD_RATE_CURRENT, t::FIELD_RATE_PAID)
        />
        <Input
            field=&AMOUNT
            derived=derived(|period| period.amount)
            label=label(AMOUNT.label, t::FIELD_AMOUNT_CURRENT, t::FIELD_AMOUNT_PAID)
        />
    }
}

#[component]
fn Schedule() -> impl IntoView {
    let app = App::current();
    let unlisted = move || {
        view! {
            <Line class="hint" text=app.text(t::HELP_TABLE) />
            <div class="actions">
                <Button text=app.text(t::OPEN_TABLE) on_press=move || app.write(|write| write.list_schedule()) />
                <Show when=move || app.read(|read| read.keeps_rows(&COUPONS) || read.keeps_rows(&REDEMPTIONS))>
                    <Button text=app.text(t::REOPEN_TABLE) on_press=move || app.set(&LISTED, true) />
                </Show>
            </div>
        }
    };
    view! {
        <Show when=move || app.read(|read| read.is_on(&LISTED)) fallback=unlisted>
            <Editor table=&COUPONS help=t::HELP_COUPONS add=t::ADD_COUPONS />
            <Editor table=&REDEMPTIONS help=t::HELP_REDEMPTIONS add=t::ADD_REDEMPTIONS />
            <Show when=move || app.read(|read| read.is_on(&INFERRED))>
                <Input field=&INFERRED />
            </Show>
            <div class="actions">
                <Button text=app.text(t::CLOSE_TABLE) on_press=move || app.set(&LISTED, false) />
            </div>
        </Show>
        <Editor table=&OFFERS help=t::HELP_OFFERS add=t::ADD_OFFERS />
    }
}

#[component]
fn Paste() -> impl IntoView {
    let app = App::current();
    let pasted = RwSignal::new(String::new());
    view! {
        <Line class="hint" text=app.text(t::HELP_FILES) />
        <div class="control">
            <textarea
                id="paste"
                name="paste"
                rows="4"
                aria-label=app.text(t::PASTE)
                placeholder=app.text(t::PASTE)
                on:input=move |event| pasted.set(event_target_value(&event))
            />
        </div>
        <div class="actions">
            <Button
                text=app.text(t::PASTE_READ)
                on_press=move || app.with_host(|host| host.paste(&pasted.get_untracked()))
            />
        </div>
    }
}

#[component]
fn Examples() -> impl IntoView {
    let app = App::current();
    let example = |(name, terms): (Text, examples::Terms)| {
        let open = move || app.open(|write| write.example(terms, app.usual_settlement()));
        view! { <Button text=app.text(name) on_press=open /> }
    };
    view! {
        <Line class="hint" text=app.text(t::HELP_EXAMPLES) />
        <div class="actions">{example((t::EXAMPLE_OFZ, examples::ofz))}{examples::MADE_UP.map(example)}</div>
    }
}
