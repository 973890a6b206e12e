//! A bound from the links alone where some cities have no requests: Wong's dual ascent for the Steiner tree.
//!
//! Take one city of a group that requests join as the root. The links of any design then lead from it into every set of
//! cities that holds another of the group. Such a set gets a moat, whose width is taken off each link into it. While no
//! link is left with less than nothing in either direction, a design costs at least the sum of the widths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::by_links::{ByLinks, NO_LINK, weights};
use super::config::{MOAT_ALL_PAIRS_UP_TO, MOAT_ROOTS, STEP_WORK};
use crate::model::{Cents, CityId, Problem};
use crate::routing::{Groups, Marks};

/// A link into some city.
#[derive(Clone, Copy)]
struct Inlet {
    from: CityId,
    weight: Cents,
    /// What the moats have left of its weight.
    left: Cents,
}

pub struct Moats {
    /// For each city.
    inlets: Vec<Vec<Inlet>>,
    /// The largest group of cities that requests join.
    group: Vec<CityId>,
    /// Those that are still to serve as the root. The last does now.
    roots: Vec<CityId>,
    /// The cities of the group that the root doesn't reach yet, by the links into their sets when last counted.
    waiting: BinaryHeap<Reverse<(usize, CityId)>>,
    /// For each city, whether it is the root or waits.
    is_goal: Vec<bool>,
    inside: Marks,
    widths: Cents,
}

impl Moats {
    /// There are none if requests join all the cities, since the spanning tree then says as much, or if links are too many.
    pub fn new(problem: &Problem) -> Option<Self> {
        let cities = problem.network.cities.len();
        let group = largest_group(problem);
        if !(2..cities).contains(&group.len()) {
            return None;
        }
        let weights = weights(problem);
        let mut inlets = vec![Vec::new(); cities];
        for ends @ [a, b] in every_link(problem)? {
            let weight = weights[problem.class_between(ends).index()];
            if weight != NO_LINK {
                inlets[a].push(Inlet { from: b, weight, left: weight });
                inlets[b].push(Inlet { from: a, weight, left: weight });
            }
        }
        let roots = group.iter().copied().step_by(group.len().div_ceil(MOAT_ROOTS)).collect();
        let (waiting, is_goal, inside) = (BinaryHeap::new(), vec![false; cities], Marks::new(cities));
        let mut moats = Self { inlets, group, roots, waiting, is_goal, inside, widths: 0 };
        moats.begin();
        Some(moats)
    }

    fn begin(&mut self) {
        self.inlets.iter_mut().flatten().for_each(|inlet| inlet.left = inlet.weight);
        self.group.iter().for_each(|&city| self.is_goal[city] = true);
        let others = self.group.iter().filter(|&city| Some(city) != self.roots.last());
        self.waiting = others.map(|&city| Reverse((0, city))).collect();
        self.widths = 0;
    }

    /// The cities that reach this one over links with nothing left, unless the root or a waiting city is among them.
    fn set_about(&mut self, city: CityId, work: &mut usize) -> Option<Vec<CityId>> {
        self.inside.clear();
        self.inside.insert(city.0);
        let (mut set, mut done) = (vec![city], 0);
        while let Some(&member) = set.get(done) {
            *work += self.inlets[member].len() + 1;
            for inlet in self.inlets[member].iter().filter(|inlet| inlet.left == 0) {
                if self.inside.insert(inlet.from.0) {
                    if self.is_goal[inlet.from] {
                        return None;
                    }
                    set.push(inlet.from);
                }
            }
            done += 1;
        }
        Some(set)
    }

    /// Widens the moat about the city's set, unless another set has far fewer links into it and so gives more for less.
    fn widen(&mut self, city: CityId, work: &mut usize) {
        let set = self.set_about(city, work).unwrap_or_default();
        let Self { inlets, inside, waiting, .. } = self;
        let crossing = || set.iter().flat_map(|&member| &inlets[member]).filter(|inlet| !inside.contains(inlet.from.0));
        let Some(width) = crossing().map(|inlet| inlet.left).min() else {
            self.is_goal[city] = false;
            return;
        };
        let count = crossing().count();
        if waiting.peek().is_none_or(|&Reverse((fewest, _))| count <= fewest + fewest / 4) {
            for &member in &set {
                let crossing = inlets[member].iter_mut().filter(|inlet| !inside.contains(inlet.from.0));
                crossing.for_each(|inlet| inlet.left -= width);
            }
            self.widths += width;
        }
        waiting.push(Reverse((count, city)));
    }
}

impl ByLinks for Moats {
    fn step(&mut self) -> Option<Cents> {
        let mut work = 0;
        while let Some(Reverse((_, city))) = self.waiting.pop() {
            self.widen(city, &mut work);
            if work > STEP_WORK / 8 {
                return None;
            }
        }
        let widths = self.widths;
        self.roots.pop();
        self.begin();
        Some(widths)
    }

    fn is_over(&self) -> bool {
        self.roots.is_empty()
    }
}

fn largest_group(problem: &Problem) -> Vec<CityId> {
    let network = &problem.network;
    let mut groups = Groups::new(network.cities.len());
    network.requests.iter().for_each(|request| _ = groups.join(request.ends));
    let mut members = vec![Vec::new(); network.cities.len()];
    network.cities.ids().for_each(|city| members[groups.leader(city)].push(city));
    members.into_iter().max_by_key(Vec::len).unwrap_or_default()
}

fn every_link(problem: &Problem) -> Option<Vec<[CityId; 2]>> {
    let cities = &problem.network.cities;
    if !problem.tariff.has_distance_rates() {
        return Some(problem.catalog.listed.iter().map(|listing| listing.ends).collect());
    }
    let pairs = cities.ids().flat_map(|b| CityId::all(b.0 as usize).map(move |a| [a, b]));
    (cities.len() <= MOAT_ALL_PAIRS_UP_TO).then(|| pairs.collect())
}
