//! A route for each request.

use super::{Backups, CityId, Leg, Network, Protection, Request, RequestId, Role, ordered};

/// The cities that a request passes, from its first end to its second, none twice.
pub type Route = Vec<CityId>;

/// A route for each request of a network, and a backup for each that is protected. Links, loads and costs all follow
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
        Self::empty(network).or_direct(network)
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

    pub(crate) fn set_routes(&mut self, request: usize, [route, backup]: [&[CityId]; 2]) {
        self.routes[request] = route.to_vec();
        self.set_backup(request, backup.to_vec());
    }

    /// The working route and the backup of the request at this place.
    pub(crate) fn routes_of(&self, request: usize) -> [&[CityId]; 2] {
        [&self.routes[request], self.backup(request)]
    }

    /// What the request at this place is held to. A backup that wasn't asked for must still survive a link's failure.
    pub(crate) fn protection_of(&self, at: usize, request: &Request) -> Protection {
        if self.backup(at).is_empty() { request.protection } else { request.protection.max(Protection::Link) }
    }

    /// The working legs, then the backups if there are any.
    pub(crate) fn legs(&self) -> impl Iterator<Item = (Leg, &Route)> + Clone {
        Role::BOTH.into_iter().zip([&self.routes, &self.backups]).flat_map(|(role, routes)| {
            RequestId::all(routes.len()).map(move |request| (Leg { role, request }, &routes[request]))
        })
    }

    pub(crate) fn leg(&self, leg: Leg) -> &[CityId] {
        self.routes_of(leg.request.0 as usize)[leg.role as usize]
    }

    pub(crate) fn leg_mut(&mut self, leg: Leg) -> &mut Route {
        if leg.role == Role::Working {
            return &mut self.routes[leg.request];
        }
        self.backups.resize(self.routes.len(), Route::new());
        &mut self.backups[leg.request]
    }

    /// The one way to write these routes: see [`Network::are_swapped`]. A list of no backups is dropped.
    pub(crate) fn tidied(mut self, network: &Network) -> Self {
        for ((route, backup), request) in self.routes.iter_mut().zip(&mut self.backups).zip(&network.requests) {
            if network.are_swapped(request, [route, backup]) {
                std::mem::swap(route, backup);
            }
        }
        if self.backups.iter().all(Route::is_empty) {
            self.backups.clear();
        }
        self
    }

    /// Whether the request at this place has other routes in the other design. Which of them is the working one counts
    /// only where the roles are fixed.
    pub(crate) fn differs(&self, other: &Self, network: &Network, request: usize) -> bool {
        let [own, theirs] = [self, other].map(|design| design.routes_of(request));
        own != theirs && (own != [theirs[1], theirs[0]] || network.has_fixed_roles(&network.requests[request]))
    }

    /// How many of the requests that have routes here have other ones in the other design.
    pub(crate) fn rerouted_in(&self, other: &Self, network: &Network) -> usize {
        (0..self.routes.len()).filter(|&at| !self.routes[at].is_empty() && self.differs(other, network, at)).count()
    }

    /// Puts each request that has no route on its direct link.
    pub(crate) fn or_direct(mut self, network: &Network) -> Self {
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

    /// Whether every request has as many routes as it needs.
    pub(crate) fn is_whole(&self, network: &Network) -> bool {
        let mut requests = network.requests.iter().enumerate();
        self.unrouted() == 0 && requests.all(|(at, request)| !request.is_protected() || !self.backup(at).is_empty())
    }
}

impl Network {
    /// Whether it matters which of the request's two routes is the working one, for the loads or for its limits in milliseconds.
    pub(crate) fn has_fixed_roles(&self, request: &Request) -> bool {
        self.backups == Backups::Shared || request.has_delay_limit()
    }

    /// Unless the roles are fixed, the shorter of a request's two routes is its working route, and an only route always
    /// is. This says whether these are the other way round.
    pub(crate) fn are_swapped(&self, request: &Request, [route, backup]: [&[CityId]; 2]) -> bool {
        let is_shorter =
            || !self.has_fixed_roles(request) && self.cities.miles_along(backup) < self.cities.miles_along(route);
        !backup.is_empty() && (route.is_empty() || is_shorter())
    }
}

/// Each link of a route, by its [`ordered`] ends.
pub fn links_of(route: &[CityId]) -> impl Iterator<Item = [CityId; 2]> + Clone {
    route.windows(2).map(|hop| ordered(hop[0], hop[1]))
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
