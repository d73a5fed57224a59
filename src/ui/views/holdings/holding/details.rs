//! What a holding's row opens to: its figures, price, trades, transfers and lots.

use std::sync::Arc;

use leptos::prelude::*;

use super::{
    Shown,
    differences::{Forms, differences},
    non_payment::NonPayment,
    sale::SellOrKeep,
    trade_form::{AnotherTrade, TradeDraft},
    transfers::{self, TransferForm},
};
use crate::{
    engine::{
        Bond, OwnedBond, OwnedResult, Quote, Request, Side, Trade,
        base::{Ordered, limits},
    },
    import::ofz_holding::reach_back,
    ui::{
        components::{Button, Line, Messages, Row, Table, Tone},
        form::{Choice, fields::page::screen, notes},
        state::App,
        tasks::{
            holdings::{
                accounts::account_name,
                row::with_key_rates,
                storage::{self, StoredHolding},
            },
            records,
        },
        views::{
            common::outcome::{LabelledFigure, Notes, titles},
            holdings::{
                HoldingsState,
                following::{Pick, following_facts},
                inputs::StoredNumber,
                summary,
            },
        },
        wording::{Text, format, t},
    },
};

/// The latest trades are listed, and this many more at each press.
const TRADES_AT_A_TIME: usize = 20;

pub fn trade_in_words(app: App, trade: &Trade) -> String {
    let side = app.text(trade.side.option().1);
    let mut words = app.text_with(t::TRADE_LINE, &[&trade.date, &side, &app.number(trade.quantity, 0), &trade.price]);
    words.extend(trade.fee.map(|fee| app.text_with(t::TRADE_FEE, &[&app.number(fee, 2)])));
    words.extend(trade.fee_currency.as_ref().map(|code| format!("\u{a0}{}", format::currency_sign(code))));
    words.extend(trade.account.as_ref().map(|name| format!(" · {name}")));
    words
}

fn open_in_calculator(app: App, key: &str) {
    let Some(holding) = storage::fresh(app, key) else { return };
    let OwnedBond { bond, price, horizon, methodology, market, forecast, .. } = with_key_rates(&holding);
    let quote = Quote { clean_price: price, ..Quote::default() };
    app.open(|write| {
        write.request(&Request {
            horizon,
            methodology,
            market,
            forecast,
            ..Request::new(bond, app.usual_settlement(), quote)
        });
        write.show_screen(screen::CALCULATOR);
    });
}

/// Removes a trade, and offers an undo. The last trade takes its holding with it.
fn remove_trade(app: App, stored: &StoredHolding, trade: &Trade) {
    let (key, trade, name) = (stored.record.key.clone(), trade.clone(), trade_in_words(app, trade));
    if storage::fresh(app, &key).is_some_and(|holding| holding.trades.len() == 1 && holding.balances.is_empty()) {
        return records::forget(app, stored.record.clone(), &name);
    }
    let remove = |holding: &mut OwnedBond| {
        if let Some(place) = holding.trades.iter().position(|stored| *stored == trade) {
            holding.trades.remove(place);
        }
    };
    if storage::change(app, &key, remove) {
        records::offer_undo(app, &name, move || {
            _ = storage::change(app, &key, |holding| holding.trades.push(trade.clone()))
        });
    }
}

fn trades(app: App, stored: Arc<StoredHolding>, limit: RwSignal<usize>) -> AnyView {
    let mut trades: Vec<&Trade> = stored.holding.iter().flat_map(|holding| &holding.trades).collect();
    trades.order_by_key(|trade| trade.date);
    let hidden = trades.len().saturating_sub(limit.get());
    let trades: Vec<Trade> = trades.into_iter().skip(hidden).cloned().collect();
    let more = (hidden > 0).then(|| {
        let show_more = move || limit.update(|limit| *limit += TRADES_AT_A_TIME);
        view! { <Button class="link" text=app.text_with(t::SHOW_MORE, &[&hidden]) on_press=show_more /> }
    });
    let stored = StoredValue::new(stored);
    let line = |trade: Trade| {
        let text = trade_in_words(app, &trade);
        let label = format!("{}: {text}", app.text(t::REMOVE));
        view! {
            <div class="record">
                <Line text />
                <Button
                    class="remove"
                    text="×"
                    label
                    on_press=move || remove_trade(app, &stored.get_value(), &trade)
                />
            </div>
        }
    };
    view! {
        {more}
        {trades.into_iter().map(line).collect_view()}
    }
    .into_any()
}

