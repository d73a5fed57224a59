//! The results of holdings, one by one and all together. Currencies are never added without a rate.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Accounts, HoldingHistory, composition,
    earnings::{Detail, ReportingCurrency, UnpricedEarnings},
    events::{CashEvent, MarketValue},
    notes::without_repeats,
    taxed::TaxedEvents,
    withholding,
};
use crate::engine::{
    analysis::{returns::FEW_DAYS, tax::TaxCurrency},
    base::{
        Date, Note, NoteKind,
        money::{Decimal, ROUBLE, float},
    },
    wire::{AccountTotal, Earnings, HoldingsTotal, IncomeMonth, Issuer, OwnedResult, Shares},
};

/// One holding in its face currency, taxed as if it were the only one.
pub fn taxed_alone(holding: &HoldingHistory, accounts: &Accounts, today: Date) -> OwnedResult {
    let accounts = accounts.for_currency(holding.tax_currency);
    let currency = ReportingCurrency::Face { fx_rate: holding.tax_currency.payment_rate() };
    let taxed = TaxedEvents::if_kept(&[holding], &accounts);
    let unpriced = UnpricedEarnings::new(&[holding], &taxed, &accounts, currency, today);
    let earnings = unpriced.priced(&[holding], &accounts, Detail::Full);

    let mut notes = holding.notes.clone();
    for (account, years) in &taxed.years {
        let regime = accounts.at(*account).regime;
        notes.extend(regime.issuer_note(holding.issuer));
        notes.extend(regime.early_years_warning(years));
    }
    notes.extend(held_briefly(&earnings, &unpriced, today));
    OwnedResult {
        quantity: float(holding.quantity),
        quantity_without_cost: (!holding.quantity_without_cost.is_zero()).then(|| float(holding.quantity_without_cost)),
        differences: holding.differences.clone(),
        earnings,
        lots: holding.lots.clone(),
        if_sold: None,
        notes: without_repeats(notes.into_iter()),
    }
}

/// The totals of some holdings, as far as they do not depend on current prices.
pub struct Totals(Vec<Total>);

/// The holdings that are added up in one currency.
struct Total {
    /// Their places among all the holdings.
    members: Vec<usize>,
    accounts: Accounts,
    /// The place of each account that they use.
    used_accounts: Vec<usize>,
    today: Date,
    earnings: UnpricedEarnings,
    /// The result, with nothing in it yet that a price affects.
    unpriced: HoldingsTotal,
}

impl Totals {
    pub fn new(holdings: &[&HoldingHistory], accounts: &Accounts, today: Date) -> Self {
        // The key is a currency that has no rate. Roubles, and all that converts into them, come first under `None`.
        let mut by_currency = BTreeMap::<Option<&str>, Vec<usize>>::new();
        for (place, holding) in holdings.iter().enumerate() {
            let currency = holding.total_currency();
            by_currency.entry((currency != ROUBLE).then_some(currency)).or_default().push(place);
        }
        let total = |(currency, members): (Option<&str>, _)| {
            Total::new(currency.unwrap_or(ROUBLE), members, holdings, accounts, today)
        };
        Self(by_currency.into_iter().map(total).collect())
    }

    /// The results. The `holdings` must be those that the totals were made from, but may have other prices.
    pub fn priced(&self, holdings: &[&HoldingHistory], detail: Detail) -> Vec<HoldingsTotal> {
        self.0.iter().map(|total| total.priced(holdings, detail)).collect()
    }
}

impl Total {
    fn new(currency: &str, members: Vec<usize>, all: &[&HoldingHistory], accounts: &Accounts, today: Date) -> Self {
        let holdings: Vec<_> = members.iter().map(|place| all[*place]).collect();
        let mut tax_currencies = holdings.iter().map(|holding| holding.tax_currency);
        let tax_currency = tax_currencies.find(|other| *other != TaxCurrency::Roubles).unwrap_or(TaxCurrency::Roubles);
        let accounts = accounts.for_currency(tax_currency);
        let taxed = TaxedEvents::if_kept(&holdings, &accounts);
        let earnings = UnpricedEarnings::new(&holdings, &taxed, &accounts, ReportingCurrency::Tax, today);

        let sales = holdings.iter().flat_map(|holding| holding.market_value.sales());
        let used: BTreeSet<usize> = taxed.events.iter().chain(sales).map(|event| event.account).collect();
        let account_total = |place: &usize| {
            let account = accounts.at(*place);
            let own_years = if account.regime.is_iis() { taxed.years.get(place).cloned() } else { None };
            AccountTotal { name: account.name.clone(), value: None, years: own_years.unwrap_or_default() }
        };
        let mut notes = counted_warnings(&holdings);
        notes.extend(tax_notes(&holdings, &taxed, &accounts, tax_currency));
        let unpriced = HoldingsTotal {
            currency: currency.into(),
            earnings: Earnings::default(),
            months: months(&taxed),
            years: taxed.all_years(),
            withholding: withholding::by_year(&taxed, &accounts),
            accounts: used.iter().map(account_total).collect(),
            shares: Shares::default(),
            if_rates_move: Vec::new(),
            notes: without_repeats(notes.into_iter()),
        };
        Self { members, accounts, used_accounts: used.into_iter().collect(), today, earnings, unpriced }
    }

