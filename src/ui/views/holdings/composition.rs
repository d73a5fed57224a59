//! The value of the holdings by issuer, by kind of coupon, by year of repayment and by account.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    engine::{HoldingsTotal, Share},
    ui::{
        components::Line,
        state::App,
        tasks::holdings::{accounts::account_name, portfolio::Portfolio},
        wording::{Text, format, t},
    },
};

fn coupon_kind(code: &str) -> Text {
    match code {
        "floating" => t::SHARE_FLOATING,
        "indexed" => t::SHARE_INDEXED,
        "none" => t::SHARE_NO_COUPON,
        _ => t::SHARE_FIXED,
    }
}

fn bars(app: App, title: Text, shares: Vec<Share>, sign: &str) -> Option<AnyView> {
    let bar = |share: Share| {
        view! {
            <li>
                <span>{share.name}</span>
                <span class="hint">{format!("{}\u{a0}{sign}", app.number(share.value, 0))}</span>
                <b>{format!("{}\u{a0}%", app.number(share.percent, 1))}</b>
                <meter aria-hidden="true" max="100" value=share.percent.round() as i32></meter>
            </li>
        }
    };
    if shares.is_empty() {
        return None;
    }
    let list = view! {
        <div>
            <h3>{app.text(title)}</h3>
            <ul class="shares">{shares.into_iter().map(bar).collect_view()}</ul>
        </div>
    };
    Some(list.into_any())
}

/// The accounts' shares, if there are several and the whole value is known.
fn by_account(app: App, total: &HoldingsTotal) -> Vec<Share> {
    let Some(whole) = total.earnings.value.filter(|whole| *whole > 0.0 && total.accounts.len() > 1) else {
        return Vec::new();
    };
    let shares = total.accounts.iter().map(|account| {
        let value = account.value.unwrap_or_default();
        Share { name: account_name(app, account.name.as_deref()), value, percent: value / whole * 100.0 }
    });
    shares.collect()
}

pub fn shares(app: App, portfolio: &Arc<Portfolio>) -> AnyView {
    let renamed = |shares: &[Share], name: &dyn Fn(&str) -> String| {
        shares.iter().map(|share| Share { name: name(&share.name), ..share.clone() }).collect()
    };
    let or_else = |name: &str, blank: Text| if name.is_empty() { app.text(blank).into() } else { name.to_owned() };
    let total = |total: &HoldingsTotal| {
        let sign = format::currency_sign(&total.currency);
        let issuers = renamed(&total.shares.issuers, &|name| or_else(name, t::UNNAMED));
        let coupons = renamed(&total.shares.coupons, &|code| app.text(coupon_kind(code)).into());
        let years = renamed(&total.shares.years, &|year| or_else(year, t::SHARE_NO_END));
        view! {
            <div class="charts">
                {bars(app, t::SHARES_BY_ISSUER, issuers, sign)} {bars(app, t::SHARES_BY_YEAR, years, sign)}
                <div>
                    {bars(app, t::SHARES_BY_COUPON, coupons, sign)}
                    {bars(app, t::SHARES_BY_ACCOUNT, by_account(app, total), sign)}
                </div>
            </div>
        }
    };
    view! {
        {portfolio.full_totals().iter().map(total).collect_view()}
        <Line class="hint" text=app.text(t::HELP_SHARES) />
    }
    .into_any()
}
