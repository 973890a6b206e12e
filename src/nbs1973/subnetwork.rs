//! Section 3.3.3.2: the basic subnetwork, through which a shortcut's secondary requests may be shortened.

use crate::model::{CityId, Miles, RequestId, Route};
use crate::routing::{LinkId, Mesh};

const NO_WAY: Miles = Miles::MAX / 2;

/// A few dozen cities, with the shortest way between each two over the subnetwork's links.
pub struct Subnetwork {
    cities: Vec<CityId>,
    /// Each of the network's cities' place in `cities`.
    places: Vec<Option<u16>>,
    /// For each two places, the miles between them and the next place on the way.
    ways: Vec<Vec<(Miles, u16)>>,
}

impl Subnetwork {
    pub fn new(mesh: &Mesh, links: &[LinkId]) -> Self {
        let mut cities: Vec<_> = links.iter().flat_map(|&link| mesh.links[link].ends).collect();
        cities.sort_unstable();
        cities.dedup();
        let mut places = vec![None; mesh.edges.len()];
        cities.iter().zip(0..).for_each(|(&city, place)| places[city] = Some(place));

        let mut ways = vec![vec![(NO_WAY, 0); cities.len()]; cities.len()];
        for &link in links {
            let [a, b] = mesh.links[link].ends.map(|city| places[city].unwrap_or_default());
            ways[usize::from(a)][usize::from(b)] = (mesh.fills[link].miles, b);
            ways[usize::from(b)][usize::from(a)] = (mesh.fills[link].miles, a);
        }
        // Floyd and Warshall's algorithm.
        for via in 0..cities.len() {
            let onward = ways[via].clone();
            for row in ways.iter_mut().filter(|row| row[via].0 < NO_WAY) {
                let (miles, next) = row[via];
                for (way, rest) in row.iter_mut().zip(&onward) {
                    if miles + rest.0 < way.0 {
                        *way = (miles + rest.0, next);
                    }
                }
            }
        }
        Self { cities, places, ways }
    }

    /// The shortest walk over the subnetwork and onward along the request's own links, if it is shorter than today's.
    pub fn shorter_walk(&self, mesh: &Mesh, request: RequestId, stops: &mut Vec<Stop>) -> Option<Route> {
        let path = &mesh.paths[request];
        let mut along = 0;
        stops.clear();
        for (at, &city) in path.cities.iter().enumerate() {
            if let Some(place) = self.places[city].map(usize::from) {
                let mut best = Stop { at, place, along, saved: stops.last().map_or(0, |stop| stop.saved), from: None };
                for (earlier, stop) in stops.iter().enumerate() {
                    let saved = (stop.saved + along - stop.along).saturating_sub(self.ways[place][stop.place].0);
                    if saved > best.saved {
                        (best.saved, best.from) = (saved, Some(earlier));
                    }
                }
                stops.push(best);
            }
            along += path.links.get(at).map_or(0, |&link| mesh.fills[link].miles);
        }

        let mut last = stops.len().checked_sub(1).filter(|&last| stops[last].saved > 0)?;
        let mut walk = path.cities.clone();
        while last > 0 {
            if let Some(first) = stops[last].from {
                let target = stops[last].place;
                let next = |&place: &usize| (place != target).then(|| usize::from(self.ways[place][target].1));
                let bypass = std::iter::successors(Some(stops[first].place), next).map(|place| self.cities[place]);
                walk.splice(stops[first].at..=stops[last].at, bypass);
            }
            last = stops[last].from.unwrap_or(last - 1);
        }
        Some(walk)
    }
}

/// A city where a route touches the subnetwork.
pub struct Stop {
    /// In the route, and in the subnetwork.
    at: usize,
    place: usize,
    /// The route's miles up to here, and the most of them that can be saved.
    along: Miles,
    saved: Miles,
    /// The earlier stop from which that way crosses the subnetwork, if it doesn't come along the route.
    from: Option<usize>,
}
