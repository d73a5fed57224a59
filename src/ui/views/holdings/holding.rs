//! One holding: a line that opens to its figures, price, trades and lots.

use leptos::prelude::*;

use super::{Owner, entry::KeptNumber, summary::earnings, trade_form::AnotherTrade};
use crate::{
    engine::{Bond, Error, OwnedBond, OwnedResult, Quote, Request, Trade, base::limits},
    ui::{
        components::{Button, Disclosure, Line, Row, Switch, Table},
        form::{Choice, Screen, fields::page::SCREEN},
        state::{App, today},
        tasks::{
            holdings::{
                ledger::with_key_rates,
                merge::{reach_back, trade_at_fault},
                shelf::{self, Kept},
            },
            records,
        },
        views::outcome::{Notes, titles},
        wording::{Text, format, t},
    },
};

/// An older price is shown as a warning.
const FRESH_DAYS: i32 = 7;

type Shown = (Kept, Option<Result<OwnedResult, Error>>);

pub(super) fn list(owner: Owner) -> AnyView {
    let keys = move || {
        owner
            .ledger
            .get()
            .map_or(Vec::new(), |ledger| ledger.rows.iter().map(|(kept, _)| kept.record.key.clone()).collect())
    };
    view! { <For each=keys key=String::clone let(key)><Holding owner key /></For> }.into_any()
}

fn trade_in_words(app: App, trade: &Trade) -> String {
    let fee = trade.fee.map(|fee| app.fill(t::TRADE_FEE, &[&app.number(fee, 2)])).unwrap_or_default();
    app.fill(
        t::TRADE_LINE,
        &[&trade.date, &app.say(trade.side.option().1), &app.number(trade.quantity, 0), &trade.price],
    ) + &fee
}

/// Why a holding is left out of the figures.
fn fault(app: App, (kept, figures): &Shown) -> Option<String> {
    let Some(holding) = &kept.holding else { return Some(app.say(t::HOLDING_DAMAGED).into()) };
    let Some(figures) = figures else { return Some(app.say(t::HOLDING_NO_TERMS).into()) };
    let error = figures.as_ref().err()?;
    let trade = trade_at_fault(error).and_then(|place| holding.trades.get(place));
    Some(
        [trade.map_or(String::new(), |trade| trade_in_words(app, trade) + ": "), error.message(app.language())]
            .concat(),
    )
}

fn heading(app: App, shown: &Shown) -> AnyView {
    let (holding, figures) = (shown.0.holding.as_ref(), shown.1.as_ref().and_then(|figures| figures.as_ref().ok()));
    let name = holding.map_or(app.say(t::UNNAMED).into(), |holding| shelf::name(app, &holding.bond));
    let sign = format::currency_sign(holding.map_or("", |holding| holding.bond.currency()));
    let money = |sum: Option<f64>| format!("{}\u{a0}{sign}", app.number(sum, 2));
    let priced =
        holding.and_then(|holding| holding.price_date).filter(|_| figures.is_some_and(|own| own.quantity > 0.0));
    let is_old = priced.is_some_and(|date| date.days_to(today()) > FRESH_DAYS);
    let age = priced.map(|date| app.fill(t::HOLDING_PRICED, &[&date])).unwrap_or_default();
    let has_warning = figures.is_some_and(|own| own.notes.iter().any(|note| note.warning));
    view! {
        <span class="owned">
            <b>{name}{has_warning.then_some(" ⚠")}</b>
            <b>{figures.map(|own| money(own.earnings.value))}</b>
            <span class="hint">{figures.map(|own| format!("{}\u{a0}{}", app.number(own.quantity, 0), app.say(t::UNIT_PIECES)))}" "<span class:old=is_old>{age}</span></span>
            <span class="hint">{figures.map(|own| app.fill(t::HOLDING_PROFIT, &[&money(own.earnings.profit)]))}</span>
        </span>
    }
    .into_any()
}

#[component]
fn Holding(owner: Owner, key: String) -> impl IntoView {
    let (app, id, key) = (owner.app, format!("holding.{key}"), StoredValue::new(key));
    let shown = Memo::new(move |_| owner.ledger.get().ok()?.row(&key.get_value()));
    let problem = move || {
        let failure = owner.progress.with(|progress| progress.failures.get(&key.get_value()).cloned());
        view! {
            <Line class="error" text=shown.get().and_then(|shown| fault(app, &shown)).unwrap_or_default() />
            {failure.map(|why| view! { <Line class="warning" text=app.fill(t::HOLDING_NOT_RENEWED, &[&why]) /> })}
        }
    };
    let title = move || move || shown.get().map(|shown| heading(app, &shown));
    view! {
        <div class="holding">
            <Disclosure id class="section" title switch=Switch::local()><Details key shown /></Disclosure>
            {problem}
        </div>
    }
    .into_any()
}

