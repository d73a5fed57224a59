//! The bonds that someone owns, with their trades, and what they have earned and will pay.

use std::collections::BTreeMap;

use super::{
    Account, AccountTotal, Balance, Bond, DatedValue, Difference, Forecast, Horizon, IfSold, Market, Methodology,
    RateShift, SalePlan, Shares, TaxRules, TaxYear, Transfer, Withholding, YearEnd,
};
use crate::engine::base::{Date, Note, model::*};

/// One question to [`calculate_holdings`](crate::calculate_holdings).
#[apply(Input!)]
pub struct HoldingsRequest {
    /// The settlement date of the current prices. Payments up to it count as received.
    pub date: Date,
    /// Each bond with its trades.
    pub holdings: Vec<OwnedBond>,
    /// The accounts that trades name. A trade that names none is in the main account, which `tax` describes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub accounts: Vec<Account>,
    /// Market data for floaters.
    pub market: Option<Market>,
    /// Roubles for one unit of each other currency, by its code. They convert what `fx_history` does not.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "api", tsify(type = "Record<string, number>"))]
    pub fx_rates: BTreeMap<String, f64>,
    /// The Bank of Russia's rates, by the currency's code. Each past sum is converted at the rate of its own date.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "api", tsify(type = "Record<string, DatedValue[]>"))]
    pub fx_history: BTreeMap<String, Vec<DatedValue>>,
    /// One flat tax rate in place of the statutory scale.
    pub tax_percent: Option<f64>,
    /// The statutory scale and the reliefs. Its exchange rates are not read.
    pub tax: Option<TaxRules>,
    /// For indexed faces: the inflation to assume, percent a year.
    pub inflation: Option<f64>,
    /// Whether to say of each holding what selling it brings, against keeping it.
    pub if_sold: Option<bool>,
    /// Whether to list the losses that would lower this year's tax.
    pub year_end: Option<bool>,
    /// The fee on each trade that those two suppose, percent of its clean amount.
    pub fee_percent: Option<f64>,
    /// Moves of all rates to value the totals after, basis points.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rate_shifts: Vec<f64>,
}

impl HoldingsRequest {
    /// These holdings on a date, taxed by the statutory scale.
    pub fn new(date: Date, holdings: Vec<OwnedBond>) -> Self {
        Self {
            date,
            holdings,
            accounts: Vec::new(),
            market: None,
            fx_rates: BTreeMap::new(),
            fx_history: BTreeMap::new(),
            tax_percent: None,
            tax: None,
            inflation: None,
            if_sold: None,
            year_end: None,
            fee_percent: None,
            rate_shifts: Vec::new(),
        }
    }
}

/// A bond with its trades.
#[apply(Input!)]
pub struct OwnedBond {
    /// Its schedule must reach back to the first trade.
    pub bond: Bond,
    /// In any order.
    pub trades: Vec<Trade>,
    /// Moves between accounts, in any order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub transfers: Vec<Transfer>,
    /// What brokers' reports hold. Bonds that no trade explains count in value and income, but not in profit or tax.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub balances: Vec<Balance>,
    /// The issuer, by which holdings are grouped.
    pub issuer_name: Option<String>,
    /// The current clean price, percent.
    pub price: Option<f64>,
    /// The day of that price. It does not affect the calculation.
    pub price_date: Option<Date>,
    /// The clean price at which it can be sold now. A supposed sale takes `price` without it.
    pub bid: Option<f64>,
    /// The clean price at which it can be bought back now.
    pub ask: Option<f64>,
    /// A sale to work out in place of the sale of all, even without the request's `if_sold`.
    pub sale: Option<SalePlan>,
    /// Until when it is kept; `maturity` when absent, or when no such offer is left.
    pub horizon: Option<Horizon>,
    /// Whose rules give its accrued interest; `moex` when absent.
    pub methodology: Option<Methodology>,
    /// Market data in place of the request's.
    pub market: Option<Market>,
    /// How to forecast coupons that are not yet set.
    pub forecast: Option<Forecast>,
    /// The issuer made no payment that fell due on or after this day.
    pub payments_stopped: Option<Date>,
    /// The day on which the bonds were given up as worthless. They pay nothing from then on, and have no value.
    pub written_off: Option<Date>,
}

