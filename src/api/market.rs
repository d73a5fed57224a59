//! A day's market and its ratings.

use wasm_bindgen::prelude::*;

use super::{Refusal, Reply, argument, json};
use crate::{
    engine::{Error, Rating},
    import::{json::from_json, market, ratings},
};

#[wasm_bindgen]
pub fn import_ratings(bytes: &[u8]) -> Reply {
    json(&ratings::import_ratings(bytes)?)
}

#[wasm_bindgen]
pub struct MarketDay(market::MarketDay);

#[wasm_bindgen]
impl MarketDay {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8]) -> Result<Self, Refusal> {
        Ok(Self(market::open_market(bytes)?))
    }

    pub fn date(&self) -> Reply {
        json(&self.0.date())
    }

    pub fn screen(&self, request: &str) -> Reply {
        json(&self.0.screen(&from_json(request)?)?)
    }

    pub fn request(&self, secid: &str, ranking: &str) -> Reply {
        json(&self.0.request(&argument::<String>(secid, "secid")?, &from_json(ranking)?)?)
    }

    pub fn set_ratings(&mut self, ratings: &str) -> Reply<()> {
        let ratings: Vec<Rating> =
            from_json(ratings).map_err(|error| Error { field: format!("ratings{}", error.field), ..error })?;
        Ok(self.0.set_ratings(&ratings)?)
    }
}
