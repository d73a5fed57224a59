//! A view that waits for its code, and offers another try if the download fails.
use std::pin::Pin;

use leptos::{prelude::*, task::spawn_local};

use super::{button::Button, flow::Live};
use crate::{text::Language, ui::wording::t};

/// A download of a view's code. It gives `None` if the download fails or stalls.
pub type Loading = Pin<Box<dyn Future<Output = Option<ViewFn>>>>;

#[derive(Clone)]
enum Stage {
    Waiting,
    Failed,
    Ready(ViewFn),
}

/// A view whose code must be downloaded first.
#[component]
pub fn Lazy(load: Callback<(), Loading>, language: Language) -> impl IntoView {
    let stage = RwSignal::new(Stage::Waiting);
    let start = move || {
        stage.set(Stage::Waiting);
        let loading = load.run(());
        spawn_local(async move { _ = stage.try_set(loading.await.map_or(Stage::Failed, Stage::Ready)) });
    };
    start();
    let content = move || match stage.get() {
        Stage::Waiting => view! {
            <p class="hint loading" role="status">
                {t::LOADING.get(language)}
            </p>
        }
        .into_any(),
        Stage::Failed => view! {
            <p class="error" role="alert">
                {t::UNLOADED.get(language)}
            </p>
            <Button text=t::RETRY.get(language) on_press=start />
        }
        .into_any(),
        Stage::Ready(content) => untrack(|| content.run()),
    };
    view! { <Live draw=content /> }
}
