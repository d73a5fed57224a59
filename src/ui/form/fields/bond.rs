//! A bond's terms.

use super::{PERCENT, SIGNED_PERCENT};
use crate::{
    engine::{
        Accrual, Date, DayCount, Discounting, Fixing, FloatingIndex, ForecastMethod, FormulaOrigin, Issuer,
        KaseInstrument, Methodology, OfferKind, PartInterest, Risk, Trading,
    },
    ui::{
        form::{Field, Kind, PeriodUnit, Reader, Repayment, Scope, Series, Slot, Spec, Table, Unit, field::fields},
        wording::{Text, t},
    },
};

/// What kind of bond a form describes, which decides the fields that apply.
impl Reader<'_> {
    pub fn kind(&self) -> Kind {
        self.chosen(&KIND)
    }

    pub fn repayment(&self) -> Repayment {
        match self.kind() {
            Kind::Mortgage => Repayment::Pool,
            Kind::Perpetual => Repayment::Perpetual,
            _ => self.chosen(&REPAYMENT),
        }
    }

    pub fn follows_ruonia(&self) -> bool {
        matches!(self.kind(), Kind::RuoniaRate | Kind::RuoniaIndex)
    }

    pub fn floats(&self) -> bool {
        self.kind() == Kind::Floating || self.follows_ruonia()
    }

    /// Whether a widget still waits for its bond. The form's blank fields are then no fault of the user's.
    pub fn lacks_bond(&self) -> bool {
        self.is_on(&AWAITED) && self.text(&FACE) == Some("")
    }

    pub fn is_kase(&self) -> bool {
        self.peek(&METHODOLOGY) == Some(Methodology::Kase)
    }

    pub fn trades_dirty(&self) -> bool {
        self.peek(&INSTRUMENT).is_some_and(KaseInstrument::trades_dirty)
    }
}

pub(super) fn is_moex(read: &Reader) -> bool {
    !read.is_kase()
}

fn has_coupons(read: &Reader) -> bool {
    read.kind() != Kind::Discount
}

fn has_regular_coupons(read: &Reader) -> bool {
    has_coupons(read) && !read.is_on(&LISTED)
}

/// A coupon that accrues daily is not known until its period ends.
fn has_typed_coupon(read: &Reader) -> bool {
    has_regular_coupons(read) && read.peek(&FIXING) != Some(Fixing::Daily)
}

fn is_floating(read: &Reader) -> bool {
    read.kind() == Kind::Floating
}

fn has_formula(read: &Reader) -> bool {
    is_floating(read) || read.peek(&RUONIA_MARGIN).is_some()
}

fn reads_ruonia(read: &Reader) -> bool {
    read.kind() == Kind::RuoniaRate || read.peek(&FIXING).is_some() && read.peek(&INDEX) != Some(FloatingIndex::KeyRate)
}

fn is_pool(read: &Reader) -> bool {
    read.repayment() == Repayment::Pool
}

fn is_indexed(read: &Reader) -> bool {
    read.kind() == Kind::IndexedFace
}

static COUPON: Slot = Slot { by: "couponBy", text: "coupon", first: "rate" };

