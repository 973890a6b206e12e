//! Sends a link's riders round it as one, though they come from different places and go to different ones.
//!
//! The way round closes a ring. On each link of it the riders that were there leave and the others come, so its load
//! changes by the group's wires less twice those that were there. In a tree this exchanges one link for another.

use super::Start;
use crate::model::{Bandwidth, Route, without_loops};
use crate::routing::{Extent, LinkId};
use crate::search::config::TUNED;
use crate::search::paths::{Ground, PathQuery};
use crate::search::rules::may_change;
use crate::search::state::State;
use crate::search::state::{Growth, Stretch};

/// The chance that it takes only the riders of a stretch, and the most legs that it takes.
const OF_A_STRETCH: f64 = 0.29;
const MOST_LEGS: usize = 1000;
/// The factor on the estimate of the rest of the way, where the riders may be at home already.
const AHEAD: f64 = 0.7;

pub fn swing(state: &mut State, start: Start) -> bool {
    state.gather(start.link);
    if state.dice.chance(OF_A_STRETCH) {
        let guide = state.rider_of(start.link);
        state.grow(Stretch::at(&state.mesh, guide, start.link), Growth { chance: TUNED.moves.grow_core, least: 0 });
    }
    if state.group.legs.len() > MOST_LEGS {
        return false;
    }
    count_overlaps(state);
    let is_found = find_bypass(state, start);
    state.mesh.unshift();
    if is_found {
        state.mesh.divert(&state.group.legs, &state.trial.paths);
    }
    is_found && state.accept()
}

/// The group's wires on each link.
fn count_overlaps(state: &mut State) {
    let State { mesh, group, trial, .. } = state;
    mesh.work += mesh.links.len() as u64 / 64;
    trial.overlaps.clear();
    trial.overlaps.resize(mesh.links.len(), 0);
    for &leg in &group.legs {
        let wires = mesh.wires(leg);
        mesh.work += 2 + mesh.paths[leg].links.len() as u64 / 4;
        for &link in &mesh.paths[leg].links {
            trial.overlaps[link] += wires;
        }
    }
}

/// Leaves a way between the link's ends in the trial's paths, if there is one within the allowance.
fn find_bypass(state: &mut State, start: Start) -> bool {
    let wires = state.group.wires;
    let link = start.link;
    let allowance = start.allowance_for(&state.mesh, wires, state.mesh.loads[link].miles);
    let mut bound = allowance - state.rules.changes.toll_on(&state.mesh, &state.group.legs);

    // Where most of the group rides, a ring lowers the load. A path search can't count gains, so they are taken first,
    // and a path pays them back if it keeps to those links.
    bound -= state.objective.shift(&mut state.mesh, link, -i64::from(wires));
    let mut row = std::mem::take(&mut state.trial.paths);
    row.extend(state.mesh.links[link].ends);
    bound += follow_the_most(state, &mut row);
    let first_arm = row.len() - 1;
    row.reverse();
    bound += follow_the_most(state, &mut row);
    let ends = [row[0], row[row.len() - 1]];

    // The bypass goes out along one arm, across to the end of the other, and back along that.
    let second_arm = row.split_off(first_arm);
    row.reverse();
    row.pop();

    let State { mesh, objective, rules, trial, router, group, .. } = state;
    if !mesh.is_plain {
        router.work += rules.bars.set(mesh, &group.legs) / 2;
    }
    let rate_ahead = objective.rate_ahead * AHEAD;
    let query = PathQuery { ends, wires, bound, barred: Some(link), most: Extent::ENDLESS, toll: 0.0, rate_ahead };
    let wires_on = |link: LinkId| Bandwidth::abs_diff(wires - trial.overlaps[link], trial.overlaps[link]);
    let is_found = bound > 0.0 && router.route(Ground { mesh, objective, rules }, &query, wires_on, &mut row).is_some();
    if is_found {
        row.extend(second_arm.iter().rev().skip(1));
        without_loops(&mut row, &mut trial.places);
    }
    trial.paths = row;
    is_found
}

/// Extends the row over the links that more than half of the group rides, shifts their loads as a ring would, and
/// returns what that saves.
fn follow_the_most(state: &mut State, row: &mut Route) -> f64 {
    let State { mesh, objective, rules, trial, group, .. } = state;
    let mut saved = 0.0;
    loop {
        let city = row[row.len() - 1];
        let mut onward = mesh.edges[city].iter().filter(|edge| trial.overlaps[edge.link] > group.wires / 2);
        let onward = onward.find(|edge| !row.contains(&edge.to) && may_change(&rules.strips, city, edge.to));
        let Some(&edge) = onward else { return saved };
        row.push(edge.to);
        saved -= objective.shift(mesh, edge.link, i64::from(group.wires) - 2 * i64::from(trial.overlaps[edge.link]));
    }
}
