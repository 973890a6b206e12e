//! Files dropped on the page, together or one by one and in any order: what each is, and what they make together.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::grid::Sheet;
use super::read::cities::Directory;
use super::read::columns::known_headers;
use super::read::table::{Layout, unknown_columns};
use super::read::{Kind, Table, cities, requests, routes, tariff};
use super::{Fault, Faults, File, clean};
use crate::model::{Cities, Design, Network, Protection, counted};

const PREVIEW_ROWS: usize = 8;
const PREVIEW_COLUMNS: usize = 40;

pub struct Dropped<'a> {
    pub file: File<'a>,
    /// Dropped earlier, and kept until the rest of its network comes.
    pub held: bool,
    /// What the user said of the sheets whose columns couldn't be told, by their labels.
    pub layouts: BTreeMap<String, Layout>,
}

/// A network as the page keeps it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Inputs {
    pub cities: String,
    pub requests: String,
    pub wires_per_circuit: u32,
}

impl Inputs {
    pub fn requests_file(&self) -> File<'_> {
        File { name: "the loaded requests", bytes: self.requests.as_bytes() }
    }

    pub fn read(&self) -> Result<Network, Faults> {
        let cities = File { name: "the loaded cities", bytes: self.cities.as_bytes() };
        Ok(super::read_network(cities, self.requests_file(), self.wires_per_circuit)?.value)
    }
}

/// A sheet for the user to assign the columns of.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Unclear {
    pub file: usize,
    pub label: String,
    pub rows: Vec<Vec<String>>,
}

/// With any fault, nothing else is to be taken from it but `hold`, `waiting` and `unclear`.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Intake {
    pub inputs: Option<Inputs>,
    /// Names, with their clean CSV.
    pub tariffs: Vec<(String, String)>,
    #[serde(skip)]
    pub routes: Option<Design>,
    pub notes: Vec<String>,
    pub faults: Faults,
    pub unclear: Vec<Unclear>,
    /// The files to bring again with the next drop, and what they are waiting for.
    pub hold: Vec<usize>,
    pub waiting: Option<String>,
}

struct Found {
    file: usize,
    held: bool,
    table: Table,
}

/// `network` is the one that `current` holds.
pub fn take(files: &[Dropped], current: &Inputs, network: &Network) -> Intake {
    let mut intake = Intake::default();
    let found: Vec<_> = files.iter().enumerate().flat_map(|(at, dropped)| intake.tables_in(at, dropped)).collect();
    let fresh = |kind| found.iter().filter(move |found| !found.held && found.table.layout.kind == kind);
    for Found { table, .. } in fresh(Kind::Tariff) {
        match tariff::read(table, &mut intake.notes) {
            Ok(tariffs) => {
                intake.tariffs.extend(tariffs.into_iter().map(|(name, rates)| (name, clean::tariff_csv(&rates))))
            }
            Err(faults) => intake.faults.merge(faults),
        }
    }
    let parts @ [cities, requests, routes] = [Kind::Cities, Kind::Requests, Kind::Routes].map(|kind| {
        if let [first, second, ..] = fresh(kind).collect::<Vec<_>>()[..] {
            let cause = format!("holds {}, as {} does; load one of them at a time", kind.noun(), first.table.label());
            intake.faults.add(|| Fault::in_file(second.table.label(), cause));
        }
        fresh(kind).next().or_else(|| found.iter().rfind(|found| found.table.layout.kind == kind))
    });

    let brings_network = parts.iter().flatten().any(|part| !part.held);
    let is_unchanged = cities.is_none() && requests.is_none();
    let new_network =
        (brings_network && !is_unchanged).then(|| intake.network(cities, requests, current, network)).flatten();
    if let Some(routes) = routes.filter(|_| brings_network)
        && let Some(network) = new_network.as_ref().or(is_unchanged.then_some(network))
    {
        intake.routes(routes, network);
    }
    if !brings_network || !intake.faults.is_empty() || intake.waiting.is_some() {
        let is_faulty = |part: &Found| {
            intake.faults.listed.iter().any(|fault| fault.file == part.table.label() && !is_unknown_city(fault))
        };
        intake.hold = parts.into_iter().flatten().filter(|part| !is_faulty(part)).map(|part| part.file).collect();
        intake.hold.sort_unstable();
        intake.hold.dedup();
    }
    intake
}

fn is_unknown_city(fault: &Fault) -> bool {
    fault.cause.starts_with(cities::UNKNOWN)
}

