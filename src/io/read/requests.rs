//! Reads the table of requests.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::columns::{QUANTITIES, Role};
use super::names::{Directory, Names};
use super::number::{Expect, Numbers};
use super::position::placed;
use super::title::{Scale, data_rate};
use super::{Table, choices, matrix};
use crate::io::fault::rows_text;
use crate::io::grid::Row;
use crate::io::{Fault, Faults};
use crate::model::{Bandwidth, Cities, CityId, Decimal, Measure, Network, Protection, counted, grouped, limits};

/// As the file gave it, since the wires in a circuit are a setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    Circuits(Decimal),
    Wires(Decimal),
    Mbps(Decimal),
}

impl Quantity {
    /// `unit` is the role of the cell's column, and `scale` converts to it. A data rate may name a unit of its own.
    pub fn read(numbers: &Numbers, cell: &str, unit: Role, scale: Scale) -> Result<Self, String> {
        let (cell, scale) = data_rate(cell).filter(|_| unit == Role::Mbps).unwrap_or((cell, scale));
        let expect = if unit == Role::Wires { Expect::Whole } else { Expect::Any };
        let number = scale.of(numbers.read(cell, expect).map_err(|cause| format!("the quantity {cause}"))?);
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

    fn wires(self, wires_per_circuit: Bandwidth) -> i128 {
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
    /// The rows whose traffic stays in one city, and so needs no link.
    pub within_a_city: Vec<u32>,
}

impl RequestRows {
    pub fn new(file: &str, measure: Measure) -> Self {
        Self { file: file.to_owned(), measure, ..Self::default() }
    }

    /// `30 circuits and 5 wires`.
    fn total(&self) -> String {
        let mut sums = [(0i128, "circuits"), (0, "wires"), (0, "Mb/s")];
        for row in &self.rows {
            let sum = match row.quantity {
                Quantity::Circuits(_) => &mut sums[0].0,
                Quantity::Wires(_) => &mut sums[1].0,
                Quantity::Mbps(_) => &mut sums[2].0,
            };
            *sum = sum.saturating_add(row.quantity.number().raw());
        }
        let text = |&(sum, noun): &(i128, &str)| {
            let hundredths = (sum / (Decimal::UNIT / 200) + 1) / 2;
            let fraction = format!(".{:02}", hundredths % 100);
            let noun = if sum == Decimal::UNIT && noun != "Mb/s" { noun.trim_end_matches('s') } else { noun };
            format!(
                "{}{} {noun}",
                grouped((hundredths / 100) as u64),
                fraction.trim_end_matches('0').trim_end_matches('.')
            )
        };
        sums.iter().filter(|sum| sum.0 > 0).map(text).collect::<Vec<_>>().join(" and ")
    }
}

pub const TO_ITSELF: &str = "a request from a city to itself";

/// All that the table calls its cities.
pub fn names_used(table: &Table) -> Names {
    if table.layout.matrix.is_some() {
        return matrix::labels(table);
    }
    table.body().iter().flat_map(|row| [Role::From, Role::To].map(|role| table.cell(row, role))).collect()
}

pub fn read(table: &Table, directory: &Directory, notes: &mut Vec<String>) -> Result<RequestRows, Faults> {
    let mut read = match table.layout.matrix {
        Some(unit) => matrix::read(table, unit, directory, notes)?,
        None => list(table, directory, notes)?,
    };
    if !read.within_a_city.is_empty() {
        read.within_a_city.dedup();
        table.note(
            notes,
            format!(
                "skipped traffic from a city to itself, which needs no link, in {}",
                rows_text(&read.within_a_city)
            ),
        );
    }
    if read.rows.is_empty() && !table.may_be_empty {
        return Err(Fault::in_file(table.label(), "has no request above zero between two cities").into());
    }
    if !read.rows.is_empty() {
        table.note(notes, format!("{} in all", read.total()));
    }
    Ok(read)
}

/// Reads the quantities of a list's rows.
struct Quantities<'a> {
    table: &'a Table,
    numbers: Numbers,
    measure: Measure,
    /// In the order of [`QUANTITIES`].
    scales: [Scale; 3],
}

impl<'a> Quantities<'a> {
    fn new(table: &'a Table, notes: &mut Vec<String>) -> Self {
        let fills = |row: &Row, role| !table.cell(row, role).is_empty();
        let uses = |role| table.body().iter().any(|row| fills(row, role));
        let in_mbps = table.has(Role::Mbps) && !uses(Role::Circuits) && !uses(Role::Wires);
        if !in_mbps && uses(Role::Mbps) {
            table.warn(
                notes,
                format!("\"{}\" is not used, since the table counts circuits too", table.title(Role::Mbps)),
            );
        }
        if table.body().iter().any(|row| fills(row, Role::Circuits) && fills(row, Role::Wires)) {
            table.note(notes, "where a row has both circuits and wires, the wires count");
        }
        if !QUANTITIES.iter().any(|&role| table.has(role)) {
            table.warn(notes, "no column gives a quantity, so each row counts as one circuit");
        }
        let measure = if in_mbps { Measure::Mbps } else { Measure::Circuits };
        Self { table, numbers: table.numbers(&QUANTITIES), measure, scales: QUANTITIES.map(|role| table.scale(role)) }
    }

