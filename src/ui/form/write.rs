//! From bonds and requests to the form's text.

use super::{
    Field, Form, Kind, Repayment, Table, TaxRegime, Until, Value,
    fields::{bond::*, panels, quote::*, rates::KEY_RATE_PATH},
    notes,
};
use crate::{
    engine::{Accrual, Bond, ForecastMethod, Horizon, Methodology, Mortgage, Request, TaxRules},
    import::{
        found::{Imported, Listing},
        messages::Finding,
        ofz::Issue,
    },
    text::Language,
};

/// Writes values into a form in one language's way.
pub struct Writer<'a> {
    pub form: &'a mut Form,
    pub language: Language,
}

fn kind_of(bond: &Bond) -> (Kind, Repayment) {
    let repayment = match (&bond.mortgage, &bond.redemptions[..]) {
        (Some(_), _) => Repayment::Pool,
        (None, []) => Repayment::Perpetual,
        (None, _) => Repayment::Dated,
    };
    let kind = match (bond.accrual, repayment) {
        (Some(Accrual::IndexedFace), _) => Kind::IndexedFace,
        _ if bond.coupons.is_empty() => Kind::Discount,
        (Some(Accrual::RuoniaRate), _) => Kind::RuoniaRate,
        (Some(Accrual::RuoniaIndex), _) => Kind::RuoniaIndex,
        _ if bond.floating.is_some() => Kind::Floating,
        (_, Repayment::Pool) => Kind::Mortgage,
        (_, Repayment::Perpetual) => Kind::Perpetual,
        (_, Repayment::Dated) => Kind::Fixed,
    };
    (kind, repayment)
}

impl Form {
    pub fn writer(&mut self, language: Language) -> Writer<'_> {
        Writer { form: self, language }
    }
}

