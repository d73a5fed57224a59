//! The tabs' own questions: a position, a sale, another screen's yield, and a deal.

use super::{PERCENT, PIECES, SIGNED_PERCENT, bond::is_moex};
use crate::{
    engine::{Date, TengeIssue},
    ui::{
        form::{Field, Kind, Reader, SaleBy, Scope, SizedBy, Spec, TaxRegime, Unit, Value, field::fields},
        wording::{Text, t},
    },
};

const ROUBLES: Text = Text::same("₽");
const TENGE: Unit = Unit::Of(Text::same("₸"));

/// The user's own way of holding bonds, which outlives a change of bond.
const fn holding<T: Value>(key: &'static str, label: Text) -> Field<T> {
    Field::new(key, label).scope(Scope::Calculation)
}

fn is_on_scale(read: &Reader) -> bool {
    read.chosen(&REGIME) == TaxRegime::Scale
}

fn is_taxed(read: &Reader) -> bool {
    read.chosen(&REGIME) != TaxRegime::Iis
}

fn is_taxed_in_roubles(read: &Reader) -> bool {
    !read.is_rouble()
}

fn converts(read: &Reader, issues: &[TengeIssue]) -> bool {
    read.peek(&TENGE_ISSUE).is_some_and(|issue| issues.contains(&issue))
}

/// Marks the form of the holdings' tax rules, which has no bond. It is not among the fields that a link is read into.
pub static IS_FOR_HOLDINGS: Field<bool> = Field::without_input("forHoldings");

/// Any of the holdings may have an indexed face.
fn needs_inflation(read: &Reader) -> bool {
    read.kind() == Kind::IndexedFace || read.is_on(&IS_FOR_HOLDINGS)
}

