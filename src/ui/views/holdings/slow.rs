//! An answer about the whole portfolio that takes a while, and is worked out only while it is on show.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};

use super::HoldingsState;
use crate::{
    engine::Result,
    ui::{components::Line, tasks::holdings::portfolio::Portfolio, wording::t},
};

/// Asks again whenever the portfolio changes, or anything that `ask` reads. There is nothing to show while `ask` gives
/// no question, and an earlier answer is never left on show.
pub fn slow_answer<T: Send + Sync + 'static, Answer: Future<Output = Result<T>> + 'static>(
    state: HoldingsState,
    ask: impl Fn(Arc<Portfolio>) -> Option<Answer> + 'static,
    draw: impl Fn(&Arc<Portfolio>, &T) -> AnyView + Send + 'static,
) -> impl IntoView {
    let app = state.app;
    let latest = RwSignal::new(None::<Arc<(Arc<Portfolio>, Result<T>)>>);
    let is_waiting = RwSignal::new(false);
    let runs = StoredValue::new(0_u32);
    Effect::new(move || {
        runs.update_value(|count| *count += 1);
        let run = runs.get_value();
        let asked = state.portfolio.get().ok().and_then(|portfolio| Some((ask(portfolio.clone())?, portfolio)));
        latest.set(None);
        is_waiting.set(asked.is_some());
        let Some((answer, portfolio)) = asked else { return };
        spawn_local(async move {
            let answer = answer.await;
            if runs.try_get_value() == Some(run) {
                latest.set(Some(Arc::new((portfolio, answer))));
            }
        });
    });
    move || match latest.get().as_deref() {
        Some((portfolio, Ok(answer))) => draw(portfolio, answer),
        Some((_, Err(error))) => view! { <Line class="error" text=error.message(app.language()) /> }.into_any(),
        None => {
            is_waiting.get().then(|| view! { <Line class="hint loading" text=app.text(t::CALCULATING) /> }).into_any()
        }
    }
}
