//! The index view: a table of daily rows in, a chart, a table and the bases out.

mod example;
mod job;
mod output;

use job::{Job, Progress};
use leptos::prelude::*;

use super::preview;
use crate::{
    engine::{Error, IndexRow},
    import::{dates::DateOrder, number::DecimalMark},
    ui::{
        app::App,
        calculator::search::file_picker,
        form::Reader,
        parts::{Fields, Unit, button, card, div, dynamic, group, keyed, line, nothing, section, status},
    },
};

/// Makes the index from the files of a drop, pick or paste.
pub fn use_files(app: App, id: &str) {
    app.host().inspect(|host| host.keep_files(id));
    app.edit(|form| {
        for (key, value) in [
            ("view", "index"),
            ("index.files", id),
            ("index.text", ""),
            ("index.dateOrder", ""),
            ("index.decimalMark", ""),
        ] {
            form.set(key, value);
        }
    });
}

fn rules(fields: Fields) -> AnyView {
    group(match &*fields.app.get("index.base") {
        "liquidity" => {
            vec![fields.select("index.liquidity", &["product", "sum"]), fields.text("index.threshold", Unit::Of(""))]
        }
        "benchmark" => vec![fields.area("index.benchmarks"), div("wide", vec![fields.editor("index.swings")])],
        _ => Vec::new(),
    })
}

fn progress(app: App, job: Job) -> AnyView {
    match job.progress.get() {
        Progress::Reading(row) => line("busy", app.fill("index-reading", &[row.to_string()])),
        Progress::Calculating(share) => {
            let label = app.t("index-calculating");
            view! { <progress max="1" value=share.to_string() aria-label=label /> }.into_any()
        }
        Progress::Failed(error) => {
            let choose = move |chosen: crate::import::files::ImportOptions| {
                chosen.date_order.inspect(|order| {
                    app.set("index.dateOrder", if *order == DateOrder::DayFirst { "day" } else { "month" })
                });
                chosen.decimal_mark.inspect(|mark| {
                    app.set("index.decimalMark", if *mark == DecimalMark::Comma { "comma" } else { "point" })
                });
            };
            group(vec![
                line("error", error.message(app.language())),
                preview::choices(app, &error, &Default::default(), choose),
            ])
        }
        Progress::Done => nothing(),
    }
}

/// RGBI §2.3: a new price for the last day, or for a later one.
fn update(app: App, job: Job) -> AnyView {
    let errors = RwSignal::new(Vec::<Error>::new());
    let fields = Fields::new(app, move || errors.get());
    let apply = move || {
        let form = app.form.get_untracked();
        let mut read = Reader::new(&form);
        let (date, price) =
            (read.need("index.date").date("index.date"), read.need("index.price").number("index.price"));
        let bond = read.need("index.bond").text("index.bond");
        let row = date
            .zip(bond)
            .filter(|_| price.is_some())
            .map(|(date, bond)| IndexRow { price, ..IndexRow::new(date, bond) });
        read.errors.extend(row.and_then(|row| job.update(row).err()).map(|error| error.under("index")));
        errors.set(read.errors);
    };
    let inputs = vec![
        fields.text("index.date", Unit::Date),
        fields.text("index.bond", Unit::Text),
        fields.text("index.price", Unit::Of("per-bond")),
    ];
    group(vec![
        line("hint", app.t("help-update")),
        div("grid", inputs),
        div("actions", vec![button("", app.t("index-update"), apply)]),
    ])
}

pub fn view(app: App) -> AnyView {
    let job = Job::start(app);
    let fields =
        Fields::new(
            app,
            move || if let Progress::Failed(error) = job.progress.get() { vec![error] } else { Vec::new() },
        );
    let source = move || {
        let key = app.form.with(|form| match (form.is_set("index.text"), form.is_set("index.files")) {
            (true, _) => "index-from-text",
            (_, true) => "index-from-file",
            _ => "index-example",
        });
        line(if key == "index-example" { "warning" } else { "hint" }, app.t(key))
    };
    let example = button("", app.t("index-show-example"), move || {
        ["index.text", "index.files"].into_iter().for_each(|key| app.set(key, ""))
    });
    let grid = vec![
        fields.select("index.method", &["rgbi", "cbonds"]),
        fields.select("index.base", &["all", "liquidity", "benchmark"]),
        keyed(move || app.get("index.base"), move || rules(fields)),
        fields.area("index.text"),
    ];
    let inputs = vec![
        div("grid", grid),
        div("actions", vec![file_picker("file", app.t("open-file")), example]),
        div("sections", vec![section(app, "update", move || update(app, job))]),
    ];
    let outputs = vec![
        dynamic(source),
        status("", dynamic(move || progress(app, job))),
        dynamic(move || output::summary(app, job)),
    ];
    div(
        "layout",
        vec![
            div("inputs", vec![card("", app.t("index-input"), inputs)]),
            div("outputs", vec![card("answer", app.t("index-result"), outputs)]),
            div("below", vec![dynamic(move || output::details(app, job))]),
        ],
    )
}
