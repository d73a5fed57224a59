//! Typing one trade: “I bought this” on the calculator, or another trade of a holding.

use std::sync::Arc;

use leptos::{context::Provider, prelude::*};

use crate::{
    engine::{Bond, Date, Error, OwnedBond, Request, Result, Trade, base::money::shown},
    ui::{
        components::{Button, Line},
        form::{
            Form, Writer,
            fields::{page::screen, quote::SETTLEMENT, trade},
        },
        state::{App, Notice, Quoted, today},
        tasks::holdings::{
            merge::{self, Merger},
            storage,
        },
        views::common::input::Inputs,
        wording::t,
    },
};

/// A blank trade in this bond, whose terms decide which fields apply.
fn blank(app: App, bond: &Bond, fill: impl FnOnce(&mut Writer)) -> Form {
    let mut form = Form::default();
    let mut write = form.writer(app.language());
    write.bond(bond);
    write.set(&trade::DATE, app.usual_settlement());
    fill(&mut write);
    form
}

#[component]
fn TradeForm(start: Form, #[prop(into)] add: Callback<Trade, Result<()>>) -> impl IntoView {
    let app = App::current().with_own_form(start);
    let refused = RwSignal::new(Vec::<Error>::new());
    let errors = Memo::new(move |_| refused.get());
    Effect::new(move || {
        app.store.edited.track();
        refused.set(Vec::new());
    });
    // An error of any other trade, or of the bond, has no field here.
    let locate = |error: Error| {
        let field = error
            .item_of("trades")
            .and_then(|_| error.field().split_once("]."))
            .map(|(_, name)| format!("trade.{name}"));
        vec![Error { field: field.unwrap_or_default(), ..error }]
    };
    let submit = move || {
        let form = app.store.snapshot();
        let read = form.reader();
        refused
            .set(read.finish(read.trade()).and_then(|trade| add.run(trade).map_err(locate)).err().unwrap_or_default());
    };
    let is_shown = move |error: &Error| {
        trade::ALL.iter().any(|field| field.key == error.field && app.read(|read| read.shows(field)))
    };
    let other = move || errors.get().iter().find(|error| !is_shown(error)).map(|error| error.message(app.language()));
    view! {
        <Provider value=app>
            <div class="grid">
                <Inputs fields=trade::ALL.to_vec() errors />
            </div>
        </Provider>
        <p class="error" role="status">
            {other}
        </p>
        <div class="actions">
            <Button class="primary" text=app.text(t::TRADE_ADD) on_press=submit />
        </div>
    }
    .into_any()
}

/// The calculator's request, reaching back to a trade's date. The short form's schedule starts at its settlement date,
/// so for an earlier trade it is made again.
fn request_from(app: App, quoted: &Quoted, date: Date) -> Request {
    let mut form = Form::clone(&app.store.snapshot());
    form.writer(app.language()).set(&SETTLEMENT, date.min(quoted.prepared.setup.settlement));
    let read = form.reader();
    // A floater's typed coupon belongs to one period, and must not move to another.
    let remade = if read.floats() { None } else { read.setup(read.bond()) };
    remade.unwrap_or(quoted.prepared.setup.clone())
}

fn add_current(app: App, trade: Trade) -> Result<()> {
    let Some((quoted, merger)) = app.figures.quoted().zip(Merger::new(app)) else {
        app.notify(app.text(t::STORAGE_BLOCKED));
        return Ok(());
    };
    let merge::Draft { key, mut holding, .. } = merger.draft_of(app, &request_from(app, &quoted, trade.date).bond);
    let covers = |holding: &OwnedBond| holding.bond.coupons.first().is_none_or(|first| first.start <= trade.date);
    let mut new_warnings = None;
    if key.is_none() || !storage::has_terms(&holding.bond) || !covers(&holding) {
        storage::take_terms(&mut holding, request_from(app, &quoted, trade.date));
        new_warnings = Some(storage::calculators_warnings(app));
    }
    let priced = Some(quoted.prepared.setup.settlement.min(today()));
    if priced >= holding.price_date {
        holding.price = quoted.result.clean_price;
        holding.price_date = priced;
    }
    if merge::add_trade(app, key.as_deref(), holding, new_warnings, trade)? {
        let open = Arc::new(move || app.navigate(|write| write.show_screen(screen::HOLDINGS)));
        app.notice
            .set(Some(Notice { message: app.text(t::TRADE_ADDED).into(), action: Some((t::HOLDINGS_OPEN, open)) }));
    }
    Ok(())
}

/// The form «Я купил эту облигацию». Its trade starts from the calculator's date and price, and follows them.
#[component]
pub fn Bought() -> impl IntoView {
    let app = App::current();
    move || {
        let Some(quoted) = app.figures.quoted() else {
            return view! { <Line class="hint" text=app.text(t::NEEDS_RESULT) /> }.into_any();
        };
        let position = app.position.get().ok();
        let start = blank(app, &quoted.prepared.setup.bond, |write| {
            write.set(&trade::DATE, quoted.prepared.setup.settlement);
            write.set(&trade::PRICE, quoted.result.clean_price.map(|price| shown(price, 4)));
            write.set(&trade::QUANTITY, position.as_ref().map(|position| position.0.quantity));
            write.set(&trade::FEE, position.as_ref().map(|position| position.0.fee).filter(|fee| *fee > 0.0));
            write.set(&trade::FACE, quoted.result.face);
        });
        view! { <TradeForm start add=Callback::new(move |trade| add_current(app, trade)) /> }.into_any()
    }
}

/// A button that opens the form for one more trade of a holding.
#[component]
pub(super) fn AnotherTrade(key: String) -> impl IntoView {
    let app = App::current();
    let key = StoredValue::new(key);
    // The inputs' names are their ids, so only one form is open at a time.
    let Editing(editing) = expect_context();
    let add = Callback::new(move |trade| {
        let Some(holding) = storage::fresh(app, &key.get_value()) else { return Ok(()) };
        if merge::add_trade(app, Some(&key.get_value()), holding, None, trade)? {
            editing.set(None);
        }
        Ok(())
    });
    let open = move || {
        editing.set(Some(key.get_value()));
        app.focus(trade::SIDE.key);
    };
    let is_open = Memo::new(move |_| editing.get() == Some(key.get_value()));
    move || match storage::fresh(app, &key.get_value()) {
        Some(holding) if is_open.get() => {
            view! { <TradeForm start=blank(app, &holding.bond, |_| ()) add /> }.into_any()
        }
        _ => view! {
            <div class="actions">
                <Button text=app.text(t::TRADE_NEW) on_press=open />
            </div>
        }
        .into_any(),
    }
}

/// The key of the holding whose form is open.
#[derive(Clone, Copy, Default)]
pub(super) struct Editing(RwSignal<Option<String>>);
