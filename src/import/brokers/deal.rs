//! A trade in any security, as a row of a report states it.

use super::{layout::Column, line::Line};
use crate::{
    engine::{
        Result, Side, Trade,
        base::{
            calendar, excerpt, limits,
            money::{ROUBLE, shown},
        },
    },
    import::{
        fees::Fees,
        messages::ImportErrorKind,
        securities::{self, is_priced_in_money},
    },
};

/// A bond's price above this, whose sum is the price times the quantity, is money and not percent.
const HIGHEST_PERCENT: f64 = 200.0;

pub struct Deal {
    /// The trade as it stands, so its price may be in money.
    pub trade: Trade,
    /// The sum without accrued interest, in the currency of the settlement.
    pub clean_sum: Option<f64>,
    /// The price is marked as percent.
    pub is_in_percent: bool,
    /// The price is in another currency than the sum, so the two cannot be compared.
    pub is_cross_currency: bool,
}

/// Whether the line is a trade, and not a total, a footnote or the foot of a page.
pub fn is_deal(line: &Line) -> bool {
    let has_date = [Column::TradeDate, Column::Settlement].iter().any(|column| line.cell(*column).date().is_some());
    let has_price = || line.number(Column::Price).is_ok_and(|price| price.is_some());
    has_date || line.text(Column::Side).and_then(securities::side).is_some() && has_price()
}

pub fn is_repo(line: &Line) -> bool {
    let says_so =
        [Column::Side, Column::Remark].iter().filter_map(|column| line.text(*column)).any(securities::is_repo);
    let has_terms = line.cells(Column::RepoTerms).any(|cell| cell.text().is_some() && cell.number() != Ok(Some(0.0)));
    says_so || has_terms
}

/// The side that the line's own column names.
pub fn stated_side(line: &Line) -> Result<Side> {
    let cell = line.cell(Column::Side);
    let text = cell.text().unwrap_or_default();
    securities::side(text).ok_or_else(|| cell.with_location(ImportErrorKind::NoSide { text: excerpt(text) }.at("")))
}

impl Deal {
    /// Reads a line whose purchases and sales share their columns.
    pub fn read(line: &Line, side: Side) -> Result<Self> {
        Self::read_from(line, side, Column::Quantity, 0)
    }

    /// Reads a line whose price, sum and accrued interest stand in the `set`-th columns of those titles, from 0.
    pub fn read_from(line: &Line, side: Side, quantity: Column, set: usize) -> Result<Self> {
        let amount = |column| Ok(line.nth(column, set).number()?.map(f64::abs));
        let traded = line.cell(Column::TradeDate);
        let settlement = line.cell(Column::Settlement);
        let date = match traded.date() {
            // A table with no column for it lists trades that settle at once.
            Some(day) if !line.header.has(Column::Settlement) => day,
            Some(day) if settlement.text().is_none() => calendar::settles_on(day),
            _ => settlement.required_date()?,
        };
        let quantity = line.cell(quantity).required_number()?.abs();
        let price = line.nth(Column::Price, set).required_number()?;
        let currency = line.cell(Column::Currency).currency()?;

        let mut trade = Trade::new(date, side, quantity, price);
        trade.traded = traded.date();
        // A cell may hold the order's number under the trade's.
        trade.number = line.text(Column::Number).and_then(|text| text.split_whitespace().next()).map(String::from);
        trade.accrued = amount(Column::Accrued)?;
        trade.accrued_currency = currency.map(String::from);
        add_fees(line, currency, &mut trade)?;

        let from_full_sum = amount(Column::FullSum)?.map(|sum| sum - trade.accrued.unwrap_or(0.0));
        let is_in_percent = line.text(Column::PriceCurrency) == Some("%");
        let price_currency = line.cell(Column::PriceCurrency).currency().ok().flatten();
        Ok(Self {
            trade,
            clean_sum: amount(Column::CleanSum)?.or(from_full_sum),
            is_in_percent,
            is_cross_currency: price_currency.is_some() && price_currency != currency,
        })
    }

    /// Whether the row has what only a bond's has. A bond that settles on its coupon's day may have none of it.
    pub fn has_bond_sign(&self) -> bool {
        self.is_in_percent || self.trade.accrued.is_some_and(|accrued| accrued > 0.0)
    }

    /// Whether the sum shows the price to be percent of a face. `None` means that it shows nothing.
    pub fn is_priced_on_face(&self) -> Option<bool> {
        let sum = self.clean_sum.filter(|sum| *sum > 0.0 && !self.is_cross_currency)?;
        Some(!is_priced_in_money(sum, self.trade.quantity, self.trade.price))
    }

    /// The trade of a bond, with its price in percent and with the face that its sum implies.
    pub fn into_bond_trade(self, listed_face: Option<f64>) -> Result<Trade> {
        let is_in_money =
            self.is_priced_on_face() == Some(false) && !self.is_in_percent && self.trade.price > HIGHEST_PERCENT;
        let mut trade = self.trade;
        if is_in_money {
            let face = listed_face.ok_or_else(|| ImportErrorKind::PriceInMoney { price: trade.price }.at(""))?;
            trade.price = shown(trade.price / face * 100.0, 8);
        }
        limits::quantity(trade.quantity, "")?;
        limits::within(trade.price, limits::PRICE, "")?;
        if let Some(sum) = self.clean_sum
            && !self.is_cross_currency
        {
            trade.face = implied_face(sum, &trade);
        }
        Ok(trade)
    }
}

/// Sets the trade's fees. They are in the currency of the settlement, unless a column or a title names another.
fn add_fees(line: &Line, settled_in: Option<&'static str>, trade: &mut Trade) -> Result<()> {
    let currency = line.cell(Column::FeeCurrency).currency()?.or(settled_in);
    let mut fees = Fees::default();
    fees.add(line.total(Column::Fee)?, currency);
    fees.add(line.total(Column::RoubleFee)?, Some(ROUBLE));
    fees.charge(trade);
    Ok(())
}

/// The face that gives this clean sum. It is whole if a whole face does, since the sum has been rounded.
fn implied_face(clean_sum: f64, trade: &Trade) -> Option<f64> {
    let per_unit_of_face = trade.quantity * trade.price / 100.0;
    let face = clean_sum / per_unit_of_face;
    let is_whole = (face.round() * per_unit_of_face - clean_sum).abs() <= 0.0101;
    limits::within(shown(face, if is_whole { 0 } else { 2 }), limits::FACE, "").ok()
}
