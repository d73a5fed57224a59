//! A sale from the user's holdings, for whose money the screener seeks another bond. It is in no link.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Ranked, Session};
use crate::{
    engine::{Replacement, Request, Result, ScreenRequest, ScreenRow, Switch, TaxRules, selling::Assumptions},
    ui::state::App,
};

/// The holdings' screen supplies this, so that the screener need not download their code.
type Compare = dyn Fn(&Replacement, Assumptions) -> Result<Option<Switch>> + Send + Sync;

pub struct Switching {
    /// The key of the holding's record.
    pub key: String,
    pub name: String,
    /// The only list whose bonds compare with it.
    pub list: String,
    pub currency: String,
    /// Roubles for one unit of that currency, if it is another one and its rate is known.
    pub fx_rate: Option<f64>,
    pub quantity: f64,
    /// What the sale leaves after tax.
    pub cash: f64,
    pub keep_yield: f64,
    /// The holdings' own rules and fee, by which the rows are ranked meanwhile.
    pub tax: TaxRules,
    pub tax_percent: Option<f64>,
    pub fee_percent: Option<f64>,
    pub compare: Box<Compare>,
}

impl Switching {
    pub(super) fn with_own_tax(&self, request: ScreenRequest) -> ScreenRequest {
        let Self { tax_percent, fee_percent, .. } = *self;
        ScreenRequest { tax: Some(self.tax.clone()), tax_percent, fee_percent, ..request }
    }

    /// The switch into a row's bond. There is none into a bond of another list.
    pub fn to_row(&self, row: &ScreenRow, ranked: &Ranked, reinvest_percent: Option<f64>) -> Option<Result<Switch>> {
        if row.list != self.list {
            return None;
        }
        let Request { bond, horizon, market, forecast, .. } = ranked.request_for(&row.secid)?;
        let replacement = Replacement { horizon, market, forecast, ..Replacement::new(bond, row.price) };
        let assumed = Assumptions { reinvest_percent, curve: ranked.day.screener.ofz_curve.as_ref() };
        (self.compare)(&replacement, assumed).transpose()
    }
}

impl Session {
    pub fn begin_switch(&self, switching: Switching) {
        self.switching.set(Some(Arc::new(switching)));
        // The rows before were ranked by other rules.
        self.ranked.set(None);
    }

    /// Returns the switch that it has ended, if there was one.
    pub fn end_switch(app: App) -> Option<Arc<Switching>> {
        let session = Self::existing(app)?;
        let ended = session.switching.try_update(Option::take).flatten()?;
        session.ranked.set(None);
        Some(ended)
    }
}
