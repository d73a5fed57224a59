//! From the form to a request. Only the fields that the chosen kind of bond shows are read.

use super::{Form, Named, Reader};
use crate::engine::{
    Accrual, Bond, Coupon, Curve, Date, DatedRate, DatedValue, Error, Exit, Floating, FloatingIndex, Forecast, Horizon,
    IssuerAccrued, KaseInstrument, Market, Methodology, Mortgage, Offer, OfferKind, Quote, Redemption, Request,
    ScheduleTerms, build_schedule, limits,
};

const CURVE: [&str; 13] = [
    "curve.b1", "curve.b2", "curve.b3", "curve.t1", "curve.g1", "curve.g2", "curve.g3", "curve.g4", "curve.g5",
    "curve.g6", "curve.g7", "curve.g8", "curve.g9",
];

impl Form {
    pub const CURVE: [&str; 13] = CURVE;

    /// `fixed`, `discount`, `floating`, `ruonia-rate`, `ruonia-index`, `indexed-face`, `mortgage` or `perpetual`.
    pub fn kind(&self) -> &str {
        if self.is_set("kind") { self.get("kind") } else { "fixed" }
    }

    pub fn follows_ruonia(&self) -> bool {
        self.kind().starts_with("ruonia")
    }

    pub fn floats(&self) -> bool {
        self.kind() == "floating" || self.follows_ruonia()
    }

    pub fn is_kase(&self) -> bool {
        self.is("methodology", "kase")
    }

    pub fn has_table(&self) -> bool {
        self.is_set("table")
    }

    pub fn has_redemptions(&self) -> bool {
        !matches!(self.kind(), "mortgage" | "perpetual")
    }

    pub fn instrument(&self) -> Option<KaseInstrument> {
        KaseInstrument::named(self.get("kaseInstrument")).filter(|_| self.is_kase())
    }

    pub fn trades_dirty(&self) -> bool {
        self.instrument().is_some_and(KaseInstrument::trades_dirty)
    }
}

impl Reader<'_> {
    /// None if there are errors.
    pub fn request(&mut self) -> Option<Request> {
        let bond = self.bond();
        let settlement = self.need("settlement").date("settlement");
        let (horizon, quote, market) = (self.horizon("horizon"), self.quote(), self.market());
        let may_forecast = self.form.floats() || self.form.has_table();
        let method = self.choice("forecast.method").filter(|_| may_forecast);
        let index_rate = self.form.is("forecast.method", "index").then(|| self.number("forecast.indexRate")).flatten();
        let request = Request {
            methodology: self.form.is_kase().then_some(Methodology::Kase),
            horizon,
            market: Some(market),
            forecast: method.map(|_| Forecast { method, index_rate }),
            working: Some(true),
            ..Request::new(bond?, settlement?, quote)
        };
        self.errors.is_empty().then_some(request)
    }

    /// The choice at `key`, with its `.date` and `.price`.
    pub fn horizon(&mut self, key: &str) -> Option<Horizon> {
        let (date, price) = ([key, ".date"].concat(), [key, ".price"].concat());
        match self.form.get(key) {
            "offer" => Some(Horizon::Offer),
            "call" => Some(Horizon::Call),
            "date" => Some(Horizon::Exit(Exit { date: self.need(&date).date(&date)?, price: self.number(&price) })),
            _ => None,
        }
    }

    fn quote(&mut self) -> Quote {
        let mut quote = Quote::default();
        let (key, field) = match self.form.get("quoteBy") {
            key @ "dirtyPrice" => (key, &mut quote.dirty_price),
            key @ "cleanAmount" => (key, &mut quote.clean_amount),
            key @ "dirtyAmount" => (key, &mut quote.dirty_amount),
            key @ "yield" => (key, &mut quote.r#yield),
            key @ "gSpread" => (key, &mut quote.g_spread),
            key @ "zSpread" => (key, &mut quote.z_spread),
            _ => ("cleanPrice", &mut quote.clean_price),
        };
        *field = self.need(key).number(key);
        quote
    }

    fn market(&mut self) -> Market {
        let (form, mut market) = (self.form, Market::default());
        if !form.is_kase() && CURVE.iter().any(|key| form.is_set(key)) {
            let [b1, b2, b3, t1, g @ ..] = CURVE.map(|key| self.need(key).number(key).unwrap_or(0.0));
            market.curve = Some(Curve::new(b1, b2, b3, t1, g));
        }
        let rates = |days: Vec<(Date, f64)>| days.into_iter().map(|(date, rate)| DatedRate::new(date, rate)).collect();
        match form.kind() {
            "ruonia-rate" => market.ruonia = rates(self.series("ruonia")),
            "ruonia-index" => {
                market.ruonia_index =
                    self.series("ruoniaIndex").into_iter().map(|(date, value)| DatedValue::new(date, value)).collect()
            }
            "indexed-face" => {
                (market.inflation, market.base_yield) = (self.number("inflation"), self.number("baseYield"))
            }
            _ => {}
        }
        market
    }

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
            frequency,
            issue_date,
            coupons,
            redemptions: if form.has_redemptions() { redemptions } else { Vec::new() },
            offers,
            issuer_accrued,
            floating: margin.map(|margin| Floating { index, margin }),
            mortgage,
            trading: self.choice("trading"),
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
                Some(Coupon { amount: read.number(&keys[2]), rate: read.number(&keys[3]), start: start?, end: end? })
            });
        }
        if self.form.has_redemptions() {
            if self.form.rows("redemptions").is_empty() {
                self.errors.push(Error::new("required", "redemptions"));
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
                self.errors.push(checked.err().unwrap_or(Error::new("not-whole", "period")));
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
