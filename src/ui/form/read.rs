//! From the form to a request.

use super::{Form, Reader};
use crate::engine::{Curve, Date, DatedRate, DatedValue, Exit, Forecast, Horizon, Market, Methodology, Quote, Request};

impl Form {
    pub const CURVE: [&str; 13] = [
        "curve.b1", "curve.b2", "curve.b3", "curve.t1", "curve.g1", "curve.g2", "curve.g3", "curve.g4", "curve.g5",
        "curve.g6", "curve.g7", "curve.g8", "curve.g9",
    ];
}

impl Reader<'_> {
    /// None if there are errors.
    pub fn request(&mut self) -> Option<Request> {
        let bond = self.bond();
        let settlement = self.need("settlement").date("settlement");
        let (horizon, quote, market) = (self.horizon("horizon"), self.quote(), self.market());
        let may_forecast = self.form.floats() || self.form.has_table();
        let method = self.choice("forecast.method").filter(|_| may_forecast);
        let index_rate = self.form.is("forecast.method", "index").then(|| self.number("forecast.indexRate")).flatten();
        let request = Request {
            methodology: self.form.is_kase().then_some(Methodology::Kase),
            edition: self.choice("edition").filter(|_| !self.form.is_kase()),
            horizon,
            market: Some(market),
            forecast: method.map(|_| Forecast { method, index_rate }),
            working: Some(true),
            ..Request::new(bond?, settlement?, quote)
        };
        self.errors.is_empty().then_some(request)
    }

    /// The choice at `key`, with its `.date` and `.price`.
    pub fn horizon(&mut self, key: &str) -> Option<Horizon> {
        let (date, price) = ([key, ".date"].concat(), [key, ".price"].concat());
        match self.form.get(key) {
            "offer" => Some(Horizon::Offer),
            "call" => Some(Horizon::Call),
            "date" => Some(Horizon::Exit(Exit { date: self.need(&date).date(&date)?, price: self.number(&price) })),
            _ => None,
        }
    }

    fn quote(&mut self) -> Quote {
        let mut quote = Quote::default();
        let (key, field) = match self.form.get("quoteBy") {
            key @ "dirtyPrice" => (key, &mut quote.dirty_price),
            key @ "cleanAmount" => (key, &mut quote.clean_amount),
            key @ "dirtyAmount" => (key, &mut quote.dirty_amount),
            key @ "yield" => (key, &mut quote.r#yield),
            key @ "gSpread" => (key, &mut quote.g_spread),
            key @ "zSpread" => (key, &mut quote.z_spread),
            _ => ("cleanPrice", &mut quote.clean_price),
        };
        *field = self.need(key).number(key);
        quote
    }

    fn market(&mut self) -> Market {
        let (form, mut market) = (self.form, Market::default());
        if !form.is_kase() && Form::CURVE.iter().any(|key| form.is_set(key)) {
            let [b1, b2, b3, t1, g @ ..] = Form::CURVE.map(|key| self.need(key).number(key).unwrap_or(0.0));
            market.curve = Some(Curve::new(b1, b2, b3, t1, g));
        }
        let rates = |days: Vec<(Date, f64)>| days.into_iter().map(|(date, rate)| DatedRate::new(date, rate)).collect();
        match form.kind() {
            "ruonia-rate" => market.ruonia = rates(self.series("ruonia")),
            "ruonia-index" => {
                market.ruonia_index =
                    self.series("ruoniaIndex").into_iter().map(|(date, value)| DatedValue::new(date, value)).collect()
            }
            "indexed-face" => {
                (market.inflation, market.base_yield) = (self.number("inflation"), self.number("baseYield"))
            }
            _ => {}
        }
        market
    }
}