fields!(
    pub static NAME: Field<String> = Field::new("name", t::FIELD_NAME);
    pub static ISIN: Field<String> = Field::without_input("isin");
    /// The terms are still those of the built-in issue that it is named after.
    pub static BUILT_IN: Field<bool> = Field::without_input("builtIn");
    /// A widget's host named a bond that is not there, or not yet.
    pub static AWAITED: Field<bool> = Field::without_input("awaited");
    pub static KIND: Field<Kind> = Field::new("kind", t::FIELD_KIND);
    pub static REPAYMENT: Field<Repayment> =
        Field::new("repayment", t::FIELD_REPAYMENT).when(|read| read.floats() || is_indexed(read));
    pub static METHODOLOGY: Field<Methodology> = Field::new("methodology", t::FIELD_METHODOLOGY);
    pub static INSTRUMENT: Field<KaseInstrument> = Field::new("kaseInstrument", t::FIELD_KASE_INSTRUMENT)
        .hint(t::KASE_INSTRUMENT_BLANK)
        .when(|read| read.is_kase());
    pub static FACE: Field<f64> = Field::new("face", t::FIELD_FACE).unit(Unit::Money);

    /// The schedule is listed row by row, and not built from the next six fields.
    pub static LISTED: Field<bool> = Field::without_input("table");
    pub static MATURITY: Field<Date> = Field::new("maturity", t::FIELD_MATURITY)
        .when(|read| !read.is_on(&LISTED) && read.repayment() != Repayment::Perpetual);
    pub static COUPON_DATE: Field<Date> = Field::new("couponDate", t::FIELD_COUPON_DATE)
        .when(|read| !read.is_on(&LISTED) && read.repayment() == Repayment::Perpetual);
    pub static RATE: Field<f64> =
        Field::new("rate", t::FIELD_RATE).unit(PERCENT).sharing(&COUPON).when(has_typed_coupon);
    pub static AMOUNT: Field<f64> =
        Field::new("amount", t::FIELD_AMOUNT).unit(Unit::Money).sharing(&COUPON).when(has_typed_coupon);
    pub static PERIOD: Field<f64> = Field::new("period", t::FIELD_PERIOD).when(has_regular_coupons);
    pub static PERIOD_UNIT: Field<PeriodUnit> =
        Field::new("periodUnit", t::FIELD_PERIOD_UNIT).when(has_regular_coupons);
    pub static INFERRED: Field<bool> = Field::new("inferred", t::FIELD_INFERRED).when(|read| read.is_on(&LISTED));

    pub static INDEX: Field<FloatingIndex> = Field::new("floating.index", t::FIELD_FLOATING_INDEX).when(is_floating);
    pub static MARGIN: Field<f64> =
        Field::new("floating.margin", t::FIELD_FLOATING_MARGIN).unit(Unit::Signed(t::UNIT_POINTS)).when(is_floating);
    pub static FIXING: Field<Fixing> =
        Field::new("floating.fixing", t::FIELD_FLOATING_FIXING).hint(t::FIXING_BLANK).when(is_floating);
    pub static LAG: Field<f64> = Field::new("floating.lagDays", t::FIELD_FLOATING_LAG_DAYS)
        .unit(Unit::Of(t::UNIT_DAYS))
        .hint(Text::same("0"))
        .when(|read| read.peek(&FIXING).is_some());
    pub static COMPOUNDED: Field<bool> =
        Field::new("floating.compounded", t::FIELD_FLOATING_COMPOUNDED).when(is_floating);
    pub static FLOOR: Field<f64> =
        Field::new("floating.floor", t::FIELD_FLOATING_FLOOR).unit(PERCENT).when(has_formula);
    pub static CAP: Field<f64> = Field::new("floating.cap", t::FIELD_FLOATING_CAP).unit(PERCENT).when(has_formula);
    pub static ORIGIN: Field<FormulaOrigin> = Field::without_input("floating.origin").when(has_formula);
    pub static PRICED_AT_LAST_COUPON: Field<bool> =
        Field::without_input("floating.pricedAtLastCoupon").when(has_formula);
    /// No OFZ has one, but a bond that is read from data may.
    pub static RUONIA_MARGIN: Field<f64> = Field::new("ruoniaMargin", t::FIELD_FLOATING_MARGIN)
        .unit(Unit::Signed(t::UNIT_POINTS))
        .when(|read| read.follows_ruonia() && read.is_on(&LISTED));
    pub static RUONIA: Field<Series> = Field::new("ruonia", t::FIELD_RUONIA).lines(t::HELP_RUONIA).when(reads_ruonia);
    pub static RUONIA_INDEX: Field<Series> = Field::new("ruoniaIndex", t::FIELD_RUONIA_INDEX)
        .lines(t::HELP_RUONIA_INDEX)
        .when(|read| read.kind() == Kind::RuoniaIndex);
    pub static FORECAST: Field<ForecastMethod> = Field::new("forecast.method", t::FIELD_FORECAST_METHOD)
        .hint(t::FORECAST_METHOD_BLANK)
        .when(|read| read.floats() || read.is_on(&LISTED) && has_coupons(read));
    pub static EXPECTED_RATE: Field<f64> = Field::new("forecast.indexRate", t::FIELD_FORECAST_INDEX_RATE)
        .unit(PERCENT)
        .when(|read| read.peek(&FORECAST) == Some(ForecastMethod::Index));
    pub static INFLATION: Field<f64> =
        Field::new("inflation", t::FIELD_INFLATION).unit(SIGNED_PERCENT).when(is_indexed);
    pub static BASE_YIELD: Field<f64> = Field::new("baseYield", t::FIELD_BASE_YIELD).unit(PERCENT).when(is_indexed);

    pub static WAC: Field<f64> = Field::new("mortgage.wac", t::FIELD_MORTGAGE_WAC).unit(PERCENT).when(is_pool);
    pub static WAM: Field<f64> =
        Field::new("mortgage.wam", t::FIELD_MORTGAGE_WAM).unit(Unit::Of(t::UNIT_MONTHS)).when(is_pool);
    pub static CPR: Field<f64> =
        Field::new("mortgage.cpr", t::FIELD_MORTGAGE_CPR).unit(PERCENT).hint(Text::same("14")).when(is_pool);
    pub static CDR: Field<f64> =
        Field::new("mortgage.cdr", t::FIELD_MORTGAGE_CDR).unit(PERCENT).hint(Text::same("0")).when(is_pool);
    pub static CLEAN_UP: Field<f64> =
        Field::new("mortgage.cleanUpPercent", t::FIELD_MORTGAGE_CLEAN_UP_PERCENT).unit(PERCENT).when(is_pool);
    pub static ORIGINAL_FACE: Field<f64> =
        Field::new("mortgage.originalFace", t::FIELD_MORTGAGE_ORIGINAL_FACE).unit(Unit::Money).when(is_pool);
    pub static POOL_BALANCE: Field<f64> =
        Field::new("mortgage.poolBalance", t::FIELD_MORTGAGE_POOL_BALANCE).unit(Unit::Money).when(is_pool);
    pub static PASS_THROUGH: Field<bool> =
        Field::new("mortgage.passThrough", t::FIELD_MORTGAGE_PASS_THROUGH).when(is_pool);
    pub static POOL_FEES: Field<f64> =
        Field::new("mortgage.fees", t::FIELD_MORTGAGE_FEES).unit(PERCENT).when(|read| read.is_on(&PASS_THROUGH));

    pub static CURRENCY: Field<String> = Field::new("currency", t::FIELD_CURRENCY).hint(Text::same("RUB"));
    pub static DAY_COUNT: Field<DayCount> = Field::new("dayCount", t::FIELD_DAY_COUNT);
    pub static FREQUENCY: Field<f64> =
        Field::new("frequency", t::FIELD_FREQUENCY).unit(Unit::Of(t::UNIT_YEAR)).hint(t::HINT_FREQUENCY);
    pub static ISSUE_DATE: Field<Date> = Field::new("issueDate", t::FIELD_ISSUE_DATE);
    pub static FIRST_COUPON: Field<Date> = Field::new("firstCouponDate", t::FIELD_FIRST_COUPON_DATE)
        .when(|read| has_regular_coupons(read) && read.peek(&ISSUE_DATE).is_some());
    pub static ACCRUAL: Field<Accrual> = Field::new("accrual", t::FIELD_ACCRUAL)
        .when(|read| is_moex(read) && has_coupons(read) && !read.follows_ruonia() && !is_indexed(read));
    pub static ISSUER: Field<Issuer> = Field::new("issuer", t::FIELD_ISSUER).hint(t::ISSUER_BLANK);
    pub static TRADING: Field<Trading> = Field::new("trading", t::FIELD_TRADING).hint(t::TRADING_BLANK).when(is_moex);
    pub static DISCOUNTING: Field<Discounting> =
        Field::new("discounting", t::FIELD_DISCOUNTING).hint(t::DISCOUNTING_BLANK).when(is_moex);
    pub static PART_INTEREST: Field<PartInterest> = Field::new("partInterest", t::FIELD_PART_INTEREST).when(is_moex);

    pub static RISK_DEFAULT: Field<bool> = Field::new("risk.default", t::FIELD_RISK_DEFAULT);
    pub static RISK_TECHNICAL_DEFAULT: Field<bool> =
        Field::new("risk.technicalDefault", t::FIELD_RISK_TECHNICAL_DEFAULT);
    pub static RISK_HIGH: Field<bool> = Field::new("risk.high", t::FIELD_RISK_HIGH);
    pub static RISK_QUALIFIED_ONLY: Field<bool> = Field::new("risk.qualifiedOnly", t::FIELD_RISK_QUALIFIED_ONLY);
    pub static RISK_STRUCTURED: Field<bool> = Field::new("risk.structured", t::FIELD_RISK_STRUCTURED);
    pub static RISK_SUBORDINATED: Field<bool> = Field::new("risk.subordinated", t::FIELD_RISK_SUBORDINATED);
);

