//! KASE's «Методика расчета доходности облигаций и сумм сделок с облигациями» (2005 edition).

mod deal;
mod instruments;
mod tenge;

pub use deal::sums as deal_sums;
pub use instruments::{KaseInstrument, day_count, period_days, refusal};
pub use tenge::{TengeIssue, TengeRate};

use super::{
    Measure, Note, YieldKind, discount,
    flows::{Flows, Resolved},
    moex,
    pricer::Headline,
    sheet::Sheet,
    valuation::Priced,
};

/// A payment of §7, discounted `m` times a year.
pub struct Compounded {
    amount: f64,
    years: f64,
    /// §9: the year's days over the coupon period's.
    m: f64,
}

impl Compounded {
    pub fn factor(&self, percent: f64) -> f64 {
        (-self.m * self.years * discount::continuous(percent / self.m)).exp()
    }
}

/// §7.
pub fn dirty_from_yield(flows: &[Compounded], percent: f64) -> f64 {
    flows.iter().map(|flow| flow.amount * flow.factor(percent)).sum()
}

/// §7, solved for the yield.
pub fn yield_from_dirty(flows: &[Compounded], dirty: f64) -> Option<f64> {
    let floor = -flows.iter().map(|flow| flow.m).fold(f64::INFINITY, f64::min);
    let excess = |fraction: f64| (dirty_from_yield(flows, fraction * 100.0) / dirty).ln();
    discount::falling_root(&excess, 0.1, floor).map(|fraction| fraction * 100.0)
}

/// §6 for a discount bond and §7 for a coupon bond, both on the bond's own day count.
pub fn headline(bond: &Resolved, flows: &Flows) -> Headline {
    let day_count = bond.rule.day_count;
    let year = f64::from(day_count.year());
    let days = |date| f64::from(day_count.days(bond.settlement, date));
    if let ([only], true) = (&flows.list[..], bond.is_discount) {
        return Headline::Simple { kind: YieldKind::Discount, total: only.amount(), days: days(only.date), year };
    }
    let compounded = flows.list.iter().map(|flow| Compounded {
        amount: flow.amount(),
        years: days(flow.date) / year,
        m: if flow.period_days > 0 { year / f64::from(flow.period_days) } else { 1.0 },
    });
    Headline::Periodic(compounded.collect())
}

/// KASE defines the headline alone. Three general measures are added, so that its bonds compare with others.
pub fn measures(priced: &Priced, sheet: &mut Sheet) {
    sheet.put(Measure::EffectiveYield, priced.effective_yield());
    sheet.put(Measure::CurrentYield, moex::current_yield(priced));
    let years = discount::moments(&priced.stream.timed, priced.rate).mean;
    sheet.put(Measure::DurationDays, moex::duration_days(priced, years));
    sheet.explain_rest("not-in-kase");
    sheet.note(Note::new("kase-edition"));
    if priced.pricer.bond.periods.windows(2).any(|pair| pair[0].days != pair[1].days) {
        sheet.note(Note::new("kase-unequal-periods"));
    }
}
