//! What to do when ISS cannot be reached. A browser does not tell a script why, so the likely cause is named.

use leptos::prelude::*;

use crate::ui::{
    components::{FilePicker, Line},
    state::{App, ImportStage, Wanted, is_web_address},
    tasks::routes::Route,
    wording::{Text, t},
};

#[component]
pub fn Unreachable() -> impl IntoView {
    let app = App::current();
    let ImportStage::Unreachable(wanted) = app.import.get() else { return None };
    let address = app.settings.iss.get_untracked().unwrap_or_default();
    // A widget's host may set any address, and only a web address may become a link.
    let base = if is_web_address(&address) || !address.contains(':') { address.trim_end_matches('/') } else { "" };
    let link_to = |route: &str, label: Text| {
        view! {
            <a href=format!("{base}/{route}") target="_blank" rel="noopener noreferrer">
                {app.text(label)}
            </a>
        }
        .into_any()
    };
    let link = |route: Route, label| link_to(&route.path(), label);
    let (how, replies) = match &wanted {
        Wanted::Code(code) => (
            t::UNREACHABLE_SAVE,
            vec![
                link(Route::Schedule(code, 0), t::REPLY_SCHEDULE),
                link(Route::Board(code), t::REPLY_BOARD),
                link(Route::Description(code), t::REPLY_DESCRIPTION),
            ],
        ),
        Wanted::Words(words) => (t::UNREACHABLE_SAVE_SEARCH, vec![link(Route::Search(words), t::REPLY_SEARCH)]),
        Wanted::RuoniaCurve => (t::UNREACHABLE_SAVE_CURVE, vec![link(Route::OfzBoard, t::REPLY_OFZ_BOARD)]),
        Wanted::Curve => (t::UNREACHABLE_SAVE_CURVE, vec![link(Route::Curve, t::LEGEND_CURVE)]),
    };
    Some(view! {
        <Line class="error" text=app.text(t::ISS_FAILED) />
        <Line text=app.text(t::UNREACHABLE_CAUSE) />
        <ul class="remedies">
            <li>{link_to("index.json", t::UNREACHABLE_OPEN)}" "{app.text(t::UNREACHABLE_VERDICT)}</li>
            <li>{app.text(t::UNREACHABLE_BROWSER)}</li>
            <li>{app.text(if app.settings.is_page { t::UNREACHABLE_MIRROR } else { t::UNREACHABLE_MIRROR_HOST })}</li>
            <li>
                {app.text(how)}
                <div class="actions">{replies}<FilePicker id="replies" text=app.text(t::OPEN_REPLIES) /></div>
            </li>
        </ul>
        <Line class="hint" text=app.text(t::OTHER_WAYS) />
    })
}
