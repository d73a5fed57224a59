//! The language, the layout and where look-ups go. None of them is in the form, so no link can change them.

use std::{collections::BTreeMap, sync::Arc};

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
    /// The live service, and a snapshot. With both, the snapshot is the fallback.
    pub iss: RwSignal<Option<String>>,
    pub snapshot: RwSignal<Option<SnapshotAt>>,
}

#[derive(Clone)]
pub enum SnapshotAt {
    Address(String),
    /// The texts of one dropped file's parts, by their paths.
    Dropped(Arc<BTreeMap<String, String>>),
}

pub fn language_of(host: &Host) -> Language {
    if host.attribute("lang") == "en" { Language::En } else { Language::Ru }
}

/// The address that whoever hosts the calculator has chosen; none if they have turned look-up off.
pub fn usual_iss(host: &Host) -> Option<String> {
    match &*host.attribute("iss") {
        "off" => None,
        "" => Some(ISS.into()),
        own => Some(own.into()),
    }
}

pub fn is_web_address(address: &str) -> bool {
    let address = address.to_ascii_lowercase();
    let rest = address.strip_prefix("https://").or(address.strip_prefix("http://"));
    rest.is_some_and(|rest| !rest.is_empty() && !rest.starts_with([' ', '/']))
}

impl DataSource {
    /// The default for a name that is blank or unknown.
    pub fn named(name: &str) -> Self {
        Self::parse(name, Unit::None).unwrap_or_default()
    }
}

/// The user's own choice about look-ups.
#[derive(Clone)]
pub struct LookUp {
    pub is_on: bool,
    /// Blank for the usual one.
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

    /// False if it will last only until a reload.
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

    fn iss(&self, host: &Host) -> Option<String> {
        let usual = usual_iss(host).filter(|_| self.is_on && self.is_valid())?;
        Some(self.address.trim()).filter(|own| !own.is_empty()).map(String::from).or(Some(usual))
    }
}

impl Settings {
    pub fn new(host: &Host) -> Self {
        let settings = Self {
            is_page: host.is_page(),
            language: RwSignal::new(language_of(host)),
            is_compact: RwSignal::default(),
            iss: RwSignal::default(),
            snapshot: RwSignal::default(),
        };
        settings.read(host);
        settings
    }

    /// All but the language, whose change also rewrites the form.
    pub fn read(self, host: &Host) {
        self.is_compact.set(host.attribute("view") == "compact");
        self.apply(&LookUp::recall(host), host);
    }

    pub fn apply(self, choice: &LookUp, host: &Host) {
        let snapshot =
            Some(host.attribute("snapshot")).filter(|address| !address.is_empty() && choice.source != DataSource::Live);
        self.iss.set(choice.iss(host).filter(|_| snapshot.is_none() || choice.source == DataSource::Fallback));
        self.snapshot.set(snapshot.map(SnapshotAt::Address));
    }

    /// Tracked.
    pub fn can_look_up(self) -> bool {
        self.iss.get().is_some() || self.snapshot.with(Option::is_some)
    }
}