/// The field that holds each of the exchange's flags.
pub static RISKS: [(Risk, &Field<bool>); 6] = [
    (Risk::Default, &RISK_DEFAULT),
    (Risk::TechnicalDefault, &RISK_TECHNICAL_DEFAULT),
    (Risk::High, &RISK_HIGH),
    (Risk::QualifiedOnly, &RISK_QUALIFIED_ONLY),
    (Risk::Structured, &RISK_STRUCTURED),
    (Risk::Subordinated, &RISK_SUBORDINATED),
];

/// The tables' columns.
pub mod column {
    use super::*;

    pub static START: Field<Date> = Field::new("start", t::COLUMN_START);
    pub static END: Field<Date> = Field::new("end", t::COLUMN_END);
    pub static DATE: Field<Date> = Field::new("date", t::COLUMN_DATE);
    pub static RECORD_DATE: Field<Date> = Field::new("recordDate", t::COLUMN_RECORD_DATE);
    pub static AMOUNT: Field<f64> = Field::new("amount", t::COLUMN_AMOUNT).unit(Unit::Money);
    pub static RATE: Field<f64> = Field::new("rate", t::COLUMN_RATE);
    pub static KIND: Field<OfferKind> = Field::new("kind", t::COLUMN_KIND);
    pub static PRICE: Field<f64> = Field::new("price", t::COLUMN_PRICE);
    pub static PERCENT: Field<f64> = Field::new("percent", t::COLUMN_PERCENT);
    pub static FROM: Field<Date> = Field::new("presentFrom", t::COLUMN_PRESENT_FROM);
    pub static UNTIL: Field<Date> = Field::new("presentUntil", t::COLUMN_PRESENT_UNTIL);
    pub static DAYS: Field<f64> = Field::new("days", t::COLUMN_DAYS).unit(Unit::Sum(Text::NONE));
    pub static BOND: Field<String> = Field::new("bond", t::COLUMN_BOND);
}

