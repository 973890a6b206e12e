//! Sections 3.6.1, 3.6.2, 3.6.4 and 3.6.6: what PASS2 and PASS3 share.

use super::settings::Bundles;
use super::{Stage, Work};
use crate::model::{CityId, RequestId, Wires};
use crate::routing::LinkId;

const CIRCLE_MARGIN_MILES: f64 = 500.0;
/// Spare capacity is free, so many routes tie. This trace of a price on each mile picks the shortest of them.
const TIE_BREAK: f64 = 1e-6;

/// Takes the untried link with the largest overflow, and tries to send that overflow another way.
pub struct Pass {
    /// F: a link's uneconomical wires, or 0.
    overflow: fn(Bundles, Wires) -> Wires,
    relieve: fn(&mut Work, [CityId; 2], Wires),
    /// For each link tried, its ends and its overflow when last seen. It is untried again once that grows.
    tried: Vec<Option<([CityId; 2], Wires)>>,
    steps: usize,
}

impl Pass {
    pub fn new(overflow: fn(Bundles, Wires) -> Wires, relieve: fn(&mut Work, [CityId; 2], Wires)) -> Self {
        Self { overflow, relieve, tried: Vec::new(), steps: 0 }
    }
}

impl Stage for Pass {
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        self.tried.resize(work.mesh.links.len(), None);
        let (mut worst, mut untried) = (None::<(Wires, LinkId)>, 0);
        for link in work.mesh.link_ids() {
            let (ends, overflow) =
                (work.mesh.links[link].ends, (self.overflow)(work.bundles, work.mesh.fills[link].wires));
            self.tried[link] =
                self.tried[link].filter(|seen| seen.0 == ends && overflow <= seen.1).map(|_| (ends, overflow));
            if overflow > 0 && self.tried[link].is_none() {
                worst = worst.max(Some((overflow, link)));
                untried += 1;
            }
        }
        let (overflow, link) = worst?;
        let ends = work.mesh.links[link].ends;
        self.tried[link] = Some((ends, overflow));
        (self.relieve)(work, ends, overflow);
        self.steps += 1;
        Some(self.steps as f64 / (self.steps + untried) as f64)
    }
}

/// Reroutes these requests, each at least cost and off the link, and keeps the new routes if together they save.
pub fn try_rerouting(work: &mut Work, link: [CityId; 2], requests: &[RequestId]) -> bool {
    let former: Vec<_> = requests.iter().map(|&request| work.mesh.paths[request].links.clone()).collect();
    work.try_change(|work| {
        // RESAVE: what the present routes cost. The new ones, CUMCST, must stay below it.
        let mut allowance = 0.0;
        for (&request, links) in requests.iter().zip(&former) {
            let wires = i64::from(work.mesh.wires(request));
            allowance -= links.iter().map(|&link| work.mesh.shift(link, -wires)).sum::<f64>();
        }
        let mut routes = Vec::new();
        for (&request, own_links) in requests.iter().zip(&former) {
            let Some(route) = cheapest_without(work, link, request, own_links, allowance) else { return false };
            for hop in route.windows(2) {
                let link = work.mesh.open(hop[0], hop[1]);
                allowance -= work.mesh.shift(link, work.mesh.wires(request).into());
            }
            routes.push(route);
        }
        work.mesh.unshift();
        requests.iter().zip(&routes).for_each(|(&request, route)| work.mesh.set_route(request, route));
        true
    })
}

/// MINPAL over Figure 9's subnetwork: the links that touch two circles about the link's ends, and the request's own.
fn cheapest_without(
    work: &mut Work,
    [a, b]: [CityId; 2],
    request: RequestId,
    own_links: &[LinkId],
    bound: f64,
) -> Option<Vec<CityId>> {
    let (mesh, network) = (&work.mesh, &work.mesh.problem.network);
    let (barred, wires) = (mesh.link_between(a, b), mesh.wires(request));
    let radius = f64::from(mesh.miles(a, b)) + CIRCLE_MARGIN_MILES;
    let in_circles = |city| network.cities.beeline(a, city) <= radius || network.cities.beeline(b, city) <= radius;
    let (ends, tie_break) = (network.requests[request].ends, TIE_BREAK * mesh.prices.bulk_rate);
    work.finder.cheapest(ends, bound, |finder, city, cost| {
        let inside = in_circles(city);
        for edge in &mesh.edges[city] {
            if finder.improves(edge.to, cost)
                && (mesh.edges[edge.to].len() > 1 || edge.to == ends[1])
                && Some(edge.link) != barred
                && (inside || in_circles(edge.to) || own_links.contains(&edge.link))
            {
                let cost = cost + mesh.added_quote(edge.link, wires) + tie_break * f64::from(edge.miles);
                if cost < bound {
                    finder.offer(city, edge.to, cost, tie_break * network.cities.beeline(edge.to, ends[1]));
                }
            }
        }
    })
}
