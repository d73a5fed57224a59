//! Typing one trade: “I bought this” on the calculator, or another trade of a holding.

use std::sync::Arc;

use leptos::{context::Provider, prelude::*};

use super::differences::Forms;
use crate::{
    engine::{Bond, Date, Error, OwnedBond, Request, Result, Side, Trade, base::money::shown},
    import::pace::{self, Pace},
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
        views::{common::input::Inputs, holdings::inputs::ChooseAccount},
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
fn TradeForm(start: Form, account: Option<String>, #[prop(into)] add: Callback<Trade, Result<()>>) -> impl IntoView {
    let app = App::current().with_own_form(start);
    let account = RwSignal::new(account);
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
        let typed = read.finish(read.trade()).map(|trade| Trade { account: account.get_untracked(), ..trade });
        refused.set(typed.and_then(|trade| add.run(trade).map_err(locate)).err().unwrap_or_default());
    };
    let is_shown = move |error: &Error| {
        trade::ALL.iter().any(|field| field.key == error.field && app.read(|read| read.shows(field)))
    };
    let other = move || errors.get().iter().find(|error| !is_shown(error)).map(|error| error.message(app.language()));
    view! {
        <Provider value=app>
            <div class="grid">
                <Inputs fields=trade::ALL.to_vec() errors />
                <ChooseAccount name="trade.account" label=app.text(t::ACCOUNT) account />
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
    let Some((quoted, merger)) = app.figures.quoted().zip(pace::without_pauses(Merger::new(app, &Pace::NONE))) else {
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
        holding.set_price(quoted.result.clean_price, priced);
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
        view! { <TradeForm start account=None add=Callback::new(move |trade| add_current(app, trade)) /> }.into_any()
    }
}

/// What is known of a trade before its form opens.
#[derive(Clone)]
pub struct TradeDraft {
    pub side: Side,
    pub quantity: Option<f64>,
    pub account: Option<String>,
    /// A trade with a quantity and no price is one that a report lacks. Its date is left for the user to give.
    pub price: Option<f64>,
    pub fee: Option<f64>,
}

impl TradeDraft {
    pub fn new(side: Side, quantity: Option<f64>, account: Option<String>) -> Self {
        Self { side, quantity, account, price: None, fee: None }
    }
    pub(super) fn open(self, app: App, forms: Forms) {
        app.focus(if self.quantity.is_some() { trade::DATE.key } else { trade::SIDE.key });
        forms.trade.set(Some(self));
    }
}

/// The form for one more trade of a holding.
#[component]
pub(super) fn AnotherTrade(key: StoredValue<String>, draft: TradeDraft, forms: Forms) -> impl IntoView {
    let app = App::current();
    let add = Callback::new(move |trade| {
        let Some(holding) = storage::fresh(app, &key.get_value()) else { return Ok(()) };
        if merge::add_trade(app, Some(&key.get_value()), holding, None, trade)? {
            forms.trade.set(None);
        }
        Ok(())
    });
    let holding = storage::fresh(app, &key.get_value())?;
    let start = blank(app, &holding.bond, |write| {
        write.set(&trade::SIDE, draft.side);
        write.set(&trade::QUANTITY, draft.quantity);
        write.set(&trade::PRICE, draft.price);
        write.set(&trade::FEE, draft.fee);
        if draft.quantity.is_some() && draft.price.is_none() {
            write.set(&trade::DATE, None);
        }
    });
    Some(view! { <TradeForm start account=draft.account add /> })
}
