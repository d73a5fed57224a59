//! A holding's transfers between accounts, and the form for one more.

use leptos::prelude::*;

use super::differences::Forms;
use crate::{
    engine::{Date, OwnedBond, Result, Transfer},
    ui::{
        components::{Button, Line},
        form::{Unit, Value},
        state::{App, today},
        tasks::{
            holdings::{accounts::account_name, portfolio, settings, storage},
            records,
        },
        views::holdings::inputs::{ChooseAccount, TextInput},
        wording::t,
    },
};

fn in_words(app: App, transfer: &Transfer) -> String {
    let [from, to] = [&transfer.from, &transfer.to].map(|name| account_name(app, name.as_deref()));
    app.text_with(t::TRANSFER_LINE, &[&transfer.date, &transfer.quantity, &from, &to])
}

fn remove(app: App, key: &str, transfer: &Transfer) {
    let without_it = |holding: &mut OwnedBond| {
        if let Some(place) = holding.transfers.iter().position(|stored| stored == transfer) {
            holding.transfers.remove(place);
        }
    };
    if storage::change(app, key, without_it) {
        let key = key.to_owned();
        let removed = transfer.clone();
        let undo = move || _ = storage::change(app, &key, |holding| holding.transfers.push(removed.clone()));
        records::offer_undo(app, &in_words(app, transfer), undo);
    }
}

pub fn list(app: App, key: StoredValue<String>, transfers: &[Transfer]) -> AnyView {
    let line = |transfer: &Transfer| {
        let text = in_words(app, transfer);
        let label = format!("{}: {text}", app.text(t::REMOVE));
        let transfer = transfer.clone();
        view! {
            <div class="record">
                <Line text />
                <Button class="remove" text="×" label on_press=move || remove(app, &key.get_value(), &transfer) />
            </div>
        }
    };
    transfers.iter().map(line).collect_view().into_any()
}

/// A transfer to start the form from, if the user has more than the main account.
pub fn blank(app: App, holding: &OwnedBond) -> Option<Transfer> {
    let from = holding.trades.last().and_then(|trade| trade.account.clone());
    let named = settings::accounts(app).into_iter().map(|account| Some(account.name));
    let to = named.chain([None]).find(|name| *name != from)?;
    Some(Transfer::new(today(), 1.0, from, to))
}

/// Stores a transfer, unless the holding could not be calculated with it.
fn add(app: App, key: &str, transfer: Transfer) -> Result<bool> {
    let Some(mut holding) = storage::fresh(app, key) else { return Ok(false) };
    holding.transfers.push(transfer.clone());
    portfolio::check(app, &holding)?;
    Ok(storage::change(app, key, |holding| holding.transfers.push(transfer)))
}

#[component]
pub fn TransferForm(key: StoredValue<String>, start: Transfer, forms: Forms) -> impl IntoView {
    let app = App::current();
    let date = RwSignal::new(start.date.write(app.language()));
    let quantity = RwSignal::new(start.quantity.write(app.language()));
    let from = RwSignal::new(start.from);
    let to = RwSignal::new(start.to);
    let refusal = RwSignal::new(String::new());
    let typed = move || {
        let date = Date::parse(date.get_untracked().trim(), Unit::None)?;
        let quantity = f64::parse(quantity.get_untracked().trim(), Unit::None)?;
        Ok(Transfer::new(date, quantity, from.get_untracked(), to.get_untracked()))
    };
    let submit = move || match typed().and_then(|transfer| add(app, &key.get_value(), transfer)) {
        Ok(true) => forms.transfer.set(None),
        Ok(false) => {}
        Err(error) => refusal.set(error.message(app.language())),
    };
    app.focus("transfer.date");
    view! {
        <div class="grid">
            <TextInput name="transfer.date" label=app.text(t::TRANSFER_DATE) text=date />
            <TextInput
                name="transfer.quantity"
                label=app.text(t::COLUMN_QUANTITY)
                unit=app.text(t::UNIT_PIECES)
                text=quantity
            />
            <ChooseAccount name="transfer.from" label=app.text(t::TRANSFER_FROM) account=from />
            <ChooseAccount name="transfer.to" label=app.text(t::TRANSFER_TO) account=to />
        </div>
        <Line class="hint" text=app.text(t::HELP_TRANSFER) />
        <p class="error" role="status">
            {refusal}
        </p>
        <div class="actions">
            <Button class="primary" text=app.text(t::TRANSFER_ADD) on_press=submit />
            <Button text=app.text(t::CANCEL) on_press=move || forms.transfer.set(None) />
        </div>
    }
    .into_any()
}