impl OwnedBond {
    /// A bond that is kept to maturity, with no current price.
    pub fn new(bond: Bond, trades: Vec<Trade>) -> Self {
        Self {
            bond,
            trades,
            transfers: Vec::new(),
            balances: Vec::new(),
            issuer_name: None,
            price: None,
            price_date: None,
            bid: None,
            ask: None,
            sale: None,
            horizon: None,
            methodology: None,
            market: None,
            forecast: None,
            payments_stopped: None,
            written_off: None,
        }
    }

    /// Sets the current price. A bid and an ask belong to the price that they came with, so they are dropped.
    #[cfg(feature = "page")]
    pub(crate) fn set_price(&mut self, price: Option<f64>, date: Option<Date>) {
        self.price = price;
        self.price_date = date;
        self.bid = None;
        self.ask = None;
    }
}

/// A purchase or a sale.
#[apply(Input!)]
pub struct Trade {
    /// The settlement date.
    pub date: Date,
    /// Which of the two.
    pub side: Side,
    /// The number of bonds.
    pub quantity: f64,
    /// The clean price, percent of the face then outstanding.
    pub price: f64,
    /// The fee on the whole trade.
    pub fee: Option<f64>,
    /// The fee's currency; the face's when absent.
    pub fee_currency: Option<String>,
    /// A further fee in roubles, beside one in another currency.
    pub rouble_fee: Option<f64>,
    /// The accrued interest on the whole trade; by the bond's rule when absent.
    pub accrued: Option<f64>,
    /// The currency of `accrued` and `face`. If it is not the face's, the bond's own terms give both.
    pub accrued_currency: Option<String>,
    /// One bond's face on that day, where the schedule cannot give it: for an indexed or mortgage bond.
    pub face: Option<f64>,
    /// For a currency bond: roubles for one unit on that day; from the request's rates when absent.
    pub fx_rate: Option<f64>,
    /// The name of one of the request's accounts; the main account when absent.
    pub account: Option<String>,
    /// The number that the exchange or the broker gave it. It does not affect the calculation.
    pub number: Option<String>,
    /// The day on which it was made. A report's closing position counts it from then.
    pub traded: Option<Date>,
}

impl Trade {
    /// A trade with no fee.
    pub fn new(date: Date, side: Side, quantity: f64, price: f64) -> Self {
        Self {
            date,
            side,
            quantity,
            price,
            fee: None,
            fee_currency: None,
            rouble_fee: None,
            accrued: None,
            accrued_currency: None,
            face: None,
            fx_rate: None,
            account: None,
            number: None,
            traded: None,
        }
    }

    /// Takes in another listing of the same trade. A planned settlement can only slip, and fees may be added later.
    #[cfg(feature = "files")]
    pub(crate) fn complete_from(&mut self, other: &Self) {
        self.date = self.date.max(other.date);
        self.traded = self.traded.or(other.traded);
        self.number = self.number.take().or(other.number.clone());
        if other.fee > self.fee {
            self.fee = other.fee;
            self.fee_currency = other.fee_currency.clone();
            self.rouble_fee = other.rouble_fee;
        }
    }
}

/// The direction of a trade.
#[apply(Choice!)]
pub enum Side {
    /// A purchase.
    Buy,
    /// A sale.
    Sell,
}

/// The answer to a [`HoldingsRequest`]. The tax is an estimate.
#[apply(Output!)]
pub struct HoldingsResult {
    /// One for each holding, in order. Each is taxed as if it were the only one.
    pub holdings: Vec<OwnedResult>,
    /// One for the roubles and all that has a rate, and one for each currency that has none.
    pub totals: Vec<HoldingsTotal>,
    /// Everything after the request's date, in date order.
    pub upcoming: Vec<Upcoming>,
    /// The answer to the request's `year_end`.
    pub year_end: Option<YearEnd>,
}

/// One holding, in its face currency.
#[apply(Output!)]
pub struct OwnedResult {
    /// The number of bonds now held.
    pub quantity: f64,
    /// How many of them no purchase is known for.
    pub quantity_without_cost: Option<f64>,
    /// Where brokers' reports differ from the trades.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<Difference>,
    /// What it has earned and will earn.
    pub earnings: Earnings,
    /// The purchases that are still held, oldest first.
    pub lots: Vec<OpenLot>,
    /// What a sale brings, if that was asked, any bonds are held, and they have a price. Its tax is counted with the
    /// other holdings.
    pub if_sold: Option<IfSold>,
    /// What was assumed.
    pub notes: Vec<Note>,
}

