//! Every single failure of a design, and the requests that each cuts.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::spare::Spare;
use super::{Culprit, CulpritKind, words};
use crate::model::{Backups, Design, Hazard, Leg, Network, Problem, Protection, RequestId, RiskId, Role};
use crate::sorting::Sorting;

/// What one failure does. Traffic is in circuits or Mb/s, as the requests are.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Failure {
    pub culprit: Culprit,
    /// Those with every route cut, or whose shared backup has no room kept for this failure. Requests that end at a failed city aren't counted.
    pub requests_lost: usize,
    pub lost: f64,
    /// Of all the traffic.
    pub percent: f64,
    /// Those with one route cut and the other whole.
    pub requests_surviving: usize,
    /// At least this much of the loss fits on capacity that is leased or held already.
    pub reroutable: f64,
}

/// Every link in use, every city and every shared risk, failing one at a time.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Failures {
    /// The worst first.
    pub list: Vec<Failure>,
    /// Names the worst link or shared risk.
    pub sentence: String,
    /// Names the worst city.
    #[serde(rename = "citySentence")]
    pub city_sentence: String,
}

/// The requests that one failure touches, by their positions, each list from the largest.
#[derive(Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Impact {
    pub lost: Vec<u32>,
    /// They go on over their other route.
    pub surviving: Vec<u32>,
    /// Those of the surviving whose working route is the one cut.
    pub on_backup: Vec<u32>,
    /// Those of the lost that were found room on capacity that is leased or held already.
    pub reroutable: Vec<u32>,
}

pub fn survey(problem: &Problem, design: &Design) -> Failures {
    let network = &problem.network;
    let total = network.total_wires();
    let mut ranked = Vec::new();
    for_each_failure(problem, design, &mut |hazard, impact| {
        let lost = network.wires_of(&impact.lost);
        let failure = Failure {
            culprit: Culprit::new(network, hazard),
            requests_lost: impact.lost.len(),
            lost: network.circuits(lost),
            percent: lost as f64 * 100.0 / total.max(1) as f64,
            requests_surviving: impact.surviving.len(),
            reroutable: network.circuits(network.wires_of(&impact.reroutable)),
        };
        ranked.push(((Reverse((lost, impact.lost.len(), impact.surviving.len())), hazard), failure));
    });
    ranked.order_by_key(|entry| entry.0);
    let list: Vec<_> = ranked.into_iter().map(|entry| entry.1).collect();
    let worst = |is_city: bool| {
        let mut of_kind = list.iter().filter(|failure| (failure.culprit.kind == CulpritKind::City) == is_city);
        of_kind.find(|failure| failure.requests_lost > 0).map(|failure| (&failure.culprit, failure.percent))
    };
    Failures { sentence: words::worst_cut(network, worst(false)), city_sentence: words::worst_city(worst(true)), list }
}

/// Fails every link in use, every city and every shared risk, one at a time.
pub(super) fn for_each_failure(problem: &Problem, design: &Design, take: &mut dyn FnMut(Hazard, Impact)) {
    let network = &problem.network;
    let mut legs_cut = legs_by_hazard(network, design);
    let risks = RiskId::all(network.rules.risks.len()).map(Hazard::Risk);
    for hazard in network.cities.ids().map(Hazard::City).chain(risks) {
        legs_cut.entry(hazard).or_default();
    }
    let mut spare = Spare::new(problem, design);
    for (&hazard, legs) in &legs_cut {
        take(hazard, impact_on(network, design, &mut spare, hazard, legs));
    }
}

pub fn impact(problem: &Problem, design: &Design, hazard: Hazard) -> Impact {
    let legs = legs_by_hazard(&problem.network, design).remove(&hazard).unwrap_or_default();
    impact_on(&problem.network, design, &mut Spare::new(problem, design), hazard, &legs)
}

/// The legs that each hazard would cut, in order. A city cuts those that end there too.
fn legs_by_hazard(network: &Network, design: &Design) -> FxHashMap<Hazard, Vec<Leg>> {
    let mut legs_cut = FxHashMap::<_, Vec<_>>::default();
    for (leg, route) in design.legs() {
        for hazard in network.hazards(route, Protection::Link).chain(route.iter().map(|&city| Hazard::City(city))) {
            let legs = legs_cut.entry(hazard).or_default();
            if legs.last() != Some(&leg) {
                legs.push(leg);
            }
        }
    }
    legs_cut
}

fn impact_on(network: &Network, design: &Design, spare: &mut Spare, hazard: Hazard, legs: &[Leg]) -> Impact {
    let mut requests: Vec<_> = legs.iter().map(|leg| leg.request).collect();
    requests.retain(|&request| !network.requests[request].ends.iter().any(|&end| hazard == Hazard::City(end)));
    requests.order_by_key(|&request| (Reverse(network.requests[request].wires), request));

    let mut impact = Impact::default();
    for cuts in requests.chunk_by(|a, b| a == b) {
        let request = cuts[0].0;
        let has_another_route = cuts.len() == 1 && !design.backup(request as usize).is_empty();
        if has_another_route { &mut impact.surviving } else { &mut impact.lost }.push(request);
        if has_another_route && legs.binary_search(&Leg { role: Role::Working, request: cuts[0] }).is_ok() {
            impact.on_backup.push(request);
        }
    }
    // Room is kept for a shared backup only against the failures that its request is protected from.
    let is_shared = network.backups == Backups::Shared;
    let is_unplanned = |&request: &u32| {
        is_shared
            && matches!(hazard, Hazard::City(_))
            && network.requests[RequestId(request)].protection != Protection::City
    };
    if impact.lost.is_empty() && !impact.on_backup.iter().any(is_unplanned) {
        return impact;
    }
    spare.fail(hazard, legs);
    if is_shared {
        let (unplanned, planned): (Vec<_>, Vec<_>) = impact.on_backup.iter().partition(|request| is_unplanned(request));
        let mut stranded: Vec<_> =
            planned.into_iter().chain(unplanned).filter(|&at| !spare.call_on_backup(RequestId(at))).collect();
        stranded.order();
        for list in [&mut impact.surviving, &mut impact.on_backup] {
            list.retain(|request| stranded.binary_search(request).is_err());
        }
        impact.lost.extend(stranded);
        impact.lost.order_by_key(|&request| (Reverse(network.requests[RequestId(request)].wires), request));
    }
    let fits = |request: &u32| spare.reroute(&network.requests[RequestId(*request)]);
    impact.reroutable = impact.lost.iter().copied().filter(fits).collect();
    impact
}
