//! Each difference from a broker's report, with its likely cause and what mends it.

use leptos::prelude::*;

use super::trade_form::TradeDraft;
use crate::{
    engine::{Difference, DifferenceCause, Side, Transfer},
    ui::{
        components::{Button, Line},
        state::App,
        views::holdings::attention::difference_in_words,
        wording::{Text, t},
    },
};

/// The forms of a holding's details. Each is open while it has a draft.
#[derive(Clone, Copy, Default)]
pub struct Forms {
    pub trade: RwSignal<Option<TradeDraft>>,
    pub transfer: RwSignal<Option<Transfer>>,
}

fn cause_in_words(cause: DifferenceCause) -> Text {
    match cause {
        DifferenceCause::HeldBefore => t::CAUSE_HELD_BEFORE,
        DifferenceCause::MissingReport => t::CAUSE_MISSING_REPORT,
        DifferenceCause::Transfer => t::CAUSE_TRANSFER,
        DifferenceCause::Arrived => t::CAUSE_ARRIVED,
        DifferenceCause::Left => t::CAUSE_LEFT,
        DifferenceCause::NotRepaid => t::CAUSE_NOT_REPAID,
    }
}

fn excess(difference: &Difference) -> f64 {
    difference.reported - difference.calculated
}

/// The transfer that would explain a difference and its other side, on the earlier of their two days.
fn transfer_for(one: &Difference, all: &[Difference]) -> Option<Transfer> {
    let is_other_side = |other: &&Difference| {
        other.cause == DifferenceCause::Transfer && other.account != one.account && excess(other) == -excess(one)
    };
    let other = all.iter().find(is_other_side)?;
    let (from, to) = if excess(one) < 0.0 { (one, other) } else { (other, one) };
    Some(Transfer::new(from.date.min(to.date), excess(to), Some(from.account.clone()), Some(to.account.clone())))
}

fn remedy(app: App, difference: &Difference, all: &[Difference], forms: Forms) -> Option<AnyView> {
    if difference.cause == DifferenceCause::NotRepaid {
        return None;
    }
    if let Some(transfer) = transfer_for(difference, all) {
        let open = move || forms.transfer.set(Some(transfer.clone()));
        return Some(view! { <Button text=app.text(t::TRANSFER_RECORD) on_press=open /> }.into_any());
    }
    let (side, text) =
        if excess(difference) > 0.0 { (Side::Buy, t::PURCHASE_GIVE) } else { (Side::Sell, t::SALE_GIVE) };
    let draft = TradeDraft::new(side, Some(excess(difference).abs()), Some(difference.account.clone()));
    Some(view! { <Button text=app.text(text) on_press=move || draft.clone().open(app, forms) /> }.into_any())
}

pub fn differences(app: App, all: &[Difference], forms: Forms) -> AnyView {
    let one = |difference: &Difference| {
        let text = format!("{}. {}", difference_in_words(app, difference), app.text(cause_in_words(difference.cause)));
        view! {
            <div class="difference">
                <Line class="warning" text />
                {remedy(app, difference, all, forms)}
            </div>
        }
    };
    all.iter().map(one).collect_view().into_any()
}
