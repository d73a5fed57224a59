//! The bonds that a search found, each with what tells it from the others.

use leptos::prelude::*;

use crate::{
    import::found::SearchMatch,
    ui::{
        components::{Button, Line},
        form::fields::{page::screen, screener::ISSUER},
        state::{App, ImportStage, Wanted},
        tasks::{self, issuers},
        wording::{format, t},
    },
};

const SHOWN_AT_A_TIME: usize = 10;

fn choice(app: App, found: &SearchMatch) -> AnyView {
    let summary = found.summary;
    let percent = |value| format::editable(app.language(), value, 2);
    let terms = [
        summary.maturity.map(|date| app.text_with(t::MATCH_MATURITY, &[&date])),
        summary.coupon.map(|rate| app.text_with(t::MATCH_COUPON, &[&percent(rate)])),
        summary.r#yield.map(|rate| app.text_with(t::MATCH_YIELD, &[&percent(rate)])),
    ];
    let terms: Vec<String> = terms.into_iter().flatten().collect();
    let secid = found.secid.clone();
    view! {
        <button type="button" class="match" on:click=move |_| tasks::look_up(app, Wanted::Code(secid.clone()))>
            {format!("{} · {}", found.name, found.isin.as_ref().unwrap_or(&found.secid))}
            <span class="hint">{found.issuer.as_deref().map(issuers::short_name)}</span>
            <span class="hint">{terms.join(" · ")}</span>
        </button>
    }
    .into_any()
}

#[component]
pub fn Matches() -> impl IntoView {
    let app = App::current();
    let limit = RwSignal::new(SHOWN_AT_A_TIME);
    let open_screener = move || {
        let query = app.query.get_untracked();
        app.open(|write| {
            write.clear_filters();
            write.set(&ISSUER, query);
            write.show_screen(screen::SCREENER);
        });
    };
    move || {
        let ImportStage::Matches(matches) = app.import.get() else { return None };
        let hidden = matches.len().saturating_sub(limit.get());
        let show_more = move || limit.update(|limit| *limit += SHOWN_AT_A_TIME);
        let more =
            (hidden > 0).then(|| view! { <Button text=app.text_with(t::SHOW_MORE, &[&hidden]) on_press=show_more /> });
        Some(view! {
            <Line text=app.text(t::CHOOSE_MATCH) />
            {matches.iter().take(limit.get()).map(|found| choice(app, found)).collect_view()}
            {more}
            <Button text=app.text(t::MATCHES_IN_SCREENER) on_press=open_screener />
        })
    }
}