fn lots(app: App, figures: &OwnedResult) -> Option<AnyView> {
    let date = |date| app.language().date(date);
    let has_accounts = figures.lots.iter().any(|lot| lot.account.is_some());
    let rows = figures.lots.iter().map(|lot| {
        let relief = lot.relief_from.map_or("—".into(), date);
        let cells = [date(lot.date), app.number(lot.quantity, 0), app.number(lot.cost, 2), relief];
        Row::of("", cells.into_iter().chain(has_accounts.then(|| account_name(app, lot.account.as_deref()))))
    });
    let mut titles = titles(app, t::LOT_COLUMNS);
    titles.extend(has_accounts.then(|| app.text(t::ACCOUNT).into()));
    let table = view! {
        <h3>{app.text(t::LOTS)}</h3>
        <Table label=app.text(t::LOTS) titles rows=rows.collect() />
    };
    (!figures.lots.is_empty()).then(|| table.into_any())
}

/// Gives a holding the calculator's terms, and offers an undo that keeps any trades made since.
fn take_terms(app: App, stored: &StoredHolding, setup: Request) {
    let key = stored.record.key.clone();
    let Some(mut holding) = storage::fresh(app, &key) else { return };
    let before = holding.clone();
    storage::take_terms(&mut holding, setup);
    reach_back(&mut holding);
    let is_stored = storage::put_with_warnings(app, Some(&key), &holding, storage::calculators_warnings(app)).is_some();
    app.saved.notify();
    if is_stored {
        let old_warnings = stored.warnings.clone();
        let undo = move || {
            let Some(OwnedBond { trades, transfers, balances, .. }) = storage::fresh(app, &key) else { return };
            let restored = OwnedBond { trades, transfers, balances, ..before.clone() };
            storage::put_with_warnings(app, Some(&key), &restored, old_warnings.clone());
            app.saved.notify();
        };
        records::offer_undo(app, app.text(t::HOLDING_OLD_TERMS), undo);
    }
}

fn actions(app: App, stored: Arc<StoredHolding>) -> AnyView {
    let name = stored.holding.as_ref().map_or(app.text(t::UNNAMED).into(), |holding| storage::name(app, &holding.bond));
    let has_terms = stored.holding.as_ref().is_some_and(|holding| storage::has_terms(&holding.bond));
    let key = StoredValue::new(stored.record.key.clone());
    let open = has_terms.then(|| {
        view! { <Button text=app.text(t::HOLDING_OPEN) on_press=move || open_in_calculator(app, &key.get_value()) /> }
    });
    // Another bond's terms are offered only to a holding that has none.
    let suits = |bond: &Bond| {
        stored
            .holding
            .as_ref()
            .is_some_and(|holding| !storage::has_terms(&holding.bond) || storage::name(app, bond) == name)
    };
    let take = app.figures.prepared().filter(|prepared| suits(&prepared.setup.bond)).map(|prepared| {
        let text = app.text_with(t::HOLDING_TAKE_TERMS, &[&storage::name(app, &prepared.setup.bond)]);
        let stored = stored.clone();
        view! { <Button text on_press=move || take_terms(app, &stored, prepared.setup.clone()) /> }
    });
    let remove = move || records::forget(app, stored.record.clone(), &name);
    view! { <div class="actions">{open}{take}<Button text=app.text(t::HOLDING_REMOVE) on_press=remove /></div> }
        .into_any()
}

