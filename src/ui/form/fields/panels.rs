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

fields! {
    SIZED_BY: SizedBy = holding("position.by", t::FIELD_POSITION_BY);
    QUANTITY: f64 = holding("position.quantity", t::FIELD_POSITION_QUANTITY).unit(PIECES).hint(Text::same("10")).when(|read| read.chosen(&SIZED_BY) == SizedBy::Quantity);
    BUDGET: f64 = holding("position.budget", t::FIELD_POSITION_BUDGET).unit(Unit::Money).when(|read| read.chosen(&SIZED_BY) == SizedBy::Budget);
    FEE: f64 = holding("position.feePercent", t::FIELD_POSITION_FEE_PERCENT).unit(PERCENT).hint(Text::same("0"));
    REGIME: TaxRegime = holding("position.rules", t::FIELD_POSITION_RULES);
    FLAT_RATE: f64 = holding("position.taxPercent", t::FIELD_POSITION_TAX_PERCENT).unit(PERCENT).hint(Text::same("13")).when(|read| read.chosen(&REGIME) == TaxRegime::Flat);
    OTHER_INCOME: f64 = holding("position.tax.otherIncome", t::FIELD_POSITION_TAX_OTHER_INCOME).unit(Unit::Sum(ROUBLES)).hint(Text::same("0")).when(is_on_scale);
    BASE_RATE: f64 = holding("position.tax.basePercent", t::FIELD_POSITION_TAX_BASE_PERCENT).unit(PERCENT).hint(Text::same("13")).when(is_on_scale);
    HIGHER_RATE: f64 = holding("position.tax.higherPercent", t::FIELD_POSITION_TAX_HIGHER_PERCENT).unit(PERCENT).hint(Text::same("15")).when(is_on_scale);
    THRESHOLD: f64 = holding("position.tax.threshold", t::FIELD_POSITION_TAX_THRESHOLD).unit(Unit::Sum(ROUBLES)).hint(Text::same("2 400 000")).when(is_on_scale);
    LONG_TERM: bool = holding("position.tax.longTermRelief", t::FIELD_POSITION_TAX_LONG_TERM_RELIEF).when(is_taxed);
    OTHER_GAINS: f64 = holding("position.tax.otherGains", t::FIELD_POSITION_TAX_OTHER_GAINS).unit(Unit::Sum(ROUBLES)).hint(Text::same("0")).when(is_taxed);
    CARRY_LOSS: bool = holding("position.tax.carryLoss", t::FIELD_POSITION_TAX_CARRY_LOSS).when(is_taxed);
    AT_YEAR_END: bool = holding("position.tax.atYearEnd", t::FIELD_POSITION_TAX_AT_YEAR_END).when(is_taxed);
    IIS_OPENED: f64 = holding("position.tax.iisOpened", t::FIELD_POSITION_TAX_IIS_OPENED).when(|read| !is_taxed(read));
    IIS_DEDUCTION: bool = holding("position.tax.iisDeduction", t::FIELD_POSITION_TAX_IIS_DEDUCTION).when(|read| !is_taxed(read));
    IIS_DEDUCTION_RATE: f64 = holding("position.tax.iisDeductionPercent", t::FIELD_POSITION_TAX_IIS_DEDUCTION_PERCENT).unit(PERCENT).hint(Text::same("13")).when(|read| read.is_on(&IIS_DEDUCTION));
    DEPOSIT_ALLOWANCE: bool = holding("position.tax.depositAllowance", t::FIELD_POSITION_TAX_DEPOSIT_ALLOWANCE);
    FUTURE_INFLATION: f64 = holding("position.inflation", t::FIELD_POSITION_INFLATION).unit(PERCENT).when(|read| read.kind() == Kind::IndexedFace);
    FX_BOUGHT: f64 = holding("position.tax.fxRate", t::FIELD_POSITION_TAX_FX_RATE).unit(Unit::Of(ROUBLES)).when(is_taxed_in_roubles);
    FX_LATER: f64 = holding("position.tax.laterFxRate", t::FIELD_POSITION_TAX_LATER_FX_RATE).unit(Unit::Of(ROUBLES)).when(is_taxed_in_roubles);

    SALE_DATE: Date = Field::new("scenario.saleDate", t::FIELD_SCENARIO_SALE_DATE);
    SALE_BY: SaleBy = Field::new("scenario.by", t::FIELD_SCENARIO_BY);
    SALE_PRICE: f64 = Field::new("scenario.salePrice", t::FIELD_SCENARIO_SALE_PRICE).unit(PERCENT).when(|read| read.chosen(&SALE_BY) == SaleBy::Price);
    SALE_YIELD: f64 = Field::new("scenario.saleYield", t::FIELD_SCENARIO_SALE_YIELD).unit(SIGNED_PERCENT).hint(t::HINT_SCENARIO_SALE_YIELD).when(|read| read.chosen(&SALE_BY) == SaleBy::Yield);
    AFTER_TAX: bool = Field::new("scenario.afterTax", t::FIELD_SCENARIO_AFTER_TAX).scope(Scope::Page);

    SEEN_YIELD: f64 = Field::new("observed.yield", t::FIELD_OBSERVED_YIELD).unit(SIGNED_PERCENT);

    DEAL_QUANTITY: f64 = Field::new("deal.quantity", t::FIELD_DEAL_QUANTITY).unit(PIECES).hint(Text::same("10"));
    DEAL_FX_RATE: f64 = Field::new("deal.fxRate", t::FIELD_DEAL_FX_RATE).unit(Unit::Of(ROUBLES)).when(is_moex);
    SOVEREIGN: bool = Field::new("deal.sovereign", t::FIELD_DEAL_SOVEREIGN).when(|read| is_moex(read) && !read.is_rouble());
    INDEXED_FACE: f64 = Field::new("deal.indexedFace", t::FIELD_DEAL_INDEXED_FACE).unit(Unit::Money).when(|read| read.is_kase());
    DISCOUNT_RATE: f64 = Field::new("deal.discountRate", t::FIELD_DEAL_DISCOUNT_RATE).unit(PERCENT).when(|read| read.is_kase() && read.kind() == Kind::Discount);
    TENGE_ISSUE: TengeIssue = Field::new("deal.tenge", t::FIELD_DEAL_TENGE).hint(t::DEAL_TENGE_BLANK).when(|read| read.is_kase());
    USD_RATE: f64 = Field::new("deal.tenge.usdRate", t::FIELD_DEAL_TENGE_USD_RATE).unit(TENGE).when(|read| converts(read, &[TengeIssue::ForeignLaw, TengeIssue::Cross, TengeIssue::EuroZone]));
    OFFICIAL_RATE: f64 = Field::new("deal.tenge.officialRate", t::FIELD_DEAL_TENGE_OFFICIAL_RATE).unit(TENGE).when(|read| converts(read, &[TengeIssue::Government]));
    ISSUE_RATE: f64 = Field::new("deal.tenge.issueRate", t::FIELD_DEAL_TENGE_ISSUE_RATE).unit(TENGE).when(|read| converts(read, &[TengeIssue::Corporate]));
    USD_PER_UNIT: f64 = Field::new("deal.tenge.usdPerUnit", t::FIELD_DEAL_TENGE_USD_PER_UNIT).unit(Unit::Of(Text::same("$"))).when(|read| converts(read, &[TengeIssue::Cross, TengeIssue::EuroZone]));
    UNITS_PER_EURO: f64 = Field::new("deal.tenge.unitsPerEuro", t::FIELD_DEAL_TENGE_UNITS_PER_EURO).when(|read| converts(read, &[TengeIssue::EuroZone]));
}
