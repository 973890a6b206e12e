//! Sends just enough wires round a link to release its last trunk, or the circuits that spill over its trunks.

use super::Start;
use super::parcels::{overflow, replace, wrap_some};
use crate::search::state::State;

pub fn shed(state: &mut State, start: Start) -> bool {
    let need = overflow(state, start.link);
    wrap_some(state, start.link, need);
    replace(state, start)
}
