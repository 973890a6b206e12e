//! Sends one request, or all that share a stretch, round a link. The second covers the 1973 method's shortcuts,
//! deflections and express links.

use super::stretch::{replace, wrap_all, wrap_one};
use crate::routing::LinkId;
use crate::search::config;
use crate::search::state::State;

pub fn one(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let rider = state.rider_of(link);
    wrap_one(state, rider, link, config::GROW_ONE);
    replace(state, link, allowance)
}

pub fn all(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let guide = state.rider_of(link);
    wrap_all(state, guide, link, config::GROW_ALL);
    replace(state, link, allowance)
}
