//! The pieces that every view is made of. Views pass each other `AnyView`s and shared closures, so
//! each piece is compiled once, which keeps the page small.

pub mod chart;
mod editor;
mod field;

use std::sync::Arc;

pub use field::{Fields, Unit};
use leptos::prelude::*;

use super::app::App;

pub type Shared<T> = Arc<dyn Fn() -> T + Send + Sync>;

/// A closure that a view may keep.
pub trait Source<T>: Fn() -> T + Send + Sync + 'static {}
impl<T, F: Fn() -> T + Send + Sync + 'static> Source<T> for F {}

/// Gives every reactive value of one type the same closure type.
pub fn erased<T: 'static>(read: Shared<T>) -> impl Fn() -> T + Clone + Send + Sync + 'static {
    move || read()
}

pub fn nothing() -> AnyView {
    ().into_any()
}

pub fn group(children: Vec<AnyView>) -> AnyView {
    children.into_any()
}

pub fn text(text: impl Into<String>) -> AnyView {
    text.into().into_any()
}

/// Redrawn in place whenever something that it reads changes. For output, not for inputs.
pub fn dynamic(draw: impl Source<AnyView>) -> AnyView {
    erased(Arc::new(draw)).into_any()
}

/// Built anew only when `key` changes, so that inputs inside keep their focus.
pub fn keyed(key: impl Source<String>, build: impl Source<AnyView>) -> AnyView {
    fn inner(key: Shared<String>, build: Shared<AnyView>) -> AnyView {
        let key = Memo::new(move |_| key());
        dynamic(move || {
            // A memo follows its sources only once it has been read.
            key.with(|_| ());
            untrack(|| build())
        })
    }
    inner(Arc::new(key), Arc::new(build))
}

/// Present while `test` holds.
pub fn when(test: impl Source<bool>, build: impl Source<AnyView>) -> AnyView {
    fn inner(test: Shared<bool>, build: Shared<AnyView>) -> AnyView {
        let key = test.clone();
        keyed(move || key().to_string(), move || if test() { build() } else { nothing() })
    }
    inner(Arc::new(test), Arc::new(build))
}

pub fn div(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn span(class: &'static str, content: impl Into<String>) -> AnyView {
    fn inner(class: &'static str, content: String) -> AnyView {
        view! { <span class=class>{content}</span> }.into_any()
    }
    inner(class, content.into())
}

/// A paragraph; nothing if the text is empty.
pub fn line(class: &'static str, content: impl Into<String>) -> AnyView {
    Some(content.into())
        .filter(|content| !content.is_empty())
        .map_or_else(nothing, |content| div(class, vec![text(content)]))
}

/// Changes in it are read out by screen readers.
pub fn status(class: &'static str, content: AnyView) -> AnyView {
    view! { <div class=class role="status">{content}</div> }.into_any()
}

/// A number of the result, marked with its field's name.
pub fn figure(measure: &str, shown: String) -> AnyView {
    view! { <span class="figure" data-measure=measure.to_owned()>{shown}</span> }.into_any()
}

pub fn heading(title: impl Into<String>) -> AnyView {
    view! { <h3>{title.into()}</h3> }.into_any()
}

pub fn card(class: &'static str, title: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <section class=["card ", class].concat()><h2>{title}</h2>{children}</section> }.into_any()
}

pub fn button(class: &'static str, label: impl Into<String>, act: impl Source<()>) -> AnyView {
    labelled_button(class, label.into(), None, Arc::new(act))
}

/// `name` is for a button whose sign alone does not say what it does.
pub fn labelled_button(class: &'static str, label: String, name: Option<String>, act: Shared<()>) -> AnyView {
    view! { <button type="button" class=class aria-label=name on:click=move |_| act()>{label}</button> }.into_any()
}

/// Opens on a click. Its content is built only while it is open, and the form remembers that it is.
pub fn disclosure(app: App, class: &'static str, id: &str, title: AnyView, build: impl Source<AnyView>) -> AnyView {
    fn inner(app: App, class: &'static str, key: String, title: AnyView, build: Shared<AnyView>) -> AnyView {
        let (id, toggled) = (key.clone(), key.clone());
        let is_open = erased(Arc::new(move || app.has(|form| form.is_set(&key))));
        let expanded = is_open.clone();
        let toggle = move |_| app.edit(|form| form.set(&toggled, if form.is_set(&toggled) { "" } else { "1" }));
        let expanded = erased(Arc::new(move || expanded().to_string()));
        let head = view! { <button type="button" class="summary" id=id aria-expanded=expanded on:click=toggle>{title}</button> };
        div(class, vec![head.into_any(), when(is_open, move || div("content", vec![build()]))])
    }
    inner(app, class, ["open.", id].concat(), title, Arc::new(build))
}

/// A [`disclosure`] titled `section-ID`.
pub fn section(app: App, id: &'static str, build: impl Source<AnyView>) -> AnyView {
    disclosure(app, "section", id, text(app.named("section", id)), build)
}

pub struct Row {
    pub class: &'static str,
    pub cells: Vec<AnyView>,
}

impl Row {
    pub fn of(class: &'static str, cells: Vec<String>) -> Self {
        Self { class, cells: cells.into_iter().map(text).collect() }
    }
}

/// A table that scrolls inside its own box. `header` is titles separated by `|`.
pub fn table(label: &'static str, header: &str, rows: Vec<Row>) -> AnyView {
    table_headed(label, header.split('|').map(|title| ("none", text(title))).collect(), rows)
}

/// Each title comes with its column's `aria-sort`.
pub fn table_headed(label: &'static str, header: Vec<(&'static str, AnyView)>, rows: Vec<Row>) -> AnyView {
    let title = |(sort, title)| {
        view! { <th scope="col" aria-sort=Some(sort).filter(|sort| *sort != "none")>{title}</th> }.into_any()
    };
    let cell = |cell: AnyView| view! { <td>{cell}</td> }.into_any();
    let row = |class: &'static str, cells: Vec<AnyView>| view! { <tr class=class>{cells}</tr> }.into_any();
    let head = row("", header.into_iter().map(title).collect());
    let rows: Vec<_> =
        rows.into_iter().map(|Row { class, cells }| row(class, cells.into_iter().map(cell).collect())).collect();
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=label>
            <table><thead>{head}</thead><tbody>{rows}</tbody></table>
        </div>
    }
    .into_any()
}
