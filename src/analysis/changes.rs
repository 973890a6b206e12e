//! What it takes to get from one design to another: a change order.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::comparison::Change;
use crate::io::export::{Csv, route_text};
use crate::model::{Cents, CityId, Design, PricedLink, Problem, Route, Tariff};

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

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Changes {
    /// The links that lease something else, from the largest saving.
    pub links: Vec<LinkChange>,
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
    let changes = links.into_iter().filter_map(|(ends, sides)| {
        let (mut leases, mut cost) = (BTreeMap::<&str, f64>::new(), 0);
        for (link, problem, sign) in [(&sides[0], before.0, -1), (&sides[1], after.0, 1)] {
            let Some(link) = link else { continue };
            cost += link.cost * Cents::from(sign);
            for (service, &units) in problem.tariff.services.iter().zip(&link.units) {
                let units = if service.circuits == 1 { problem.network.circuits(units) } else { units.into() };
                *leases.entry(&service.name).or_default() += units * f64::from(sign);
            }
        }
        let leases: Vec<_> =
            leases.into_iter().filter(|lease| lease.1 != 0.0).map(|(name, units)| (name.to_owned(), units)).collect();
        let fate = match sides {
            [None, _] => LinkFate::Added,
            [_, None] => LinkFate::Dropped,
            _ => LinkFate::Resized,
        };
        (!leases.is_empty()).then_some(LinkChange { ends: ends.map(|city| city.0), fate, leases, cost })
    });
    let mut links: Vec<_> = changes.collect();
    links.sort_by_key(|link| link.cost);
    let rerouted = before.0.network.request_ids().filter(|&request| before.1.differs(after.1, request.0 as usize));
    Changes {
        links,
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

/// The change order under one tariff. Its links' changes in cost add up to its last row.
pub fn order_csv(problem: &Problem, before: &Design, after: &Design) -> String {
    let (changes, network) = (between((problem, before), (problem, after)), &problem.network);
    let mut csv = Csv::new(["action", "from", "to", "service", "quantity", "old_route", "new_route", "monthly_change"]);
    let rounded = |quantity: f64| (quantity.abs() * 1e4).round() / 1e4;
    for at in changes.rerouted.iter().map(|&request| request as usize) {
        let wanted = network.requests[at];
        for (action, [old, new]) in reroutings(before, after, at) {
            csv.text(action)
                .ends(&network.cities, wanted.ends)
                .text("")
                .number(rounded(network.circuits(wanted.wires)));
            csv.text(&route_text(&network.cities, &old)).text(&route_text(&network.cities, &new)).text("").end_row();
        }
    }
    for &ends in &changes.unpriced {
        csv.text("release unpriced").ends(&network.cities, ends.map(CityId));
        (0..5).fold(&mut csv, |csv, _| csv.text("")).end_row();
    }
    for link in &changes.links {
        for (at, (service, units)) in link.leases.iter().enumerate() {
            csv.text(if *units > 0.0 { "lease" } else { "release" }).ends(&network.cities, link.ends.map(CityId));
            csv.text(service).number(rounded(*units)).text("").text("");
            if at == 0 { csv.money(link.cost) } else { csv.text("") }.end_row();
        }
    }
    (0..6).fold(csv.text("total"), |csv, _| csv.text("")).money(changes.change.cents).end_row();
    csv.finish()
}
