//! Section 3.3.3.2: the basic subnetwork, through which a shortcut's secondary requests may be shortened.

use crate::model::{CityId, Distance, Route};
use crate::routing::LegId;
use crate::routing::{LinkId, Mesh};

const NO_WAY: Distance = Distance::MAX / 2;

/// A few dozen cities, with the shortest way between each two over the subnetwork's links.
pub struct Subnetwork {
    cities: Vec<CityId>,
    /// Each of the network's cities' place in `cities`.
    places: Vec<Option<u16>>,
    /// For each two places, the miles between them and the next place on the way.
    ways: Vec<Vec<(Distance, u16)>>,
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
            ways[usize::from(a)][usize::from(b)] = (mesh.loads[link].miles, b);
            ways[usize::from(b)][usize::from(a)] = (mesh.loads[link].miles, a);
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

    /// The shortest walk over the subnetwork and the request's own links, if it is shorter than today's route.
    pub fn shorter_walk(&self, mesh: &Mesh, request: LegId, stops: &mut Vec<Stop>) -> Option<Route> {
        let path = &mesh.paths[request];
        let mut along = 0;
        stops.clear();
        for (at, &city) in path.cities.iter().enumerate() {
            if let Some(place) = self.places[city].map(usize::from) {
                stops.push(Stop { at, place, along, reached: along, by: Step::Onward });
            }
            along += path.links.get(at).map_or(0, |&link| mesh.loads[link].miles);
        }
        self.shorten(stops);
        let mut last = stops.len().checked_sub(1).filter(|&last| stops[last].reached < stops[last].along)?;

        // The walk is put together from its far end.
        let mut walk: Route = path.cities[stops[last].at..].iter().rev().copied().collect();
        while last > 0 {
            let here = &stops[last];
            last = match here.by {
                Step::Onward => {
                    walk.extend(path.cities[stops[last - 1].at..here.at].iter().rev());
                    last - 1
                }
                Step::Back => {
                    walk.extend(&path.cities[here.at + 1..=stops[last + 1].at]);
                    last + 1
                }
                Step::Across(from) => {
                    walk.extend(self.way(here.place, stops[from].place).skip(1));
                    from
                }
            };
        }
        walk.extend(path.cities[..stops[0].at].iter().rev());
        walk.reverse();
        Some(walk)
    }

    /// Finds the shortest way to each stop. Nearly always it leads onward, and then two sweeps are enough.
    fn shorten(&self, stops: &mut [Stop]) {
        let mut improved = true;
        while std::mem::take(&mut improved) {
            for at in 1..stops.len() {
                let here = stops[at];
                let along_from = |other: &Stop| other.reached + other.along.abs_diff(here.along);
                let mut best = (here.reached, here.by);
                let mut consider = |miles: Distance, by: Step| {
                    if miles < best.0 {
                        best = (miles, by);
                    }
                };
                consider(along_from(&stops[at - 1]), Step::Onward);
                consider(stops.get(at + 1).map_or(NO_WAY, along_from), Step::Back);
                for (from, other) in stops.iter().enumerate() {
                    consider(other.reached + self.ways[here.place][other.place].0, Step::Across(from));
                }
                improved |= best.0 < here.reached;
                (stops[at].reached, stops[at].by) = best;
            }
        }
    }

    fn way(&self, from: usize, to: usize) -> impl Iterator<Item = CityId> {
        let next = move |&place: &usize| (place != to).then(|| usize::from(self.ways[place][to].1));
        std::iter::successors(Some(from), next).map(|place| self.cities[place])
    }
}

/// A city where a route touches the subnetwork.
#[derive(Clone, Copy)]
pub struct Stop {
    /// In the route, and in the subnetwork.
    at: usize,
    place: usize,
    /// The miles up to here by the route, and by the shortest way known.
    along: Distance,
    reached: Distance,
    by: Step,
}

/// How the shortest way arrives at a stop.
#[derive(Clone, Copy)]
enum Step {
    /// Along the route, from the stop before.
    Onward,
    /// Against the route, from the stop after.
    Back,
    /// Over the subnetwork, from this stop.
    Across(usize),
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::work_on;
    use crate::testing::{Sketch, codes};

    #[test]
    fn the_shortest_walk_may_run_against_the_route() {
        let sketch = Sketch::new("A 0 0, P 0 900, B 200 0, C 100 0, Q 300 -900, D 300 0", "A D 1");
        let mut work = work_on(&sketch, "A P B C Q D");
        let links = [["A", "C"], ["B", "D"]].map(|[a, b]| work.mesh.open(sketch.city(a), sketch.city(b)));
        let walk = Subnetwork::new(&work.mesh, &links).shorter_walk(&work.mesh, sketch.request("A D"), &mut Vec::new());
        assert_eq!(codes(&sketch.problem.network, &walk.unwrap()), "A C B D");
    }
}
