//! The search's inner loop: the cheapest way to carry some wires between two cities, by A*.

mod frontier;
mod timed;

use self::frontier::{Frontier, Visit};
use self::timed::TimedSearch;
use crate::model::{Bandwidth, CityId, Route};
use crate::routing::Horizon;
use crate::routing::{Edge, Extent, LinkId, Mesh};
use crate::search::config::TUNED;
use crate::search::objective::Objective;
use crate::search::rules::Rules;
use crate::search::rules::may_change;

pub struct PathQuery {
    pub ends: [CityId; 2],
    pub wires: Bandwidth,
    /// Only a path that adds less than this to the objective will do. Most queries fail early because of it.
    pub bound: f64,
    pub barred: Option<LinkId>,
    /// How long the path may be.
    pub most: Extent,
    /// What each mile of a shared backup adds, beside its load. That load is slow to find and may be none, so edges are
    /// sifted by this alone.
    pub toll: f64,
    /// What the rest of the way is taken to cost for each wire-mile. Above the objective's rate it trades the
    /// certainty of the cheapest path for speed.
    pub rate_ahead: f64,
}

/// What a query is answered on.
#[derive(Clone, Copy)]
pub struct Ground<'a> {
    pub mesh: &'a Mesh,
    pub objective: &'a Objective,
    /// The caller sets its bars for each query.
    pub rules: &'a Rules,
}

pub struct Router {
    pub horizon: Horizon,
    pub work: u64,
    /// Under light traffic a search may go further, but is first tried briefly from its far end.
    is_light: bool,
    frontier: Frontier,
    timed: TimedSearch,
    /// The edges of a city that are worth pricing, each with the estimate from its far end.
    hopeful: Vec<(u32, f32)>,
}

impl Router {
    pub fn new(mesh: &Mesh, is_light: bool) -> Self {
        let cities = &mesh.problem.network.cities;
        Self {
            horizon: Horizon::Beeline(1.0),
            work: 0,
            is_light,
            frontier: Frontier::new(cities),
            timed: TimedSearch::new(cities.len()),
            hopeful: vec![(0, 0.0); cities.len()],
        }
    }

    /// Looks over the open links, and a new link from any city straight to the target. Appends the path to `path`
    /// and returns what it adds to the objective. `wires_on` gives the wires that it would add to an open link.
    #[inline]
    pub fn route(
        &mut self,
        ground: Ground,
        query: &PathQuery,
        wires_on: impl Fn(LinkId) -> Bandwidth,
        path: &mut Route,
    ) -> Option<f64> {
        let most_settled = if self.is_light { TUNED.light.most_settled } else { TUNED.moves.most_settled };
        let is_timed = query.most.delay.is_finite();
        // Free room can lead a search far, though the target is walled in. A short search from that end shows it.
        if self.is_light {
            let (back, most) =
                (PathQuery { ends: [query.ends[1], query.ends[0]], ..*query }, TUNED.light.probe_settled);
            let is_dead_end = match is_timed {
                true => self.timed.search(ground, &self.horizon, &back, &wires_on, most, &mut self.work).is_dead_end(),
                false => self.walk(ground, &back, &wires_on, most).is_dead_end(),
            };
            if is_dead_end {
                return None;
            }
        }
        if is_timed {
            let found = self.timed.search(ground, &self.horizon, query, &wires_on, 2 * most_settled, &mut self.work);
            self.timed.append_path(found.last_stop?, path);
            path.push(query.ends[1]);
            return Some(found.cost);
        }
        let walk = self.walk(ground, query, &wires_on, most_settled);
        walk.frontier.append_path(walk.last_stop?, path);
        path.push(query.ends[1]);
        Some(walk.bound)
    }

    #[inline]
    fn walk<'a>(
        &'a mut self,
        ground: Ground<'a>,
        query: &'a PathQuery,
        wires_on: &impl Fn(LinkId) -> Bandwidth,
        settles_left: u32,
    ) -> Walk<'a> {
        let Self { horizon, frontier, hopeful, work, .. } = self;
        let target = query.ends[1];
        let mut walk =
            Walk { ground, query, frontier, hopeful, bound: query.bound, last_stop: None, settles_left, work: 10 };
        match horizon {
            Horizon::Beeline(factor) => {
                let (goal, factor) = (walk.frontier.labels[target].point, *factor as f32);
                walk.search(|_, point| factor * beeline(point, goal), wires_on);
            }
            Horizon::Table(table) => {
                let distances = &table[target.0 as usize];
                walk.search(|city, _| distances[city], wires_on);
            }
        }
        *work += walk.work;
        walk
    }
}

