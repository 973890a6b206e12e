//! The relaxed problem, and how far its prices have come.

use super::config::*;
use super::cuts::Cuts;
use super::knapsack::Knapsack;
use super::lanes::{Lanes, Motion};
use super::links::{self, RelaxedLink};
use super::prices::{Demand, Prices};
use super::terms::PricingCache;
use super::tree;
use crate::model::{CityId, Problem, grouped};
use crate::sorting::Sorting;

pub struct Relaxation {
    pub demand: Demand,
    pub prices: Prices,
    pub cache: PricingCache,
    pub links: Vec<RelaxedLink>,
    /// Whether the working links are all the links, so that every round is a proof.
    pub is_complete: bool,
    /// Cuts and the forest tie links together, and so are kept only if it is complete.
    pub cuts: Option<Cuts>,
    pub forest_links: usize,
    /// The scale of each city's steps, in cents for a wire.
    pub city_strides: Vec<f32>,
    pub knapsack: Knapsack,
    pub lanes: Lanes,
    /// Those that have moved the prices.
    pub rounds: usize,
}

impl Relaxation {
    /// Or why there can be none.
    pub fn new(problem: &Problem, lanes: Lanes, all_links_up_to: usize) -> Result<Self, String> {
        check(problem)?;
        let demand = Demand::new(&problem.network);
        let prices = Prices::new(&demand).ok_or("there is too little memory for a tighter one")?;
        let pairs = demand.cities() * (demand.cities() - 1) / 2;
        let is_complete = !problem.tariff.has_distance_rates() || pairs <= all_links_up_to;
        let mut cache = PricingCache::new(problem);
        let links = links::first_links(problem, &mut cache, is_complete);
        let has_fixed_costs = links.iter().any(|link| !link.terms.is_open_for_nothing());
        Ok(Self {
            cuts: is_complete.then(|| Cuts::new(&cache.sizes, links.len())),
            forest_links: if is_complete && has_fixed_costs {
                tree::links_needed(demand.cities(), &demand.requests)
            } else {
                0
            },
            city_strides: city_strides(&demand, &links),
            knapsack: Knapsack::default(),
            rounds: 0,
            demand,
            prices,
            cache,
            links,
            is_complete,
            lanes,
        })
    }

    /// The steps shrink with the rounds, and the mean reaches further back.
    fn motion(&self) -> Motion {
        let rounds = self.rounds as f64;
        Motion {
            stride: (FIRST_STRIDE / (1.0 + rounds / HALVING_ROUNDS)) as f32,
            kept_pull: 1.0 - NEWEST_PULL as f32,
            newest: (1.0 / (1.0 + MEAN_SHARE * rounds)) as f32,
        }
    }

    /// The next few cities, whose prices are about one step's work.
    pub fn cities_from(&self, first: usize) -> std::ops::Range<usize> {
        first..self.demand.cities().min(first + STEP_WORK.div_ceil(self.demand.requests.len()))
    }

    pub fn move_prices(&mut self, cities: std::ops::Range<usize>) {
        let motion = self.motion();
        for city in cities {
            let stride = motion.stride * self.city_strides[city];
            self.prices.advance(self.lanes, CityId(city as u32), Motion { stride, ..motion });
        }
    }

    /// Once every city's prices have moved.
    pub fn end_round(&mut self) {
        let motion = self.motion();
        self.rounds += 1;
        if let Some(cuts) = &mut self.cuts {
            cuts.advance(motion);
            if self.rounds.is_multiple_of(ROUNDS_PER_CUT_SEARCH) {
                cuts.renew(&self.demand, &self.links, &self.city_strides);
            }
        }
    }
}

fn check(problem: &Problem) -> Result<(), String> {
    let cities = problem.network.cities.len();
    let requests = problem.network.requests.len();
    if let Err(refusal) = problem.check_units() {
        Err(refusal.0)
    } else if requests == 0 {
        Err("there are no requests".to_owned())
    } else if cities as u64 * requests as u64 > MOST_PRICES as u64 {
        Err(format!("a tighter one needs cities times requests to be at most {} million", MOST_PRICES / 1_000_000))
    } else if cities > MOST_CITIES && problem.tariff.has_distance_rates() {
        Err(format!("under distance rates a tighter one needs at most {} cities", grouped(MOST_CITIES as u64)))
    } else {
        Ok(())
    }
}

/// For each city, what a wire costs on its cheapest links at the load that ends at an average city.
fn city_strides(demand: &Demand, links: &[RelaxedLink]) -> Vec<f32> {
    let load = 2.0 * demand.total_wires / demand.cities() as f64;
    let mut rates = vec![Vec::new(); demand.cities()];
    for link in links {
        let rate = link.terms.rate_at(load);
        if rate.is_finite() && rate > 0.0 {
            for end in link.ends {
                rates[end].push(rate);
            }
        }
    }
    let mean = |rates: &[f64]| (!rates.is_empty()).then(|| rates.iter().sum::<f64>() / rates.len() as f64);
    let of_cheapest = |mut rates: Vec<f64>| {
        rates.order_by(f64::total_cmp);
        mean(&rates[..rates.len().min(SCALE_LINKS)])
    };
    let own: Vec<_> = rates.into_iter().map(of_cheapest).collect();
    let usual = mean(&own.iter().flatten().copied().collect::<Vec<_>>()).unwrap_or(1.0);
    own.into_iter().map(|rate| rate.unwrap_or(usual) as f32).collect()
}
