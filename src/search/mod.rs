//! The anytime search. docs/search.md explains the design.
//!
//! [`Search::new`] measures how heavy the traffic is, and folds a heavy network to its coarsest level. [`Search::construct`]
//! gives that a first design. [`Search::anneal`] improves it: under light traffic first the set of links alone, and then the
//! routes, which it unfolds level by level as the budget is spent. With shared backups a [`Rehearsal`] comes first.

mod anneal;
mod config;
mod dice;
mod moves;
mod multilevel;
mod objective;
mod outline;
mod paths;
mod rehearsal;
mod rough;
mod roulette;
mod rules;
mod skeleton;
mod start;
mod state;
mod team;
#[cfg(test)]
mod tests;
mod traffic;

use self::anneal::{Annealer, Cooling};
pub use self::config::MOVES_PER_STEP;
use self::dice::Dice;
use self::multilevel::Hierarchy;
use self::outline::Outline;
use self::rehearsal::Rehearsal;
use self::skeleton::Skeleton;
use self::state::State;
use self::team::Member;
pub use self::team::Team;
use self::traffic::Heaviness;
use crate::construct::Builder;
use crate::model::{Cents, Design, Problem, Refusal};

pub struct Search {
    hierarchy: Hierarchy,
    /// The design that is being worked on, for the present level's problem.
    state: State,
    builder: Builder,
    /// Under light traffic, the search for the set of links.
    outline: Option<Outline>,
    /// With shared backups, the search with dedicated ones, while it lasts.
    rehearsal: Option<Rehearsal>,
    /// The share of the budget at which the moves of routes began, once they have.
    annealing_began: Option<f64>,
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
        let mut skeleton = Skeleton::new(problem);
        let heaviness = Heaviness::of(skeleton.fill);
        let may_change_all = max_changes.is_none();
        let rehearsal = may_change_all.then(|| Rehearsal::new(problem, start, heaviness, seed, team)).flatten();
        let draft = match &rehearsal {
            Some(rehearsal) => Some(rehearsal.best()),
            None => (heaviness.is_light() && may_change_all).then(|| skeleton.first_design()).flatten(),
        };
        let hierarchy = Hierarchy::new(problem, start.is_none() && draft.is_none());
        let dice = Dice::new(seed, team.member);
        let (state, builder, cooling) =
            start::prepare(hierarchy.problem(), start, draft, max_changes, heaviness, dice)?;
        let seeks_links =
            heaviness < Heaviness::FULL && may_change_all && !hierarchy.is_folded() && rehearsal.is_none();
        let outline = seeks_links.then(|| Outline::new(skeleton, &state)).flatten();
        let member = Member::new(team, problem, max_changes, heaviness);
        let annealer = Annealer::new(&state, member.suited(hierarchy.first_cooling(cooling)));
        Ok(Self { hierarchy, state, builder, annealing_began: None, outline, rehearsal, annealer, member })
    }

    /// Routes the next few requests that lack a route. If time `is_up`, all that are left get their direct links.
    pub fn construct(&mut self, is_up: bool) {
        let build = if is_up { Builder::hasten } else { Builder::step };
        build(&mut self.builder, &mut self.state.mesh);
        if !self.is_constructing() {
            self.state.best.consider(&mut self.state.mesh);
        }
    }

    /// Makes [`MOVES_PER_STEP`] moves, or does about as much work. `spent` is the share of the budget that is gone.
    pub fn anneal(&mut self, spent: f64) {
        if let Some(rehearsal) = &mut self.rehearsal {
            if rehearsal.step(&mut self.state, spent) {
                self.annealer.skip(rehearsal.worth());
                (self.rehearsal, self.annealing_began) = (None, Some(spent));
            }
            return;
        }
        if let Some(outline) = self.outline.as_mut().filter(|_| self.annealing_began.is_none()) {
            if outline.step(&mut self.state, spent) {
                self.annealer.skip(outline.worth());
                self.annealing_began = Some(spent);
            }
            return;
        }
        let began = *self.annealing_began.get_or_insert(spent);
        let spent = (spent - began) / (1.0 - began);
        self.annealer.step(&mut self.state, self.hierarchy.spent_on_this_level(spent));
        if let Some((state, cooling)) = self.hierarchy.climb_if_due(&self.state, spent) {
            self.state = state;
            self.annealer = Annealer::new(&self.state, self.member.suited(cooling));
        }
    }

    /// The budget is spent.
    pub fn finish(&mut self) {
        self.hierarchy.finish(&self.state.mesh);
    }

    /// Goes round again from the best design, on a new budget.
    pub fn reheat(&mut self) {
        if let Some(state) = self.hierarchy.jump_to_the_top(&self.state) {
            self.state = state;
            self.annealer = Annealer::new(&self.state, self.member.suited(Cooling::COLD));
        }
        self.annealer.reheat(&mut self.state);
        self.outline.iter_mut().for_each(Outline::reheat);
        self.annealing_began = None;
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

    /// Whether it is annealing the routes of the problem itself, as a member must be to exchange designs.
    fn is_at_the_top(&self) -> bool {
        !self.hierarchy.is_folded() && (self.outline.is_none() || self.annealing_began.is_some())
    }

    /// What the rest of the team can use. A member that isn't at the top yet offers no routes.
    pub fn offer(&self) -> Design {
        if let Some(rehearsal) = &self.rehearsal {
            rehearsal.search.offer()
        } else if self.is_at_the_top() {
            self.annealer.offer(&self.state)
        } else {
            Design::empty(&self.hierarchy.top().network)
        }
    }

    /// Takes in the offer of each member of the team, this one included.
    pub fn exchange(&mut self, offers: &[Design]) {
        if let Some(rehearsal) = &mut self.rehearsal {
            rehearsal.search.exchange(offers);
        } else if self.is_at_the_top() && !self.is_constructing() {
            self.member.exchange(&mut self.state, &mut self.annealer, offers);
        }
    }
}
