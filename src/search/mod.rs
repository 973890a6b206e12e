//! The anytime search: fold the network, give it a first design, anneal, and unfold it again rung by rung.
//!
//! docs/search.md explains the design.

mod annealer;
mod bars;
mod best;
mod candidates;
mod complete;
mod config;
mod construct;
mod dice;
mod fold;
mod frontier;
mod group;
mod horizon;
mod impasse;
mod ladder;
mod limits;
mod moves;
mod objective;
mod picker;
mod pool;
mod region;
mod repair;
mod rough;
mod router;
mod rules;
mod schedule;
mod start;
mod state;
mod team;
#[cfg(test)]
mod tests;
mod trial;

pub use complete::{as_built, mended, with_backups};
pub use impasse::Impasse;
pub use limits::Limits;
pub use repair::sound_part;
pub use team::Team;

use self::annealer::Annealer;
use self::construct::Builder;
use self::dice::Dice;
use self::ladder::{Ladder, Progress};
use self::state::State;
use self::team::Member;
use crate::model::{Cents, Design, Problem};

/// The moves in one step. The schedule moves on between steps, so that how a caller paces them changes nothing.
pub const MOVES_PER_STEP: u64 = 64;

pub struct Search {
    /// The problem, and its folded forms that are yet to be unfolded.
    ladder: Ladder,
    /// The design that is being worked on, for the problem of the ladder's present rung.
    state: State,
    builder: Builder,
    annealer: Annealer,
    member: Member,
}

impl Search {
    /// What breaks a rule or a limit is taken out of `start`, and requests that then lack a route are added first.
    pub fn new(
        problem: &Problem,
        start: Option<&Design>,
        limits: Limits,
        seed: u64,
        team: Team,
    ) -> Result<Self, Impasse> {
        if let Some(text) = problem.mismatch() {
            return Err(Impasse::Mismatch(text));
        }
        let ladder = Ladder::new(problem, problem.is_plain() && start.is_none() && limits.max_detour.is_none());
        let (state, builder, plan) = start::prepare(ladder.problem(), start, limits, Dice::new(seed, team.member))?;
        let member = Member::new(team, problem, limits);
        let annealer = Annealer::new(&state, member.suited(ladder.first_plan(plan)));
        Ok(Self { ladder, state, builder, annealer, member })
    }

    /// Routes the next few requests that lack a route. That comes before any annealing.
    pub fn construct(&mut self) {
        self.builder.step(&mut self.state);
    }

    /// Makes [`MOVES_PER_STEP`] moves. `spent` is the share of the budget that is gone.
    pub fn anneal(&mut self, spent: f64) {
        self.annealer.step(&mut self.state, self.ladder.spent_on_this_rung(spent));
        if let Progress::Climbed(design, plan) = self.ladder.advance(&self.state.mesh, spent) {
            self.state = start::unfolded(self.ladder.problem(), &design, self.state.dice.clone());
            self.ladder.hand_over(&mut self.state);
            self.annealer = Annealer::new(&self.state, self.member.suited(plan));
        }
    }

    /// The budget is spent.
    pub fn finish(&mut self) {
        self.ladder.finish(&self.state.mesh);
    }

    /// Goes round again from the best design, on a new budget.
    pub fn reheat(&mut self) {
        if self.ladder.is_folded() {
            self.finish();
            self.state = start::unfolded(self.ladder.top(), self.best(), self.state.dice.clone());
            self.annealer = Annealer::new(&self.state, self.member.suited(schedule::Plan::COLD));
        }
        self.ladder = Ladder::new(&self.state.mesh.problem, false);
        self.annealer.reheat(&mut self.state);
    }

    pub fn is_constructing(&self) -> bool {
        self.builder.is_busy()
    }

    /// There is no time left to construct: the requests that still wait are leased directly.
    pub fn hasten(&mut self) {
        self.builder.hasten(&mut self.state);
    }

    /// The cheapest design seen. It serves every request from the first moment.
    pub fn best(&self) -> &Design {
        self.ladder.best().map_or(&self.state.best.design, |best| &best.1)
    }

    pub fn best_cost(&self) -> Cents {
        self.ladder.best().map_or(self.state.best.cost, |best| best.0)
    }

    /// What the rest of the team can use. A member whose network is still folded offers no routes.
    pub fn offer(&self) -> Design {
        if self.ladder.is_folded() {
            Design::empty(&self.ladder.top().network)
        } else {
            self.annealer.offer(&self.state)
        }
    }

    /// Takes in the offer of each member of the team, this one included.
    pub fn exchange(&mut self, offers: &[Design]) {
        if !self.ladder.is_folded() && !self.is_constructing() {
            self.member.exchange(&mut self.state, &mut self.annealer, offers);
        }
    }
}
