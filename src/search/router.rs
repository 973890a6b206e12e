//! The search's inner loop: the cheapest way to carry some wires between two cities.

use super::bars::Bars;
use super::horizon::Horizon;
use super::objective::Objective;
use super::region::{Strips, may_change};
use crate::model::{CityId, Route, Wires};
use crate::routing::{LinkId, Mesh, PathFinder};

pub struct Query {
    pub ends: [CityId; 2],
    pub wires: Wires,
    /// Only a path that adds less than this to the objective will do. Most queries fail early because of it.
    pub bound: f64,
    pub barred: Option<LinkId>,
    pub max_miles: f64,
    /// What the rest of the way is taken to cost for each wire-mile. Above the objective's rate it trades the
    /// certainty of the cheapest path for speed.
    pub rate_ahead: f64,
    pub max_cities: u32,
}

pub struct Router {
    pub finder: PathFinder,
    pub horizon: Horizon,
    /// The caller sets them for each query, unless the problem is plain.
    pub bars: Bars,
    /// The miles of the path to each city reached.
    miles: Vec<f64>,
}

impl Router {
    pub fn new(mesh: &Mesh, horizon: Horizon) -> Self {
        let cities = mesh.edges.len();
        Self { finder: PathFinder::new(cities), horizon, bars: Bars::new(mesh), miles: vec![0.0; cities] }
    }

    /// Looks over the open links, and a new link from any city straight to the target. Appends the path to `path`
    /// and returns what it adds to the objective.
    pub fn route(
        &mut self,
        mesh: &Mesh,
        objective: Objective,
        strips: &Option<Strips>,
        query: &Query,
        path: &mut Route,
    ) -> Option<f64> {
        if mesh.is_plain {
            self.search::<true>(mesh, objective, strips, query, path)
        } else {
            self.search::<false>(mesh, objective, strips, query, path)
        }
    }

    /// Compiled twice, so that a plain problem pays nothing for the rules of the others.
    fn search<const PLAIN: bool>(
        &mut self,
        mesh: &Mesh,
        objective: Objective,
        strips: &Option<Strips>,
        query: &Query,
        path: &mut Route,
    ) -> Option<f64> {
        let Query { ends: [source, target], wires, mut bound, barred, max_miles, .. } = *query;
        let cities = &*mesh.problem.network.cities;
        let (per_mile, ahead_per_mile) =
            (objective.per_wire_mile * f64::from(wires), query.rate_ahead * f64::from(wires));
        let new_per_mile = per_mile + objective.stepped * objective.bulk_rate * f64::from(wires);
        let to_go =
            |city| if PLAIN { cities.beeline(city, target) } else { self.horizon.between(cities, city, target) };
        let has_unopened_links =
            PLAIN || mesh.has_distance_rates || mesh.links.len() < mesh.problem.listings.list.len();
        let mut found = false;

        self.finder.start(source);
        self.miles[source] = 0.0;
        for _ in 0..query.max_cities {
            let Some((city, cost)) = self.finder.next().filter(|next| next.0 != target) else { break };
            let miles_so_far = self.miles[city];
            let mut meets_target = false;
            for edge in &mesh.edges[city] {
                meets_target |= edge.to == target;
                let span = f64::from(edge.span);
                let least = cost + per_mile * span;
                if least >= bound || !self.finder.improves(edge.to, least) {
                    continue;
                }
                let ahead = ahead_per_mile * to_go(edge.to);
                let miles = f64::from(edge.miles);
                if least + ahead >= bound
                    || Some(edge.link) == barred
                    || (!PLAIN && self.bars.forbid(edge.link, edge.to, target))
                    || (max_miles.is_finite()
                        && miles_so_far + miles + cities.beeline(edge.to, target) > max_miles + 1e-6)
                {
                    continue;
                }
                let fill = mesh.fills[edge.link];
                let cost = least + objective.of_quote(mesh.prices.quote(fill.class, fill.wires + wires), span)
                    - objective.of_quote(fill.quote, span);
                if cost + ahead < bound
                    && may_change(strips, city, edge.to)
                    && self.finder.offer(city, edge.to, cost, ahead)
                {
                    self.miles[edge.to] = miles_so_far + miles;
                    if edge.to == target {
                        (bound, found) = (cost, true);
                    }
                }
            }
            if !meets_target
                && has_unopened_links
                && cost + new_per_mile * to_go(city) < bound
                && may_change(strips, city, target)
            {
                let miles = cities.miles(city, target);
                let class = if PLAIN { miles } else { mesh.prices.class_of(&mesh.problem, city, target, miles) };
                let cost = cost + objective.of_link(mesh, class, wires);
                if cost < bound
                    && miles_so_far + f64::from(miles) <= max_miles
                    && self.finder.offer(city, target, cost, 0.0)
                {
                    (bound, found) = (cost, true);
                }
            }
        }
        found.then(|| {
            self.finder.append_path(target, path);
            bound
        })
    }
}
