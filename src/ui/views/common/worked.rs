//! A figure that opens to its working, and the lines that such a working is made of.

use leptos::prelude::*;

use super::outcome::LabelledFigure;
use crate::{
    engine::{NetPayment, SoldLot},
    ui::{
        components::{Disclosure, Figure, Line, Scroll, Switch},
        state::App,
        wording::{Text, t},
    },
};

/// Which of a view's workings is open. It outlasts a redraw of the figures.
#[derive(Clone, Copy, Default)]
pub struct Workings(RwSignal<Option<String>>);

impl Workings {
    /// A figure whose label, or else `title`, opens what `working` draws. The `id` must be unique on the page.
    pub fn figure(
        self,
        app: App,
        id: String,
        title: Option<String>,
        figure: LabelledFigure,
        working: impl Fn() -> AnyView + Send + Sync + 'static,
    ) -> AnyView {
        let own = StoredValue::new(id.clone());
        let is_open = Signal::derive(move || self.0.get() == Some(own.get_value()));
        let toggle = Callback::new(move |()| self.0.set((!is_open.get_untracked()).then(|| own.get_value())));
        let label = title.unwrap_or(app.text(figure.label).into());
        let LabelledFigure { name, value, decimals, .. } = figure;
        let unit = figure.unit.to_owned();
        let title = move || {
            view! {
                <span class="label">{label.clone()}</span>
                <Figure name value=app.number(value, decimals) unit=unit.clone() />
            }
        };
        view! {
            <Disclosure id class="measure sum" title switch=Switch { is_open, toggle }>
                <div class="working">{working()}</div>
            </Disclosure>
        }
        .into_any()
    }
}

/// One line of a working: what a sum is, and the sum.
pub fn step(app: App, what: impl Into<String>, sum: impl Into<Option<f64>>) -> AnyView {
    view! {
        <div class="record step">
            <Line text=what />
            <b>{app.number(sum, 2)}</b>
        </div>
    }
    .into_any()
}

fn list(app: App, title: Text, lines: Vec<AnyView>) -> AnyView {
    view! {
        <Line class="label" text=app.text(title) />
        <div class="steps">
            <Scroll label=app.text(title)>{lines}</Scroll>
        </div>
    }
    .into_any()
}

pub fn payments(app: App, title: Text, payments: &[NetPayment]) -> AnyView {
    let line = |NetPayment { date, gross, tax, net, forecast }: &NetPayment| {
        let mark = if *forecast { "≈" } else { "" };
        let gross = format!("{mark}{}", app.number(*gross, 2));
        let text = if *tax < 0.0 { t::STEP_REFUNDED } else { t::STEP_PAYMENT };
        step(app, app.text_with(text, &[date, &gross, &app.number(tax.abs(), 2)]), *net)
    };
    list(app, title, payments.iter().map(line).collect())
}

pub fn lots(app: App, lots: &[SoldLot]) -> AnyView {
    let line = |lot: &SoldLot| {
        let mut what = app.text_with(t::STEP_LOT, &[&lot.date, &app.number(lot.quantity, 0), &app.number(lot.cost, 2)]);
        what.extend(lot.relief_from.map(|date| app.text_with(t::STEP_LOT_RELIEF, &[&date])));
        step(app, what, lot.gain)
    };
    list(app, t::STEP_LOTS, lots.iter().map(line).collect())
}
