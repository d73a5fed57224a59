//! The sums and the rates of return of any books that are taxed together.

use super::{
    Book,
    moves::{Move, Worth},
};
use crate::engine::{
    analysis::{
        returns::DatedSums,
        tax::{self, Assessment, Regime},
    },
    base::{
        Date,
        money::{Decimal, finite, float, kopecks},
    },
    pricing::discount,
    wire::Earnings,
};

/// The currency of the sums.
#[derive(Clone, Copy)]
pub enum Counted {
    /// One bond's own. Tax that is paid on a day of its own is converted at this rate.
    InFace(Decimal),
    InTax,
}

impl Counted {
    pub fn sum(self, amount: Decimal, of: &Move) -> Decimal {
        match self {
            Self::InTax if of.rate != Decimal::ONE => kopecks(amount * of.rate),
            _ => amount,
        }
    }

    fn tax(self, amount: Decimal, with: Option<&Move>) -> Decimal {
        match self {
            Self::InFace(rate) => kopecks(amount / with.map_or(rate, |own| own.rate)),
            Self::InTax => amount,
        }
    }
}

/// Moves in date order, with their tax.
pub struct Taxed<'a> {
    pub moves: Vec<&'a Move>,
    pub assessment: Assessment,
}

impl<'a> Taxed<'a> {
    fn new(moves: Vec<&'a Move>, regime: &Regime) -> Self {
        Self { assessment: tax::assess(regime, &moves.iter().map(|own| own.entry).collect::<Vec<_>>()), moves }
    }

    /// If every bond is kept to its end.
    pub fn to_the_end(books: &[&'a Book], regime: &Regime) -> Self {
        let mut moves: Vec<_> = books.iter().flat_map(|book| &book.moves).collect();
        moves.sort_by_key(|own| own.date);
        Self::new(moves, regime)
    }

    /// Before and after tax.
    fn cash(&self, counted: Counted) -> (DatedSums, DatedSums) {
        let (mut gross, mut net) = (DatedSums::default(), DatedSums::default());
        for (own, tax) in self.moves.iter().zip(&self.assessment.withheld) {
            let amount = counted.sum(own.amount(), own);
            gross.add(own.date, amount);
            net.add(own.date, amount - counted.tax(*tax, Some(own)));
        }
        self.assessment.settled_separately.iter().for_each(|(date, tax)| net.add(*date, -counted.tax(*tax, None)));
        (gross, net)
    }
}

/// The sales that would end every holding now. None if a price is missing.
fn sales<'a>(books: &[&'a Book]) -> Option<Vec<&'a Move>> {
    let sale = |book: &&'a Book| match &book.worth {
        Worth::NothingHeld => None,
        Worth::NoPrice => Some(None),
        Worth::Sale(sale) => Some(Some(sale)),
    };
    books.iter().filter_map(sale).collect()
}

pub fn earnings(books: &[&Book], whole: &Taxed, regime: &Regime, counted: Counted, today: Date) -> Earnings {
    let (past, future) = whole.moves.split_at(whole.moves.partition_point(|own| own.date <= today));
    let amount = |own: &&Move| counted.sum(own.amount(), own);
    let so_far = |is_purchase| past.iter().filter(|own| own.is_purchase == is_purchase).map(amount).sum::<Decimal>();
    let (gross, net) = whole.cash(counted);

    let sales = sales(books);
    let value = sales.as_ref().map(|sales| sales.iter().map(amount).sum::<Decimal>());
    // A payment whose bonds were sold after its record date is earned, though it is still to come.
    let owed = || {
        books.iter().filter(|book| book.quantity.is_zero()).flat_map(|book| &book.moves).filter(|own| own.date > today)
    };
    let sold = sales.map(|sales| {
        let mut moves: Vec<_> = past.iter().copied().chain(sales).chain(owed()).collect();
        moves.sort_by_key(|own| own.date);
        Taxed::new(moves, regime).cash(counted)
    });

    let mut ahead = DatedSums::default();
    ahead.add(today, -value.unwrap_or_default());
    future.iter().for_each(|own| ahead.add(own.date, amount(own)));
    owed().for_each(|own| ahead.add(own.date, -amount(&own)));
    let rate_ahead = ahead.rate();
    Earnings {
        paid: float(-so_far(true)),
        received: float(so_far(false)),
        value: value.map(float),
        profit: sold.as_ref().map(|(gross, _)| float(gross.total())),
        net_profit: sold.as_ref().map(|(_, net)| float(net.total())),
        return_so_far: sold.as_ref().and_then(|(gross, _)| gross.annual_percent()),
        net_return_so_far: sold.as_ref().and_then(|(_, net)| net.annual_percent()),
        r#yield: gross.annual_percent(),
        net_yield: net.annual_percent(),
        yield_from_now: rate_ahead.map(discount::annual).and_then(finite),
        duration_days: rate_ahead.map(|rate| (discount::moments(&ahead.received(), rate).mean * 365.0).round()),
    }
}
