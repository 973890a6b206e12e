//! The anytime search: a greedy start, then simulated annealing over stretches of routes.
//!
//! docs/search.md explains the design.

mod bars;
mod best;
mod candidates;
mod complete;
mod config;
mod construct;
mod horizon;
mod limits;
mod moves;
mod objective;
mod parcels;
mod picker;
mod pool;
mod region;
mod repair;
mod router;
mod schedule;
mod state;
#[cfg(test)]
mod tests;

pub use complete::{as_built, mended, with_backups};
pub use limits::Limits;
pub use region::Team;
pub use repair::sound_part;

use self::best::Best;
use self::construct::Manner;
use self::horizon::Horizon;
use self::limits::{Guard, TooManyChanges};
use self::pool::Pool;
use self::schedule::Schedule;
use self::state::State;
use crate::model::{Cents, Design, Problem, RequestId};
use crate::reach::Unserved;

/// The moves in one step. The schedule moves on between steps, so that how a caller paces them changes nothing.
pub const MOVES_PER_STEP: u64 = 64;
const REQUESTS_PER_STEP: usize = 16;

pub struct Search {
    state: State,
    schedule: Schedule,
    pool: Pool,
    /// The requests with no route yet, the smallest first.
    waiting: Vec<RequestId>,
    manner: Manner,
}

/// Why there is no design to start from.
#[derive(Debug)]
pub enum Impasse {
    /// The requests and the rates are in different units.
    Mismatch(String),
    Unserved(Unserved),
    TooManyChanges(TooManyChanges),
}

impl Impasse {
    pub fn text(&self, problem: &Problem) -> String {
        match self {
            Self::Mismatch(text) => text.clone(),
            Self::Unserved(unserved) => unserved.text(&problem.network),
            Self::TooManyChanges(TooManyChanges { needed, allowed }) if problem.is_plain() => format!(
                "{needed} routes of the starting design break the detour limit, but only {allowed} may be changed; \
                 raise one of the two limits"
            ),
            Self::TooManyChanges(TooManyChanges { needed, allowed }) => format!(
                "{needed} requests of the starting design lack a diverse backup, or break a rule or the detour limit, \
                 but only {allowed} may be changed; allow at least {needed} changes"
            ),
        }
    }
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
        let network = &problem.network;
        let given = start.cloned().unwrap_or_else(|| Design::empty(network)).tidied(network);
        let kept = repair::sound_part(problem, &given, &limits.longest(network));
        let guard = Guard::new(network, &given, &kept, limits).map_err(Impasse::TooManyChanges)?;
        let mut state = State::new(problem, &kept, guard, seed, team);
        state.router.horizon = Horizon::new(&state.mesh);

        let mut waiting = construct::waiting(&state.mesh);
        waiting.reverse();
        let is_warm = limits.max_changes.is_some() || waiting.len() * 2 < network.requests.len();
        let manner = if is_warm { Manner::Cheapest } else { Manner::InCorridors };
        if problem.is_plain() {
            let direct = limits.max_changes.is_none().then(|| Design::direct(network));
            let on_hand =
                [kept.completed(network)].into_iter().chain(direct).map(|design| (problem.cost(&design), design));
            let (cost, design) = on_hand.min_by_key(|entry| entry.0).expect("the start is on hand");
            state.best = Best::new(&state.mesh, design, cost);
        } else {
            // Direct links are nothing to fall back on here, so the first design can't wait.
            construct::add_all(&mut state, manner, limits.max_changes.is_none()).map_err(Impasse::Unserved)?;
            waiting.clear();
        }
        if waiting.is_empty() {
            state.begin_annealing();
        }
        let schedule = Schedule::new(network, is_warm, limits, state.works_in_strips());
        Ok(Self { schedule, pool: Pool::default(), state, waiting, manner })
    }

    pub fn is_constructing(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Routes the next few waiting requests.
    pub fn construct(&mut self) {
        for _ in 0..REQUESTS_PER_STEP {
            let Some(request) = self.waiting.pop() else { break };
            construct::add(&mut self.state, request, self.manner);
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
