//! Books one by one and all together. Currencies are never added without a rate.

use std::collections::BTreeMap;

use super::{
    Book,
    earnings::{Counted, Taxed, earnings},
};
use crate::engine::{
    analysis::{
        returns::FEW_DAYS,
        tax::{Regime, TaxCurrency},
    },
    base::{
        Date, Note, Remark,
        money::{Decimal, ROUBLE, float},
    },
    wire::{Earnings, HoldingsResult, HoldingsTotal, IncomeMonth, OwnedResult, Upcoming},
};

fn too_early(earnings: &Earnings, whole: &Taxed, today: Date) -> Option<Note> {
    let days = whole.moves.first()?.date.days_to(today);
    (days < FEW_DAYS && earnings.return_so_far.is_some()).then(|| Remark::HeldBriefly { days }.note())
}

fn alone(book: &Book, regime: &Regime, today: Date) -> OwnedResult {
    let regime = regime.for_currency(book.money);
    let whole = Taxed::to_the_end(&[book], &regime);
    let earnings = earnings(&[book], &whole, &regime, Counted::InFace(book.money.payment_rate()), today);
    let more = [regime.issuer_note(book.issuer), too_early(&earnings, &whole, today)];
    let notes = book.notes.iter().cloned().chain(more.into_iter().flatten()).collect();
    OwnedResult { quantity: float(book.quantity), earnings, lots: book.lots.clone(), notes }
}

#[derive(Default)]
struct Month {
    coupons: Decimal,
    principal: Decimal,
    tax: Decimal,
    has_forecast: bool,
}

fn months(whole: &Taxed) -> Vec<IncomeMonth> {
    let mut months = BTreeMap::<Date, Month>::new();
    for (own, tax) in
        whole.moves.iter().zip(&whole.assessment.withheld).filter(|(own, tax)| !own.is_purchase || !tax.is_zero())
    {
        let month = months.entry(own.date.month_start()).or_default();
        month.tax += tax;
        if !own.is_purchase {
            month.coupons += Counted::InTax.sum(own.interest, own);
            month.principal += Counted::InTax.sum(own.principal, own);
            month.has_forecast |= own.is_forecast;
        }
    }
    whole
        .assessment
        .settled_separately
        .iter()
        .for_each(|(date, tax)| months.entry(date.month_start()).or_default().tax += tax);
    let shown = |(month, own): (Date, Month)| IncomeMonth {
        month,
        coupons: float(own.coupons),
        principal: float(own.principal),
        tax: float(own.tax),
        net: float(own.coupons + own.principal - own.tax),
        forecast: own.has_forecast,
    };
    months.into_iter().map(shown).filter(|own| [own.coupons, own.principal, own.tax] != [0.0; 3]).collect()
}

fn together(currency: Option<&str>, books: &[&Book], regime: &Regime, today: Date) -> HoldingsTotal {
    let money = books
        .iter()
        .map(|book| book.money)
        .find(|money| *money != TaxCurrency::Roubles)
        .unwrap_or(TaxCurrency::Roubles);
    let regime = regime.for_currency(money);
    let whole = Taxed::to_the_end(books, &regime);
    let earnings = earnings(books, &whole, &regime, Counted::InTax, today);
    let mut notes = regime.notes(money, whole.moves.first().map_or(today, |first| first.date), &whole.assessment.years);
    notes.extend(earnings.value.is_none().then(|| Remark::NoCurrentPrice.warning()));
    notes.extend(too_early(&earnings, &whole, today));
    HoldingsTotal {
        currency: currency.unwrap_or(ROUBLE).into(),
        earnings,
        months: months(&whole),
        years: whole.assessment.years,
        notes,
    }
}

pub fn add_up(books: &[&Book], regime: &Regime, today: Date) -> HoldingsResult {
    let mut by_currency = BTreeMap::<Option<&str>, Vec<&Book>>::new();
    let mut upcoming = Vec::new();
    for (holding, book) in books.iter().enumerate() {
        by_currency.entry((book.money == TaxCurrency::Unconverted).then_some(&book.currency)).or_default().push(book);
        upcoming.extend(book.upcoming.iter().map(|event| Upcoming { holding, ..event.clone() }));
    }
    upcoming.sort_by_key(|event| event.date);
    HoldingsResult {
        holdings: books.iter().map(|book| alone(book, regime, today)).collect(),
        totals: by_currency.iter().map(|(currency, books)| together(*currency, books, regime, today)).collect(),
        upcoming,
    }
}
