//! Whether look-ups are made, and where.

use leptos::prelude::*;

use crate::ui::{
    components::{Binding, CheckBox, Field, Keypad, Select, TextBox},
    form::{Choice, DataSource},
    state::{App, LookUp, usual_iss},
    wording::{Text, t},
};

#[component]
pub fn Settings() -> impl IntoView {
    let app = App::current();
    let (choice, placeholder) = app.host().and_then(|host| Some((LookUp::recall(&host), usual_iss(&host)?)))?;
    let is_on = RwSignal::new(choice.is_on);
    let source = RwSignal::new(choice.source);
    let address = RwSignal::new(choice.address);
    let problem = RwSignal::new(String::new());
    let apply = move || {
        let Some(host) = app.host() else { return };
        let choice =
            LookUp { is_on: is_on.get_untracked(), address: address.get_untracked(), source: source.get_untracked() };
        app.settings.apply(&choice, &host);
        let text = match (choice.is_valid(), choice.remember(&host)) {
            (false, _) => t::ISS_BAD_ADDRESS,
            (true, false) => t::NOT_REMEMBERED,
            (true, true) => Text::NONE,
        };
        problem.set(app.text(text).into());
    };
    let bind = move |name: &str, value, on_change| Binding {
        name: name.into(),
        value,
        on_change,
        error: problem.into(),
        error_id: "iss-problem".into(),
        label: None,
    };
    let switch = bind(
        "iss-on",
        Signal::derive(move || if is_on.get() { "1" } else { "" }.into()),
        Callback::new(move |text: String| {
            is_on.set(!text.is_empty());
            apply();
        }),
    );
    let mirror = bind(
        "iss-address",
        address.into(),
        Callback::new(move |text| {
            address.set(text);
            apply();
        }),
    );
    let label = |text| Signal::from(app.text(text).to_owned());
    let sources = app.host().filter(|host| !host.attribute("snapshot").is_empty()).map(|_| {
        let choose = Callback::new(move |name: String| {
            source.set(DataSource::named(&name));
            apply();
        });
        let chosen = Signal::derive(move || source.get().option().0.to_owned());
        let binding =
            Binding { error: Signal::default(), error_id: "source-problem".into(), ..bind("source", chosen, choose) };
        let options = DataSource::OPTIONS.iter().map(|(name, text)| (*name, app.text(*text))).collect();
        view! {
            <Field binding=binding.clone() class="field" label=label(t::SOURCE)>
                <Select binding options />
            </Field>
        }
    });
    Some(view! {
        {sources}
        <CheckBox binding=switch label=label(t::ISS_ON) />
        <Field binding=mirror.clone() class="field" label=label(t::ISS_ADDRESS)>
            <TextBox binding=mirror keypad=Keypad::Letters placeholder />
        </Field>
    })
}
