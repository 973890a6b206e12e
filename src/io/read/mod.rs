//! Rows of cells to the model.
//!
//! Every reader sees its file through [`Table`], so titles, header names and number formats are dealt with once.

mod account;
pub mod arcs;
mod choices;
mod choose;
pub mod cities;
pub mod columns;
mod currency;
pub mod layout;
mod matrix;
pub mod names;
pub mod number;
mod position;
pub mod requests;
pub mod routes;
pub mod rules;
mod speed;
pub mod table;
pub mod tariff;
pub mod title;
mod unicode;
mod units;
mod values;

use std::sync::Arc;

pub use columns::Kind;
pub use layout::Layout;
use names::Names;
pub use table::Table;

use crate::io::{Faults, File};
use crate::model::{Bandwidth, Design, Measure, Network, Protection, Tariff};

/// What was read, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Read<T> {
    pub value: T,
    pub notes: Vec<String>,
}

/// A network's files, which may all be one workbook, and the settings that they are read with.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NetworkFiles<'a> {
    pub cities: File<'a>,
    pub requests: File<'a>,
    pub link_rules: Option<File<'a>>,
    pub wires_per_circuit: Bandwidth,
    /// For the requests that state no protection.
    pub protect: Protection,
}

impl<'a> NetworkFiles<'a> {
    /// With no link rules, 12 wires to a circuit and no protection.
    pub fn new(cities: File<'a>, requests: File<'a>) -> Self {
        Self { cities, requests, link_rules: None, wires_per_circuit: 12, protect: Protection::None }
    }

    /// The network, or the faults of all its files.
    pub fn read(&self) -> Result<Read<Network>, Faults> {
        let mut notes = Vec::new();
        let cities = Table::of_kind(self.cities, Kind::Cities);
        let names = cities.as_ref().map(cities::possible_names).unwrap_or_default();
        let (mut cities, requests) = Faults::both(cities, Table::among(self.requests, Kind::Requests, &names))?;
        cities::choose_codes(&mut cities, &requests::names_used(&requests));
        let (cities, city_faults) = cities::read(&cities, &mut notes);
        let rows = requests::read(&requests, &cities, &mut notes);
        let in_mbps = requests.has(columns::Role::Mbps) || requests.layout.matrix == Some(columns::Role::Mbps);
        let measure =
            rows.as_ref().map_or(if in_mbps { Measure::Mbps } else { Measure::Circuits }, |rows| rows.measure);
        let rules = self.link_rules.map_or(Ok(rules::RuleRows::new()), |file| {
            rules::read(&Table::among(file, Kind::LinkRules, &names)?, &cities, measure, &mut notes)
        });
        let rules = rules.and_then(|rules| rules::with_installed(rules, &requests, self.requests, &cities, &mut notes));
        if requests.sheet.is_sndlib {
            notes.push(format!(
                "{}: its links and prices count only if it is given as the rates too.",
                self.requests.name
            ));
        }
        let (cities, (rows, rules)) = Faults::both(city_faults.or(cities), Faults::both(rows, rules))?;
        let network =
            requests::network(Arc::new(cities.cities), &rows, self.wires_per_circuit, self.protect, &mut notes)?;
        let rules = rules::link_rules(&rules, network.wires_per_circuit);
        Ok(Read { value: network.with_rules(rules), notes })
    }
}

/// Reads cities and requests. The two may be the same workbook.
pub fn read_network(cities: File, requests: File, wires_per_circuit: Bandwidth) -> Result<Read<Network>, Faults> {
    NetworkFiles { wires_per_circuit, ..NetworkFiles::new(cities, requests) }.read()
}

/// Reads a rate table. One with several carriers is read as their combination.
pub fn read_tariff(file: File) -> Result<Read<Tariff>, Faults> {
    let mut notes = Vec::new();
    let mut tables = Table::all_among(file, Kind::Tariff, &Names::default())?;
    if tables.len() > 1 && !tables.iter().all(tariff::is_a_speeds_tab) {
        tables = vec![Table::of_kind(file, Kind::Tariff)?];
    }
    let tariffs = tariff::read_all(&tables, &mut notes)?;
    Ok(Read { value: tariff::combined(file.name, tariffs)?, notes })
}

/// Reads a table for each carrier and each sheet of rates, named by the carrier, the sheet or the file.
pub fn read_tariffs(file: File) -> Result<Read<Vec<(String, Tariff)>>, Faults> {
    let mut notes = Vec::new();
    let tables = Table::all_among(file, Kind::Tariff, &Names::default())?;
    Ok(Read { value: tariff::read_all(&tables, &mut notes)?, notes })
}

/// Reads routes. Requests that the file leaves out have none in the design, and routes with no request are noted.
pub fn read_routes(file: File, network: &Network) -> Result<Read<Design>, Faults> {
    let mut notes = Vec::new();
    Ok(Read { value: routes::read(&Table::of_kind(file, Kind::Routes)?, network, &mut notes)?, notes })
}
