//! From a request, or what a file held, to the form.

use super::Writer;
use crate::{
    engine::{Bond, ForecastMethod, Horizon, Request, TaxRules},
    import::{
        found::{Imported, Listing},
        messages::ImportNoteKind,
    },
    ui::form::{
        Kind, TaxRegime, Until,
        fields::{bond::*, panels, quote::*, rates::KEY_RATE_PATH},
        notes,
    },
};

impl Writer<'_> {
    fn horizon(&mut self, HorizonFields { until, date, price }: &HorizonFields, horizon: Option<&Horizon>) {
        let exit = if let Some(Horizon::Exit(exit)) = horizon { Some(exit) } else { None };
        self.set(until, horizon.map(Until::of));
        self.set(date, exit.map(|exit| exit.date));
        self.set(price, exit.and_then(|exit| exit.price));
    }

    /// Writes a request's bond, date, quote, market and forecast.
    pub fn request(&mut self, request: &Request) {
        self.bond(&request.bond);
        self.question(request);
    }

    /// Writes what a request asks of the bond that is in the form.
    pub fn question(&mut self, request: &Request) {
        self.set(&METHODOLOGY, request.methodology);
        self.set(&EDITION, request.edition);
        self.set(&SETTLEMENT, request.settlement);
        self.horizon(&USERS_HORIZON, request.horizon.as_ref());
        let quote = &request.quote;
        let forms = [
            (&CLEAN_PRICE, quote.clean_price),
            (&DIRTY_PRICE, quote.dirty_price),
            (&CLEAN_AMOUNT, quote.clean_amount),
            (&DIRTY_AMOUNT, quote.dirty_amount),
            (&YIELD, quote.r#yield),
            (&G_SPREAD, quote.g_spread),
            (&Z_SPREAD, quote.z_spread),
            (&RUONIA_SPREAD, quote.ruonia_spread),
        ];
        // The forms of the price share one slot, which a blank one must not take over.
        for (field, value) in forms.into_iter().filter(|(_, value)| value.is_some()) {
            self.set(field, value);
        }
        if let Some(market) = &request.market {
            if let Some(curve) = &market.curve {
                self.curve(curve, None);
            }
            self.rates(market);
            self.set(&INFLATION, market.inflation);
            self.set(&BASE_YIELD, market.base_yield);
        }
        if let Some(forecast) = &request.forecast {
            let by_rate = forecast.index_rate.is_some().then_some(ForecastMethod::Index);
            let by_path = (!forecast.key_rate_path.is_empty()).then_some(ForecastMethod::Path);
            self.set(&FORECAST, forecast.method.or(by_rate).or(by_path));
            self.steps(&KEY_RATE_PATH, &forecast.key_rate_path);
            if let Some(rate) = forecast.index_rate {
                self.set(&EXPECTED_RATE, rate);
            }
        }
    }

    /// Writes the tax scale and the reliefs, or one `flat` rate.
    pub fn tax(&mut self, rules: &TaxRules, flat: Option<f64>) {
        let by_rate = flat.map(|_| TaxRegime::Flat);
        self.set(&panels::REGIME, if rules.iis == Some(true) { Some(TaxRegime::Iis) } else { by_rate });
        let figures = [
            (&panels::FLAT_RATE, flat),
            (&panels::OTHER_INCOME, rules.other_income),
            (&panels::OTHER_GAINS, rules.other_gains),
            (&panels::BASE_RATE, rules.base_percent),
            (&panels::HIGHER_RATE, rules.higher_percent),
            (&panels::THRESHOLD, rules.threshold),
            (&panels::IIS_OPENED, rules.iis_opened.map(f64::from)),
            (&panels::IIS_DEDUCTION_RATE, rules.iis_deduction_percent),
        ];
        for (field, value) in figures {
            self.set(field, value);
        }
        let switches = [
            (&panels::LONG_TERM, rules.long_term_relief),
            (&panels::CARRY_LOSS, rules.carry_loss),
            (&panels::AT_YEAR_END, rules.at_year_end),
            (&panels::IIS_DEDUCTION, rules.iis_deduction),
        ];
        for (field, value) in switches {
            self.set(field, value);
        }
    }

    /// Writes a bond with its price, what the exchange published for it, and the notes on its data.
    pub fn listed(&mut self, bond: &Bond, listing: &Listing) {
        self.bond(bond);
        if let Some(date) = listing.settlement {
            self.set(&SETTLEMENT, date);
        }
        self.set(&CLEAN_PRICE, listing.clean_price);
        self.horizon(&USERS_HORIZON, listing.horizon.as_ref());
        self.set(&PUBLISHED_YIELD, listing.published_yield);
        self.set(&PUBLISHED_PRICE, listing.clean_price);
        self.set(&PUBLISHED_DATE, listing.settlement);
        self.horizon(&EXCHANGES_HORIZON, listing.horizon.as_ref());
        self.set(&PUBLISHED_MEASURE, listing.published_measure.clone());
        self.set(&PUBLISHED_TIME, listing.time.clone());
        if listing.notes.iter().any(|note| *note == ImportNoteKind::MortgageNeedsPool.warning()) {
            let kind = self.text(Some(Kind::Mortgage));
            self.enter(&KIND, &kind);
        }
        if let Some(curve) = &listing.own_curve {
            self.ruonia_curve(curve);
        }
        notes::keep(self.form, &listing.notes);
    }

    /// Writes the bond at the place `choice` among those that were read, if there is one, and the market data.
    pub fn imported(&mut self, found: &Imported, choice: usize) {
        match (found.requests.get(choice), found.bonds.get(choice).zip(found.listings.get(choice))) {
            (Some(request), _) => self.request(request),
            (None, Some((bond, listing))) => self.listed(bond, listing),
            (None, None) => {}
        }
        let settlement = self.form.reader().peek(&SETTLEMENT);
        let curve = found.curves.iter().rfind(|dated| settlement.is_none_or(|settlement| dated.date <= settlement));
        if let Some(dated) = curve.or(found.curves.first()) {
            self.curve(&dated.curve, Some(dated.date));
        }
        self.rates(&found.market);
    }
}

impl Until {
    fn of(horizon: &Horizon) -> Self {
        match horizon {
            Horizon::Maturity => Self::Maturity,
            Horizon::Offer => Self::Offer,
            Horizon::Call => Self::Call,
            Horizon::Exit(_) => Self::Date,
        }
    }
}
