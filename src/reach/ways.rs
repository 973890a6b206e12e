//! The routes that a request may take.

use super::Obstacle;
use super::diverse::{self, Pairing};
use super::obstacle::Shortfall;
use crate::model::{
    Backups, CityId, Delay, Distance, Hazard, LinkClass, Listing, Problem, Protection, Request, Role, Route,
};
use crate::routing::{Links, PairFinder, PriceTable, Trigger};

/// Under distance rates every pair of cities is a link. Above this many cities, those about the request are tried first.
const ALL_PAIRS_UP_TO: usize = 100;
/// Those are the cities that are least out of the way, and those nearest to each end.
const CITIES_ON_THE_WAY: usize = 10;
const CITIES_AT_AN_END: usize = 3;

/// A link that may be used, as seen from one of its cities.
#[derive(Clone, Copy)]
pub struct Hop {
    pub from: CityId,
    pub to: CityId,
    pub miles: Distance,
    pub class: LinkClass,
}

pub struct Ways<'a> {
    graph: Graph<'a>,
    finder: PairFinder,
}

struct Graph<'a> {
    problem: &'a Problem,
    prices: &'a PriceTable,
    /// At each city, the links with terms of their own that can carry anything.
    listed: Vec<Vec<Hop>>,
    /// The cities that may be linked to at the distance rates.
    scope: Vec<CityId>,
}

impl Graph<'_> {
    fn each_link(&self, from: CityId, mut visit: impl FnMut(Hop)) {
        self.listed[from].iter().copied().for_each(&mut visit);
        for &to in self.scope.iter().filter(|&&to| to != from && self.problem.catalog.listed_class(from, to).is_none())
        {
            let miles = self.problem.network.cities.miles(from, to);
            visit(Hop { from, to, miles, class: self.problem.catalog.unlisted_class(from, to, miles) });
        }
    }

    /// The links of finite weight that lead to the target or to a city that allows transit.
    fn towards(&self, target: CityId, weight: &dyn Fn(Hop) -> f64) -> impl Links {
        move |city: CityId, visit: &mut dyn FnMut(CityId, f64)| {
            self.each_link(city, |link| {
                if link.to == target || self.problem.network.cities.list[link.to].transit {
                    visit(link.to, weight(link));
                }
            });
        }
    }

    fn widen_scope(&mut self) {
        let cities = self.problem.network.cities.ids();
        self.scope = if self.problem.tariff.has_distance_rates() { cities.collect() } else { Vec::new() };
    }

    /// To the cities that a route of at most this delay could pass.
    fn scope_within(&mut self, [a, b]: [CityId; 2], most: Delay) {
        self.widen_scope();
        let network = &self.problem.network;
        let miles = most.0 as f64 / network.least_delay_per_mile() + 1.0;
        self.scope.retain(|&city| {
            miles.is_nan() || network.cities.beeline(a, city) + network.cities.beeline(city, b) <= miles
        });
    }

    /// Returns whether it left any city out.
    fn narrow_scope(&mut self, [a, b]: [CityId; 2]) -> bool {
        let cities = &self.problem.network.cities;
        if cities.len() <= ALL_PAIRS_UP_TO || !self.problem.tariff.has_distance_rates() {
            self.widen_scope();
            return false;
        }
        let counts = [CITIES_ON_THE_WAY, CITIES_AT_AN_END, CITIES_AT_AN_END];
        let mut nearest: [Vec<(f64, CityId)>; 3] = Default::default();
        for city in cities.ids().filter(|&city| cities.list[city].transit && city != a && city != b) {
            let (to_a, to_b) = (cities.beeline(city, a), cities.beeline(city, b));
            for ((list, count), distance) in nearest.iter_mut().zip(counts).zip([to_a + to_b, to_a, to_b]) {
                if list.len() < count || distance < list[count - 1].0 {
                    list.insert(list.partition_point(|entry| entry.0 <= distance), (distance, city));
                    list.truncate(count);
                }
            }
        }
        self.scope = nearest.iter().flatten().map(|entry| entry.1).chain([a, b]).collect();
        self.scope.sort_unstable();
        self.scope.dedup();
        true
    }
}

impl<'a> Ways<'a> {
    pub fn new(problem: &'a Problem, prices: &'a PriceTable) -> Self {
        let cities = problem.network.cities.len();
        let mut listed = vec![Vec::new(); cities];
        for listing in &problem.catalog.listed {
            let Listing { ends: [a, b], class, .. } = *listing;
            if prices.price(class, 1).is_finite() {
                listed[a].push(Hop { from: a, to: b, miles: listing.miles, class });
                listed[b].push(Hop { from: b, to: a, miles: listing.miles, class });
            }
        }
        Self { graph: Graph { problem, prices, listed, scope: Vec::new() }, finder: PairFinder::new(cities) }
    }

