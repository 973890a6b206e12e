//! The anytime search: a greedy start, then simulated annealing over stretches of routes.
//!
//! docs/search.md explains the design.

mod best;
mod candidates;
mod config;
mod construct;
mod limits;
mod moves;
mod objective;
mod parcels;
mod picker;
mod region;
mod router;
mod schedule;
mod state;
#[cfg(test)]
mod tests;

pub use limits::{Limits, Unreachable};
pub use region::Team;

use self::schedule::Schedule;
use self::state::State;
use crate::model::{Cents, Design, Problem, RequestId};

/// The moves in one step. The schedule moves on between steps, so that how a caller paces them changes nothing.
pub const MOVES_PER_STEP: u64 = 64;
const REQUESTS_PER_STEP: usize = 16;

pub struct Search {
    state: State,
    schedule: Schedule,
    /// The requests with no route yet, the smallest first.
    waiting: Vec<RequestId>,
    /// Most requests had routes from the start.
    is_warm: bool,
}

impl Search {
    /// Requests that have no route in `start` are added first.
    pub fn new(
        problem: &Problem,
        start: Option<&Design>,
        limits: Limits,
        seed: u64,
        team: Team,
    ) -> Result<Self, Unreachable> {
        let mut state = State::new(problem, start, limits, seed, team)?;
        let network = &problem.network;
        let mut waiting =
            network.largest_first(network.request_ids().filter(|&request| state.mesh.paths[request].cities.is_empty()));
        waiting.reverse();
        let is_warm = limits.max_changes.is_some() || waiting.len() * 2 < network.requests.len();
        if waiting.is_empty() {
            state.begin_annealing();
        }
        Ok(Self { schedule: Schedule::new(network.requests.len(), is_warm, limits), state, waiting, is_warm })
    }

    /// `start` with its missing requests added at least cost, and no other change.
    pub fn complete(problem: &Problem, start: &Design) -> Design {
        if start.unrouted() == 0 {
            return start.clone();
        }
        let limits = Limits { max_changes: Some(0), max_detour: None };
        let mut search =
            Self::new(problem, Some(start), limits, 0, Team::ALONE).expect("only a detour limit can be out of reach");
        while search.is_constructing() {
            search.construct();
        }
        search.best().clone()
    }

    pub fn is_constructing(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Routes the next few waiting requests.
    pub fn construct(&mut self) {
        for _ in 0..REQUESTS_PER_STEP {
            let Some(request) = self.waiting.pop() else { break };
            self.state.add(request, self.is_warm);
        }
        if self.waiting.is_empty() {
            self.state.begin_annealing();
        }
    }

    /// Makes [`MOVES_PER_STEP`] moves. `spent` is the share of the budget that is gone.
    pub fn anneal(&mut self, spent: f64) {
        if self.schedule.is_spent() {
            if self.state.uniform() < self.state.tuning.restart_from_best {
                self.state.return_to_best();
            }
            self.schedule.restart(self.state.uniform());
        }
        let climate = self.schedule.advance(spent, self.best_cost());
        self.state.objective.blend(climate.linear_share);
        self.state.objective.opening = climate.opening;
        self.state.temperature = climate.temperature;
        self.state.begin_step();
        for _ in 0..MOVES_PER_STEP {
            moves::attempt(&mut self.state);
        }
    }

    /// Goes round again from the best design, on a new budget.
    pub fn reheat(&mut self) {
        self.state.return_to_best();
        self.schedule.reheat();
    }

    /// The cheapest design seen. It serves every request from the first moment.
    pub fn best(&self) -> &Design {
        &self.state.best.design
    }

    pub fn best_cost(&self) -> Cents {
        self.state.best.cost
    }

    /// The design being worked on, for the rest of the team.
    pub fn current(&self) -> Design {
        self.state.mesh.design()
    }

    /// Takes in what each member of the team, this one included, is working on.
    pub fn exchange(&mut self, designs: &[Design]) {
        if designs.len() > 1
            && designs.len() == self.state.team.size
            && !self.is_constructing()
            && designs.iter().all(|design| design.unrouted() == 0)
        {
            self.state.exchange(designs, self.schedule.is_first_cycle());
        }
    }
}
