//! Sets up the state that annealing starts from.

use super::anneal::Cooling;
use super::dice::Dice;
use super::rules::ChangeLimit;
use super::state::State;
use super::traffic::Heaviness;
use crate::construct::{self, Builder, Manner};
use crate::model::{Cents, Design, Problem, Refusal};
use crate::reach::{design_alone, routes_over_leases, unshared_cost};
use crate::repair::{Policy, legal_part, repair};
use crate::routing::Horizon;

/// Up to this many cities times requests, a second first design takes only some milliseconds.
const MOST_FOR_A_SECOND_DESIGN: u64 = 60_000;
/// As a share of a design's cost.
const NEXT_TO_NOTHING: f64 = 0.1;

/// The legal part of the given design or else of a `draft`, such as the lightest tree, a builder for the rest, and how to cool what they make.
pub fn prepare(
    problem: &Problem,
    given: Option<&Design>,
    draft: Option<Design>,
    max_changes: Option<usize>,
    heaviness: Heaviness,
    dice: Dice,
) -> Result<(State, Builder, Cooling), Refusal> {
    let network = &problem.network;
    let empty = Design::empty(network);
    let first = given.or(draft.as_ref()).unwrap_or(&empty);
    let kept = legal_part(problem, first);
    let limit = max_changes.map_or(Ok(ChangeLimit::none()), |most| ChangeLimit::new(problem, first, &kept, most))?;
    let mut state = State::new(problem, &kept, limit, heaviness, dice);
    state.router.horizon = Horizon::new(&state.mesh);

    let may_change_all = max_changes.is_none();
    let (manner, cooling) = if !may_change_all {
        (Manner::Cheapest, Cooling::LIMITED)
    } else if construct::waiting(&state.mesh).len() * 2 < network.requests.len() {
        (Manner::Cheapest, if given.is_some() { Cooling::GIVEN } else { Cooling::COLD })
    } else {
        (Manner::InCorridors(state.router.horizon.clone()), Cooling::COLD)
    };
    let rivals = if may_change_all { rivals(problem, &kept, draft.filter(|_| given.is_some())) } else { Vec::new() };
    let mut builder = Builder::new(&state.mesh, manner);
    if problem.is_plain() && builder.is_busy() {
        state.remember(kept.or_direct(network));
    } else {
        // Direct links are nothing to fall back on here, so the first design can't wait.
        builder.finish(&mut state.mesh, may_change_all)?;
        state.best.consider(&mut state.mesh);
    }
    rivals.into_iter().for_each(|design| state.remember(design));
    Ok((state, builder, cooling))
}

/// Other legal designs that take little time to make. However short a run is, it ends no dearer than these.
fn rivals(problem: &Problem, kept: &Design, draft: Option<Design>) -> Vec<Design> {
    let network = &problem.network;
    let is_from_nothing = kept.unrouted() == network.requests.len();
    let is_small = network.cities.len() as u64 * network.requests.len() as u64 <= MOST_FOR_A_SECOND_DESIGN;
    let is_legal = |design: &Design| problem.check(design).is_empty();
    let mut rivals = Vec::from_iter(draft.filter(is_legal));
    if network.has_leases() {
        rivals.extend(Some(routes_over_leases(network)).filter(is_legal));
    }
    if problem.is_plain() {
        rivals.extend((!is_from_nothing).then(|| Design::direct(network)));
    } else if is_small
        && is_from_nothing
        && let Ok(at_least_added_cost) = repair(problem, kept, Policy::Legal)
    {
        // Where sharing saves little, that beats corridors. Where it saves next to nothing, each request is best alone.
        let unshared = unshared_cost(problem, &at_least_added_cost).unwrap_or(Cents::MAX);
        if problem.cost(&at_least_added_cost) as f64 >= unshared as f64 * (1.0 - NEXT_TO_NOTHING) {
            rivals.extend(Some(design_alone(problem)).filter(is_legal));
        }
        rivals.push(at_least_added_cost);
    }
    rivals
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
