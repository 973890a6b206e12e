//! Lifts stretches of a few legs from two links that meet, and puts them back one by one.

use super::Start;
use super::parcels::{neighbour, replace, wrap_all, wrap_one};
use crate::search::state::State;

/// The chance that its parcels are groups and not single legs.
const IN_GROUPS: f64 = 0.35;

pub fn ruin(state: &mut State, start: Start) -> bool {
    let links = [start.link, neighbour(state, start.link).unwrap_or(start.link)];
    let wrap = if state.dice.chance(IN_GROUPS) { wrap_all } else { wrap_one };
    let parcels = 2 + state.dice.below(start.tuning.ruin_parcels - 1);
    for &link in links.iter().cycle().take(parcels) {
        let rider = state.rider_of(link);
        if !state.trial.has_taken(rider) {
            wrap(state, rider, link, start.tuning.ruin_growth);
        }
    }
    replace(state, start)
}
