//! One bond, read under given roles.

use super::{
    check::{self, Outline},
    days::{Listed, Purchase},
    draft::Draft,
    faces::{self, FaceColumn},
    group::{Group, RowPlace},
    periods, principal,
    proposals::Cost,
};
use crate::{
    engine::{
        Bond, Coupon, Error, Offer, Quote, Quoter, Redemption, Request, Result,
        base::{
            ErrorKind,
            money::{ROUBLE, shown},
        },
        bond::Terms,
    },
    import::{found::Listing, messages::ImportNoteKind, options::ColumnRole as Role},
};

/// A bond as one set of roles gives it, with how far that reading strays from the plain one.
pub struct Read {
    pub bond: Bond,
    pub listing: Listing,
    pub outline: Outline,
    pub cost: Cost,
    pub doubt: Option<Error>,
}

fn terms(draft: &Draft, stated: &Bond, face: f64) -> Bond {
    let days = draft.days.iter();
    let coupons = days.clone().filter(|day| day.is_coupon).filter_map(|day| {
        Some(Coupon {
            start: day.start?,
            end: day.date,
            amount: day.coupon,
            rate: day.rate,
            record_date: day.record_date,
        })
    });
    let redemptions =
        days.clone().filter(|day| day.repays()).map(|day| Redemption { date: day.date, amount: day.repaid });
    let offers = days
        .flat_map(|day| day.offers.iter().map(|(kind, price)| Offer { price: *price, ..Offer::new(day.date, *kind) }));
    let offers = if stated.offers.is_empty() { offers.collect() } else { stated.offers.clone() };
    Bond { face, coupons: coupons.collect(), redemptions: redemptions.collect(), offers, ..stated.clone() }
}

/// Checks the bond's terms. An error names the row of the payment at fault.
fn check_terms(bond: &Bond, draft: &Draft) -> Result<()> {
    Terms::check(bond).map(drop).map_err(|error| {
        let day = error.item_of("coupons").and_then(|index| draft.days.iter().filter(|day| day.is_coupon).nth(index));
        day.unwrap_or(&draft.days[draft.last()]).cell.record.with_location(error)
    })
}

/// Gives the listing the date and the clean price of a purchase that the table lists.
fn bought(bond: &Bond, purchase: Purchase, listing: &mut Listing) {
    let quote = Quote { dirty_amount: Some(purchase.paid), ..Quote::default() };
    let result = Quoter::once(&Request::new(bond.clone(), purchase.date, quote));
    if let Some(price) = result.ok().and_then(|result| result.clean_price) {
        listing.settlement = Some(purchase.date);
        listing.clean_price = Some(shown(price, 6));
        listing.notes.push(ImportNoteKind::PurchaseRead { date: purchase.date, paid: purchase.paid }.note());
    }
}

/// Reads one bond's `rows` with these roles for the group's columns of numbers.
pub fn read(group: &Group, rows: &[RowPlace], roles: &[Role]) -> Result<Read> {
    let stated = group.stated();
    let Listed { days, purchase, currency } = Listed::gather(group, rows, roles)?;
    if !days.iter().any(|day| day.is_coupon || day.repays()) {
        return Err(ErrorKind::NoPayments.at("file"));
    }
    let mut draft =
        Draft { days, face: stated.face, is_first_start_inferred: false, notes: Vec::new(), cost: 0, doubt: None };
    periods::fill(&mut draft, purchase.map(|purchase| purchase.date))?;
    if let Some(((_, column), role)) =
        group.columns().zip(roles).find(|(_, role)| matches!(role, Role::Face | Role::FaceAfter))
    {
        faces::apply(&mut draft, FaceColumn { is_after: *role == Role::FaceAfter, is_percent: column.is_percent })?;
    }
    let face = principal::settle(&mut draft, stated, roles.contains(&Role::FallingCoupon))?;
    let outline = if stated.is_export() { Outline::default() } else { check::check(&mut draft, face) };

    let mut bond = terms(&draft, &stated.bond, face);
    let line = group.parts[rows[0].part].lines[rows[0].row];
    bond.isin = line.isin.map(String::from).or(bond.isin);
    bond.name = line.name.map(String::from).or(bond.name);
    // A foreign currency in the table's own cells says more than a note beside them.
    bond.currency = currency.filter(|code| *code != ROUBLE).map(String::from).or(bond.currency);
    // The bond names the currency that it was read in. Only an export comes back exactly as it was written.
    if bond.currency.is_none() && !stated.is_export() {
        bond.currency = Some(ROUBLE.into());
    }
    if let Err(error) = check_terms(&bond, &draft) {
        // A doubt about the reading says more than that a figure is out of range.
        return Err(match draft.doubt {
            Some(doubt) if error.code() == "out-of-range" => doubt,
            _ => error,
        });
    }
    let mut listing = Listing { notes: draft.notes, ..Listing::default() };
    if let Some(purchase) = purchase {
        bought(&bond, purchase, &mut listing);
    }
    Ok(Read { bond, listing, outline, cost: draft.cost, doubt: draft.doubt })
}
