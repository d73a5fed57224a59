//! What a holding's line opens to: its figures, price, trades and lots.

use leptos::prelude::*;

use super::{entry::StoredNumber, non_payment::NonPayment, summary::earnings, trade_form::AnotherTrade};
use crate::{
    engine::{Bond, OwnedBond, OwnedResult, Quote, Request, Trade, base::limits},
    import::ofz_holding::reach_back,
    ui::{
        components::{Button, Line, Messages, Row, Table, Tone},
        form::{Choice, fields::page::screen, notes},
        state::{App, today},
        tasks::{
            holdings::{
                portfolio,
                storage::{self, StoredHolding},
            },
            records,
        },
        views::common::outcome::{Notes, titles},
        wording::{Text, format, t},
    },
};

pub fn trade_in_words(app: App, trade: &Trade) -> String {
    let fee = trade.fee.map(|fee| app.text_with(t::TRADE_FEE, &[&app.number(fee, 2)])).unwrap_or_default();
    app.text_with(
        t::TRADE_LINE,
        &[&trade.date, &app.text(trade.side.option().1), &app.number(trade.quantity, 0), &trade.price],
    ) + &fee
}

fn open_in_calculator(app: App, holding: &OwnedBond) {
    let OwnedBond { bond, price, horizon, methodology, market, forecast, .. } = portfolio::with_key_rates(holding);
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
    if storage::fresh(app, &key).is_some_and(|holding| holding.trades.len() == 1) {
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

fn trades(app: App, stored: &StoredHolding) -> AnyView {
    let mut trades = stored.holding.as_ref().map_or(Vec::new(), |holding| holding.trades.clone());
    trades.sort_by_key(|trade| trade.date);
    let stored = StoredValue::new(stored.clone());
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
    trades.into_iter().map(line).collect_view().into_any()
}

fn lots(app: App, figures: &OwnedResult) -> Option<AnyView> {
    let date = |date| app.language().date(date);
    let rows = figures.lots.iter().map(|lot| {
        Row::of(
            "",
            [
                date(lot.date),
                app.number(lot.quantity, 0),
                app.number(lot.cost, 2),
                lot.relief_from.map_or("—".into(), date),
            ],
        )
    });
    let table = view! {
        <h3>{app.text(t::LOTS)}</h3>
        <Table label=app.text(t::LOTS) titles=titles(app, t::LOT_COLUMNS) rows=rows.collect() />
    };
    (!figures.lots.is_empty()).then(|| table.into_any())
}

/// Gives a holding the calculator's terms, and offers an undo that keeps any trades made since.
fn take_terms(app: App, stored: &StoredHolding, setup: Request) {
    let key = stored.record.key.clone();
    let Some(mut holding) = storage::fresh(app, &key) else { return };
    storage::take_terms(&mut holding, setup);
    reach_back(&mut holding);
    let is_stored = storage::put_with_warnings(app, Some(&key), &holding, storage::calculators_warnings(app));
    app.saved.notify();
    if is_stored && let Some(before) = stored.holding.clone() {
        let old_warnings = stored.warnings.clone();
        let undo = move || {
            let Some(OwnedBond { trades, .. }) = storage::fresh(app, &key) else { return };
            let restored = OwnedBond { trades, ..before.clone() };
            storage::put_with_warnings(app, Some(&key), &restored, old_warnings.clone());
            app.saved.notify();
        };
        records::offer_undo(app, app.text(t::HOLDING_OLD_TERMS), undo);
    }
}

fn actions(app: App, stored: StoredHolding) -> AnyView {
    let name = stored.holding.as_ref().map_or(app.text(t::UNNAMED).into(), |holding| storage::name(app, &holding.bond));
    let with_terms = stored.holding.clone().filter(|holding| storage::has_terms(&holding.bond));
    let open = with_terms.map(|holding| {
        view! { <Button text=app.text(t::HOLDING_OPEN) on_press=move || open_in_calculator(app, &holding) /> }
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
pub fn Details(key: StoredValue<String>, shown: Memo<Option<portfolio::Row>>) -> impl IntoView {
    let app = App::current();
    let stored = move || shown.get().map(|row| row.stored);
    let figures = move || shown.get()?.figures.ok();
    let holding = move || stored()?.holding;
    let set_price = Callback::new(move |price: Option<f64>| {
        storage::change(app, &key.get_value(), |holding| {
            holding.price = price;
            holding.price_date = price.is_some().then(today);
        });
    });
    let stated = move || {
        let (figures, holding) = figures().zip(holding())?;
        let sign = format::currency_sign(holding.bond.currency());
        Some(view! {
            {earnings(app, &figures.earnings, sign, false)}
            <Notes of=figures.notes />
        })
    };
    let data_warnings = move || {
        let texts = notes::worded(&stored().map(|stored| stored.warnings).unwrap_or_default(), app.language());
        texts.into_iter().map(|text| (Tone::Warning, text)).collect::<Vec<_>>()
    };
    let is_sound = Memo::new(move |_| holding().is_some());
    view! {
        <Show when=move || is_sound.get()>
            <div class="grid">
                <StoredNumber
                    name=format!("price.{}", key.get_value())
                    label=app.text(t::HOLDING_PRICE).into()
                    unit=Text::same("%")
                    range=limits::PRICE
                    value=Signal::derive(move || holding()?.price)
                    on_change=set_price
                />
            </div>
            {stated}
            <Messages of=Signal::derive(data_warnings) />
            {move || lots(app, &figures()?)}
            <h3>{app.text(t::TRADES)}</h3>
            {move || stored().map(|stored| trades(app, &stored))}
            <AnotherTrade key=key.get_value() />
            <NonPayment key />
        </Show>
        {move || stored().map(|stored| actions(app, stored))}
    }
    .into_any()
}
