//! A run that advances in short slices. The clock is the caller's.

use serde::Serialize;

use super::options::{Budget, Method, Options};
use crate::model::{Cents, Design, Problem, Refusal, refuse};
use crate::nbs1973;
use crate::search::{self, Search, Team};

/// The search's stages after construction, with the share of the budget at which each ends.
const SEARCH_STAGES: [(&str, f64); 3] = [("explore", 0.5), ("refine", 0.9), ("polish", 1.0)];
/// With no budget, the search goes round again and again, each time for twice as long.
const FIRST_ROUND_SECONDS: f64 = 10.0;

/// The share of a budget of time at which a first design that isn't whole yet is made so at once.
const LAST_TO_CONSTRUCT: f64 = 0.9;

const ONLY_DISTANCE_RATES: &str = "the 1973 method knows distance rates only, and can't run with quotes, link rules, leases, \
                                   cities without transit, protection, limits in milliseconds, a limit on reach or charges \
                                   that differ from city to city; use the search";

enum Solver {
    Nbs1973(Box<nbs1973::Solver1973>),
    Search(Box<Search>),
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Progress {
    pub stage: &'static str,
    /// From 0 to 1.
    pub share: f64,
    /// Of [`Run::design`].
    pub cost: Cents,
    pub seconds: f64,
    pub moves: u64,
    pub done: bool,
}

/// A stage of a run: the cost that it left, and the time that it took.
#[derive(Clone, Debug, PartialEq, Serialize, serde::Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stage {
    pub name: String,
    pub cost: Cents,
    pub seconds: f64,
}

pub struct Run {
    problem: Problem,
    solver: Solver,
    budget: Budget,
    /// When the present round of annealing began.
    round_began: Option<f64>,
    round_seconds: f64,
    share: f64,
    seconds: f64,
    pub(super) moves: u64,
    stages: Vec<(Stage, Design)>,
}

impl Run {
    pub fn new(problem: &Problem, options: &Options, start: Option<&Design>, team: Team) -> Result<Self, Refusal> {
        options.check(start.is_some())?;
        problem.check_units()?;
        let problem = &options.limit(problem);
        let solver = match options.method {
            Method::Nbs1973 if !problem.is_plain() => return refuse(ONLY_DISTANCE_RATES),
            Method::Nbs1973 => Solver::Nbs1973(Box::new(nbs1973::Solver1973::new(problem, options.nbs1973))),
            Method::Search => {
                Solver::Search(Box::new(Search::new(problem, start, options.max_changes, options.seed, team)?))
            }
        };
        let round_seconds = if let Budget::Seconds(seconds) = options.budget { seconds } else { FIRST_ROUND_SECONDS };
        Ok(Self {
            problem: problem.clone(),
            solver,
            budget: options.budget,
            round_began: None,
            round_seconds,
            share: 0.0,
            seconds: 0.0,
            moves: 0,
            stages: Vec::new(),
        })
    }

