//! Reads the table of requests.

use std::sync::Arc;

use super::cities::{Directory, placed};
use super::columns::Role;
use super::number::{Expect, Numbers};
use super::{Table, choices, matrix};
use crate::io::grid::Row;
use crate::io::{Fault, Faults};
use crate::model::{Cities, CityId, Decimal, Measure, Network, Protection, Wires, counted, grouped, limits};

/// As the file gave it, since the wires in a circuit are a setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    Circuits(Decimal),
    Wires(Decimal),
    Mbps(Decimal),
}

impl Quantity {
    /// `unit` is the role of the cell's column.
    pub fn read(numbers: &Numbers, cell: &str, unit: Role) -> Result<Self, String> {
        let number = numbers
            .read(cell, if unit == Role::Wires { Expect::Whole } else { Expect::Any })
            .map_err(|cause| format!("the quantity {cause}"))?;
        match unit {
            _ if number < Decimal::ZERO => Err("the quantity is negative".to_owned()),
            Role::Wires => Ok(Self::Wires(number)),
            Role::Mbps => Ok(Self::Mbps(number)),
            _ => Ok(Self::Circuits(number)),
        }
    }

    pub fn number(self) -> Decimal {
        let (Self::Circuits(number) | Self::Wires(number) | Self::Mbps(number)) = self;
        number
    }

    fn wires(self, wires_per_circuit: Wires) -> i128 {
        self.number().times_rounded_up(if matches!(self, Self::Circuits(_)) { wires_per_circuit } else { 1 })
    }
}

#[derive(Clone, Debug)]
pub struct RequestRow {
    pub row: u32,
    pub ends: [CityId; 2],
    pub quantity: Quantity,
    /// `None` takes the network's default.
    pub protection: Option<Protection>,
}

#[derive(Clone, Debug, Default)]
pub struct RequestRows {
    pub file: String,
    pub rows: Vec<RequestRow>,
    pub measure: Measure,
    pub zeros: usize,
}

pub const TO_ITSELF: &str = "a request from a city to itself";

pub fn read(table: &Table, directory: &Directory, notes: &mut Vec<String>) -> Result<RequestRows, Faults> {
    if table.layout.columns.is_empty() {
        return matrix::read(table, directory, notes);
    }
    let numbers = table.numbers(&[Role::Circuits, Role::Wires, Role::Mbps]);
    let uses = |role| table.body().iter().any(|row| !table.cell(row, role).is_empty());
    let in_mbps = table.has(Role::Mbps) && !uses(Role::Circuits) && !uses(Role::Wires);
    if !in_mbps && uses(Role::Mbps) {
        table.note(notes, "has both circuits and Mb/s; used the circuits");
    }
    let ends_of = |row| [Role::From, Role::To].map(|role| table.cell(row, role));
    let mut faults = Faults::default();
    let is_data =
        |row: &Row| [Role::From, Role::To].iter().all(|&role| directory.find(table.cell(row, role)).is_some());
    let records = table.records(is_data, &mut faults, notes);

    let measure = if in_mbps { Measure::Mbps } else { Measure::Circuits };
    let mut read = RequestRows { file: table.label().to_owned(), measure, ..RequestRows::default() };
    let mut sum = 0;
    for row in records {
        let in_wires = !table.has(Role::Circuits) || !table.cell(row, Role::Wires).is_empty();
        let unit = match (in_mbps, in_wires) {
            (true, _) => Role::Mbps,
            (_, true) => Role::Wires,
            _ => Role::Circuits,
        };
        let cell = table.cell(row, unit);
        let protection = choices::protection(table.cell(row, Role::Protect)).unwrap_or_else(|cause| {
            faults.add(|| table.fault(row, table.cell(row, Role::Protect), cause));
            None
        });
        let quantity =
            Quantity::read(&numbers, cell, unit).map_err(|cause| faults.add(|| table.fault(row, cell, cause)));
        if ends_of(row) == ["", ""] && quantity.is_ok_and(|quantity| quantity.number().raw() == sum) {
            table.note(notes, format!("skipped row {}, the sum of the rows above it", row.number));
            continue;
        }
        sum = sum.saturating_add(quantity.map_or(0, |quantity| quantity.number().raw()));
        let ends = ends_of(row).map(|city| {
            directory.find(city).ok_or_else(|| faults.add(|| table.fault(row, city, directory.why_not(city))))
        });
        match (ends, quantity) {
            ([Ok(_), Ok(_)], Ok(quantity)) if quantity.number() == Decimal::ZERO => read.zeros += 1,
            ([Ok(a), Ok(b)], _) if a == b => faults.add(|| table.fault(row, ends_of(row)[0], TO_ITSELF)),
            ([Ok(a), Ok(b)], Ok(quantity)) => {
                read.rows.push(RequestRow { row: row.number, ends: [a, b], quantity, protection })
            }
            _ => {}
        }
    }
    if table
        .body()
        .iter()
        .any(|row| [Role::Circuits, Role::Wires].iter().all(|&role| !table.cell(row, role).is_empty()))
    {
        table.note(notes, "where a row has both circuits and wires, the wires count");
    }
    numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    faults.or(read)
}