    /// The request's route and, if it is protected, its backup, at the least weight. A link of infinite weight isn't used.
    ///
    /// If the lightest routes break the request's limits, it gets the shortest or the fastest over the same links.
    pub fn lightest(&mut self, request: &Request, weight: &dyn Fn(Hop) -> f64) -> Result<[Route; 2], Obstacle> {
        if !request.is_limited() {
            return self.lightest_anywhere(request, weight);
        }
        self.graph.narrow_scope(request.ends);
        self.lightest_in_scope(request, None, weight)
            .or_else(|_| self.within_limits(request, &|hop| weight(hop).is_finite()))
    }

    /// If the request's backup is shared: its lightest working route, and the lightest backup for that. `weight` is told
    /// the failures that call on the backup. Unlike [`Self::lightest`] it may miss a pair, but it sees room that is kept already.
    pub fn with_a_shared_backup(
        &mut self,
        request: &Request,
        weight: &dyn Fn(Hop, Option<&[Trigger]>) -> f64,
    ) -> Option<[Route; 2]> {
        let network = &*self.graph.problem.network;
        (network.backups == Backups::Shared && request.is_protected()).then_some(())?;
        let alone = Request { protection: Protection::None, ..*request };
        let [working, _] = self.lightest(&alone, &|hop| weight(hop, None)).ok()?;
        let mut triggers = Vec::new();
        Trigger::list(network, &working, request.protection, &mut triggers);
        let hazards = network.triggers(&working, request.protection);
        let clear_of_it = |hop: Hop| match hazards.iter().any(|&hazard| network.cuts(hazard, hop.from, hop.to)) {
            true => f64::INFINITY,
            false => weight(hop, Some(&triggers)),
        };
        let as_backup = alone.without_limits().with_max_delay(request.delays.of(Role::Backup));
        let [backup, _] = self.lightest(&as_backup, &clear_of_it).ok()?;
        Some([working, backup])
    }

    /// The shortest routes that the request could take if it had the network to itself, or under a limit in milliseconds
    /// the fastest.
    pub fn shortest(&mut self, request: &Request) -> Result<[Route; 2], Obstacle> {
        let prices = self.graph.prices;
        self.within_limits(request, &|hop| prices.price(hop.class, request.wires).is_finite())
    }

    /// With what is limited as the weight, a failure proves that no route keeps to the limit.
    fn within_limits(&mut self, request: &Request, is_usable: &dyn Fn(Hop) -> bool) -> Result<[Route; 2], Obstacle> {
        let network = &*self.graph.problem.network;
        let miles = |hop: Hop| if is_usable(hop) { f64::from(hop.miles) } else { f64::INFINITY };
        let delay = |hop: Hop| if is_usable(hop) { network.delay(hop.from, hop.to).0 as f64 } else { f64::INFINITY };
        if !request.has_delay_limit() {
            return self.lightest_anywhere(request, &miles);
        }
        let fastest = self.fastest(&request.with_max_detour(None), &delay)?;
        if !network.is_too_long(request, Role::Working, &fastest[0]) {
            return Ok(fastest);
        }
        // The fastest route need not be the shortest, and no one weight proves anything of both limits together.
        self.lightest_anywhere(&Request { max_miles: request.max_miles, ..request.without_limits() }, &miles)?;
        let found =
            self.lightest_in_scope(request, None, &miles).or_else(|_| self.lightest_in_scope(request, None, &delay));
        found.map_err(
            |obstacle| if obstacle.bars_protection_only() { Obstacle::NoPairFound } else { Obstacle::NoRouteFound },
        )
    }

    /// Where the request's limits can't be met, it says the least that the request could have.
    fn fastest(&mut self, request: &Request, delay: &dyn Fn(Hop) -> f64) -> Result<[Route; 2], Obstacle> {
        let is_narrow = self.graph.narrow_scope(request.ends);
        let found = self.fastest_in_scope(request, delay);
        let [working, backup] = request.delays.most;
        match found {
            _ if found.is_ok() || !is_narrow => return found,
            // Only routes that are faster than those just found can change the answer.
            Err(Obstacle::TooSlow(short)) => self.graph.scope_within(request.ends, short.least),
            Err(Obstacle::BackupTooSlow(short)) => {
                self.graph.scope_within(request.ends, short.least.max(working.limit().unwrap_or_default()))
            }
            Err(Obstacle::TooSlowToProtect(short)) => self.graph.scope_within(request.ends, short.least.max(backup)),
            _ => self.graph.widen_scope(),
        }
        self.fastest_in_scope(request, delay)
    }

    fn fastest_in_scope(&mut self, request: &Request, delay: &dyn Fn(Hop) -> f64) -> Result<[Route; 2], Obstacle> {
        let network = &*self.graph.problem.network;
        let found = self.lightest_in_scope(request, None, delay);
        if !matches!(found, Err(Obstacle::NoPair { .. })) {
            return found;
        }
        let lifted = |role| Request { delays: request.delays.with(role, Delay::ENDLESS), ..*request };
        let mut least = |request_then: Request, role: Role| {
            let routes = self.lightest_in_scope(&request_then, Some(role), delay)?;
            Ok(Shortfall { limit: request.delays.of(role), least: network.delay_along(&routes[role as usize]) })
        };
        Err(match least(lifted(Role::Backup), Role::Backup) {
            Ok(shortfall) => Obstacle::BackupTooSlow(shortfall),
            Err(Obstacle::NoPair { .. }) => Obstacle::TooSlowToProtect(least(request.without_limits(), Role::Working)?),
            Err(obstacle) => obstacle,
        })
    }

