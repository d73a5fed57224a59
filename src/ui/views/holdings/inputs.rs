//! The screen's own inputs, which belong to no form and so reach no link.

use std::ops::RangeInclusive;

use leptos::prelude::*;

use crate::ui::{
    components::{Binding, Choose, Field, Keypad, TextBox},
    form::Value,
    state::App,
    tasks::holdings::{accounts::account_name, settings},
    views::common::typed::number_in,
    wording::Text,
};

/// A number's input that stores what is typed. Text that is no number in `range` is stored as no number, so that no
/// figure rests on an earlier one.
#[component]
pub fn StoredNumber(
    name: String,
    label: String,
    unit: Text,
    range: RangeInclusive<f64>,
    #[prop(into)] value: Signal<Option<f64>>,
    #[prop(into)] on_change: Callback<Option<f64>>,
) -> impl IntoView {
    let app = App::current();
    let read = Callback::new(move |text: String| number_in(&text, unit, range.clone()));
    let typed = RwSignal::new(String::new());
    // The typed text stays for as long as it means the kept number.
    let text = move || {
        let means_stored = read.run(typed.get()).ok().flatten() == value.get();
        if means_stored { typed.get() } else { value.get().map_or(String::new(), |value| value.write(app.language())) }
    };
    let binding = Binding {
        error_id: format!("error.{name}"),
        name,
        value: Signal::derive(text),
        on_change: Callback::new(move |text: String| {
            typed.set(text.clone());
            on_change.run(read.run(text).ok().flatten());
        }),
        error: Signal::derive(move || {
            read.run(text()).err().map_or(String::new(), |error| error.message(app.language()))
        }),
        label: None,
    };
    view! {
        <Field binding=binding.clone() class="field" label=label.into() unit=app.text(unit).to_owned()>
            <TextBox binding keypad=Keypad::Digits placeholder="" />
        </Field>
    }
    .into_any()
}

/// An input whose text is read only when its form is sent.
#[component]
pub fn TextInput(
    name: &'static str,
    label: &'static str,
    #[prop(optional)] unit: &'static str,
    text: RwSignal<String>,
    #[prop(optional)] is_words: bool,
) -> impl IntoView {
    let binding = Binding::plain(name.into(), text.into(), Callback::new(move |typed| text.set(typed)));
    view! {
        <Field binding=binding.clone() class="field" label=label.to_owned().into() unit=unit.to_owned()>
            <TextBox binding keypad=if is_words { Keypad::Letters } else { Keypad::Digits } placeholder="" />
        </Field>
    }
    .into_any()
}

/// A choice among the user's accounts, where `None` is the main one. With only that one, there is nothing to show.
#[component]
pub fn ChooseAccount(name: &'static str, label: &'static str, account: RwSignal<Option<String>>) -> impl IntoView {
    let app = App::current();
    let named = settings::accounts(app).into_iter().map(|account| Some(account.name));
    let names: Vec<Option<String>> = [None].into_iter().chain(named).collect();
    let options: Vec<String> = names.iter().map(|name| account_name(app, name.as_deref())).collect();
    let names = StoredValue::new(names);
    let chosen = Signal::derive(move || names.get_value().iter().position(|name| *name == account.get()).unwrap_or(0));
    let on_change = move |place: usize| account.set(names.get_value().swap_remove(place));
    (options.len() > 1).then(|| view! { <Choose name label options chosen on_change /> })
}
