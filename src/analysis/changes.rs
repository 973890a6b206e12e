//! What it takes to get from one design to another: a change order.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::comparison::Change;
use super::corridors::{self, CorridorLink, Corridors};
use crate::io::export::{Csv, route_text};
use crate::model::{Cents, CityId, Design, Network, PricedLink, Problem, Route, Tariff};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum LinkFate {
    Added,
    Dropped,
    /// It leases other units.
    Resized,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LinkChange {
    pub ends: [u32; 2],
    pub fate: LinkFate,
    /// Each service's units leased (above 0) or released, by name. The one-circuit service counts in circuits.
    pub leases: Vec<(String, f64)>,
    pub cost: Cents,
}

/// A lease or a release of one service on one link, as a carrier takes it.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct OrderLine {
    pub ends: [u32; 2],
    pub service: String,
    /// Below 0 for a release.
    pub count: i64,
    /// It counts wires of the one-circuit service, since they make no whole number of circuits.
    pub in_wires: bool,
    /// The lines of a link add up to its change in cost.
    pub cost: Cents,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Changes {
    /// The links that lease something else, from the largest saving.
    pub links: Vec<LinkChange>,
    /// The same by service, with every lease before any release.
    pub lines: Vec<OrderLine>,
    pub corridors: Corridors,
    pub rerouted: Vec<u32>,
    /// Links of the first design that the rates can't price. `before` and `change` leave out what they cost.
    pub unpriced: Vec<[u32; 2]>,
    pub before: Cents,
    pub after: Cents,
    pub change: Change,
}

/// A design, with the problem that it is priced under.
pub type Priced<'a> = (&'a Problem, &'a Design);

/// The problem with no link banned: a link that is to be given up is paid for until then.
fn unbanned(problem: &Problem) -> Problem {
    if !problem.network.rules.links.values().any(|rule| rule.banned) {
        return problem.clone();
    }
    let mut open = problem.clone();
    let rules = Arc::make_mut(&mut Arc::make_mut(&mut open.network).rules);
    rules.links.values_mut().for_each(|rule| rule.banned = false);
    open.under(Tariff::clone(&problem.tariff)).unwrap_or_else(|_| problem.clone())
}

impl OrderLine {
    /// Trunks, or circuits and parts of one.
    fn units(&self, network: &Network) -> f64 {
        self.count as f64 / if self.in_wires { f64::from(network.wires_per_circuit) } else { 1.0 }
    }
}

/// What to lease and release on one link, whose cost changes by `cost`.
fn order_lines(
    ends: [u32; 2],
    sides: &[Option<PricedLink>; 2],
    problems: [&Problem; 2],
    cost: Cents,
) -> Vec<OrderLine> {
    let per_circuit = i64::from(problems[1].network.wires_per_circuit);
    // Every service is counted in parts of a unit here, as the one-circuit service is in wires.
    let mut by_service = BTreeMap::<&str, (i64, Cents)>::new();
    for ((link, problem), sign) in sides.iter().zip(problems).zip([-1, 1]) {
        let Some(link) = link else { continue };
        for (at, service) in problem.tariff.services.iter().enumerate() {
            let (parts, spend) = by_service.entry(&service.name).or_default();
            *parts += sign * i64::from(link.units[at]) * if service.circuits == 1 { 1 } else { per_circuit };
            *spend += sign * link.spend[at];
        }
    }
    let mut lines = Vec::new();
    for (service, (parts, cost)) in by_service {
        if parts != 0 {
            let in_wires = parts % per_circuit != 0;
            let count = if in_wires { parts } else { parts / per_circuit };
            lines.push(OrderLine { ends, service: service.to_owned(), count, in_wires, cost });
        }
    }
    // A service that stays as it is may still round to another cent, or have another price under another tariff.
    let listed: Cents = lines.iter().map(|line| line.cost).sum();
    if let Some(line) = lines.last_mut() {
        line.cost += cost - listed;
    }
    lines
}

/// The two may be under different tariffs; services are then matched by name.
pub fn between(before: Priced, after: Priced) -> Changes {
    let mut links = BTreeMap::<[CityId; 2], [Option<PricedLink>; 2]>::new();
    let mut unpriced = Vec::new();
    let mut costs = [0; 2];
    for (side, (problem, design)) in [before, after].into_iter().enumerate() {
        let problem = unbanned(problem);
        for (ends, wires) in design.fills(&problem.network) {
            if problem.offers_between(ends[0], ends[1]).carries(wires) {
                let link = PricedLink::new(&problem, ends, wires);
                costs[side] += link.cost;
                links.entry(ends).or_default()[side] = Some(link);
            } else if side == 0 {
                unpriced.push(ends.map(|city| city.0));
            }
        }
    }
    let [cost_before, cost_after] = costs;
    let network = &after.0.network;
    let mut changed = Vec::new();
    let mut lines = Vec::new();
    let mut of_corridors = Vec::new();
    for (ends, sides) in links {
        let ends = ends.map(|city| city.0);
        let [old, new] = sides.each_ref().map(|link| link.as_ref().map_or(0, |link| link.cost));
        let cost = new - old;
        let own = order_lines(ends, &sides, [before.0, after.0], cost);
        let fate = match sides {
            _ if own.is_empty() => None,
            [None, _] => Some(LinkFate::Added),
            [_, None] => Some(LinkFate::Dropped),
            _ => Some(LinkFate::Resized),
        };
        if let Some(fate) = fate {
            let leases = own.iter().map(|line| (line.service.clone(), line.units(network))).collect();
            changed.push(LinkChange { ends, fate, leases, cost });
        }
        if fate.is_some() || cost != 0 {
            of_corridors.push(CorridorLink { ends, fate, cost });
        }
        lines.extend(own);
    }
    changed.sort_by_key(|link| link.cost);
    lines.sort_by_key(|line| (line.count < 0, -line.cost.abs()));
    let rerouted = before.0.network.request_ids().filter(|&request| before.1.differs(after.1, request.0 as usize));
    Changes {
        links: changed,
        lines,
        corridors: corridors::ranked(network, of_corridors),
        rerouted: rerouted.map(|request| request.0).collect(),
        unpriced,
        before: cost_before,
        after: cost_after,
        change: Change::between(cost_before, cost_after),
    }
}

/// What to do with each of a request's routes that changes, with the old and the new one. A route that only trades
/// places with its backup stays where it is.
pub fn reroutings(before: &Design, after: &Design, request: usize) -> Vec<(&'static str, [Route; 2])> {
    let [mut old, mut new] = [before, after].map(|design| [&design.routes[request][..], design.backup(request)]);
    if old[1] == new[0] {
        old.reverse();
    } else if old[0] == new[1] {
        new.reverse();
    }
    let of_backup = match (old[1], new[1]) {
        ([], _) => "add backup",
        (_, []) => "drop backup",
        _ => "re-route backup",
    };
    let changed = [(0, "re-route"), (1, of_backup)].into_iter().filter(|&(leg, _)| old[leg] != new[leg]);
    changed.map(|(leg, action)| (action, [old[leg].to_vec(), new[leg].to_vec()])).collect()
}

/// The change order under one tariff, in the order of the work: leases, new routes, releases. Each of its two columns
/// of money adds up to the last row. `monthly_change` has a link's net on its first row, and `row_change` each row's own.
pub fn order_csv(problem: &Problem, before: &Design, after: &Design) -> String {
    let changes = between((problem, before), (problem, after));
    let network = &problem.network;
    let header = "action,from,to,service,quantity,old_route,new_route,monthly_change,row_change,count,unit";
    let mut csv = Csv::new(header.split(','));
    let rounded = |quantity: f64| (quantity.abs() * 1e4).round() / 1e4;
    let blanks = |csv: &mut Csv, count: usize| {
        for _ in 0..count {
            csv.text("");
        }
    };
    let mut nets: BTreeMap<_, _> = changes.links.iter().map(|link| (link.ends, link.cost)).collect();
    let mut write = |csv: &mut Csv, action: &str, line: &OrderLine| {
        csv.text(action).ends(&network.cities, line.ends.map(CityId)).text(&line.service);
        csv.number(rounded(line.units(network))).text("").text("");
        csv.money_if(nets.remove(&line.ends)).money(line.cost);
        csv.number(line.count.abs()).text(if line.in_wires { "wires" } else { "units" }).end_row();
    };

    for line in changes.lines.iter().filter(|line| line.count > 0) {
        write(&mut csv, "lease", line);
    }
    for at in changes.rerouted.iter().map(|&request| request as usize) {
        let wanted = network.requests[at];
        for (action, [old, new]) in reroutings(before, after, at) {
            csv.text(action).ends(&network.cities, wanted.ends).text("");
            csv.number(rounded(network.circuits(wanted.wires)));
            csv.text(&route_text(&network.cities, &old)).text(&route_text(&network.cities, &new));
            csv.text("").text("").number(wanted.wires).text(network.measure.column()).end_row();
        }
    }
    for line in changes.lines.iter().filter(|line| line.count < 0) {
        write(&mut csv, "release", line);
    }
    for &ends in &changes.unpriced {
        csv.text("release unpriced").ends(&network.cities, ends.map(CityId));
        blanks(&mut csv, 8);
        csv.end_row();
    }
    csv.text("total");
    blanks(&mut csv, 6);
    csv.money(changes.change.cents).money(changes.change.cents).text("").text("").end_row();
    csv.finish()
}
