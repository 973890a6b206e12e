//! BYPASS, section 3.5: an express link takes whole trunks' worth of traffic off a chain of links.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Stage, Work};
use crate::model::{CityId, RequestId, Route, Wires};
use crate::routing::LinkId;

const ROUTES_SCANNED_IN_A_STEP: usize = 2000;
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
const CHAINS_TRIED_IN_A_STEP: usize = 200;

pub struct Express {
    /// L: the large trunks that each link of a chain must have.
    level: u32,
    top_level: u32,
    /// The routes looked at so far in this search for chains, and the chains found in them.
    scanned: usize,
    found: FxHashSet<Route>,
    /// The longest last, to be taken from the end.
    candidates: Vec<Route>,
    /// The candidate in hand, with the parts of it that are still to be tried.
    trial: Option<(Route, VecDeque<Range<usize>>)>,
    /// FCHAIN, for this level, by [`fingerprint`].
    failed: FxHashSet<u64>,
    bypassed: bool,
}

/// The large trunks on a link, counting what is left over as one more if it is worth a small trunk.
fn level_of(work: &Work, link: LinkId) -> u32 {
    let (fill, prices) = (work.mesh.fills[link], &work.mesh.prices);
    let rest = fill.wires % work.bundles.large;
    let worth_a_trunk = work.bundles.small == Wires::MAX
        || prices.quote(fill.miles, rest) >= prices.quote(fill.miles, work.bundles.small);
    fill.wires / work.bundles.large + u32::from(rest > 0 && worth_a_trunk)
}

/// Figure 8: the parts of a chain of this many links, as ranges of its links, down to two links.
fn parts(links: usize) -> impl Iterator<Item = Range<usize>> {
    (2..=links).rev().flat_map(move |length| (0..=links - length).map(move |first| first..first + length))
}

/// Figure 7: all of the riders, or the largest of them that fit in whole trunks, whichever is nearer to whole trunks.
fn bypass_fill(riders: &[(RequestId, Wires)], trunk: Wires) -> Vec<RequestId> {
    let all: Wires = riders.iter().map(|rider| rider.1).sum();
    let mut room = all - all % trunk;
    let mut fitting = Vec::new();
    for &(rider, wires) in riders {
        if wires <= room {
            room -= wires;
            fitting.push(rider);
        }
    }
    if fitting.is_empty() || trunk - all % trunk < room {
        riders.iter().map(|rider| rider.0).collect()
    } else {
        fitting
    }
}

fn one_way(chain: &[CityId]) -> Route {
    if chain[0] < chain[chain.len() - 1] { chain.to_vec() } else { chain.iter().rev().copied().collect() }
}

/// The same in both directions. Should two chains ever share one, the second merely goes untried.
fn fingerprint(chain: &[CityId]) -> u64 {
    let mixed = |hop: &[CityId]| {
        let link = (u64::from(hop[0].0.min(hop[1].0)) << 32 | u64::from(hop[0].0.max(hop[1].0))).wrapping_mul(MIXER);
        (link ^ link >> 29).wrapping_mul(MIXER).rotate_left(32)
    };
    chain.windows(2).map(mixed).fold(0, u64::wrapping_add)
}

/// Section 3.5.4.
fn try_bypass(work: &mut Work, chain: &[CityId]) -> bool {
    let riders: Vec<_> = work.riders_of(chain).into_iter().map(|rider| (rider, work.mesh.wires(rider))).collect();
    let moved = bypass_fill(&riders, work.bundles.large);
    let (ends, mesh) = ([chain[0], chain[chain.len() - 1]], &work.mesh);
    let wires: Wires = moved.iter().map(|&rider| mesh.wires(rider)).sum();

    // Pricing the fills first spares the rewriting of routes for the many chains that fail.
    let express = mesh.link_between(ends[0], ends[1]);
    let added = express
        .map_or_else(|| mesh.prices.quote(mesh.miles(ends[0], ends[1]), wires), |link| mesh.added_quote(link, wires));
    let fills = chain.windows(2).filter_map(|hop| mesh.link_between(hop[0], hop[1])).map(|link| mesh.fills[link]);
    let saved: f64 = fills.map(|fill| fill.quote - mesh.prices.quote(fill.miles, fill.wires - wires)).sum();
    saved > added
        && work.try_change(|work| {
            moved.iter().for_each(|&rider| work.mesh.splice(rider, &ends));
            true
        })
}

impl Express {
    pub fn new(work: &mut Work) -> Self {
        let level = work.mesh.link_ids().map(|link| level_of(work, link)).max().unwrap_or(0);
        Self {
            level,
            top_level: level,
            scanned: 0,
            found: FxHashSet::default(),
            candidates: Vec::new(),
            trial: None,
            failed: FxHashSet::default(),
            bypassed: false,
        }
    }

