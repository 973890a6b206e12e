//! Lifts stretches of a few legs from two links that meet, and puts them back one by one.

use super::Start;
use super::parcels::{neighbour, replace, wrap_all, wrap_one};
use crate::search::state::State;

pub fn ruin(state: &mut State, start: Start) -> bool {
    let links = [start.link, neighbour(state, start.link).unwrap_or(start.link)];
    let ruin = &start.tuning.ruin;
    let wrap = if state.dice.chance(ruin.in_groups) { wrap_all } else { wrap_one };
    let parcels = 2 + state.dice.below(ruin.most_parcels - 1);
    for &link in links.iter().cycle().take(parcels) {
        let rider = state.rider_of(link);
        if !state.trial.has_taken(rider) {
            wrap(state, rider, link, ruin.growth);
        }
    }
    replace(state, start)
}