impl Intake {
    fn tables_in(&mut self, at: usize, dropped: &Dropped) -> Vec<Found> {
        let sheets =
            Sheet::read(dropped.file, known_headers).map_err(|faults| self.faults.merge(faults)).unwrap_or_default();
        let assigned = |sheet: &Sheet| {
            dropped.layouts.get(&sheet.label).filter(|layout| layout.kind.is_complete(&layout.columns)).cloned()
        };
        let layouts: Vec<_> = sheets.iter().map(|sheet| assigned(sheet).or_else(|| Layout::detect(sheet))).collect();
        let has_table = layouts.iter().any(Option::is_some);
        let mut found = Vec::new();
        for (sheet, layout) in sheets.into_iter().zip(layouts) {
            let top = &sheet.rows[..sheet.rows.len().min(PREVIEW_ROWS)];
            let is_links =
                top[0].cells().take(4).eq(["from", "to", "miles", "wires"]) && top[0].cells().last() == Some("cost");
            match layout {
                _ if is_links => self
                    .notes
                    .push(format!("{}: skipped, since links follow from routes; load routes.csv.", sheet.label)),
                Some(layout) => found.push(Found { file: at, held: dropped.held, table: Table { sheet, layout } }),
                None if has_table && top.iter().all(|row| known_headers(row) < 2) => {
                    self.notes.push(format!("{}: skipped, since it is no table that Telpak knows.", sheet.label))
                }
                None => {
                    self.faults
                        .add(|| unknown_columns(&sheet, &[Kind::Cities, Kind::Requests, Kind::Tariff, Kind::Routes]));
                    if top.iter().any(|row| row.cells().len() > 1 || row.cell(0).contains(" > ")) {
                        let rows = top
                            .iter()
                            .map(|row| row.cells().take(PREVIEW_COLUMNS).map(super::fault::shortened).collect());
                        self.unclear.push(Unclear { file: at, rows: rows.collect(), label: sheet.label });
                    }
                }
            }
        }
        found
    }

    /// The half that wasn't dropped is taken from the loaded network, if it fits.
    fn network(
        &mut self,
        cities: Option<&Found>,
        requests: Option<&Found>,
        current: &Inputs,
        loaded: &Network,
    ) -> Option<Network> {
        let (directory, city_faults) = match cities {
            Some(found) => cities::read(&found.table, &mut self.notes),
            None => (Directory::new(Cities::clone(&loaded.cities)), Faults::default()),
        };
        let cities_are_sound = city_faults.is_empty();
        self.faults.merge(city_faults);
        let rows = match requests {
            Some(found) => requests::read(&found.table, &directory, &mut self.notes),
            None => Table::of_kind(current.requests_file(), Kind::Requests)
                .and_then(|table| requests::read(&table, &directory, &mut Vec::new())),
        };
        let rows = match (rows, cities, requests) {
            (Ok(rows), ..) if cities_are_sound => rows,
            (Err(_), Some(cities), None) if cities_are_sound => {
                let count = counted(directory.cities.len(), "city", "cities");
                self.waiting = Some(format!("Read {count} from {}. Now add their requests.", cities.table.label()));
                return None;
            }
            (Err(faults), _, Some(requests)) => {
                if cities.is_none() && faults.listed.iter().any(is_unknown_city) {
                    self.wait_for_cities(requests);
                }
                self.faults.merge(faults);
                return None;
            }
            _ => return None,
        };
        let built = requests::network(
            Arc::new(directory.cities),
            &rows,
            current.wires_per_circuit,
            Protection::None,
            &mut self.notes,
        );
        let network = built.map_err(|faults| self.faults.merge(faults)).ok()?;
        if cities.is_none() || requests.is_none() {
            self.notes.push(format!(
                "The {} are the ones that were already loaded.",
                if cities.is_none() { "cities" } else { "requests" }
            ));
        }
        let (cities, requests) = (clean::cities_csv(&network.cities), clean::requests_csv(&network.cities, &rows));
        self.inputs = Some(Inputs { cities, requests, wires_per_circuit: current.wires_per_circuit });
        Some(network)
    }

    fn wait_for_cities(&mut self, found: &Found) {
        self.waiting = Some(format!(
            "{} names cities that aren't loaded. If they are in another file, add that file now.",
            found.table.label()
        ));
    }

    fn routes(&mut self, found: &Found, network: &Network) {
        match routes::read(&found.table, network, &mut self.notes) {
            Ok(design) => self.routes = Some(design),
            Err(faults) if found.held => {
                self.notes.push(format!("Left out the routes dropped earlier. {}.", faults.listed[0]))
            }
            Err(faults) => {
                if self.inputs.is_none() && faults.listed.iter().any(is_unknown_city) {
                    self.wait_for_cities(found);
                }
                self.faults.merge(faults);
            }
        }
    }
}
