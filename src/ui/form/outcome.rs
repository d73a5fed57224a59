//! What a form comes to: a valuation, or errors that each name an input.

use super::{Form, Reader};
use crate::engine::{Bond, Calculation, Checked, Error, Pricer, Quote, Request, flows::Period, value};

pub struct Valuation {
    pub result: Calculation,
    pub pricer: Pricer,
}

pub struct Outcome {
    pub request: Option<Request>,
    pub valuation: Option<Valuation>,
    pub errors: Vec<Error>,
    /// The five-field form's coupon as both a rate and an amount. It needs no price.
    pub typed_coupon: Option<Period>,
}

impl Outcome {
    pub fn of(form: &Form) -> Self {
        let mut reader = Reader::new(form);
        let request = reader.request();
        let mut errors = reader.errors;
        let valuation = request
            .as_ref()
            .and_then(|request| value(request).map_err(|error| errors.push(form.locate(error))).ok())
            .map(|(result, pricer)| Valuation { result, pricer });
        Self { request, valuation, errors, typed_coupon: typed_coupon(form) }
    }
}

fn typed_coupon(form: &Form) -> Option<Period> {
    let mut bond = (!form.has_table()).then(|| Reader::new(form).bond())??;
    bond.coupons.truncate(1);
    let start = bond.coupons.first()?.start;
    let alone = Bond { coupons: bond.coupons, day_count: bond.day_count, ..Bond::new(bond.face) };
    Checked::new(&Request::new(alone, start, Quote::default()))
        .ok()?
        .case()
        .prepare()
        .ok()?
        .schedule
        .periods
        .first()
        .copied()
}

impl Form {
    /// Changes an engine error's path into the key of the input to mend.
    pub fn locate(&self, error: Error) -> Error {
        let path = ["bond.", "quote.", "market."]
            .iter()
            .fold(&*error.field, |path, prefix| path.strip_prefix(prefix).unwrap_or(path));
        let bump = path.strip_prefix("curve.g[").and_then(|rest| rest.trim_end_matches(']').parse::<usize>().ok());
        let key = match path.split('[').next().unwrap_or_default() {
            "curve.g" => bump.and_then(|i| Self::CURVE.get(4 + i)).unwrap_or(&"curve.g1"),
            "curve" => self.get("quoteBy"),
            "floating" => "forecast.method",
            series @ ("ruonia" | "ruoniaIndex") => series,
            "coupons" if !self.has_table() => self.get("couponBy"),
            "redemptions" if !self.has_table() => "maturity",
            _ => path,
        };
        Error { field: key.into(), ..error }
    }
}
