//! Slides one end of a link along a link next to it: B–C becomes A–C.
//!
//! Riders that came from A no longer go out to B and back, which no rerouting of a single stretch can show.

use super::Start;
use super::parcels::neighbour;
use crate::search::rules::may_change;
use crate::search::state::State;

pub fn slide(state: &mut State, start: Start) -> bool {
    let link = start.link;
    let Some(along) = neighbour(state, link) else { return false };
    let State { mesh, group, objective, rules, .. } = state;
    let [mut b, mut c] = mesh.links[link].ends;
    let others = mesh.links[along].ends;
    if !others.contains(&b) {
        std::mem::swap(&mut b, &mut c);
    }
    let a = if others[0] == b { others[1] } else { others[0] };

    group.of_riders(mesh, link);
    group.narrow(mesh, along, 0);
    let wires = mesh.loads[link].wires;
    let on_along = (mesh.loads[along].wires - group.wires) + (wires - group.wires);
    let change = objective.reloaded(mesh, link, 0)
        + objective.reloaded(mesh, along, on_along)
        + objective.added(mesh, a, c, wires)
        + rules.changes.toll_on(mesh, &mesh.links[link].riders);
    if change >= start.allowance || !may_change(&rules.strips, a, c) {
        return false;
    }
    group.of_riders(mesh, link);
    mesh.divert(&group.legs, &[b, a, c]);
    state.accept()
}
