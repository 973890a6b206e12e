//! PASS1, sections 3.3.1 and 3.3.2: the shortest spanning tree of the core, and the core's requests routed over it.

use super::{Stage, Work, core};
use crate::model::{Cities, CityId, Miles, RequestId, Route};

pub struct Tree {
    /// The requests still to be routed that end at each city.
    unrouted: Vec<Vec<RequestId>>,
    routed: usize,
    requests: usize,
}

/// Prim's construction: the nearest city outside joins its nearest city inside. Each link is `[inside, outside]`.
fn spanning_tree(cities: &Cities, members: &[CityId]) -> Vec<[CityId; 2]> {
    let Some((&first, rest)) = members.split_first() else { return Vec::new() };
    let mut outside: Vec<(Miles, CityId, CityId)> =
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
        for [a, b] in spanning_tree(&network.cities, &work.admitted) {
            work.mesh.pin(a, b);
        }
        let requests = core::requests(&network, &work.admitted);
        let mut unrouted = vec![Vec::new(); network.cities.len()];
        for &request in &requests {
            network.requests[request].ends.into_iter().for_each(|end| unrouted[end].push(request));
        }
        Self { unrouted, routed: 0, requests: requests.len() }
    }
}

impl Stage for Tree {
    /// Traces the tree from the city with the most unrouted requests, and routes them.
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        let root = work.admitted.iter().copied().filter(|&city| !self.unrouted[city].is_empty());
        let root = root.min_by_key(|&city| (std::cmp::Reverse(self.unrouted[city].len()), city))?;
        work.finder.start(root);
        while let Some((city, hops)) = work.finder.next() {
            for edge in &work.mesh.edges[city] {
                work.finder.offer(city, edge.to, hops + 1.0, 0.0);
            }
        }
        for request in std::mem::take(&mut self.unrouted[root]) {
            let [first, second] = work.mesh.problem.network.requests[request].ends;
            let (far_end, mut route) = (if first == root { second } else { first }, Route::new());
            work.finder.append_path(far_end, &mut route);
            if first != root {
                route.reverse();
            }
            work.mesh.set_route(request, &route);
            self.unrouted[far_end].retain(|&other| other != request);
            self.routed += 1;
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
        assert_eq!(routes(&work), "A C B, A C", "A is the first root");
        while tree.step(&mut work).is_some() {}
        assert_eq!(routes(&work), "A C B, A C, B C, D A E");
    }
}
