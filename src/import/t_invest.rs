//! The replies of the T-Invest API's `GetBondCoupons` and `GetBondEvents`, as a sheet that reads like any schedule.

use crate::{
    engine::{
        Result,
        base::money::{Decimal, digits, float},
    },
    import::{
        grid::{Sheet, check_shape},
        json::walk,
    },
};

const TITLES: [&str; 7] = ["Bond", "Start", "Payment date", "Record date", "Coupon", "Redemption", "Put price, %"];
/// Protobuf's date for none.
const NO_DATE: &str = "1970-01-01";

/// An object's fields. The API writes `payOneBond`, and its SDKs `pay_one_bond`.
struct Fields<'a>(Vec<(String, &'a str)>);

impl<'a> Fields<'a> {
    fn of(object: &'a str) -> Result<Self> {
        let mut fields = Vec::new();
        walk::members(object, &mut |key, value| {
            if let Some(key) = key {
                fields.push((key.replace('_', "").to_ascii_lowercase(), value));
            }
            check_shape(0, fields.len())
        })?;
        Ok(Self(fields))
    }

    fn raw(&self, key: &str) -> &'a str {
        self.0.iter().find(|(name, _)| name == key).map_or("null", |(_, value)| value)
    }

    fn text(&self, key: &str) -> String {
        walk::text(self.raw(key)).into()
    }

    /// The first of these dates that is set.
    fn date(&self, keys: &[&str]) -> String {
        keys.iter()
            .map(|key| self.text(key))
            .find(|text| !text.is_empty() && !text.starts_with(NO_DATE))
            .unwrap_or_default()
    }

    /// A sum of money as a cell's text. The API gives whole `units`, `nano` billionths and a currency. A zero means
    /// that the sum is not yet set, and gives a blank. Any other value is kept as it is.
    fn sum(&self, key: &str) -> Result<String> {
        let parts = Self::of(self.raw(key))?;
        let integer = |key| match parts.text(key).as_str() {
            "" => Some(0),
            text => text.trim_end_matches(".0").parse::<i64>().ok(),
        };
        Ok(match (integer("units"), integer("nano")) {
            (Some(units), Some(nano)) if !parts.0.is_empty() => {
                let amount = Decimal::from(units) + Decimal::new(nano, 9);
                // An exponent says that the point is the decimal mark.
                if amount.is_zero() {
                    String::new()
                } else {
                    format!("{}e0 {}", digits(float(amount)), parts.text("currency"))
                }
            }
            _ => self.text(key).replace("{}", ""),
        })
    }

    /// The event as a row under [`TITLES`]. An event that is no payment or offer gives `None`.
    fn cells(&self) -> Result<Option<[String; 7]>> {
        let mut cells: [String; 7] = Default::default();
        let [bond, start, date, recorded, coupon, repaid, put] = &mut cells;
        *bond =
            [self.text("figi"), self.text("instrumentid")].into_iter().find(|id| !id.is_empty()).unwrap_or_default();
        *date = self.date(&["eventdate", "coupondate", "paydate"]);
        match self.text("eventtype").trim_start_matches("EVENT_TYPE_") {
            "" | "CPN" | "1" => {
                *date = self.date(&["couponenddate", "coupondate", "eventdate"]);
                *start = self.date(&["couponstartdate"]);
                *recorded = self.date(&["fixdate"]);
                *coupon = self.sum("payonebond")?;
            }
            "MTY" | "3" => *repaid = Some(self.sum("payonebond")?).filter(|sum| !sum.is_empty()).unwrap_or("?".into()),
            // The API has this one type for any offer.
            "CALL" | "2" => *put = Some(self.sum("value")?).filter(|price| !price.is_empty()).unwrap_or("100".into()),
            _ => return Ok(None),
        }
        Ok(Some(cells))
    }
}

/// The events as a sheet, whose rows are numbered from 2. Any other JSON gives `None`.
pub fn sheet(file: &str) -> Result<Option<Sheet>> {
    let is_list = file.trim_start().starts_with('[');
    let Some(events) = (if is_list { Some(file) } else { walk::fields(file, ["events"])?[0] }) else { return Ok(None) };
    let is_event = |item: &&str| {
        Fields::of(item).is_ok_and(|event| {
            event.raw("payonebond") != "null"
                || event.raw("couponnumber") != "null"
                || event.raw("eventnumber") != "null" && event.text("eventtype").starts_with("EVENT_TYPE_")
        })
    };
    if !walk::first_items(events, 3).iter().any(is_event) {
        return Ok(None);
    }
    let mut sheet = Sheet::default();
    let mut line = 1;
    sheet.push_row(line, &mut TITLES.into_iter())?;
    walk::members(events, &mut |_, event| {
        line += 1;
        Fields::of(event)?.cells()?.map_or(Ok(()), |cells| sheet.push_row(line, &mut cells.iter().map(String::as_str)))
    })?;
    Ok(Some(sheet))
}
