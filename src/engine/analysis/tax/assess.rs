//! The tax on a run of entries, year by year, and the day on which each part of it is paid or refunded.

use super::{Entry, Regime, law::LAW, lots::Income, regime::Relief};
use crate::engine::{
    base::{
        Date,
        money::{Decimal, Ratio, float, kopecks, round},
    },
    wire::TaxYear,
};

/// What is claimed by declaration is taken to come back on this month and day of the next year.
const REFUND_DAY: (u32, u32) = (6, 30);

/// In the tax's currency. A refund is negative.
#[derive(Default)]
pub struct Assessment {
    /// What is taken with each entry.
    pub withheld: Vec<Decimal>,
    /// What is paid on other days, in their order.
    pub apart: Vec<(Date, Decimal)>,
    pub years: Vec<TaxYear>,
}

/// What one year leaves to the next.
#[derive(Default)]
struct Carried {
    /// Each year's loss that is not yet used.
    losses: Vec<(i32, Decimal)>,
    /// An ИИС's result, and the money that lies in it.
    result: Decimal,
    cash: Decimal,
}

impl Carried {
    /// Keeps a year's loss, or sets the oldest ones against its gain. Gives the loss that was used.
    fn set_off(&mut self, year: i32, gain: Decimal) -> Decimal {
        let mut left = gain.max(Decimal::ZERO);
        for (_, loss) in &mut self.losses {
            let used = left.min(*loss);
            (*loss, left) = (*loss - used, left - used);
        }
        self.losses.push((year, -gain));
        self.losses.retain(|(made, loss)| *loss > Decimal::ZERO && year - made < LAW.carry_years);
        gain.max(Decimal::ZERO) - left
    }

    /// What must be paid in, since the money in the account does not cover the purchases.
    fn contribute(&mut self, entries: &[Entry]) -> Decimal {
        let shortfall = |entry: &Entry| {
            let balance = self.cash + entry.cash;
            self.cash = balance.max(Decimal::ZERO);
            self.cash - balance
        };
        entries.iter().map(shortfall).sum()
    }
}

/// The cap is for the years held, averaged by proceeds.
fn long_term_exempt(regime: &Regime, income: &Income) -> Decimal {
    if regime.relief != Relief::LongTerm || income.long_gain <= Decimal::ZERO {
        return Decimal::ZERO;
    }
    income.long_gain.min(Ratio::new(income.long_weight, income.long_proceeds).times(LAW.relief_per_year.into()))
}

fn taxable(regime: &Regime, income: &Income) -> Decimal {
    income.coupons + income.gain - long_term_exempt(regime, income)
}

impl Assessment {
    /// The last year's tax is taken with its last entry, as on withdrawing the money.
    fn add_year(&mut self, regime: &Regime, year: i32, entries: &[Entry], is_last: bool, carried: &mut Carried) {
        let is_iis = matches!(regime.relief, Relief::Iis { .. });
        let (mut income, mut taken) = (Income::default(), Decimal::ZERO);
        for entry in entries {
            income.add(&entry.income);
            let due = if is_iis || regime.withholds_at_year_end { taken } else { regime.due(taxable(regime, &income)) };
            self.withheld.push(due - std::mem::replace(&mut taken, due));
        }
        let own = taxable(regime, &income);
        let (mut loss_used, mut deduction) = (Decimal::ZERO, Decimal::ZERO);
        let (exempt, due, refund);
        if let Relief::Iis { has_deduction, .. } = regime.relief {
            let covered = |result: Decimal| result.max(Decimal::ZERO).min(LAW.iis_exempt.into());
            exempt = (covered(carried.result + own) - covered(carried.result)).max(Decimal::ZERO);
            carried.result += own;
            let excess = (carried.result - covered(carried.result)).max(Decimal::ZERO);
            due = if is_last { regime.due(excess) } else { Decimal::ZERO };
            if has_deduction {
                deduction = round(carried.contribute(entries).min(LAW.iis_contribution.into()) * regime.base, 0);
            }
            refund = deduction;
        } else {
            if regime.carries_loss {
                loss_used = carried.set_off(year, regime.other_gains + own);
            }
            (exempt, due) = (long_term_exempt(regime, &income), regime.due(own));
            refund = due - regime.due(own - loss_used);
        }
        match self.withheld.last_mut().filter(|_| is_last) {
            Some(last) => *last += due - taken,
            None => self.pay(Date::new(year, 12, 31), due - taken),
        }
        self.pay(Date::new(year + 1, REFUND_DAY.0, REFUND_DAY.1), -refund);
        if !refund.is_zero() || entries.iter().any(|entry| entry.cash >= Decimal::ZERO) {
            let shown = |amount: Decimal| float(kopecks(amount));
            let if_any = |amount: Decimal| (!amount.is_zero()).then(|| shown(amount));
            self.years.push(TaxYear {
                year,
                coupons: shown(income.coupons),
                gain: shown(income.gain),
                exempt: shown(exempt),
                loss_used: if_any(loss_used),
                deduction: if_any(deduction),
                tax: shown(due - refund),
            });
        }
    }

    fn pay(&mut self, date: Option<Date>, amount: Decimal) {
        self.apart.extend(date.filter(|_| !amount.is_zero()).map(|date| (date, amount)));
    }
}

/// `entries` are in date order.
pub fn assess(regime: &Regime, mut entries: &[Entry]) -> Assessment {
    let (mut assessment, mut carried) = (Assessment::default(), Carried::default());
    for year in entries.first().map_or(0, |first| first.date.year()).. {
        if entries.is_empty() && carried.losses.is_empty() {
            break;
        }
        let (own, later) = entries.split_at(entries.partition_point(|entry| entry.date.year() == year));
        assessment.add_year(regime, year, own, later.is_empty() && !own.is_empty(), &mut carried);
        entries = later;
    }
    assessment
}
