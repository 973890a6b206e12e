//! Clears the overflow of a link, and of links in a row with it, in parcels that each find their own way.
//!
//! Most such moves fail at their first parcel, so each is made only when the last has found a path. Until then it may
//! spend what the parcels to come would save.

use super::Start;
use super::parcels::overflow;
use crate::model::Bandwidth;
use crate::routing::LinkId;
use crate::search::config::TUNED;
use crate::search::state::State;
use crate::search::state::{Growth, Stretch};

/// The most protected legs that are scattered one by one.
const MOST_SINGLES: usize = 24;

pub fn scatter(state: &mut State, start: Start) -> bool {
    let mut need = overflow(state, start.link);
    state.gather(start.link);
    let mut guide = state.rider_of(start.link);
    let growth = Growth { chance: TUNED.moves.grow_core, least: need };
    let core = state.grow(Stretch::at(&state.mesh, guide, start.link), growth);
    state.trial.riders.clone_from(&state.group.legs);
    // The twins of a group bar much of the network between them, so protected legs often do better one by one.
    let goes_singly = state.mesh.request(guide).is_protected() && state.dice.chance(TUNED.moves.singly);
    let most_parcels = if goes_singly { MOST_SINGLES } else { TUNED.moves.most_parcels };

    for parcel in 0..most_parcels {
        let mut least = need;
        if parcel + 1 < most_parcels {
            least = (f64::from(need) * start.tuning.least_parcel) as Bandwidth;
            if goes_singly {
                state.group.of_one(&state.mesh, guide);
            }
        }
        let stretch = state.grow(core.ridden_by(&state.mesh, guide), Growth { chance: TUNED.moves.grow_some, least });
        state.group.trim(&state.mesh, &mut state.dice, need);
        if parcel == 0 {
            state.trial.balance = start.allowance_for(&state.mesh, need, stretch.miles(&state.mesh));
        }
        need = need.saturating_sub(state.group.wires);
        state.wrap(stretch);
        if !send(state, start.link, &core, need) {
            break;
        }
        if need == 0 {
            return state.carry_out();
        }
        state.group.legs.clone_from(&state.trial.riders);
        state.group.keep(&state.mesh, 0, |leg| !state.trial.has_taken(leg));
        guide = state.dice.one_of(&state.group.legs);
    }
    state.give_up()
}

/// Finds the newest parcel a way round the link, as if the wires to come had left the core already.
fn send(state: &mut State, link: LinkId, core: &Stretch, to_come: Bandwidth) -> bool {
    let parcel = state.trial.parcels.len() - 1;
    state.lift(parcel);
    let shifts = state.mesh.shifts();
    let mut hope = 0.0;
    if to_come > 0 {
        hope = state.unload(core, to_come) - state.reserve(core.ends(&state.mesh), to_come);
    }
    let Some(path) = state.find_path(parcel, Some(link), hope) else { return false };
    state.mesh.unshift_to(shifts);
    state.put_down(parcel, path);
    true
}
