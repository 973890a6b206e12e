//! Cheapest paths by A*. The caller walks its own graph: it takes the next city and offers that city's neighbours.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{CityId, Route, limits};

/// A queue entry is one word: the cost's sortable bits, with the city in place of the lowest.
const CITY_BITS: u64 = limits::CITIES.next_power_of_two() as u64 - 1;

#[derive(Clone, Copy, Default)]
struct Label {
    cost: f64,
    previous: CityId,
    /// The search's number if the city is reached, one more if it is settled.
    stamp: u32,
}

pub struct PathFinder {
    labels: Vec<Label>,
    queue: BinaryHeap<Reverse<u64>>,
    search: u32,
}

impl PathFinder {
    pub fn new(cities: usize) -> Self {
        Self { labels: vec![Label::default(); cities], queue: BinaryHeap::new(), search: 0 }
    }

    pub fn start(&mut self, source: CityId) {
        self.clear();
        self.offer(source, source, 0.0, 0.0);
    }

    /// Begins a search whose sources the caller offers.
    pub fn clear(&mut self) {
        if self.search >= u32::MAX - 4 {
            self.labels.fill(Label::default());
            self.search = 0;
        }
        self.search += 2;
        self.queue.clear();
    }

    /// Settles the most promising city and returns it with the cost of reaching it.
    #[inline(always)]
    pub fn next(&mut self) -> Option<(CityId, f64)> {
        while let Some(Reverse(entry)) = self.queue.pop() {
            let city = CityId((entry & CITY_BITS) as u32);
            let label = &mut self.labels[city];
            if label.stamp == self.search {
                label.stamp += 1;
                return Some((city, label.cost));
            }
        }
        None
    }

    /// The cost of the best way yet to a city that has been reached.
    #[inline]
    pub fn cost(&self, city: CityId) -> Option<f64> {
        (self.labels[city].stamp >= self.search).then_some(self.labels[city].cost)
    }

    /// The length of the queue.
    pub fn waiting(&self) -> usize {
        self.queue.len()
    }

    /// Whether reaching `city` at this cost would be news. Lets a caller skip the pricing of a hopeless link.
    #[inline]
    pub fn improves(&self, city: CityId, cost: f64) -> bool {
        let label = &self.labels[city];
        label.stamp < self.search || (label.stamp == self.search && cost < label.cost)
    }

    /// Reaches `city` from `previous`, unless a way as cheap is known. `ahead` estimates the rest of the way.
    #[inline]
    pub fn offer(&mut self, previous: CityId, city: CityId, cost: f64, ahead: f64) -> bool {
        let improves = self.improves(city, cost);
        if improves {
            self.labels[city] = Label { cost, previous, stamp: self.search };
            let bits = (cost + ahead).to_bits();
            let sortable = bits ^ (((bits as i64 >> 63) as u64) | 1 << 63);
            self.queue.push(Reverse(sortable & !CITY_BITS | u64::from(city.0)));
        }
        improves
    }

    /// Appends the path from the source to a city that was reached.
    pub fn append_path(&self, mut city: CityId, path: &mut Route) {
        let start = path.len();
        path.push(city);
        while self.labels[city].previous != city {
            city = self.labels[city].previous;
            path.push(city);
        }
        path[start..].reverse();
    }

    /// The cheapest path and its cost, if one costs less than `bound`. `expand` offers a city's neighbours.
    pub fn cheapest(
        &mut self,
        [source, target]: [CityId; 2],
        bound: f64,
        mut expand: impl FnMut(&mut Self, CityId, f64),
    ) -> Option<Route> {
        self.start(source);
        while let Some((city, cost)) = self.next() {
            if cost >= bound {
                break;
            }
            if city == target {
                let mut path = Route::new();
                self.append_path(target, &mut path);
                return Some(path);
            }
            expand(self, city, cost);
        }
        None
    }
}
