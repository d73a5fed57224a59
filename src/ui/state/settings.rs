//! The language, the layout and the address for look-ups. None of them is in the form, so no link can change them.

use leptos::prelude::*;

use crate::{text::Language, ui::host::Host};

const ISS: &str = "https://iss.moex.com/iss";

#[derive(Clone, Copy)]
pub struct Settings {
    pub is_page: bool,
    pub language: RwSignal<Language>,
    pub is_compact: RwSignal<bool>,
    /// None when look-up is off.
    pub iss: RwSignal<Option<String>>,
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

/// The user's own choice about look-ups.
#[derive(Clone)]
pub struct LookUp {
    pub is_on: bool,
    /// Blank for the usual one.
    pub address: String,
}

impl LookUp {
    pub fn recall(host: &Host) -> Self {
        Self {
            is_on: host.recall("look-up").is_none_or(|choice| choice != "off"),
            address: host.recall("iss").unwrap_or_default(),
        }
    }

    /// False if it will last only until a reload.
    pub fn remember(&self, host: &Host) -> bool {
        host.remember("iss", &self.address) && host.remember("look-up", if self.is_on { "on" } else { "off" })
    }

    pub fn is_valid(&self) -> bool {
        let address = self.address.trim().to_ascii_lowercase();
        let rest = address.strip_prefix("https://").or(address.strip_prefix("http://"));
        address.is_empty() || rest.is_some_and(|rest| !rest.is_empty() && !rest.starts_with([' ', '/']))
    }

    pub fn iss(&self, host: &Host) -> Option<String> {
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
        };
        settings.read(host);
        settings
    }

    /// All but the language, whose change also rewrites the form.
    pub fn read(self, host: &Host) {
        self.is_compact.set(host.attribute("view") == "compact");
        self.iss.set(LookUp::recall(host).iss(host));
    }
}
