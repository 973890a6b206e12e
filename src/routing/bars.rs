//! Where a path may not go: through a city that allows no transit, or near the other route of a request that it carries.
//!
//! This is the solvers' fast copy of `Problem::check`, and is tested against it.

use super::{Extent, LegId, LinkId, Mesh};
use crate::model::{CityId, Protection};

/// The stamp of a city that is barred to every path.
const FOR_GOOD: u64 = u64::MAX;

/// Links and cities are barred while they have the present stamp.
pub struct Bars {
    links: Vec<u64>,
    cities: Vec<u64>,
    stamp: u64,
}

impl Bars {
    pub fn new(mesh: &Mesh) -> Self {
        let cities = mesh.problem.network.cities.list.iter().map(|city| if city.transit { 0 } else { FOR_GOOD });
        Self { links: Vec::new(), cities: cities.collect(), stamp: 1 }
    }

    /// Bars what the twins of these legs pass, and nothing else. Returns how many links they have.
    pub fn set(&mut self, mesh: &Mesh, legs: &[LegId]) -> u64 {
        let mut barred = 0;
        self.stamp += 1;
        self.links.resize(mesh.links.len(), 0);
        for &leg in legs {
            let Some(twin) = mesh.twin(leg) else { continue };
            let path = &mesh.paths[twin];
            path.links.iter().for_each(|&link| self.bar_link(mesh, link));
            self.bar_cities(&path.cities, mesh.request(leg).protection);
            barred += path.links.len() as u64;
        }
        barred
    }

    /// Bars what a route passes, for its backup.
    pub fn set_about(&mut self, mesh: &Mesh, route: &[CityId], level: Protection) {
        self.set(mesh, &[]);
        for link in route.windows(2).filter_map(|hop| mesh.link_between(hop[0], hop[1])) {
            self.bar_link(mesh, link);
        }
        self.bar_cities(route, level);
    }

    /// Bars one more link, and those that share a risk with it.
    #[inline]
    pub fn bar_link(&mut self, mesh: &Mesh, link: LinkId) {
        self.links[link] = self.stamp;
        for &fellow in mesh.sharing_a_risk(link) {
            self.links[fellow] = self.stamp;
        }
    }

    #[inline]
    fn bar_cities(&mut self, route: &[CityId], level: Protection) {
        if level == Protection::City {
            for &city in route {
                self.cities[city] = self.cities[city].max(self.stamp);
            }
        }
    }

    /// Whether the leg's route is legal, and its links can carry their loads.
    pub fn allow_route(&mut self, mesh: &Mesh, leg: LegId) -> bool {
        let is_short = Extent::default().is_within(mesh.slack(&[leg]));
        if mesh.is_plain || !is_short {
            return is_short;
        }
        self.set(mesh, &[leg]);
        let path = &mesh.paths[leg];
        let mut hops = path.links.iter().zip(path.cities.iter().skip(1));
        hops.all(|(&link, &city)| {
            mesh.loads[link].price.is_finite() && !self.forbid(link, city, mesh.request(leg).ends[1])
        })
    }

    /// Whether a path to `target` may not take this link to this city.
    #[inline]
    pub fn forbid(&self, link: LinkId, city: CityId, target: CityId) -> bool {
        self.links[link] == self.stamp || (self.cities[city] >= self.stamp && city != target)
    }
}
