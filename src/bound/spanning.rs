//! A bound from the links alone, by the spanning tree.
//!
//! The links must join the cities of every request, so a design costs at least the lightest forest that is large enough.
//! If the requests join all cities, that is the minimum spanning tree. A city also needs a link for each leg of its
//! requests, and Held and Karp's penalties on the cities that have too few raise the bound towards the shortest ring.
//! Every figure is a whole number of cents.

use super::by_links::{ByLinks, NO_LINK, weights};
use super::config::{FIRST_PENALTY_STRIDE, PENALTY_ROUNDS, PENALTY_STRIDE_DECAY, STEP_WORK};
use super::tree::links_needed;
use crate::model::{Cents, CityId, Problem};
use crate::sorting::Sorting;

/// One growing of the tree by Prim's algorithm, at weights less the penalties of their two cities.
struct Growth {
    /// The cities outside the tree, each with its lightest link into it and that link's weight.
    outside: Vec<(CityId, CityId, Cents)>,
    /// The city that came in last.
    newest: CityId,
    tree: Vec<(Cents, [CityId; 2])>,
    /// The links that weigh less than nothing are all taken, in the tree or not. Their weight, and how many each city has.
    profit: Cents,
    links: Vec<i64>,
}

impl Growth {
    fn new(cities: usize) -> Self {
        let outside = CityId::all(cities).skip(1).map(|city| (city, city, NO_LINK)).collect();
        Self { outside, newest: CityId(0), tree: Vec::new(), profit: 0, links: vec![0; cities] }
    }
}

pub struct Spanning {
    problem: Problem,
    /// For each class of links.
    weights: Vec<Cents>,
    /// For each city, as are the next three: the far ends and the weights of its listed links.
    listed: Vec<Vec<(CityId, Cents)>>,
    /// The weight of its listed link to the newest city of the tree.
    to_newest: Vec<Option<Cents>>,
    needs: Vec<usize>,
    penalties: Vec<Cents>,
    forest_links: usize,
    growth: Growth,
    stride: Option<f64>,
    rounds_left: usize,
}

impl Spanning {
    pub fn new(problem: &Problem) -> Self {
        let (network, cities) = (&problem.network, problem.network.cities.len());
        let weights = weights(problem);
        let mut listed = vec![Vec::new(); cities];
        for listing in &problem.catalog.listed {
            let [a, b] = listing.ends;
            listed[a].push((b, weights[listing.class.index()]));
            listed[b].push((a, weights[listing.class.index()]));
        }
        Self {
            problem: problem.clone(),
            weights,
            listed,
            to_newest: vec![None; cities],
            needs: network.links_needed(),
            penalties: vec![0; cities],
            forest_links: links_needed(cities, &network.requests),
            growth: Growth::new(cities),
            stride: None,
            rounds_left: PENALTY_ROUNDS,
        }
    }

    fn add_a_city(&mut self) {
        let Self { problem, weights, listed, to_newest, penalties, growth, .. } = self;
        let (newest, has_distance_rates) = (growth.newest, problem.tariff.has_distance_rates());
        listed[newest].iter().for_each(|&(city, weight)| to_newest[city] = Some(weight));
        for (city, nearest, least) in &mut growth.outside {
            let by_distance = || {
                weights
                    [problem.catalog.unlisted_class(*city, newest, problem.network.cities.miles(*city, newest)).index()]
            };
            let weight = to_newest[*city].unwrap_or_else(|| if has_distance_rates { by_distance() } else { NO_LINK });
            if weight == NO_LINK {
                continue;
            }
            let weight = weight - penalties[*city] - penalties[newest];
            if weight < 0 {
                growth.profit -= weight;
                growth.links[*city] += 1;
                growth.links[newest] += 1;
            }
            if weight < *least {
                (*nearest, *least) = (newest, weight);
            }
        }
        listed[newest].iter().for_each(|&(city, _)| to_newest[city] = None);
        let lightest = (0..growth.outside.len()).min_by_key(|&at| growth.outside[at].2).expect("a city is outside");
        let (city, nearest, weight) = growth.outside.swap_remove(lightest);
        growth.tree.extend((weight != NO_LINK).then_some((weight, [city, nearest])));
        growth.newest = city;
    }

    /// Takes the bound, and moves each city's penalty by the links that it lacks.
    fn end_round(&mut self) -> Cents {
        let Growth { mut tree, profit, mut links, .. } =
            std::mem::replace(&mut self.growth, Growth::new(self.needs.len()));
        tree.order();
        tree.truncate(self.forest_links);
        let mut bound = -profit;
        for &(weight, ends) in tree.iter().filter(|link| link.0 >= 0) {
            bound += weight;
            ends.into_iter().for_each(|end| links[end] += 1);
        }
        let stride = self.stride.get_or_insert(FIRST_PENALTY_STRIDE * bound as f64 / tree.len().max(1) as f64);
        let mut has_moved = false;
        for ((penalty, &need), links) in self.penalties.iter_mut().zip(&self.needs).zip(links) {
            bound += *penalty * need as Cents;
            let moved = (*penalty + (*stride * (need as i64 - links).max(-2) as f64) as Cents).max(0);
            has_moved |= std::mem::replace(penalty, moved) != moved;
        }
        *stride *= PENALTY_STRIDE_DECAY;
        self.rounds_left = if has_moved { self.rounds_left - 1 } else { 0 };
        bound
    }
}

impl ByLinks for Spanning {
    fn is_over(&self) -> bool {
        self.rounds_left == 0
    }

    fn step(&mut self) -> Option<Cents> {
        let mut work = 0;
        while !self.growth.outside.is_empty() {
            if work > STEP_WORK / 8 {
                return None;
            }
            work += self.growth.outside.len();
            self.add_a_city();
        }
        Some(self.end_round())
    }
}
