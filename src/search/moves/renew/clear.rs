//! Empties a link, where one rider with no way round would spoil the whole move.
//!
//! Under tight limits a request has few pairs of routes, and the cheapest working route often leaves it no backup. So each
//! rider is tried in several ways, and those that were hard to move last time go first: the move then fails early.

use super::renewal::Renewal;
use crate::routing::LegId;
use crate::search::config::TUNED;
use crate::search::moves::Start;
use crate::search::state::State;

/// The hard riders that are remembered for each link.
const REMEMBERED: usize = 4;

pub fn clear(state: &mut State, start: Start) -> bool {
    let link = start.link;
    if !state.dice.chance(TUNED.clearing.riders / state.mesh.links[link].riders.len() as f64) {
        return false;
    }
    let mut renewal = Renewal::new(state, link, false, true);
    renewal.allowance = start.allowance * TUNED.clearing.heat;
    if state.hard_riders.len() <= link.0 as usize {
        state.hard_riders.resize(link.0 as usize + 1, Vec::new());
    }
    let mut hard = state.hard_riders[link].clone();
    let price = -state.objective.repriced(&state.mesh, link, 0);
    while !state.mesh.links[link].riders.is_empty() {
        let rider = match hard.pop() {
            Some(leg) if state.mesh.paths[leg].links.contains(&link) => leg,
            Some(_) => continue,
            None => state.rider_of(link),
        };
        renewal.allowance -= state.rules.changes.toll_on(&state.mesh, &[rider]);
        let hope = -state.objective.repriced(&state.mesh, link, 0);
        let most = renewal.balance(state) + hope;
        let little = most.min(price * TUNED.clearing.little);
        if move_off(state, &mut renewal, rider, little) {
            continue;
        }
        let remembered = &mut state.hard_riders[link];
        remembered.retain(|&leg| leg != rider);
        remembered.drain(..remembered.len().saturating_sub(REMEMBERED - 1));
        remembered.push(rider);
        if little == most || !move_off(state, &mut renewal, rider, most) {
            return state.give_up();
        }
    }
    if renewal.balance(state) > 0.0 { state.accept() } else { state.give_up() }
}

/// Takes the rider off the link for at most this much, with its twin if it must. Otherwise both stay as they are.
fn move_off(state: &mut State, renewal: &mut Renewal, rider: LegId, most: f64) -> bool {
    let hope = most - renewal.balance(state);
    if reroute(state, renewal, &[rider], hope) {
        return true;
    }
    let working = state.mesh.working(state.mesh.request_of(rider));
    let Some(backup) = state.mesh.twin(working) else { return false };
    reroute(state, renewal, &[working, backup], hope) || reroute(state, renewal, &[backup, working], hope)
}

fn reroute(state: &mut State, renewal: &mut Renewal, legs: &[LegId], hope: f64) -> bool {
    let before: Vec<_> = legs.iter().map(|&leg| state.mesh.paths[leg].cities.clone()).collect();
    legs.iter().for_each(|&leg| renewal.lift(state, leg));
    let is_routed = legs.iter().all(|&leg| renewal.route(state, leg, Some(renewal.link), hope));
    if is_routed && renewal.balance(state) + hope > 0.0 {
        return true;
    }
    for (&leg, route) in legs.iter().zip(&before) {
        renewal.lift(state, leg);
        renewal.put_down(state, leg, route);
    }
    false
}