    fn read(&self, row: &Row) -> Result<Quantity, Fault> {
        let table = self.table;
        let [circuits, wires, mbps] = self.scales;
        let (unit, scale) = match self.measure {
            Measure::Mbps => (Role::Mbps, mbps),
            _ if !table.cell(row, Role::Wires).is_empty() => (Role::Wires, wires),
            _ if table.has(Role::Circuits) => (Role::Circuits, circuits),
            _ if table.has(Role::Wires) => (Role::Wires, wires),
            _ => return Ok(Quantity::Circuits(Decimal::whole(1))),
        };
        let cell = table.cell(row, unit);
        Quantity::read(&self.numbers, cell, unit, scale).map_err(|cause| table.fault(row, cell, cause))
    }
}

fn list(table: &Table, directory: &Directory, notes: &mut Vec<String>) -> Result<RequestRows, Faults> {
    let ends_of = |row| [Role::From, Role::To].map(|role| table.cell(row, role));
    let is_data =
        |row: &Row| [Role::From, Role::To].iter().all(|&role| directory.find(table.cell(row, role)).is_some());
    let mut faults = Faults::default();
    let records = table.records(is_data, &mut faults, notes);
    let quantities = Quantities::new(table, notes);
    let mut read = RequestRows::new(table.label(), quantities.measure);
    let mut sum = 0;
    for row in records {
        let quantity = quantities.read(row).map_err(|fault| faults.add(|| fault));
        if ends_of(row) == ["", ""] && quantity.is_ok_and(|quantity| quantity.number().raw() == sum) {
            table.note(notes, format!("skipped row {}, the sum of the rows above it", row.number));
            continue;
        }
        sum = sum.saturating_add(quantity.map_or(0, |quantity| quantity.number().raw()));
        let protect = table.cell(row, Role::Protect);
        let protection = choices::protection(protect).map_err(|cause| faults.add(|| table.fault(row, protect, cause)));
        let ends = ends_of(row)
            .map(|city| directory.find(city).ok_or_else(|| faults.add(|| directory.fault(table.label(), row, city))));
        let ([Ok(a), Ok(b)], Ok(quantity), Ok(protection)) = (ends, quantity, protection) else { continue };
        if quantity.number() == Decimal::ZERO {
            read.zeros += 1;
        } else if a == b {
            read.within_a_city.push(row.number);
        } else {
            read.rows.push(RequestRow { row: row.number, ends: [a, b], quantity, protection });
        }
    }
    if lists_both_directions(&read.rows) {
        let advice = "if each row gives the pair's whole need, keep one direction";
        table.warn(
            notes,
            format!("every pair is listed both ways round with one quantity, and the two are summed; {advice}"),
        );
    }
    quantities.numbers.assumption().inspect(|assumption| table.note(notes, assumption));
    faults.or(read)
}

/// As a symmetric matrix does when it is written out as a list.
fn lists_both_directions(rows: &[RequestRow]) -> bool {
    let Some(first) = rows.first().filter(|_| rows.len() > 2) else { return false };
    if !rows.iter().any(|row| row.ends == [first.ends[1], first.ends[0]]) {
        return false;
    }
    let quantities: FxHashMap<_, _> = rows.iter().map(|row| (row.ends, row.quantity)).collect();
    rows.iter().all(|row| quantities.get(&[row.ends[1], row.ends[0]]) == Some(&row.quantity))
}

/// Sums the rows into requests, within the limits, and puts a summary first in the notes.
pub fn network(
    cities: Arc<Cities>,
    read: &RequestRows,
    wires_per_circuit: Bandwidth,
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
        rows.push((ends[0], ends[1], wires as Bandwidth, protection.unwrap_or(protect)));
    }
    faults.or(())?;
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
