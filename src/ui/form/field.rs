//! The one definition of a field: its link key, label, unit, parser, and the bonds that it applies to.

use std::{marker::PhantomData, ops::Deref};

use super::{Reader, Value};
use crate::ui::wording::Text;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    None,
    /// In the bond's currency.
    Money,
    /// Another sum or count. As with money, `1,250` may mean thousands here, and is asked about.
    Sum(Text),
    /// A rate, a price or a term, in which `97,216` is a fraction.
    Of(Text),
    /// The same if it may be negative, which a phone's number pad cannot type.
    Signed(Text),
}

/// How a field is entered.
#[derive(Clone, Copy, PartialEq)]
pub enum Control {
    Number,
    Date,
    Words,
    Lines,
    Check,
    /// Each option's name in a link, and its label.
    Select(&'static [(&'static str, Text)]),
}

/// What outlives what.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Scope {
    /// It goes when another bond is chosen.
    Bond,
    /// The user's own setting for any bond.
    Calculation,
    /// It is no part of a calculation that is saved or compared.
    Page,
}

/// Two keys that several fields share: which of them was typed in last, and its text. The others follow from it.
pub struct Slot {
    pub by: &'static str,
    pub text: &'static str,
    /// The field that holds it until another is typed in.
    pub first: &'static str,
}

pub type Condition = fn(&Reader) -> bool;

/// A field, whatever its type.
pub struct Spec {
    /// Its key in a link, and its input's name. A key may be added, but never renamed or given a new meaning.
    pub key: &'static str,
    pub label: Text,
    pub unit: Unit,
    pub control: Control,
    /// The placeholder; for a choice, the label of leaving it blank; for lines, the help under them.
    pub hint: Option<Text>,
    pub scope: Scope,
    pub slot: Option<&'static Slot>,
    /// Unless this holds, the field is neither shown nor read.
    pub applies: Condition,
}

pub struct Field<T> {
    pub spec: Spec,
    value: PhantomData<fn() -> T>,
}

impl<T> Deref for Field<T> {
    type Target = Spec;

    fn deref(&self) -> &Spec {
        &self.spec
    }
}

impl<T: Value> Field<T> {
    pub const fn new(key: &'static str, label: Text) -> Self {
        let unit = Unit::None;
        let scope = Scope::Bond;
        Self {
            spec: Spec { key, label, unit, control: T::CONTROL, hint: None, scope, slot: None, applies: |_| true },
            value: PhantomData,
        }
    }

    /// One that the page sets, and that has no input.
    pub const fn without_input(key: &'static str) -> Self {
        Self::new(key, Text::NONE)
    }

    pub const fn unit(mut self, unit: Unit) -> Self {
        self.spec.unit = unit;
        self
    }

    pub const fn hint(mut self, hint: Text) -> Self {
        self.spec.hint = Some(hint);
        self
    }

    pub const fn lines(mut self, help: Text) -> Self {
        self.spec.control = Control::Lines;
        self.hint(help)
    }

    pub const fn scope(mut self, scope: Scope) -> Self {
        self.spec.scope = scope;
        self
    }

    pub const fn sharing(mut self, slot: &'static Slot) -> Self {
        self.spec.slot = Some(slot);
        self
    }

    pub const fn when(mut self, applies: Condition) -> Self {
        self.spec.applies = applies;
        self
    }
}

/// Rows of fields. A cell's input is named `TABLE[ROW].COLUMN`.
pub struct Table {
    pub key: &'static str,
    pub label: Text,
    pub columns: &'static [&'static Spec],
    pub scope: Scope,
    pub applies: Condition,
}

impl Table {
    pub fn cell_key(&self, row: usize, column: &Spec) -> String {
        format!("{}[{row}].{}", self.key, column.key)
    }
}

/// Declares fields as they are written, and the list `ALL` of them. Call it with round brackets, so that rustfmt
/// formats its body.
macro_rules! fields {
    ($($(#[$doc:meta])* pub static $name:ident: $kind:ty = $definition:expr;)*) => {
        $($(#[$doc])* pub static $name: $kind = $definition;)*
        pub static ALL: &[&Spec] = &[$(&$name.spec),*];
    };
}

pub(super) use fields;
