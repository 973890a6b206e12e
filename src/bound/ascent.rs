//! The order of the work: rounds that move the prices, and now and then a proof from their mean.

use super::config::*;
use super::relaxation::Relaxation;
use super::round::Round;
use super::scan::Scan;
use super::start::Distances;
use crate::model::{Cents, CityId, Problem};

/// Each is done a few cities or links at a time.
enum Phase {
    Starting { distances: Distances, city: usize },
    Asking(Round),
    Moving { city: usize },
    Scanning(Box<Scan>),
}

pub struct Ascent {
    problem: Problem,
    pub relaxation: Relaxation,
    phase: Phase,
    /// The knapsack's work at which each is next due.
    next_scan: u64,
    next_scout: u64,
    scouts: usize,
}

impl Ascent {
    pub fn new(problem: &Problem, relaxation: Relaxation) -> Self {
        let phase = Phase::Starting { distances: Distances::new(problem, &relaxation), city: 0 };
        Self { problem: problem.clone(), relaxation, phase, next_scan: 0, next_scout: 0, scouts: 0 }
    }

    /// Does a little more, and returns a bound if that has completed a proof.
    pub fn step(&mut self) -> Option<Cents> {
        let Self { problem, relaxation, .. } = self;
        let mut proven = None;
        self.phase = match &mut self.phase {
            Phase::Starting { distances, city } => {
                distances.set_prices(problem, &relaxation.demand, CityId(*city as u32), &mut relaxation.prices.now);
                *city += 1;
                if *city < relaxation.demand.cities() {
                    return None;
                }
                Phase::Asking(Round::new(relaxation, false))
            }
            Phase::Asking(round) => {
                let value = round.step(relaxation)?;
                proven = relaxation.is_complete.then(|| value.proven());
                if round.is_trial { Phase::Asking(Round::new(relaxation, false)) } else { Phase::Moving { city: 0 } }
            }
            Phase::Moving { city } => {
                let cities = relaxation.cities_from(*city);
                *city = cities.end;
                relaxation.move_prices(cities);
                if *city < relaxation.demand.cities() {
                    return None;
                }
                relaxation.end_round();
                self.after_a_round()
            }
            Phase::Scanning(scan) => {
                proven = Some(scan.step(problem, relaxation)?);
                let work = relaxation.knapsack.work;
                let taken = work - scan.work_before;
                match scan.sample {
                    Some(_) => self.next_scout = work + taken * WORK_PER_SCOUT,
                    None => self.next_scan = work + taken * WORK_PER_SCAN,
                }
                Phase::Asking(Round::new(relaxation, false))
            }
        };
        proven
    }

    fn after_a_round(&mut self) -> Phase {
        let relaxation = &mut self.relaxation;
        if relaxation.is_complete {
            Phase::Asking(Round::new(relaxation, relaxation.rounds.is_multiple_of(ROUNDS_PER_TRIAL)))
        } else if relaxation.rounds >= ROUNDS_BEFORE_SCANS && relaxation.knapsack.work >= self.next_scan {
            Phase::Scanning(Box::new(Scan::new(relaxation, None)))
        } else if relaxation.knapsack.work >= self.next_scout {
            self.scouts += 1;
            Phase::Scanning(Box::new(Scan::new(relaxation, Some(self.scouts % SCOUTS))))
        } else {
            Phase::Asking(Round::new(relaxation, false))
        }
    }
}
