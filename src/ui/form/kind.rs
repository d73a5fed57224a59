//! What kind of bond a form describes, which decides the fields that are shown and read.

use super::{Form, Named};
use crate::engine::KaseInstrument;

impl Form {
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
