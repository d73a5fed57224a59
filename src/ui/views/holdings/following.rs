//! Figures that follow a typed price. Their elements are made once, so a key press only rewrites the texts that differ.

use leptos::prelude::*;

use crate::{
    engine::Earnings,
    ui::{components::Fact, state::App, views::common::outcome::LabelledFigure},
};

/// Chooses the figures to show, always the same ones. It is given the sign of their currency.
pub type Pick = for<'a> fn(App, &Earnings, &'a str) -> Vec<LabelledFigure<'a>>;

pub struct Following {
    pub name: &'static str,
    pub label: &'static str,
    pub value: Signal<String>,
    pub unit: Signal<String>,
}

pub fn following(app: App, earnings: Signal<Earnings>, sign: &str, pick: Pick) -> Vec<Following> {
    let values = Memo::new(move |_| {
        let figures = earnings.with(|earnings| pick(app, earnings, ""));
        figures.iter().map(|figure| app.number(figure.value, figure.decimals)).collect::<Vec<_>>()
    });
    let follow = |(place, figure): (usize, LabelledFigure)| Following {
        name: figure.name,
        label: app.text(figure.label),
        value: Signal::derive(move || values.with(|values| values[place].clone())),
        unit: Signal::stored(figure.unit.to_owned()),
    };
    pick(app, &Earnings::default(), sign).into_iter().enumerate().map(follow).collect()
}

pub fn following_facts(app: App, earnings: Signal<Earnings>, sign: &str, pick: Pick) -> AnyView {
    let fact = |Following { name, label, value, unit }| view! { <Fact name label value unit /> };
    let facts = following(app, earnings, sign, pick).into_iter().map(fact);
    view! { <div class="facts">{facts.collect_view()}</div> }.into_any()
}
