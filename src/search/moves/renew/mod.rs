//! Ruin and recreate, one request at a time. These are all the moves where backups share their room, and they help the
//! others under limits in milliseconds.
//!
//! What a shared backup adds to a link depends on its own working route, so such legs can't move in groups, nor be tried by
//! shifts. These moves really lift some legs off a link, give each the route that adds least, and undo it all if the
//! objective has risen too far.

mod clear;
mod renewal;

pub use self::clear::clear;
use self::renewal::Renewal;
use super::Start;
use super::parcels::{neighbour, overflow};
use crate::model::Bandwidth;
use crate::routing::Extent;
use crate::search::config::TUNED;
use crate::search::state::State;

/// A few riders of the link, and of one beside it. A backup among them leaves its working route where it is.
pub fn legs(state: &mut State, start: Start) -> bool {
    some(state, start, false)
}

/// The same with both routes of each.
pub fn requests(state: &mut State, start: Start) -> bool {
    some(state, start, true)
}

fn some(state: &mut State, start: Start, takes_both: bool) -> bool {
    let bars_all = state.dice.chance(TUNED.renewal.bars_all);
    let mut renewal = Renewal::new(state, start.link, takes_both, bars_all);
    let links = [start.link, neighbour(state, start.link).unwrap_or(start.link)];
    for &link in links.iter().cycle().take(1 + state.dice.below(TUNED.renewal.most_lifted)) {
        renewal.lift_from(state, link);
    }
    let wires = state.trial.members.iter().map(|&leg| state.mesh.wires(leg)).fold(0, Bandwidth::saturating_add);
    renewal.allow(start, wires);
    if renewal.put_back(state, 0.0) { state.accept() } else { state.give_up() }
}

/// A rider's backup becomes its working route, and it gets a new backup. The working route that adds least by itself may be
/// one that leaves little to share, and the other moves would choose it every time.
pub fn trade(state: &mut State, start: Start) -> bool {
    let rider = state.rider_of(start.link);
    let working = state.mesh.working(state.mesh.request_of(rider));
    let Some(backup) = state.mesh.twin(working) else { return false };
    let mut renewal = Renewal::new(state, start.link, false, false);
    renewal.allow(start, state.mesh.wires(rider));
    renewal.allowance -= state.rules.changes.toll_on(&state.mesh, &[working]);
    let route = state.mesh.paths[backup].cities.clone();
    renewal.lift(state, backup);
    state.mesh.set_route(working, &route);
    let is_legal = Extent::default().is_within(state.mesh.slack(&[working]));
    let is_paid = is_legal && renewal.route(state, backup, None, 0.0) && renewal.balance(state) > 0.0;
    if is_paid { state.accept() } else { state.give_up() }
}

/// Enough riders to lower the link's price.
pub fn overflowing(state: &mut State, start: Start) -> bool {
    let lower = state.mesh.loads[start.link].wires - overflow(state, start.link);
    drain(state, start, lower)
}

/// All the link's riders. The work grows with them, so crowded links are passed over at times.
pub fn all(state: &mut State, start: Start) -> bool {
    state.dice.chance(TUNED.renewal.cleared_riders / state.mesh.links[start.link].riders.len() as f64)
        && drain(state, start, 0)
}

/// Takes riders off the link until its load is down to `lower`. Most such moves fail early, so a few are lifted at a time,
/// and may spend what the link will save once the rest have gone.
fn drain(state: &mut State, start: Start, lower: Bandwidth) -> bool {
    let takes_both = state.dice.chance(TUNED.renewal.takes_both);
    let mut renewal = Renewal::new(state, start.link, takes_both, true);
    renewal.allow(start, renewal.load - lower);
    let is_drained = |state: &State| state.mesh.loads[start.link].wires <= lower;
    while !is_drained(state) {
        for _ in 0..=state.dice.below(TUNED.renewal.most_drained) {
            if !is_drained(state) {
                renewal.lift_from(state, start.link);
            }
        }
        let hope = -state.objective.repriced(&state.mesh, start.link, lower.min(state.mesh.loads[start.link].wires));
        if !renewal.put_back(state, hope * TUNED.renewal.hope) {
            return state.give_up();
        }
    }
    state.accept()
}
