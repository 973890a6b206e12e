//! Sets up the state that annealing starts from.

use super::best::Best;
use super::construct::{self, Builder, Manner};
use super::dice::Dice;
use super::horizon::Horizon;
use super::limits::Guard;
use super::schedule::Plan;
use super::state::State;
use super::{Impasse, Limits, repair};
use crate::model::{Design, Problem};

/// The sound part of the given design, a builder for the rest, and how to cool what they make.
pub fn prepare(
    problem: &Problem,
    given: Option<&Design>,
    limits: Limits,
    dice: Dice,
) -> Result<(State, Builder, Plan), Impasse> {
    let network = &problem.network;
    let given = given.cloned().unwrap_or_else(|| Design::empty(network)).tidied(network);
    let kept = repair::sound_part(problem, &given, &limits.longest(network));
    let guard = Guard::new(network, &given, &kept, limits).map_err(Impasse::TooManyChanges)?;
    let mut state = State::new(problem, &kept, guard, dice);
    state.router.horizon = Horizon::new(&state.mesh);

    let may_change_all = limits.max_changes.is_none();
    let (manner, plan) = if !may_change_all {
        (Manner::Cheapest, Plan::LIMITED)
    } else if construct::waiting(&state.mesh).len() * 2 < network.requests.len() {
        (Manner::Cheapest, Plan::GIVEN)
    } else {
        (Manner::InCorridors, Plan::COLD)
    };
    if problem.is_plain() {
        let direct = (may_change_all && kept.unrouted() < kept.routes.len()).then(|| Design::direct(network));
        let on_hand = [kept.completed(network)].into_iter().chain(direct).map(|design| (problem.cost(&design), design));
        let (cost, design) = on_hand.min_by_key(|entry| entry.0).expect("the start is on hand");
        state.best = Best::new(&state.mesh, design, cost);
    } else {
        // Direct links are nothing to fall back on here, so the first design can't wait.
        construct::add_all(&mut state, manner, may_change_all).map_err(Impasse::Unserved)?;
    }
    let builder = Builder::new(&mut state, manner);
    Ok((state, builder, plan))
}

/// For a whole design of a plain problem, with no limits.
pub fn unfolded(problem: &Problem, design: &Design, dice: Dice) -> State {
    let mut state = State::new(problem, design, Guard::none(), dice);
    state.best.consider(&mut state.mesh);
    state
}
