//! Slides one end of a link along a link next to it: B–C becomes A–C.
//!
//! Riders that came from A no longer go out to B and back, which no rerouting of a single stretch can show.

use crate::model::Wires;
use crate::routing::LinkId;
use crate::search::region::may_change;
use crate::search::state::State;

pub fn slide(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let Some(along) = super::ruin::neighbour(state, link) else { return false };
    let State { mesh, parcels, objective, guard, strips, .. } = state;
    let ([mut b, mut c], others) = (mesh.links[link].ends, mesh.links[along].ends);
    if !others.contains(&b) {
        (b, c) = (c, b);
    }
    let a = if others[0] == b { others[1] } else { others[0] };

    parcels.gather(mesh, link);
    parcels.narrow(mesh, along, 0);
    let through: Wires = parcels.group.iter().map(|&rider| mesh.wires(rider)).sum();
    let wires = mesh.fills[link].wires;
    let on_along = (mesh.fills[along].wires - through) + (wires - through);
    let change = objective.refilled(mesh, link, 0)
        + objective.refilled(mesh, along, on_along)
        + objective.added(mesh, a, c, wires);
    if change + guard.toll_on(mesh, &mesh.links[link].riders) >= allowance || !may_change(strips, a, c) {
        return false;
    }
    parcels.gather(mesh, link);
    parcels.group.iter().for_each(|&rider| mesh.splice(rider, &[b, a, c]));
    state.accept()
}
