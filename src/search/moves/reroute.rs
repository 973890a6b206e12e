//! Sends one leg, or all that share a stretch, round a link. The second covers the 1973 method's shortcuts,
//! deflections and express links.

use super::Start;
use super::parcels::{replace, wrap_all, wrap_one};
use crate::search::config::TUNED;
use crate::search::state::State;

pub fn one(state: &mut State, start: Start) -> bool {
    let rider = state.rider_of(start.link);
    wrap_one(state, rider, start.link, TUNED.moves.grow_one);
    replace(state, start)
}

pub fn all(state: &mut State, start: Start) -> bool {
    let guide = state.rider_of(start.link);
    wrap_all(state, guide, start.link, TUNED.moves.grow_all);
    replace(state, start)
}
