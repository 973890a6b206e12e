//! Clears a link's overflow in several parcels, each of which finds its own way.

use super::shed::{overflow, trim};
use super::stretch::{grow, replace};
use crate::routing::LinkId;
use crate::search::config;
use crate::search::state::State;

pub fn dissolve(state: &mut State, link: LinkId, allowance: f64) -> bool {
    let mut need = overflow(state, link);
    while need > 0 {
        state.parcels.gather(&state.mesh, link);
        let guide = state.below(state.parcels.group.len());
        let guide = state.parcels.group[guide];
        let is_last = state.parcels.list.len() + 1 == config::MOST_PARCELS;
        let stretch = grow(
            state,
            guide,
            link,
            config::GROW_SOME,
            if is_last { need } else { (f64::from(need) * state.tuning.least_parcel) as u32 },
        );
        trim(state, need);
        state.parcels.wrap(&state.mesh, guide, stretch);
        need = need.saturating_sub(state.parcels.list[state.parcels.list.len() - 1].wires);
    }
    state.parcels.list.sort_by_key(|parcel| std::cmp::Reverse(parcel.wires));
    replace(state, link, allowance)
}
