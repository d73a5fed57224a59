//! The screener as a search for a replacement: the sale at its head, and each row's gain with its working.

use std::sync::Arc;

use leptos::prelude::*;

use super::{ScreenerState, actions::open_in_calculator};
use crate::{
    engine::{Result, Switch, base::money::ROUBLE},
    ui::{
        components::{Button, Line},
        state::App,
        tasks::screener::Session,
        views::common::{
            outcome::Notes,
            worked::{self, step},
        },
        wording::{Text, format, t},
    },
};

/// The switch into a row's bond, while a replacement is sought.
pub type RowSwitch = Memo<Option<Arc<Result<Switch>>>>;

pub fn of_row(state: ScreenerState, place: Memo<Option<usize>>) -> RowSwitch {
    Memo::new(move |_| {
        let switching = state.switching.get()?;
        let reinvest_percent = state.reinvest.get().ok()?;
        state.with_row(place.get()?, |row, ranked| switching.to_row(row, ranked, reinvest_percent))?.map(Arc::new)
    })
}

/// A sum of the sale's currency with its sign: in roubles, unless that currency has no exchange rate.
fn signed(state: ScreenerState, sum: f64) -> String {
    let Some(switching) = state.switching.get() else { return String::new() };
    let (sum, currency) = match switching.fx_rate {
        Some(rate) => (sum * rate, ROUBLE),
        None => (sum, switching.currency.as_str()),
    };
    let plus = if sum >= 0.5 { "+" } else { "" };
    format!("{plus}{}\u{a0}{}", state.app.number(sum, 0), format::currency_sign(currency))
}

/// The line under a row's name.
pub fn in_words(state: ScreenerState, switch: &Result<Switch>) -> String {
    let app = state.app;
    let switch = match switch {
        Ok(switch) => switch,
        Err(error) => return error.message(app.language()),
    };
    let mut words = app.text_with(t::SWITCH_GAIN, &[&signed(state, switch.gain), &switch.date]);
    if let Some(spread) = switch.spread.as_ref().filter(|spread| spread.gain >= 0.5) {
        words += &app.text_with(t::SWITCH_FOR_RISK, &[&signed(state, spread.gain)]);
    }
    // A gain that is many years away looks larger than it is.
    if (switch.gain - switch.gain_today).abs() > switch.gain.abs() / 2.0 {
        words += &app.text_with(t::SWITCH_TODAY, &[&signed(state, switch.gain_today)]);
    }
    words
}

#[component]
pub fn Heading(state: ScreenerState) -> impl IntoView {
    let app = state.app;
    move || {
        let switching = state.switching.get()?;
        let cash = format!("{}\u{a0}{}", app.number(switching.cash, 0), format::currency_sign(&switching.currency));
        let keep_yield = app.number(switching.keep_yield, 2);
        let sale =
            app.text_with(t::SWITCH_SALE, &[&switching.name, &app.number(switching.quantity, 0), &cash, &keep_yield]);
        let end = move || drop(Session::end_switch(app));
        Some(view! {
            <div class="convention">
                <div class="record">
                    <Line text=sale />
                    <Button class="remove" text="×" label=app.text(t::SWITCH_END) on_press=end />
                </div>
                <div class="grid">{state.reinvest.input(app, t::SWITCH_REINVEST, Text::same("%"), keep_yield)}</div>
                <Line class="hint" text=app.text(t::HELP_SWITCH) />
            </div>
        })
    }
}

fn steps(app: App, switch: &Switch) -> AnyView {
    let spread = switch.spread.as_ref().map(|spread| {
        let [from, to] = [spread.from, spread.to].map(|basis_points| app.number(basis_points / 100.0, 2));
        step(app, app.text_with(t::STEP_SPREAD_GAIN, &[&from, &to]), spread.gain)
    });
    let bought = app.text_with(t::STEP_BOUGHT, &[&app.number(switch.quantity, 0), &app.number(switch.fee, 2)]);
    let by_date = app.text_with(t::STEP_BY_DATE, &[&switch.date, &app.number(switch.reinvest_percent, 2)]);
    view! {
        {step(app, bought, switch.cost)}
        {step(app, app.text(t::STEP_CASH_LEFT), switch.cash)}
        <Line class="label" text=by_date />
        {step(app, app.text(t::STEP_SWITCHED), switch.switched)}
        {step(app, app.text(t::STEP_KEPT), switch.kept)}
        {step(app, app.text(t::STEP_DIFFERENCE), switch.gain)}
        {spread}
        {step(app, app.text(t::STEP_GAIN_TODAY), switch.gain_today)}
        {worked::payments(app, t::STEP_NEW_PAYMENTS, &switch.payments)}
        <Notes of=switch.notes.clone() />
    }
    .into_any()
}

/// What a row opens to.
pub fn working(state: ScreenerState, secid: String, switch: &Result<Switch>) -> AnyView {
    let app = state.app;
    let open = move || open_in_calculator(state, secid.clone());
    let conversion = state.switching.get().and_then(|switching| {
        let text = app.text_with(t::SWITCH_CONVERTED, &[&switching.currency, &switching.fx_rate?]);
        Some(view! { <Line class="hint" text /> })
    });
    view! {
        <tr class="under">
            <td colspan="9">
                <div class="working">
                    {conversion} {switch.as_ref().ok().map(|switch| steps(app, switch))}
                    <Button text=app.text(t::HOLDING_OPEN) on_press=open />
                </div>
            </td>
        </tr>
    }
    .into_any()
}
