//! One ready example of each kind of bond. All but the first are made up, and are named so.

use super::{
    Kind, PeriodUnit, Until, Writer,
    fields::{bond::*, quote::*},
};
use crate::{
    engine::{
        Accrual, Date, DayCount, FloatingIndex, KaseInstrument, Methodology, Offer, OfferKind, Redemption,
        base::money::shown,
    },
    ui::wording::{Text, t},
};

/// Writes an example's own terms, given the settlement date.
pub type Terms = fn(&mut Writer, Date);

pub const MADE_UP: [(Text, Terms); 10] = [
    (t::EXAMPLE_DISCOUNT, |write, date| {
        write.set(&KIND, Kind::Discount);
        write.set(&MATURITY, date.plus_days(270));
        write.set(&CLEAN_PRICE, 90.4);
    }),
    (t::EXAMPLE_OFFER, with_offer),
    (t::EXAMPLE_FLOATING, |write, date| {
        write.regular(Kind::Floating, 16.5, (182.0, PeriodUnit::Days), date.plus_days(1920), 103.5);
        write.set(&INDEX, FloatingIndex::KeyRate);
        write.set(&MARGIN, 1.5);
    }),
    (t::EXAMPLE_RUONIA_RATE, |write, date| {
        write.regular(Kind::RuoniaRate, 15.0, (91.0, PeriodUnit::Days), date.plus_days(1860), 97.5);
        write.set(&RUONIA, (-110..0).map(|n| (date.plus_days(n), 14.75)).collect::<Vec<_>>());
    }),
    (t::EXAMPLE_RUONIA_INDEX, |write, date| {
        write.regular(Kind::RuoniaIndex, 15.2, (3.0, PeriodUnit::Months), date.plus_days(3700), 95.0);
        write.set(
            &RUONIA_INDEX,
            (-110..0).map(|n| (date.plus_days(n), shown(4.5 * 1.000_4f64.powi(n), 6))).collect::<Vec<_>>(),
        );
    }),
    (t::EXAMPLE_INDEXED_FACE, |write, date| {
        write.regular(Kind::IndexedFace, 2.5, (182.0, PeriodUnit::Days), date.plus_days(1900), 79.0);
        write.set(&FACE, 1450.25);
        write.set(&INFLATION, 6.0);
        write.set(&BASE_YIELD, 15.0);
    }),
    (t::EXAMPLE_CURRENCY, |write, date| {
        write.regular(Kind::Fixed, 7.25, (6.0, PeriodUnit::Months), date.plus_days(2300), 96.0);
        write.form.set_text(&CURRENCY, "USD");
        write.set(&DAY_COUNT, DayCount::ThirtyE360);
        write.set(&ACCRUAL, Accrual::CouponRate);
    }),
    (t::EXAMPLE_MORTGAGE, |write, date| {
        write.regular(Kind::Mortgage, 11.0, (3.0, PeriodUnit::Months), date.plus_days(7340), 91.0);
        write.set(&ACCRUAL, Accrual::CouponRate);
        for (field, value) in [
            (&FACE, 820.0),
            (&WAC, 12.5),
            (&WAM, 190.0),
            (&CPR, 14.0),
            (&CDR, 0.5),
            (&CLEAN_UP, 10.0),
            (&ORIGINAL_FACE, 1000.0),
        ] {
            write.set(field, value);
        }
    }),
    (t::EXAMPLE_PERPETUAL, |write, date| {
        write.regular(Kind::Perpetual, 12.0, (182.0, PeriodUnit::Days), date.plus_days(3650), 82.0);
        write.set(&COUPON_DATE, date.plus_days(60));
        write.set(&ACCRUAL, Accrual::CouponRate);
    }),
    (t::EXAMPLE_KASE, |write, date| {
        write.regular(Kind::Fixed, 12.5, (12.0, PeriodUnit::Months), date.plus_days(2400), 92.0);
        write.set(&METHODOLOGY, Methodology::Kase);
        write.set(&INSTRUMENT, KaseInstrument::Meukam);
        write.form.set_text(&CURRENCY, "KZT");
        write.set(&DAY_COUNT, DayCount::ThirtyE360);
    }),
];

fn with_offer(write: &mut Writer, date: Date) {
    write.regular(Kind::Fixed, 17.0, (91.0, PeriodUnit::Days), date.plus_days(1040), 101.2);
    write.set(&ACCRUAL, Accrual::CouponRate);
    write.set(&HORIZON, Until::Offer);
    let mut bond = write.form.reader().bond().unwrap_or_default();
    for coupon in bond.coupons.iter_mut().skip(4) {
        coupon.rate = None;
    }
    bond.redemptions = [(676, 250.0), (858, 250.0), (1040, 500.0)]
        .map(|(days, amount)| Redemption::new(date.plus_days(days), amount))
        .into();
    let present_from = Some(date.plus_days(305));
    let present_until = Some(date.plus_days(311));
    bond.offers = vec![Offer {
        date: date.plus_days(317),
        kind: OfferKind::Put,
        price: Some(100.0),
        present_from,
        present_until,
    }];
    write.schedule(&bond);
    write.offers(&bond);
}

impl Writer<'_> {
    fn regular(
        &mut self,
        kind: Kind,
        rate: f64,
        (period, unit): (f64, PeriodUnit),
        maturity: impl Into<Option<Date>>,
        price: f64,
    ) {
        self.set(&KIND, kind);
        self.set(&RATE, rate);
        self.set(&PERIOD, period);
        self.set(&PERIOD_UNIT, unit);
        self.set(&MATURITY, maturity);
        self.set(&CLEAN_PRICE, price);
    }

    pub fn example(&mut self, terms: Terms, settlement: Date) {
        self.form.clear_bond();
        self.form.set_text(&NAME, t::EXAMPLE_NAME.get(self.language));
        self.set(&FACE, 1000.0);
        self.set(&SETTLEMENT, settlement);
        self.set(&IS_EXAMPLE_PRICE, true);
        terms(self, settlement);
    }
}

/// The bond that the page opens with.
pub fn ofz(write: &mut Writer, _: Date) {
    write.regular(Kind::Fixed, 7.1, (182.0, PeriodUnit::Days), Date::new(2041, 5, 15), 54.2);
    write.form.set_text(&NAME, "ОФЗ 26238");
    write.form.set_text(&ISIN, "RU000A1038V6");
    write.set(&ISSUE_DATE, Date::new(2021, 6, 16));
    write.set(&BUILT_IN, true);
}
