//! The cells of a holding's row. Their elements are made once, so a typed price only rewrites the texts that differ.

use leptos::prelude::*;

use super::Shown;
use crate::{
    engine::{Date, Earnings, base::money::ROUBLE},
    ui::{
        state::{App, today},
        tasks::holdings::row::Row,
        views::holdings::{attention::is_in_default, list::quantity},
        wording::{format, t},
    },
};

/// An older price is shown as a warning.
const FRESH_DAYS: i32 = 7;

/// A text that follows the row. It is blank wherever `of` gives none.
fn text(app: App, shown: Shown, of: fn(App, &Row) -> Option<String>) -> impl IntoView {
    move || of(app, &*shown.get()?)
}

fn earnings(row: &Row) -> Option<&Earnings> {
    Some(&row.figures.as_ref().ok()?.earnings)
}

fn with_unit(app: App, value: f64, decimals: usize, unit: &str) -> String {
    format!("{}\u{a0}{unit}", app.number(value, decimals))
}

fn money(app: App, row: &Row, sum: f64) -> String {
    let currency = row.holding().map_or(ROUBLE, |holding| holding.bond.currency());
    with_unit(app, sum, 2, format::currency_sign(currency))
}

fn marked_name(app: App, row: &Row) -> Option<String> {
    let mut notes = row.figures.iter().flat_map(|figures| &figures.notes);
    let has_warning = notes.any(|note| note.warning) || !row.stored.warnings.is_empty();
    Some(row.name(app) + if has_warning { "\u{a0}⚠" } else { "" })
}

fn default_mark(app: App, row: &Row) -> Option<String> {
    is_in_default(row.figures.as_ref().ok()?).then(|| app.text(t::FIELD_RISK_DEFAULT).into())
}

fn pieces(app: App, row: &Row) -> Option<String> {
    Some(with_unit(app, quantity(row)?, 0, app.text(t::UNIT_PIECES)))
}

fn value(app: App, row: &Row) -> Option<String> {
    Some(money(app, row, earnings(row)?.value?))
}

/// The day of the price of a bond that is still held.
fn price_date(row: &Row) -> Option<Date> {
    row.holding()?.price_date.filter(|_| quantity(row) > Some(0.0))
}

fn price_age(app: App, row: &Row) -> Option<String> {
    Some(app.text_with(t::HOLDING_PRICED, &[&price_date(row)?]))
}

fn net_profit(app: App, row: &Row) -> Option<String> {
    let profit = earnings(row)?.net_profit?;
    Some(format!("{}{}", if profit > 0.0 { "+" } else { "" }, money(app, row, profit)))
}

fn net_yield(app: App, row: &Row) -> Option<String> {
    Some(with_unit(app, earnings(row)?.net_yield?, 2, "%"))
}

fn next_payment(app: App, row: &Row) -> Option<String> {
    let payment = row.next_payment()?;
    let mark = if payment.forecast { "≈" } else { "" };
    Some(format!("{mark}{} · {}", money(app, row, payment.amount?), app.language().date(payment.date)))
}

fn maturity(app: App, row: &Row) -> Option<String> {
    Some(app.language().date(row.holding()?.bond.redemptions.last()?.date))
}

pub fn name(app: App, shown: Shown) -> impl IntoView {
    view! {
        {text(app, shown, marked_name)}
        <span class="badge grave">{text(app, shown, default_mark)}</span>
    }
}

/// The cells after the name. The words in `.aside` stand in for the titles on a narrow screen.
pub fn figures(app: App, shown: Shown) -> impl IntoView {
    let text = move |of| text(app, shown, of);
    let is_old = Memo::new(move |_| {
        shown.get().and_then(|row| price_date(&row)).is_some_and(|date| date.days_to(today()) > FRESH_DAYS)
    });
    let yield_aside = text(|app, row| earnings(row)?.net_yield.map(|_| app.text(t::HOLDING_NET).into()));
    let payment_aside = text(|app, row| row.next_payment().map(|_| app.text(t::HOLDING_NEXT).into()));
    view! {
        <td class="quantity">{text(pieces)}</td>
        <td class="worth">
            <b>{text(value)}</b>
            <p class="hint" class:old=is_old>
                {text(price_age)}
            </p>
        </td>
        <td class="profit">{text(net_profit)}</td>
        <td class="yield">{text(net_yield)} <span class="aside">{yield_aside}</span></td>
        <td class="next-payment">
            <span class="aside">{payment_aside}</span>
            {text(next_payment)}
        </td>
        <td class="maturity">{text(maturity)}</td>
    }
}
