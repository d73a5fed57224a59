//! From the form to a bond. Only the fields that its kind shows are read.

use super::{Named, Reader};
use crate::engine::{
    Accrual, Bond, Coupon, Date, Floating, FloatingIndex, IssuerAccrued, Mortgage, Offer, OfferKind, Redemption,
    ScheduleTerms,
    base::{Cause, limits},
    build_schedule,
};

impl Reader<'_> {
    /// The bond alone, which needs no quote.
    pub fn bond(&mut self) -> Option<Bond> {
        let (form, errors_before) = (self.form, self.errors.len());
        let face = self.need("face").number("face");
        let issue_date = self.date("issueDate");
        let schedule = if form.has_table() { Some(self.listed()) } else { self.plain(face, issue_date) };
        let offers = self.table("offers", |read, keys| {
            let date = read.need(&keys[0]).date(&keys[0]);
            let (price, present_from, present_until) =
                (read.number(&keys[2]), read.date(&keys[3]), read.date(&keys[4]));
            Some(Offer {
                date: date?,
                kind: read.choice(&keys[1]).unwrap_or(OfferKind::Put),
                price,
                present_from,
                present_until,
            })
        });
        let issuer_accrued = self.table("issuerAccrued", |read, keys| {
            Some(IssuerAccrued {
                amount: read.number(&keys[1]),
                percent: read.number(&keys[2]),
                date: read.need(&keys[0]).date(&keys[0])?,
            })
        });
        let index = self.choice("floating.index").filter(|_| !form.follows_ruonia()).unwrap_or(FloatingIndex::Ruonia);
        let margin = form.floats().then(|| self.number("floating.margin").or(form.follows_ruonia().then_some(0.0)));
        let mortgage = (form.kind() == "mortgage").then(|| self.mortgage());
        let (frequency, (coupons, redemptions)) = (self.number("frequency"), schedule?);
        let bond = Bond {
            name: self.text("name"),
            isin: self.text("isin"),
            face: face?,
            currency: self.text("currency").map(|code| code.to_ascii_uppercase()),
            day_count: self.choice("dayCount"),
            accrual: Accrual::named(form.kind()).or(self.choice("accrual")),
            discounting: self.choice("discounting").filter(|_| !form.is_kase()),
            part_interest: self.choice("partInterest").filter(|_| !form.is_kase()),
            frequency,
            issue_date,
            coupons,
            redemptions: if form.has_redemptions() { redemptions } else { Vec::new() },
            offers,
            issuer_accrued,
            floating: margin.map(|margin| Floating { index, margin }),
            mortgage,
            trading: self.choice("trading").filter(|_| !form.is_kase()),
            kase_instrument: form.instrument(),
            inferred: self.flag("inferred"),
        };
        (self.errors.len() == errors_before).then_some(bond)
    }

    fn mortgage(&mut self) -> Mortgage {
        let pass_through = self.flag("mortgage.passThrough");
        Mortgage {
            wac: self.need("mortgage.wac").number("mortgage.wac").unwrap_or(0.0),
            wam: self.need("mortgage.wam").number("mortgage.wam").unwrap_or(0.0),
            cpr: self.number("mortgage.cpr"),
            cdr: self.number("mortgage.cdr"),
            pool_balance: self.number("mortgage.poolBalance"),
            pass_through,
            fees: pass_through.and_then(|_| self.number("mortgage.fees")),
            clean_up_percent: self.number("mortgage.cleanUpPercent"),
            original_face: self.number("mortgage.originalFace"),
        }
    }

    fn listed(&mut self) -> (Vec<Coupon>, Vec<Redemption>) {
        let (mut coupons, mut redemptions) = (Vec::new(), Vec::new());
        if self.form.kind() != "discount" {
            coupons = self.table("coupons", |read, keys| {
                let (start, end) = (read.need(&keys[0]).date(&keys[0]), read.need(&keys[1]).date(&keys[1]));
                let (amount, rate, record_date) = (read.number(&keys[2]), read.number(&keys[3]), read.date(&keys[4]));
                Some(Coupon { start: start?, end: end?, amount, rate, record_date })
            });
        }
        if self.form.has_redemptions() {
            if self.form.rows("redemptions").is_empty() {
                self.errors.push(Cause::Required.at("redemptions"));
            }
            redemptions = self.table("redemptions", |read, keys| {
                Some(Redemption { amount: read.number(&keys[1]), date: read.need(&keys[0]).date(&keys[0])? })
            });
        }
        (coupons, redemptions)
    }

    /// The schedule of the five-field form.
    fn plain(&mut self, face: Option<f64>, issue_date: Option<Date>) -> Option<(Vec<Coupon>, Vec<Redemption>)> {
        let (form, kind) = (self.form, self.form.kind());
        if kind == "discount" {
            return Some((Vec::new(), vec![Redemption::new(self.need("maturity").date("maturity")?, face?)]));
        }
        let by = if form.is("couponBy", "amount") { "amount" } else { "rate" };
        let may_be_blank =
            form.floats() || form.trades_dirty() || kind == "mortgage" && form.is_set("mortgage.passThrough");
        let coupon = if may_be_blank { self.number(by) } else { self.need(by).number(by) };
        let period = self.need("period").number("period");
        let anchor_key = if kind == "perpetual" { "couponDate" } else { "maturity" };
        let anchor = self.need(anchor_key).date(anchor_key)?;
        let settlement = Reader::new(form).date("settlement")?;
        let in_months = form.is("periodUnit", "months");
        let period = match limits::within(period?, 1.0..=if in_months { 1_200.0 } else { 36_600.0 }, "period") {
            Ok(period) if period.fract() == 0.0 => period as i32,
            checked => {
                self.errors.push(checked.err().unwrap_or(Cause::NotWhole.at("period")));
                return None;
            }
        };
        let step = |date: Date, periods: i32| {
            if in_months { date.plus_months(period * periods) } else { date.plus_days(period * periods) }
        };
        // A perpetual's coupons run from its known date to past the ten-year horizon.
        let horizon = settlement.plus_months(120);
        let reach = anchor.days_to(horizon).max(0) / (period * if in_months { 28 } else { 1 }) + 1;
        let last = if kind == "perpetual" { step(anchor, reach) } else { anchor };
        // A RUONIA bond's typed coupon is the last one paid, so its schedule starts a period earlier.
        let from = if form.follows_ruonia() && settlement < last { step(settlement, -1) } else { settlement };
        let terms = ScheduleTerms {
            rate: coupon.filter(|_| by == "rate"),
            amount: coupon.filter(|_| by == "amount"),
            period_days: (!in_months).then_some(period as u32),
            period_months: in_months.then_some(period as u32),
            issue_date,
            ..ScheduleTerms::new(face?, from, last)
        };
        let mut bond = build_schedule(&terms).map_err(|error| self.errors.push(error)).ok()?;
        // These kinds know one coupon at most; the engine forecasts or models the rest.
        let known = match kind {
            _ if form.follows_ruonia() => bond.coupons.iter().filter(|coupon| coupon.end <= settlement).count(),
            "floating" => 1,
            "mortgage" if by == "amount" => 1,
            _ => bond.coupons.len(),
        };
        bond.coupons.iter_mut().skip(known).for_each(|coupon| (coupon.amount, coupon.rate) = (None, None));
        Some((bond.coupons, bond.redemptions))
    }
}
