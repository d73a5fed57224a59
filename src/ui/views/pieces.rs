//! The views that are downloaded on demand, and the piece that each is in.

use leptos::prelude::*;

use super::{
    columns, compare, deal, explain, export, floater, holdings, index, listing, more, payments, position, preview,
    saved, scenario, settings, terms, unreachable, working,
};
use crate::{
    engine::Measure,
    ui::{
        components::{Lazy, Loading},
        piece::{Unloaded, piece},
        state::App,
    },
};

#[derive(Clone, Copy)]
pub enum Part {
    Terms,
    More,
    Curve,
    Settings,
    Working(Measure),
    /// A measure's explanation, and then its working.
    About(Measure),
    Floater,
    Payments,
    Position,
    Scenario,
    Explain,
    Deal,
    Compare,
    Export,
    Saved,
    Bought,
    Trades,
    Index,
    Preview,
    Columns,
    Listing,
    Unreachable,
}

type Draw = fn() -> AnyView;

piece! {
    fn terms_view in details: Draw = || terms::Terms().into_any();
    fn more_view in details: Draw = || more::More().into_any();
    fn curve_view in details: Draw = || more::CurveParameters().into_any();
    fn settings_view in intake: Draw = || settings::Settings().into_any();
    fn working_view in details: fn(Measure) -> AnyView = |measure| view! { <working::Working measure /> }.into_any();
    fn about_view in details: fn(Measure) -> AnyView = |measure| view! { <working::About measure /> }.into_any();
    fn floater_view in details: Draw = || floater::Floater().into_any();
    fn payments_view in details: Draw = || payments::Payments().into_any();
    fn position_view in details: Draw = || position::Position().into_any();
    fn scenario_view in details: Draw = || scenario::Scenario().into_any();
    fn explain_view in details: Draw = || explain::Explain().into_any();
    fn deal_view in details: Draw = || deal::Deal().into_any();
    fn compare_view in details: Draw = || compare::Compare().into_any();
    fn export_view in export: Draw = || export::Export().into_any();
    fn saved_view in holdings: Draw = || saved::Saved().into_any();
    fn bought_view in holdings: Draw = || holdings::Bought().into_any();
    fn trades_view in holdings: Draw = || holdings::Incoming().into_any();
    fn index_view in indices: Draw = || index::Index().into_any();
    fn preview_view in intake: Draw = || view! {
        <preview::Preview columns=|| view! { <Piece part=Part::Columns /> } trades=|| view! { <Piece part=Part::Trades /> } />
    }.into_any();
    fn columns_view in files: Draw = || columns::Columns().into_any();
    fn listing_view in intake: Draw = || listing::Listing().into_any();
    fn unreachable_view in intake: Draw = || unreachable::Unreachable().into_any();
}

async fn load(part: Part) -> Result<ViewFn, Unloaded> {
    let draw = match part {
        Part::Working(measure) => return working_view().await.map(|draw| ViewFn::from(move || draw(measure))),
        Part::About(measure) => return about_view().await.map(|draw| ViewFn::from(move || draw(measure))),
        Part::Terms => terms_view().await,
        Part::More => more_view().await,
        Part::Curve => curve_view().await,
        Part::Settings => settings_view().await,
        Part::Floater => floater_view().await,
        Part::Payments => payments_view().await,
        Part::Position => position_view().await,
        Part::Scenario => scenario_view().await,
        Part::Explain => explain_view().await,
        Part::Deal => deal_view().await,
        Part::Compare => compare_view().await,
        Part::Export => export_view().await,
        Part::Saved => saved_view().await,
        Part::Bought => bought_view().await,
        Part::Trades => trades_view().await,
        Part::Index => index_view().await,
        Part::Preview => preview_view().await,
        Part::Columns => columns_view().await,
        Part::Listing => listing_view().await,
        Part::Unreachable => unreachable_view().await,
    };
    draw.map(ViewFn::from)
}

#[component]
pub fn Piece(part: Part) -> impl IntoView {
    let load = Callback::new(move |()| -> Loading { Box::pin(async move { load(part).await.ok() }) });
    view! { <Lazy load language=App::current().language() /> }.into_any()
}
