//! Sections 3.5.1 and 3.5.6: the candidate chains of BYPASS, the longest first, and the table of those that failed.
//!
//! The report reads every route again for each chain. Here a route is read again only once it, or the level of one of
//! its links, has changed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Work;
use crate::model::{CityId, Route};
use crate::routing::LegId;
use crate::routing::LinkId;

const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// Links that follow each other.
pub struct Chain {
    pub cities: Route,
    pub links: Vec<LinkId>,
    /// The fingerprints of its first 0, 1, 2 … links.
    prints: Vec<u64>,
}

impl Chain {
    pub fn new(cities: &[CityId], links: &[LinkId]) -> Self {
        let mut prints = vec![0u64];
        for (at, &link) in links.iter().enumerate() {
            prints.push(prints[at].wrapping_add(fingerprint(link)));
        }
        Self { cities: cities.to_vec(), links: links.to_vec(), prints }
    }

    pub fn part(&self, links: Range<usize>) -> Self {
        Self::new(&self.cities[links.start..=links.end], &self.links[links])
    }

    fn print(&self, links: &Range<usize>) -> u64 {
        self.prints[links.end].wrapping_sub(self.prints[links.start])
    }
}

/// A chain's fingerprint is the sum of its links'. Should two chains ever share one, the second merely goes untried.
fn fingerprint(link: LinkId) -> u64 {
    let mixed = (u64::from(link.0) + 1).wrapping_mul(MIXER);
    let mixed = (mixed ^ mixed >> 29).wrapping_mul(MIXER);
    (mixed ^ mixed >> 32).wrapping_mul(MIXER).rotate_left(32)
}

/// A longest run of high links in a route. Of equal ones, the first in the table of requests is the greatest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Span {
    length: usize,
    place: Reverse<(LegId, usize)>,
    /// The reading of the route that found it. Only the latest counts.
    reading: u32,
    print: u64,
}

pub struct Chains {
    /// L: a link is high if it fills this many large trunks.
    pub level: u32,
    is_high: Vec<bool>,
    runs: BinaryHeap<Span>,
    /// How often each route has been read.
    readings: Vec<u32>,
    unread: Vec<LegId>,
    is_unread: Vec<bool>,
    /// FCHAIN.
    failed: FxHashSet<u64>,
}

fn full_trunks(work: &Work, link: LinkId) -> u32 {
    work.mesh.loads[link].wires / work.bundles.large
}

impl Chains {
    pub fn new(work: &Work) -> Self {
        let requests = work.mesh.paths.len();
        let mut chains = Self {
            level: u32::MAX,
            is_high: Vec::new(),
            runs: BinaryHeap::new(),
            readings: vec![0; requests],
            unread: Vec::new(),
            is_unread: vec![false; requests],
            failed: FxHashSet::default(),
        };
        chains.lower_level(work);
        chains
    }

    /// To the next level that a link has. Those in between would find no new chain.
    pub fn lower_level(&mut self, work: &Work) {
        let levels = work.mesh.link_ids().map(|link| full_trunks(work, link));
        self.level = levels.filter(|&level| level < self.level).max().unwrap_or(0);
        if self.level > 0 {
            self.review_links(work, work.mesh.link_ids());
        }
    }

    /// To be told of the links whose loads have changed.
    pub fn review_links(&mut self, work: &Work, links: impl IntoIterator<Item = LinkId>) {
        self.is_high.resize(work.mesh.links.len(), false);
        for link in links {
            let is_high = full_trunks(work, link) >= self.level;
            if is_high != self.is_high[link] {
                self.is_high[link] = is_high;
                self.review_routes(work.mesh.links[link].riders.iter().copied());
            }
        }
    }

    /// To be told of the routes that have changed.
    pub fn review_routes(&mut self, requests: impl IntoIterator<Item = LegId>) {
        for request in requests {
            if !std::mem::replace(&mut self.is_unread[request], true) {
                self.unread.push(request);
            }
        }
    }

    /// Reads at most this many routes. Returns whether there were any to read.
    pub fn read_routes(&mut self, work: &Work, count: usize) -> bool {
        let batch = self.unread.split_off(self.unread.len().saturating_sub(count));
        for &request in &batch {
            self.is_unread[request] = false;
            self.readings[request] += 1;
            let mut first = 0;
            for run in work.mesh.paths[request].links.chunk_by(|&a, &b| self.is_high[a] == self.is_high[b]) {
                if self.is_high[run[0]] && run.len() > 1 {
                    let print = run.iter().map(|&link| fingerprint(link)).fold(0, u64::wrapping_add);
                    if !self.failed.contains(&print) {
                        let place = Reverse((request, first));
                        self.runs.push(Span { length: run.len(), place, reading: self.readings[request], print });
                    }
                }
                first += run.len();
            }
        }
        !batch.is_empty()
    }

    /// The longest chain at this level that hasn't failed, once every route has been read.
    /// It stays the longest until it fails or a bypass changes it.
    pub fn longest(&mut self, work: &Work) -> Option<Chain> {
        loop {
            let &Span { length, place: Reverse((request, first)), reading, print } = self.runs.peek()?;
            if reading == self.readings[request] && !self.failed.contains(&print) {
                let path = &work.mesh.paths[request];
                return Some(Chain::new(&path.cities[first..=first + length], &path.links[first..first + length]));
            }
            self.runs.pop();
        }
    }

    pub fn has_failed(&self, chain: &Chain, part: &Range<usize>) -> bool {
        self.failed.contains(&chain.print(part))
    }

    pub fn record_failure(&mut self, chain: &Chain, part: &Range<usize>) {
        self.failed.insert(chain.print(part));
    }
}
