//! One request's routes as a flow: a direction on each of its links, whichever leg rides it.
//!
//! When a link is taken from the flow, an augmenting path mends it. That may run back along either leg, which cancels
//! that part, so the legs can shorten and swap their tails. It stays near the link, however long the routes are.

use std::ops::Range;

use crate::model::{CityId, Protection, Request, RequestId, Route, without_loops};
use crate::routing::{LinkId, Mesh, PathFinder};
use crate::search::config::TUNED;
use crate::search::objective::Objective;

/// Each hop of an augmenting path pays this share of the bulk rate, even backwards, which keeps the search near home.
const SPAN_CHARGE: f64 = 0.3;

/// A link, and the city from which it is passed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hop {
    pub link: LinkId,
    pub from: CityId,
}

/// What an augmenting path may do.
pub struct Detour<'a> {
    pub source: CityId,
    pub sinks: &'a [CityId],
    pub closed: &'a [LinkId],
    /// The most that it may pay for links that carry nothing yet.
    pub funds: f64,
}

pub struct Flow {
    request: Request,
    /// For each link, the city that the flow leaves by it.
    tails: Vec<Option<CityId>>,
    /// The links that have had a tail since the flow was taken up.
    touched: Vec<LinkId>,
    /// For each city, the hop by which a flow last came in. It holds only while that link still has that tail.
    inflow: Vec<Option<Hop>>,
    finder: PathFinder,
    /// For each city that the search has reached, the last hop, and before it another if it passed a city of the flow.
    came_by: Vec<(Hop, Option<Hop>)>,
    /// The augmenting paths of the move so far, one after another.
    pub hops: Vec<Hop>,
    pub work: u64,
}

impl Flow {
    pub fn new(cities: usize) -> Self {
        Self {
            request: Request::new([CityId(0); 2], 0, 0, Protection::None),
            tails: Vec::new(),
            touched: Vec::new(),
            inflow: vec![None; cities],
            finder: PathFinder::new(cities),
            came_by: vec![Default::default(); cities],
            hops: Vec::new(),
            work: 0,
        }
    }

    /// Becomes the flow of this request's routes, less the closed links. Returns the cities at which it then stops short,
    /// and those at which it goes on.
    pub fn take_up(&mut self, mesh: &Mesh, request: RequestId, closed: &[LinkId]) -> (Vec<CityId>, Vec<CityId>) {
        self.tails.resize(mesh.links.len(), None);
        self.touched.drain(..).for_each(|link| self.tails[link] = None);
        self.request = mesh.problem.network.requests[request];
        for path in mesh.legs_of(request).map(|leg| &mesh.paths[leg]) {
            self.touched.extend_from_slice(&path.links);
            for (&link, cities) in path.links.iter().zip(path.cities.windows(2)) {
                self.tails[link] = Some(cities[0]);
                self.inflow[cities[1]] = Some(Hop { link, from: cities[0] });
            }
        }
        self.work += 10 + self.touched.len() as u64 / 2;
        let cut =
            closed.iter().filter_map(|&link| self.tails[link].take().map(|tail| (tail, mesh.far_end(link, tail))));
        let (mut sources, mut sinks): (Vec<_>, Vec<_>) = cut.unzip();
        // A city between two closed links in a row is neither.
        sources.retain(|source| sinks.iter().position(|sink| sink == source).map(|at| sinks.swap_remove(at)).is_none());
        (sources, sinks)
    }

    /// Sends the flow over a hop, which cancels it if it ran the other way. Returns the change in the link's load.
    #[inline]
    pub fn push(&mut self, mesh: &Mesh, hop: Hop) -> i64 {
        let wires = i64::from(self.request.wires);
        if self.tails[hop.link].take().is_some() {
            return -wires;
        }
        self.touched.push(hop.link);
        self.tails[hop.link] = Some(hop.from);
        self.inflow[mesh.far_end(hop.link, hop.from)] = Some(hop);
        wires
    }

