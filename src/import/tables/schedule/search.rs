//! Tries the roles that the titles propose, cheapest first, and keeps the reading under which the arithmetic holds.

use super::{
    bond::{self, Read},
    column::Column,
    frame::SAMPLE,
    group::{Group, RowPlace},
    part::Part,
    proposals::{Cost, GUESS},
};
use crate::{
    engine::{Error, Note, Result, base::Ordered},
    import::{
        messages::{ImportErrorKind, ImportNoteKind},
        options::ColumnRole as Role,
    },
};

/// Two readings whose costs are this close are both put to the user.
const TOO_CLOSE: Cost = 1;
/// The cost of leaving a table of several dates with no coupons at all.
const NO_COUPONS: Cost = 8;
const MOST_READINGS: usize = 1_500;
/// The number of readings that are tried, times the number of rows, stays under this.
const MOST_WORK: usize = 500_000;
/// The roles are chosen on this many bonds of a table.
const SAMPLE_BONDS: usize = 12;

/// One reading: a role for each column of numbers.
#[derive(Clone, Default)]
struct Roles {
    roles: Vec<Role>,
    cost: Cost,
}

/// How a group of tables was read.
pub struct Verdict {
    /// The reading that was taken, or the likeliest one.
    pub roles: Vec<Role>,
    /// Another reading that fits as well, and gives another bond.
    pub rival: Option<Vec<Role>>,
    pub bonds: Result<Vec<Read>>,
}

/// Whether a column may take this role beside those taken.
fn is_free(role: Role, taken: &[Role]) -> bool {
    let most = match role {
        Role::Ignore | Role::Put | Role::Call => usize::MAX,
        Role::Redemption | Role::RedemptionPercent => 3,
        _ => 1,
    };
    taken.iter().filter(|other| other.family() == role.family()).count() < most
}

fn has_figures(column: &Column) -> bool {
    column.fault.is_some() || column.numbers.iter().any(Option::is_some)
}

/// A column that may hold the coupons is left out or recast only if another gives them. Otherwise a fault in it would
/// be hidden.
fn keeps_coupons(group: &Group, roles: &[Role]) -> bool {
    const IN_MONEY: [Role; 3] = [Role::Coupon, Role::FallingCoupon, Role::Payment];
    let used = || {
        group
            .columns()
            .zip(roles)
            .filter(|((_, column), _)| has_figures(column))
            .map(|((_, column), role)| (column, *role))
    };
    let is_dropped = |(column, role): (&Column, Role)| {
        column.could_be(&IN_MONEY) && (role == Role::Ignore || !column.could_be(&[role]))
    };
    !used().any(is_dropped) || used().any(|(_, role)| IN_MONEY.contains(&role))
}

/// Whether two columns of repayments in money have different sums in one row. More likely, one of them is something
/// else.
fn repays_twice(group: &Group, roles: &[Role]) -> bool {
    let repaying: Vec<_> =
        group.columns().zip(roles).filter(|(_, role)| **role == Role::Redemption).map(|(column, _)| column).collect();
    repaying.windows(2).any(|pair| {
        let [(part, column), (next_part, next_column)] = [pair[0], pair[1]];
        let rows = column.numbers.iter().zip(&next_column.numbers).filter_map(|(one, other)| one.zip(*other));
        part.number == next_part.number
            && rows.take(SAMPLE).any(|(one, other)| one > 0.0 && other > 0.0 && one != other)
    })
}

/// Every way to give the columns their proposed roles, the cheapest first.
fn candidates(group: &Group) -> Result<Vec<Roles>> {
    let mut readings = vec![Roles::default()];
    for (place, (part, column)) in group.columns().enumerate() {
        let mut longer = Vec::new();
        for reading in &readings {
            for &(role, cost) in column.proposals.iter().filter(|(role, _)| is_free(*role, &reading.roles)) {
                let mut extended = reading.clone();
                extended.roles.push(role);
                extended.cost += cost;
                longer.push(extended);
            }
        }
        if longer.is_empty() {
            let (wanted, _) = column.proposals[0];
            let taker = readings[0].roles.iter().position(|role| role.family() == wanted.family()).unwrap_or(place);
            let first = group.columns().nth(taker).map(|(part, column)| part.title(column.place)).unwrap_or_default();
            return Err(ImportErrorKind::TwoColumns { first, second: part.title(column.place) }.at("file"));
        }
        longer.order_by_key(|reading| reading.cost);
        longer.truncate(MOST_READINGS);
        readings = longer;
    }

    let cheapest = readings[0].clone();
    readings.retain(|reading| keeps_coupons(group, &reading.roles));
    let has_several_dates = group.parts[0].lines.len() > 1;
    for reading in &mut readings {
        let has_coupons =
            group.columns().zip(&reading.roles).any(|((_, column), role)| role.sizes_coupon() && has_figures(column));
        if has_several_dates && !has_coupons {
            reading.cost += NO_COUPONS;
        }
        if repays_twice(group, &reading.roles) {
            reading.cost += 2 * GUESS;
        }
    }
    readings.order_by_key(|reading| reading.cost);
    Ok(if readings.is_empty() { vec![cheapest] } else { readings })
}

/// The first cell that is no number, among the columns that these roles read.
fn bad_cell(group: &Group, roles: &[Role]) -> Option<Error> {
    group
        .columns()
        .zip(roles)
        .filter(|(_, role)| **role != Role::Ignore)
        .find_map(|((_, column), _)| column.fault.clone())
}

