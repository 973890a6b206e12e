//! Makes a network of the dropped tables and of what is loaded.

use super::{Intake, Loaded, is_good};
use crate::io::fault::{FaultKind, some_of};
use crate::io::files::Parts;
use crate::io::inputs::Inputs;
use crate::io::places::directory::Directory;
use crate::io::reading::Table;
use crate::io::rows::demand::RequestRows;
use crate::io::rows::leases::LeaseRows;
use crate::io::rows::rules::RuleRows;
use crate::io::rows::{cities, leases, requests, rules};
use crate::io::words::names::Names;
use crate::model::{Cities, CityId, Measure, Network, counted, ordered};

/// The tables of a network that were dropped.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub cities: Option<&'a Table>,
    pub requests: Option<&'a Table>,
    pub rules: Option<&'a Table>,
    pub leases: &'a [&'a Table],
}

pub enum Outcome {
    Unchanged,
    New(Network),
    /// A table has a fault, or needs another.
    Waiting,
}

impl Intake {
    /// What wasn't dropped is taken from the loaded network, if it fits. With `is_in_doubt`, the tables are only checked.
    pub(super) fn network(&mut self, tables: Tables, used: &Names, loaded: Loaded, is_in_doubt: bool) -> Outcome {
        let directory = tables
            .cities
            .map_or_else(|| Directory::new(Cities::clone(&loaded.network.cities)), |table| cities::read(table, used));
        let requests = match tables.requests {
            Some(table) => Some(requests::read(table, &directory)),
            None => self.loaded_requests(tables.cities, &directory, loaded),
        };
        let Some(requests) = requests else { return Outcome::Waiting };
        let rules = tables.rules.map(|table| rules::read(table, &directory, requests.measure));
        let leased = leases::read(tables.leases, &directory, requests.measure);
        let of_links = || tables.requests.iter().chain(&tables.rules).chain(tables.leases);
        of_links().for_each(|table| self.wait_for_cities(table, tables.cities.is_none()));
        if is_in_doubt || !of_links().chain(&tables.cities).all(|table| is_good(table, loaded)) {
            return Outcome::Waiting;
        }
        let (old_rules, old_leases) = self.carried_over(tables, &directory, requests.measure, loaded);
        let leases = if tables.leases.is_empty() { old_leases } else { leased };
        let parts = Parts { directory, requests, rules: rules.unwrap_or(old_rules), leases };
        let network = loaded.inputs.network_of(&parts, &mut self.notes).map_err(|faults| self.faults.merge(faults));
        let Ok(network) = network else { return Outcome::Waiting };
        let mut inputs = loaded.inputs.with_parts(&parts);
        match (tables.cities, tables.requests) {
            (None, None) => {
                inputs =
                    Inputs { cities: loaded.inputs.cities.clone(), requests: loaded.inputs.requests.clone(), ..inputs }
            }
            (None, Some(_)) => self.notes.push("The cities are the ones that were already loaded.".to_owned()),
            (Some(_), None) => self.notes.push("The requests are the ones that were already loaded.".to_owned()),
            (Some(_), Some(_)) => {}
        }
        self.inputs = Some(inputs);
        Outcome::New(network)
    }

    /// A table that names unknown cities may be waiting for its own, unless those came with it.
    pub(super) fn wait_for_cities(&mut self, table: &Table, may_wait: bool) {
        if may_wait && table.account.faults.borrow().has(FaultKind::UnknownCity) {
            let advice = "If they are in another file, add that file now.";
            self.waiting = Some(format!("{} names cities that aren't loaded. {advice}", table.account.label));
        }
    }

    fn loaded_requests(
        &mut self,
        cities: Option<&Table>,
        directory: &Directory,
        loaded: Loaded,
    ) -> Option<RequestRows> {
        let Parts { directory: old, mut requests, .. } =
            loaded.inputs.parts().map_err(|faults| self.faults.merge(faults)).ok()?;
        let found = |city| directory.find(old.cities.code(city));
        let in_use = loaded.network.busiest_cities();
        let missing: Vec<_> =
            in_use.iter().filter(|&&city| found(city).is_none()).map(|&city| old.cities.code(city)).collect();
        let Some(cities) = cities.filter(|_| !missing.is_empty()) else {
            requests.rows.iter_mut().for_each(|row| row.ends = row.ends.map(|end| found(end).unwrap_or(end)));
            requests.rows.retain(|row| row.ends[0] != row.ends[1]);
            return Some(requests);
        };
        let read = format!("Read {} from {}.", counted(directory.cities.len(), "city", "cities"), cities.account.label);
        let them = if missing.len() == 1 { "it" } else { "them" };
        // A file that lacks most of the cities in use is of another network, and no correction of this one.
        self.waiting = cities.account.is_sound().then(|| match missing.len() * 2 > in_use.len() {
            true => format!("{read} Now add their requests."),
            false => format!("{read} The loaded requests also need {}. Add {them} to the file, or add requests that do without {them}.", some_of(missing, 10)),
        });
        None
    }

    /// The rules and the leases that were loaded, by the new numbers of their cities. They stay with their network: one
    /// whose requests or cities are kept, or whose cities come again.
    fn carried_over(
        &mut self,
        tables: Tables,
        directory: &Directory,
        measure: Measure,
        loaded: Loaded,
    ) -> (RuleRows, LeaseRows) {
        let Ok(mut old) = loaded.inputs.parts() else { return Default::default() };
        let old_cities = &old.directory.cities;
        let shared = Names::of(old_cities).shared_with(&Names::of(&directory.cities));
        let is_another =
            tables.cities.is_some() && tables.requests.is_some() && shared * 10 < Names::of(old_cities).len() * 9;
        let stays = !is_another && measure == old.requests.measure;
        let moved = |ends: [CityId; 2]| match ends.map(|end| directory.find(old_cities.code(end))) {
            [Some(a), Some(b)] if a != b && stays => Some([a, b]),
            _ => None,
        };
        let (mut rules, mut lost) = (RuleRows::new(), Vec::new());
        for (ends, rule) in old.rules.into_iter().filter(|_| tables.rules.is_none()) {
            match moved(ends) {
                Some([a, b]) => drop(rules.insert(ordered(a, b), rule)),
                None => lost.push(old_cities.pair_text(ends)),
            }
        }
        self.tell_what_stays("link rules", stays, rules.len(), lost);

        let mut lost = Vec::new();
        let mut leases = std::mem::take(&mut old.leases);
        if !tables.leases.is_empty() && stays && !leases.rows.is_empty() {
            let count = counted(leases.rows.len(), "lease that was", "leases that were");
            self.warn(format!(
                "These leases replace the {count} loaded. Inventories that add up must be dropped together."
            ));
        }
        leases.rows.retain_mut(|row| match moved(row.ends) {
            _ if !tables.leases.is_empty() => false,
            Some(ends) => {
                row.ends = ends;
                true
            }
            None => {
                lost.push(format!("{} ({})", row.id, old_cities.pair_text(row.ends)));
                false
            }
        });
        self.tell_what_stays("leases", stays, leases.rows.len(), lost);
        (rules, leases)
    }

    fn tell_what_stays(&mut self, noun: &str, stays: bool, kept: usize, lost: Vec<String>) {
        if kept > 0 {
            self.notes.push(format!("The {noun} are the ones that were already loaded."));
        }
        match stays {
            _ if lost.is_empty() => {}
            true => self.warn(format!("Left out the {noun} of cities that are gone: {}.", some_of(lost, 10))),
            false => self.warn(format!(
                "The {noun} that were loaded are not kept. If they hold here too, add their file again."
            )),
        }
    }
}