    fn lightest_anywhere(&mut self, request: &Request, weight: &dyn Fn(Hop) -> f64) -> Result<[Route; 2], Obstacle> {
        if self.graph.narrow_scope(request.ends) {
            if let Ok(routes) = self.lightest_in_scope(request, None, weight) {
                return Ok(routes);
            }
            self.graph.widen_scope();
        }
        self.lightest_in_scope(request, None, weight)
    }

    /// For the `focus`, see [`diverse::pair`].
    fn lightest_in_scope(
        &mut self,
        request: &Request,
        focus: Option<Role>,
        weight: &dyn Fn(Hop) -> f64,
    ) -> Result<[Route; 2], Obstacle> {
        let network = &self.graph.problem.network;
        let links = self.graph.towards(request.ends[1], weight);
        let Some((route, _)) = self.finder.path(request.ends, f64::INFINITY, &links) else {
            drop(links);
            return Err(self.why_no_route(request));
        };
        if network.is_too_long(request, Role::Working, &route) {
            return Err(Obstacle::TooLong(network.cities.miles_along(&route)));
        }
        if network.is_too_slow(request, Role::Working, &route) {
            let limit = request.delays.of(Role::Working);
            return Err(Obstacle::TooSlow(Shortfall { limit, least: network.delay_along(&route) }));
        }
        if !request.is_protected() {
            return Ok([route, Route::new()]);
        }
        match diverse::pair(&mut self.finder, network, request, &route, focus, &links) {
            Pairing::Found(routes) => Ok(routes),
            Pairing::AllShare(hazard) => Err(Obstacle::AllShare(hazard)),
            Pairing::NoPair => Err(Obstacle::NoPair { is_limited: request.is_limited() }),
            Pairing::GaveUp => Err(Obstacle::NoPairFound),
        }
    }

    /// Lifts one rule after another until there is a way, to see which of them stands in it.
    fn why_no_route(&mut self, request: &Request) -> Obstacle {
        let Self { graph, finder } = self;
        let cities = &graph.problem.network.cities;
        let too_small = |a, b| graph.prices.price(graph.problem.class_between([a, b]), request.wires).is_infinite();
        if let Some((route, _)) = finder.path(request.ends, f64::INFINITY, &graph.towards(request.ends[1], &|_| 1.0)) {
            let hop = route.windows(2).find(|hop| too_small(hop[0], hop[1]));
            return hop.map_or(Obstacle::NoRoom, |hop| Obstacle::TooSmall(Hazard::link(hop[0], hop[1])));
        }
        let closed_cities = |from: CityId, visit: &mut dyn FnMut(CityId, f64)| {
            graph.each_link(from, |link| visit(link.to, f64::from(u8::from(!cities.list[link.to].transit))));
        };
        if let Some((route, _)) = finder.path(request.ends, f64::INFINITY, &closed_cities)
            && let Some(&city) = route[1..].iter().find(|&&city| !cities.list[city].transit)
        {
            return Obstacle::NoTransit(city);
        }
        let [first, second] = request.ends.map(|end| graph.cities_joined_to(end));
        let city = request.ends[usize::from(second <= first)];
        Obstacle::Unreached { city, is_alone: first.min(second) == 1 }
    }

    /// For each request, the weight of its lightest path over the listed links, or 0 if it has none.
    pub(super) fn listed_distances(&self, weight: impl Fn(Hop) -> f64) -> Vec<f64> {
        let network = &self.graph.problem.network;
        let mut finder = crate::routing::PathFinder::new(network.cities.len());
        let mut distances = Vec::new();
        for requests in network.requests.chunk_by(|a, b| a.ends[0] == b.ends[0]) {
            let source = requests[0].ends[0];
            finder.start(source);
            while let Some((city, cost)) = finder.next() {
                if city == source || network.cities.list[city].transit {
                    for &link in &self.graph.listed[city] {
                        finder.offer(city, link.to, cost + weight(link), 0.0);
                    }
                }
            }
            distances.extend(requests.iter().map(|request| finder.cost(request.ends[1]).unwrap_or(0.0)));
        }
        distances
    }
}

impl Graph<'_> {
    /// How many cities any links lead to from this one, itself included.
    fn cities_joined_to(&self, city: CityId) -> usize {
        let mut is_reached = vec![false; self.listed.len()];
        is_reached[city] = true;
        let mut waiting = vec![city];
        while let Some(from) = waiting.pop() {
            self.each_link(from, |link| {
                if !std::mem::replace(&mut is_reached[link.to], true) {
                    waiting.push(link.to);
                }
            });
        }
        is_reached.into_iter().filter(|&is_reached| is_reached).count()
    }
}
