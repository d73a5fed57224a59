//! The three ways in without typing: the search box, a file, and a pasted table.

use leptos::{ev::SubmitEvent, prelude::*};

use crate::{
    engine::base::money::digits,
    import::ofz::{self, Issue},
    ui::{
        app::{App, today},
        parts::{button, div, dynamic, group, line, nothing, section},
    },
};

const MOST_SHOWN: usize = 6;

fn open_issue(app: App, issue: &Issue) {
    app.edit(|form| form.writer(app.language()).issue(issue));
}

/// For a widget's `isin`. Until a bond is found the form is blank, so no other bond's figures show.
pub fn open_isin(app: App, isin: &str) {
    let built_in = match &ofz::search(isin, today())[..] {
        [issue] => {
            open_issue(app, issue);
            true
        }
        _ => {
            app.edit(|form| {
                form.clear_bond();
                form.set("name", isin);
            });
            false
        }
    };
    if !app.settings().iss.is_empty() {
        app.ask("lookup-isin", isin);
    } else if !built_in {
        app.notify("not-built-in");
    }
}

fn suggestions(app: App, query: RwSignal<String>) -> AnyView {
    let typed = query.get();
    if typed.trim().is_empty() {
        return nothing();
    }
    let (found, language) = (ofz::search(&typed, today()), app.language());
    let as_of = [ofz::as_of().into()];
    let hint = line("hint", app.fill(if found.is_empty() { "built-in-none" } else { "built-in" }, &as_of));
    let choice = |issue: Issue| {
        let label = crate::ui::wording::fill(
            language,
            "{0q} · {1} % · {2}",
            &[issue.name.clone(), digits(issue.terms.rate.unwrap_or(0.0)), issue.terms.maturity.to_string()],
        );
        button("match", label, move || {
            open_issue(app, &issue);
            query.set(String::new());
            app.host().inspect(|host| host.tell("focus", "cleanPrice".into()));
        })
    };
    group(vec![div("matches", found.into_iter().take(MOST_SHOWN).map(choice).collect()), hint])
}

/// The shell reads the chosen files, so that they reach the second bundle.
pub fn file_picker(id: &'static str, label: &'static str) -> AnyView {
    view! { <label class="picker"><input type="file" id=id multiple />{label}</label> }.into_any()
}

pub fn view(app: App) -> AnyView {
    let query = RwSignal::new(String::new());
    let can_look_up = !app.settings().iss.is_empty();
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        let typed = query.try_update(std::mem::take).unwrap_or_default();
        match &ofz::search(&typed, today())[..] {
            _ if can_look_up && !typed.trim().is_empty() => app.ask("lookup", &typed),
            [issue] => return open_issue(app, issue),
            _ => {}
        }
        query.set(typed);
    };
    let look_up = if can_look_up {
        view! { <button type="submit" class="primary">{app.t("look-up")}</button> }.into_any()
    } else {
        nothing()
    };
    let search = view! {
        <form class="search" role="search" aria-label=app.t("search") on:submit=submit>
            <input
                type="search"
                id="search"
                name="search"
                autocomplete="off"
                aria-label=app.t("search")
                placeholder=app.t("search")
                prop:value=crate::ui::parts::erased(std::sync::Arc::new(move || query.get()))
                on:input=move |event| query.set(event_target_value(&event))
            />
            {look_up}
        </form>
    };
    group(vec![search.into_any(), dynamic(move || suggestions(app, query)), intake(app, query)])
}

#[cfg(feature = "tools")]
pub use crate::ui::tools::intake::view as intake;

/// The first bundle has no look-up or file to report on.
#[cfg(not(feature = "tools"))]
pub fn intake(_: App, _: RwSignal<String>) -> AnyView {
    nothing()
}

/// A file, or a table pasted or typed into a box.
pub fn files(app: App) -> AnyView {
    section(app, "files", move || {
        let pasted = RwSignal::new(String::new());
        let area = view! { <textarea id="paste" name="paste" rows="4" aria-label=app.t("paste") placeholder=app.t("paste") on:input=move |event| pasted.set(event_target_value(&event)) /> };
        let read = button("", app.t("paste-read"), move || {
            drop(app.host().inspect(|host| host.tell("pasted", pasted.get_untracked().into())))
        });
        group(vec![
            line("hint", app.t("help-files")),
            div("control", vec![area.into_any()]),
            div("actions", vec![read]),
        ])
    })
}
