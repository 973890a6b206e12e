//! Routes over today's leases, for a user who knows their circuits and not their routes.
//!
//! Each request takes its shortest way. Those on overfull links then go again and again, while such links grow dearer,
//! as in McMurchie and Ebeling's negotiated congestion. It is no proof: a cleverer packing may fit what this leaves out.

use rustc_hash::FxHashMap;

use super::{Hop, Ways};
use crate::model::{
    Backups, CityId, Design, Fill, LinkClass, Network, Problem, Protection, Request, RequestId, Route, links_of,
    ordered,
};
use crate::routing::{PriceTable, Reserve, Trigger};

/// The rounds end once about this many requests have had a turn, within these counts of rounds.
const PATIENCE: usize = 30_000;
const ROUNDS: [usize; 2] = [2, 100];
/// They also end if, by this round, this share of all load is still too much for its links.
const HOPELESS_ROUND: usize = 5;
const HOPELESS_SHARE: f64 = 0.1;
/// What a round adds to the toll of an overfull link, and to the weight of overfilling one, against its length.
const TOLL_STEP: f64 = 0.3;
const PRESSURE_STEP: f64 = 0.5;

/// The user's own routes, or else those over the leases.
pub fn todays_routes(network: &Network, given: Option<&Design>) -> Design {
    given.cloned().unwrap_or_else(|| routes_over_leases(network))
}

/// A request that doesn't fit has no route, and one whose backup doesn't fit has none. The limit on fill is passed only
/// where that lets more be carried.
pub fn routes_over_leases(network: &Network) -> Design {
    if !network.has_leases() {
        return Design::empty(network);
    }
    let problem = Problem::as_leased(network);
    let prices = PriceTable::new(&problem);
    let mut packing = Packing::new(&problem, &prices);
    packing.negotiate(network.max_fill, true);
    if network.max_fill != Fill::FULL && packing.lacks_a_route() {
        packing.negotiate(Fill::FULL, true);
    }
    if network.is_protected() && packing.lacks_a_route() {
        packing.put_traffic_before_backups();
    }
    let (routes, backups) = packing.routes.into_iter().map(|[route, backup]| (route, backup)).unzip();
    Design { routes, backups }.tidied(network)
}

#[derive(Clone, Default)]
struct Link {
    in_place: u64,
    /// What the limit on fill that is in force lets it carry.
    room: u64,
    /// With the reserve.
    load: u64,
    reserve: Reserve,
    toll: f64,
}

struct Packing<'a> {
    network: &'a Network,
    ways: Ways<'a>,
    largest_first: Vec<RequestId>,
    links: FxHashMap<[CityId; 2], Link>,
    /// Each request's working route and backup.
    routes: Vec<[Route; 2]>,
}

impl<'a> Packing<'a> {
    fn new(problem: &'a Problem, prices: &'a PriceTable) -> Self {
        let network = &*problem.network;
        let link = |class: LinkClass| Link { in_place: prices.offers()[class.index()].in_place(), ..Link::default() };
        Self {
            network,
            ways: Ways::new(problem, prices),
            largest_first: network.largest_first(network.request_ids()),
            links: problem.catalog.listed.iter().map(|listing| (listing.ends, link(listing.class))).collect(),
            routes: vec![Default::default(); network.requests.len()],
        }
    }

    fn lacks_a_route(&self) -> bool {
        self.routes.iter().any(|routes| routes[0].is_empty())
    }

    /// Returns the routes that the request had.
    fn set(&mut self, request: RequestId, routes: [Route; 2]) -> [Route; 2] {
        self.count(request, false);
        let old = std::mem::replace(&mut self.routes[request], routes);
        self.count(request, true);
        old
    }

    /// Puts the request's routes on their links, or takes them off.
    fn count(&mut self, request: RequestId, is_coming: bool) {
        let wires = self.network.requests[request].wires;
        let triggers = self.triggers(request, &self.routes[request][0]);
        for (route, is_shared) in self.routes[request].iter().zip([false, self.network.backups == Backups::Shared]) {
            for ends in links_of(route) {
                let link = self.links.get_mut(&ends).expect("routes keep to the listed links");
                link.load -= u64::from(link.reserve.wires);
                match (is_shared, is_coming) {
                    (false, true) => link.load += u64::from(wires),
                    (false, false) => link.load -= u64::from(wires),
                    (true, true) => link.reserve.add(&triggers, wires),
                    (true, false) => link.reserve.remove(&triggers, wires),
                }
                link.load += u64::from(link.reserve.wires);
            }
        }
    }

