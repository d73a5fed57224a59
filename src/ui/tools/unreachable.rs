//! What to do when ISS cannot be reached. A browser does not tell a script why, so the likely cause is named.

use leptos::prelude::*;

use super::routes;
use crate::{
    import::ofz,
    ui::{
        app::{App, today},
        calculator::search::file_picker,
        parts::line,
    },
};

/// The bond that was asked for.
#[derive(Clone)]
pub enum Wanted {
    /// The exchange's code.
    Code(String),
    /// Words to search by.
    Words(String),
}

impl Wanted {
    /// A built-in OFZ has a known code, and any other bond's code is its ISIN.
    pub fn typed(query: &str) -> Self {
        let query = query.trim();
        let is_code = query.len() == 12
            && query.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && query.ends_with(|last: char| last.is_ascii_digit());
        match &ofz::search(query, today())[..] {
            [issue] => Self::Code(issue.ticker.into()),
            _ if is_code => Self::Code(query.to_ascii_uppercase()),
            _ => Self::Words(query.into()),
        }
    }
}

pub fn view(app: App, wanted: &Wanted) -> AnyView {
    let address = app.settings().iss;
    // A widget's host may set any address, and only a web address may become a link.
    let is_web = ["https://", "http://"].iter().any(|scheme| address.to_ascii_lowercase().starts_with(scheme));
    let base = if is_web || !address.contains(':') { address.trim_end_matches('/') } else { "" };
    let link = |route: &str, label: &'static str| {
        view! { <a href=format!("{base}/{route}") target="_blank" rel="noopener noreferrer">{label}</a> }
    };
    let (how, replies) = match wanted {
        Wanted::Code(code) => (
            app.t("unreachable-save"),
            vec![
                link(&routes::schedule(code, 0), app.t("reply-schedule")),
                link(&routes::board(code), app.t("reply-board")),
            ],
        ),
        Wanted::Words(words) => {
            (app.t("unreachable-save-search"), vec![link(&routes::search(words), app.t("reply-search"))])
        }
    };
    let mirror = app.t(if app.settings().is_page { "unreachable-mirror" } else { "unreachable-mirror-host" });
    view! {
        {line("error", app.t("iss-failed"))}
        {line("", app.t("unreachable-cause"))}
        <ul class="remedies">
            <li>{link("index.json", app.t("unreachable-open"))}" "{app.t("unreachable-verdict")}</li>
            <li>{app.t("unreachable-browser")}</li>
            <li>{mirror}</li>
            <li>{how}<div class="actions">{replies}{file_picker("replies", app.t("open-replies"))}</div></li>
        </ul>
        {line("hint", app.t("other-ways"))}
    }
    .into_any()
}
