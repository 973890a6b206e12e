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
mod pool;
mod region;
mod router;
mod schedule;
mod state;
#[cfg(test)]
mod tests;

pub use limits::{Limits, Unreachable};
pub use region::Team;

use self::pool::Pool;
use self::schedule::Schedule;
use self::state::State;
use crate::model::{Cents, Design, Problem, RequestId};

/// The moves in one step. The schedule moves on between steps, so that how a caller paces them changes nothing.
pub const MOVES_PER_STEP: u64 = 64;
const REQUESTS_PER_STEP: usize = 16;

pub struct Search {
    state: State,
    schedule: Schedule,
    pool: Pool,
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
        let schedule = Schedule::new(network, is_warm, limits, state.works_in_strips());
        Ok(Self { schedule, pool: Pool::default(), state, waiting, is_warm })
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
            self.next_cycle();
        }
        let climate = self.schedule.advance(spent, self.best_cost());
        self.state.objective.blend(climate.linear_share);
        self.state.objective.opening = climate.opening;
        (self.state.temperature, self.state.tuning) = (climate.temperature, climate.tuning);
        self.state.begin_step();
        for _ in 0..MOVES_PER_STEP {
            moves::attempt(&mut self.state);
        }
    }

    fn next_cycle(&mut self) {
        // A record may have been passed on the way, or be the design that the search was given.
        if self.pool.is_record(self.best_cost()) {
            self.pool.end_cycle(self.best_cost(), self.best().clone());
        } else {
            self.pool.end_cycle(self.state.mesh.cost(), self.state.mesh.design());
        }
        match self.schedule.finalists().min(self.pool.len()) {
            0 => self.schedule.explore([self.state.uniform(), self.state.uniform()]),
            finalists => {
                let rank = self.state.below(finalists);
                self.state.adopt(self.pool.lend(rank));
                self.schedule.refine(self.state.uniform());
            }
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

    /// What the rest of the team can use: the design being worked on, or in short cycles the best.
    pub fn offer(&self) -> Design {
        if self.schedule.has_short_cycles() { self.best().clone() } else { self.state.mesh.design() }
    }

    /// Takes in the offer of each member of the team, this one included.
    pub fn exchange(&mut self, designs: &[Design]) {
        let is_whole = designs.len() == self.state.team.size && designs.iter().all(|design| design.unrouted() == 0);
        if designs.len() < 2 || !is_whole || self.is_constructing() {
            return;
        }
        if !self.schedule.has_short_cycles() {
            self.state.exchange(designs);
        } else if (1..=config::SHARED_FINALISTS).contains(&self.schedule.finalists()) {
            for design in designs {
                let cost = self.state.mesh.problem.cost(design);
                if cost < self.best_cost() {
                    self.pool.add(cost, design.clone());
                }
            }
        }
    }
}
