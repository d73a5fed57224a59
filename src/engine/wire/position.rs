//! A holding, its tax, and what is left of its payments.

use crate::engine::base::{Date, model::*};

/// A holding of the request's bond, bought at its quote and kept to its horizon.
#[apply(Input!)]
#[derive(Default)]
pub struct Position {
    /// The number of bonds. Give this or `budget`.
    pub quantity: Option<f64>,
    /// The most that may be spent, fee included.
    pub budget: Option<f64>,
    /// The fee, percent of the clean amount. It is paid on buying, and on selling at a chosen date.
    pub fee_percent: Option<f64>,
    /// One flat tax rate in place of the statutory scale.
    pub tax_percent: Option<f64>,
    /// The statutory scale and the reliefs.
    pub tax: Option<TaxRules>,
    /// For an indexed face: the inflation to assume, percent a year. The sums are then in future money.
    pub inflation: Option<f64>,
}

/// A holding's cost and outcome, in the face currency. The tax is an estimate.
#[apply(Output!)]
pub struct PositionResult {
    /// The number of bonds.
    pub quantity: f64,
    /// The bonds at the clean price.
    pub clean_amount: f64,
    /// Accrued interest paid to the seller.
    pub accrued: f64,
    /// The fee on buying.
    pub fee: f64,
    /// All that is paid on the settlement date.
    pub total_cost: f64,
    /// All payments, before tax.
    pub total_received: f64,
    /// The fee on selling at a chosen date.
    pub exit_fee: f64,
    /// All tax.
    pub tax: f64,
    /// What is gained after tax and fees.
    pub profit: f64,
    /// The effective yield after tax and fees, on calendar days / 365. It assumes that payments are reinvested at it.
    pub net_yield: Option<f64>,
    /// The same if payments are kept as cash until the end.
    pub net_yield_without_reinvestment: Option<f64>,
    /// The rate of an untaxed deposit with monthly compounding that matches `netYield`.
    pub deposit_rate: Option<f64>,
    /// The same for a deposit whose interest is taxed at the lowest rate.
    pub taxed_deposit_rate: Option<f64>,
    /// Each payment before and after tax.
    pub payments: Vec<NetPayment>,
    /// The tax year by year.
    pub years: Vec<TaxYear>,
}

/// One payment on the whole holding, or tax that is paid or refunded on a day of its own.
#[apply(Output!)]
pub struct NetPayment {
    /// The payment date.
    pub date: Date,
    /// Before tax.
    pub gross: f64,
    /// The change in the year's tax. It is negative when a loss offsets the year's earlier income.
    pub tax: f64,
    /// After tax and any fee on selling.
    pub net: f64,
    /// The payment rests on a forecast.
    pub forecast: bool,
}

/// The statutory scale and the reliefs, for a resident of Russia. Amounts are roubles.
///
/// Each year is taxed by its own law. A rate or a threshold that is given replaces the law's in every year.
#[apply(Input!)]
#[derive(Default)]
pub struct TaxRules {
    /// Each year's dividends and deposit interest. They count toward the threshold, and no loss offsets them.
    pub other_income: Option<f64>,
    /// Each year's other gains and coupons on securities, which a loss does offset.
    pub other_gains: Option<f64>,
    /// Carry a loss forward for ten years. The refund is taken to come on 30 June after the year that uses it.
    pub carry_loss: Option<bool>,
    /// Tax is taken on 31 December and with the last payment, not with each one.
    pub at_year_end: Option<bool>,
    /// The rate up to the threshold; 13 when absent.
    pub base_percent: Option<f64>,
    /// The rate above the threshold; 15 when absent.
    pub higher_percent: Option<f64>,
    /// A year's income at which the higher rate starts; when absent, 2,400,000 from 2025 and 5,000,000 in 2021–2024.
    pub threshold: Option<f64>,
    /// Exempt the gain on face repaid or sold after more than three years (ЛДВ).
    pub long_term_relief: Option<bool>,
    /// The bonds are in an ИИС-3 that is kept long enough to be exempt.
    pub iis: Option<bool>,
    /// The year in which it was opened, which sets its least term; that of the first purchase when absent.
    pub iis_opened: Option<i32>,
    /// The purchases are new money in it, and earn the deduction on 30 June of the next year.
    pub iis_deduction: Option<bool>,
    /// The holder's own rate of income tax, at which the deduction is refunded. When absent, it is the rate that the
    /// scale gives on their other income.
    pub iis_deduction_percent: Option<f64>,
    /// Count the tax-free allowance on deposit interest in `taxedDepositRate`.
    pub deposit_allowance: Option<bool>,
    /// For a currency bond: roubles for one unit on buying.
    pub fx_rate: Option<f64>,
    /// For a currency bond: roubles for one unit at every payment; `fxRate` when absent.
    pub later_fx_rate: Option<f64>,
}

/// One calendar year's tax. For a currency bond with an `fxRate`, in roubles.
#[apply(Output!)]
pub struct TaxYear {
    /// The year.
    pub year: i32,
    /// Coupons, less the accrued interest paid on buying.
    pub coupons: f64,
    /// Proceeds from face repaid or sold, less their share of the cost.
    pub gain: f64,
    /// Income that a relief exempts.
    pub exempt: f64,
    /// Earlier years' losses that are set against this one's income.
    pub loss_used: Option<f64>,
    /// The refund for the year's contributions to an ИИС.
    pub deduction: Option<f64>,
    /// The tax, less any refund for the year.
    pub tax: f64,
}
