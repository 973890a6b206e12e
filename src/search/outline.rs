//! Gives the search for the set of links as much of the budget as that has shown itself to be worth.
//!
//! A short probe comes first. If its design costs about what its links would nearly empty, the set of links is the whole
//! problem, and it gets most of the budget. Otherwise the moves of routes get the rest.

use std::ops::Range;

use super::skeleton::{Skeleton, Step};
use super::state::State;
use crate::model::{Design, Problem};
use crate::repair::{Policy, repair};

/// The shares of the budget at which the probe ends, and the search for links at the latest.
const PROBE_SHARE: f64 = 0.05;
const MOST_SHARE: f64 = 0.85;
/// That share falls with the evenness to this power: a tenth of the cost that the links don't explain leaves a quarter.
const EVENNESS_POWER: f64 = 12.0;
/// Each route that breaks a rule takes a path search. Above this many of those times cities, the skeleton is given up.
const MOST_REPAIR: u64 = 1_000_000;

pub struct Outline {
    skeleton: Skeleton,
    /// The shares of the budget between which the present round anneals. The probe's is set at its first step.
    span: Option<Range<f64>>,
    /// The share of the last design's cost that its links would cost nearly empty.
    evenness: Option<f64>,
    /// When the round began to make its routes.
    routing_began: Option<f64>,
}

impl Outline {
    /// There is none if even the lightest tree, with the load that a ring would put on it, costs more than the best design.
    pub fn new(skeleton: Skeleton, state: &State) -> Option<Self> {
        (skeleton.first_weight <= state.best.cost).then_some(Self {
            skeleton,
            span: None,
            evenness: None,
            routing_began: None,
        })
    }

    /// Begins a new budget.
    pub fn reheat(&mut self) {
        (self.span, self.evenness) = (None, None);
    }

    /// How far the set of links is the whole problem, from 0 to 1.
    pub fn worth(&self) -> f64 {
        libm::pow(self.evenness.unwrap_or(0.0), EVENNESS_POWER)
    }

    /// Returns whether it is over. `spent` is the share of the budget that is gone.
    pub fn step(&mut self, state: &mut State, spent: f64) -> bool {
        let span = self.span.get_or_insert(spent..spent + PROBE_SHARE);
        let in_this_round = (spent - span.start) / (span.end - span.start);
        let routing_began = if in_this_round < 1.0 { spent } else { *self.routing_began.get_or_insert(spent) };
        let routes = match self.skeleton.step(&mut state.dice, in_this_round) {
            Step::UnderWay => return false,
            Step::GivenUp => return true,
            Step::Routed(routes) => routes,
        };
        self.routing_began = None;
        let Some(design) = made_legal(&state.mesh.problem, routes) else { return true };
        let was_probe = self.evenness.replace(self.skeleton.evenness(&design)).is_none();
        state.offer(&design);
        // A better skeleton has longer routes, which take longer to make.
        let end = MOST_SHARE * self.worth() - 2.0 * (spent - routing_began);
        self.span = Some(spent..end);
        !was_probe || end < spent + PROBE_SHARE
    }
}

fn made_legal(problem: &Problem, routes: Design) -> Option<Design> {
    match problem.check(&routes).len() as u64 * problem.network.cities.len() as u64 {
        0 => Some(routes),
        1..=MOST_REPAIR => repair(problem, &routes, Policy::Legal).ok(),
        _ => None,
    }
}
