//! The product's own JSON: a bond, a request, or a file of many.

use super::{from_json_with_nulls, walk};
use crate::{
    engine::{
        Bond, HoldingsRequest, Request, Result,
        base::{excerpt, limits},
        bond::Terms,
    },
    import::{
        found::{Imported, Listing, MAX_BONDS},
        messages::ImportErrorKind,
    },
};

pub const FORMAT: &str = "bondcalc";
pub const VERSION: u32 = 1;

/// The text of one of the product's own files, not yet read.
pub enum ProductFile<'a> {
    Bond(&'a str),
    Request(&'a str),
    Many { version: Option<&'a str>, requests: &'a str, bonds: &'a str, links: &'a str, holdings: Option<&'a str> },
}

impl<'a> ProductFile<'a> {
    /// Tells which kind of file this is. Any other JSON gives `None`, and a file that is not JSON is an error.
    pub fn of(file: &'a str) -> Result<Option<Self>> {
        walk::check_depth(file)?;
        let [face, bond, format, version, requests, bonds, links, holdings] =
            walk::fields(file, ["face", "bond", "format", "version", "requests", "bonds", "links", "holdings"])?;
        let [requests, bonds, links] =
            [requests, bonds, links].map(|list| list.filter(|list| list.starts_with('[')).unwrap_or_default());
        Ok(if face.is_some() {
            Some(Self::Bond(file))
        } else if bond.is_some() {
            Some(Self::Request(file))
        } else if format.is_some_and(|format| walk::text(format) == FORMAT) || !bonds.is_empty() {
            Some(Self::Many { version, requests, bonds, links, holdings })
        } else {
            None
        })
    }

    pub fn read(self, found: &mut Imported) -> Result<()> {
        match self {
            Self::Bond(bond) => add_bond(bond, found),
            Self::Request(request) => add_request(request, found),
            Self::Many { version: Some(version), .. } if version.parse() != Ok(f64::from(VERSION)) => {
                Err(ImportErrorKind::NewerVersion { version: excerpt(version) }.at("file"))
            }
            Self::Many { requests, bonds, links, holdings, .. } => {
                if let Some(holdings) = holdings {
                    add_holdings(holdings, found).map_err(|error| error.under("holdings"))?;
                }
                limits::at_most(found.bonds.len() + length(requests)? + length(bonds)?, MAX_BONDS, "file")?;
                add_each(requests, "requests", add_request, found)?;
                add_each(bonds, "bonds", add_bond, found)?;
                add_each(links, "links", add_link, found)
            }
        }
    }
}

fn length(list: &str) -> Result<usize> {
    let mut length = 0;
    walk::members(list, &mut |_, _| {
        length += 1;
        Ok(())
    })?;
    Ok(length)
}

fn add_each(list: &str, name: &str, add: fn(&str, &mut Imported) -> Result<()>, found: &mut Imported) -> Result<()> {
    let mut count = 0;
    walk::members(list, &mut |_, item| {
        count += 1;
        add(item, found).map_err(|e| e.in_item(name, count - 1))
    })
}

fn add_request(text: &str, found: &mut Imported) -> Result<()> {
    let request: Request = from_json_with_nulls(text)?;
    Terms::check(&request.bond).map_err(|e| e.under("bond"))?;
    let listing = Listing {
        settlement: Some(request.settlement),
        clean_price: request.quote.clean_price,
        horizon: request.horizon.clone(),
        ..Listing::default()
    };
    found.add_bond(request.bond.clone(), listing)?;
    found.requests.push(request);
    Ok(())
}

fn add_bond(text: &str, found: &mut Imported) -> Result<()> {
    let mut bond: Bond = from_json_with_nulls(text)?;
    Terms::check(&bond)?;
    bond.coupons.shrink_to_fit();
    bond.redemptions.shrink_to_fit();
    found.add_bond(bond, Listing::default())
}

/// They are not calculated here, so that a copy with one faulty holding still gives back them all.
fn add_holdings(text: &str, found: &mut Imported) -> Result<()> {
    let mut request: HoldingsRequest = from_json_with_nulls(text)?;
    request.holdings.splice(..0, found.holdings.take().into_iter().flat_map(|earlier| earlier.holdings));
    limits::at_most(request.holdings.len(), limits::HOLDINGS, "holdings")?;
    found.holdings = Some(request);
    Ok(())
}

fn add_link(text: &str, found: &mut Imported) -> Result<()> {
    if text.starts_with('"') {
        found.links.push(walk::text(text).into());
    }
    limits::at_most(found.links.len(), MAX_BONDS, "file")
}