    /// Section 3.5.1: each route's longest runs of links at this level or above.
    fn scan_routes(&mut self, work: &Work) {
        let high: Vec<_> = work.mesh.link_ids().map(|link| level_of(work, link) >= self.level).collect();
        for path in work.mesh.paths.iter().skip(self.scanned).take(ROUTES_SCANNED_IN_A_STEP) {
            let mut first = 0;
            for run in path.links.chunk_by(|&a, &b| high[a] == high[b]) {
                if high[run[0]] && run.len() > 1 {
                    self.found.insert(one_way(&path.cities[first..=first + run.len()]));
                }
                first += run.len();
            }
            self.scanned += 1;
        }
        if self.scanned == work.mesh.paths.len() {
            self.candidates = self.found.drain().filter(|chain| !self.failed.contains(&fingerprint(chain))).collect();
            self.candidates.sort_by(|a, b| (a.len(), Reverse(a)).cmp(&(b.len(), Reverse(b))));
        }
    }

    /// Section 3.5.5: tries parts of the chain until one pays, then goes on with what is left on either side.
    fn try_parts(&mut self, work: &mut Work, chain: Route, mut untried: VecDeque<Range<usize>>) {
        for _ in 0..CHAINS_TRIED_IN_A_STEP {
            let Some(part) = untried.pop_front() else { return };
            let cities = &chain[part.start..=part.end];
            let print = fingerprint(cities);
            if self.failed.contains(&print) {
                continue;
            }
            if try_bypass(work, cities) {
                let mut sides = [&chain[..=part.start], &chain[part.end..]];
                sides.sort_by_key(|side| side.len());
                self.candidates.extend(sides.into_iter().filter(|side| side.len() > 2).map(one_way));
                self.bypassed = true;
                return;
            }
            self.failed.insert(print);
        }
        self.trial = Some((chain, untried));
    }
}

impl Stage for Express {
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        if self.level == 0 {
            return None;
        }
        if let Some((chain, untried)) = self.trial.take() {
            self.try_parts(work, chain, untried);
        } else if self.scanned < work.mesh.paths.len() {
            self.scan_routes(work);
        } else if let Some(chain) = self.candidates.pop() {
            let untried = parts(chain.len() - 1).collect();
            self.trial = Some((chain, untried));
        } else {
            // A bypass makes new chains, so the level falls only after a round without one: to the next that a link has.
            if !std::mem::take(&mut self.bypassed) {
                self.failed.clear();
                self.level = work
                    .mesh
                    .link_ids()
                    .map(|link| level_of(work, link))
                    .filter(|&level| level < self.level)
                    .max()
                    .unwrap_or(0);
            }
            self.scanned = 0;
        }
        Some(1.0 - f64::from(self.level) / f64::from(self.top_level))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::{finish, routes, work_on};
    use crate::testing::Sketch;

    #[test]
    fn parts_come_in_the_order_of_figure_8() {
        let numbered: Vec<_> = parts(5).map(|part| (part.start + 1, part.end)).collect();
        assert_eq!(numbered, [(1, 5), (1, 4), (2, 5), (1, 3), (2, 4), (3, 5), (1, 2), (2, 3), (3, 4), (4, 5)]);
    }

    #[test]
    fn the_bypass_fill_is_the_one_nearer_to_whole_trunks() {
        let chosen =
            |sizes: &[Wires]| bypass_fill(&RequestId::all(9).zip(sizes.iter().copied()).collect::<Vec<_>>(), 240).len();
        assert_eq!(chosen(&[200, 160, 120]), 3, "exactly two trunks");
        assert_eq!(chosen(&[150, 85, 30]), 2, "235 is nearer to 240 than 265 is to 480");
        assert_eq!(chosen(&[170, 160, 140]), 3, "470 is nearer to 480 than 170 is to 240");
    }

    #[test]
    fn a_trunk_of_through_traffic_goes_direct() {
        let sketch = Sketch::new("A 0 0, B 100 80, C 200 0", "A C 240, A B 200, B C 200");
        let mut work = work_on(&sketch, "A B C, A B, B C");
        finish(Express::new(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, B C");
    }

    #[test]
    fn part_of_a_chain_is_bypassed_where_the_whole_does_not_pay() {
        let sketch = Sketch::new("A 0 0, B 100 80, C 200 0, D 900 0", "A D 40, A C 200, A B 200, B C 200, C D 200");
        let mut work = work_on(&sketch, "A B C D, A B C, A B, B C, C D");
        finish(Express::new(&mut work), &mut work);
        assert_eq!(routes(&work), "A B, A C, A C D, B C, C D");
    }
}
