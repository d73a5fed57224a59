//! The questions about holdings that suppose a trade or a move in rates.

use super::holdings::HoldingsCalculator;
use crate::engine::{
    analysis::holdings::{
        HoldingHistory,
        selling::{Assumptions, HoldingToday, LossList, MovedHolding, Order, RateMoves, Sale, TaxBase},
    },
    base::{Error, Result, limits},
    market::OfzCurve,
    wire::{HoldingsRequest, HoldingsResult, IfSold, OwnedBond, Replacement, SalePlan, Side, Switch, Trade},
};

impl HoldingsCalculator {
    fn with_today<T>(&self, holding: &OwnedBond, work: impl FnOnce(&HoldingToday) -> Result<T>) -> Result<T> {
        self.with_checked(holding, |checked| HoldingToday::with(checked, self.fee_percent, work))
    }

    /// The income of the holdings of the total in this currency.
    pub fn tax_base(&self, histories: &[&HoldingHistory], currency: &str) -> TaxBase {
        TaxBase::in_the_end(histories, &self.accounts, currency)
    }

    /// Works out a sale, but not its replacements. The holding must be among those of `base`.
    pub fn sale(&self, holding: &OwnedBond, plan: &SalePlan, base: &TaxBase) -> Result<Option<Sale>> {
        let in_plan = |error: Error| error.under("sale");
        let order = Order::check(plan, &self.accounts).map_err(in_plan)?;
        self.with_today(holding, |today| Sale::of(today, order, base).map_err(in_plan))
    }

    pub fn switch(&self, sale: &Sale, replacement: &Replacement, assumed: Assumptions) -> Result<Option<Switch>> {
        let Replacement { bond, price, horizon, market, forecast } = replacement.clone();
        let price = limits::within(price, limits::PRICE, "price")?;
        // A holding starts with a trade. This one only dates it, and the switch makes its own purchase.
        let first_trade = Trade::new(self.date, Side::Buy, 1.0, price);
        let holding = OwnedBond { horizon, market, forecast, ..OwnedBond::new(bond, vec![first_trade]) };
        let at_bond = |error: Error| {
            if error.field.starts_with("trades") { Error { field: "bond".into(), ..error } } else { error }
        };
        self.with_today(&holding, |today| sale.switch(today, price, assumed)).map_err(at_bond)
    }

    pub fn loss_list(&self, histories: &[&HoldingHistory]) -> LossList<'_> {
        LossList::new(histories, &self.accounts, self.date)
    }

    pub fn add_losses(&self, list: &mut LossList, place: usize, holding: &OwnedBond) -> Result<()> {
        self.with_today(holding, |today| list.add(place, today))
    }

    /// The `history` must be this calculator's own.
    pub fn moved(
        &self,
        moves: &RateMoves,
        place: usize,
        holding: &OwnedBond,
        history: &HoldingHistory,
    ) -> Result<MovedHolding> {
        self.with_today(holding, |today| moves.of_holding(place, today, history))
    }

    fn if_sold(&self, holding: &OwnedBond, base: &TaxBase) -> Result<Option<IfSold>> {
        let sale_of_all = SalePlan::default();
        let plan = holding.sale.as_ref().unwrap_or(&sale_of_all);
        let Some(sale) = self.sale(holding, plan, base)? else { return Ok(None) };
        if !plan.replacements.is_empty() {
            sale.check_one_tax_group().map_err(|error| error.under("sale"))?;
        }
        let curve = self.market.curve.clone().map(OfzCurve::Published);
        let reinvest_percent = limits::optional(plan.reinvest_percent, limits::MARKET_RATE, "sale.reinvestPercent")?;
        let assumed = Assumptions { reinvest_percent, curve: curve.as_ref() };
        let switch = |replacement: &_, _: Option<&_>| self.switch(&sale, replacement, assumed);
        let switches = limits::each(&plan.replacements, limits::COMPARED, "sale.replacements", switch)?;
        Ok(Some(IfSold { switches: switches.into_iter().flatten().collect(), ..sale.result }))
    }

    /// Answers the request's `if_sold`, `year_end` and `rate_shifts`, and its holdings' own `sale`.
    pub(super) fn add_supposed_trades(
        &self,
        request: &HoldingsRequest,
        histories: &[&HoldingHistory],
        result: &mut HoldingsResult,
    ) -> Result<()> {
        let moves = RateMoves::check(&request.rate_shifts)?;
        let of_holding = |place| move |error: Error| error.in_item("holdings", place);
        let is_sale_asked = |holding: &OwnedBond| request.if_sold == Some(true) || holding.sale.is_some();
        for total in &mut result.totals {
            let is_member = |(place, _): &(usize, _)| histories[*place].total_currency() == total.currency;
            let members: Vec<(usize, &OwnedBond)> = request.holdings.iter().enumerate().filter(is_member).collect();
            if request.rate_shifts.is_empty() && !members.iter().any(|(_, holding)| is_sale_asked(holding)) {
                continue;
            }
            let base = self.tax_base(histories, &total.currency);
            let mut moved = Vec::new();
            for (place, holding) in members {
                if is_sale_asked(holding) {
                    result.holdings[place].if_sold = self.if_sold(holding, &base).map_err(of_holding(place))?;
                }
                if !request.rate_shifts.is_empty() {
                    moved.push(self.moved(&moves, place, holding, histories[place]).map_err(of_holding(place))?);
                }
            }
            total.if_rates_move = moves.of_total(&moved, base);
        }

        if request.year_end == Some(true) {
            let mut list = self.loss_list(histories);
            for (place, holding) in request.holdings.iter().enumerate() {
                self.add_losses(&mut list, place, holding).map_err(of_holding(place))?;
            }
            result.year_end = Some(list.finish(self.date));
        }
        Ok(())
    }
}
