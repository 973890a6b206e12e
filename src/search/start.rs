//! Sets up the state that annealing starts from.

use super::anneal::Cooling;
use super::dice::Dice;
use super::rules::ChangeLimit;
use super::state::State;
use super::traffic::Heaviness;
use crate::construct::{self, Builder, Manner};
use crate::model::{Design, Problem, Refusal};
use crate::repair::{Policy, legal_part, repair};
use crate::routing::Horizon;

/// Up to this many cities times requests, a second first design takes only some milliseconds.
const MOST_FOR_A_SECOND_DESIGN: u64 = 60_000;

/// The legal part of the given design, a builder for the rest, and how to cool what they make.
pub fn prepare(
    problem: &Problem,
    given: Option<&Design>,
    max_changes: Option<usize>,
    heaviness: Heaviness,
    dice: Dice,
) -> Result<(State, Builder, Cooling), Refusal> {
    let network = &problem.network;
    let given = given.cloned().unwrap_or_else(|| Design::empty(network));
    let kept = legal_part(problem, &given);
    let limit = max_changes.map_or(Ok(ChangeLimit::none()), |most| ChangeLimit::new(problem, &given, &kept, most))?;
    let mut state = State::new(problem, &kept, limit, heaviness, dice);
    state.router.horizon = Horizon::new(&state.mesh);

    let may_change_all = max_changes.is_none();
    let (manner, cooling) = if !may_change_all {
        (Manner::Cheapest, Cooling::LIMITED)
    } else if construct::waiting(&state.mesh).len() * 2 < network.requests.len() {
        (Manner::Cheapest, Cooling::GIVEN)
    } else {
        (Manner::InCorridors(state.router.horizon.clone()), Cooling::COLD)
    };
    let mut builder = Builder::new(&state.mesh, manner);
    let is_from_nothing = kept.unrouted() == network.requests.len();
    if problem.is_plain() && builder.is_busy() {
        state.remember(kept.clone().or_direct(network));
    } else {
        // Direct links are nothing to fall back on here, so the first design can't wait.
        builder.finish(&mut state.mesh, may_change_all)?;
        state.best.consider(&mut state.mesh);
    }
    if problem.is_plain() && may_change_all && !is_from_nothing {
        state.remember(Design::direct(network));
    }
    // Where sharing saves little, the least added cost makes a better first design than corridors do.
    let is_small = network.cities.len() as u64 * network.requests.len() as u64 <= MOST_FOR_A_SECOND_DESIGN;
    if !problem.is_plain() && is_small && is_from_nothing {
        repair(problem, &kept, Policy::Legal).into_iter().for_each(|design| state.remember(design));
    }
    Ok((state, builder, cooling))
}

/// For a legal design that a coarser level gave. Under a detour limit it is only the legal part of one.
pub fn unfolded(problem: &Problem, design: &Design, heaviness: Heaviness, dice: Dice) -> Result<State, Refusal> {
    let mut state = State::new(problem, design, ChangeLimit::none(), heaviness, dice);
    if design.unrouted() > 0 {
        Builder::new(&state.mesh, Manner::Cheapest).finish(&mut state.mesh, true)?;
    }
    state.best.consider(&mut state.mesh);
    Ok(state)
}
