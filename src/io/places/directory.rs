//! The user's cities, by their codes and names as they are written.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use crate::io::words::names::folded;
use crate::model::{Cities, CityId};

/// Looking for a near miss is slow, and only the first few faults are shown.
const SUGGESTIONS: usize = 30;

/// `None` where several cities share a key.
pub type Index = FxHashMap<String, Option<CityId>>;

pub fn index(entries: impl IntoIterator<Item = (String, CityId)>) -> Index {
    let mut index = Index::default();
    for (key, city) in entries.into_iter().filter(|entry| !entry.0.is_empty()) {
        let known = index.entry(key).or_insert(Some(city));
        *known = known.filter(|&known| known == city);
    }
    index
}

pub struct Directory {
    pub cities: Cities,
    codes: FxHashMap<String, CityId>,
    names: Index,
    /// By each name without its commas and full stops, and by its part before a comma.
    short_names: Index,
    suggestions_made: Cell<usize>,
}

fn without_stops(text: &str) -> String {
    folded(&text.replace([',', '.'], " "))
}

/// A site, and the state or country that a column of its own gave it: `Portland [ME]`.
pub fn with_region(site: &str, region: &str) -> String {
    if region.is_empty() || site.is_empty() { site.to_owned() } else { format!("{site} [{region}]") }
}

impl Directory {
    pub fn new(cities: Cities) -> Self {
        let both = || cities.ids().flat_map(|id| [(&cities.list[id].name, id), (&cities.list[id].code, id)]);
        let short = both().flat_map(|(name, id)| {
            [&**name, name.split(',').next().unwrap_or(name)].map(|key| (without_stops(key), id))
        });
        Self {
            codes: cities.ids().map(|id| (folded(cities.code(id)), id)).collect(),
            names: index(cities.ids().map(|id| (folded(&cities.list[id].name), id))),
            short_names: index(short),
            suggestions_made: Cell::new(0),
            cities,
        }
    }

    /// By its code or its name.
    pub fn find(&self, text: &str) -> Option<CityId> {
        let key = folded(text);
        self.codes.get(&key).copied().or_else(|| *self.names.get(&key)?)
    }

    /// The same, and failing that by "Chicago IL", "Chicago" or "Chicago (CHIC)". Stored quotes are matched by this
    /// alone, so it must go on finding what it finds, and no more.
    pub fn find_site(&self, site: &str) -> Option<CityId> {
        let plain = |text: &str| self.find(text).or_else(|| *self.short_names.get(&without_stops(text))?);
        plain(site).or_else(|| {
            // "Portland (ME)" is no Portland of another state, so the two parts must name one city.
            let (name, code) = site.strip_suffix(')')?.split_once('(')?;
            plain(&format!("{name} {code}")).or_else(|| plain(name).filter(|&city| plain(code) == Some(city)))
        })
    }

    pub fn is_shared(&self, text: &str) -> bool {
        self.names.contains_key(&folded(text)) || self.short_names.contains_key(&without_stops(text))
    }

    /// Why no city was found, with the nearest code if one is near.
    pub fn why_not(&self, text: &str) -> String {
        match self.nearest(text) {
            _ if text.trim().is_empty() => "a city is missing".to_owned(),
            _ if self.is_shared(text) => "several cities have this name; use the code".to_owned(),
            Some(city) => format!("unknown city; did you mean {}?", self.cities.code(city)),
            None => "unknown city".to_owned(),
        }
    }

    /// The city that the text may be a slip for.
    pub fn nearest(&self, text: &str) -> Option<CityId> {
        if self.suggestions_made.replace(self.suggestions_made.get() + 1) >= SUGGESTIONS {
            return None;
        }
        let key = folded(text);
        // A spreadsheet turns 007 into 7.
        let distance = |other: &str| match other.trim_start_matches('0') == key.trim_start_matches('0') {
            true => 0,
            false if other.len().abs_diff(key.len()) > 2 || key.len() > 60 => usize::MAX,
            false => strsim::osa_distance(other, &key),
        };
        let names = self.names.iter().filter_map(|(name, id)| Some((name, id.as_ref()?)));
        let (edits, city) = self.codes.iter().chain(names).map(|(other, &id)| (distance(other), id)).min()?;
        (edits <= key.len().div_ceil(3)).then_some(city)
    }
}