pub(super) const fn table(key: &'static str, label: Text, columns: &'static [&'static Spec]) -> Table {
    Table { key, label, columns, scope: Scope::Bond, applies: |_| true }
}

pub static COUPONS: Table = Table {
    applies: |read| read.is_on(&LISTED) && has_coupons(read),
    ..table(
        "coupons",
        t::FIELD_COUPONS,
        &[&column::START.spec, &column::END.spec, &column::AMOUNT.spec, &column::RATE.spec, &column::RECORD_DATE.spec],
    )
};
pub static REDEMPTIONS: Table = Table {
    applies: |read| read.is_on(&LISTED) && read.repayment() == Repayment::Dated,
    ..table("redemptions", t::FIELD_REDEMPTIONS, &[&column::DATE.spec, &column::AMOUNT.spec])
};
pub static OFFERS: Table = table(
    "offers",
    t::FIELD_OFFERS,
    &[&column::DATE.spec, &column::KIND.spec, &column::PRICE.spec, &column::FROM.spec, &column::UNTIL.spec],
);
pub static ISSUER_ACCRUED: Table =
    table("issuerAccrued", t::FIELD_ISSUER_ACCRUED, &[&column::DATE.spec, &column::AMOUNT.spec, &column::PERCENT.spec]);
/// What was said of the bond's data when it was read: each row is a note's code, then its arguments.
pub static WARNINGS: Table = table("notes", Text::NONE, &[]);
pub static REMARKS: Table = table("remarks", Text::NONE, &[]);
