//! Checks a request once, so that the formulas can trust it.

use super::{Bond, Coupon, Date, Error, Market, Mortgage, Request, Result, limits};

/// Issuers sometimes start a period, or repay the face, a few days after the last coupon date.
pub const SLACK_DAYS: i32 = 7;

pub fn request(request: &Request) -> Result<()> {
    bond(&request.bond).map_err(|e| e.under("bond"))?;
    if request.is_kase() && request.edition.is_some() {
        return Err(Error::new("other-exchange", "edition"));
    }
    if let Some(market) = &request.market {
        self::market(market).map_err(|e| e.under("market"))?;
    }
    let index_rate = request.forecast.as_ref().and_then(|forecast| forecast.index_rate);
    limits::optional(index_rate, limits::MARKET_RATE, "forecast.indexRate")?;
    covers(&request.bond, request.settlement)
}

pub fn bond(bond: &Bond) -> Result<()> {
    limits::within(bond.face, limits::FACE, "face")?;
    limits::optional(bond.frequency, 0.01..=366.0, "frequency")?;
    let currency = bond.currency();
    if currency.len() != 3 || !currency.bytes().all(|letter| letter.is_ascii_uppercase()) {
        return Err(Error::new("bad-currency", "currency").quoting(currency));
    }
    if bond.coupons.is_empty() && (bond.redemptions.is_empty() || bond.mortgage.is_some()) {
        return Err(Error::new("no-payments", if bond.mortgage.is_some() { "coupons" } else { "redemptions" }));
    }
    each(&bond.coupons, limits::ROWS, "coupons", |c, before| coupon(c, before, bond.face))?;
    redemptions(bond)?;
    each(&bond.offers, limits::OFFERS, "offers", |offer, _| {
        limits::optional(offer.price, limits::PRICE, "price")?;
        match bond.redemptions.last() {
            Some(last) if offer.date > last.date => Err(Error::new("after-maturity", "date").with(last.date)),
            _ => Ok(()),
        }
    })?;
    each(&bond.issuer_accrued, limits::ROWS, "issuerAccrued", |given, _| {
        limits::optional(given.amount, 0.0..=bond.face * 100.0, "amount")?;
        limits::optional(given.percent, limits::RATE, "percent")?;
        if given.amount.is_some() == given.percent.is_some() {
            return Err(Error::new("exactly-one", "amount").with("amount, percent"));
        }
        Ok(())
    })?;
    let margin = bond.floating.as_ref().and_then(|floating| floating.margin);
    limits::optional(margin, limits::MARKET_RATE, "floating.margin")?;
    bond.mortgage.as_ref().map_or(Ok(()), |pool| mortgage(pool, bond).map_err(|e| e.under("mortgage")))
}

/// Checks a list's length, then each item beside the one before it.
fn each<T>(items: &[T], limit: usize, list: &str, check: impl Fn(&T, Option<&T>) -> Result<()>) -> Result<()> {
    limits::at_most(items.len(), limit, list)?;
    let mut before = None;
    for (i, item) in items.iter().enumerate() {
        check(item, before).map_err(|e| e.in_item(list, i))?;
        before = Some(item);
    }
    Ok(())
}

fn coupon(coupon: &Coupon, before: Option<&Coupon>, face: f64) -> Result<()> {
    if coupon.end <= coupon.start {
        return Err(Error::new("period-backwards", "end").with(coupon.start));
    }
    if let Some(before) = before.filter(|before| coupon.start < before.end) {
        return Err(Error::new("periods-overlap", "start").with(before.end));
    }
    if coupon.record_date.is_some_and(|date| date > coupon.end) {
        return Err(Error::new("record-after-payment", "recordDate").with(coupon.end));
    }
    limits::optional(coupon.rate, limits::RATE, "rate")?;
    limits::optional(coupon.amount, 0.0..=face * 100.0, "amount")?;
    Ok(())
}