#[component]
pub fn Details(state: HoldingsState, key: StoredValue<String>, shown: Shown) -> impl IntoView {
    let app = state.app;
    let forms = Forms::default();
    // Most of the details do not depend on the price, and are not drawn again while it is typed.
    let unpriced: Shown = Memo::new(move |_| {
        state.unpriced.track();
        shown.get_untracked()
    });
    let stored_price = move || storage::fresh(app, &key.get_value())?.price;
    let price = RwSignal::new(stored_price());
    Effect::watch(move || app.saved.track(), move |(), _, _| price.set(stored_price()), false);
    let set_price = Callback::new(move |typed| {
        let is_stored = shown.get_untracked().is_some_and(|row| state.set_price(&row.stored, typed));
        price.set(if is_stored { typed } else { stored_price() });
    });
    let notes = Memo::new(move |_| Some(shown.get()?.figures.as_ref().ok()?.notes.clone()));
    let is_sound = Memo::new(move |_| shown.get().is_some_and(|row| row.holding().is_some()));
    view! {
        <div class="beside content">
            <Show when=move || is_sound.get()>
                <div>
                    {move || Some(differences(app, &unpriced.get()?.figures.as_ref().ok()?.differences, forms))}
                    <div class="grid">
                        <StoredNumber
                            name=format!("price.{}", key.get_value())
                            label=app.text(t::HOLDING_PRICE).into()
                            unit=Text::same("%")
                            range=limits::PRICE
                            value=price
                            on_change=set_price
                        />
                    </div>
                    {figures(app, shown)}
                    {move || notes.get().map(|notes| view! { <Notes of=notes /> })}
                    {move || unpriced.get().map(|row| data_warnings(app, &row.stored))}
                    <SellOrKeep state shown forms />
                    {move || lots(app, unpriced.get()?.figures.as_ref().ok()?)}
                </div>
                <History key row=unpriced forms />
            </Show>
        </div>
        {move || unpriced.get().map(|row| actions(app, row.stored.clone()))}
    }
    .into_any()
}

/// The figures that the row lacks. They have no names, since those belong to the total's.
fn figures(app: App, shown: Shown) -> impl IntoView {
    let pick: Pick = |app, earnings, sign| {
        let all = summary::sums(earnings, sign).into_iter().chain(summary::rates(app, earnings));
        all.map(|figure| LabelledFigure { name: "", ..figure }).collect()
    };
    let earnings = Signal::derive(move || {
        shown.get().and_then(|row| Some(row.figures.as_ref().ok()?.earnings.clone())).unwrap_or_default()
    });
    let currency = Memo::new(move |_| {
        let row = shown.get().filter(|row| row.figures.is_ok())?;
        Some(row.holding()?.bond.currency().to_owned())
    });
    move || Some(following_facts(app, earnings, format::currency_sign(&currency.get()?), pick))
}

fn data_warnings(app: App, stored: &StoredHolding) -> AnyView {
    let texts = notes::worded(&stored.warnings, app.language());
    let messages: Vec<_> = texts.into_iter().map(|text| (Tone::Warning, text)).collect();
    view! { <Messages of=messages /> }.into_any()
}

/// The holding's trades and transfers, with the forms that add to them.
#[component]
fn History(key: StoredValue<String>, row: Shown, forms: Forms) -> impl IntoView {
    let app = App::current();
    let limit = RwSignal::new(TRADES_AT_A_TIME);
    let buttons = move || {
        let row = row.get()?;
        let holding = row.holding()?;
        let account = holding.trades.last().and_then(|trade| trade.account.clone());
        let draft = TradeDraft::new(Side::Buy, None, account);
        let transfer = transfers::blank(app, holding).map(|blank| {
            view! { <Button text=app.text(t::TRANSFER_NEW) on_press=move || forms.transfer.set(Some(blank.clone())) /> }
        });
        Some(view! {
            <div class="actions">
                <Button text=app.text(t::TRADE_NEW) on_press=move || draft.clone().open(app, forms) />
                {transfer}
            </div>
        })
    };
    let form = move || match (forms.trade.get(), forms.transfer.get()) {
        (_, Some(start)) => untrack(|| view! { <TransferForm key start forms /> }.into_any()),
        (Some(draft), None) => untrack(|| view! { <AnotherTrade key draft forms /> }.into_any()),
        (None, None) => buttons.into_any(),
    };
    view! {
        <div>
            <h3>{app.text(t::TRADES)}</h3>
            {move || row.get().map(|row| trades(app, row.stored.clone(), limit))}
            {move || Some(transfers::list(app, key, &row.get()?.holding()?.transfers))}
            {form}
            <NonPayment key />
        </div>
    }
    .into_any()
}
