//! Files dropped on the page, together or one by one and in any order: what each is, and what they make together.

mod network;
mod sorting;

use std::collections::BTreeMap;

use network::{Loaded, Tables};
use serde::Serialize;
use sorting::Found;

use super::fault::FaultKind;
pub use super::inputs::Inputs;
use super::read::names::Names;
use super::read::{Kind, Layout, cities, requests, routes, tariff};
use super::{Fault, Faults, File, clean, join};
use crate::model::{Design, Network, Tariff};

pub struct Dropped<'a> {
    pub file: File<'a>,
    /// Dropped earlier, and kept until the rest of its network comes.
    pub held: bool,
    /// What the user said of its sheets, by their labels. `None` leaves a sheet out.
    pub layouts: BTreeMap<String, Option<Layout>>,
}

/// The top of a sheet, for the user to assign its columns.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Preview {
    pub file: usize,
    pub label: String,
    pub rows: Vec<Vec<String>>,
    /// How it was read, or a guess at that. `null` if it was left out.
    pub layout: Option<Layout>,
}

/// With any fault, nothing else is to be taken from it but `hold`, `waiting`, `tables` and `unclear`.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Intake {
    pub inputs: Option<Inputs>,
    /// Names, with their clean CSV. A sheet of several carriers gives one for each.
    pub tariffs: Vec<(String, String)>,
    #[serde(skip)]
    pub routes: Option<Design>,
    /// What was read, and how.
    pub notes: Vec<String>,
    /// Those of the notes that tell of something that could change a price.
    pub warnings: Vec<String>,
    pub faults: Faults,
    /// The sheets that were read or left out.
    pub tables: Vec<Preview>,
    /// The sheets whose columns can't be told.
    pub unclear: Vec<Preview>,
    /// The files to bring again with the next drop, and what they are waiting for.
    pub hold: Vec<usize>,
    pub waiting: Option<String>,
}

/// `network` is the one that `current` holds.
pub fn take(files: &[Dropped], current: &Inputs, network: &Network) -> Intake {
    let mut intake = Intake::default();
    let mut found = intake.sort(files, Names::of(&network.cities));
    let [cities, requests, rules, routes] =
        [Kind::Cities, Kind::Requests, Kind::LinkRules, Kind::Routes].map(|kind| intake.one_of(kind, &found));
    if let Some(cities) = cities {
        let used = match requests {
            Some(requests) => requests::names_used(&found[requests].table),
            None => current.requests_table(None).map(|table| requests::names_used(&table)).unwrap_or_default(),
        };
        cities::choose_codes(&mut found[cities].table, &used);
    }
    let [cities, requests, rules, routes] = [cities, requests, rules, routes].map(|at| Some(&found[at?]));
    let beside = requests.filter(|_| cities.is_none()).and_then(sorting::cities_beside);
    let parts = [cities.or(beside.as_ref()), requests, rules, routes];

    let tariffs = intake.rates(&found);
    let brings_network = parts.iter().flatten().any(|part| !part.held);
    if brings_network {
        intake.network_and_routes(parts, Loaded { inputs: current, network });
    }
    intake.check_sites(&tariffs, network);
    if !brings_network || !intake.faults.is_empty() || intake.waiting.is_some() {
        intake.hold_sound(&parts);
    }
    for Found { file, table, .. } in &found {
        intake.tables.push(sorting::preview(*file, &table.sheet, Some(table.layout.clone())));
    }
    intake.warnings.extend(found.iter().chain(&beside).flat_map(|found| found.table.warnings.take()));
    intake
}

impl Intake {
    fn warn(&mut self, text: String) {
        self.notes.push(text.clone());
        self.warnings.push(text);
    }

    /// The position of the one new table of this kind, or else of the last that was held.
    fn one_of(&mut self, kind: Kind, found: &[Found]) -> Option<usize> {
        let of_kind = || (0..found.len()).filter(|&at| found[at].table.layout.kind == kind);
        let fresh: Vec<_> = of_kind().filter(|&at| !found[at].held).collect();
        if let [first, second, ..] = fresh[..] {
            let cause = format!("holds {}, as {} does; leave one of them out", kind.noun(), found[first].table.label());
            self.faults.add(|| Fault::in_file(found[second].table.label(), cause));
        }
        fresh.first().copied().or_else(|| of_kind().next_back())
    }

    /// Returns the tables that were read.
    fn rates(&mut self, found: &[Found]) -> Vec<(String, Tariff)> {
        let fresh = found.iter().filter(|found| !found.held && found.table.layout.kind == Kind::Tariff);
        let read = tariff::read_all(fresh.map(|found| &found.table), &mut self.notes);
        let read = read.map_err(|faults| self.faults.merge(faults)).unwrap_or_default();
        self.tariffs.extend(read.iter().map(|(name, rates)| (name.clone(), clean::tariff_csv(rates))));
        read
    }

    /// Lists the quotes' sites that the network lacks: the network of this drop, or else the one that is loaded.
    fn check_sites(&mut self, tariffs: &[(String, Tariff)], loaded: &Network) {
        if !self.faults.is_empty() || self.waiting.is_some() || tariffs.iter().all(|table| table.1.sites.is_empty()) {
            return;
        }
        let dropped = self.inputs.as_ref().and_then(|inputs| inputs.read().ok());
        for (name, tariff) in tariffs {
            for note in join::site_notes(&dropped.as_ref().unwrap_or(loaded).cities, tariff) {
                self.warn(format!("{name}: {note}"));
            }
        }
    }

    fn network_and_routes(&mut self, [cities, requests, rules, routes]: [Option<&Found>; 4], loaded: Loaded) {
        let [cities, requests, rules] = [cities, requests, rules].map(|part| Some(&part?.table));
        let is_unchanged = cities.is_none() && requests.is_none() && rules.is_none();
        let new_network = if is_unchanged { None } else { self.network(Tables { cities, requests, rules }, loaded) };
        let (Some(routes), Some(network)) = (routes, new_network.as_ref().or(is_unchanged.then_some(loaded.network)))
        else {
            return;
        };
        match routes::read(&routes.table, network, &mut self.notes) {
            Err(faults) if routes.held => {
                self.warn(format!("Left out the routes dropped earlier. {}.", faults.listed[0]))
            }
            read => self.routes = self.unless_faulty(read, &routes.table, cities.is_none()),
        }
    }

    /// Keeps the files that need no mending, so that only the others must be dropped again.
    fn hold_sound(&mut self, parts: &[Option<&Found>]) {
        let is_faulty = |part: &Found| {
            self.faults
                .listed
                .iter()
                .any(|fault| fault.file == part.table.label() && fault.kind != FaultKind::UnknownCity)
        };
        let mut hold: Vec<_> = parts.iter().flatten().filter(|part| !is_faulty(part)).map(|part| part.file).collect();
        hold.sort_unstable();
        hold.dedup();
        self.hold = hold;
    }
}