    fn priced(&self, all: &[&HoldingHistory], detail: Detail) -> HoldingsTotal {
        let holdings: Vec<_> = self.members.iter().map(|place| all[*place]).collect();
        let mut total = self.unpriced.clone();
        total.earnings = self.earnings.priced(&holdings, &self.accounts, detail);
        // Where a price is missing, only the shares tell what the other holdings are worth.
        if detail == Detail::Full || total.earnings.value.is_none() {
            total.shares = composition::shares(&holdings);
        }
        for (account, place) in total.accounts.iter_mut().zip(&self.used_accounts) {
            account.value = value_in_account(&holdings, *place);
        }
        if total.earnings.value.is_none() {
            total.notes.push(NoteKind::NoCurrentPrice.warning());
        }
        total.notes.extend(held_briefly(&total.earnings, &self.earnings, self.today));
        total
    }
}

/// What an account holds, unless a bond that it has held has no price.
fn value_in_account(holdings: &[&HoldingHistory], account: usize) -> Option<f64> {
    let mut value = Decimal::ZERO;
    for holding in holdings {
        if matches!(holding.market_value, MarketValue::NoPrice)
            && holding.events.iter().any(|event| event.account == account)
        {
            return None;
        }
        let sales = holding.market_value.sales().iter().filter(|sale| sale.account == account);
        value += sales.map(|sale| ReportingCurrency::Tax.amount_of(sale)).sum::<Decimal>();
    }
    Some(float(value))
}

/// Says what the tax of each group of accounts rests on.
fn tax_notes(
    holdings: &[&HoldingHistory],
    taxed: &TaxedEvents,
    accounts: &Accounts,
    currency: TaxCurrency,
) -> Vec<Note> {
    let mut notes = Vec::new();
    for (first, years) in &taxed.years {
        let regime = accounts.at(*first).regime;
        let is_in_group = |event: &CashEvent| accounts.at(event.account).taxed_with == *first;
        if let Some(first_event) = taxed.events.iter().find(|event| is_in_group(event)) {
            notes.extend(regime.notes(currency, first_event.date, years));
        }
        if holdings.iter().any(|holding| holding.issuer == Issuer::Foreign && holding.events.iter().any(is_in_group)) {
            notes.extend(regime.issuer_note(Issuer::Foreign).filter(Note::is_warning));
        }
    }
    notes
}

/// Counts the holdings whose own warnings bear on the total.
fn counted_warnings(holdings: &[&HoldingHistory]) -> Vec<Note> {
    let mut warnings = Vec::new();
    let mut warn_of = |applies_to: fn(&HoldingHistory) -> bool, warning: fn(usize) -> NoteKind| {
        let count = holdings.iter().filter(|holding| applies_to(holding)).count();
        if count > 0 {
            warnings.push(warning(count).warning());
        }
    };
    warn_of(|holding| holding.counts_doubtful_payments, |count| NoteKind::TotalAssumesPayment { count });
    warn_of(|holding| holding.is_end_unknown, |count| NoteKind::TotalLeavesOutDefaults { count });
    warn_of(has_unknown_cost, |count| NoteKind::TotalLeavesOutUnknownCost { count });
    warn_of(has_assumed_rate, |count| NoteKind::TotalRateAssumed { count });
    warnings
}

fn has_unknown_cost(holding: &HoldingHistory) -> bool {
    holding.notes.iter().any(|note| note.kind == NoteKind::CostUnknown)
}

fn has_assumed_rate(holding: &HoldingHistory) -> bool {
    let says_so = |note: &Note| matches!(note.kind, NoteKind::TradeRateAssumed | NoteKind::PaymentRateAssumed { .. });
    holding.notes.iter().any(says_so)
}

/// Notes that the return so far has been scaled to a year from only a few days.
fn held_briefly(earnings: &Earnings, unpriced: &UnpricedEarnings, today: Date) -> Option<Note> {
    let days = unpriced.first_purchase()?.days_to(today);
    if days >= FEW_DAYS || earnings.return_so_far.is_none() {
        return None;
    }
    Some(NoteKind::HeldBriefly { days }.note())
}

#[derive(Default)]
struct MonthSums {
    coupons: Decimal,
    principal: Decimal,
    tax: Decimal,
    has_forecast: bool,
}

/// The months in which anything is received or taxed.
fn months(taxed: &TaxedEvents) -> Vec<IncomeMonth> {
    let mut months = BTreeMap::<Date, MonthSums>::new();
    for (event, tax) in taxed.with_tax() {
        let sums = months.entry(event.date.month_start()).or_default();
        sums.tax += tax;
        if !event.is_purchase() {
            sums.coupons += ReportingCurrency::Tax.convert(event.interest, event);
            sums.principal += ReportingCurrency::Tax.convert(event.principal, event);
            sums.has_forecast |= event.is_forecast;
        }
    }
    for (date, tax) in &taxed.settled_separately {
        months.entry(date.month_start()).or_default().tax += tax;
    }
    months.retain(|_, sums| !(sums.coupons.is_zero() && sums.principal.is_zero() && sums.tax.is_zero()));
    let shown = months.into_iter().map(|(month, sums)| IncomeMonth {
        month,
        coupons: float(sums.coupons),
        principal: float(sums.principal),
        tax: float(sums.tax),
        net: float(sums.coupons + sums.principal - sums.tax),
        forecast: sums.has_forecast,
    });
    shown.collect()
}
