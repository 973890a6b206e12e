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
        Some(&link) => {
            let riders = mesh.links[link].riders.iter().map(|&rider| mesh.request_of(rider));
            parcels.group.extend(riders.filter(|&rider| guard.is_changed[rider]));
        }
        None => parcels.group.push(request),
    }
    let legs: Vec<_> = parcels.group.iter().flat_map(|&member| mesh.legs_of(member)).collect();

    let mut change = 0.0;
    for &leg in &legs {
        for at in 0..mesh.paths[leg].links.len() {
            change += objective.shift(mesh, mesh.paths[leg].links[at], -i64::from(mesh.wires(leg)));
        }
    }
    for &leg in &legs {
        for hop in original.leg(leg).windows(2) {
            let link = mesh.open(hop[0], hop[1]);
            change += objective.shift(mesh, link, mesh.wires(leg).into());
        }
    }
    mesh.undo();
    let is_allowed = change - guard.toll * (parcels.group.len() as f64) < allowance;
    if !is_allowed {
        return false;
    }
    legs.iter().for_each(|&leg| mesh.set_route(leg, original.leg(leg)));
    state.accept()
}
