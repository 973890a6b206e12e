//! Changes that a user makes to a network on the page.

mod lease;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use self::lease::LeaseEdit;
use super::Faults;
use super::files::Parts;
use super::inputs::Inputs;
use super::join::stored_sites;
use super::places::directory::Directory;
use super::reading::Role;
use super::rows::demand::{RequestRow, TO_ITSELF};
use super::rows::outlook::{checked_growth, in_order, year_in};
use super::rows::percents::percent_in;
use super::rows::quantity::Quantity;
use super::rows::rules::{self, RuleRow};
use super::words::delay::{DelayTitle, round_trip};
use super::words::names::folded;
use super::words::number::Numbers;
use super::words::units::Scale;
use crate::model::{
    Cities, City, CityId, Decimal, Delay, DelayLimits, Grid, Measure, Outlook, Protection, Tariff, ordered, vh,
};

/// One change to a network. Cities go by their codes or names, and amounts are in circuits or Mb/s, as the requests are.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum NetworkEdit {
    City(CityEdit),
    /// Its requests and link rules go with it. A city that has leases can't be deleted.
    DeleteCity {
        city: String,
    },
    Requests {
        rows: Vec<RequestEdit>,
    },
    LinkRule(LinkRuleEdit),
    Lease(LeaseEdit),
    DeleteLease {
        lease: String,
    },
}

/// Adds a city or changes one. What is left out stays as it is.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default)]
pub struct CityEdit {
    /// `null` adds a city.
    pub city: Option<String>,
    pub code: Option<String>,
    pub name: Option<String>,
    /// As the map has it: `[longitude, latitude]`, or `[x, y]`.
    pub place: Option<[f64; 2]>,
    pub transit: Option<bool>,
    /// A monthly charge for the end of every unit.
    #[serde(rename = "perEnd")]
    pub per_end: Option<Amount>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct RequestEdit {
    pub from: String,
    pub to: String,
    /// Replaces all that the pair asks for; zero deletes it. Left out, the amounts stay.
    #[serde(default)]
    pub amount: Option<Amount>,
    /// Left out, the protection stays.
    #[serde(default)]
    pub protect: Option<Protection>,
    /// Confines the change to the pair's request that has this protection now.
    #[serde(default)]
    pub was: Option<Protection>,
    /// For a plan, as are the next two. Left out, each stays; empty, it is as the plan has it.
    #[serde(default)]
    pub growth: Option<Amount>,
    #[serde(default, rename = "firstYear")]
    pub first_year: Option<Amount>,
    #[serde(default, rename = "lastYear")]
    pub last_year: Option<Amount>,
    /// The limits in milliseconds. Left out, each stays; empty, it is the network's default.
    #[serde(default, rename = "maxMs")]
    pub max_ms: Option<Amount>,
    #[serde(default, rename = "backupMaxMs")]
    pub backup_max_ms: Option<Amount>,
    /// Confines the change to the pair's request that has these limits now, the defaults included.
    #[serde(default, rename = "wasMs")]
    pub was_ms: Option<[Option<f64>; 2]>,
}

/// Sets a link's rule. What is left out stays as it is.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LinkRuleEdit {
    pub from: String,
    pub to: String,
    #[serde(default)]
    pub held: Option<Amount>,
    #[serde(default)]
    pub banned: Option<bool>,
    #[serde(default)]
    pub risks: Option<Risks>,
    /// The round trip. Empty, it goes by the link's length.
    #[serde(default)]
    pub ms: Option<Amount>,
}

/// A number, or what the user typed for one.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Amount {
    Number(f64),
    Text(String),
}

/// Names, in a list or separated by `;`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Risks {
    List(Vec<String>),
    Text(String),
}

impl Amount {
    fn text(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.trim().to_owned(),
        }
    }
}

/// The round trip that was typed, or the old one if nothing was.
fn typed_ms(amount: &Option<Amount>, old: Option<Decimal>) -> Result<Option<Decimal>, String> {
    match amount.as_ref().map(Amount::text) {
        None => Ok(old),
        Some(text) if text.is_empty() => Ok(None),
        Some(text) => round_trip(&Numbers::typed(), &text, DelayTitle::MS),
    }
}

impl RequestEdit {
    fn max_ms(&self, [working, backup]: [Option<Decimal>; 2]) -> Result<[Option<Decimal>; 2], String> {
        Ok([typed_ms(&self.max_ms, working)?, typed_ms(&self.backup_max_ms, backup)?])
    }

    fn outlook(&self, old: Outlook) -> Result<Outlook, String> {
        fn typed<T>(
            amount: &Option<Amount>,
            old: Option<T>,
            read: fn(&str) -> Result<T, String>,
        ) -> Result<Option<T>, String> {
            let Some(text) = amount.as_ref().map(Amount::text) else { return Ok(old) };
            (!text.is_empty()).then(|| read(&text)).transpose()
        }
        in_order(Outlook {
            growth: typed(&self.growth, old.growth, |text| checked_growth(percent_in(&Numbers::typed(), text)))?,
            first_year: typed(&self.first_year, old.first_year, year_in)?,
            last_year: typed(&self.last_year, old.last_year, year_in)?,
        })
    }
}

