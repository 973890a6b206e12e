//! Sets up the state that annealing starts from.

use super::anneal::Cooling;
use super::dice::Dice;
use super::rules::ChangeLimit;
use super::state::{Incumbent, State};
use crate::construct::{self, Builder, Manner};
use crate::model::{Design, Problem, Refusal};
use crate::repair::legal_part;
use crate::routing::Horizon;

/// The legal part of the given design, a builder for the rest, and how to cool what they make.
pub fn prepare(
    problem: &Problem,
    given: Option<&Design>,
    max_changes: Option<usize>,
    dice: Dice,
) -> Result<(State, Builder, Cooling), Refusal> {
    let network = &problem.network;
    let given = given.cloned().unwrap_or_else(|| Design::empty(network));
    let kept = legal_part(problem, &given);
    let limit = max_changes.map_or(Ok(ChangeLimit::none()), |most| ChangeLimit::new(problem, &given, &kept, most))?;
    let mut state = State::new(problem, &kept, limit, dice);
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
    if problem.is_plain() {
        let direct = (may_change_all && kept.unrouted() < kept.routes.len()).then(|| Design::direct(network));
        let on_hand = [kept.or_direct(network)].into_iter().chain(direct).map(|design| (problem.cost(&design), design));
        let (cost, design) = on_hand.min_by_key(|entry| entry.0).expect("the start is on hand");
        state.best = Incumbent::new(&state.mesh, design, cost);
    } else {
        // Direct links are nothing to fall back on here, so the first design can't wait.
        builder.finish(&mut state.mesh, may_change_all)?;
        state.best.consider(&mut state.mesh);
    }
    Ok((state, builder, cooling))
}

/// For a whole design of a plain problem, with no limits.
pub fn unfolded(problem: &Problem, design: &Design, dice: Dice) -> State {
    let mut state = State::new(problem, design, ChangeLimit::none(), dice);
    state.best.consider(&mut state.mesh);
    state
}