/// Reads these bonds under one set of roles. Where the user has given every role, a doubt is only a warning.
fn read(group: &Group, bonds: &[Vec<RowPlace>], roles: &[Role]) -> Result<Vec<Read>> {
    let is_told =
        group.parts.iter().any(|part| part.is_told) && group.columns().all(|(_, column)| column.proposals.len() == 1);
    let one = |rows: &Vec<_>| {
        let mut read = bond::read(group, rows, roles)?;
        match read.doubt.take() {
            Some(doubt) if is_told => read.listing.notes.push(doubt.into_warning()),
            Some(doubt) => return Err(doubt),
            None => {}
        }
        Ok(read)
    };
    bad_cell(group, roles).map_or_else(|| bonds.iter().map(one).collect(), Err)
}

/// The question for the user about two readings: which column differs, and the first payment that does.
fn ambiguity(group: &Group, readings: [(&[Role], &[Read]); 2]) -> Error {
    let [(one, first), (other, second)] = readings;
    let differing = group.columns().zip(one.iter().zip(other)).filter(|(_, (one, other))| one != other);
    let Some(((part, column), (one, other))) =
        differing.min_by_key(|(_, (one, other))| [**one, **other].contains(&Role::Ignore))
    else {
        return ImportErrorKind::NoData.at("file");
    };
    let mut outlines = first.iter().zip(second).map(|(first, second)| (&first.outline, &second.outline));
    let Some((date, first, second)) =
        outlines.find_map(|(first, second)| Some((first.first_difference(second)?, first, second)))
    else {
        return ImportErrorKind::NoData.at("file");
    };
    let payment = first.payment_on(date);
    let other_payment = second.payment_on(date);
    let fault = ImportErrorKind::AmbiguousColumn {
        title: part.title(column.place),
        one: one.name(),
        face: first.face,
        rate: first.rate,
        other: other.name(),
        other_face: second.face,
        other_rate: second.rate,
        date,
        coupon: payment.coupon,
        repaid: payment.repaid,
        other_coupon: other_payment.coupon,
        other_repaid: other_payment.repaid,
    };
    let row = column.numbers.iter().position(Option::is_some).unwrap_or(0);
    part.table().record(row).with_cell_location(column.place, fault.at(""))
}

/// Says where the figures overruled a title.
fn departures(group: &Group, roles: &[Role]) -> Vec<Note> {
    let note = |((part, column), role): ((&Part, &Column), &Role)| {
        column.proposals.iter().find(|(proposed, cost)| proposed == role && *cost >= GUESS)?;
        let title = part.title(column.place);
        Some(
            if *role == Role::Ignore {
                ImportNoteKind::ColumnUnused { title }
            } else {
                ImportNoteKind::ColumnGuessed { title }
            }
            .warning(),
        )
    };
    group.columns().zip(roles).filter_map(note).take(3).collect()
}

/// Chooses the roles of a group's columns, and reads its bonds with them.
pub fn judge(group: &Group) -> Verdict {
    let refused = |roles: Vec<Role>, error| Verdict { roles, rival: None, bonds: Err(error) };
    let candidates = match candidates(group) {
        Ok(candidates) => candidates,
        Err(error) => return refused(group.columns().map(|(_, column)| column.proposals[0].0).collect(), error),
    };
    // A bad cell in the likeliest reading is a fault to mend, not a reason to read the table in another way.
    if let Some(fault) =
        group.parts.iter().find_map(|part| part.fault.clone()).or_else(|| bad_cell(group, &candidates[0].roles))
    {
        return refused(candidates[0].roles.clone(), fault);
    }
    let bonds = group.bonds();
    let sample = &bonds[..bonds.len().min(SAMPLE_BONDS)];
    let most = (MOST_WORK / sample.iter().map(Vec::len).sum::<usize>().max(1)).max(8);
    let mut sound = Vec::<(Roles, Vec<Read>)>::new();
    let mut failures = Vec::new();
    for Roles { roles, cost } in candidates.into_iter().take(most) {
        if sound.iter().any(|(best, _)| best.cost + TOO_CLOSE < cost) {
            break;
        }
        match read(group, sample, &roles) {
            Ok(read) => {
                let worst_bond = read.iter().map(|bond| bond.cost).max().unwrap_or(0);
                sound.push((Roles { roles, cost: cost + worst_bond }, read));
            }
            Err(error) => failures.push((Roles { roles, cost }, error)),
        }
    }
    sound.order_by_key(|(reading, _)| reading.cost);
    // That sums do not match says only that a guess was wrong. Any other fault says more.
    let failure =
        failures.into_iter().min_by_key(|(reading, error)| (reading.cost, error.code().ends_with("-disagrees")));
    let Some(((best, first), others)) = sound.split_first() else {
        let (reading, error) = failure.unwrap_or((Roles::default(), ImportErrorKind::NoData.at("file")));
        return refused(reading.roles, error);
    };
    let is_rival = |(reading, read): &&(Roles, Vec<Read>)| {
        reading.cost <= best.cost + TOO_CLOSE
            && read
                .iter()
                .zip(first)
                .any(|(bond, best_bond)| bond.outline.first_difference(&best_bond.outline).is_some())
    };
    if let Some((rival, second)) = others.iter().find(is_rival) {
        let error = ambiguity(group, [(&best.roles, first), (&rival.roles, second)]);
        return Verdict { roles: best.roles.clone(), rival: Some(rival.roles.clone()), bonds: Err(error) };
    }
    let notes = departures(group, &best.roles);
    let mut all = read(group, &bonds, &best.roles);
    for bond in all.iter_mut().flatten() {
        bond.listing.notes.extend(notes.iter().cloned());
    }
    Verdict { roles: best.roles.clone(), rival: None, bonds: all }
}
