//! Trades that the screen only supposes. Nothing here is stored.

use std::sync::Arc;

use super::{
    portfolio::Portfolio,
    row::{Row, with_key_rates},
};
use crate::{
    engine::{
        Accrual, CouponKind, HoldingHistory, HoldingsCalculator, HoldingsRequest, OwnedBond, RateShift, Replacement,
        Result, SalePlan, TaxRules, YearEnd,
        base::money::{ROUBLE, float, shown},
        screener::INDEXED_LIST,
        selling::{Assumptions, RateMoves, Sale},
    },
    import::pace::Pace,
    ui::{
        form::{
            Writer,
            fields::{page::screen, screener},
        },
        state::App,
        tasks::screener::{Session, Switching},
    },
};

/// The moves of rates that the screen shows, in basis points.
pub const SHIFTS: [f64; 7] = [-300.0, -200.0, -100.0, 0.0, 100.0, 200.0, 300.0];

/// The fee of the latest trade that has one. Only a bond that is repaid at once tells its clean amount by its face.
pub fn latest_fee_percent(portfolio: &Portfolio) -> Option<f64> {
    let plain =
        portfolio.rows.iter().filter_map(|row| row.holding()).filter(|holding| holding.bond.redemptions.len() == 1);
    let trades =
        plain.flat_map(|holding| holding.trades.iter().map(|trade| (trade, trade.face.unwrap_or(holding.bond.face))));
    let with_fee = trades.filter(|(trade, _)| trade.fee.is_some() && trade.fee_currency.is_none());
    let (trade, face) = with_fee.max_by_key(|(trade, _)| trade.date)?;
    let clean = trade.quantity * face * trade.price / 100.0;
    Some(shown(100.0 * trade.fee? / clean, 3)).filter(|percent| *percent < 100.0)
}

/// A calculator for trades that are made now, and so settle on the next trading day.
fn calculator_for_trades(app: App, portfolio: &Portfolio, fee_percent: Option<f64>) -> Result<HoldingsCalculator> {
    HoldingsCalculator::new(&HoldingsRequest {
        date: app.usual_settlement(),
        fee_percent,
        ..portfolio.basis.request.clone()
    })
}

/// The holdings that have figures, each with its place among the rows.
fn sound(portfolio: &Portfolio) -> impl Iterator<Item = (usize, OwnedBond, &HoldingHistory)> {
    let rows = portfolio.rows.iter().enumerate();
    rows.filter_map(|(place, row)| Some((place, with_key_rates(row.holding()?), row.history.as_ref()?)))
}

pub struct SupposedSale {
    pub sale: Sale,
    pub row: Arc<Row>,
    /// The rules that it is taxed by.
    pub tax: TaxRules,
    tax_percent: Option<f64>,
    fee_percent: Option<f64>,
    calculator: HoldingsCalculator,
}

impl SupposedSale {
    /// There is no sale of a holding that has no price, or of which nothing is held.
    pub fn of(
        app: App,
        portfolio: &Portfolio,
        row: Arc<Row>,
        plan: &SalePlan,
        fee_percent: Option<f64>,
    ) -> Result<Option<Self>> {
        let Some((holding, history)) = row.holding().zip(row.history.as_ref()) else { return Ok(None) };
        let calculator = calculator_for_trades(app, portfolio, fee_percent)?;
        let base = calculator.tax_base(&portfolio.histories(), history.total_currency());
        let Some(sale) = calculator.sale(&with_key_rates(holding), plan, &base)? else { return Ok(None) };
        let request = &portfolio.basis.request;
        let tax = TaxRules { iis: Some(sale.is_in_iis()), ..request.tax.clone().unwrap_or_default() };
        Ok(Some(Self { sale, row, tax, tax_percent: request.tax_percent, fee_percent, calculator }))
    }

    /// Opens the screener on bonds of a like term and kind, each with what a switch into it would gain.
    pub fn look_for_replacement(self: Arc<Self>, app: App) {
        let sold = &self.sale.result;
        let Some((holding, keep_yield)) = self.row.holding().zip(sold.keep_yield) else { return };
        let Some(last) = sold.if_kept.iter().rfind(|payment| payment.gross > 0.0) else { return };
        let years = f64::from(app.usual_settlement().days_to(last.date)) / 365.0;
        let bond = &holding.bond;
        let list = if bond.accrual == Some(Accrual::IndexedFace) { INDEXED_LIST } else { bond.currency() };
        let coupon = if bond.floating.is_some() { CouponKind::Floating } else { CouponKind::Fixed };

        let tax_currency = self.row.history.as_ref().map(|history| history.tax_currency);
        let converted = tax_currency.filter(|currency| currency.is_converted());

        let supposed = self.clone();
        let switching = Switching {
            key: self.row.key().into(),
            name: self.row.name(app),
            list: list.into(),
            currency: bond.currency().into(),
            fx_rate: converted.map(|currency| float(currency.payment_rate())),
            quantity: sold.quantity,
            cash: sold.proceeds - sold.tax.unwrap_or_default(),
            keep_yield,
            tax: self.tax.clone(),
            tax_percent: self.tax_percent,
            fee_percent: self.fee_percent,
            compare: Box::new(move |new: &Replacement, assumed: Assumptions| {
                supposed.calculator.switch(&supposed.sale, new, assumed)
            }),
        };
        Session::of(app).begin_switch(switching);
        app.open(|write| filter_like(write, list, coupon, years));
        app.focus("view-screener");
    }
}

/// A like term is within half of this one either way, and at least half a year.
fn filter_like(write: &mut Writer, list: &str, coupon: CouponKind, years: f64) {
    let leeway = (years / 2.0).max(0.5);
    write.clear_filters();
    write.set(&screener::LIST, (list != ROUBLE).then(|| list.to_owned()));
    write.set(&screener::COUPON, coupon);
    write.set(&screener::TERM_FROM, Some(shown(years - leeway, 1)).filter(|years| *years > 0.0));
    write.set(&screener::TERM_TO, shown(years + leeway, 1));
    write.show_screen(screen::SCREENER);
}

/// Each of its sales names its holding by the place among the rows.
pub async fn year_end(app: App, portfolio: &Portfolio, fee_percent: Option<f64>, pace: &Pace) -> Result<YearEnd> {
    let calculator = calculator_for_trades(app, portfolio, fee_percent)?;
    let mut list = calculator.loss_list(&portfolio.histories());
    for (place, holding, _) in sound(portfolio) {
        calculator.add_losses(&mut list, place, &holding)?;
        pace.pause(None).await;
    }
    Ok(list.finish(app.usual_settlement()))
}

/// Each total's currency, with its holdings after each of [`SHIFTS`].
pub async fn rate_moves(portfolio: &Portfolio, pace: &Pace) -> Result<Vec<(String, Vec<RateShift>)>> {
    let calculator = &portfolio.basis.calculator;
    let moves = RateMoves::check(&SHIFTS)?;
    let mut totals = Vec::new();
    for currency in portfolio.totals.iter().map(|total| &total.currency) {
        let mut moved = Vec::new();
        for (place, holding, history) in sound(portfolio).filter(|(.., history)| history.total_currency() == currency) {
            moved.push(calculator.moved(&moves, place, &holding, history)?);
            pace.pause(None).await;
        }
        totals.push((currency.clone(), moves.of_total(&moved, calculator.tax_base(&portfolio.histories(), currency))));
    }
    Ok(totals)
}
