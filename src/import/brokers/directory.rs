//! The securities of one report. Its sections name them by ISIN, ticker or name by turns, and this joins those.

use std::collections::BTreeMap;

use super::{layout::Column, line::Line};
use crate::import::{
    ofz,
    securities::{is_bond_code, is_bond_kind, is_bond_name, true_isin_in},
};

/// What one row says of a security.
#[derive(Clone, Default)]
pub struct Security {
    pub isin: Option<String>,
    pub ticker: Option<String>,
    pub name: Option<String>,
    pub issuer: Option<String>,
    pub face: Option<f64>,
    /// What the report states of its kind.
    pub is_stated_bond: Option<bool>,
    /// Something that only a bond has, such as accrued interest, stands beside it.
    pub has_bond_sign: bool,
}

/// A name on one line, with single spaces.
pub fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Security {
    pub fn of(line: &Line) -> Self {
        let texts = |columns: [Column; 3]| columns.into_iter().filter_map(|column| line.text(column));
        let isin = texts([Column::Isin, Column::Code, Column::Name]).find_map(true_isin_in);
        Self {
            isin: isin.map(String::from),
            ticker: line.text(Column::Code).map(tidy),
            name: line.text(Column::Name).map(tidy),
            issuer: line.text(Column::Issuer).map(tidy),
            face: line.number(Column::Face).ok().flatten().filter(|face| *face > 0.0),
            is_stated_bond: line.text(Column::Kind).and_then(is_bond_kind),
            has_bond_sign: texts([Column::Registration, Column::Code, Column::Isin]).any(is_bond_code),
        }
    }

    /// Whether it is a bond. `None` means that the report does not show it.
    pub fn is_bond(&self) -> Option<bool> {
        let by_sign = self.has_bond_sign.then_some(true);
        self.is_stated_bond.or(by_sign).or_else(|| is_bond_name(self.name.as_deref()?))
    }

    fn labels(&self) -> impl Iterator<Item = &String> {
        [&self.isin, &self.ticker, &self.name].into_iter().flatten()
    }

    fn add(&mut self, other: Self) {
        self.isin = self.isin.take().or(other.isin);
        self.ticker = self.ticker.take().or(other.ticker);
        self.name = self.name.take().or(other.name);
        self.issuer = self.issuer.take().or(other.issuer);
        self.face = self.face.or(other.face);
        self.is_stated_bond = self.is_stated_bond.or(other.is_stated_bond);
        self.has_bond_sign |= other.has_bond_sign;
    }
}

/// A security's place in its directory.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct SecurityId(usize);

#[derive(Default)]
pub struct Directory {
    securities: Vec<Security>,
    /// For a security that proved to be an earlier one under another label: the place of that one.
    same_as: BTreeMap<usize, usize>,
    by_label: BTreeMap<String, usize>,
}

impl Directory {
    /// Adds what a row says to the security that shares a label with it. Two ISINs are never one security.
    pub fn add(&mut self, mut named: Security) -> SecurityId {
        if named.isin.is_none() {
            named.isin = named.ticker.as_deref().and_then(ofz::isin_of_ticker).map(String::from);
        }
        let labels: Vec<String> = named.labels().cloned().collect();
        let mut found: Option<usize> = None;
        for label in &labels {
            let Some(place) = self.by_label.get(label).map(|place| self.resolve(SecurityId(*place)).0) else {
                continue;
            };
            let known = &self.securities[place];
            let is_another = known.isin.is_some() && named.isin.is_some() && known.isin != named.isin;
            if is_another || found == Some(place) {
                continue;
            }
            named.add(known.clone());
            match found {
                Some(first) => drop(self.same_as.insert(place, first)),
                None => found = Some(place),
            }
        }
        let place = found.unwrap_or(self.securities.len());
        match self.securities.get_mut(place) {
            Some(known) => known.add(named),
            None => self.securities.push(named),
        }
        self.by_label.extend(labels.into_iter().map(|label| (label, place)));
        SecurityId(place)
    }

    /// The one id of a security that was met under several labels.
    pub fn resolve(&self, SecurityId(mut place): SecurityId) -> SecurityId {
        while let Some(earlier) = self.same_as.get(&place) {
            place = *earlier;
        }
        SecurityId(place)
    }

    pub fn get(&self, id: SecurityId) -> &Security {
        &self.securities[self.resolve(id).0]
    }

    pub fn get_mut(&mut self, id: SecurityId) -> &mut Security {
        let SecurityId(place) = self.resolve(id);
        &mut self.securities[place]
    }
}
