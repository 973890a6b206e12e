//! A network as the page keeps it: the clean text of its tables, and the settings that they are read with.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::files::Parts;
use super::words::date;
use super::{Answers, Fault, Faults, File, NetworkFiles, clean};
use crate::model::{Backups, Network, Protection};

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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub leases: Option<String>,
    /// The day from which the leases' terms count.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub as_of: Option<String>,
    /// A lease that is cancelled runs to the end of its term first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub sees_out_terms: Option<bool>,
    /// In percent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub max_fill: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub backups: Option<Backups>,
    /// For the requests that state no limit, as is the next.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub max_ms: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub backup_max_ms: Option<f64>,
}

fn file<'a>(name: &'a str, text: &'a str) -> File<'a> {
    File { name, bytes: text.as_bytes() }
}

fn file_if_any<'a>(name: &'a str, text: &'a Option<String>) -> Option<File<'a>> {
    text.as_deref().filter(|text| !text.trim().is_empty()).map(|text| file(name, text))
}

impl Inputs {
    fn files(&self) -> NetworkFiles<'_> {
        NetworkFiles {
            cities: file("the loaded cities", &self.cities),
            requests: file("the loaded requests", &self.requests),
            link_rules: file_if_any("the loaded link rules", &self.link_rules),
            leases: file_if_any("the loaded leases", &self.leases),
            ms_from: &[],
            as_of: self.as_of.as_deref(),
            max_fill: self.max_fill.unwrap_or(100),
            wires_per_circuit: self.wires_per_circuit,
            protect: self.protect.unwrap_or_default(),
            backups: self.backups.unwrap_or_default(),
            max_ms: self.max_ms,
            backup_max_ms: self.backup_max_ms,
        }
    }

    pub fn parts(&self) -> Result<Parts, Faults> {
        Ok(Parts::read(&self.files(), &Answers::stored())?.value)
    }

    pub fn read(&self) -> Result<Network, Faults> {
        self.network_of(&self.parts()?, &mut Vec::new())
    }

    /// These parts, under this network's settings.
    pub fn network_of(&self, parts: &Parts, notes: &mut Vec<String>) -> Result<Network, Faults> {
        let network = parts.network(&self.files(), notes)?;
        if self.sees_out_terms != Some(true) || !network.has_leases() {
            return Ok(network);
        }
        let inventory = Arc::clone(&network.inventory).seen_out(&network.cities);
        let inventory = inventory.map_err(|refusal| Fault::in_file("the loaded leases", refusal.to_string()))?;
        Ok(Network { inventory: Arc::new(inventory), ..network })
    }

    /// The text of these parts, with this network's settings. Its first leases fix the day that terms count from.
    pub fn with_parts(&self, parts: &Parts) -> Self {
        let cities = &parts.directory.cities;
        let has_leases = !parts.leases.rows.is_empty();
        Self {
            cities: clean::cities_csv(cities),
            requests: clean::requests_csv(cities, &parts.requests),
            link_rules: (!parts.rules.is_empty()).then(|| clean::link_rules_csv(cities, &parts.rules)),
            leases: has_leases.then(|| clean::leases_csv(cities, &parts.leases, parts.requests.measure)),
            as_of: has_leases.then(|| self.as_of.clone().unwrap_or_else(|| date::text(date::today()))),
            sees_out_terms: self.sees_out_terms.filter(|_| has_leases),
            ..*self
        }
    }
}
