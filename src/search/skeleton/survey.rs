//! Whether the chosen links can give every request its routes, by one depth-first search (Tarjan's, for bridges and cut
//! vertices). Its work grows with the cities, and not with the requests.
//!
//! Each request has a random tag, which both of its cities carry. The tags of a set of cities cancel unless a request
//! leaves the set. Should they cancel by chance, the routes are still checked when they are made.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::graph::{Arc, Graph};
use crate::model::{CityId, Network, Protection, Route};

const UNSEEN: u32 = u32::MAX;

/// The combined tags of some requests: of all, of those that are protected, and of those protected against a city's loss.
#[derive(Clone, Copy, Default)]
struct Tags {
    all: u64,
    protected: u64,
    by_city: u64,
}

impl Tags {
    #[inline]
    fn add(&mut self, other: Self) {
        self.all ^= other.all;
        self.protected ^= other.protected;
        self.by_city ^= other.by_city;
    }
}

/// Cities that need one more link to the rest.
pub struct Gap {
    /// In [`Survey::order`].
    pub side: Range<usize>,
    /// The city that all their ways out pass now, if that is the trouble.
    pub bottleneck: Option<CityId>,
}

/// A city whose links the search is going through.
struct Frame {
    city: CityId,
    next_arc: usize,
    /// The earliest place that a link from below the city leads back to.
    low: u32,
    below: Tags,
}

pub struct Survey {
    /// The cities as the last search met them. Those below a city follow it.
    pub order: Vec<CityId>,
    /// For each city, as are the next three: its place in `order`.
    places: Vec<u32>,
    parents: Vec<CityId>,
    tags: Vec<Tags>,
    /// The far end and the tag of each of its requests that must survive a city's loss.
    partners: Vec<Vec<(CityId, u64)>>,
    stack: Vec<Frame>,
}

impl Survey {
    pub fn new(network: &Network) -> Self {
        let cities = network.cities.len();
        let (mut tags, mut partners) = (vec![Tags::default(); cities], vec![Vec::new(); cities]);
        let mut random = SplitMix64::seed_from_u64(0);
        for request in &network.requests {
            let all: u64 = random.random();
            let from = |level| if request.protection >= level { all } else { 0 };
            let [a, b] = request.ends;
            for (end, other) in [(a, b), (b, a)] {
                tags[end].add(Tags { all, protected: from(Protection::Link), by_city: from(Protection::City) });
                partners[end].extend((request.protection == Protection::City).then_some((other, all)));
            }
        }
        let (places, parents) = (vec![UNSEEN; cities], vec![CityId(0); cities]);
        Self { order: Vec::new(), places, parents, tags, partners, stack: Vec::new() }
    }

    /// A gap in the parts of the skeleton that hold these cities: the smallest part that is cut off, or else a side
    /// that one failure would cut off.
    pub fn gap(&mut self, graph: &Graph, roots: impl Iterator<Item = CityId>) -> Option<Gap> {
        self.forget();
        let (mut cut_off, mut fragile) = (None::<Range<usize>>, None);
        for root in roots {
            let first = self.order.len();
            if self.places[root] == UNSEEN && graph.is_used(root) && self.search(graph, root, &mut fragile).all != 0 {
                let part = first..self.order.len();
                cut_off = cut_off.filter(|smallest| smallest.len() <= part.len()).or(Some(part));
            }
        }
        cut_off.map(|side| Gap { side, bottleneck: None }).or(fragile)
    }

    /// Whether the changes since the last commit have left no gap. It stops at the first part that has one.
    pub fn allows_changes(&mut self, graph: &Graph) -> bool {
        self.forget();
        let mut fragile = None;
        changed_cities(graph).all(|root| {
            self.places[root] != UNSEEN || (self.search(graph, root, &mut fragile).all == 0 && fragile.is_none())
        })
    }

    fn forget(&mut self) {
        for city in self.order.drain(..) {
            self.places[city] = UNSEEN;
        }
    }

    #[inline]
    pub fn is_among(&self, city: CityId, side: &Range<usize>) -> bool {
        side.contains(&(self.places[city] as usize))
    }

    #[inline]
    fn enter(&mut self, city: CityId, parent: CityId) -> Frame {
        self.places[city] = self.order.len() as u32;
        self.parents[city] = parent;
        self.order.push(city);
        Frame { city, next_arc: 0, low: self.places[city], below: self.tags[city] }
    }

    /// Goes through one part of the skeleton, and returns its tags. Notes the first fragile side, if none is noted yet.
    fn search(&mut self, graph: &Graph, root: CityId, fragile: &mut Option<Gap>) -> Tags {
        let mut frame = self.enter(root, root);
        loop {
            if let Some(&Arc { to, .. }) = graph.arcs[frame.city].get(frame.next_arc) {
                frame.next_arc += 1;
                if self.places[to] == UNSEEN {
                    let child = self.enter(to, frame.city);
                    self.stack.push(std::mem::replace(&mut frame, child));
                } else if to != self.parents[frame.city] {
                    frame.low = frame.low.min(self.places[to]);
                }
                continue;
            }
            let Some(parent) = self.stack.pop() else { return frame.below };
            let child = std::mem::replace(&mut frame, parent);
            if child.below.protected != 0 && child.low >= self.places[frame.city] && fragile.is_none() {
                *fragile = self.gap_below(frame.city, &child);
            }
            frame.low = frame.low.min(child.low);
            frame.below.add(child.below);
        }
    }

    /// For a child whose cities have no way out but through their parent.
    fn gap_below(&self, parent: CityId, child: &Frame) -> Option<Gap> {
        let side = self.places[child.city] as usize..self.order.len();
        let to_the_parent = self.partners[parent].iter().filter(|partner| self.is_among(partner.0, &side));
        let passes_the_parent = to_the_parent.fold(child.below.by_city, |tags, partner| tags ^ partner.1) != 0;
        let is_bridge = child.low > self.places[parent];
        (passes_the_parent || is_bridge).then(|| Gap { side, bottleneck: passes_the_parent.then_some(parent) })
    }

    /// The way between two cities in the last search's tree, if it met both in one part.
    pub fn way(&self, [mut a, mut b]: [CityId; 2]) -> Option<Route> {
        if self.places[a] == UNSEEN || self.places[b] == UNSEEN {
            return None;
        }
        let (mut out, mut back) = (Route::new(), Route::new());
        while a != b {
            // A city comes after all that are above it, so the later of the two is not above the other.
            let (later, way) = if self.places[a] > self.places[b] { (&mut a, &mut out) } else { (&mut b, &mut back) };
            way.push(*later);
            *later = Some(self.parents[*later]).filter(|parent| parent != later)?;
        }
        out.push(a);
        out.extend(back.into_iter().rev());
        Some(out)
    }
}

/// The ends of the links that were changed since the last commit, the latest first.
pub fn changed_cities(graph: &Graph) -> impl Iterator<Item = CityId> {
    graph.journal.iter().rev().flat_map(|&bone| graph.bones[bone].ends)
}