fn open_in_calculator(app: App, holding: &OwnedBond) {
    let OwnedBond { bond, price, horizon, methodology, market, forecast, .. } = with_key_rates(holding);
    let quote = Quote { clean_price: price, ..Quote::default() };
    app.open(|write| {
        write.request(&Request {
            horizon,
            methodology,
            market,
            forecast,
            ..Request::new(bond, app.usual_settlement(), quote)
        });
        write.set(&SCREEN, Screen::Calculator);
    });
}

/// The last trade goes with its holding.
fn remove_trade(app: App, kept: &Kept, trade: &Trade) {
    let (key, trade, name) = (kept.record.key.clone(), trade.clone(), trade_in_words(app, trade));
    if shelf::fresh(app, &key).is_some_and(|holding| holding.trades.len() == 1) {
        return records::forget(app, kept.record.clone(), &name);
    }
    let remove = |holding: &mut OwnedBond| {
        _ = holding.trades.iter().position(|own| *own == trade).map(|place| holding.trades.remove(place))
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

fn actions(app: App, kept: Kept) -> AnyView {
    let name = kept.holding.as_ref().map_or(app.say(t::UNNAMED).into(), |holding| shelf::name(app, &holding.bond));
    let with_terms = kept.holding.clone().filter(|holding| shelf::has_terms(&holding.bond));
    let open = with_terms.map(
        |holding| view! { <Button text=app.say(t::HOLDING_OPEN) on_press=move || open_in_calculator(app, &holding) /> },
    );
    // Another bond's terms are offered only to a holding that has none.
    let suits = |bond: &Bond| {
        kept.holding.as_ref().is_some_and(|own| !shelf::has_terms(&own.bond) || shelf::name(app, bond) == name)
    };
    let take = app.figures.prepared().filter(|prepared| suits(&prepared.setup.bond)).map(|prepared| {
        let (key, before, text) = (
            kept.record.key.clone(),
            kept.holding.clone(),
            app.fill(t::HOLDING_TAKE_TERMS, &[&shelf::name(app, &prepared.setup.bond)]),
        );
        let take = move || {
            let is_kept = shelf::change(app, &key, |holding| {
                shelf::take_terms(holding, prepared.setup.clone());
                reach_back(holding);
            });
            if let Some(before) = before.clone().filter(|_| is_kept) {
                let key = key.clone();
                let undo = move || {
                    _ = shelf::change(app, &key, |holding| {
                        *holding = OwnedBond { trades: holding.trades.clone(), ..before.clone() }
                    })
                };
                records::offer_undo(app, app.say(t::HOLDING_OLD_TERMS), undo);
            }
        };
        view! { <Button text on_press=take /> }
    });
    let remove = view! { <Button text=app.say(t::HOLDING_REMOVE) on_press=move || records::forget(app, kept.record.clone(), &name) /> };
    view! { <div class="actions">{open}{take}{remove}</div> }.into_any()
}

#[component]
fn Details(key: StoredValue<String>, shown: Memo<Option<Shown>>) -> impl IntoView {
    let app = App::current();
    let (kept, figures) = (move || shown.get().map(|(kept, _)| kept), move || shown.get()?.1?.ok());
    let holding = move || kept()?.holding;
    let set_price = Callback::new(move |price: Option<f64>| {
        shelf::change(app, &key.get_value(), |holding| {
            (holding.price, holding.price_date) = (price, price.map(|_| today()))
        });
    });
    let stated = move || {
        let (figures, holding) = figures().zip(holding())?;
        Some(
            view! { {earnings(app, &figures.earnings, format::currency_sign(holding.bond.currency()), false)}<Notes of=figures.notes /> },
        )
    };
    let is_sound = Memo::new(move |_| holding().is_some());
    view! {
        <Show when=move || is_sound.get()>
            <div class="grid">
                <KeptNumber name=format!("price.{}", key.get_value()) label=app.say(t::HOLDING_PRICE).into() unit=Text::same("%") range=limits::PRICE value=Signal::derive(move || holding()?.price) on_change=set_price />
            </div>
            {stated}
            {move || lots(app, &figures()?)}
            <h3>{app.say(t::TRADES)}</h3>
            {move || kept().map(|kept| trades(app, &kept))}
            <AnotherTrade key=key.get_value() />
        </Show>
        {move || kept().map(|kept| actions(app, kept))}
    }
    .into_any()
}
