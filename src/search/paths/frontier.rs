//! The queue of the moves' path searches. They reach a few dozen cities, so one sweep over all of them, in SIMD and with
//! no branch, finds the next sooner than a heap does.

use wide::i32x8;

use crate::model::{Cities, CityId, Route};

/// A key is the bits of a float, with the city's slot in place of the lowest.
const SLOTS: usize = 1024;
const LANES: usize = 8;
const DONE: i32 = i32::MAX;

/// What a search reads of a city, in one piece of memory.
#[derive(Clone, Copy)]
pub struct Node {
    pub point: [f32; 3],
    slot: u32,
    /// Infinite until the city is reached, and below 0 once it is settled.
    pub cost: f64,
}

#[derive(Clone, Copy)]
pub struct Visit {
    pub city: CityId,
    /// Of the way to it.
    pub miles: f64,
    previous: CityId,
}

pub struct Frontier {
    pub labels: Vec<Node>,
    /// By slot, as are the keys.
    visits: Vec<Visit>,
    keys: Box<[i32; SLOTS]>,
}

impl Frontier {
    pub fn new(cities: &Cities) -> Self {
        let label = |point: &[f64; 3]| Node { point: point.map(|part| part as f32), slot: 0, cost: f64::INFINITY };
        Self { labels: cities.points.iter().map(label).collect(), visits: Vec::new(), keys: Box::new([DONE; SLOTS]) }
    }

    /// Forgets the last search, and settles the source of a new one.
    #[inline]
    pub fn start(&mut self, source: CityId) -> Visit {
        for (visit, key) in self.visits.drain(..).zip(self.keys.iter_mut()) {
            self.labels[visit.city].cost = f64::INFINITY;
            *key = DONE;
        }
        self.visits.push(Visit { city: source, miles: 0.0, previous: source });
        self.labels[source].slot = 0;
        self.labels[source].cost = -1.0;
        self.visits[0]
    }

    /// Reaches a city more cheaply than before. `estimate` is of the whole way through it.
    #[inline]
    pub fn reach(&mut self, from: CityId, city: CityId, cost: f64, estimate: f64, miles: f64) {
        let label = &mut self.labels[city];
        let visit = Visit { city, miles, previous: from };
        if label.cost < f64::INFINITY {
            self.visits[label.slot as usize] = visit;
        } else if self.visits.len() < SLOTS {
            label.slot = self.visits.len() as u32;
            self.visits.push(visit);
        } else {
            return;
        }
        label.cost = cost;
        self.keys[label.slot as usize % SLOTS] = key_of(estimate) | label.slot as i32;
    }

    /// Settles the most promising city and gives the cost of reaching it, unless its estimate is above the bound.
    #[inline]
    pub fn next(&mut self, bound: f64) -> Option<(Visit, f64)> {
        let mut least = i32x8::splat(DONE);
        for &keys in self.keys.as_chunks::<LANES>().0.iter().take(self.visits.len().div_ceil(LANES)) {
            least = least.min(i32x8::from_array(keys));
        }
        let key = least.reduce_min();
        if key >= key_of(bound) + SLOTS as i32 {
            return None;
        }
        let slot = key as usize % SLOTS;
        self.keys[slot] = DONE;
        let visit = self.visits[slot];
        Some((visit, std::mem::replace(&mut self.labels[visit.city].cost, -1.0)))
    }

    /// Appends the way from the source to a settled city.
    pub fn append_path(&self, mut city: CityId, path: &mut Route) {
        let start = path.len();
        path.push(city);
        while self.labels[city].slot != 0 {
            city = self.visits[self.labels[city].slot as usize].previous;
            path.push(city);
        }
        path[start..].reverse();
    }
}

/// The bits of floats of 0 or more sort as the floats do.
#[inline]
fn key_of(estimate: f64) -> i32 {
    (estimate as f32).to_bits() as i32 & !(SLOTS as i32 - 1)
}
