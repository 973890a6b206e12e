//! PASS1, sections 3.3.1 and 3.3.2: the shortest spanning tree of the core, and the core's requests routed over it.

use super::{Procedure, Work, core};
use crate::model::{Cities, CityId, Distance, Route};
use crate::routing::LegId;

pub struct Tree {
    /// The requests still to be routed that end at each city.
    unrouted: Vec<Vec<LegId>>,
    routed: usize,
    requests: usize,
}

/// Prim's construction: the nearest city outside joins its nearest city inside. Each link is `[inside, outside]`.
fn spanning_tree(cities: &Cities, members: &[CityId]) -> Vec<[CityId; 2]> {
    let Some((&first, rest)) = members.split_first() else { return Vec::new() };
    let mut outside: Vec<(Distance, CityId, CityId)> =
        rest.iter().map(|&city| (cities.miles(first, city), city, first)).collect();
    let mut links = Vec::new();
    while let Some(nearest) = (0..outside.len()).min_by_key(|&at| outside[at]) {
        let (_, joined, inside) = outside.swap_remove(nearest);
        links.push([inside, joined]);
        for entry in &mut outside {
            let miles = cities.miles(joined, entry.1);
            if miles < entry.0 {
                *entry = (miles, entry.1, joined);
            }
        }
    }
    links
}

impl Tree {
    pub fn new(work: &mut Work) -> Self {
        let network = work.mesh.problem.network.clone();
        for [a, b] in spanning_tree(&network.cities, work.admitted.list()) {
            work.mesh.pin(a, b);
        }
        let requests = core::requests(&network, work.admitted.list());
        let mut unrouted = vec![Vec::new(); network.cities.len()];
        for &request in &requests {
            network.requests[request].ends.into_iter().for_each(|end| unrouted[end].push(work.mesh.working(request)));
        }
        Self { unrouted, routed: 0, requests: requests.len() }
    }

    /// Routes the requests between the chain's last city and the cities before it.
    fn route_along(&mut self, work: &mut Work, chain: &[CityId]) {
        let last = chain[chain.len() - 1];
        for request in self.unrouted[last].clone() {
            let [first, second] = work.mesh.request(request).ends;
            let far_end = if first == last { second } else { first };
            let Some(place) = chain.iter().position(|&city| city == far_end) else { continue };
            let mut route: Route = chain[place..].to_vec();
            if first == last {
                route.reverse();
            }
            work.mesh.set_route(request, &route);
            for end in [first, second] {
                self.unrouted[end].retain(|&other| other != request);
            }
            self.routed += 1;
        }
    }
}

impl Procedure for Tree {
    /// Traces every chain from the city with the most unrouted requests, and routes the requests that lie on one.
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        let root = work.admitted.list().iter().copied().filter(|&city| !self.unrouted[city].is_empty());
        let root = root.min_by_key(|&city| (std::cmp::Reverse(self.unrouted[city].len()), city))?;
        let mut chain = Route::new();
        let mut branches = vec![(root, 0)];
        while let Some((city, depth)) = branches.pop() {
            chain.truncate(depth);
            let onward = work.mesh.edges[city].iter().filter(|edge| chain.last() != Some(&edge.to));
            branches.extend(onward.map(|edge| (edge.to, depth + 1)));
            chain.push(city);
            self.route_along(work, &chain);
        }
        work.mesh.commit();
        Some(self.routed as f64 / self.requests as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::{routes, work_on};
    use crate::testing::{Sketch, codes};

    /// Placed so that the distances rank as in Figure 2.
    fn figure_2() -> Sketch {
        Sketch::new("A 0 0, B 45 0, C 20 0, D 0 30, E -10 0", "A B 1, A C 1, B C 1, D E 1")
    }

    #[test]
    fn adds_links_in_the_order_of_figure_2() {
        let network = figure_2().problem.network;
        let links = spanning_tree(&network.cities, &network.cities.ids().collect::<Vec<_>>());
        assert_eq!(links.iter().map(|link| codes(&network, link)).collect::<Vec<_>>(), ["A E", "A C", "C B", "A D"]);
    }

    #[test]
    fn routes_as_in_table_3() {
        let mut work = work_on(&figure_2(), "");
        let mut tree = Tree::new(&mut work);
        tree.step(&mut work);
        assert_eq!(routes(&work), "A C B, A C, B C", "the chains from A hold the first three requests");
        tree.step(&mut work);
        assert_eq!(routes(&work), "A C B, A C, B C, D A E", "a chain from D holds the fourth");
        assert_eq!(tree.step(&mut work), None);
    }
}
