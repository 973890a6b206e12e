//! Under a limit on changes, gives requests their original routes back, which frees their share of the limit.

use super::Start;
use crate::search::state::State;

/// Restores one request, or all the changed requests on one of its links, since they may have moved as a group.
pub fn restore(state: &mut State, start: Start) -> bool {
    let State { mesh, objective, rules, dice, .. } = state;
    let changes = &rules.changes;
    let Some(original) = changes.original.as_ref().filter(|_| !changes.changed.is_empty()) else { return false };
    let request = dice.one_of(&changes.changed);
    let links = &mesh.paths[mesh.working(request)].links;
    let requests = if dice.chance(0.5) {
        let riders = mesh.links[dice.one_of(links)].riders.iter().map(|&rider| mesh.request_of(rider));
        riders.filter(|&rider| changes.is_changed[rider]).collect()
    } else {
        vec![request]
    };
    let legs: Vec<_> = requests.iter().flat_map(|&request| mesh.legs_of(request)).collect();

    let mut change = 0.0;
    for &leg in &legs {
        for at in 0..mesh.paths[leg].links.len() {
            change += objective.shift(mesh, mesh.paths[leg].links[at], -i64::from(mesh.wires(leg)));
        }
    }
    for &leg in &legs {
        for hop in original.leg(mesh.leg(leg)).windows(2) {
            let link = mesh.open(hop[0], hop[1]);
            change += objective.shift(mesh, link, mesh.wires(leg).into());
        }
    }
    mesh.undo();
    let is_allowed = change - changes.toll * (requests.len() as f64) < start.allowance;
    if !is_allowed {
        return false;
    }
    legs.iter().for_each(|&leg| mesh.set_route(leg, original.leg(mesh.leg(leg))));
    state.accept()
}