#[inline]
fn beeline(p: [f32; 3], q: [f32; 3]) -> f32 {
    let [x, y, z] = [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
    (x * x + y * y + z * z).sqrt()
}

/// One query under way, with no limit in milliseconds.
struct Walk<'a> {
    ground: Ground<'a>,
    query: &'a PathQuery,
    frontier: &'a mut Frontier,
    hopeful: &'a mut [(u32, f32)],
    /// The query's, or what the best path so far adds.
    bound: f64,
    /// The city before the target on that path.
    last_stop: Option<CityId>,
    /// The cities that it may yet settle.
    settles_left: u32,
    work: u64,
}

impl Walk<'_> {
    /// Whether it has run out of ways within the bound, and found no path.
    fn is_dead_end(&self) -> bool {
        self.last_stop.is_none() && self.settles_left > 0
    }

    #[inline(never)]
    fn search(&mut self, to_go: impl Fn(CityId, [f32; 3]) -> f32, wires_on: impl Fn(LinkId) -> Bandwidth) {
        let Ground { mesh, objective, rules } = self.ground;
        let PathQuery { ends: [source, target], wires, barred, toll, most, .. } = *self.query;
        let per_wire_mile = objective.per_wire_mile;
        let ahead_per_mile = (self.query.rate_ahead * f64::from(wires)) as f32;
        let new_per_mile = objective.least_for_a_new_mile(mesh, wires);
        let has_unopened_links = mesh.has_unopened_links();
        let is_free = mesh.is_plain && rules.strips.is_none() && most.miles == f64::INFINITY;

        let (mut visit, mut cost) = (self.frontier.start(source), 0.0);
        while self.settles_left > 0 {
            // The miles alone rule out most edges. Sifting them with no branch is what makes this loop quick.
            let edges = &mesh.edges[visit.city];
            let mut count = 0;
            let mut meets_target = false;
            let (labels, hopeful, bound) = (&self.frontier.labels[..], &mut *self.hopeful, self.bound);
            for (edge, at) in edges.iter().zip(0..) {
                let label = &labels[edge.to.0 as usize];
                let per_span = if toll > 0.0 { toll } else { per_wire_mile * f64::from(wires_on(edge.link)) };
                let least = cost + per_span * f64::from(edge.span);
                let ahead = ahead_per_mile * to_go(edge.to, label.point);
                hopeful[count] = (at, ahead);
                count += usize::from((least + f64::from(ahead) < bound) & (least < label.cost));
                meets_target |= edge.to == target;
            }
            self.work += (8 + edges.len() / 2 + 3 * count) as u64;
            for hope in 0..count {
                let (at, ahead) = self.hopeful[hope];
                let edge = &edges[at as usize];
                let cost =
                    cost + objective.added_to(mesh, edge.link, wires_on(edge.link)) + toll * f64::from(edge.span);
                let estimate = cost + f64::from(ahead);
                let is_gain = (estimate < self.bound) & (cost < self.frontier.labels[edge.to].cost);
                if (is_gain & (Some(edge.link) != barred)) && (is_free || self.allows(visit, edge)) {
                    if edge.to == target {
                        self.arrive(visit, cost);
                    } else {
                        self.frontier.reach(visit.city, edge.to, cost, estimate, visit.miles + f64::from(edge.miles));
                    }
                }
            }
            let rest = f64::from(to_go(visit.city, self.frontier.labels[visit.city].point));
            if has_unopened_links & !meets_target & (cost + new_per_mile * rest < self.bound) {
                self.try_new_link(visit, cost);
            }
            let Some(next) = self.frontier.next(self.bound) else { return };
            (visit, cost) = next;
            self.settles_left -= 1;
        }
    }

    #[inline]
    fn arrive(&mut self, last_stop: Visit, cost: f64) {
        self.bound = cost;
        self.last_stop = Some(last_stop.city);
    }

    #[inline]
    fn allows(&self, visit: Visit, edge: &Edge) -> bool {
        let Ground { mesh, rules, .. } = self.ground;
        let PathQuery { ends: [_, target], most, .. } = *self.query;
        let least_miles = || visit.miles + f64::from(edge.miles) + mesh.problem.network.cities.beeline(edge.to, target);
        (mesh.is_plain || !rules.bars.forbid(edge.link, edge.to, target))
            && may_change(&rules.strips, visit.city, edge.to)
            && (most.miles == f64::INFINITY || least_miles() <= most.miles + 1e-6)
    }

    #[inline]
    fn try_new_link(&mut self, visit: Visit, cost: f64) {
        let Ground { mesh, objective, rules } = self.ground;
        let PathQuery { ends: [_, target], wires, most, toll, .. } = *self.query;
        let miles = mesh.miles(visit.city, target);
        let class = mesh.problem.catalog.class(visit.city, target, miles);
        let cost = cost + objective.of_link(mesh, class, wires) + toll * mesh.prices.span(class);
        if cost < self.bound
            && visit.miles + f64::from(miles) <= most.miles
            && may_change(&rules.strips, visit.city, target)
        {
            self.arrive(visit, cost);
        }
    }
}
