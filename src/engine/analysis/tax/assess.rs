//! The tax on a run of events, year by year, and the day on which each part of it is paid or refunded.

use super::{
    Regime, TaxEvent, law,
    lots::Income,
    regime::{Iis, Relief},
    scale::Scale,
};
use crate::engine::{
    base::{
        Date,
        money::{Decimal, float, kopecks},
    },
    wire::TaxYear,
};

/// The tax on some events, in the tax's currency. A refund is negative.
#[derive(Default)]
pub struct Assessment {
    /// The tax taken with each event, in the order of the events.
    pub withheld: Vec<Decimal>,
    /// The tax paid or refunded on days of its own, in date order.
    pub settled_separately: Vec<(Date, Decimal)>,
    /// Of that, what comes back by declaration, as positive sums.
    pub refunds: Vec<(Date, Decimal)>,
    pub years: Vec<TaxYear>,
}

/// Taxes these events, which must be in date order.
pub fn assess(regime: &Regime, events: &[TaxEvent]) -> Assessment {
    let mut assessor = Assessor {
        regime,
        assessment: Assessment::default(),
        losses: CarriedLosses::default(),
        iis: IisAccount::default(),
    };
    let mut year = events.first().map_or(0, |first| first.date.year());
    let mut remaining = events;
    // A carried loss can still save tax on other gains after the last event.
    while !remaining.is_empty() || !assessor.losses.is_empty() {
        let (this_year, later) = remaining.split_at(remaining.partition_point(|event| event.date.year() == year));
        let has_last_event = later.is_empty() && !this_year.is_empty();
        assessor.add_year(year, this_year, has_last_event);
        remaining = later;
        year += 1;
    }
    assessor.assessment
}

/// Goes through the years in turn, and holds what each leaves to the next.
struct Assessor<'a> {
    regime: &'a Regime,
    assessment: Assessment,
    losses: CarriedLosses,
    iis: IisAccount,
}

/// How one year comes out.
#[derive(Default)]
struct YearEnd {
    exempt: Decimal,
    /// The tax that the broker takes for the year.
    due: Decimal,
    /// What the holder gets back by declaration.
    refund: Decimal,
    loss_used: Decimal,
    deduction: Decimal,
}

