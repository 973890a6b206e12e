//! How full each link is: with nothing failed, under one failure, and at its worst.
//!
//! These are the loads that links are sized for, so a cut route gives no room back, and a dedicated backup always counts.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{Culprit, impact};
use crate::model::{Backups, Bandwidth, CityId, Design, Hazard, Problem, links_of};

/// Traffic is in circuits or Mb/s, as the requests are.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct LinkFill {
    /// Positions in the list of cities.
    pub ends: [u32; 2],
    /// A link that the rates can't price is taken to be as large as its load.
    pub capacity: f64,
    /// With nothing failed.
    pub usual: f64,
    /// Under the failure. `None` if that cuts the link.
    pub now: Option<f64>,
    /// The link's load.
    pub worst: f64,
    /// Those two, in percent of the capacity.
    pub now_percent: Option<f64>,
    pub worst_percent: f64,
    /// The failure that sends the most shared backups over it, if any does.
    pub sized_by: Option<Culprit>,
}

/// Of the links that have a load, sorted by their ends.
pub fn fills(problem: &Problem, design: &Design, failure: Option<Hazard>) -> Vec<LinkFill> {
    let network = &problem.network;
    let capacities: FxHashMap<_, _> =
        problem.bill(design).links.iter().map(|link| (link.ends, link.capacity)).collect();
    let standby: FxHashMap<_, _> = design.standby(network).into_iter().map(|kept| (kept.ends, kept)).collect();
    let mut called = FxHashMap::<_, Bandwidth>::default();
    if let Some(hazard) = failure.filter(|_| network.backups == Backups::Shared) {
        for request in impact(problem, design, hazard).on_backup.into_iter().map(|request| request as usize) {
            links_of(design.backup(request))
                .for_each(|link| *called.entry(link).or_default() += network.requests[request].wires);
        }
    }
    let fill = |(ends @ [a, b], load): ([CityId; 2], Bandwidth)| {
        let capacity = capacities.get(&ends).copied().unwrap_or(load.into());
        let usual = load - standby.get(&ends).map_or(0, |kept| kept.wires);
        let is_cut = failure.is_some_and(|hazard| network.cuts(hazard, a, b) || network.cuts(hazard, b, a));
        let now = (!is_cut).then(|| usual + called.get(&ends).copied().unwrap_or(0));
        let percent = |wires: Bandwidth| f64::from(wires) * 100.0 / capacity.max(1) as f64;
        LinkFill {
            ends: [a.0, b.0],
            capacity: network.circuits(capacity),
            usual: network.circuits(usual),
            now: now.map(|now| network.circuits(now)),
            worst: network.circuits(load),
            now_percent: now.map(percent),
            worst_percent: percent(load),
            sized_by: standby.get(&ends).and_then(|kept| Some(Culprit::new(network, kept.worst?))),
        }
    };
    design.loads(network).into_iter().map(fill).collect()
}
