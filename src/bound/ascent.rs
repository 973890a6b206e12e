//! The order of the work: rounds that move the prices, and now and then a proof from their mean.

use super::config::*;
use super::relaxation::Relaxation;
use super::round::Round;
use super::start::Distances;
use super::sweep::Sweep;
use crate::model::{Cents, CityId, Problem};

/// Each is done a few cities or links at a time.
enum Stage {
    Starting { distances: Distances, city: usize },
    Asking(Round),
    Moving { city: usize },
    Sweeping(Box<Sweep>),
}

pub struct Ascent {
    problem: Problem,
    pub relaxation: Relaxation,
    stage: Stage,
    /// The knapsack's work at which each is next due.
    next_sweep: u64,
    next_scout: u64,
    scouts: usize,
}

impl Ascent {
    pub fn new(problem: &Problem, relaxation: Relaxation) -> Self {
        let stage = Stage::Starting { distances: Distances::new(problem, &relaxation), city: 0 };
        Self { problem: problem.clone(), relaxation, stage, next_sweep: 0, next_scout: 0, scouts: 0 }
    }

    /// Does a little more, and returns a bound if that has completed a proof.
    pub fn step(&mut self) -> Option<Cents> {
        let Self { problem, relaxation, .. } = self;
        let mut proven = None;
        self.stage = match &mut self.stage {
            Stage::Starting { distances, city } => {
                distances.set_prices(problem, &relaxation.demand, CityId(*city as u32), &mut relaxation.prices.now);
                *city += 1;
                if *city < relaxation.demand.cities() {
                    return None;
                }
                Stage::Asking(Round::new(relaxation, false))
            }
            Stage::Asking(round) => {
                let value = round.step(relaxation)?;
                proven = relaxation.is_complete.then(|| value.proven());
                if round.is_trial { Stage::Asking(Round::new(relaxation, false)) } else { Stage::Moving { city: 0 } }
            }
            Stage::Moving { city } => {
                let cities = relaxation.cities_from(*city);
                *city = cities.end;
                relaxation.move_prices(cities);
                if *city < relaxation.demand.cities() {
                    return None;
                }
                relaxation.end_round();
                self.after_a_round()
            }
            Stage::Sweeping(sweep) => {
                proven = Some(sweep.step(problem, relaxation)?);
                let work = relaxation.knapsack.work;
                let taken = work - sweep.work_before;
                match sweep.sample {
                    Some(_) => self.next_scout = work + taken * WORK_PER_SCOUT,
                    None => self.next_sweep = work + taken * WORK_PER_SWEEP,
                }
                Stage::Asking(Round::new(relaxation, false))
            }
        };
        proven
    }

    fn after_a_round(&mut self) -> Stage {
        let relaxation = &mut self.relaxation;
        if relaxation.is_complete {
            Stage::Asking(Round::new(relaxation, relaxation.rounds.is_multiple_of(ROUNDS_PER_TRIAL)))
        } else if relaxation.rounds >= ROUNDS_BEFORE_SWEEPS && relaxation.knapsack.work >= self.next_sweep {
            Stage::Sweeping(Box::new(Sweep::new(relaxation, None)))
        } else if relaxation.knapsack.work >= self.next_scout {
            self.scouts += 1;
            Stage::Sweeping(Box::new(Sweep::new(relaxation, Some(self.scouts % SCOUTS))))
        } else {
            Stage::Asking(Round::new(relaxation, false))
        }
    }
}
