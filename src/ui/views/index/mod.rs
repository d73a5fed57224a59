//! The index view: a table of daily rows in, a chart, a table and the bases out.

mod example;
mod job;
mod output;

use job::{Job, Progress};
use leptos::prelude::*;
use output::{Summary, Tables};

use crate::{
    engine::{Error, IndexRow},
    import::options::ImportOptions,
    ui::{
        components::{Button, FilePicker, Line},
        form::{Reader, fields::page::*},
        state::App,
        views::common::{
            editor::Editor,
            input::{Inputs, Section},
        },
        wording::{Text, t},
    },
};

#[component]
pub fn Index() -> impl IntoView {
    let app = App::current();
    let job = Job::start(app);
    let errors =
        Memo::new(move |_| if let Progress::Failed(error) = job.progress.get() { vec![error] } else { Vec::new() });
    let source = move || {
        let (class, text) = match app.read(|read| (read.peek(&ROWS), read.peek(&FILES))) {
            (Some(_), _) => ("hint", t::INDEX_FROM_TEXT),
            (None, Some(_)) => ("hint", t::INDEX_FROM_FILE),
            (None, None) => ("warning", t::INDEX_EXAMPLE),
        };
        view! { <Line class text=app.text(text) /> }
    };
    let show_example = move || {
        app.navigate(|write| {
            write.set(&ROWS, None);
            write.set(&FILES, None);
        });
    };
    view! {
        <div class="layout index">
            <div class="card">
                <h2>{app.text(t::INDEX_INPUT)}</h2>
                <div class="grid">
                    <Inputs fields=vec![&METHOD, &BASE, &LIQUIDITY, &LEAST_LIQUIDITY, &BENCHMARKS, &ROWS] errors />
                </div>
                <Editor table=&SWINGS help=t::HELP_INDEX_SWINGS add=t::ADD_INDEX_SWINGS errors />
                <div class="actions">
                    <FilePicker id="file" text=app.text(t::OPEN_FILE) />
                    <Button text=app.text(t::INDEX_SHOW_EXAMPLE) on_press=show_example />
                </div>
                <Section switch=&OPEN_UPDATE>
                    <NewPrice job />
                </Section>
            </div>
            <div class="card result">
                <h2>{app.text(t::INDEX_RESULT)}</h2>
                {source}
                <div role="status">{move || progress(app, job)}</div>
                <Summary job />
            </div>
            <Tables job />
        </div>
    }
}

fn progress(app: App, job: Job) -> AnyView {
    let answer = |(text, chosen): (Text, ImportOptions)| {
        let choose = move || {
            if let Some(order) = chosen.date_order {
                app.set(&DATE_ORDER, order);
            }
            if let Some(mark) = chosen.decimal_mark {
                app.set(&DECIMAL_MARK, mark);
            }
        };
        view! { <Button text=app.text(text) on_press=choose /> }
    };
    match job.progress.get() {
        Progress::Reading(row) => {
            view! { <Line class="busy" text=app.text_with(t::INDEX_READING, &[&row]) /> }.into_any()
        }
        Progress::Calculating(share) => {
            view! { <progress max="1" value=share.to_string() aria-label=app.text(t::INDEX_CALCULATING) /> }.into_any()
        }
        Progress::Failed(error) => view! {
            <Line class="error" text=error.message(app.language()) />
            <div class="actions">
                {ImportOptions::default().answers_to(&error).into_iter().map(answer).collect_view()}
            </div>
        }
        .into_any(),
        Progress::Done => ().into_any(),
    }
}

/// RGBI §2.3: a new price for the last day, or for a later one.
#[component]
fn NewPrice(job: Job) -> impl IntoView {
    let app = App::current();
    let refused = RwSignal::new(Vec::<Error>::new());
    let update = move |read: &Reader| {
        let date = read.need(&UPDATE_DATE);
        let bond = read.need(&UPDATE_BOND);
        let price = read.need(&UPDATE_PRICE);
        read.accept(
            job.update(IndexRow { price: Some(price?), ..IndexRow::new(date?, bond?) })
                .map_err(|error| error.under("index")),
        )
    };
    let apply = move || refused.set(app.read(|read| read.finish(update(read))).err().unwrap_or_default());
    view! {
        <Line class="hint" text=app.text(t::HELP_UPDATE) />
        <div class="grid">
            <Inputs fields=vec![&UPDATE_DATE, &UPDATE_BOND, &UPDATE_PRICE] errors=Memo::new(move |_| refused.get()) />
        </div>
        <div class="actions">
            <Button text=app.text(t::INDEX_UPDATE) on_press=apply />
        </div>
    }
}
