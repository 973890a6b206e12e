//! Joins a network and a rate table, whose quotes name their cities as a user wrote them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::fault::some_of;
use super::read::names::{Directory, folded};
use crate::model::{Cities, CityId, Network, Problem, Tariff, TooDear, counted};

const SITES_LISTED: usize = 40;

/// Quotes to sites that the network lacks are left out.
pub fn join(network: Arc<Network>, tariff: Tariff) -> Result<Problem, TooDear> {
    let sites = cities_of_sites(&network.cities, &tariff);
    Problem::joined(network, tariff, sites.into())
}

/// The city that each of the tariff's sites stands for, where there is one.
pub fn cities_of_sites(cities: &Cities, tariff: &Tariff) -> Vec<Option<CityId>> {
    if tariff.sites.is_empty() {
        return Vec::new();
    }
    let finder = SiteFinder::new(cities);
    tariff.sites.iter().map(|site| finder.find(site)).collect()
}

/// Sentences that list the quotes' sites which the network lacks, and those taken for a city of a longer name.
pub fn site_notes(cities: &Cities, tariff: &Tariff) -> Vec<String> {
    if tariff.sites.is_empty() {
        return Vec::new();
    }
    let finder = SiteFinder::new(cities);
    let found: Vec<_> = tariff.sites.iter().map(|site| finder.find(site)).collect();
    let mut lacking = Vec::new();
    let mut near = Vec::new();
    for (site, city) in tariff.sites.iter().zip(&found) {
        match *city {
            None => lacking.push(site.clone()),
            Some(city) if finder.directory.find(site).is_none() => {
                near.push(format!("{site} as {}", cities.code(city)))
            }
            Some(_) => {}
        }
    }
    // A combination has each table's sites.
    for list in [&mut lacking, &mut near] {
        list.sort();
        list.dedup();
    }
    let mut notes = Vec::new();
    if !lacking.is_empty() {
        let lost = tariff.quotes.iter().filter(|quote| quote.ends.iter().any(|&site| found[site].is_none())).count();
        let [sites, quotes] = [counted(lacking.len(), "site", "sites"), counted(lost, "quote is", "quotes are")];
        let listed: Vec<_> = lacking.iter().map(|site| format!("\"{site}\"")).collect();
        notes
            .push(format!("{quotes} left out, for {sites} that the network lacks: {}.", some_of(listed, SITES_LISTED)));
    }
    if !near.is_empty() {
        notes.push(format!("Took {}.", some_of(near, SITES_LISTED)));
    }
    notes
}

/// Finds a city by its code or name, and failing that by "Chicago IL", "Chicago" or "Chicago (CHIC)".
struct SiteFinder {
    directory: Directory,
    /// By each name without its commas and full stops, and by its part before a comma.
    /// `None` where several cities share one.
    short_names: FxHashMap<String, Option<CityId>>,
}

fn without_stops(text: &str) -> String {
    folded(&text.replace([',', '.'], " "))
}

impl SiteFinder {
    fn new(cities: &Cities) -> Self {
        let mut short_names = FxHashMap::default();
        for id in cities.ids() {
            let city = &cities.list[id];
            for name in [&city.name, &city.code].into_iter().filter(|name| !name.is_empty()) {
                for key in [without_stops(name), without_stops(name.split(',').next().unwrap_or(name))] {
                    let known = short_names.entry(key).or_insert(Some(id));
                    *known = known.filter(|&known| known == id);
                }
            }
        }
        Self { directory: Directory::new(cities.clone()), short_names }
    }

    fn find(&self, site: &str) -> Option<CityId> {
        let plain = |text: &str| self.directory.find(text).or_else(|| *self.short_names.get(&without_stops(text))?);
        plain(site).or_else(|| {
            // "Portland (ME)" is no Portland of another state, so the two parts must name one city.
            let (name, code) = site.strip_suffix(')')?.split_once('(')?;
            plain(&format!("{name} {code}")).or_else(|| plain(name).filter(|&city| plain(code) == Some(city)))
        })
    }
}
