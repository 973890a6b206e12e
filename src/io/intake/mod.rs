//! Files dropped on the page, together or one by one and in any order: what each is, and what they make together.
//!
//! A file with a fault is left out, and the others load. But a network loads whole or not at all, and while it waits, so
//! do the rates that came with it.

mod dropped;
mod network;
mod sorting;
mod view;

pub use dropped::{Dropped, Layout, Said};
use network::{Outcome, Tables};
use serde::Serialize;
use sorting::{Found, Standing};
use view::{Preview, SheetView};

use super::fault::FaultKind;
pub use super::inputs::Inputs;
use super::join::match_sites;
use super::reading::{Account, Answers, Kind, Table, Weight};
use super::rows::{cities, quoted_delays, rates, routes};
use super::sources::{cities_in, price_lists};
use super::words::names::Names;
use super::{Faults, clean, read_stored_tariff};
use crate::model::{Cities, Design, Network, Tariff};

const SUMS_SHOWN: usize = 4;
/// The length for which a rate by length is worked out.
const MILES_SHOWN: u32 = 100;

/// What the page has open.
#[derive(Clone, Copy)]
pub struct Loaded<'a> {
    pub inputs: &'a Inputs,
    pub network: &'a Network,
    /// The names and texts of the user's rate tables, whose sites are matched again to new cities.
    pub tables: &'a [(String, String)],
    /// Whether the caller shows questions to the user. Otherwise a pressing one is a fault.
    pub can_ask: bool,
}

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
    /// Of the files that were left out.
    pub faults: Faults,
    /// The sheets that were read or left out.
    pub tables: Vec<Preview>,
    /// The sheets whose columns can't be told.
    pub unclear: Vec<Preview>,
    /// The files to bring again with the next drop, and what they are waiting for.
    pub hold: Vec<usize>,
    pub waiting: Option<String>,
    #[serde(skip)]
    pub sheets: Vec<SheetView>,
    /// Those of [`Loaded::tables`] whose sites are now spelt otherwise.
    #[serde(skip)]
    pub rematched: Vec<(String, String)>,
}

fn is_good(table: &Table, loaded: Loaded) -> bool {
    table.account.is_sound() && (loaded.can_ask || !table.account.is_waiting())
}

/// The position of the one new table of this kind, or else of the last that was held.
fn one_of(kind: Kind, found: &[Found]) -> Option<usize> {
    let of_kind = || (0..found.len()).filter(|&at| found[at].is(kind));
    let fresh: Vec<_> = of_kind().filter(|&at| !found[at].held).collect();
    for &other in fresh.iter().skip(1) {
        let cause =
            format!("holds {}, as {} does; leave one of them out", kind.noun(), found[fresh[0]].table.account.label);
        found[other].table.account.refuse(None, "", cause);
    }
    fresh.first().copied().or_else(|| of_kind().next_back())
}

/// A sheet that comes again, as after a correction, takes the place of the one that was held.
fn drop_replaced(found: &mut Vec<Found>) {
    let name = |one: &Found| (one.table.kind, one.table.account.label.clone());
    let fresh: Vec<_> = found.iter().filter(|one| !one.held).map(name).collect();
    found.retain(|one| !one.held || !fresh.contains(&name(one)));
}

pub fn take(files: &[Dropped], loaded: Loaded) -> Intake {
    let mut intake = Intake::default();
    let mut found = sorting::sort(files, Names::of(&loaded.network.cities), &mut intake.notes, &mut intake.faults);
    drop_replaced(&mut found);
    let [mut cities, requests, rules, routes] =
        [Kind::Cities, Kind::Requests, Kind::LinkRules, Kind::Routes].map(|kind| one_of(kind, &found));
    if let Some(&Found { file, held, ref table, .. }) = requests.filter(|_| cities.is_none()).map(|at| &found[at])
        && let Some(table) = cities_in(table, false, &Answers::default().with(files[file].answers))
    {
        cities = Some(found.len());
        found.push(Found { file, held, standing: Standing::Read, table });
    }
    let mut used = requests.map_or_else(|| Names::of_requests(loaded.network), |at| found[at].table.names_used());
    cities.into_iter().for_each(|at| cities::choose_codes(&mut found[at].table, &used));
    let inventories: Vec<_> = (0..found.len()).filter(|&at| found[at].is(Kind::Leases)).collect();
    rules.iter().chain(&inventories).for_each(|&at| used.extend(found[at].table.names_used()));
    let leases: Vec<_> = inventories.iter().map(|&at| &found[at].table).collect();

    let parts = [cities, requests, rules, routes].map(|at| Some(&found[at?]));
    let [cities, requests, rules, routes] = parts.map(|part| Some(&part?.table));
    let is_fresh = |parts: &[Option<&Found>]| parts.iter().flatten().any(|part| !part.held);
    let has_rivals = found
        .iter()
        .any(|one| one.standing == Standing::Read && one.table.kind != Kind::Tariff && !one.table.account.is_sound());
    let outcome = match is_fresh(&parts[..3]) || inventories.iter().any(|&at| !found[at].held) {
        true => intake.network(Tables { cities, requests, rules, leases: &leases }, &used, loaded, has_rivals),
        false => Outcome::Unchanged,
    };
    let network = match &outcome {
        Outcome::New(network) => Some(network),
        Outcome::Unchanged => Some(loaded.network),
        Outcome::Waiting => None,
    };
    if let (Some(table), Some(network), true) = (routes, network, is_fresh(&parts)) {
        intake.routes = Some(routes::read(table, network)).filter(|_| is_good(table, loaded));
        intake.wait_for_cities(table, cities.is_none());
    }
    let is_new = matches!(outcome, Outcome::New(_));
    let lists = found.iter().filter(|one| one.is(Kind::Tariff) && (!one.held || is_new)).map(|one| &one.table);
    let lists: Vec<_> = lists.collect();
    let sums = intake.rates(price_lists(lists.iter().copied()), network.map(|network| &*network.cities), loaded);
    if let Some(network) = network.filter(|_| loaded.can_ask) {
        let lists = lists.into_iter().filter(|table| is_good(table, loaded)).collect();
        intake.round_trips(lists, rules.is_some(), network, loaded);
    }
    if let Some(network) = network.filter(|_| is_new && cities.is_some()) {
        intake.rematch(&network.cities, loaded, cities.map(|table| &table.account));
    }
    let is_whole = is_new || (network.is_some() && intake.routes.is_some());
    intake.close(&found, &sums, is_whole, network.is_none(), loaded);
    intake
}

