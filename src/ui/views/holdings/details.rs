//! What a holding's line opens to: its figures, price, trades and lots.

use leptos::prelude::*;

use super::{entry::KeptNumber, non_payment::NonPayment, summary::earnings, trade_form::AnotherTrade};
use crate::{
    engine::{Bond, OwnedBond, OwnedResult, Quote, Request, Trade, base::limits},
    import::ofz_holding::reach_back,
    ui::{
        components::{Button, Line, Messages, Row, Table, Tone},
        form::{Choice, fields::page::screen, notes},
        state::{App, today},
        tasks::{
            holdings::{
                ledger,
                shelf::{self, Kept},
            },
            records,
        },
        views::common::outcome::{Notes, titles},
        wording::{Text, format, t},
    },
};

pub fn trade_in_words(app: App, trade: &Trade) -> String {
    let fee = trade.fee.map(|fee| app.fill(t::TRADE_FEE, &[&app.number(fee, 2)])).unwrap_or_default();
    app.fill(
        t::TRADE_LINE,
        &[&trade.date, &app.say(trade.side.option().1), &app.number(trade.quantity, 0), &trade.price],
    ) + &fee
}

fn open_in_calculator(app: App, holding: &OwnedBond) {
    let OwnedBond { bond, price, horizon, methodology, market, forecast, .. } = ledger::with_key_rates(holding);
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
fn remove_trade(app: App, kept: &Kept, trade: &Trade) {
    let (key, trade, name) = (kept.record.key.clone(), trade.clone(), trade_in_words(app, trade));
    if shelf::fresh(app, &key).is_some_and(|holding| holding.trades.len() == 1) {
        return records::forget(app, kept.record.clone(), &name);
    }
    let remove = |holding: &mut OwnedBond| {
        if let Some(place) = holding.trades.iter().position(|stored| *stored == trade) {
            holding.trades.remove(place);
        }
    };
    if shelf::change(app, &key, remove) {
        records::offer_undo(app, &name, move || {
            _ = shelf::change(app, &key, |holding| holding.trades.push(trade.clone()))
        });
    }
}

fn trades(app: App, kept: &Kept) -> AnyView {
    let mut trades = kept.holding.as_ref().map_or(Vec::new(), |holding| holding.trades.clone());
    trades.sort_by_key(|trade| trade.date);
    let kept = StoredValue::new(kept.clone());
    let line = |trade: Trade| {
        let text = trade_in_words(app, &trade);
        let label = format!("{}: {text}", app.say(t::REMOVE));
        view! { <div class="record"><Line text /><Button class="remove" text="×" label on_press=move || remove_trade(app, &kept.get_value(), &trade) /></div> }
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
    let table = view! { <h3>{app.say(t::LOTS)}</h3><Table label=app.say(t::LOTS) titles=titles(app, t::LOT_COLUMNS) rows=rows.collect() /> };
    (!figures.lots.is_empty()).then(|| table.into_any())
}

/// Gives a holding the calculator's terms, and offers an undo that keeps any trades made since.
fn take_terms(app: App, kept: &Kept, setup: Request) {
    let key = kept.record.key.clone();
    let Some(mut holding) = shelf::fresh(app, &key) else { return };
    shelf::take_terms(&mut holding, setup);
    reach_back(&mut holding);
    let is_kept = shelf::put_with_warnings(app, Some(&key), &holding, shelf::calculators_warnings(app));
    app.saved.notify();
    if is_kept && let Some(before) = kept.holding.clone() {
        let old_warnings = kept.warnings.clone();
        let undo = move || {
            let Some(OwnedBond { trades, .. }) = shelf::fresh(app, &key) else { return };
            let restored = OwnedBond { trades, ..before.clone() };
            shelf::put_with_warnings(app, Some(&key), &restored, old_warnings.clone());
            app.saved.notify();
        };
        records::offer_undo(app, app.say(t::HOLDING_OLD_TERMS), undo);
    }
}

fn actions(app: App, kept: Kept) -> AnyView {
    let name = kept.holding.as_ref().map_or(app.say(t::UNNAMED).into(), |holding| shelf::name(app, &holding.bond));
    let with_terms = kept.holding.clone().filter(|holding| shelf::has_terms(&holding.bond));
    let open = with_terms.map(|holding| {
        view! { <Button text=app.say(t::HOLDING_OPEN) on_press=move || open_in_calculator(app, &holding) /> }
    });
    // Another bond's terms are offered only to a holding that has none.
    let suits = |bond: &Bond| {
        kept.holding.as_ref().is_some_and(|holding| !shelf::has_terms(&holding.bond) || shelf::name(app, bond) == name)
    };
    let take = app.figures.prepared().filter(|prepared| suits(&prepared.setup.bond)).map(|prepared| {
        let text = app.fill(t::HOLDING_TAKE_TERMS, &[&shelf::name(app, &prepared.setup.bond)]);
        let kept = kept.clone();
        view! { <Button text on_press=move || take_terms(app, &kept, prepared.setup.clone()) /> }
    });
    let remove = move || records::forget(app, kept.record.clone(), &name);
    view! { <div class="actions">{open}{take}<Button text=app.say(t::HOLDING_REMOVE) on_press=remove /></div> }
        .into_any()
}

#[component]
pub fn Details(key: StoredValue<String>, shown: Memo<Option<ledger::Row>>) -> impl IntoView {
    let app = App::current();
    let kept = move || shown.get().map(|row| row.kept);
    let figures = move || shown.get()?.figures.ok();
    let holding = move || kept()?.holding;
    let set_price = Callback::new(move |price: Option<f64>| {
        shelf::change(app, &key.get_value(), |holding| {
            holding.price = price;
            holding.price_date = price.is_some().then(today);
        });
    });
    let stated = move || {
        let (figures, holding) = figures().zip(holding())?;
        let sign = format::currency_sign(holding.bond.currency());
        Some(view! { {earnings(app, &figures.earnings, sign, false)}<Notes of=figures.notes /> })
    };
    let data_warnings = move || {
        let texts = notes::worded(&kept().map(|kept| kept.warnings).unwrap_or_default(), app.language());
        texts.into_iter().map(|text| (Tone::Warning, text)).collect::<Vec<_>>()
    };
    let is_sound = Memo::new(move |_| holding().is_some());
    view! {
        <Show when=move || is_sound.get()>
            <div class="grid">
                <KeptNumber name=format!("price.{}", key.get_value()) label=app.say(t::HOLDING_PRICE).into() unit=Text::same("%") range=limits::PRICE value=Signal::derive(move || holding()?.price) on_change=set_price />
            </div>
            {stated}
            <Messages of=Signal::derive(data_warnings) />
            {move || lots(app, &figures()?)}
            <h3>{app.say(t::TRADES)}</h3>
            {move || kept().map(|kept| trades(app, &kept))}
            <AnotherTrade key=key.get_value() />
            <NonPayment key />
        </Show>
        {move || kept().map(|kept| actions(app, kept))}
    }
    .into_any()
}
