//! What it takes to get from one design to another: a change order.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::Change;
use super::corridors::{self, CorridorLink, Corridors, LinkFate};
use crate::model::{Bill, Cents, CityId, Design, Network, PricedLink, Problem, Tariff};
use crate::sorting::Sorting;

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
    pub fn units(&self, network: &Network) -> f64 {
        self.count as f64 / if self.in_wires { f64::from(network.wires_per_circuit) } else { 1.0 }
    }
}

/// A line for each of today's leases that only one of the two sides keeps.
fn lease_lines(ends: [u32; 2], sides: &[Option<PricedLink>; 2], network: &Network) -> Vec<OrderLine> {
    let [Some(before), Some(after)] = sides else { return Vec::new() };
    let changed = before.leases.iter().zip(&after.leases).filter(|(before, after)| before.1 != after.1);
    let line = |(_, &(at, is_kept)): (_, &(usize, bool))| {
        let (lease, count) = (&network.inventory.leases[at], if is_kept { 1 } else { -1 });
        let cost = lease.per_month + network.cities.end_charges(lease.ends).to_cents() - lease.monthly_exit();
        OrderLine { ends, service: format!("lease {}", lease.id), count, in_wires: false, cost: count * cost }
    };
    changed.map(line).collect()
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
    let mut lines = lease_lines(ends, sides, &problems[1].network);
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
    changes(before, unbanned(before.0).bill(before.1), after)
}

/// From the routes that the user has. With leases, those cost today's bill, whatever the rates would ask for them.
pub fn from_today(problem: &Problem, before: &Design, after: &Design) -> Changes {
    if !problem.network.has_leases() {
        return between((problem, before), (problem, after));
    }
    let leased = Problem::as_leased(&problem.network);
    changes((&leased, before), leased.bill(&Design::empty(&leased.network)), (problem, after))
}

fn changes(before: Priced, bill_before: Bill, after: Priced) -> Changes {
    let mut links = BTreeMap::<[CityId; 2], [Option<PricedLink>; 2]>::new();
    let mut unpriced = Vec::new();
    let mut costs = [0; 2];
    for (side, bill) in [bill_before, unbanned(after.0).bill(after.1)].into_iter().enumerate() {
        costs[side] = bill.sum();
        if side == 0 {
            unpriced.extend(bill.unpriced.iter().map(|(ends, _)| ends.map(|city| city.0)));
        }
        for link in bill.links {
            let sides = links.entry(link.ends).or_default();
            sides[side] = Some(link);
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
        let fate = match sides.map(|link| link.is_some_and(|link| link.wires > 0 || link.kept > 0)) {
            _ if own.is_empty() => None,
            [false, _] => Some(LinkFate::Added),
            [_, false] => Some(LinkFate::Dropped),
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
    changed.order_by_key(|link| link.cost);
    lines.order_by_key(|line| (line.count < 0, -line.cost.abs()));
    let rerouted =
        before.0.network.request_ids().filter(|&request| before.1.differs(after.1, network, request.0 as usize));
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
