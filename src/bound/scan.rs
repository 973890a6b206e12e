//! A pass over every pair of cities, where those are too many for each round. Only this proves a bound there.

use rustc_hash::FxHashSet;

use super::config::*;
use super::knapsack::Question;
use super::links::{self, RelaxedLink};
use super::prices::Market;
use super::relaxation::Relaxation;
use super::totals::Totals;
use crate::model::{Cents, CityId, Problem};

/// Cities are paired with this many at a time, whose prices stay in the cache.
const BAND: usize = 16;

pub struct Scan {
    /// The first city of the band, and the next city to pair with the band.
    band: usize,
    city: usize,
    spans: Vec<f32>,
    working: FxHashSet<[CityId; 2]>,
    /// For each of the scales.
    pub totals: [Totals; SCAN_SCALES.len()],
    /// For each city, the other links that make the most profit.
    missed: Vec<Vec<(f64, [CityId; 2])>>,
    /// If it only scouts for missed links: which of the [`SCOUTS`] samples of the pairs it asks.
    pub sample: Option<usize>,
    pub work_before: u64,
}

impl Scan {
    pub fn new(relaxation: &Relaxation, sample: Option<usize>) -> Self {
        let prices = &relaxation.prices.mean;
        let totals = |scale: f64| {
            let mut totals = Totals::default();
            prices.payments(&relaxation.demand).for_each(|payment| totals.add(payment * scale));
            totals
        };
        Self {
            sample,
            band: 0,
            city: 1,
            spans: prices.spans(),
            working: relaxation.links.iter().map(|link| link.ends).collect(),
            totals: SCAN_SCALES.map(totals),
            missed: vec![Vec::new(); relaxation.demand.cities()],
            work_before: relaxation.knapsack.work,
        }
    }

    /// Asks a few more links. Once all have answered, it returns what is proven: 0 if it only scouts.
    pub fn step(&mut self, problem: &Problem, relaxation: &mut Relaxation) -> Option<Cents> {
        let cities = relaxation.demand.cities();
        let enough = relaxation.knapsack.work + STEP_WORK as u64;
        while relaxation.knapsack.work < enough {
            if self.city >= cities {
                self.band += BAND;
                self.city = self.band + 1;
                if self.city >= cities {
                    return Some(self.finish(problem, relaxation));
                }
            }
            for first in self.band..self.city.min(self.band + BAND) {
                if self.sample.is_none_or(|sample| (first + self.city) % SCOUTS == sample) {
                    self.ask(problem, relaxation, [CityId(first as u32), CityId(self.city as u32)]);
                }
            }
            self.city += 1;
        }
        None
    }

    fn ask(&mut self, problem: &Problem, relaxation: &mut Relaxation, ends: [CityId; 2]) {
        let Relaxation { demand, prices, cache, knapsack, .. } = relaxation;
        let market = Market { demand, prices: &prices.mean, spans: Some(&self.spans), lanes: relaxation.lanes };
        let terms = cache.between(problem, ends);
        let mut floor = FIRST_FLOOR;
        let scales = if self.sample.is_some() { &SCAN_SCALES[..1] } else { &SCAN_SCALES };
        for (&scale, totals) in scales.iter().zip(&mut self.totals) {
            let question = Question { ends, terms, rewards: &[], scale, must_open: false, branchings: BRANCHINGS };
            let profit = knapsack.solve(&market, &question, &mut floor).profit;
            // At lower prices still, it has no profit either.
            if profit <= 0.0 {
                break;
            }
            totals.add(-profit);
            if scale == 1.0 && !self.working.contains(&ends) {
                for end in ends {
                    let missed = &mut self.missed[end];
                    missed.insert(missed.partition_point(|other| other.0 >= profit), (profit, ends));
                    missed.truncate(NEW_LINKS_PER_CITY);
                }
            }
        }
    }

    /// Swaps idle working links for those that were missed, and returns what is proven.
    fn finish(&mut self, problem: &Problem, relaxation: &mut Relaxation) -> Cents {
        let Relaxation { links, cache, rounds, .. } = relaxation;
        links.retain(|link| link.last_used + IDLE_ROUNDS >= *rounds);
        for &(_, ends) in self.missed.iter().flatten() {
            if self.working.insert(ends) {
                links.push(RelaxedLink::new(problem, cache, ends, *rounds));
            }
        }
        links::arrange(links, &problem.network.cities);
        self.totals.into_iter().map(Totals::proven).max().filter(|_| self.sample.is_none()).unwrap_or(0)
    }
}
