//! Selling or keeping: what a sale brings after tax, a switch into another bond, the year's end, and a move in rates.

use super::{Bond, Forecast, Horizon, Market, NetPayment};
use crate::engine::base::{Date, Note, model::*};

/// Which bonds of a holding a sale takes, and what might be bought with the money. Nothing is recorded by it.
#[apply(Input!)]
#[derive(Default)]
pub struct SalePlan {
    /// The number of bonds, oldest first; all of them when absent.
    pub quantity: Option<f64>,
    /// The account to sell from; every account when absent. An empty name is the main account.
    pub account: Option<String>,
    /// Bonds to switch into. Each is compared with keeping, on its own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub replacements: Vec<Replacement>,
    /// What payments earn after tax until both sides of a switch have ended, percent a year; `keep_yield` when absent.
    pub reinvest_percent: Option<f64>,
}

/// A bond that might be bought with the proceeds of a sale. It must be in the same currency.
#[apply(Input!)]
pub struct Replacement {
    /// Its terms.
    pub bond: Bond,
    /// The clean price to buy at, percent.
    pub price: f64,
    /// Until when it is kept; `maturity` when absent.
    pub horizon: Option<Horizon>,
    /// Market data in place of the request's.
    pub market: Option<Market>,
    /// How to forecast coupons that are not yet set.
    pub forecast: Option<Forecast>,
}

impl Replacement {
    /// A bond that is bought at this clean price and kept to maturity.
    pub fn new(bond: Bond, price: f64) -> Self {
        Self { bond, price, horizon: None, market: None, forecast: None }
    }
}

/// A sale on the request's date, in the face currency. Bonds with no known purchase leave it without a tax, and so
/// without anything that rests on one.
#[apply(Output!)]
pub struct IfSold {
    /// The number of bonds.
    pub quantity: f64,
    /// The clean price: the bid, or else the current price.
    pub price: f64,
    /// The clean amount.
    pub clean: f64,
    /// The accrued interest.
    pub accrued: f64,
    /// The fee.
    pub fee: f64,
    /// Clean + accrued − fee.
    pub proceeds: f64,
    /// The known purchases that it uses up, oldest first.
    pub lots: Vec<SoldLot>,
    /// What it adds to that year's tax of the holdings that are taxed with it. It is negative if it saves tax.
    pub tax: Option<f64>,
    /// How that tax comes about.
    pub tax_working: Option<SaleTax>,
    /// The effective rate at which proceeds − tax equals the payments of keeping. A replacement must earn more than
    /// this after tax. It is absent if the issuer does not pay.
    pub keep_yield: Option<f64>,
    /// What keeping these bonds pays instead, with the tax that each payment adds.
    pub if_kept: Vec<NetPayment>,
    /// The next day on which one of the lots earns the long-term relief, if the tax rules have that relief.
    pub relief: Option<ComingRelief>,
    /// One for each of the plan's replacements, if there is a `keep_yield`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub switches: Vec<Switch>,
}

/// A purchase, or the part of it that a sale uses up.
#[apply(Output!)]
pub struct SoldLot {
    /// The purchase's date.
    pub date: Date,
    /// The number of bonds.
    pub quantity: f64,
    /// What is left of their price and fee.
    pub cost: f64,
    /// Their share of the clean amount after the fee, less their cost.
    pub gain: f64,
    /// The first day of the long-term relief. Absent in an ИИС, for a foreign issuer, or if the bond ends earlier.
    pub relief_from: Option<Date>,
}

/// The year's tax without a sale and with it, in the tax's currency.
#[apply(Output!)]
pub struct SaleTax {
    /// The sale's gain and accrued interest, less the accrued interest that no coupon has offset, before any relief.
    /// What falls in an ИИС is left out.
    pub income: f64,
    /// The tax on everything but the sale and the later payments of the sold bonds.
    pub without_sale: f64,
    /// The tax with the sale.
    pub with_sale: f64,
}

/// What waiting for the long-term relief saves.
#[apply(Output!)]
pub struct ComingRelief {
    /// The first settlement date that earns it.
    pub date: Date,
    /// The number of bonds that earn it on that day.
    pub quantity: f64,
    /// By how much the same sale's tax is lower then, at the same price and with the same other income.
    pub saving: f64,
}

