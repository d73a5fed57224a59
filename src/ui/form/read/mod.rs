//! From the form to a request and its parts.

mod bond;
pub(super) mod panels;
mod rates;

pub use rates::key_rate_with;

use super::{
    Field, Read, Reader, Series, Until,
    fields::{
        bond::*,
        quote::{self, *},
        rates::KEY_RATE_PATH,
    },
};
use crate::engine::{
    Bond, Curve, DatedRate, DatedValue, Error, Exit, Forecast, ForecastMethod, Horizon, Market, Methodology, Quote,
    Request, base::ErrorKind,
};

impl Reader<'_> {
    pub fn horizon(&self, HorizonFields { until, date, price }: &HorizonFields) -> Option<Horizon> {
        match self.chosen(until) {
            Until::Maturity => None,
            Until::Offer => Some(Horizon::Offer),
            Until::Call => Some(Horizon::Call),
            Until::Date => Some(Horizon::Exit(Exit { price: self.get(price), date: self.need(date)? })),
        }
    }

    fn market(&self) -> Market {
        let has_curve = CURVE.iter().any(|field| self.text(field).is_some_and(|text| !text.trim().is_empty()));
        let curve = has_curve.then(|| {
            let [b1, b2, b3, t1, g @ ..] = CURVE.map(|field| self.need(field).unwrap_or(0.0));
            Curve::new(b1, b2, b3, t1, g)
        });
        let days = |field: &Field<Series>| self.get(field).unwrap_or_default().into_iter();
        Market {
            curve,
            ruonia: days(&RUONIA).map(|(date, rate)| DatedRate::new(date, rate)).collect(),
            ruonia_index: days(&RUONIA_INDEX).map(|(date, value)| DatedValue::new(date, value)).collect(),
            ruonia_curve: self.ruonia_curve(),
            inflation: self.get(&INFLATION),
            base_yield: self.get(&BASE_YIELD),
            ..self.key_rate()
        }
    }

    /// All of a request about `bond` but its quote.
    pub fn setup(&self, bond: Option<Bond>) -> Option<Request> {
        let settlement = self.need(&SETTLEMENT);
        let horizon = self.horizon(&USERS_HORIZON);
        let market = self.market();
        let forecast = self.get(&FORECAST).map(|method| Forecast {
            method: Some(method),
            index_rate: self.get(&EXPECTED_RATE),
            key_rate_path: if method == ForecastMethod::Path { self.steps(&KEY_RATE_PATH) } else { Vec::new() },
        });
        Some(Request {
            methodology: self.get(&METHODOLOGY).filter(|chosen| *chosen == Methodology::Kase),
            edition: self.get(&EDITION),
            horizon,
            market: Some(market).filter(|market| *market != Market::default()),
            forecast,
            ..Request::new(bond?, settlement?, Quote::default())
        })
    }

    /// The form of the price that was typed in.
    fn quoted_by(&self) -> Option<&'static Field<f64>> {
        let forms =
            [&CLEAN_PRICE, &YIELD, &DIRTY_PRICE, &CLEAN_AMOUNT, &DIRTY_AMOUNT, &G_SPREAD, &Z_SPREAD, &RUONIA_SPREAD];
        forms.into_iter().find(|field| self.text(field).is_some())
    }

    pub fn quote(&self) -> Option<Quote> {
        if self.quoted_by().is_none() {
            self.refuse(ErrorKind::Required.at(if self.trades_dirty() { DIRTY_PRICE.key } else { CLEAN_PRICE.key }));
        }
        Some(Quote {
            clean_price: self.need(&CLEAN_PRICE),
            dirty_price: self.need(&DIRTY_PRICE),
            clean_amount: self.need(&CLEAN_AMOUNT),
            dirty_amount: self.need(&DIRTY_AMOUNT),
            r#yield: self.need(&YIELD),
            g_spread: self.need(&G_SPREAD),
            z_spread: self.need(&Z_SPREAD),
            ruonia_spread: self.need(&RUONIA_SPREAD),
        })
    }

    /// The price as it was typed, in whatever form, unless it is blank.
    pub fn typed_quote(&self) -> Option<(&'static Field<f64>, &str)> {
        self.quoted_by().and_then(|field| Some((field, self.text(field)?))).filter(|(_, text)| !text.is_empty())
    }

    pub fn request(&self) -> Read<Request> {
        let setup = self.setup(self.bond());
        let quote = self.quote();
        self.finish(setup.zip(quote).map(|(setup, quote)| Request { quote, ..setup }))
    }

    /// Changes an engine error's path into the name of the input to mend.
    pub fn locate(&self, error: Error) -> Error {
        let path = ["bond.", "quote.", "market."]
            .iter()
            .find_map(|part| error.field.strip_prefix(part))
            .unwrap_or(&error.field);
        let name = path.split_once('[').map_or(path, |(name, _)| name);
        let key = match name {
            "curve.g" => {
                error.item_of("market.curve.g").and_then(|i| CURVE.get(4 + i)).map_or(quote::G1.key, |field| field.key)
            }
            "curve" => self.quoted_by().map_or(CLEAN_PRICE.key, |field| field.key),
            "floating" => FORECAST.key,
            "forecast.keyRatePath" if !self.floats() => FORECAST.key,
            "floating.margin" if self.shows(&RUONIA_MARGIN) => RUONIA_MARGIN.key,
            "ruonia" | "ruoniaIndex" => name,
            "coupons" if !self.is_on(&LISTED) => self.coupon_by().key,
            "redemptions" if !self.is_on(&LISTED) => MATURITY.key,
            _ => path,
        };
        Error { field: key.into(), ..error }
    }
}
