//! The user's accounts, each with the way in which it is taxed.

use leptos::prelude::*;

use super::{
    HoldingsState,
    inputs::{StoredNumber, TextInput},
};
use crate::{
    engine::{Account, AccountKind, base::limits},
    ui::{
        components::{Binding, Button, CheckBox, Choose, Line},
        state::App,
        tasks::holdings::{accounts, settings},
        wording::{Text, t},
    },
};

const KINDS: [(AccountKind, Text); 4] = [
    (AccountKind::Ordinary, t::ACCOUNT_ORDINARY),
    (AccountKind::Iis3, t::ACCOUNT_IIS_THREE),
    (AccountKind::IisA, t::ACCOUNT_IIS_A),
    (AccountKind::IisB, t::ACCOUNT_IIS_B),
];
/// The years in which an ИИС-3 can have been opened. An older account that was converted keeps some of its age.
const IIS_YEARS: std::ops::RangeInclusive<f64> = 2015.0..=2100.0;

fn change(app: App, change: impl FnOnce(&mut Vec<Account>)) {
    let mut all = settings::accounts(app);
    change(&mut all);
    settings::set_accounts(app, &all);
    app.saved.notify();
}

#[component]
fn OneAccount(state: HoldingsState, name: String, all: Memo<Vec<Account>>) -> impl IntoView {
    let app = state.app;
    let id = |field: &str| format!("account.{name}.{field}");
    let kind_id = id("kind");
    let opened_id = StoredValue::new(id("opened"));
    let deduction_id = id("deduction");
    let name = StoredValue::new(name);
    let account = Memo::new(move |_| all.get().into_iter().find(|account| account.name == name.get_value()));
    let kind = Memo::new(move |_| account.get().and_then(|account| account.kind).unwrap_or(AccountKind::Ordinary));
    let edit = move |edit: &dyn Fn(&mut Account)| change(app, |all| edit(accounts::named(all, &name.get_value())));
    let deduction = Binding {
        error_id: String::new(),
        name: deduction_id,
        value: Signal::derive(move || {
            account.get().and_then(|account| account.deduction).map(|_| "1".into()).unwrap_or_default()
        }),
        on_change: Callback::new(move |text: String| {
            edit(&|account| account.deduction = (!text.is_empty()).then_some(true))
        }),
        error: Signal::default(),
        label: None,
    };
    let is_unused = move || {
        let Ok(portfolio) = state.unpriced.get() else { return false };
        !portfolio
            .rows
            .iter()
            .filter_map(|row| row.holding())
            .flat_map(accounts::names_in)
            .any(|used| name.with_value(|name| name == used))
    };
    let remove = move || change(app, |all| all.retain(|account| account.name != name.get_value()));
    view! {
        <div class="grid account">
            <Choose
                name=kind_id
                label=name.get_value()
                options=KINDS.iter().map(|(_, text)| app.text(*text).into()).collect()
                chosen=Signal::derive(move || KINDS.iter().position(|(known, _)| *known == kind.get()).unwrap_or(0))
                on_change=move |place: usize| edit(&|account| account.kind = Some(KINDS[place].0))
            />
            <Show when=move || kind.get() == AccountKind::Iis3>
                <StoredNumber
                    name=opened_id.get_value()
                    label=app.text(t::ACCOUNT_OPENED).into()
                    unit=Text::NONE
                    range=IIS_YEARS
                    value=Signal::derive(move || account.get()?.opened.map(f64::from))
                    on_change=Callback::new(move |year: Option<f64>| edit(
                        &|account| account.opened = year.map(|year| year as i32),
                    ))
                />
            </Show>
            <Show when=move || matches!(kind.get(), AccountKind::Iis3 | AccountKind::IisA)>
                <CheckBox binding=deduction.clone() label=app.text(t::ACCOUNT_DEDUCTION).to_owned().into() />
            </Show>
        </div>
        <Show when=is_unused>
            <Button class="link" text=app.text_with(t::ACCOUNT_REMOVE, &[&name.get_value()]) on_press=remove />
        </Show>
    }
    .into_any()
}

#[component]
pub(super) fn Accounts(state: HoldingsState) -> impl IntoView {
    let app = state.app;
    let all = Memo::new(move |before: Option<&Vec<Account>>| match state.unpriced.get() {
        Ok(portfolio) => portfolio.basis.request.accounts.clone(),
        Err(_) => before.cloned().unwrap_or_default(),
    });
    let new_name = RwSignal::new(String::new());
    let add = move || {
        let name = new_name.get_untracked().trim().to_owned();
        if !name.is_empty() {
            change(app, |all| _ = accounts::named(all, &name));
            new_name.set(String::new());
        }
    };
    view! {
        <h3>{app.text(t::ACCOUNTS)}</h3>
        <For each=move || all.get() key=|account| account.name.clone() let(account)>
            <OneAccount state name=account.name all />
        </For>
        <Show when=move || all.with(Vec::len) < limits::ACCOUNTS>
            <div class="new-account">
                <TextInput name="account.new" label=app.text(t::ACCOUNT_NEW) text=new_name is_words=true />
                <Button text=app.text(t::ACCOUNT_ADD) on_press=add />
            </div>
        </Show>
        <Line class="hint" text=app.text(t::HELP_ACCOUNTS) />
    }
    .into_any()
}
