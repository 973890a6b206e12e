//! Moves a junction to a city next to it: all its links go there, and its own requests follow on one link.

use super::Start;
use crate::model::Bandwidth;
use crate::routing::Edge;
use crate::search::rules::may_change;
use crate::search::state::State;

pub fn relocate(state: &mut State, start: Start) -> bool {
    let State { mesh, objective, rules, trial, dice, .. } = state;
    let (allowance, strips) = (start.allowance, &rules.strips);
    let old = dice.one_of(&mesh.links[start.link].ends);
    let Edge { to: new, link: between, .. } = dice.one_of(&mesh.edges[old]);

    let mut change = 0.0;
    for edge in mesh.edges[old].iter().filter(|edge| edge.to != new && mesh.loads[edge.link].wires > 0) {
        if !may_change(strips, old, edge.to) || !may_change(strips, new, edge.to) {
            return false;
        }
        change +=
            objective.reloaded(mesh, edge.link, 0) + objective.added(mesh, new, edge.to, mesh.loads[edge.link].wires);
        trial.members.extend_from_slice(&mesh.links[edge.link].riders);
    }
    if change + objective.reloaded(mesh, between, 0) >= allowance || !may_change(strips, old, new) {
        return false;
    }
    // A request that passes through is on two of the city's links, and one that ends there is on one.
    let own = trial
        .members
        .iter()
        .chain(&mesh.links[between].riders)
        .map(|&rider| mesh.request(rider))
        .filter(|request| request.ends.contains(&old));
    change += objective.reloaded(mesh, between, own.map(|request| request.wires).sum::<Bandwidth>());
    if change >= allowance {
        return false;
    }
    trial.members.sort_unstable();
    trial.members.dedup();
    if change + rules.changes.toll_on(mesh, &trial.members) >= allowance {
        return false;
    }
    for &rider in &trial.members {
        let [first, last] = mesh.request(rider).ends;
        trial.paths.clear();
        trial.paths.push(first);
        trial.paths.extend(mesh.paths[rider].cities.iter().map(|&city| if city == old { new } else { city }));
        trial.paths.push(last);
        mesh.set_walk(rider, &mut trial.paths);
    }
    state.accept()
}
