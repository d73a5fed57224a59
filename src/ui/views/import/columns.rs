//! A file's tables as they were given, with a role above each column that the user can change.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    import::{
        options::{ColumnRole, TableOptions},
        tables::TablePreview,
    },
    text::FILES,
    ui::{
        components::{Binding, Button, Line, Scroll, Select},
        state::{App, ImportStage, Source},
        tasks::{self, Reading},
        wording::t,
    },
};

#[component]
pub fn Columns() -> impl IntoView {
    let app = App::current();
    let (ImportStage::Read(_, source) | ImportStage::Refused(_, source)) = app.import.get() else { return None };
    Some(source.tables.iter().map(|table| given(app, &source, table)).collect_view())
}

fn label(app: App, role: ColumnRole) -> &'static str {
    app.language().keyed(&FILES, role.name())
}

/// Reads the files again with these roles for one table.
fn reread(app: App, source: &Source, table: usize, roles: Vec<ColumnRole>, focus: Option<String>) {
    let mut options = source.options.clone();
    options.tables.resize(options.tables.len().max(table + 1), TableOptions::default());
    options.tables[table] = TableOptions::new(roles);
    let reading = Reading::new(&source.files, options);
    tasks::read_files(app, Arc::new(Reading { focus: focus.unwrap_or(reading.focus), ..reading }));
}

/// The roles after one column is given `role`. The column that had it gives it up, unless several may share it.
fn with_role(roles: &[ColumnRole], place: usize, role: ColumnRole) -> Vec<ColumnRole> {
    let is_shared = matches!(role, ColumnRole::Redemption | ColumnRole::RedemptionPercent | ColumnRole::Bond);
    let mut roles = roles.to_vec();
    for other in &mut roles {
        if !is_shared && other.family() == role.family() {
            *other = ColumnRole::Ignore;
        }
    }
    roles[place] = role;
    roles
}

fn heading(app: App, source: &Arc<Source>, table: &TablePreview, place: usize) -> AnyView {
    let (letter, title) = table.titles[place].clone();
    let name = format!("role-{}-{place}", table.number);
    let choices = || ColumnRole::ALL.iter().copied().filter(|role| *role != ColumnRole::Auto);
    let source = source.clone();
    let number = table.number;
    let roles = table.roles.clone();
    let id = name.clone();
    let choose = move |value: String| {
        if let Some(role) = choices().find(|role| role.name().0 == value) {
            reread(app, &source, number, with_role(&roles, place, role), Some(id.clone()));
        }
    };
    let title = if title.is_empty() { letter } else { title };
    let binding = Binding {
        name,
        value: Signal::stored(table.roles[place].name().0.to_owned()),
        on_change: Callback::new(choose),
        error: Signal::stored(String::new()),
        error_id: String::new(),
        label: Some(app.text_with(t::COLUMN_ROLE, &[&title])),
    };
    let options = choices().map(|role| (role.name().0, label(app, role))).collect();
    view! {
        <th scope="col">
            <div class="control">
                <Select binding options />
            </div>
            {title}
        </th>
    }
    .into_any()
}

/// A button for each way to read the table that waits for the user's word.
fn answers(app: App, source: &Arc<Source>, table: &TablePreview) -> Vec<AnyView> {
    let button = |text: String, roles: &[ColumnRole]| {
        let source = source.clone();
        let number = table.number;
        let roles = roles.to_vec();
        view! { <Button text on_press=move || reread(app, &source, number, roles.clone(), None) /> }.into_any()
    };
    let Some(rival) = &table.rival else {
        return if table.is_unconfirmed {
            vec![button(app.text(t::READ_WITH_ROLES).into(), &table.roles)]
        } else {
            Vec::new()
        };
    };
    let differing = (0..rival.len()).filter(|place| rival[*place] != table.roles[*place]);
    let place =
        differing.min_by_key(|place| [rival[*place], table.roles[*place]].contains(&ColumnRole::Ignore)).unwrap_or(0);
    [&table.roles, rival].map(|roles| button(app.text_with(t::READ_AS, &[&label(app, roles[place])]), roles)).into()
}

fn given(app: App, source: &Arc<Source>, table: &TablePreview) -> AnyView {
    let row = |(line, cells): &(usize, Vec<String>)| {
        let cell = |(text, role): (&String, &ColumnRole)| {
            let is_unread = *role == ColumnRole::Ignore;
            view! { <td class:unread=is_unread>{text.clone()}</td> }
        };
        view! {
            <tr>
                <td class="unread">{*line}</td>
                {cells.iter().zip(&table.roles).map(cell).collect_view()}
            </tr>
        }
    };
    let headings = (0..table.titles.len()).map(|place| heading(app, source, table, place)).collect_view();
    let rows = table.rows.iter().map(row).collect_view();
    let answers = answers(app, source, table);
    let sheet = (!table.sheet.is_empty()).then(|| app.text_with(t::ON_SHEET, &[&table.sheet]));
    let more = (table.rows_left_out > 0).then(|| app.text_with(t::MORE_ROWS, &[&table.rows_left_out]));
    view! {
        {(!answers.is_empty()).then(|| view! { <div class="actions">{answers}</div> })}
        <Line class="hint" text=[sheet.as_deref().unwrap_or_default(), app.text(t::HELP_ROLES)].join(" ").trim() />
        <div class="given">
            <Scroll label=app.text(t::GIVEN_TABLE)>
                <table>
                    <thead>
                        <tr>
                            <th scope="col">{app.text(t::GIVEN_ROW)}</th>
                            {headings}
                        </tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
            </Scroll>
        </div>
        <Line class="hint" text=more.unwrap_or_default() />
    }
    .into_any()
}
