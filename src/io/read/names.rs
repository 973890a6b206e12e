//! Cities as people name them: one form for each name, and a directory to find them in.

use std::cell::Cell;

use super::unicode::normalized;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::io::Fault;
use crate::io::fault::FaultKind;
use crate::io::grid::Row;
use crate::model::{Cities, CityId};

/// Looking for a near miss is slow, and only the first few faults are shown.
const SUGGESTIONS: usize = 30;

/// Text without what doesn't tell two names apart: letter case, stray spaces, the Unicode form, and the `.0` that a
/// program adds to a whole number.
pub fn folded(text: &str) -> String {
    let plain = |c: char| match c {
        '‘' | '’' | 'ʼ' => Some('\''),
        '‐' | '‑' | '–' | '—' | '−' => Some('-'),
        '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        _ => Some(c),
    };
    let lower = match text.is_ascii() {
        true => text.to_ascii_lowercase(),
        false => normalized(text).chars().filter_map(plain).collect::<String>().to_lowercase(),
    };
    let has_spaces = lower.contains(char::is_whitespace);
    let mut text = if has_spaces { lower.split_whitespace().collect::<Vec<_>>().join(" ") } else { lower };
    if let Some((whole, zeros)) = text.split_once(['.', ','])
        && !whole.is_empty()
        && whole.bytes().all(|byte| byte.is_ascii_digit())
        && ["0", "00"].contains(&zeros)
    {
        text.truncate(whole.len());
    }
    text
}

/// A set of names, for telling which column holds cities.
#[derive(Clone, Debug, Default)]
pub struct Names(FxHashSet<String>);

impl<'a> FromIterator<&'a str> for Names {
    fn from_iter<T: IntoIterator<Item = &'a str>>(names: T) -> Self {
        let distinct: FxHashSet<_> = names.into_iter().filter(|name| !name.is_empty()).collect();
        Self(distinct.into_iter().map(folded).collect())
    }
}

impl Names {
    pub fn of(cities: &Cities) -> Self {
        cities.list.iter().flat_map(|city| [city.code.as_str(), city.name.as_str()]).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains(&folded(name))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn shared_with(&self, other: &Self) -> usize {
        self.0.intersection(&other.0).count()
    }
}

/// Cities, by code and by name.
pub struct Directory {
    pub cities: Cities,
    codes: FxHashMap<String, CityId>,
    /// `None` for a name that several cities have.
    names: FxHashMap<String, Option<CityId>>,
    /// Where the cities that were left out for want of a position are listed, by their codes and names.
    unplaced: FxHashMap<String, String>,
    suggestions_made: Cell<usize>,
}

impl Directory {
    pub fn new(cities: Cities) -> Self {
        let codes = cities.ids().map(|id| (folded(cities.code(id)), id)).collect();
        let mut names = FxHashMap::default();
        for id in cities.ids().filter(|&id| !cities.list[id].name.is_empty()) {
            names.entry(folded(&cities.list[id].name)).and_modify(|shared| *shared = None).or_insert(Some(id));
        }
        Self { cities, codes, names, unplaced: FxHashMap::default(), suggestions_made: Cell::new(0) }
    }

    /// Records a city that has no position. `listed_at` names its file and row.
    pub fn leave_out(&mut self, code: &str, name: &str, listed_at: &str) {
        for key in [code, name].map(folded) {
            if !key.is_empty() && !self.codes.contains_key(&key) {
                // A request for this city must not go to its namesake.
                self.names.remove(&key);
                self.unplaced.insert(key, listed_at.to_owned());
            }
        }
    }

    pub fn find(&self, text: &str) -> Option<CityId> {
        let key = folded(text);
        self.codes.get(&key).copied().or_else(|| *self.names.get(&key)?)
    }

    /// The fault of a row that names a city which [`Self::find`] can't find.
    pub fn fault(&self, file: &str, row: &Row, text: &str) -> Fault {
        let key = folded(text);
        let is_unknown = !key.is_empty() && !self.names.contains_key(&key) && !self.unplaced.contains_key(&key);
        let kind = if is_unknown { FaultKind::UnknownCity } else { FaultKind::Other };
        Fault::at(file, row.number, text, self.why_not(text)).of_kind(kind)
    }

    /// Why [`Self::find`] failed, with the nearest code if one is near.
    pub fn why_not(&self, text: &str) -> String {
        let key = folded(text);
        if key.is_empty() {
            return "a city is missing".to_owned();
        }
        if let Some(listed_at) = self.unplaced.get(&key) {
            return format!("this city has no position; give it one in {listed_at}");
        }
        if self.names.contains_key(&key) {
            return "several cities have this name; use the code".to_owned();
        }
        match self.nearest(&key) {
            Some(city) => format!("unknown city; did you mean {}?", self.cities.code(city)),
            None => "unknown city".to_owned(),
        }
    }

    fn nearest(&self, key: &str) -> Option<CityId> {
        if self.suggestions_made.replace(self.suggestions_made.get() + 1) >= SUGGESTIONS {
            return None;
        }
        // A spreadsheet turns 007 into 7.
        let distance = |other: &str| match other.trim_start_matches('0') == key.trim_start_matches('0') {
            true => 0,
            false if other.len().abs_diff(key.len()) > 2 || key.len() > 60 => usize::MAX,
            false => strsim::osa_distance(other, key),
        };
        let names = self.names.iter().filter_map(|(name, id)| Some((name, id.as_ref()?)));
        let (edits, city) = self.codes.iter().chain(names).map(|(other, &id)| (distance(other), id)).min()?;
        (edits <= key.len().div_ceil(3)).then_some(city)
    }
}