/// Sums and rates of one holding or of many. Rates are effective, on calendar days / 365, and after fees.
#[apply(Output!)]
#[derive(Default)]
pub struct Earnings {
    /// All purchases, with their accrued interest and fees.
    pub paid: f64,
    /// Coupons, repayments and sales so far, before tax.
    pub received: f64,
    /// What is held, at the current price with accrued interest. Absent if a price is.
    pub value: Option<f64>,
    /// Received + value − paid, with any payment that is still owed on bonds sold after its record date. Bonds
    /// with no known purchase are left out of it, and of every rate but `yield_from_now`.
    pub profit: Option<f64>,
    /// The same after tax, if everything were sold now.
    pub net_profit: Option<f64>,
    /// The profit as a rate, percent a year.
    pub return_so_far: Option<f64>,
    /// The net profit as a rate.
    pub net_return_so_far: Option<f64>,
    /// From the purchases to the end, before tax.
    pub r#yield: Option<f64>,
    /// The same after tax.
    pub net_yield: Option<f64>,
    /// From the current value to the end, before tax.
    pub yield_from_now: Option<f64>,
    /// The Macaulay duration at that yield.
    pub duration_days: Option<f64>,
}

/// What is left of one purchase.
#[apply(Output!)]
pub struct OpenLot {
    /// The purchase's date.
    pub date: Date,
    /// The number of bonds.
    pub quantity: f64,
    /// The part of its price and fee that sales and repayments have not released.
    pub cost: f64,
    /// The first day of the long-term relief (ЛДВ). Absent for a foreign issuer, or if the bond ends earlier.
    pub relief_from: Option<Date>,
    /// The account that holds it; absent for the main one.
    pub account: Option<String>,
}

/// Holdings added up in one currency, with their gains and losses netted for tax.
#[apply(Output!)]
pub struct HoldingsTotal {
    /// Its three-letter code.
    pub currency: String,
    /// From the merged payments.
    pub earnings: Earnings,
    /// The months, past and future, in which anything is received or taxed.
    pub months: Vec<IncomeMonth>,
    /// The tax year by year, if everything is kept to its end.
    pub years: Vec<TaxYear>,
    /// For the same years: what each broker takes, and what a declaration changes.
    pub withholding: Vec<Withholding>,
    /// Each account that has held any of these bonds.
    pub accounts: Vec<AccountTotal>,
    /// The value by issuer, by kind of coupon and by year of repayment.
    pub shares: Shares,
    /// One for each of the request's `rate_shifts`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub if_rates_move: Vec<RateShift>,
    /// What was assumed.
    pub notes: Vec<Note>,
}

/// What one month brings.
#[apply(Output!)]
pub struct IncomeMonth {
    /// The month's first day.
    pub month: Date,
    /// Coupons, and accrued interest on sales.
    pub coupons: f64,
    /// Repayments and sales.
    pub principal: f64,
    /// The tax taken. A refund is negative.
    pub tax: f64,
    /// What is left.
    pub net: f64,
    /// Some of it rests on a forecast.
    pub forecast: bool,
}

/// A date ahead.
#[apply(Output!)]
pub struct Upcoming {
    /// The date.
    pub date: Date,
    /// The holding's place in the request.
    pub holding: usize,
    /// What happens.
    pub kind: UpcomingKind,
    /// For a payment: the sum on the whole holding, before tax, in the face currency.
    pub amount: Option<f64>,
    /// For an offer: its price, percent.
    pub price: Option<f64>,
    /// The sum rests on a forecast.
    pub forecast: bool,
}

/// What happens on a date.
#[apply(Choice!)]
pub enum UpcomingKind {
    /// A coupon is paid.
    Coupon,
    /// Face is repaid, or bought back at the horizon.
    Repayment,
    /// The last day to present the bond for an offer.
    PresentBy,
    /// An offer (оферта).
    Put,
    /// The issuer may redeem.
    Call,
}