    fn triggers(&self, request: RequestId, working: &[CityId]) -> Vec<Trigger> {
        let mut triggers = Vec::new();
        Trigger::list(self.network, working, self.network.requests[request].protection, &mut triggers);
        triggers
    }

    fn is_on_an_overfull_link(&self, request: RequestId) -> bool {
        let mut links = self.routes[request].iter().flat_map(|route| links_of(route));
        links.any(|ends| self.links[&ends].load > self.links[&ends].room)
    }

    /// Routes the request anew, unless it has no way. An infinite `pressure` allows no link to be overfilled.
    fn reroute(&mut self, request: RequestId, has_backup: bool, pressure: f64) {
        let old = self.set(request, Default::default());
        let wanted = self.network.requests[request].with_max_detour(None);
        let wanted = Request { protection: if has_backup { wanted.protection } else { Protection::None }, ..wanted };
        let weight = |hop: Hop, shared: Option<&[Trigger]>| {
            let link = &self.links[&ordered(hop.from, hop.to)];
            let added = shared.map_or(wanted.wires, |triggers| link.reserve.growth_for(triggers, wanted.wires));
            let usual = (f64::from(hop.miles) + 1.0) * (1.0 + link.toll);
            match () {
                _ if u64::from(wanted.wires) > link.room => f64::INFINITY,
                _ if link.load + u64::from(added) > link.room => usual * (1.0 + pressure),
                _ => usual,
            }
        };
        // Today's network carries a request even where it is too slow for it.
        let mut wishes = [wanted, wanted.without_limits()].into_iter().take(1 + usize::from(wanted.is_limited()));
        let found = wishes.find_map(|wanted| {
            let shared = self.ways.with_a_shared_backup(&wanted, &weight);
            shared.or_else(|| self.ways.lightest(&wanted, &|hop| weight(hop, None)).ok())
        });
        let found = found.unwrap_or(old);
        self.set(request, found);
    }

    /// Goes on from the routes so far, and leaves no link overfull.
    fn negotiate(&mut self, fill: Fill, has_backups: bool) {
        self.links.values_mut().for_each(|link| link.room = fill.load_within(link.in_place).into());
        let order = self.largest_first.clone();
        let mut best = (u64::MAX, Vec::new());
        for round in 0..(PATIENCE / order.len().max(1)).clamp(ROUNDS[0], ROUNDS[1]) {
            for &request in &order {
                if (round == 0 && self.routes[request][0].is_empty()) || self.is_on_an_overfull_link(request) {
                    self.reroute(request, has_backups, PRESSURE_STEP * (round + 1) as f64);
                }
            }
            let excess = self.links.values().map(|link| link.load.saturating_sub(link.room)).sum();
            if excess < best.0 {
                best = (excess, self.routes.clone());
            }
            let load: u64 = self.links.values().map(|link| link.load).sum();
            if excess == 0 || (round >= HOPELESS_ROUND && best.0 as f64 > load as f64 * HOPELESS_SHARE) {
                break;
            }
            self.links.values_mut().filter(|link| link.load > link.room).for_each(|link| link.toll += TOLL_STEP);
        }
        self.links.values_mut().for_each(|link| link.toll = 0.0);
        self.network.request_ids().zip(best.1).for_each(|(request, routes)| _ = self.set(request, routes));
        self.turn_away_what_overfills(has_backups);
    }

    /// The smallest go first. Each then has one more try, at the room that is left.
    fn turn_away_what_overfills(&mut self, has_backups: bool) {
        let mut turned_away = Vec::new();
        for request in self.largest_first.clone().into_iter().rev() {
            if self.is_on_an_overfull_link(request) {
                self.set(request, Default::default());
                turned_away.push(request);
            }
        }
        turned_away.into_iter().rev().for_each(|request| self.reroute(request, has_backups, f64::INFINITY));
    }

    /// Fits the working routes alone, and then gives backups to the requests that there is room for.
    fn put_traffic_before_backups(&mut self) {
        for request in self.network.request_ids() {
            self.set(request, [self.routes[request][0].clone(), Route::new()]);
        }
        self.negotiate(Fill::FULL, false);
        for request in self.largest_first.clone() {
            if self.network.requests[request].is_protected() && !self.routes[request][0].is_empty() {
                self.reroute(request, true, f64::INFINITY);
            }
        }
    }
}
