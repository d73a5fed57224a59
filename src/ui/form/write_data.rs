//! From imported bonds, requests and market data to the form's text.

use super::{
    Form, Named, Reader,
    write::{Writer, date, number},
};
use crate::engine::{
    Accrual::{CouponAmount, CouponRate},
    Bond, Curve, Date, ForecastMethod, Horizon, Market, Methodology, Offer, Request,
    bond::Quote,
};

impl Writer<'_> {
    fn choice<T: Named>(&mut self, key: &str, value: Option<T>) {
        self.form.set(key, value.map_or("", T::name));
    }

    fn flag(&mut self, key: &str, value: Option<bool>) {
        self.form.set(key, if value == Some(true) { "1" } else { "" });
    }

    /// Replaces the form's bond. Its kind follows from its terms.
    pub fn bond(&mut self, bond: &Bond) {
        self.form.clear_bond();
        let kind = match bond.accrual {
            _ if bond.mortgage.is_some() => "mortgage",
            Some(accrual) if ![CouponAmount, CouponRate].contains(&accrual) => accrual.name(),
            _ if bond.redemptions.is_empty() => "perpetual",
            _ if bond.coupons.is_empty() => "discount",
            _ if bond.floating.is_some() => "floating",
            _ => "fixed",
        };
        self.form.set("kind", kind);
        for (key, text) in [("name", &bond.name), ("isin", &bond.isin), ("currency", &bond.currency)] {
            self.form.set(key, text.as_deref().unwrap_or_default());
        }
        self.number("face", bond.face);
        self.number("frequency", bond.frequency);
        self.date("issueDate", bond.issue_date);
        self.date("maturity", bond.redemptions.last().map(|last| last.date));
        self.choice("dayCount", bond.day_count);
        self.choice("accrual", bond.accrual.filter(|accrual| accrual.name() != kind));
        self.choice("discounting", bond.discounting);
        self.choice("partInterest", bond.part_interest);
        self.choice("trading", bond.trading);
        self.choice("kaseInstrument", bond.kase_instrument);
        self.form.set("methodology", bond.kase_instrument.map_or("", |_| "kase"));
        self.flag("inferred", bond.inferred);
        self.choice("floating.index", bond.floating.as_ref().map(|floating| floating.index));
        self.number("floating.margin", bond.floating.as_ref().and_then(|floating| floating.margin));
        if let Some(pool) = &bond.mortgage {
            let keys = ["wac", "wam", "cpr", "cdr", "poolBalance", "fees", "cleanUpPercent", "originalFace"];
            let values = [
                Some(pool.wac),
                Some(pool.wam),
                pool.cpr,
                pool.cdr,
                pool.pool_balance,
                pool.fees,
                pool.clean_up_percent,
                pool.original_face,
            ];
            keys.into_iter().zip(values).for_each(|(key, value)| self.number(&["mortgage.", key].concat(), value));
            self.flag("mortgage.passThrough", pool.pass_through);
        }
        self.schedule(bond);
        let language = self.language;
        let (number, date) = (|value| number(language, value), |value| date(language, value));
        let offer = |o: &Offer| {
            vec![date(Some(o.date)), o.kind.name().into(), number(o.price), date(o.present_from), date(o.present_until)]
        };
        *self.form.rows_mut("offers") = bond.offers.iter().map(offer).collect();
        *self.form.rows_mut("issuerAccrued") =
            bond.issuer_accrued.iter().map(|a| vec![date(Some(a.date)), number(a.amount), number(a.percent)]).collect();
    }

    pub fn horizon(&mut self, key: &str, horizon: Option<&Horizon>) {
        let name = match horizon {
            Some(Horizon::Offer) => "offer",
            Some(Horizon::Call) => "call",
            Some(Horizon::Exit(exit)) => {
                self.date(&[key, ".date"].concat(), exit.date);
                self.number(&[key, ".price"].concat(), exit.price);
                "date"
            }
            _ => "",
        };
        self.form.set(key, name);
    }

    pub fn curve(&mut self, curve: &Curve, day: Option<Date>) {
        let values = [curve.b1, curve.b2, curve.b3, curve.t1].into_iter().chain(curve.g.iter().copied());
        Form::CURVE.into_iter().zip(values).for_each(|(key, value)| self.number(key, value));
        self.date("curveDate", day);
    }

    /// Takes the rates from a year before settlement on, which keeps the link short. The last key
    /// rate or RUONIA is offered as the expected rate.
    pub fn rates(&mut self, market: &Market) {
        let settlement = Reader::new(self.form).date("settlement");
        let is_recent = |date: Date| settlement.is_none_or(|settlement| date.days_to(settlement) < 400);
        let ruonia = market.ruonia.iter().map(|day| (day.date, day.rate)).collect::<Vec<_>>();
        let index = market.ruonia_index.iter().map(|day| (day.date, day.value)).collect::<Vec<_>>();
        for (key, days) in [("ruonia", ruonia), ("ruoniaIndex", index)].into_iter().filter(|(_, days)| !days.is_empty())
        {
            let line = |(day, value): &(Date, f64)| {
                format!("{}; {}\n", self.language.date(*day), self.language.plain_number(*value))
            };
            let text: String = days.iter().filter(|(day, _)| is_recent(*day)).map(line).collect();
            self.form.set(key, &text);
        }
        let rates = if self.form.is("floating.index", "key-rate") { &market.key_rate } else { &market.ruonia };
        if let Some(last) = rates
            .iter()
            .filter(|day| settlement.is_none_or(|settlement| day.date <= settlement))
            .max_by_key(|day| day.date)
        {
            self.number("forecast.indexRate", last.rate);
        }
    }

    /// A request's bond, date, quote, market and forecast.
    pub fn request(&mut self, request: &Request) {
        self.bond(&request.bond);
        self.form.set("methodology", if request.methodology == Some(Methodology::Kase) { "kase" } else { "" });
        self.choice("edition", request.edition);
        self.date("settlement", request.settlement);
        self.horizon("horizon", request.horizon.as_ref());
        if let Some((path, value)) = Quote::all_in(&request.quote).next().map(Quote::field) {
            self.form.quote(path.trim_start_matches("quote."), &self.language.plain_number(value));
        }
        if let Some(market) = &request.market {
            market.curve.iter().for_each(|curve| self.curve(curve, None));
            self.rates(market);
            self.number("inflation", market.inflation);
            self.number("baseYield", market.base_yield);
        }
        if let Some(forecast) = &request.forecast {
            self.choice("forecast.method", forecast.method.or(forecast.index_rate.map(|_| ForecastMethod::Index)));
            forecast.index_rate.into_iter().for_each(|rate| self.number("forecast.indexRate", rate));
        }
    }
}