fn redemptions(bond: &Bond) -> Result<()> {
    each(&bond.redemptions, limits::ROWS, "redemptions", |repaid, before| {
        limits::optional(repaid.amount, limits::MONEY, "amount")?;
        match before {
            Some(before) if repaid.date <= before.date => {
                Err(Error::new("dates-out-of-order", "date").with(before.date))
            }
            _ => Ok(()),
        }
    })?;
    let Some(maturity) = bond.redemptions.last() else { return Ok(()) };
    if bond.mortgage.is_some() {
        return Err(Error::new("mortgage-has-redemptions", "redemptions"));
    }
    let total: f64 = bond.redemptions.iter().filter_map(|repaid| repaid.amount).sum();
    let all_known = bond.redemptions.iter().all(|repaid| repaid.amount.is_some());
    // Each published part may have been rounded to a kopeck.
    let rounding = (0.005 * bond.redemptions.len() as f64).min(bond.face * 1e-3) + bond.face * 1e-12;
    if total > bond.face + rounding || all_known && total < bond.face - rounding {
        return Err(Error::new("redemptions-not-face", "redemptions")
            .with((total * 100.0).round() / 100.0)
            .with(bond.face));
    }
    match bond.coupons.last() {
        Some(last) if last.end > maturity.date => {
            Err(Error::new("after-maturity", "end").with(maturity.date).in_item("coupons", bond.coupons.len() - 1))
        }
        Some(last) if last.end.days_to(maturity.date) > SLACK_DAYS => {
            Err(Error::new("coupons-stop-early", "coupons").with(last.end).with(maturity.date))
        }
        _ => Ok(()),
    }
}

fn mortgage(pool: &Mortgage, bond: &Bond) -> Result<()> {
    limits::within(pool.wac, limits::SHARE, "wac")?;
    limits::within(pool.wam, 1.0..=1_200.0, "wam")?;
    for (share, field) in
        [(pool.cpr, "cpr"), (pool.cdr, "cdr"), (pool.fees, "fees"), (pool.clean_up_percent, "cleanUpPercent")]
    {
        limits::optional(share, limits::SHARE, field)?;
    }
    limits::optional(pool.pool_balance, bond.face..=bond.face * 1_000.0, "poolBalance")?;
    limits::optional(pool.original_face, bond.face..=*limits::FACE.end(), "originalFace")?;
    if pool.clean_up_percent.is_some() && pool.original_face.is_none() {
        return Err(Error::new("required", "originalFace"));
    }
    Ok(())
}

fn market(market: &Market) -> Result<()> {
    if let Some(curve) = &market.curve {
        curve.check().map_err(|e| e.under("curve"))?;
    }
    for (rates, list) in [(&market.ruonia, "ruonia"), (&market.key_rate, "keyRate")] {
        each(rates, limits::ROWS, list, |day, _| limits::within(day.rate, limits::MARKET_RATE, "rate").map(drop))?;
    }
    each(&market.ruonia_index, limits::ROWS, "ruoniaIndex", |day, _| {
        limits::within(day.value, 0.01..=10_000.0, "value").map(drop)
    })?;
    limits::optional(market.inflation, limits::MARKET_RATE, "inflation")?;
    limits::optional(market.base_yield, limits::MARKET_RATE, "baseYield").map(drop)
}

/// The bond is alive on the settlement date, and no period from then on is missing.
pub fn covers(bond: &Bond, settlement: Date) -> Result<()> {
    let last_coupon = bond.coupons.last().filter(|_| bond.mortgage.is_some()).map(|coupon| coupon.end);
    if let Some(maturity) = bond.redemptions.last().map(|repaid| repaid.date).or(last_coupon)
        && settlement >= maturity
    {
        return Err(Error::new("matured", "settlement").with(maturity));
    }
    let first = bond.coupons.partition_point(|coupon| coupon.end <= settlement);
    let mut reached = bond.coupons[..first].last().map_or(settlement, |coupon| coupon.end);
    for (i, coupon) in bond.coupons.iter().enumerate().skip(first) {
        if coupon.start > settlement && reached.days_to(coupon.start) > SLACK_DAYS {
            return Err(match i {
                0 => Error::new("before-first-period", "settlement").with(coupon.start),
                _ => Error::new("period-missing", "start").with(reached).with(coupon.start).in_item("bond.coupons", i),
            });
        }
        reached = coupon.end;
    }
    Ok(())
}
