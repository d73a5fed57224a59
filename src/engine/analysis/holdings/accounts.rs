//! The holder's accounts, checked, each with the rules by which it is taxed.

use crate::engine::{
    analysis::tax::{Regime, TaxCurrency},
    base::{ErrorKind, Ordered, Result, excerpt, limits},
    wire::{self, HoldingsRequest, ReportPeriod},
};

#[derive(Clone)]
pub struct Account {
    /// The main account has no name, and no broker.
    pub name: Option<String>,
    pub broker: Option<String>,
    pub regime: Regime,
    /// The periods of its reports, in order.
    pub reports: Vec<ReportPeriod>,
    /// The place of the first account that it is taxed together with. An ИИС has its own place.
    pub taxed_with: usize,
}

/// The main account comes first. Everything else refers to an account by its place here.
#[derive(Clone)]
pub struct Accounts(Vec<Account>);

impl Accounts {
    pub fn check(request: &HoldingsRequest) -> Result<Self> {
        let rules = request.tax.clone().unwrap_or_default();
        let regime = Regime::check(&rules, request.tax_percent)?;
        let mut accounts = vec![Account { name: None, broker: None, regime, reports: Vec::new(), taxed_with: 0 }];
        limits::at_most(request.accounts.len(), limits::ACCOUNTS, "accounts")?;
        for (index, given) in request.accounts.iter().enumerate() {
            let account = regime.of_account(given, &rules).and_then(|regime| Account::check(given, regime, &accounts));
            accounts.push(account.map_err(|error| error.in_item("accounts", index))?);
        }
        Ok(Self(accounts))
    }

    /// The place of the account with this name. An unknown name is refused at `field`.
    pub fn place_of(&self, name: Option<&str>, field: &str) -> Result<usize> {
        let place = self.0.iter().position(|account| account.name.as_deref() == name);
        place.ok_or_else(|| ErrorKind::UnknownAccount { name: excerpt(name.unwrap_or_default()) }.at(field))
    }

    pub fn at(&self, place: usize) -> &Account {
        &self.0[place]
    }

    pub fn all(&self) -> &[Account] {
        &self.0
    }

    /// The same accounts, for bonds that are taxed in this currency.
    pub fn for_currency(&self, currency: TaxCurrency) -> Self {
        let adapted = |account: &Account| Account { regime: account.regime.for_currency(currency), ..account.clone() };
        Self(self.0.iter().map(adapted).collect())
    }
}

impl Account {
    fn check(given: &wire::Account, regime: Regime, earlier: &[Self]) -> Result<Self> {
        if earlier.iter().any(|account| account.name.as_ref() == Some(&given.name)) {
            return Err(ErrorKind::AccountTwice { name: excerpt(&given.name) }.at("name"));
        }
        let mut reports = limits::each(&given.reports, limits::REPORTS, "reports", |period, _| {
            if period.to < period.from { Err(ErrorKind::ReportEndsEarly.at("to")) } else { Ok(*period) }
        })?;
        reports.order_by(Ord::cmp);
        reports.dedup();
        let first_ordinary = earlier.iter().position(|account| !account.regime.is_iis());
        Ok(Self {
            name: Some(given.name.clone()),
            broker: Some(given.broker.as_ref().unwrap_or(&given.name).clone()),
            regime,
            reports,
            taxed_with: if regime.is_iis() { earlier.len() } else { first_ordinary.unwrap_or(earlier.len()) },
        })
    }
}
