//! What must hold of a mesh between changes, checked against a fresh pricing.

use std::collections::{BTreeMap, BTreeSet};

use super::{LegId, Mesh};
use crate::model::{Bandwidth, Cents, CityId, ordered};

/// Every open link with its load, cost and riders: a mesh's state, free of the order in which it came about.
pub fn state(mesh: &Mesh) -> BTreeMap<[CityId; 2], (Bandwidth, Cents, BTreeSet<LegId>)> {
    let open = mesh.edges.iter().flatten().map(|edge| (&mesh.links[edge.link], mesh.loads[edge.link]));
    open.map(|(link, load)| (link.ends, (load.wires, link.cost, link.riders.iter().copied().collect()))).collect()
}

/// Panics unless every routed request has one loop-free route, and loads, riders and cost agree with the routes.
pub fn check(mesh: &mut Mesh) {
    let (problem, design) = (mesh.problem.clone(), mesh.design());
    assert_eq!(mesh.cost(), problem.cost(&design), "the running cost drifted");

    let mut riders: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for request in mesh.leg_ids().filter(|&leg| !design.leg(mesh.leg(leg)).is_empty()) {
        let path = &mesh.paths[request];
        assert_eq!([path.cities[0], *path.cities.last().unwrap()], mesh.request(request).ends);
        assert_eq!(path.cities.iter().collect::<BTreeSet<_>>().len(), path.cities.len(), "a route has a loop");
        assert_eq!(path.miles, problem.network.cities.miles_along(&path.cities));
        assert!(!problem.network.has_delay_limits() || path.delay == problem.network.delay_along(&path.cities).0);
        let hops: Vec<_> = path.cities.windows(2).map(|hop| ordered(hop[0], hop[1])).collect();
        assert_eq!(hops, path.links.iter().map(|&link| mesh.links[link].ends).collect::<Vec<_>>());
        for hop in hops {
            riders.entry(hop).or_default().insert(request);
        }
    }
    let loads = BTreeMap::from_iter(design.loads(&problem.network));
    for (ends, (wires, _, listed)) in state(mesh) {
        assert_eq!(listed, riders.remove(&ends).unwrap_or_default());
        assert_eq!(wires, loads.get(&ends).copied().unwrap_or(0));
    }
    assert!(riders.is_empty(), "a route uses a closed link");
    for link in mesh.link_ids() {
        let Some(row) = mesh.seats(link) else { continue };
        let seated = mesh.leg_ids().filter(|leg| row[leg.0 as usize / 64] >> (leg.0 % 64) & 1 == 1);
        assert_eq!(seated.collect::<BTreeSet<_>>(), mesh.links[link].riders.iter().copied().collect());
    }
}
