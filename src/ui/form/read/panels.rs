//! From the form to the tabs' questions.

use crate::{
    engine::{Deal, Observed, Position, Scenario, TaxRules, TengeRate, law},
    ui::form::{Reader, TaxRegime, fields::panels::*},
};

/// A position has this many bonds until the user says otherwise.
pub const USUAL_QUANTITY: f64 = 10.0;

impl Reader<'_> {
    pub fn flat_tax(&self) -> Option<f64> {
        let usual = law::bands_of(law::LAST_KNOWN_YEAR)[0].percent;
        self.shows(&FLAT_RATE).then(|| self.get(&FLAT_RATE).unwrap_or(usual))
    }

    pub fn tax(&self) -> TaxRules {
        TaxRules {
            other_gains: self.get(&OTHER_GAINS),
            carry_loss: self.get(&CARRY_LOSS),
            at_year_end: self.get(&AT_YEAR_END),
            iis_opened: self.get(&IIS_OPENED).map(|year| year as i32),
            iis_deduction: self.get(&IIS_DEDUCTION),
            iis_deduction_percent: self.get(&IIS_DEDUCTION_RATE),
            deposit_allowance: self.get(&DEPOSIT_ALLOWANCE),
            other_income: self.get(&OTHER_INCOME),
            base_percent: self.get(&BASE_RATE),
            higher_percent: self.get(&HIGHER_RATE),
            threshold: self.get(&THRESHOLD),
            long_term_relief: self.get(&LONG_TERM),
            iis: Some(self.chosen(&REGIME) == TaxRegime::Iis),
            fx_rate: self.get(&FX_BOUGHT),
            later_fx_rate: self.get(&FX_LATER),
        }
    }

    pub fn position(&self) -> Position {
        Position {
            quantity: self.shows(&QUANTITY).then(|| self.get(&QUANTITY).unwrap_or(USUAL_QUANTITY)),
            budget: self.need(&BUDGET),
            fee_percent: self.get(&FEE),
            tax_percent: self.flat_tax(),
            tax: Some(self.tax()),
            inflation: self.get(&FUTURE_INFLATION),
        }
    }

    /// The position, if the user has given its size in either way.
    pub fn given_position(&self) -> Option<Position> {
        self.peek(&QUANTITY).or(self.peek(&BUDGET)).map(|_| self.position())
    }

    pub fn scenario(&self) -> Scenario {
        Scenario {
            sale_date: self.get(&SALE_DATE),
            sale_price: self.need(&SALE_PRICE),
            sale_yield: self.get(&SALE_YIELD),
            ..Scenario::default()
        }
    }

    pub fn observed(&self) -> Option<Observed> {
        // The digits that were typed, trailing zeros too, say how closely the figure must match.
        let fraction = self.text(&SEEN_YIELD)?.rsplit_once(['.', ',']).map_or("", |(_, fraction)| fraction);
        let decimals = fraction.bytes().filter(u8::is_ascii_digit).count().max(1) as u32;
        Some(Observed { r#yield: self.get(&SEEN_YIELD)?, decimals: Some(decimals) })
    }

    pub fn deal(&self) -> Deal {
        let tenge = |issue| TengeRate {
            issue,
            usd_rate: self.get(&USD_RATE),
            official_rate: self.get(&OFFICIAL_RATE),
            issue_rate: self.get(&ISSUE_RATE),
            usd_per_unit: self.get(&USD_PER_UNIT),
            units_per_euro: self.get(&UNITS_PER_EURO),
        };
        Deal {
            quantity: self.get(&DEAL_QUANTITY).unwrap_or(USUAL_QUANTITY),
            sovereign: self.get(&SOVEREIGN),
            fx_rate: self.get(&DEAL_FX_RATE),
            indexed_face: self.get(&INDEXED_FACE),
            discount_rate: self.get(&DISCOUNT_RATE),
            tenge: self.get(&TENGE_ISSUE).map(tenge),
        }
    }
}
