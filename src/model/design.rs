//! A route for each request.

use rustc_hash::FxHashMap;

use super::{CityId, LegId, Network, Wires, ordered};

/// The cities that a request passes, from its first end to its second, none twice.
pub type Route = Vec<CityId>;

/// A route for each request of a network, and a backup for each that is protected. Links, fills and costs all follow
/// from it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Design {
    /// In the order of the requests. Only inside the library may a route be empty, for a request not yet routed.
    pub(crate) routes: Vec<Route>,
    /// In the same order, with an empty route for a request that has none. If no request has one, there is no list.
    pub(crate) backups: Vec<Route>,
}

impl Design {
    /// No request has a route.
    pub(crate) fn empty(network: &Network) -> Self {
        Self { routes: vec![Route::new(); network.requests.len()], backups: Vec::new() }
    }

    /// Every request on a link of its own.
    pub(crate) fn direct(network: &Network) -> Self {
        Self::empty(network).completed(network)
    }

    /// Gives each route to the request between its ends. Once a pair's requests all have one, its further routes are
    /// their backups, those of the protected ones first. Returns the routes that are left over as well.
    pub(crate) fn matching(network: &Network, routes: impl IntoIterator<Item = Route>) -> (Self, Vec<Route>) {
        let mut design = Self::empty(network);
        let mut orphans = Vec::new();
        for mut route in routes {
            let (Some(&first), Some(&last)) = (route.first(), route.last()) else { continue };
            let requests = network.requests_between(first, last);
            let unrouted = requests.clone().find(|&at| design.routes[at].is_empty());
            let unbacked = requests.filter(|&at| design.backup(at).is_empty());
            let unbacked = unbacked.min_by_key(|&at| !network.requests[at].is_protected());
            if first > last && unrouted.or(unbacked).is_some() {
                route.reverse();
            }
            match (unrouted, unbacked) {
                (Some(request), _) => design.routes[request] = route,
                (None, Some(request)) => design.set_backup(request, route),
                (None, None) => orphans.push(route),
            }
        }
        (design, orphans)
    }

    /// Empty if the request at this place has none.
    pub(crate) fn backup(&self, request: usize) -> &[CityId] {
        self.backups.get(request).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn set_backup(&mut self, request: usize, route: Route) {
        self.backups.resize(self.routes.len(), Route::new());
        self.backups[request] = route;
    }

    /// The routes, then the backups: in the order of their [`LegId`]s.
    pub(crate) fn legs(&self) -> impl Iterator<Item = &Route> + Clone {
        self.routes.iter().chain(&self.backups)
    }

    pub(crate) fn leg(&self, leg: LegId) -> &[CityId] {
        self.routes.get(leg.0 as usize).map_or_else(|| self.backup(leg.0 as usize - self.routes.len()), Vec::as_slice)
    }

    pub(crate) fn leg_mut(&mut self, leg: LegId) -> &mut Route {
        match (leg.0 as usize).checked_sub(self.routes.len()) {
            None => &mut self.routes[leg],
            Some(request) => {
                self.backups.resize(self.routes.len(), Route::new());
                &mut self.backups[request]
            }
        }
    }

    /// The one way to write these routes: the shorter of a request's two is its working route.
    pub(crate) fn tidied(mut self, network: &Network) -> Self {
        for (route, backup) in self.routes.iter_mut().zip(&mut self.backups).filter(|(_, backup)| !backup.is_empty()) {
            if route.is_empty() || network.cities.miles_along(backup) < network.cities.miles_along(route) {
                std::mem::swap(route, backup);
            }
        }
        if self.backups.iter().all(Route::is_empty) {
            self.backups.clear();
        }
        self
    }

    /// Whether the request at this place has other routes in the other design, whichever of them is the working one.
    pub(crate) fn differs(&self, other: &Self, request: usize) -> bool {
        let own = [&self.routes[request][..], self.backup(request)];
        let theirs = [&other.routes[request][..], other.backup(request)];
        own != theirs && own != [theirs[1], theirs[0]]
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
        let mut fills = FxHashMap::<_, Wires>::default();
        for (route, request) in self.legs().zip(network.requests.iter().cycle()) {
            for hop in route.windows(2) {
                *fills.entry(ordered(hop[0], hop[1])).or_default() += request.wires;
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