    /// Whether this flow could take another's augmenting path too, with no link's price rising.
    pub fn may_follow(&mut self, mesh: &Mesh, path: Range<usize>, detour: &Detour) -> bool {
        let hops = &self.hops[path];
        let last = hops[hops.len() - 1];
        if hops[0].from != detour.source || !detour.sinks.contains(&mesh.far_end(last.link, last.from)) {
            return false;
        }
        self.work += 2 * hops.len() as u64;
        let mut has_come_forwards = false;
        hops.iter().all(|hop| {
            let is_forwards = self.tails[hop.link].is_none();
            let crosses = has_come_forwards && is_forwards && !self.may_pass(mesh, hop.from);
            has_come_forwards = is_forwards;
            let is_free = || mesh.added_price(hop.link, self.request.wires) <= self.easy_rise(mesh, hop.link);
            !crosses && self.tails[hop.link] != Some(hop.from) && (!is_forwards || is_free())
        })
    }

    /// A rise in price that is no step up to another trunk.
    #[inline]
    fn easy_rise(&self, mesh: &Mesh, link: LinkId) -> f64 {
        mesh.prices.bulk_rate * f64::from(self.request.wires) * f64::from(mesh.loads[link].span)
    }

    /// The hop by which the flow enters a city that only one of the routes may pass, if it does.
    #[inline]
    fn occupant(&self, mesh: &Mesh, city: CityId) -> Option<Hop> {
        let is_exclusive = self.request.protection == Protection::City && city != self.request.ends[1];
        let is_current = |hop: &Hop| self.tails[hop.link] == Some(hop.from) && mesh.far_end(hop.link, hop.from) == city;
        self.inflow[city].filter(|hop| is_exclusive && is_current(hop))
    }

    #[inline]
    fn may_pass(&self, mesh: &Mesh, city: CityId) -> bool {
        self.occupant(mesh, city).is_none() && mesh.problem.network.cities.list[city].transit
    }

    /// Appends the cheapest augmenting path to [`Self::hops`].
    pub fn search(&mut self, mesh: &Mesh, objective: &Objective, detour: &Detour) -> Option<Range<usize>> {
        let wires = self.request.wires;
        let per_span = SPAN_CHARGE * objective.bulk_rate * f64::from(wires);
        self.finder.start(detour.source);
        for _ in 0..TUNED.moves.rewire_settled {
            let (city, cost) = self.finder.next()?;
            if detour.sinks.contains(&city) {
                return Some(self.append_path(detour.source, city));
            }
            self.work += 14 + mesh.edges[city].len() as u64;
            for edge in &mesh.edges[city] {
                let is_empty = mesh.loads[edge.link].wires == 0;
                if (is_empty && detour.funds <= 0.0)
                    || self.tails[edge.link] == Some(city)
                    || !self.finder.improves(edge.to, cost)
                    || detour.closed.contains(&edge.link)
                {
                    continue;
                }
                let hop = Hop { link: edge.link, from: city };
                let mut cost = cost + per_span * f64::from(edge.span);
                let (mut reached, mut by) = (edge.to, (hop, None));
                if self.tails[edge.link].is_none() {
                    let added = objective.added_to(mesh, edge.link, wires);
                    cost += added;
                    if added == f64::INFINITY || (is_empty && cost > detour.funds) {
                        continue;
                    }
                    if !detour.sinks.contains(&edge.to) && !self.may_pass(mesh, edge.to) {
                        // Only one route may pass here, so whoever arrives must take over the way in.
                        let Some(inflow) = self.occupant(mesh, edge.to) else { continue };
                        (reached, by) = (inflow.from, (Hop { link: inflow.link, from: edge.to }, Some(hop)));
                    }
                }
                if self.finder.offer(city, reached, cost, 0.0) {
                    self.came_by[reached] = by;
                }
            }
        }
        None
    }

    fn append_path(&mut self, source: CityId, mut city: CityId) -> Range<usize> {
        let start = self.hops.len();
        while city != source {
            let (last, before) = self.came_by[city];
            self.hops.push(last);
            self.hops.extend(before);
            city = before.unwrap_or(last).from;
        }
        self.hops[start..].reverse();
        start..self.hops.len()
    }

    /// Takes one route out of the flow. `places` is scratch space, one slot a city.
    pub fn take_route(&mut self, mesh: &Mesh, places: &mut [u32]) -> Route {
        let [mut city, target] = self.request.ends;
        let mut route = vec![city];
        while city != target {
            let onward = mesh.edges[city].iter().find(|edge| self.tails[edge.link] == Some(city));
            let onward = onward.expect("as much flow leaves a city as enters it");
            self.tails[onward.link] = None;
            city = onward.to;
            route.push(city);
        }
        self.work += 4 * route.len() as u64;
        without_loops(&mut route, places);
        route
    }
}
