//! Makes a network of the dropped tables and of what is loaded.

use super::Intake;
use crate::io::Faults;
use crate::io::fault::{FaultKind, some_of};
use crate::io::inputs::{Inputs, Parts};
use crate::io::read::names::{Directory, Names};
use crate::io::read::requests::RequestRows;
use crate::io::read::rules::RuleRows;
use crate::io::read::{Table, cities, requests, rules};
use crate::model::{Cities, Measure, Network, counted, ordered};

/// The tables of a network that were dropped.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub cities: Option<&'a Table>,
    pub requests: Option<&'a Table>,
    pub rules: Option<&'a Table>,
}

/// What the page has open.
#[derive(Clone, Copy)]
pub struct Loaded<'a> {
    pub inputs: &'a Inputs,
    pub network: &'a Network,
}

impl Intake {
    /// What wasn't dropped is taken from the loaded network, if it fits.
    pub(super) fn network(&mut self, tables: Tables, loaded: Loaded) -> Option<Network> {
        let (directory, city_faults) = match tables.cities {
            Some(table) => cities::read(table, &mut self.notes),
            None => (Directory::new(Cities::clone(&loaded.network.cities)), Faults::default()),
        };
        self.faults.merge(city_faults.clone());
        let requests = match tables.requests {
            Some(table) => {
                let read = requests::read(table, &directory, &mut self.notes);
                self.unless_faulty(read, table, tables.cities.is_none())
            }
            None if city_faults.is_empty() => self.loaded_requests(tables.cities, &directory, loaded),
            None => None,
        };
        let requests = requests.filter(|_| city_faults.is_empty())?;
        let rules = match tables.rules {
            Some(table) => {
                let read = rules::read(table, &directory, requests.measure, &mut self.notes);
                self.unless_faulty(read, table, tables.cities.is_none())?
            }
            None => self.loaded_rules(tables, &directory, requests.measure, loaded),
        };
        let parts = Parts { directory, requests, rules };
        let network =
            loaded.inputs.network_of(&parts, &mut self.notes).map_err(|faults| self.faults.merge(faults)).ok()?;
        let mut inputs = loaded.inputs.with_parts(&parts);
        match (tables.cities, tables.requests) {
            (None, None) => inputs = Inputs { link_rules: inputs.link_rules, ..loaded.inputs.clone() },
            (None, Some(_)) => self.notes.push("The cities are the ones that were already loaded.".to_owned()),
            (Some(_), None) => self.notes.push("The requests are the ones that were already loaded.".to_owned()),
            (Some(_), Some(_)) => {}
        }
        self.inputs = Some(inputs);
        Some(network)
    }

    /// A table that names unknown cities may be waiting for its own, unless those came with it.
    pub(super) fn unless_faulty<T>(&mut self, read: Result<T, Faults>, table: &Table, may_wait: bool) -> Option<T> {
        let faults = match read {
            Ok(value) => return Some(value),
            Err(faults) => faults,
        };
        if may_wait && faults.has(FaultKind::UnknownCity) {
            let advice = "If they are in another file, add that file now.";
            self.waiting = Some(format!("{} names cities that aren't loaded. {advice}", table.label()));
        }
        self.faults.merge(faults);
        None
    }

    fn loaded_requests(
        &mut self,
        cities: Option<&Table>,
        directory: &Directory,
        loaded: Loaded,
    ) -> Option<RequestRows> {
        let table = loaded.inputs.requests_table(cities);
        let read = table.and_then(|table| requests::read(&table, directory, &mut Vec::new()));
        let (Err(_), Some(cities)) = (&read, cities) else {
            return read.map_err(|faults| self.faults.merge(faults)).ok();
        };
        let in_use = loaded.network.busiest_cities();
        let codes = in_use.iter().map(|&city| loaded.network.cities.code(city));
        let missing: Vec<_> = codes.filter(|code| directory.find(code).is_none()).collect();
        let read = format!("Read {} from {}.", counted(directory.cities.len(), "city", "cities"), cities.label());
        // A file that lacks most of the cities in use is of another network, and no correction of this one.
        self.waiting = Some(if missing.is_empty() || missing.len() * 2 > in_use.len() {
            format!("{read} Now add their requests.")
        } else {
            let them = if missing.len() == 1 { "it" } else { "them" };
            let advice = format!("Add {them} to the file, with a position, or add requests that do without {them}.");
            format!("{read} The loaded requests also need {}. {advice}", some_of(missing, 10))
        });
        None
    }

    /// The rules stay with their network: one whose requests or cities are kept, or whose cities come again.
    fn loaded_rules(&mut self, tables: Tables, directory: &Directory, measure: Measure, loaded: Loaded) -> RuleRows {
        let Ok(old) = loaded.inputs.parts() else { return RuleRows::new() };
        if old.rules.is_empty() {
            return old.rules;
        }
        let old_cities = &old.directory.cities;
        let shared = Names::of(old_cities).shared_with(&Names::of(&directory.cities));
        let is_another =
            tables.cities.is_some() && tables.requests.is_some() && shared * 10 < Names::of(old_cities).len() * 9;
        if is_another || measure != old.requests.measure {
            self.warn(
                "The link rules that were loaded are not kept. If they hold here too, add their file again.".to_owned(),
            );
            return RuleRows::new();
        }
        let mut rules = RuleRows::new();
        let mut lost = Vec::new();
        for (ends, rule) in old.rules {
            match ends.map(|end| directory.find(old_cities.code(end))) {
                [Some(a), Some(b)] if a != b => drop(rules.insert(ordered(a, b), rule)),
                _ => lost.push(old_cities.pair_text(ends)),
            }
        }
        self.notes.push("The link rules are the ones that were already loaded.".to_owned());
        if !lost.is_empty() {
            self.warn(format!("Left out the link rules of cities that are gone: {}.", some_of(lost, 10)));
        }
        rules
    }
}
