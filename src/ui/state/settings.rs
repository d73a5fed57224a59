//! The language, the layout and where look-ups go. None of them is in the form, so no link can change them.

use std::{collections::BTreeMap, ops::Range, sync::Arc};

use leptos::prelude::*;

use crate::{
    text::Language,
    ui::{
        form::{Choice, DataSource, Unit, Value},
        host::Host,
    },
};

const ISS: &str = "https://iss.moex.com/iss";

#[derive(Clone, Copy)]
pub struct Settings {
    pub is_page: bool,
    pub language: RwSignal<Language>,
    pub is_compact: RwSignal<bool>,
    /// A widget's host wants it to start on the screener.
    pub starts_on_screener: RwSignal<bool>,
    /// The address of the host's table of ratings, or blank.
    pub ratings: RwSignal<String>,
    /// The live service, and a snapshot. With both, the snapshot is the fallback.
    pub iss: RwSignal<Option<String>>,
    pub snapshot: RwSignal<Option<SnapshotAt>>,
}

#[derive(Clone)]
pub enum SnapshotAt {
    Address(String),
    Dropped(Arc<DroppedSnapshot>),
}

/// A whole snapshot that was given as one file.
pub struct DroppedSnapshot {
    pub text: String,
    /// Where each part is in the text, by its path.
    pub parts: BTreeMap<String, Range<usize>>,
}

pub fn language_of(host: &Host) -> Language {
    if host.attribute("lang") == "en" { Language::En } else { Language::Ru }
}

/// The address that whoever hosts the calculator has chosen; none if they have turned look-up off.
pub fn usual_iss(host: &Host) -> Option<String> {
    match &*host.attribute("iss") {
        "off" => None,
        "" => Some(ISS.into()),
        mirror => Some(mirror.into()),
    }
}

pub fn is_web_address(address: &str) -> bool {
    let address = address.to_ascii_lowercase();
    let rest = address.strip_prefix("https://").or(address.strip_prefix("http://"));
    rest.is_some_and(|rest| !rest.is_empty() && !rest.starts_with([' ', '/']))
}

impl DataSource {
    /// The source of this name, or the default for a name that is blank or unknown.
    pub fn named(name: &str) -> Self {
        Self::parse(name, Unit::None).unwrap_or_default()
    }
}

/// The user's own choice about look-ups.
#[derive(Clone)]
pub struct LookUp {
    pub is_on: bool,
    /// The address of ISS, or blank for the usual one.
    pub address: String,
    /// It matters only where the host has a snapshot.
    pub source: DataSource,
}

impl LookUp {
    pub fn recall(host: &Host) -> Self {
        Self {
            is_on: host.recall("look-up").is_none_or(|choice| choice != "off"),
            address: host.recall("iss").unwrap_or_default(),
            source: DataSource::named(&host.recall("source").unwrap_or_else(|| host.attribute("source"))),
        }
    }

    /// Stores the choice. Returns false if it will last only until a reload.
    pub fn remember(&self, host: &Host) -> bool {
        // The host's own choice is not kept, so that the host can change it.
        let is_hosts = host.recall("source").is_none() && self.source == DataSource::named(&host.attribute("source"));
        (is_hosts || host.remember("source", self.source.option().0))
            && host.remember("iss", &self.address)
            && host.remember("look-up", if self.is_on { "on" } else { "off" })
    }

    pub fn is_valid(&self) -> bool {
        self.address.trim().is_empty() || is_web_address(self.address.trim())
    }

    /// The address that look-ups go to, if they are on.
    fn iss(&self, host: &Host) -> Option<String> {
        if !self.is_on || !self.is_valid() {
            return None;
        }
        let usual = usual_iss(host)?;
        let typed = self.address.trim();
        Some(if typed.is_empty() { usual } else { typed.into() })
    }
}

impl Settings {
    pub fn new(host: &Host) -> Self {
        let settings = Self {
            is_page: host.is_page(),
            language: RwSignal::new(language_of(host)),
            is_compact: RwSignal::default(),
            starts_on_screener: RwSignal::default(),
            ratings: RwSignal::default(),
            iss: RwSignal::default(),
            snapshot: RwSignal::default(),
        };
        settings.read(host);
        settings
    }

    /// Takes the host's attributes, but for the language, whose change also rewrites the form.
    pub fn read(self, host: &Host) {
        self.is_compact.set(host.attribute("view") == "compact");
        self.starts_on_screener.set(host.attribute("view") == "screener");
        self.ratings.set(host.attribute("ratings"));
        self.apply(&LookUp::recall(host), host);
    }

    /// Points look-ups at the live service, the snapshot or both, as the user has chosen.
    pub fn apply(self, choice: &LookUp, host: &Host) {
        let address = host.attribute("snapshot");
        let uses_snapshot = !address.is_empty() && choice.source != DataSource::Live;
        let uses_live = !uses_snapshot || choice.source == DataSource::Fallback;
        self.iss.set(if uses_live { choice.iss(host) } else { None });
        self.snapshot.set(uses_snapshot.then_some(SnapshotAt::Address(address)));
    }

    /// Whether there is anywhere to look a bond up. The answer is tracked.
    pub fn can_look_up(self) -> bool {
        self.iss.get().is_some() || self.snapshot.with(Option::is_some)
    }
}
