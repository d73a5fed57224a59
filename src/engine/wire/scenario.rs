//! An early sale, and moves in yield.

use crate::engine::base::{Date, model::*};

/// Questions about an early sale. Every part is optional.
#[apply(Input!)]
#[derive(Default)]
pub struct Scenario {
    /// The date of one particular sale.
    pub sale_date: Option<Date>,
    /// Its clean price, percent of the face then outstanding.
    pub sale_price: Option<f64>,
    /// Or its effective yield to the horizon. With neither, today's yield.
    pub sale_yield: Option<f64>,
    /// The table's moves in effective yield, or in a floater's index, basis points; −300 to 300 when absent.
    pub shifts: Option<Vec<f64>>,
    /// The table's holding periods, months; 0, 3, 6, 12 and 24 when absent.
    pub holding_months: Option<Vec<u32>>,
}

/// The answers to a [`Scenario`].
#[apply(Output!)]
pub struct ScenarioResult {
    /// The sale on `saleDate`.
    pub sale: Option<Sale>,
    /// The shifts that each holding period's `returns` follow.
    pub shifts: Vec<f64>,
    /// The holding periods that end before the horizon.
    pub holdings: Vec<Holding>,
}

/// One sale, per bond.
#[apply(Output!)]
pub struct Sale {
    /// The clean price, percent of the face then outstanding.
    pub clean_price: f64,
    /// The effective yield to the horizon at that price.
    pub effective_yield: Option<f64>,
    /// The price with accrued interest, money.
    pub proceeds: f64,
    /// Coupons and repayments received before the sale.
    pub received: f64,
    /// Proceeds and payments, less the dirty price paid.
    pub profit: f64,
    /// The profit, percent of the dirty price paid.
    pub return_percent: f64,
    /// The effective yield from purchase to sale, on calendar days / 365.
    pub annual_return: Option<f64>,
    /// The rise in yield by the sale date, basis points, that leaves no profit.
    pub break_even_shift: Option<f64>,
}

/// One holding period of the table.
#[apply(Output!)]
pub struct Holding {
    /// Its length.
    pub months: u32,
    /// The sale date.
    pub date: Date,
    /// The return for each shift, percent of the dirty price paid; null where the yield would reach −100.
    pub returns: Vec<Option<f64>>,
    /// The same after the tax and fees of the request's `position`, if it has one; percent of that position's cost.
    pub net_returns: Option<Vec<Option<f64>>>,
    /// The rise in yield at unchanged coupons, basis points, that leaves no profit. Absent once payments have returned
    /// the outlay.
    pub break_even_shift: Option<f64>,
}
