//! Sends just enough wires round a link to release its last trunk, or the circuits that spill over its trunks.

use super::stretch::{grow, replace};
use crate::model::Wires;
use crate::routing::LinkId;
use crate::search::config;
use crate::search::state::State;

/// What the link carries beyond whole trunks of a size drawn at random; a whole trunk if that is nothing.
pub fn overflow(state: &mut State, link: LinkId) -> Wires {
    let sizes = state.below(state.trunk_sizes.len().max(1)) + 1;
    let fill = state.mesh.fills[link];
    let held = state.mesh.prices.offers()[fill.class as usize].held;
    let leased = if fill.wires > held { fill.wires - held } else { fill.wires };
    state.trunk_sizes.iter().take(sizes).fold(leased, |rest, size| (rest - 1) % size + 1)
}

/// Cuts the group down to members that have `need` wires together, and as few more as a greedy choice finds.
pub fn trim(state: &mut State, mut need: Wires) {
    let (mut kept, mut closer) = (0, None);
    for at in 0..state.parcels.group.len() {
        let drawn = at + state.below(state.parcels.group.len() - at);
        let group = &mut state.parcels.group;
        group.swap(at, drawn);
        let (member, wires) = (group[at], state.mesh.wires(group[at]));
        if wires <= need {
            (group[kept], kept, need) = (member, kept + 1, need - wires);
        } else if closer.is_none_or(|(least, _)| wires < least) {
            closer = Some((wires, member));
        }
        if need == 0 {
            break;
        }
    }
    state.parcels.group.truncate(kept);
    if let Some((wires, member)) = closer.filter(|_| need > 0) {
        // The closing member overshoots, which may leave room to give others back.
        let (mesh, mut excess) = (&state.mesh, wires - need);
        state.parcels.group.retain(|&kept| excess.checked_sub(mesh.wires(kept)).map(|left| excess = left).is_none());
        state.parcels.group.push(member);
    }
}

/// Makes a parcel of about `need` wires on a stretch about the link.
pub fn wrap_some(state: &mut State, link: LinkId, need: Wires) {
    let guide = state.rider_of(link);
    state.parcels.gather(&state.mesh, link);
    let stretch = grow(state, guide, link, config::GROW_SOME, need);
    trim(state, need);
    if !state.parcels.group.is_empty() {
        state.parcels.wrap(&state.mesh, guide, stretch);
    }
}

pub fn shed(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let need = overflow(state, link);
    wrap_some(state, link, need);
    replace(state, link, allowance)
}
