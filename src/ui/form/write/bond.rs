//! From a bond to the form.

use super::Writer;
use crate::{
    engine::{Accrual, Bond, Methodology, Mortgage},
    import::ofz::Issue,
    ui::form::{Kind, Repayment, fields::bond::*},
};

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

impl Writer<'_> {
    pub fn await_bond(&mut self) {
        self.form.clear_bond();
        self.set(&AWAITED, true);
    }

    /// A built-in OFZ fills the short form. It has no price.
    pub fn issue(&mut self, issue: &Issue) {
        self.form.clear_bond();
        for (field, text) in [(&NAME, &*issue.name()), (&ISIN, issue.isin), (&CURRENCY, issue.currency)] {
            self.form.set_text(field, text);
        }
        self.set(&BUILT_IN, true);
        self.set(&FACE, issue.terms.face);
        self.set(&RATE, issue.terms.rate);
        self.set(&PERIOD, issue.terms.period_days.map(f64::from));
        self.set(&MATURITY, issue.terms.maturity);
        self.set(&ISSUE_DATE, issue.terms.issue_date);
        self.set(&FIRST_COUPON, issue.terms.first_coupon_date);
    }

    /// Fills the editable tables, and switches the form to them.
    pub fn schedule(&mut self, bond: &Bond) {
        self.rows(&COUPONS, &bond.coupons, |write, coupon| {
            [
                write.text(Some(coupon.start)),
                write.text(Some(coupon.end)),
                write.text(coupon.amount),
                write.text(coupon.rate),
                write.text(coupon.record_date),
            ]
        });
        self.rows(&REDEMPTIONS, &bond.redemptions, |write, repaid| {
            [write.text(Some(repaid.date)), write.text(repaid.amount)]
        });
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
        self.set(&REPAYMENT, (self.form.reader().repayment() != repayment).then_some(repayment));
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
        for (risk, field) in RISKS {
            self.set(field, bond.risks.contains(&risk));
        }
        if let Some(floating) = &bond.floating {
            self.set(&INDEX, floating.index);
            self.set(if kind == Kind::Floating { &MARGIN } else { &RUONIA_MARGIN }, floating.margin);
            self.set(&FIXING, floating.fixing);
            self.set(&LAG, floating.lag_days.map(f64::from));
            self.set(&COMPOUNDED, floating.compounded);
            self.set(&FLOOR, floating.floor);
            self.set(&CAP, floating.cap);
            self.set(&ORIGIN, floating.origin);
            self.set(&PRICED_AT_LAST_COUPON, floating.priced_at_last_coupon);
        }
        if let Some(pool) = &bond.mortgage {
            self.pool(pool);
        }
        self.schedule(bond);
        self.offers(bond);
        self.rows(&ISSUER_ACCRUED, &bond.issuer_accrued, |write, given| {
            [write.text(Some(given.date)), write.text(given.amount), write.text(given.percent)]
        });
    }

    pub fn offers(&mut self, bond: &Bond) {
        self.rows(&OFFERS, &bond.offers, |write, offer| {
            [
                write.text(Some(offer.date)),
                write.text(Some(offer.kind)),
                write.text(offer.price),
                write.text(offer.present_from),
                write.text(offer.present_until),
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
}
