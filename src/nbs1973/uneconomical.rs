//! Sections 3.6.1, 3.6.2, 3.6.4 and 3.6.6: what PASS2 and PASS3 share.

use std::collections::BTreeSet;

use super::circles::Circles;
use super::settings::Bundles;
use super::{Procedure, TIE_BREAK, Work};
use crate::model::{Bandwidth, Cents, CityId};
use crate::routing::LegId;
use crate::routing::LinkId;

/// Takes the untried link with the largest overflow, and tries to send that overflow another way.
pub struct Pass {
    /// F: a link's uneconomical wires, or 0.
    overflow: fn(Bundles, Bandwidth) -> Bandwidth,
    relieve: fn(&mut Work, &Circles, Bandwidth),
    /// Each link as it last was, and the network's cost then.
    seen: Vec<Seen>,
    seen_cost: Option<Cents>,
    untried: BTreeSet<(Bandwidth, LinkId)>,
    steps: usize,
}

#[derive(Clone, Copy, Default)]
struct Seen {
    wires: Bandwidth,
    overflow: Bandwidth,
}

impl Pass {
    pub fn new(overflow: fn(Bundles, Bandwidth) -> Bandwidth, relieve: fn(&mut Work, &Circles, Bandwidth)) -> Self {
        Self { overflow, relieve, seen: Vec::new(), seen_cost: None, untried: BTreeSet::new(), steps: 0 }
    }

    /// Section 3.6.6: a link that has been tried is untried again if its overflow has grown.
    fn review_links(&mut self, work: &Work) {
        self.seen.resize(work.mesh.links.len(), Seen::default());
        for ((link, seen), load) in work.mesh.link_ids().zip(&mut self.seen).zip(&work.mesh.loads) {
            if seen.wires != load.wires {
                let overflow = (self.overflow)(work.bundles, load.wires);
                let was_untried = self.untried.remove(&(seen.overflow, link));
                if overflow > 0 && (was_untried || overflow > seen.overflow) {
                    self.untried.insert((overflow, link));
                }
                *seen = Seen { wires: load.wires, overflow };
            }
        }
    }
}

impl Procedure for Pass {
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        // Every change that is accepted lowers the cost.
        let cost = Some(work.mesh.cost());
        if cost != self.seen_cost {
            self.seen_cost = cost;
            self.review_links(work);
        }
        let (overflow, link) = self.untried.pop_last()?;
        let circles = Circles::about(work, work.mesh.links[link].ends);
        (self.relieve)(work, &circles, overflow);
        self.steps += 1;
        Some(self.steps as f64 / (self.steps + self.untried.len()) as f64)
    }
}

/// Reroutes these requests, each at least cost and off the link, and keeps the new routes if together they save.
pub fn try_rerouting(work: &mut Work, circles: &Circles, requests: &[LegId]) -> bool {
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
            let Some(route) = cheapest_without(work, circles, request, own_links, allowance) else { return false };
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
    circles: &Circles,
    request: LegId,
    own_links: &[LinkId],
    mut bound: f64,
) -> Option<Vec<CityId>> {
    let (mesh, network) = (&work.mesh, &work.mesh.problem.network);
    let barred = mesh.link_between(circles.link[0], circles.link[1]);
    let wires = mesh.wires(request);
    let ends = mesh.request(request).ends;
    work.on_route.clear();
    mesh.paths[request].cities.iter().for_each(|city| _ = work.on_route.insert(city.0));
    // Where one end is walled in by full trunks, a search from both ends finds that out without crossing the country.
    let mut finders = [&mut work.finder, &mut work.far_finder];
    finders.iter_mut().zip(ends).for_each(|(finder, end)| finder.start(end));
    let (mut reach, mut meeting) = ([0.0; 2], None);
    loop {
        let side = usize::from(finders[1].waiting() < finders[0].waiting());
        let Some((city, cost)) = finders[side].next() else { break };
        reach[side] = cost;
        if reach[0] + reach[1] >= bound {
            break;
        }
        let (inside, target) = (circles.hold(city), ends[1 - side]);
        for edge in &mesh.edges[city] {
            if !finders[side].improves(edge.to, cost)
                || (mesh.edges[edge.to].len() == 1 && edge.to != target)
                || Some(edge.link) == barred
                || !(inside
                    || circles.hold(edge.to)
                    || work.on_route.contains(edge.to.0) && own_links.contains(&edge.link))
            {
                continue;
            }
            let cost = cost + mesh.added_price(edge.link, wires) + TIE_BREAK * f64::from(edge.miles);
            let rest = finders[1 - side].cost(edge.to).unwrap_or(f64::INFINITY);
            if cost + rest.min(reach[1 - side]) < bound
                && finders[side].offer(city, edge.to, cost, TIE_BREAK * network.cities.beeline(edge.to, target))
                && cost + rest < bound
            {
                // Only a cheaper route is worth searching on for, not one that is merely shorter.
                (bound, meeting) = ((cost + rest).floor(), Some(edge.to));
            }
        }
    }
    let (mut route, mut back) = (Vec::new(), Vec::new());
    finders[0].append_path(meeting?, &mut route);
    finders[1].append_path(meeting?, &mut back);
    route.extend(back.iter().rev().skip(1));
    Some(route)
}