impl Writer<'_> {
    pub(super) fn text<T: Value>(&self, value: Option<T>) -> String {
        value.map_or(String::new(), |value| value.write(self.language))
    }

    pub fn set<T: Value>(&mut self, field: &Field<T>, value: impl Into<Option<T>>) {
        let text = self.text(value.into());
        self.form.set_text(field, &text);
    }

    /// Replaces a table's rows, leaving off each one's blank last cells.
    pub(super) fn rows<T, const N: usize>(
        &mut self,
        table: &Table,
        items: &[T],
        cells: impl Fn(&Self, &T) -> [String; N],
    ) {
        let mut rows: Vec<Vec<_>> = items.iter().map(|item| cells(self, item).into()).collect();
        rows.iter_mut().for_each(|cells| while cells.pop_if(|last| last.is_empty()).is_some() {});
        self.form.edit_rows(table, |own| *own = rows);
    }

    pub fn await_bond(&mut self) {
        self.form.clear_bond();
        self.set(&AWAITED, true);
    }

    /// A built-in OFZ fills the short form. It has no price.
    pub fn issue(&mut self, issue: &Issue) {
        self.form.clear_bond();
        for (field, text) in [(&NAME, &*issue.name), (&ISIN, issue.isin), (&CURRENCY, issue.currency)] {
            self.form.set_text(field, text);
        }
        self.set(&BUILT_IN, true);
        self.set(&FACE, issue.terms.face);
        self.set(&RATE, issue.terms.rate);
        self.set(&PERIOD, issue.terms.period_days.map(f64::from));
        self.set(&MATURITY, issue.terms.maturity);
    }

    /// Fills the editable tables, and switches the form to them.
    pub fn schedule(&mut self, bond: &Bond) {
        self.rows(&COUPONS, &bond.coupons, |w, c| {
            [w.text(Some(c.start)), w.text(Some(c.end)), w.text(c.amount), w.text(c.rate), w.text(c.record_date)]
        });
        self.rows(&REDEMPTIONS, &bond.redemptions, |w, repaid| [w.text(Some(repaid.date)), w.text(repaid.amount)]);
        self.set(&LISTED, true);
    }

    /// Turns the short form into editable tables. If it does not make a bond, they start empty.
    pub fn list_schedule(&mut self) {
        let bond = self.form.reader().bond().unwrap_or_default();
        self.schedule(&bond);
    }

    /// Replaces the form's bond. Its kind follows from its terms.
    pub fn bond(&mut self, bond: &Bond) {
        self.form.clear_bond();
        let (kind, repayment) = kind_of(bond);
        self.set(&KIND, kind);
        self.set(&REPAYMENT, Some(repayment).filter(|_| self.form.reader().repayment() != repayment));
        for (field, text) in [(&NAME, &bond.name), (&ISIN, &bond.isin), (&CURRENCY, &bond.currency)] {
            self.set(field, text.clone());
        }
        self.set(&FACE, bond.face);
        self.set(&ISSUER, bond.issuer);
        self.set(&FREQUENCY, bond.frequency);
        self.set(&ISSUE_DATE, bond.issue_date);
        self.set(&MATURITY, bond.redemptions.last().map(|last| last.date));
        self.set(&DAY_COUNT, bond.day_count);
        self.set(&ACCRUAL, bond.accrual);
        self.set(&DISCOUNTING, bond.discounting);
        self.set(&PART_INTEREST, bond.part_interest);
        self.set(&TRADING, bond.trading);
        self.set(&INSTRUMENT, bond.kase_instrument);
        self.set(&METHODOLOGY, bond.kase_instrument.map(|_| Methodology::Kase));
        self.set(&INFERRED, bond.inferred);
        if let Some(floating) = &bond.floating {
            self.set(&INDEX, floating.index);
            self.set(if kind == Kind::Floating { &MARGIN } else { &RUONIA_MARGIN }, floating.margin);
            self.set(&FIXING, floating.fixing);
            self.set(&LAG, floating.lag_days.map(f64::from));
            self.set(&COMPOUNDED, floating.compounded);
            self.set(&FLOOR, floating.floor);
            self.set(&CAP, floating.cap);
            self.set(&ORIGIN, floating.origin);
        }
        bond.mortgage.iter().for_each(|pool| self.pool(pool));
        self.schedule(bond);
        self.offers(bond);
        self.rows(&ISSUER_ACCRUED, &bond.issuer_accrued, |w, given| {
            [w.text(Some(given.date)), w.text(given.amount), w.text(given.percent)]
        });
    }

    pub fn offers(&mut self, bond: &Bond) {
        self.rows(&OFFERS, &bond.offers, |w, o| {
            [
                w.text(Some(o.date)),
                w.text(Some(o.kind)),
                w.text(o.price),
                w.text(o.present_from),
                w.text(o.present_until),
            ]
        });
    }

    fn pool(&mut self, pool: &Mortgage) {
        self.set(&WAC, pool.wac);
        self.set(&WAM, pool.wam);
        self.set(&CPR, pool.cpr);
        self.set(&CDR, pool.cdr);
        self.set(&POOL_BALANCE, pool.pool_balance);
        self.set(&PASS_THROUGH, pool.pass_through);
        self.set(&POOL_FEES, pool.fees);
        self.set(&CLEAN_UP, pool.clean_up_percent);
        self.set(&ORIGINAL_FACE, pool.original_face);
    }

    fn horizon(&mut self, HorizonFields(until, date, price): &HorizonFields, horizon: Option<&Horizon>) {
        let exit = if let Some(Horizon::Exit(exit)) = horizon { Some(exit) } else { None };
        self.set(until, horizon.map(Until::of));
        self.set(date, exit.map(|exit| exit.date));
        self.set(price, exit.and_then(|exit| exit.price));
    }

    /// A request's bond, date, quote, market and forecast.
    pub fn request(&mut self, request: &Request) {
        self.bond(&request.bond);
        self.set(&METHODOLOGY, request.methodology);
        self.set(&EDITION, request.edition);
        self.set(&SETTLEMENT, request.settlement);
        self.horizon(&OWN_HORIZON, request.horizon.as_ref());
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
        forms.into_iter().filter(|(_, value)| value.is_some()).for_each(|(field, value)| self.set(field, value));
        if let Some(market) = &request.market {
            market.curve.iter().for_each(|curve| self.curve(curve, None));
            self.rates(market);
            self.set(&INFLATION, market.inflation);
            self.set(&BASE_YIELD, market.base_yield);
        }
        if let Some(forecast) = &request.forecast {
            self.set(
                &FORECAST,
                forecast
                    .method
                    .or(forecast.index_rate.map(|_| ForecastMethod::Index))
                    .or(forecast.key_rate_path.first().map(|_| ForecastMethod::Path)),
            );
            self.steps(&KEY_RATE_PATH, &forecast.key_rate_path);
            forecast.index_rate.into_iter().for_each(|rate| self.set(&EXPECTED_RATE, rate));
        }
    }

    /// The scale and the reliefs, or one `flat` rate.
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
        ];
        figures.into_iter().for_each(|(field, value)| self.set(field, value));
        let switches = [
            (&panels::LONG_TERM, rules.long_term_relief),
            (&panels::CARRY_LOSS, rules.carry_loss),
            (&panels::AT_YEAR_END, rules.at_year_end),
            (&panels::IIS_DEDUCTION, rules.iis_deduction),
        ];
        switches.into_iter().for_each(|(field, value)| self.set(field, value));
    }

    /// A bond with its price, what the exchange published for it, and the notes on its data.
    pub fn listed(&mut self, bond: &Bond, listing: &Listing) {
        self.bond(bond);
        listing.settlement.into_iter().for_each(|date| self.set(&SETTLEMENT, date));
        self.set(&CLEAN_PRICE, listing.clean_price);
        self.horizon(&OWN_HORIZON, listing.horizon.as_ref());
        self.set(&PUBLISHED_YIELD, listing.published_yield);
        self.set(&PUBLISHED_PRICE, listing.clean_price);
        self.set(&PUBLISHED_DATE, listing.settlement);
        self.horizon(&EXCHANGES_HORIZON, listing.horizon.as_ref());
        self.set(&PUBLISHED_MEASURE, listing.published_measure.clone());
        self.set(&PUBLISHED_TIME, listing.time.clone());
        if listing.notes.iter().any(|note| *note == Finding::MortgageNeedsPool.warning()) {
            let kind = self.text(Some(Kind::Mortgage));
            self.enter(&KIND, &kind);
        }
        listing.own_curve.iter().for_each(|curve| self.ruonia_curve(curve));
        notes::keep(self.form, &listing.notes);
    }

    /// One of the bonds that were read, if there is any, and the market data.
    pub fn imported(&mut self, found: &Imported, choice: usize) {
        match (found.requests.get(choice), found.bonds.get(choice).zip(found.listings.get(choice))) {
            (Some(request), _) => self.request(request),
            (None, Some((bond, listing))) => self.listed(bond, listing),
            (None, None) => {}
        }
        let settlement = self.form.reader().peek(&SETTLEMENT);
        let curve = found.curves.iter().rfind(|dated| settlement.is_none_or(|settlement| dated.date <= settlement));
        curve.or(found.curves.first()).into_iter().for_each(|dated| self.curve(&dated.curve, Some(dated.date)));
        self.rates(&found.market);
    }
}

impl Until {
    pub fn of(horizon: &Horizon) -> Self {
        match horizon {
            Horizon::Maturity => Self::Maturity,
            Horizon::Offer => Self::Offer,
            Horizon::Call => Self::Call,
            Horizon::Exit(_) => Self::Date,
        }
    }
}
