//! One quote applied to a prepared bond: the prices, the headline yield and the measures.

use super::{
    Calculation, CashFlow, Error, Measure, Note, Pricer, Request, Result, YieldKind, discount, kase, moex,
    money::float,
    pricer::{Headline, Stream},
    quote, record,
    sheet::{Sheet, Step},
    warnings,
};

/// A priced stream: what every measure is a function of.
pub struct Priced<'a> {
    pub request: &'a Request,
    pub pricer: &'a Pricer,
    pub stream: &'a Stream,
    /// Percent.
    pub clean: f64,
    /// Money, as in the yield equation.
    pub outlay: f64,
    /// ln(1 + effective yield).
    pub rate: f64,
}

pub struct Valuation {
    pub pricer: Pricer,
    pub result: Calculation,
    /// ln(1 + effective yield).
    pub rate: Option<f64>,
}

impl Valuation {
    pub fn new(request: &Request) -> Result<Self> {
        let pricer = Pricer::new(request)?;
        let mut sheet = Sheet(Calculation::blank(pricer.face, pricer.end.date));
        sheet.0.working = request.working.filter(|asked| *asked).map(|_| Vec::new());
        sheet.0.notes.clone_from(&pricer.bond.notes);
        sheet.0.edition = request.edition_in_use();
        record::add(request, &mut sheet);
        let clean = quote::prices(request, &pricer, &mut sheet)?;
        let priced = pricer.stream.as_ref().map_err(|reason| *reason).and_then(|stream| {
            let clean = clean.ok_or("no-known-coupon")?;
            let outlay = pricer.outlay(clean);
            let rate = discount::rate_from_value(&stream.timed, outlay).ok_or("too-large")?;
            Ok(Priced { request, pricer: &pricer, stream, clean, outlay, rate })
        });
        match &priced {
            Ok(priced) => {
                let found = headline(priced, &mut sheet);
                if request.is_kase() {
                    kase::measures(priced, &mut sheet)
                } else {
                    moex::measures(priced, &mut sheet)
                }
                sheet.0.flows = table(priced, found);
                warnings::add(priced, &mut sheet);
            }
            Err(reason) => {
                sheet.note(Note::warning(reason));
                sheet.explain_rest(reason);
            }
        }
        let rate = priced.ok().map(|priced| priced.rate);
        Ok(Self { pricer, result: sheet.0, rate })
    }

    /// The priced stream, for a question at `field` that needs a yield.
    pub fn priced<'a>(&'a self, request: &'a Request, field: &str) -> Result<Priced<'a>> {
        let stream = self.pricer.stream(field)?;
        let (clean, rate) = self.result.clean_price.zip(self.rate).ok_or_else(|| Error::new("too-large", field))?;
        Ok(Priced { request, pricer: &self.pricer, stream, clean, outlay: self.pricer.outlay(clean), rate })
    }
}

/// Records the headline yield, and returns it before the floor of −100.
fn headline(priced: &Priced, sheet: &mut Sheet) -> f64 {
    let Priced { stream, outlay, .. } = *priced;
    let solved = || priced.request.quote.r#yield.or_else(|| stream.yield_from_dirty(outlay)).unwrap_or(f64::NAN);
    let mut step = match stream.headline {
        Headline::Effective(_) => priced.effective_yield(),
        Headline::Simple { kind, total, days, year } => {
            let source = match kind {
                YieldKind::LastPeriod => "(18)",
                _ if priced.request.is_kase() => "§6",
                _ => "(11)",
            };
            Step::new(solved(), source, "({CF} / {P+A} − 1) × {YB} / {t} × 100", &[total, outlay, year, days])
        }
        Headline::Current { rate, .. } => Step::new(solved(), "(26)", "100 × {C} / {P}", &[rate, priced.clean]),
        Headline::Periodic(_) => {
            let (found, year) = (solved(), priced.pricer.bond.rule.day_count.year().into());
            Step::new(found, "§7", "Σ CFᵢ / (1 + {Y} / 100 / mᵢ)^(mᵢ × tᵢ / {T₀}) = {P+A}", &[found, year, outlay])
        }
    };
    let found = step.value;
    if found < -100.0 {
        sheet.note(Note::warning("yield-floored"));
        step.value = -100.0;
    }
    sheet.0.yield_kind = Some(stream.headline.kind());
    sheet.put(Measure::Yield, step);
    found
}

fn table(priced: &Priced, headline_yield: f64) -> Vec<CashFlow> {
    let mut face = priced.pricer.bond.face;
    let rows = priced.stream.flows.list.iter().zip(&priced.stream.timed).enumerate().map(|(i, (flow, timed))| {
        face -= flow.retired;
        let value = match &priced.stream.headline {
            Headline::Periodic(flows) => flows[i].factor(headline_yield),
            _ => (-priced.rate * timed.years).exp(),
        };
        let discount_factor = Some(value).filter(|value| value.is_finite());
        CashFlow {
            date: flow.date,
            days: flow.days,
            coupon: float(flow.coupon),
            principal: float(flow.principal),
            face: float(face),
            forecast: flow.forecast,
            discount_factor,
            present_value: discount_factor.map(|factor| factor * timed.amount),
        }
    });
    rows.collect()
}

impl Priced<'_> {
    /// (12), (15) or (16).
    pub fn effective_yield(&self) -> Step {
        let headline = &self.stream.headline;
        let quoted = self.request.quote.r#yield.filter(|_| matches!(headline, Headline::Effective(_)));
        let value = quoted.unwrap_or_else(|| match self.stream.timed[..] {
            // One payment needs no search, and so keeps its last digit.
            [only] => ((only.amount / self.outlay).powf(1.0 / only.years) - 1.0) * 100.0,
            _ => discount::annual(self.rate),
        });
        let source = match self.request.horizon {
            _ if headline.kind() == YieldKind::Real => "(16)",
            Some(super::Horizon::Call) => "(15)",
            _ => "(12)",
        };
        Step::new(value, source, "Σ CFᵢ / (1 + {Y} / 100)^(tᵢ / {YB}) = {P+A}", &[value, self.stream.year, self.outlay])
    }
}
