//! Reads a widget's `bond` attribute.

use crate::{
    engine::{Bond, bond::Terms},
    import::json::from_json_with_nulls,
    ui::state::App,
};

/// Opens the bond in this JSON. A bad one blanks the form, so that no other bond's figures show.
pub fn open(app: App, text: &str) {
    let read = from_json_with_nulls::<Bond>(text).and_then(|bond| Terms::check(&bond).map(|_| bond));
    match read.map_err(|error| error.under("bond")) {
        Ok(bond) => app.open(|write| write.bond(&bond)),
        Err(error) => {
            app.open(|write| write.await_bond());
            let message = format!("{}: {}", error.field, error.message(app.language()));
            app.with_host(|host| host.refused(error.code(), &error.field, &message));
            app.notify(message);
        }
    }
}