impl Assessor<'_> {
    fn add_year(&mut self, year: i32, events: &[TaxEvent], has_last_event: bool) {
        let scale = self.regime.scale_of(year);
        let mut income = Income::default();
        let mut withheld_so_far = Decimal::ZERO;
        for event in events {
            income.add(&event.income);
            let due_so_far = if self.regime.defers_withholding() {
                withheld_so_far
            } else {
                self.regime.tax_on(self.regime.taxable(&income), &scale)
            };
            self.assessment.withheld.push(due_so_far - withheld_so_far);
            withheld_so_far = due_so_far;
        }

        let end = match self.regime.relief {
            Relief::Iis(iis) => self.end_iis_year(iis, &income, events, &scale, has_last_event),
            Relief::None | Relief::LongTerm => self.end_ordinary_year(year, &income, &scale),
        };
        let still_due = end.due - withheld_so_far;
        if has_last_event && let Some(with_last_event) = self.assessment.withheld.last_mut() {
            // The holder withdraws the money after the last event, and the broker takes the tax then.
            *with_last_event += still_due;
        } else {
            self.settle(Date::new(year, 12, 31), still_due);
        }
        // What is claimed by declaration is assumed to come back on 30 June of the next year.
        if let Some(date) = Date::new(year + 1, 6, 30)
            && !end.refund.is_zero()
        {
            self.assessment.settled_separately.push((date, -end.refund));
            self.assessment.refunds.push((date, end.refund));
        }

        let has_receipts = events.iter().any(|event| event.cash >= Decimal::ZERO);
        if has_receipts || !end.refund.is_zero() {
            self.assessment.years.push(reported(year, &income, &end));
        }
    }

    fn end_ordinary_year(&mut self, year: i32, income: &Income, scale: &Scale) -> YearEnd {
        let taxable = self.regime.taxable(income);
        let loss_used = if self.regime.carries_loss {
            self.losses.set_off(year, self.regime.other_gains + taxable)
        } else {
            Decimal::ZERO
        };
        let due = self.regime.tax_on(taxable, scale);
        let refund = due - self.regime.tax_on(taxable - loss_used, scale);
        YearEnd { exempt: self.regime.long_term_exemption(income), due, refund, loss_used, ..YearEnd::default() }
    }

    /// An ИИС is taxed only when it is closed, on the part of its whole result that is over the exemption.
    fn end_iis_year(
        &mut self,
        iis: Iis,
        income: &Income,
        events: &[TaxEvent],
        scale: &Scale,
        is_closed: bool,
    ) -> YearEnd {
        let exempt_before = iis.exempt_part(self.iis.result);
        self.iis.result += income.total();
        let exempt = (iis.exempt_part(self.iis.result) - exempt_before).max(Decimal::ZERO);

        let mut end = YearEnd { exempt, ..YearEnd::default() };
        if is_closed {
            let over_exemption = (self.iis.result - iis.exempt_part(self.iis.result)).max(Decimal::ZERO);
            end.due = self.regime.tax_on(over_exemption, scale);
        }
        if iis.has_deduction {
            let contribution = self.iis.contribution_for(events);
            end.deduction = self.regime.iis_deduction(iis, contribution, scale);
            end.refund = end.deduction;
        }
        end
    }

    fn settle(&mut self, date: Option<Date>, amount: Decimal) {
        if let Some(date) = date
            && !amount.is_zero()
        {
            self.assessment.settled_separately.push((date, amount));
        }
    }
}

fn reported(year: i32, income: &Income, end: &YearEnd) -> TaxYear {
    let rounded = |amount: Decimal| float(kopecks(amount));
    let unless_zero = |amount: Decimal| (!amount.is_zero()).then(|| rounded(amount));
    TaxYear {
        year,
        coupons: rounded(income.coupons),
        gain: rounded(income.gain),
        exempt: rounded(end.exempt),
        loss_used: unless_zero(end.loss_used),
        deduction: unless_zero(end.deduction),
        tax: rounded(end.due - end.refund),
    }
}

/// The losses of earlier years that are not yet used, oldest first.
#[derive(Default)]
struct CarriedLosses(Vec<Loss>);

struct Loss {
    year: i32,
    amount: Decimal,
}

impl CarriedLosses {
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Sets the oldest losses against a year's gain, or carries its loss forward. Returns how much loss was used.
    fn set_off(&mut self, year: i32, result: Decimal) -> Decimal {
        let gain = result.max(Decimal::ZERO);
        let mut used = Decimal::ZERO;
        for loss in &mut self.0 {
            let part = loss.amount.min(gain - used);
            loss.amount -= part;
            used += part;
        }
        if result < Decimal::ZERO {
            self.0.push(Loss { year, amount: -result });
        }
        self.0.retain(|loss| !loss.amount.is_zero() && year - loss.year < law::LOSS_CARRY_YEARS);
        used
    }
}

/// An individual investment account, from its opening on.
#[derive(Default)]
struct IisAccount {
    /// All its coupons, gains and losses so far.
    result: Decimal,
    /// The money that lies in it.
    cash: Decimal,
}

impl IisAccount {
    /// Passes these events through the account. Returns what had to be paid in because its cash did not cover them.
    fn contribution_for(&mut self, events: &[TaxEvent]) -> Decimal {
        let mut contribution = Decimal::ZERO;
        for event in events {
            self.cash += event.cash;
            if self.cash < Decimal::ZERO {
                contribution -= self.cash;
                self.cash = Decimal::ZERO;
            }
        }
        contribution
    }
}
