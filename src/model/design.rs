//! A route for each request.

use rustc_hash::FxHashMap;

use super::{CityId, Network, Wires, ordered};

/// The cities that a request passes, from its first end to its second, none twice.
pub type Route = Vec<CityId>;

/// A route for each request of a network. Links, fills and costs all follow from it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Design {
    /// In the order of the requests. Only inside the library may a route be empty, for a request not yet routed.
    pub(crate) routes: Vec<Route>,
}

impl Design {
    /// Every request on a link of its own.
    pub(crate) fn direct(network: &Network) -> Self {
        Self { routes: network.requests.iter().map(|request| request.ends.to_vec()).collect() }
    }

    /// Gives each route to the request between its ends. Returns the routes that have no request as well.
    pub(crate) fn matching(network: &Network, routes: impl IntoIterator<Item = Route>) -> (Self, Vec<Route>) {
        let mut design = Self { routes: vec![Route::new(); network.requests.len()] };
        let mut orphans = Vec::new();
        for mut route in routes {
            let (Some(&first), Some(&last)) = (route.first(), route.last()) else { continue };
            match network.request_between(first, last) {
                Some(request) => {
                    if first > last {
                        route.reverse();
                    }
                    design.routes[request] = route;
                }
                None => orphans.push(route),
            }
        }
        (design, orphans)
    }

    /// Leases the requests that have no route directly.
    pub(crate) fn completed(mut self, network: &Network) -> Self {
        for (route, request) in self.routes.iter_mut().zip(&network.requests) {
            if route.is_empty() {
                route.extend(request.ends);
            }
        }
        self
    }

    pub(crate) fn unrouted(&self) -> usize {
        self.routes.iter().filter(|route| route.is_empty()).count()
    }

    /// The wires on each link in use, sorted by the link's ends.
    pub(crate) fn fills(&self, network: &Network) -> Vec<([CityId; 2], Wires)> {
        let mut fills = FxHashMap::default();
        for (route, request) in self.routes.iter().zip(&network.requests) {
            for hop in route.windows(2) {
                *fills.entry(ordered(hop[0], hop[1])).or_insert(0) += request.wires;
            }
        }
        let mut fills: Vec<_> = fills.into_iter().collect();
        fills.sort_unstable();
        fills
    }
}

/// Cuts out every stretch of a walk that comes back to where it began. `place` is scratch space, one slot a city.
pub fn without_loops(walk: &mut Route, place: &mut [u32]) {
    let mut length = 0;
    for at in 0..walk.len() {
        let city = walk[at];
        let earlier = place[city.0 as usize] as usize;
        if earlier < length && walk[earlier] == city {
            length = earlier;
        }
        (walk[length], place[city.0 as usize]) = (city, length as u32);
        length += 1;
    }
    walk.truncate(length);
}
