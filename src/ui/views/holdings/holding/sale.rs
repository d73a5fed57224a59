//! «Продать или держать»: which bonds of a holding a sale takes, and where it can lead.

use std::{collections::BTreeSet, sync::Arc};

use leptos::prelude::*;

use super::{Shown, differences::Forms, sale_figures::figures, trade_form::TradeDraft};
use crate::{
    engine::{Result, SalePlan, Side, base::limits},
    ui::{
        components::{Button, Choose, Disclosure, Line, Switch},
        tasks::holdings::{accounts::account_name, row::Row, selling::SupposedSale},
        views::{
            common::{typed::TypedNumber, worked::Workings},
            holdings::HoldingsState,
        },
        wording::{Text, t},
    },
};

#[component]
pub fn SellOrKeep(state: HoldingsState, shown: Shown, forms: Forms) -> impl IntoView {
    let app = state.app;
    let is_held =
        Memo::new(move |_| shown.get().is_some_and(|row| row.figures.as_ref().is_ok_and(|held| held.quantity > 0.0)));
    let is_open = state.is_sale_open;
    let switch =
        Switch { is_open: is_open.into(), toggle: Callback::new(move |()| is_open.set(!is_open.get_untracked())) };
    view! {
        <Show when=move || is_held.get()>
            <Disclosure id="sell-or-keep" class="section" title=move || app.text(t::SALE_TITLE) switch>
                <Plan state shown forms />
            </Disclosure>
        </Show>
    }
}

/// The accounts that hold the bond, by their names. The main one has none.
fn accounts_of(row: &Row) -> Vec<Option<String>> {
    let Some((holding, figures)) = row.holding().zip(row.figures.as_ref().ok()) else { return Vec::new() };
    let mut names: BTreeSet<_> = figures.lots.iter().map(|lot| lot.account.clone()).collect();
    if figures.quantity_without_cost.is_some() {
        names.extend(holding.balances.iter().map(|balance| Some(balance.account.clone())));
    }
    names.into_iter().collect()
}

#[component]
fn Plan(state: HoldingsState, shown: Shown, forms: Forms) -> impl IntoView {
    let app = state.app;
    let workings = Workings::default();
    let quantity = TypedNumber::new("sale.quantity", limits::QUANTITY);
    let accounts = Memo::new(move |_| shown.get().map(|row| accounts_of(&row)).unwrap_or_default());
    let picked = RwSignal::new(0);
    let chosen = Signal::derive(move || picked.get().min(accounts.with(Vec::len).saturating_sub(1)));
    let account = move || accounts.get().get(chosen.get()).cloned().flatten();
    let choice = move || {
        let options: Vec<String> = accounts.get().iter().map(|name| account_name(app, name.as_deref())).collect();
        let on_change = move |place: usize| picked.set(place);
        (options.len() > 1)
            .then(|| view! { <Choose name="sale.account" label=app.text(t::ACCOUNT) options chosen on_change /> })
    };

    // A field that is in error says so itself, and there is no sale meanwhile.
    let supposed = move || -> Option<Result<Option<SupposedSale>>> {
        let plan = SalePlan {
            quantity: quantity.get().ok()?,
            account: Some(account().unwrap_or_default()),
            ..SalePlan::default()
        };
        Some(SupposedSale::of(app, &*state.portfolio.get().ok()?, shown.get()?, &plan, state.fee.get().ok()?))
    };
    let outcome = move || {
        supposed().map(|supposed| match supposed {
            Err(error) => view! { <Line class="error" text=error.message(app.language()) /> }.into_any(),
            Ok(None) => view! { <Line class="hint" text=app.text(t::SALE_NEEDS_PRICE) /> }.into_any(),
            Ok(Some(supposed)) => {
                let supposed = Arc::new(supposed);
                (figures(app, &supposed, workings), actions(state, supposed, account(), forms)).into_any()
            }
        })
    };
    view! {
        <div class="grid">
            {quantity.input(app, t::SALE_QUANTITY, t::UNIT_PIECES, app.text(t::SALE_ALL).into())}
            {state.fee.input(app, t::SUPPOSED_FEE, Text::same("%"), "0".into())} {choice}
        </div>
        {outcome}
    }
}

fn actions(state: HoldingsState, supposed: Arc<SupposedSale>, account: Option<String>, forms: Forms) -> AnyView {
    let app = state.app;
    let sold = &supposed.sale.result;
    let draft = TradeDraft {
        price: Some(sold.price),
        fee: Some(sold.fee).filter(|fee| *fee > 0.0),
        ..TradeDraft::new(Side::Sell, Some(sold.quantity), account)
    };
    let can_switch = sold.keep_yield.is_some();
    let look = move || supposed.clone().look_for_replacement(app);
    view! {
        <div class="actions">
            {can_switch.then(|| view! { <Button text=app.text(t::SALE_SWITCH) on_press=look /> })}
            <Button text=app.text(t::SALE_RECORD) on_press=move || draft.clone().open(app, forms) />
        </div>
    }
    .into_any()
}
