//! Views whose code is downloaded when they are first shown.

use leptos::prelude::*;

use crate::ui::{
    components::{Lazy, Loading},
    state::App,
};

/// Declares functions that each show a view once its piece of the page has been downloaded:
///
/// ```text
/// on_demand! {
///     fn payments_tab() in details = Payments();
///     fn working(measure: Measure) in details = view! { <Working measure /> };
/// }
/// ```
///
/// The word after `in` names the piece. Views that name the same piece are downloaded together, and a new name makes
/// a new piece. The function's name must be unique on the page, and its arguments must be `Copy`.
macro_rules! on_demand {
    ($(fn $name:ident($($prop:ident: $kind:ty),*) in $piece:ident = $view:expr;)*) => {$(
        fn $name($($prop: $kind),*) -> AnyView {
            $crate::ui::piece::piece! {
                fn $name in $piece: fn($($kind),*) -> AnyView = |$($prop),*| $view.into_any();
            }
            $crate::ui::views::on_demand::when_loaded(Callback::new(move |()| -> $crate::ui::components::Loading {
                Box::pin(async move {
                    let draw = $name().await.ok()?;
                    Some(ViewFn::from(move || draw($($prop),*)))
                })
            }))
        }
    )*};
}

pub(super) use on_demand;

/// Shows that a view is loading, and then the view.
pub fn when_loaded(load: Callback<(), Loading>) -> AnyView {
    view! { <Lazy load language=App::current().language() /> }.into_any()
}