fields!(
    pub static SIZED_BY: Field<SizedBy> = holding("position.by", t::FIELD_POSITION_BY);
    pub static QUANTITY: Field<f64> = holding("position.quantity", t::FIELD_POSITION_QUANTITY)
        .unit(PIECES)
        .hint(Text::same("10"))
        .when(|read| read.chosen(&SIZED_BY) == SizedBy::Quantity);
    pub static BUDGET: Field<f64> = holding("position.budget", t::FIELD_POSITION_BUDGET)
        .unit(Unit::Money)
        .when(|read| read.chosen(&SIZED_BY) == SizedBy::Budget);
    pub static FEE: Field<f64> =
        holding("position.feePercent", t::FIELD_POSITION_FEE_PERCENT).unit(PERCENT).hint(Text::same("0"));
    pub static REGIME: Field<TaxRegime> = holding("position.rules", t::FIELD_POSITION_RULES);
    pub static FLAT_RATE: Field<f64> = holding("position.taxPercent", t::FIELD_POSITION_TAX_PERCENT)
        .unit(PERCENT)
        .hint(Text::same("13"))
        .when(|read| read.chosen(&REGIME) == TaxRegime::Flat);
    pub static OTHER_INCOME: Field<f64> = holding("position.tax.otherIncome", t::FIELD_POSITION_TAX_OTHER_INCOME)
        .unit(Unit::Sum(ROUBLES))
        .hint(Text::same("0"))
        .when(is_on_scale);
    pub static BASE_RATE: Field<f64> = holding("position.tax.basePercent", t::FIELD_POSITION_TAX_BASE_PERCENT)
        .unit(PERCENT)
        .hint(Text::same("13"))
        .when(is_on_scale);
    pub static HIGHER_RATE: Field<f64> = holding("position.tax.higherPercent", t::FIELD_POSITION_TAX_HIGHER_PERCENT)
        .unit(PERCENT)
        .hint(Text::same("15"))
        .when(is_on_scale);
    pub static THRESHOLD: Field<f64> = holding("position.tax.threshold", t::FIELD_POSITION_TAX_THRESHOLD)
        .unit(Unit::Sum(ROUBLES))
        .hint(Text::same("2 400 000"))
        .when(is_on_scale);
    pub static LONG_TERM: Field<bool> =
        holding("position.tax.longTermRelief", t::FIELD_POSITION_TAX_LONG_TERM_RELIEF).when(is_taxed);
    pub static OTHER_GAINS: Field<f64> = holding("position.tax.otherGains", t::FIELD_POSITION_TAX_OTHER_GAINS)
        .unit(Unit::Sum(ROUBLES))
        .hint(Text::same("0"))
        .when(is_taxed);
    pub static CARRY_LOSS: Field<bool> =
        holding("position.tax.carryLoss", t::FIELD_POSITION_TAX_CARRY_LOSS).when(is_taxed);
    pub static AT_YEAR_END: Field<bool> =
        holding("position.tax.atYearEnd", t::FIELD_POSITION_TAX_AT_YEAR_END).when(is_taxed);
    pub static IIS_OPENED: Field<f64> =
        holding("position.tax.iisOpened", t::FIELD_POSITION_TAX_IIS_OPENED).when(|read| !is_taxed(read));
    pub static IIS_DEDUCTION: Field<bool> =
        holding("position.tax.iisDeduction", t::FIELD_POSITION_TAX_IIS_DEDUCTION).when(|read| !is_taxed(read));
    pub static IIS_DEDUCTION_RATE: Field<f64> =
        holding("position.tax.iisDeductionPercent", t::FIELD_POSITION_TAX_IIS_DEDUCTION_PERCENT)
            .unit(PERCENT)
            .hint(Text::same("13"))
            .when(|read| read.is_on(&IIS_DEDUCTION));
    pub static DEPOSIT_ALLOWANCE: Field<bool> =
        holding("position.tax.depositAllowance", t::FIELD_POSITION_TAX_DEPOSIT_ALLOWANCE);
    pub static FUTURE_INFLATION: Field<f64> =
        holding("position.inflation", t::FIELD_POSITION_INFLATION).unit(PERCENT).when(needs_inflation);
    pub static FX_BOUGHT: Field<f64> =
        holding("position.tax.fxRate", t::FIELD_POSITION_TAX_FX_RATE).unit(Unit::Of(ROUBLES)).when(is_taxed_in_roubles);
    pub static FX_LATER: Field<f64> = holding("position.tax.laterFxRate", t::FIELD_POSITION_TAX_LATER_FX_RATE)
        .unit(Unit::Of(ROUBLES))
        .when(is_taxed_in_roubles);

    pub static SALE_DATE: Field<Date> = Field::new("scenario.saleDate", t::FIELD_SCENARIO_SALE_DATE);
    pub static SALE_BY: Field<SaleBy> = Field::new("scenario.by", t::FIELD_SCENARIO_BY);
    pub static SALE_PRICE: Field<f64> = Field::new("scenario.salePrice", t::FIELD_SCENARIO_SALE_PRICE)
        .unit(PERCENT)
        .when(|read| read.chosen(&SALE_BY) == SaleBy::Price);
    pub static SALE_YIELD: Field<f64> = Field::new("scenario.saleYield", t::FIELD_SCENARIO_SALE_YIELD)
        .unit(SIGNED_PERCENT)
        .hint(t::HINT_SCENARIO_SALE_YIELD)
        .when(|read| read.chosen(&SALE_BY) == SaleBy::Yield);
    pub static AFTER_TAX: Field<bool> = Field::new("scenario.afterTax", t::FIELD_SCENARIO_AFTER_TAX).scope(Scope::Page);

    pub static SEEN_YIELD: Field<f64> = Field::new("observed.yield", t::FIELD_OBSERVED_YIELD).unit(SIGNED_PERCENT);

    pub static DEAL_QUANTITY: Field<f64> =
        Field::new("deal.quantity", t::FIELD_DEAL_QUANTITY).unit(PIECES).hint(Text::same("10"));
    pub static DEAL_FX_RATE: Field<f64> =
        Field::new("deal.fxRate", t::FIELD_DEAL_FX_RATE).unit(Unit::Of(ROUBLES)).when(is_moex);
    pub static SOVEREIGN: Field<bool> =
        Field::new("deal.sovereign", t::FIELD_DEAL_SOVEREIGN).when(|read| is_moex(read) && !read.is_rouble());
    pub static INDEXED_FACE: Field<f64> =
        Field::new("deal.indexedFace", t::FIELD_DEAL_INDEXED_FACE).unit(Unit::Money).when(|read| read.is_kase());
    pub static DISCOUNT_RATE: Field<f64> = Field::new("deal.discountRate", t::FIELD_DEAL_DISCOUNT_RATE)
        .unit(PERCENT)
        .when(|read| read.is_kase() && read.kind() == Kind::Discount);
    pub static TENGE_ISSUE: Field<TengeIssue> =
        Field::new("deal.tenge", t::FIELD_DEAL_TENGE).hint(t::DEAL_TENGE_BLANK).when(|read| read.is_kase());
    pub static USD_RATE: Field<f64> = Field::new("deal.tenge.usdRate", t::FIELD_DEAL_TENGE_USD_RATE)
        .unit(TENGE)
        .when(|read| converts(read, &[TengeIssue::ForeignLaw, TengeIssue::Cross, TengeIssue::EuroZone]));
    pub static OFFICIAL_RATE: Field<f64> = Field::new("deal.tenge.officialRate", t::FIELD_DEAL_TENGE_OFFICIAL_RATE)
        .unit(TENGE)
        .when(|read| converts(read, &[TengeIssue::Government]));
    pub static ISSUE_RATE: Field<f64> = Field::new("deal.tenge.issueRate", t::FIELD_DEAL_TENGE_ISSUE_RATE)
        .unit(TENGE)
        .when(|read| converts(read, &[TengeIssue::Corporate]));
    pub static USD_PER_UNIT: Field<f64> = Field::new("deal.tenge.usdPerUnit", t::FIELD_DEAL_TENGE_USD_PER_UNIT)
        .unit(Unit::Of(Text::same("$")))
        .when(|read| converts(read, &[TengeIssue::Cross, TengeIssue::EuroZone]));
    pub static UNITS_PER_EURO: Field<f64> = Field::new("deal.tenge.unitsPerEuro", t::FIELD_DEAL_TENGE_UNITS_PER_EURO)
        .when(|read| converts(read, &[TengeIssue::EuroZone]));
);
