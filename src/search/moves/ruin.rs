//! Lifts stretches of a few requests from two links that meet, and puts them back one by one.

use super::stretch::{replace, wrap_all, wrap_one};
use crate::routing::LinkId;
use crate::search::region::may_change;
use crate::search::state::State;

/// Another link in use at either end of this one, that this member may change.
pub fn neighbour(state: &mut State, link: LinkId) -> Option<LinkId> {
    let end = state.below(2);
    let city = state.mesh.links[link].ends[end];
    let first = state.below(state.mesh.edges[city].len());
    let (before, after) = state.mesh.edges[city].split_at(first);
    let mut used = after.iter().chain(before).filter(|edge| edge.link != link && state.mesh.fills[edge.link].wires > 0);
    used.find(|edge| may_change(&state.strips, city, edge.to)).map(|edge| edge.link)
}

pub fn ruin(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let links = [link, neighbour(state, link).unwrap_or(link)];
    let ruin = &state.tuning.ruin;
    let in_groups = state.uniform() < ruin.in_groups;
    for turn in 0..2 + state.below(ruin.most_parcels - 1) {
        let (link, rider) = (links[turn % 2], state.rider_of(links[turn % 2]));
        if !state.parcels.is_taken(rider) {
            (if in_groups { wrap_all } else { wrap_one })(state, rider, link, ruin.growth);
        }
    }
    replace(state, link, allowance)
}
