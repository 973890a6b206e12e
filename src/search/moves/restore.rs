//! Under a limit on changes, gives requests their original routes back, which frees their share of the limit.

use crate::search::state::State;

/// Restores one request, or all the changed requests on one of its links, since they may have moved as a group.
pub fn restore(state: &mut State, allowance: f64) -> bool {
    let drawn = state.below(state.guard.changed.len());
    let request = state.guard.changed[drawn];
    let hop = state.below(state.mesh.paths[request].links.len() * 2);
    let State { mesh, parcels, objective, guard, .. } = state;
    let Some(original) = &guard.original else { return false };
    parcels.group.clear();
    match mesh.paths[request].links.get(hop) {
        Some(&link) => parcels.group.extend(mesh.links[link].riders.iter().filter(|&&rider| guard.is_changed[rider])),
        None => parcels.group.push(request),
    }

    let mut change = 0.0;
    for &member in &parcels.group {
        let wires = i64::from(mesh.wires(member));
        for at in 0..mesh.paths[member].links.len() {
            change += objective.shift(mesh, mesh.paths[member].links[at], -wires);
        }
        for hop in original.routes[member].windows(2) {
            let link = mesh.open(hop[0], hop[1]);
            change += objective.shift(mesh, link, wires);
        }
    }
    mesh.undo();
    if change - guard.toll * parcels.group.len() as f64 >= allowance {
        return false;
    }
    parcels.group.iter().for_each(|&member| mesh.set_route(member, &original.routes[member]));
    state.accept()
}
