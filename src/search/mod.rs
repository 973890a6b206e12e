//! The anytime search: multilevel simulated annealing. docs/search.md explains the design.
//!
//! [`Search::new`] folds the network to its coarsest level. [`Search::construct`] gives that a first design.
//! [`Search::anneal`] improves it, and unfolds it level by level as the budget is spent.

mod anneal;
mod config;
mod dice;
mod moves;
mod multilevel;
mod objective;
mod paths;
mod rough;
mod rules;
mod start;
mod state;
mod team;
#[cfg(test)]
mod tests;

use self::anneal::{Annealer, Cooling};
pub use self::config::MOVES_PER_STEP;
use self::dice::Dice;
use self::multilevel::Hierarchy;
use self::state::State;
use self::team::Member;
pub use self::team::Team;
use crate::construct::Builder;
use crate::model::{Cents, Design, Problem, Refusal};

pub struct Search {
    hierarchy: Hierarchy,
    /// The design that is being worked on, for the present level's problem.
    state: State,
    builder: Builder,
    annealer: Annealer,
    member: Member,
}

impl Search {
    /// What is illegal is taken out of `start`. At most `max_changes` of its requests are re-routed.
    pub fn new(
        problem: &Problem,
        start: Option<&Design>,
        max_changes: Option<usize>,
        seed: u64,
        team: Team,
    ) -> Result<Self, Refusal> {
        problem.check_units()?;
        let hierarchy = Hierarchy::new(problem, problem.is_plain() && start.is_none() && !problem.network.is_limited());
        let dice = Dice::new(seed, team.member);
        let (state, builder, cooling) = start::prepare(hierarchy.problem(), start, max_changes, dice)?;
        let member = Member::new(team, problem, max_changes);
        let annealer = Annealer::new(&state, member.suited(hierarchy.first_cooling(cooling)));
        Ok(Self { hierarchy, state, builder, annealer, member })
    }

    /// Routes the next few requests that lack a route. If time `is_up`, all that are left get their direct links.
    pub fn construct(&mut self, is_up: bool) {
        let build = if is_up { Builder::hasten } else { Builder::step };
        build(&mut self.builder, &mut self.state.mesh);
        if !self.is_constructing() {
            self.state.best.consider(&mut self.state.mesh);
        }
    }

    /// Makes [`MOVES_PER_STEP`] moves. `spent` is the share of the budget that is gone.
    pub fn anneal(&mut self, spent: f64) {
        self.annealer.step(&mut self.state, self.hierarchy.spent_on_this_level(spent));
        if let Some((design, cooling)) = self.hierarchy.climb_if_due(&self.state.mesh, spent) {
            self.state = start::unfolded(self.hierarchy.problem(), &design, self.state.dice.clone());
            self.hierarchy.hand_over(&mut self.state);
            self.annealer = Annealer::new(&self.state, self.member.suited(cooling));
        }
    }

    /// The budget is spent.
    pub fn finish(&mut self) {
        self.hierarchy.finish(&self.state.mesh);
    }

    /// Goes round again from the best design, on a new budget.
    pub fn reheat(&mut self) {
        if self.hierarchy.is_folded() {
            self.finish();
            self.state = start::unfolded(self.hierarchy.top(), self.best(), self.state.dice.clone());
            self.annealer = Annealer::new(&self.state, self.member.suited(Cooling::COLD));
        }
        self.hierarchy = Hierarchy::new(&self.state.mesh.problem, false);
        self.annealer.reheat(&mut self.state);
    }

    pub fn is_constructing(&self) -> bool {
        self.builder.is_busy()
    }

    /// The cheapest design seen. It serves every request from the first moment.
    pub fn best(&self) -> &Design {
        self.hierarchy.best().map_or(&self.state.best.design, |best| &best.1)
    }

    pub fn best_cost(&self) -> Cents {
        self.hierarchy.best().map_or(self.state.best.cost, |best| best.0)
    }

    /// What the rest of the team can use. A member whose network is still folded offers no routes.
    pub fn offer(&self) -> Design {
        if self.hierarchy.is_folded() {
            Design::empty(&self.hierarchy.top().network)
        } else {
            self.annealer.offer(&self.state)
        }
    }

    /// Takes in the offer of each member of the team, this one included.
    pub fn exchange(&mut self, offers: &[Design]) {
        if !self.hierarchy.is_folded() && !self.is_constructing() {
            self.member.exchange(&mut self.state, &mut self.annealer, offers);
        }
    }
}
