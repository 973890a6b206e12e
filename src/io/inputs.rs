//! A network as the page keeps it: the clean text of its tables, and the settings that they are read with.

use serde::{Deserialize, Serialize};

use super::files::Parts;
use super::{Answers, Faults, File, NetworkFiles, clean};
use crate::model::{Network, Protection};

/// A network as the page keeps it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Inputs {
    /// This and the requests may be just a header, for a network that is being drawn.
    pub cities: String,
    pub requests: String,
    pub wires_per_circuit: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub link_rules: Option<String>,
    /// For the requests that state no protection.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub protect: Option<Protection>,
}

fn file<'a>(name: &'a str, text: &'a str) -> File<'a> {
    File { name, bytes: text.as_bytes() }
}

impl Inputs {
    pub fn parts(&self) -> Result<Parts, Faults> {
        let rules = self.link_rules.as_deref().filter(|text| !text.trim().is_empty());
        let files =
            NetworkFiles::new(file("the loaded cities", &self.cities), file("the loaded requests", &self.requests));
        let files = NetworkFiles { link_rules: rules.map(|text| file("the loaded link rules", text)), ..files };
        Ok(Parts::read(&files, &Answers::stored())?.value)
    }

    pub fn read(&self) -> Result<Network, Faults> {
        self.network_of(&self.parts()?, &mut Vec::new())
    }

    /// These parts, under this network's settings.
    pub fn network_of(&self, parts: &Parts, notes: &mut Vec<String>) -> Result<Network, Faults> {
        parts.network(self.wires_per_circuit, self.protect.unwrap_or_default(), notes)
    }

    /// The text of these parts, with this network's settings.
    pub fn with_parts(&self, parts: &Parts) -> Self {
        let cities = &parts.directory.cities;
        Self {
            cities: clean::cities_csv(cities),
            requests: clean::requests_csv(cities, &parts.requests),
            link_rules: (!parts.rules.is_empty()).then(|| clean::link_rules_csv(cities, &parts.rules)),
            ..*self
        }
    }
}
