//! Trades traffic between two links that meet: wires leave the first, and as many may leave the second to make room.

use super::ruin::neighbour;
use super::shed::{overflow, wrap_some};
use super::stretch::{replace, wrap_one};
use crate::routing::LinkId;
use crate::search::config;
use crate::search::state::State;

pub fn swap(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let Some(other) = neighbour(state, link) else { return false };
    if state.uniform() < 0.5 {
        let rider = state.rider_of(link);
        wrap_one(state, rider, link, config::GROW_ONE);
    } else {
        let need = overflow(state, link);
        wrap_some(state, link, need);
    }
    let wires = state.parcels.list[0].wires;
    let room = 1 + state.below(wires as usize) as u32;
    wrap_some(state, other, room);
    replace(state, link, allowance)
}
