//! From the quote, in whatever form, to the price in every form.

use super::{
    Error, Measure, Pricer, Quote, Request, Result, limits, moex,
    money::{decimal, float, percent_of},
    sheet::{Sheet, Step},
};

/// The clean and dirty price in percent, as far as the quote and the accrued interest give them.
fn read_quote(request: &Request, pricer: &Pricer, accrued: Option<f64>) -> Result<(Option<f64>, Option<f64>)> {
    let mut set = request.quote.given();
    let (Some((name, value)), None) = (set.next(), set.next()) else {
        return Err(Error::new("exactly-one", "quote").with(Quote::FIELDS.join(", ")));
    };
    let field = &["quote.", name].concat();
    let to_percent = 100.0 / pricer.face;
    let accrued = accrued.map(|accrued| accrued * to_percent);
    let stated = |percent: f64| match percent {
        ..=0.0 => Err(Error::new("price-not-positive", field)),
        _ => limits::within(percent, limits::PRICE, field),
    };
    let clean = match name {
        "cleanPrice" => stated(value)?,
        "cleanAmount" => stated(value * to_percent)?,
        "dirtyPrice" | "dirtyAmount" => {
            let dirty = stated(if name == "dirtyPrice" { value } else { value * to_percent })?;
            let clean = accrued.map(|accrued| dirty - accrued);
            if clean.is_some_and(|clean| clean < *limits::PRICE.start()) {
                return Err(Error::new("dirty-below-accrued", field));
            }
            return Ok((clean, Some(dirty)));
        }
        "yield" => pricer.clean_price_from_yield(value)?,
        _ => pricer.clean_from_outlay(moex::outlay_from_spread(request, pricer.stream(field)?, field)?, field)?,
    };
    Ok((Some(clean), accrued.map(|accrued| clean + accrued)))
}

/// Records accrued interest and the four forms of the price; returns the clean one.
pub fn prices(request: &Request, pricer: &Pricer, sheet: &mut Sheet) -> Result<Option<f64>> {
    let bond = &pricer.bond;
    let shown = bond.accrued.map(|a| a.step(float(if bond.rule.kase { a.exact.value() } else { a.rounded() })));
    let accrued = shown.map(|step| step.value);
    let (clean, dirty) = read_quote(request, pricer, accrued)?;
    let (a, face) = (accrued.unwrap_or(0.0), pricer.face);
    let money =
        |percent: f64| Step::new(float(percent_of(bond.face, percent)), "", "{P} × {N} / 100", &[percent, face]);
    let dirty_money = match clean.zip(accrued) {
        Some((clean, a)) => {
            let clean = money(clean).value;
            Some(Step::new(float(decimal(clean) + decimal(a)), "", "{P} + {A}", &[clean, a]))
        }
        None => dirty.map(money),
    };
    let clean_step = clean.map(|clean| Step::new(clean, "", "{P}", &[clean]));
    let dirty_step =
        dirty.map(|dirty| Step::new(dirty, "", "{P} + {A} / {N} × 100", &[clean.unwrap_or(dirty), a, face]));
    for (measure, step) in [
        (Measure::Accrued, shown),
        (Measure::CleanPrice, clean_step),
        (Measure::DirtyPrice, dirty_step),
        (Measure::CleanAmount, clean.map(money)),
        (Measure::DirtyAmount, dirty_money),
    ] {
        sheet.put(measure, step.ok_or("no-known-coupon"));
    }
    Ok(clean)
}
