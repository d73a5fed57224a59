//! Finds bonds in a snapshot's list.

use serde::Deserialize;

use crate::{
    engine::{Date, Result},
    import::{
        found::{BondSummary, SearchMatch},
        json::from_json,
        letters::fold,
    },
};

/// A bond's code, short name, ISIN and full name.
type Names = [String; 4];

#[derive(Default, Deserialize)]
struct About {
    issuer: Option<String>,
    maturity: Option<Date>,
    coupon: Option<f64>,
    r#yield: Option<f64>,
}

/// The bonds that have every word of the query. The first snapshots list only names, with no `details`.
pub fn search(list: &str, has_details: bool, query: &str) -> Result<Vec<SearchMatch>> {
    let rows: Vec<(Names, About)> = if has_details {
        from_json(list)?
    } else {
        from_json::<Vec<Names>>(list)?.into_iter().map(|names| (names, About::default())).collect()
    };
    let query = fold(query);
    let is_found = |(names, about): &(Names, About)| {
        let known_as = fold(&format!("{} {}", names.join(" "), about.issuer.as_deref().unwrap_or_default()));
        query.split_whitespace().all(|word| known_as.contains(word))
    };
    let as_match = |([secid, name, isin, _], about): (Names, About)| SearchMatch {
        secid,
        name,
        isin: Some(isin).filter(|isin| !isin.is_empty()),
        issuer: about.issuer,
        is_traded: true,
        summary: BondSummary { maturity: about.maturity, coupon: about.coupon, r#yield: about.r#yield },
    };
    Ok(rows.into_iter().filter(is_found).map(as_match).collect())
}
