//! A network as the page keeps it: the clean text of its tables, and the settings that they are read with.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::read::names::Directory;
use super::read::requests::RequestRows;
use super::read::rules::RuleRows;
use super::read::{Kind, Table, cities, requests, rules};
use super::{Faults, File, clean};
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

/// A network's tables, read but not yet summed.
pub struct Parts {
    pub directory: Directory,
    pub requests: RequestRows,
    pub rules: RuleRows,
}

fn file<'a>(name: &'a str, text: &'a str) -> File<'a> {
    File { name, bytes: text.as_bytes() }
}

impl Inputs {
    pub fn requests_table(&self, cities: Option<&Table>) -> Result<Table, Faults> {
        let names = cities.map(cities::possible_names).unwrap_or_default();
        let table = Table::among(file("the loaded requests", &self.requests), Kind::Requests, &names)?;
        Ok(Table { may_be_empty: table.body().is_empty(), ..table })
    }

    pub fn rules_table(&self) -> Result<Option<Table>, Faults> {
        let text = self.link_rules.as_deref().filter(|text| !text.trim().is_empty());
        text.map(|text| Table::of_kind(file("the loaded link rules", text), Kind::LinkRules)).transpose()
    }

    pub fn parts(&self) -> Result<Parts, Faults> {
        let notes = &mut Vec::new();
        let cities = Table::of_kind(file("the loaded cities", &self.cities), Kind::Cities);
        let requests = self.requests_table(cities.as_ref().ok());
        let (mut cities, requests) = Faults::both(cities, requests)?;
        cities.may_be_empty = true;
        cities::choose_codes(&mut cities, &requests::names_used(&requests));
        let (directory, faults) = cities::read(&cities, notes);
        let ((), rows) = Faults::both(faults.or(()), requests::read(&requests, &directory, notes))?;
        let rules = self.rules_table()?.map(|table| rules::read(&table, &directory, rows.measure, notes));
        let source = file("the loaded requests", &self.requests);
        let rules =
            rules::with_installed(rules.transpose()?.unwrap_or_default(), &requests, source, &directory, notes)?;
        Ok(Parts { rules, directory, requests: rows })
    }

    pub fn read(&self) -> Result<Network, Faults> {
        self.network_of(&self.parts()?, &mut Vec::new())
    }

    /// These parts, under this network's settings.
    pub fn network_of(&self, parts: &Parts, notes: &mut Vec<String>) -> Result<Network, Faults> {
        let cities = Arc::new(parts.directory.cities.clone());
        let protect = self.protect.unwrap_or_default();
        let network = requests::network(cities, &parts.requests, self.wires_per_circuit, protect, notes)?;
        let rules = rules::link_rules(&parts.rules, network.wires_per_circuit);
        Ok(network.with_rules(rules))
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
