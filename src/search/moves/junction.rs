//! Moves a junction to a city next to it: all its links go there, and its own requests follow on one link.

use crate::model::Wires;
use crate::routing::LinkId;
use crate::search::region::may_change;
use crate::search::state::State;

pub fn relocate(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let end = state.below(2);
    let old = state.mesh.links[link].ends[end];
    let drawn = state.below(state.mesh.edges[old].len());
    let State { mesh, parcels, objective, guard, strips, paths, .. } = state;
    let (new, between) = (mesh.edges[old][drawn].to, mesh.edges[old][drawn].link);

    let mut change = 0.0;
    parcels.group.clear();
    for edge in mesh.edges[old].iter().filter(|edge| edge.to != new && mesh.fills[edge.link].wires > 0) {
        if !may_change(strips, old, edge.to) || !may_change(strips, new, edge.to) {
            return false;
        }
        change +=
            objective.refilled(mesh, edge.link, 0) + objective.added(mesh, new, edge.to, mesh.fills[edge.link].wires);
        parcels.group.extend_from_slice(&mesh.links[edge.link].riders);
    }
    if change + objective.refilled(mesh, between, 0) >= allowance || !may_change(strips, old, new) {
        return false;
    }
    // A request that passes through is on two of the city's links, and one that ends there is on one.
    let own = parcels
        .group
        .iter()
        .chain(&mesh.links[between].riders)
        .map(|&rider| mesh.request(rider))
        .filter(|request| request.ends.contains(&old));
    change += objective.refilled(mesh, between, own.map(|request| request.wires).sum::<Wires>());
    if change >= allowance {
        return false;
    }
    parcels.group.sort_unstable();
    parcels.group.dedup();
    if change + guard.toll_on(mesh, &parcels.group) >= allowance {
        return false;
    }
    for &rider in &parcels.group {
        let [first, last] = mesh.request(rider).ends;
        paths.clear();
        paths.push(first);
        paths.extend(mesh.paths[rider].cities.iter().map(|&city| if city == old { new } else { city }));
        paths.push(last);
        mesh.set_walk(rider, paths);
    }
    state.accept()
}