/// Sums the rows into requests, within the limits, and puts a summary first in the notes.
pub fn network(
    cities: Arc<Cities>,
    read: &RequestRows,
    wires_per_circuit: Wires,
    protect: Protection,
    notes: &mut Vec<String>,
) -> Result<Network, Faults> {
    let refuse = |cause: String| Err(Fault::in_file(&read.file, cause).into());
    if !(1..=limits::WIRES_PER_CIRCUIT).contains(&wires_per_circuit) {
        return refuse(format!(
            "can't be read with {wires_per_circuit} wires to a circuit; the range is 1 to {}",
            limits::WIRES_PER_CIRCUIT
        ));
    }
    let mut faults = Faults::default();
    let mut rows = Vec::with_capacity(read.rows.len());
    let (limit, limit_wires) = match read.measure {
        Measure::Circuits => (limits::CIRCUITS, limits::CIRCUITS * wires_per_circuit),
        Measure::Mbps => (limits::MBPS, limits::MBPS),
    };
    for RequestRow { row, ends, quantity, protection } in &read.rows {
        let wires = quantity.wires(wires_per_circuit);
        if wires > i128::from(limit_wires) {
            let cause = format!("the quantity is past the limit of {} {}", grouped(limit.into()), read.measure.noun());
            faults.add(|| Fault::at(&read.file, *row, &quantity.number().to_string(), cause));
        }
        rows.push((ends[0], ends[1], wires as Wires, protection.unwrap_or(protect)));
    }
    faults.or(())?;
    if rows.is_empty() {
        return refuse("has no request above zero".to_owned());
    }
    if rows.iter().map(|row| u64::from(row.2)).sum::<u64>() > limits::TOTAL_WIRES {
        return refuse(format!("asks for more than the limit of {} wires in all", grouped(limits::TOTAL_WIRES)));
    }
    let network = Network::new(cities, rows, wires_per_circuit);
    let network = if read.measure == Measure::Mbps { network.in_mbps() } else { network };
    if network.requests.len() > limits::REQUESTS {
        return refuse(format!("is past the limit of {} requests", grouped(limits::REQUESTS as u64)));
    }

    let cities = format!("{} {}", counted(network.cities.len(), "city", "cities"), placed(network.cities.grid));
    let mut summary = vec![cities, counted(network.requests.len(), "request", "requests")];
    let merged = read.rows.len() - network.requests.len();
    summary.extend((merged > 0).then(|| counted(merged, "row merged", "rows merged")));
    summary.extend((read.zeros > 0).then(|| counted(read.zeros, "zero row skipped", "zero rows skipped")));
    notes.insert(0, summary.join("; ") + ".");
    Ok(network)
}
