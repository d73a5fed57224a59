//! Where the holder says that an issuer has stopped paying, or writes its bond off.

use leptos::prelude::*;

use crate::{
    engine::{Date, OwnedBond, Result},
    ui::{
        components::{Binding, Disclosure, Field, Keypad, Line, Switch, TextBox},
        form::{Unit, Value},
        state::App,
        tasks::holdings::{portfolio, storage},
        wording::{Text, t},
    },
};

/// Picks one of a holding's dates.
type DateOf = fn(&mut OwnedBond) -> &mut Option<Date>;

/// `key` names the holding's record.
#[component]
pub fn NonPayment(key: StoredValue<String>) -> impl IntoView {
    let app = App::current();
    let id = format!("non-payment.{}", key.get_value());
    view! {
        <Disclosure id class="section" title=move || app.text(t::NON_PAYMENT) switch=Switch::local()>
            <Line class="hint" text=app.text(t::HELP_NON_PAYMENT) />
            <div class="grid">
                <StoredDate
                    key
                    name="paymentsStopped"
                    label=t::PAYMENTS_STOPPED
                    date_of=|holding| &mut holding.payments_stopped
                />
                <StoredDate key name="writtenOff" label=t::WRITTEN_OFF date_of=|holding| &mut holding.written_off />
            </div>
        </Disclosure>
    }
    .into_any()
}

/// Stores the date that `text` means, or none if it is blank. A date that the holding cannot have is refused.
fn store(app: App, key: &str, date_of: DateOf, text: &str) -> Result<()> {
    let Some(mut holding) = storage::fresh(app, key) else { return Ok(()) };
    let date = if text.is_empty() { None } else { Some(Date::parse(text, Unit::None)?) };
    *date_of(&mut holding) = date;
    if date.is_some() {
        portfolio::check(app, &holding)?;
    }
    storage::change(app, key, |stored| *date_of(stored) = date);
    Ok(())
}

#[component]
fn StoredDate(key: StoredValue<String>, name: &'static str, label: Text, date_of: DateOf) -> impl IntoView {
    let app = App::current();
    let stored = storage::fresh(app, &key.get_value()).and_then(|mut holding| *date_of(&mut holding));
    let typed = RwSignal::new(stored.map(|date| date.write(app.language())).unwrap_or_default());
    let error = RwSignal::new(String::new());
    let on_change = Callback::new(move |text: String| {
        let refusal = store(app, &key.get_value(), date_of, text.trim()).err();
        error.set(refusal.map(|refusal| refusal.message(app.language())).unwrap_or_default());
        typed.set(text);
    });
    let name = format!("{name}.{}", key.get_value());
    let binding = Binding {
        error_id: format!("error.{name}"),
        name,
        value: typed.into(),
        on_change,
        error: error.into(),
        label: None,
    };
    view! {
        <Field binding=binding.clone() class="field" label=app.text(label).to_owned().into()>
            <TextBox binding keypad=Keypad::Digits placeholder=app.text(t::HINT_DATE) />
        </Field>
    }
    .into_any()
}
