//! A table of texts, in a box that scrolls.
use leptos::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Cell {
    pub class: &'static str,
    pub text: String,
}

#[derive(Clone, PartialEq)]
pub struct Row {
    pub class: &'static str,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn of(class: &'static str, texts: impl IntoIterator<Item = String>) -> Self {
        Self { class, cells: texts.into_iter().map(|text| Cell { class: "", text }).collect() }
    }
}

/// A box that scrolls, by keyboard too, so that the page never does sideways.
#[component]
pub fn Scroll(label: &'static str, children: Children) -> impl IntoView {
    view! {
        <div class="scroll" tabindex="0" role="group" aria-label=label>
            {children()}
        </div>
    }
    .into_any()
}

#[component]
pub fn Table(label: &'static str, titles: Vec<String>, rows: Vec<Row>) -> impl IntoView {
    let title = |title: String| view! { <th scope="col">{title}</th> };
    // An attribute is set again on every redraw, so a plain cell has none.
    let cell = |Cell { class, text }| {
        if class.is_empty() {
            view! { <td>{text}</td> }.into_any()
        } else {
            view! { <td class=class>{text}</td> }.into_any()
        }
    };
    let row = move |Row { class, cells }| view! { <tr class=class>{cells.into_iter().map(cell).collect_view()}</tr> };
    // The titles of a table of words are set like its words.
    let titles_class = rows.iter().any(|row| row.class == "prose").then_some("prose");
    view! {
        <Scroll label>
            <table>
                <thead>
                    <tr class=titles_class>{titles.into_iter().map(title).collect_view()}</tr>
                </thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </Scroll>
    }
    .into_any()
}
