//! Rate tables, from a file or from the editor. A file's rows are gathered into the editor's cells, and those are
//! checked.

mod band_range;
mod cells;
mod check;
pub mod quotes;
mod rows;
mod tabs;

pub use band_range::BandRange;
pub use cells::{CellFault, ServiceCells, TableCells};
pub use tabs::{is_a_speeds_tab, read_all};

use super::Table;
use super::cities::folded;
use super::columns::Role;
use super::number::{Expect, Numbers};
use crate::io::grid::Row;
use crate::io::{Fault, Faults};
use crate::model::{Tariff, counted, grouped, limits};

/// Checks rates typed into the editor.
pub fn from_cells(cells: &TableCells) -> Result<Tariff, Vec<CellFault>> {
    check::check(cells, &Numbers::new(None, std::iter::empty()), &check::Scales::new())
}

/// A table for each carrier. Where the sheet names no carrier, its one table takes the sheet's name.
fn read(table: &Table, notes: &mut Vec<String>) -> Result<Vec<(String, Tariff)>, Faults> {
    let read = if quotes::has_ends(&table.layout.columns) { quotes::read } else { with_distance_rates };
    let tariffs = read(table, notes)?;
    for (name, tariff) in &tariffs {
        let whose = if tariffs.len() > 1 { format!("{name} has ") } else { String::new() };
        table.note(notes, whose + &summary(tariff));
    }
    Ok(tariffs)
}

fn with_distance_rates(table: &Table, notes: &mut Vec<String>) -> Result<Vec<(String, Tariff)>, Faults> {
    use Role::{Circuits, Mbps, OneTime, PerKm, PerMile, PerMonth, UpToKm, UpToMiles};
    let numbers = table.numbers(&[Circuits, Mbps, UpToMiles, UpToKm, PerMile, PerKm, PerMonth, OneTime]);
    let is_data = |row: &Row| {
        !folded(table.cell(row, Role::Service)).starts_with("total")
            && [Circuits, Mbps].iter().any(|&size| numbers.read(table.cell(row, size), Expect::Whole).is_ok())
    };
    let mut quoting = table.body().iter().filter(|row| !table.cell(row, Role::To).is_empty());
    if let Some(row) = quoting.nth(limits::QUOTES) {
        return Err(table
            .fault(row, "", format!("is past the limit of {} quotes", grouped(limits::QUOTES as u64)))
            .into());
    }
    let mut faults = Faults::default();
    let records = table.records(is_data, &mut faults, notes);
    let mut tariffs = Vec::new();
    for (carrier, rows) in by_carrier(table, &records, &mut faults) {
        match rows::read(table, &rows, &numbers, notes) {
            Ok(tariff) if carrier.is_empty() => tariffs.push((table.sheet.name().to_owned(), tariff)),
            Ok(tariff) => tariffs.push((carrier.to_owned(), tariff)),
            Err(more) => faults.merge(more),
        }
    }
    faults.or(())?;
    numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    Ok(tariffs)
}

/// The one table that a sheet means: with several carriers, their combination.
pub fn combined(label: &str, mut tariffs: Vec<(String, Tariff)>) -> Result<Tariff, Faults> {
    if tariffs.len() == 1 {
        return Ok(tariffs.remove(0).1);
    }
    let tables: Vec<_> = tariffs.iter().map(|(name, tariff)| (name.as_str(), tariff)).collect();
    Tariff::combination(&tables).map_err(|cause| Fault::in_file(label, cause.0).into())
}

fn summary(tariff: &Tariff) -> String {
    let services = counted(tariff.services.len(), "service", "services");
    if tariff.quotes.is_empty() {
        return services;
    }
    let sites = counted(tariff.sites.len(), "site", "sites");
    format!("{services}, and {} among {sites}", counted(tariff.quotes.len(), "quote", "quotes"))
}

fn by_carrier<'a>(table: &Table, records: &[&'a Row], faults: &mut Faults) -> Vec<(&'a str, Vec<&'a Row>)> {
    let mut carriers: Vec<(&str, Vec<&Row>)> = Vec::new();
    let mut at = 0;
    for &row in records {
        // Merged cells leave the name out of a carrier's later rows.
        let name = table.cell(row, Role::Carrier);
        if !name.is_empty() && carriers.get(at).is_none_or(|carrier| carrier.0 != name) {
            at = carriers.iter().position(|carrier| folded(carrier.0) == folded(name)).unwrap_or(carriers.len());
        }
        if at == limits::SERVICES {
            faults.add(|| table.fault(row, name, format!("is past the limit of {} carriers", limits::SERVICES)));
            break;
        }
        if at == carriers.len() {
            carriers.push((name, Vec::new()));
        }
        carriers[at].1.push(row);
    }
    if let [("", unnamed), _, ..] = &carriers[..] {
        faults.add(|| table.fault(unnamed[0], "", "the carrier is missing, though later rows have one"));
    }
    carriers
}