impl Inputs {
    /// The network after a change, or why it can't be made. A table that doesn't change keeps its text.
    pub fn edited(&self, edit: &NetworkEdit) -> Result<Self, String> {
        let refusal = |faults: Faults| format!("the network would be refused: {}", faults.listed[0].cause);
        let mut parts = self.parts().map_err(refusal)?;
        let before = self.with_parts(&parts);
        match edit {
            NetworkEdit::City(edit) => parts.set_city(edit)?,
            NetworkEdit::DeleteCity { city } => parts.delete_city(parts.find(city)?)?,
            NetworkEdit::Requests { rows } => parts.set_requests(rows, self)?,
            NetworkEdit::LinkRule(edit) => parts.set_rule(edit)?,
            NetworkEdit::Lease(edit) => parts.set_lease(edit)?,
            NetworkEdit::DeleteLease { lease } => parts.delete_lease(lease)?,
        }
        let mut after = self.with_parts(&parts);
        // Old text may call a city by a name that has just changed, so it is kept only beside the old cities.
        if after.cities == before.cities {
            after.cities.clone_from(&self.cities);
            if after.requests == before.requests {
                after.requests.clone_from(&self.requests);
            }
        }
        after.read().map_err(refusal)?;
        Ok(after)
    }
}

impl Parts {
    fn find(&self, city: &str) -> Result<CityId, String> {
        self.directory.find(city).ok_or_else(|| format!("\"{city}\": {}", self.directory.why_not(city)))
    }

    fn set_cities(&mut self, list: Vec<City>) {
        self.directory = Directory::new(Cities::new(self.directory.cities.grid, list));
    }

    fn set_city(&mut self, edit: &CityEdit) -> Result<(), String> {
        let cities = &self.directory.cities;
        let mut list = cities.list.clone();
        let id = match &edit.city {
            Some(city) => self.find(city)?,
            None if edit.place.is_none() => return Err("a new city needs a place".to_owned()),
            None => {
                list.push(City { transit: true, ..City::default() });
                CityId(cities.len() as u32)
            }
        };
        let city = &mut list[id];
        city.code = edit.code.as_deref().unwrap_or(&city.code).trim().to_owned();
        city.name = edit.name.as_deref().unwrap_or(&city.name).trim().to_owned();
        city.transit = edit.transit.unwrap_or(city.transit);
        // The map's own place for a city would move it by its rounding.
        if let Some(place) = edit.place.filter(|&place| edit.city.is_none() || place != cities.on_map(id)) {
            (city.position, city.is_unplaced) = (position_at(cities.grid, place)?, false);
        }
        if let Some(text) = edit.per_end.as_ref().map(Amount::text) {
            let (charge, _) = Numbers::typed()
                .money(if text.is_empty() { "0" } else { &text })
                .map_err(|cause| format!("the charge {cause}"))?;
            city.per_end = charge;
        }
        if city.code.is_empty() {
            return Err("a city needs a code".to_owned());
        }
        if cities.ids().any(|other| other != id && folded(cities.code(other)) == folded(&city.code)) {
            return Err(format!("another city has the code {}", city.code));
        }
        self.set_cities(list);
        Ok(())
    }

    fn delete_city(&mut self, city: CityId) -> Result<(), String> {
        if let Some(lease) = self.leases.rows.iter().find(|row| row.ends.contains(&city)) {
            return Err(format!("the lease {} ends there and is on today's bill; delete or move it first", lease.id));
        }
        let renumbered = |ends: [CityId; 2]| ends.map(|end| CityId(end.0 - u32::from(end > city)));
        self.leases.rows.iter_mut().for_each(|row| row.ends = renumbered(row.ends));
        self.requests.rows.retain(|row| !row.ends.contains(&city));
        self.requests.rows.iter_mut().for_each(|row| row.ends = renumbered(row.ends));
        let rules = std::mem::take(&mut self.rules).into_iter().filter(|(ends, _)| !ends.contains(&city));
        self.rules = rules.map(|(ends, rule)| (renumbered(ends), rule)).collect();
        let mut list = self.directory.cities.list.clone();
        list.remove(city.0 as usize);
        self.set_cities(list);
        Ok(())
    }