impl Intake {
    fn warn(&mut self, text: String) {
        self.notes.push(text.clone());
        self.warnings.push(text);
    }

    /// Without `cities`, the lists are only checked. Returns a few sums for each, by the label of its first sheet.
    fn rates(
        &mut self,
        lists: Vec<(String, Vec<&Table>)>,
        cities: Option<&Cities>,
        loaded: Loaded,
    ) -> Vec<(String, Vec<String>)> {
        let mut sums = Vec::new();
        for (name, parts) in lists {
            let (read, account) = (rates::read(&parts, &name, loaded.can_ask), &parts[0].account);
            let count = SUMS_SHOWN.div_ceil(read.len().max(1));
            let shown = |(name, tariff): &(String, Tariff)| {
                let whose = if read.len() > 1 { format!("{name}, ") } else { String::new() };
                tariff.first_sums(count, MILES_SHOWN).into_iter().map(move |sum| format!("{whose}{}", sum.text))
            };
            sums.push((account.label.clone(), read.iter().flat_map(shown).collect()));
            let Some(cities) = cities else { continue };
            let matched: Vec<_> = read
                .iter()
                .map(|(name, tariff)| (name.clone(), clean::tariff_csv(&match_sites(cities, name, tariff, account))))
                .collect();
            if parts.iter().all(|part| is_good(part, loaded)) {
                self.tariffs.extend(matched);
            }
        }
        sums
    }

    /// Offers the latencies in these price lists as link rules. Those of rules that were dropped with them stand. Without a
    /// limit in milliseconds they change no price, so they are taken with a note and no question.
    fn round_trips(&mut self, mut lists: Vec<&Table>, has_own_rules: bool, network: &Network, loaded: Loaded) {
        lists.retain(|table| quoted_delays::columns(table).next().is_some());
        let inputs = self.inputs.as_ref().unwrap_or(loaded.inputs);
        let Some(mut parts) = (!lists.is_empty()).then(|| inputs.parts().ok()).flatten() else { return };
        let weight = if network.has_delay_limits() { Weight::Doubt } else { Weight::Settled };
        if let Some(note) = quoted_delays::take(&lists, &parts.directory, &mut parts.rules, has_own_rules, weight) {
            self.inputs = Some(Inputs { link_rules: inputs.with_parts(&parts).link_rules, ..inputs.clone() });
            self.notes.push(note);
        }
    }

    /// A list may have come before its network did.
    fn rematch(&mut self, cities: &Cities, loaded: Loaded, account: Option<&Account>) {
        for ((name, csv), account) in
            loaded.tables.iter().zip(std::iter::repeat(account).flatten().take(loaded.tables.len()))
        {
            let Some(tariff) = read_stored_tariff(csv).ok().filter(|tariff| !tariff.sites.is_empty()) else { continue };
            let matched = match_sites(cities, name, &tariff, account);
            self.rematched.extend((matched.sites != tariff.sites).then(|| (name.clone(), clean::tariff_csv(&matched))));
        }
    }

    /// Gathers every sheet's account, and holds the sound files that are not loaded yet.
    fn close(
        &mut self,
        found: &[Found],
        sums: &[(String, Vec<String>)],
        is_whole: bool,
        is_waiting: bool,
        loaded: Loaded,
    ) {
        for one in found {
            let account = &one.table.account;
            if !loaded.can_ask {
                account.close(&mut Vec::new(), &mut self.faults);
            } else {
                account.drop_advice();
                self.faults.merge(account.faults.borrow().clone());
            }
            for (note, is_a_warning) in account.notes.borrow().iter().filter(|_| account.is_sound()) {
                self.notes.push(note.clone());
                self.warnings.extend(is_a_warning.then(|| note.clone()));
            }
            let sums = sums.iter().find(|sums| sums.0 == account.label).map(|sums| sums.1.clone());
            self.sheets.push(one.view(sums.unwrap_or_default()));
            let is_unclear = one.standing == Standing::Unclear || account.is_waiting();
            if is_unclear { &mut self.unclear } else { &mut self.tables }.push(one.preview());
        }
        self.faults.sort();
        let needs_mending = |one: &Found| {
            one.table.account.faults.borrow().listed.iter().any(|fault| fault.kind != FaultKind::UnknownCity)
        };
        let waits = |one: &&Found| {
            one.standing == Standing::Read
                && if one.is(Kind::Tariff) { is_waiting || (one.held && !is_whole) } else { !is_whole }
        };
        self.hold = found.iter().filter(waits).filter(|one| !needs_mending(one)).map(|one| one.file).collect();
        self.hold.sort_unstable();
        self.hold.dedup();
    }
}