    /// `None` once the run is over.
    fn stage(&self) -> Option<&'static str> {
        match &self.solver {
            Solver::Nbs1973(method) => method.stage(),
            Solver::Search(search) if search.is_constructing() => Some("construct"),
            Solver::Search(_) if self.round_seconds > FIRST_ROUND_SECONDS && self.budget == Budget::Endless => {
                Some("improve")
            }
            Solver::Search(_) => SEARCH_STAGES.iter().find(|stage| self.share < stage.1).map(|stage| stage.0),
        }
    }

    /// Works until the run is over, or `pause` says so. `clock` gives the seconds that the run has had.
    pub fn advance(&mut self, clock: impl Fn() -> f64, pause: impl Fn(f64, u64) -> bool) -> Progress {
        while let Some(stage) = self.stage() {
            self.step(&clock);
            if self.stage() != Some(stage) {
                let record = self.record(stage);
                self.stages.push((record, self.draft()));
            }
            if pause(self.seconds, self.moves) {
                break;
            }
        }
        let cost = match &mut self.solver {
            Solver::Nbs1973(method) => method.completed_cost(),
            Solver::Search(search) => search.best_cost(),
        };
        Progress {
            stage: self.stage().unwrap_or("done"),
            share: self.share,
            cost,
            seconds: self.seconds,
            moves: self.moves,
            done: self.stage().is_none(),
        }
    }

    fn step(&mut self, clock: impl Fn() -> f64) {
        match &mut self.solver {
            Solver::Nbs1973(method) => {
                method.step();
                (self.share, self.seconds) = (method.share_done(), clock());
            }
            Solver::Search(search) if search.is_constructing() => {
                search
                    .construct(matches!(self.budget, Budget::Seconds(all) if self.seconds >= all * LAST_TO_CONSTRUCT));
                self.seconds = clock();
                self.round_began = Some(self.seconds);
            }
            Solver::Search(search) => {
                // A first design that was made with the search may have taken much of the budget too.
                let began = *self.round_began.get_or_insert_with(&clock);
                search.anneal(self.share);
                (self.moves, self.seconds) = (self.moves + search::MOVES_PER_STEP, clock());
                let spent = self.seconds - began;
                self.share = match self.budget {
                    Budget::Iterations(moves) => self.moves as f64 / moves as f64,
                    Budget::Seconds(seconds) => spent / (seconds - began).max(1e-9),
                    Budget::Endless if spent < self.round_seconds => spent / self.round_seconds,
                    Budget::Endless => {
                        search.reheat();
                        (self.round_began, self.round_seconds) = (Some(self.seconds), self.round_seconds * 2.0);
                        0.0
                    }
                }
                .min(1.0);
                if self.share >= 1.0 {
                    search.finish();
                }
            }
        }
    }

    fn record(&mut self, stage: &str) -> Stage {
        let cost = match &mut self.solver {
            Solver::Nbs1973(method) => method.cost(),
            Solver::Search(search) => search.best_cost(),
        };
        let earlier: f64 = self.stages.iter().map(|stage| stage.0.seconds).sum();
        Stage { name: stage.to_owned(), cost, seconds: self.seconds - earlier }
    }

    /// What there is to show. Until the 1973 method has attached them, some requests have no route.
    pub fn draft(&self) -> Design {
        match &self.solver {
            Solver::Nbs1973(method) => method.design(),
            Solver::Search(search) => search.best().clone().tidied(&self.problem.network),
        }
    }

    /// A design that serves every request, whenever it is asked for.
    pub fn design(&self) -> Design {
        let design = self.draft().or_direct(&self.problem.network);
        debug_assert_eq!(self.problem.check(&design), []);
        design
    }

    /// The finished stages, each with the design that it left.
    pub fn stages(&self) -> &[(Stage, Design)] {
        &self.stages
    }

    /// What this member brings to an exchange.
    pub fn offer(&self) -> Design {
        match &self.solver {
            Solver::Nbs1973(method) => method.design(),
            Solver::Search(search) => search.offer(),
        }
    }

    /// Takes in the offers of the whole team, in the order of its members.
    pub fn exchange(&mut self, offers: &[Design]) {
        let is_over = self.stage().is_none();
        if let Solver::Search(search) = &mut self.solver {
            search.exchange(offers);
            // The last exchange joins the last of the team's work, which belongs to the last stage.
            if let Some((record, design)) = self.stages.last_mut().filter(|_| is_over) {
                (record.cost, *design) = (search.best_cost(), search.best().clone().tidied(&self.problem.network));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Protection;
    use crate::testing::Sketch;

    #[test]
    fn the_search_shares_out_the_time_that_its_first_design_has_left() {
        let problem = Sketch::new("A 0 0, B 10 0, C 0 10", "A B 1").problem.protecting(|_, _| Protection::Link);
        let options = Options { budget: Budget::Seconds(10.0), ..Options::default() };
        let mut run = Run::new(&problem, &options, None, Team::ALONE).unwrap();
        let shares = [6.0, 7.0, 10.0].map(|seconds| run.advance(|| seconds, |_, _| true).share);
        assert_eq!(shares, [0.0, 0.25, 1.0]);
    }
}