    /// Every edit picks its rows from those that were there before any of them.
    fn set_requests(&mut self, edits: &[RequestEdit], settings: &Inputs) -> Result<(), String> {
        let unit = if self.requests.measure == Measure::Mbps { Role::Mbps } else { Role::Circuits };
        let old = &self.requests.rows;
        let default = settings.protect.unwrap_or_default();
        let usual_max_ms = [settings.max_ms, settings.backup_max_ms].map(|ms| Decimal::parse(&ms?.to_string()));
        let limits_of =
            |row: &RequestRow| DelayLimits::new(row.max_ms, usual_max_ms).most.map(|most| most.limit().map(Delay::ms));
        let mut of_pair = FxHashMap::<_, Vec<usize>>::default();
        for (at, row) in old.iter().enumerate() {
            of_pair.entry(ordered(row.ends[0], row.ends[1])).or_default().push(at);
        }
        let mut kept: Vec<_> = old.iter().cloned().map(Some).collect();
        let mut added = Vec::new();
        for edit in edits {
            let ends = [self.find(&edit.from)?, self.find(&edit.to)?];
            if ends[0] == ends[1] {
                return Err(format!("this would be {TO_ITSELF}"));
            }
            let is_meant = |&at: &usize| {
                edit.was.is_none_or(|was| was == old[at].protection.unwrap_or(default))
                    && edit.was_ms.is_none_or(|was| was == limits_of(&old[at]))
            };
            let meant: Vec<_> =
                of_pair.get(&ordered(ends[0], ends[1])).into_iter().flatten().copied().filter(is_meant).collect();
            let Some(amount) = &edit.amount else {
                for &at in &meant {
                    if let Some(row) = &mut kept[at] {
                        (row.protection, row.outlook) = (edit.protect.or(row.protection), edit.outlook(row.outlook)?);
                        row.max_ms = edit.max_ms(row.max_ms)?;
                    }
                }
                continue;
            };
            let quantity = Quantity::read(&Numbers::typed(), &amount.text(), unit, Scale::ONE)?;
            let protection = edit.protect.or(meant.iter().filter_map(|&at| old[at].protection).max());
            let mut outlooks = meant.iter().map(|&at| edit.outlook(old[at].outlook)).collect::<Result<Vec<_>, _>>()?;
            outlooks.dedup();
            if outlooks.len() > 1 && quantity.number() > Decimal::ZERO {
                return Err("this pair's rows differ in growth or years, and one amount would lose that; change them in your file".to_owned());
            }
            let outlook = outlooks.pop().map_or_else(|| edit.outlook(Outlook::default()), Ok)?;
            let is_unlike = |&at: &usize| limits_of(&old[at]) != limits_of(&old[meant[0]]);
            if meant.iter().any(is_unlike) && quantity.number() > Decimal::ZERO {
                return Err(
                    "this pair's rows differ in their limits, and one amount would lose that; change them one by one"
                        .to_owned(),
                );
            }
            let max_ms = edit.max_ms(meant.iter().map(|&at| old[at].max_ms).max().unwrap_or_default())?;
            meant.iter().for_each(|&at| kept[at] = None);
            added.extend((quantity.number() > Decimal::ZERO).then_some(RequestRow {
                row: 0,
                ends,
                quantity,
                protection,
                outlook,
                max_ms,
            }));
        }
        self.requests.rows = kept.into_iter().flatten().chain(added).collect();
        Ok(())
    }

    fn set_rule(&mut self, edit: &LinkRuleEdit) -> Result<(), String> {
        let ends = ordered(self.find(&edit.from)?, self.find(&edit.to)?);
        if ends[0] == ends[1] {
            return Err("this would be a link from a city to itself".to_owned());
        }
        let mut rule = self.rules.remove(&ends).unwrap_or_default();
        if let Some(held) = &edit.held {
            rule.held = rules::held(&Numbers::typed(), &held.text(), self.requests.measure, Scale::ONE)?;
        }
        rule.ms = typed_ms(&edit.ms, rule.ms)?;
        rule.banned = edit.banned.unwrap_or(rule.banned);
        if let Some(risks) = &edit.risks {
            rule.risks.clear();
            match risks {
                Risks::List(names) => names.iter().for_each(|name| rule.add_risks(name)),
                Risks::Text(names) => rule.add_risks(names),
            }
        }
        if rule != RuleRow::default() {
            self.rules.insert(ends, rule);
        }
        Ok(())
    }
}

/// A place on the map as a position on the grid, to about a yard.
fn position_at(grid: Grid, [across, up]: [f64; 2]) -> Result<[Decimal; 2], String> {
    let (position, places) = match grid {
        Grid::Xy => ([across, up], 3),
        Grid::LatLon => {
            ([up, if across.abs() > 180.0 { (across + 180.0).rem_euclid(360.0) - 180.0 } else { across }], 5)
        }
        Grid::Vh => {
            (vh::from_lat_lon(up, across).ok_or("this place is off the V&H grid, which covers North America")?, 0)
        }
    };
    match position.map(|part| Decimal::parse(&format!("{part:.places$}"))) {
        [Some(first), Some(second)] => Ok([first, second]),
        _ => Err("this place is not on the map".to_owned()),
    }
}

/// The rates with the quotes to a city calling it by its new code, unless they have none.
pub fn with_site_renamed(rates: &Tariff, cities: &Cities, city: &str, code: &str) -> Option<Tariff> {
    let city = Directory::new(cities.clone()).find(city)?;
    let renamed = |(site, found): (&String, _)| if found == Some(city) { code.trim() } else { site }.to_owned();
    let sites: Vec<_> = rates.sites.iter().zip(stored_sites(cities, rates)).map(renamed).collect();
    (sites != rates.sites).then(|| Tariff { sites, ..rates.clone() })
}
