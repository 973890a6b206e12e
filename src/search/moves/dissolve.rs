//! Clears a link's overflow in several parcels, each of which finds its own way.

use super::Start;
use super::parcels::{overflow, replace};
use crate::search::config::TUNED;
use crate::search::state::State;
use crate::search::state::{Growth, Stretch};

pub fn dissolve(state: &mut State, start: Start) -> bool {
    let mut need = overflow(state, start.link);
    while need > 0 {
        state.gather(start.link);
        let guide = state.dice.one_of(&state.group.legs);
        let is_last = state.trial.parcels.len() + 1 == TUNED.moves.most_parcels;
        let least = if is_last { need } else { (f64::from(need) * start.tuning.least_parcel) as u32 };
        let stretch =
            state.grow(Stretch::at(&state.mesh, guide, start.link), Growth { chance: TUNED.moves.grow_some, least });
        state.group.trim(&state.mesh, &mut state.dice, need);
        need = need.saturating_sub(state.group.wires);
        state.wrap(stretch);
    }
    state.trial.parcels.sort_by_key(|parcel| std::cmp::Reverse(parcel.wires));
    replace(state, start)
}
