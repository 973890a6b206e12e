//! Rows of cells to the model.
//!
//! Every reader sees its file through [`Table`], so titles, header names and number formats are dealt with once.

pub mod cities;
pub mod columns;
mod matrix;
pub mod number;
pub mod requests;
pub mod routes;
pub mod table;
pub mod tariff;

use std::sync::Arc;

pub use columns::Kind;
pub use table::{Layout, Table};

use crate::io::{Faults, File};
use crate::model::{Design, Network, Tariff, Wires};

/// What was read, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Read<T> {
    pub value: T,
    pub notes: Vec<String>,
}

/// Reads cities and requests. The two may be the same workbook.
pub fn read_network(cities: File, requests: File, wires_per_circuit: Wires) -> Result<Read<Network>, Faults> {
    let mut notes = Vec::new();
    let tables = Faults::both(Table::of_kind(cities, Kind::Cities), Table::of_kind(requests, Kind::Requests))?;
    let (cities, city_faults) = cities::read(&tables.0, &mut notes);
    let rows = requests::read(&tables.1, &cities, &mut notes);
    let (cities, rows) = Faults::both(city_faults.or(cities), rows)?;
    let network = requests::network(Arc::new(cities.cities), &rows, wires_per_circuit, &mut notes)?;
    Ok(Read { value: network, notes })
}

/// Reads a rate table.
pub fn read_tariff(file: File) -> Result<Read<Tariff>, Faults> {
    let mut notes = Vec::new();
    Ok(Read { value: tariff::read(&Table::of_kind(file, Kind::Tariff)?, &mut notes)?, notes })
}

/// Reads routes. Requests that the file leaves out have none in the design, and routes with no request are noted.
pub fn read_routes(file: File, network: &Network) -> Result<Read<Design>, Faults> {
    let mut notes = Vec::new();
    Ok(Read { value: routes::read(&Table::of_kind(file, Kind::Routes)?, network, &mut notes)?, notes })
}
