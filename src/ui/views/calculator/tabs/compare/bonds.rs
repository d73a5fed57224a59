//! The compared calculations, worked out. One that fails is kept, with its reason.

use crate::{
    engine::{Calculation, Comparison, Request, base::limits, calculate, compare},
    ui::{
        form::{Form, link},
        state::App,
        wording::t,
    },
};

pub struct Listed {
    /// Its row in the form's list.
    pub place: usize,
    pub name: String,
    /// The form that it was added with; none if its link is damaged.
    pub form: Option<Form>,
}

#[derive(Default)]
pub struct Compared {
    pub sound: Vec<Listed>,
    /// One for each sound bond.
    pub requests: Vec<Request>,
    pub comparison: Option<Comparison>,
    pub failed: Vec<(Listed, String)>,
}

fn request(app: App, form: Option<&Form>) -> Result<Request, String> {
    let read = form.ok_or(app.text(t::RECORD_LINK_DAMAGED))?.reader();
    let position = read.given_position();
    let request = read.request().map(|request| Request { position, ..request });
    let sound = request.and_then(|request| calculate(&request).map(|_| request).map_err(|error| vec![error]));
    sound.map_err(|errors| errors.first().map(|error| error.message(app.language())).unwrap_or_default())
}

impl Compared {
    pub fn of(app: App, links: &[Vec<String>]) -> Self {
        let mut compared = Self::default();
        for (place, cells) in links.iter().take(limits::COMPARED).enumerate() {
            let form = cells.first().and_then(|text| link::read(text).ok());
            let name = form.as_ref().map_or(app.text(t::UNNAMED).into(), |form| app.bond_name(&form.reader()));
            let bond = Listed { place, name: format!("{}. {name}", place + 1), form };
            match request(app, bond.form.as_ref()) {
                Ok(request) => {
                    compared.sound.push(bond);
                    compared.requests.push(request);
                }
                Err(reason) => compared.failed.push((bond, reason)),
            }
        }
        match compare(&compared.requests) {
            _ if compared.sound.is_empty() => {}
            Ok(comparison) => compared.comparison = Some(comparison),
            Err(error) => {
                compared.failed.extend(compared.sound.drain(..).map(|bond| (bond, error.message(app.language()))))
            }
        }
        compared
    }

    pub fn results(&self) -> impl Iterator<Item = (&Listed, &Calculation)> {
        self.sound.iter().zip(self.comparison.iter().flat_map(|comparison| &comparison.results))
    }
}