/// Selling and buying another bond, against keeping. Both are counted to one date, in the face currency.
#[apply(Output!)]
pub struct Switch {
    /// The whole bonds that the proceeds buy after tax.
    pub quantity: f64,
    /// What they cost, with accrued interest and the fee.
    pub cost: f64,
    /// The fee on buying them.
    pub fee: f64,
    /// The money that is left over. It is reinvested too.
    pub cash: f64,
    /// What they pay, with the tax that each payment adds.
    pub payments: Vec<NetPayment>,
    /// The last payment of the bond that ends later.
    pub date: Date,
    /// The rate at which every payment grows until that date, percent a year after tax.
    pub reinvest_percent: f64,
    /// What keeping comes to on that date.
    pub kept: f64,
    /// What switching comes to.
    pub switched: f64,
    /// Switched − kept.
    pub gain: f64,
    /// The gain discounted to the request's date at the same rate. Switches to different dates compare by this.
    pub gain_today: f64,
    /// The part of the gain that is pay for risk. It needs rouble bonds, and the `curve` of the request's market.
    pub spread: Option<SpreadGain>,
    /// What was assumed of the new bond.
    pub notes: Vec<Note>,
}

/// The part of a switch's gain that comes from another spread over OFZ.
#[apply(Output!)]
pub struct SpreadGain {
    /// The sold bond's spread, basis points.
    pub from: f64,
    /// The new bond's spread.
    pub to: f64,
    /// By how much the gain would be less if the new bond were priced at the sold one's spread.
    pub gain: f64,
}

/// The losses that would lower this year's tax if the bonds were sold and bought back. Sums are in roubles.
#[apply(Output!)]
pub struct YearEnd {
    /// The year of the request's date.
    pub year: i32,
    /// The last day on which a trade still settles in that year.
    pub last_trade_date: Date,
    /// Each broker that has such bonds in an ordinary account.
    pub brokers: Vec<BrokerLosses>,
    /// What is uncertain about the calendar.
    pub notes: Vec<Note>,
}

/// One broker's list.
#[apply(Output!)]
pub struct BrokerLosses {
    /// Its name. The main account's has none.
    pub broker: Option<String>,
    /// What it withholds for the year if nothing is sold.
    pub tax: f64,
    /// The largest saving first.
    pub sales: Vec<LossSale>,
    /// What all of them save together. That may be less than their sum, since a loss offsets only the income there is.
    pub saving: f64,
}

/// The oldest bonds of one account, sold and bought back on the request's date.
#[apply(Output!)]
pub struct LossSale {
    /// The holding's place in the request.
    pub holding: usize,
    /// The account's name; absent for the main one.
    pub account: Option<String>,
    /// The number of bonds.
    pub quantity: f64,
    /// Their lots, in the face currency. An older lot with a gain is among them if it must be sold first.
    pub lots: Vec<SoldLot>,
    /// The sale's result for tax. It is negative.
    pub income: f64,
    /// By how much the year's tax is lower, if no other sale of the list is made.
    pub saving: f64,
    /// By how much the broker itself withholds less. Any more of the saving takes a declaration.
    pub saving_at_broker: f64,
    /// By how much the tax of later years is higher, since the bonds then have a lower cost and a later date.
    pub later_tax: f64,
    /// Both fees.
    pub fees: f64,
    /// What buying at the ask costs over selling at the bid. It is absent unless both are known.
    pub spread: Option<f64>,
    /// The first day of the long-term relief for the bonds that are bought back, if they last until it.
    pub new_relief_from: Option<Date>,
}

/// Holdings after every rate has moved at once, in their total's currency.
#[apply(Output!)]
pub struct RateShift {
    /// The move, basis points.
    pub shift: f64,
    /// What they are then worth, with accrued interest. Absent if a price is.
    pub value: Option<f64>,
    /// Their coupons of the next twelve months.
    pub coupons: f64,
    /// The tax that those coupons add.
    pub tax: f64,
    /// Coupons − tax.
    pub net_income: f64,
    /// The same for each holding of which any bonds are held.
    pub holdings: Vec<ShiftedHolding>,
}

/// One holding after a move in rates.
#[apply(Output!)]
pub struct ShiftedHolding {
    /// Its place in the request.
    pub holding: usize,
    /// What it is then worth. Absent if its price is.
    pub value: Option<f64>,
    /// Its coupons of the next twelve months.
    pub coupons: f64,
}
