//! Matches another's spelling of a site to one of the user's cities: LON, Londres, "London, UK", Frankfurt am Main.

use std::cell::OnceCell;

use super::directory::{Directory, Index, index};
use super::gazetteer::{self, Gazetteer, Place, SAME_TOWN_KM};
use crate::io::words::names::plain;
use crate::model::{CityId, Grid};

/// A city that is this near to a town's middle may be what a carrier calls by the town's name.
const IN_TOWN_KM: f64 = 20.0;

/// Ends the name of a site that the user has said is none of theirs.
pub const LEFT_OUT: &str = "(left out)";

#[derive(Clone, Debug, PartialEq)]
pub enum Match {
    /// By the city's own code or name.
    Exact(CityId),
    /// Another name of the same place.
    Sure(CityId),
    Likely(CityId),
    /// Any of these, or none.
    Unknown(Vec<CityId>),
}

impl Match {
    pub fn city(&self) -> Option<CityId> {
        match *self {
            Self::Exact(city) | Self::Sure(city) | Self::Likely(city) => Some(city),
            Self::Unknown(_) => None,
        }
    }
}

pub struct Matcher<'a> {
    pub directory: &'a Directory,
    /// By each code and name without accents and punctuation, and by its part before a comma.
    plain_names: OnceCell<Index>,
    /// The places that each city's own name or code stands for.
    identities: OnceCell<Vec<Vec<&'static Place>>>,
}

impl<'a> Matcher<'a> {
    pub fn new(directory: &'a Directory) -> Self {
        Self { directory, plain_names: OnceCell::new(), identities: OnceCell::new() }
    }

    pub fn find(&self, site: &str) -> Match {
        if let Some(city) = self.directory.find(site) {
            return Match::Exact(city);
        }
        if let Some(city) = self.directory.find_site(site).or_else(|| self.by_plain_name(site)) {
            return Match::Sure(city);
        }
        if site.ends_with(LEFT_OUT) {
            return Match::Unknown(Vec::new());
        }
        let Some(world) = gazetteer::get() else {
            let cities = &self.directory.cities.list;
            let names_no_region =
                |city: &CityId| [&cities[*city].code, &cities[*city].name].iter().all(|name| !name.contains(','));
            let city = site.split_once(" [").and_then(|parts| self.by_plain_name(parts.0)).filter(names_no_region);
            return city.map_or(Match::Unknown(Vec::new()), Match::Likely);
        };
        let found = self.as_a_place(world, site);
        if found != Match::Unknown(Vec::new()) || !world.find(&world.parted(site).0).is_empty() {
            return found;
        }
        // "London (Dockside North)" and "LON-2" name a building too, of which the user may have another.
        let parts =
            site.split([',', '(', ')', '[', ']', '/', '-', '–', ':', '_']).chain(site.split_whitespace().take(1));
        let parts = parts
            .map(|part| part.trim_matches(|letter: char| !letter.is_alphabetic()))
            .filter(|part| part.len() > 2 && *part != site);
        let is_numbered = |city: CityId| self.directory.cities.code(city).contains(char::is_numeric);
        let mut cities: Vec<_> =
            parts.filter_map(|part| self.by_plain_name(part).or_else(|| self.as_a_place(world, part).city())).collect();
        cities.dedup();
        match cities[..] {
            [city] if !is_numbered(city) => Match::Likely(city),
            [] => Match::Unknown(
                Some(site)
                    .filter(|site| site.len() > 4)
                    .and_then(|site| self.directory.nearest(site))
                    .into_iter()
                    .collect(),
            ),
            _ => Match::Unknown(cities),
        }
    }

    fn by_plain_name(&self, text: &str) -> Option<CityId> {
        let cities = &self.directory.cities;
        let names =
            self.plain_names.get_or_init(|| {
                let both = cities.ids().flat_map(|id| [(&cities.list[id].name, id), (&cities.list[id].code, id)]);
                index(both.flat_map(|(name, id)| {
                    [&**name, name.split(',').next().unwrap_or(name)].map(|key| (plain(key), id))
                }))
            });
        *names.get(&plain(text))?
    }

    /// Latitude and longitude, where the city has them.
    fn degrees(&self, city: CityId) -> Option<[f64; 2]> {
        let cities = &self.directory.cities;
        let [longitude, latitude] = cities.on_map(city);
        (cities.grid != Grid::Xy && !cities.list[city].is_unplaced).then_some([latitude, longitude])
    }

    fn identities(&self, world: &'static Gazetteer) -> &[Vec<&'static Place>] {
        let cities = &self.directory.cities;
        let of_city = |id: CityId| {
            let meant = |text: &String| {
                let places = world.find(text).into_iter().map(|found| found.place);
                match self.degrees(id) {
                    Some(degrees) => places.filter(|place| place.km_from(degrees) <= SAME_TOWN_KM).collect(),
                    None => places.take(1).collect::<Vec<_>>(),
                }
            };
            [&cities.list[id].name, &cities.list[id].code].map(meant).concat()
        };
        self.identities.get_or_init(|| cities.ids().map(of_city).collect())
    }

    fn as_a_place(&self, world: &'static Gazetteer, site: &str) -> Match {
        let (name, regions) = world.parted(site);
        let identities = self.identities(world);
        if let Some(city) = self.by_plain_name(&name).filter(|_| !regions.is_empty()) {
            let mut around = identities[city.0 as usize].clone();
            if around.is_empty() {
                around.extend(self.degrees(city).into_iter().flat_map(|degrees| world.near(degrees, SAME_TOWN_KM)));
            }
            let is_there = |place: &&Place| regions.iter().all(|region| world.is_in(place, region));
            return match around.iter().any(is_there) {
                true => Match::Sure(city),
                false if around.is_empty() => Match::Likely(city),
                false => Match::Unknown(Vec::new()),
            };
        }
        let meant = world.find(site);
        if meant.is_empty() {
            return Match::Unknown(Vec::new());
        }
        // An airport is named for its town, though not always in the town's own words.
        let is_the_same = |a: &Place, b: &Place| {
            let is_its_airport = |airport: &Place, town: &Place| {
                airport.is_airport()
                    && (airport.name == town.name
                        || world.find(&airport.name).iter().any(|found| std::ptr::eq(found.place, town)))
            };
            a.km_from(b.degrees) <= SAME_TOWN_KM && (std::ptr::eq(a, b) || is_its_airport(a, b) || is_its_airport(b, a))
        };
        let ids = self.directory.cities.ids();
        let is_named = |city: &CityId| {
            identities[city.0 as usize].iter().any(|own| meant.iter().any(|found| is_the_same(own, found.place)))
        };
        let is_in_town = |city: &CityId| {
            let is_near = |degrees| meant.iter().any(|found| found.place.km_from(degrees) <= IN_TOWN_KM);
            identities[city.0 as usize].is_empty() && self.degrees(*city).is_some_and(is_near)
        };
        let named: Vec<_> = ids.clone().filter(is_named).collect();
        match (&named[..], &ids.filter(is_in_town).collect::<Vec<_>>()[..]) {
            (&[city], _) => Match::Sure(city),
            ([], &[city]) => Match::Likely(city),
            (_, near) => Match::Unknown([&named, near].concat()),
        }
    }
}
