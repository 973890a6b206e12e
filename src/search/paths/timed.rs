//! The cheapest path within a limit in milliseconds, by label setting.
//!
//! The cheapest way to a city may leave too little time for the rest, so a city is settled again by each dearer way that
//! is faster than those before it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Ground, PathQuery};
use crate::model::{Bandwidth, CityId, Route};
use crate::routing::{Extent, Horizon, LinkId, Marks};

/// One way to a city.
#[derive(Clone, Copy)]
struct Label {
    city: CityId,
    cost: f64,
    extent: Extent,
    /// The place of the label that it came from. The source's is its own.
    previous: u32,
}

pub struct TimedSearch {
    labels: Vec<Label>,
    /// The bits of a label's estimate, and then its place. Floats of 0 or more sort as their bits do.
    queue: BinaryHeap<Reverse<u64>>,
    /// For each city that has been settled, the delay of the last way to it.
    fastest: Vec<f64>,
    is_settled: Marks,
    /// What each link would add, once the search has come to it.
    prices: Vec<f64>,
    is_priced: Marks,
}

pub struct Found {
    /// The label from which the cheapest path goes straight to the target, and what that path adds.
    pub last_stop: Option<u32>,
    pub cost: f64,
    was_cut_short: bool,
}

impl Found {
    pub fn is_dead_end(&self) -> bool {
        self.last_stop.is_none() && !self.was_cut_short
    }
}

impl TimedSearch {
    pub fn new(cities: usize) -> Self {
        Self {
            labels: Vec::new(),
            queue: BinaryHeap::new(),
            fastest: vec![0.0; cities],
            is_settled: Marks::new(cities),
            prices: Vec::new(),
            is_priced: Marks::new(0),
        }
    }

    /// Over the same links as [`super::Router::route`].
    pub fn search(
        &mut self,
        Ground { mesh, objective, rules }: Ground,
        horizon: &Horizon,
        query: &PathQuery,
        wires_on: &dyn Fn(LinkId) -> Bandwidth,
        most_settled: u32,
        work: &mut u64,
    ) -> Found {
        let PathQuery { ends: [source, target], wires, mut bound, barred, most, toll, rate_ahead } = *query;
        let ahead = |city| rate_ahead * f64::from(wires) * horizon.between(&mesh.problem.network.cities, city, target);
        self.labels.clear();
        self.queue.clear();
        self.is_settled.clear();
        if self.prices.len() < mesh.links.len() {
            self.prices.resize(2 * mesh.links.len(), 0.0);
            self.is_priced = Marks::new(self.prices.len());
        }
        self.is_priced.clear();
        self.offer(Label { city: source, cost: 0.0, extent: Extent::default(), previous: 0 }, 0.0);

        let mut last_stop = None;
        for _ in 0..most_settled {
            let Some((here, Label { city, cost, extent, .. })) = self.next(bound) else {
                return Found { last_stop, cost: bound, was_cut_short: false };
            };
            *work += 10 + 2 * mesh.edges[city].len() as u64;
            let mut meets_target = false;
            for edge in &mesh.edges[city] {
                meets_target |= edge.to == target;
                let extent = extent + mesh.extent(edge.link);
                let is_open = self.is_news(edge.to, extent)
                    && Some(edge.link) != barred
                    && !rules.bars.forbid(edge.link, edge.to, target)
                    && mesh.may_arrive(extent, edge.to, target, most);
                if !is_open {
                    continue;
                }
                if self.is_priced.insert(edge.link.0) {
                    let wires = wires_on(edge.link);
                    let added = if wires == 0 { 0.0 } else { objective.added_to(mesh, edge.link, wires) };
                    self.prices[edge.link] = added + toll * f64::from(edge.span);
                }
                let cost = cost + self.prices[edge.link];
                if edge.to == target && cost < bound {
                    (bound, last_stop) = (cost, Some(here));
                } else if cost + ahead(edge.to) < bound {
                    self.offer(Label { city: edge.to, cost, extent, previous: here }, ahead(edge.to));
                }
            }
            if mesh.has_unopened_links() && !meets_target {
                let class = mesh.class_between(city, target);
                let cost = cost + objective.of_link(mesh, class, wires) + toll * mesh.prices.span(class);
                if cost < bound && (extent + mesh.extent_between(city, target)).is_within(most) {
                    (bound, last_stop) = (cost, Some(here));
                }
            }
        }
        Found { last_stop, cost: bound, was_cut_short: true }
    }

    /// Whether a way to the city is faster than all that have settled it.
    #[inline]
    fn is_news(&self, city: CityId, extent: Extent) -> bool {
        !self.is_settled.contains(city.0) || extent.delay < self.fastest[city]
    }

    #[inline]
    fn offer(&mut self, label: Label, ahead: f64) {
        let estimate = (label.cost + ahead).max(0.0) as f32;
        self.queue.push(Reverse(u64::from(estimate.to_bits()) << 32 | self.labels.len() as u64));
        self.labels.push(label);
    }

    /// Settles the most promising label, unless its estimate is above the bound.
    #[inline]
    fn next(&mut self, bound: f64) -> Option<(u32, Label)> {
        loop {
            let Reverse(entry) = self.queue.pop()?;
            let (estimate, place) = (f32::from_bits((entry >> 32) as u32), entry as u32);
            let label = self.labels[place as usize];
            if f64::from(estimate) > bound {
                return None;
            }
            if self.is_news(label.city, label.extent) {
                self.is_settled.insert(label.city.0);
                self.fastest[label.city] = label.extent.delay;
                return Some((place, label));
            }
        }
    }

    pub fn append_path(&self, last: u32, path: &mut Route) {
        let start = path.len();
        let places = std::iter::successors(Some(last), |&at| (at > 0).then(|| self.labels[at as usize].previous));
        path.extend(places.map(|at| self.labels[at as usize].city));
        path[start..].reverse();
    }
}
