//! BYPASS, section 3.5: an express link takes whole trunks' worth of traffic off a chain of links.

use std::ops::Range;

use super::chains::{Chain, Chains};
use super::{Procedure, Work};
use crate::model::Bandwidth;
use crate::routing::LegId;

const ROUTES_READ_IN_A_STEP: usize = 2000;

pub struct Express {
    chains: Chains,
    top_level: u32,
    /// What the last bypass left on its longer side.
    side_chain: Option<Chain>,
    /// For each request, its latest place among the riders of the chain in hand. It may be left from another chain.
    seats: Vec<u32>,
}

/// A request that rides some links of a chain, one after the other.
struct Ride {
    request: LegId,
    links: Range<usize>,
}

/// Figure 8: the parts of a chain of this many links, as ranges of its links, down to two links.
fn parts(links: usize) -> impl Iterator<Item = Range<usize>> {
    (2..=links).rev().flat_map(move |length| (0..=links - length).map(move |first| first..first + length))
}

/// Figure 7: all of the riders, or the largest of them that fit in whole trunks, whichever is nearer to whole trunks.
/// Riders that don't fill one trunk are nearest to none.
fn bypass_fill(riders: &[(LegId, Bandwidth)], trunk: Bandwidth) -> Vec<LegId> {
    let all: Bandwidth = riders.iter().map(|rider| rider.1).sum();
    let mut room = all - all % trunk;
    let mut fitting = 0;
    while let Some(&(_, wires)) = riders.get(fitting).filter(|rider| rider.1 <= room) {
        room -= wires;
        fitting += 1;
    }
    let moved = if trunk - all % trunk < room { riders } else { &riders[..fitting] };
    moved.iter().map(|rider| rider.0).collect()
}

impl Express {
    pub fn new(work: &mut Work) -> Self {
        let chains = Chains::new(work);
        Self { top_level: chains.level, chains, side_chain: None, seats: vec![0; work.mesh.paths.len()] }
    }

    /// Section 3.5.2, for all the parts of a chain at once.
    fn rides(&mut self, work: &Work, chain: &Chain) -> Vec<Ride> {
        let mut rides: Vec<Ride> = Vec::new();
        for (at, &link) in chain.links.iter().enumerate() {
            for &request in &work.mesh.links[link].riders {
                match rides.get_mut(self.seats[request] as usize) {
                    Some(ride) if ride.request == request && ride.links.end == at => ride.links.end += 1,
                    _ => {
                        self.seats[request] = rides.len() as u32;
                        rides.push(Ride { request, links: at..at + 1 });
                    }
                }
            }
        }
        rides
    }

    /// Section 3.5.5: tries the chain and then its parts, until one pays.
    fn try_parts(&mut self, work: &mut Work, chain: &Chain) {
        let rides = self.rides(work, chain);
        let through = through_wires(work, &rides, chain.links.len());
        for part in parts(chain.links.len()) {
            if self.chains.has_failed(chain, &part) {
                continue;
            }
            if through[part.start][part.end] >= work.bundles.large && self.try_bypass(work, chain, &part, &rides) {
                let [before, after] = [0..part.start, part.end..chain.links.len()];
                let side = if after.len() > before.len() { after } else { before };
                self.side_chain = (side.len() > 1).then(|| chain.part(side));
                return;
            }
            self.chains.record_failure(chain, &part);
        }
    }

    /// Section 3.5.4.
    fn try_bypass(&mut self, work: &mut Work, chain: &Chain, part: &Range<usize>, rides: &[Ride]) -> bool {
        let covering = rides.iter().filter(|ride| ride.links.start <= part.start && part.end <= ride.links.end);
        let mut riders: Vec<_> = covering.map(|ride| ride.request).collect();
        work.sort_largest_first(&mut riders);
        let mesh = &work.mesh;
        let riders: Vec<_> = riders.into_iter().map(|rider| (rider, mesh.wires(rider))).collect();
        let moved = bypass_fill(&riders, work.bundles.large);
        let wires: Bandwidth = moved.iter().map(|&rider| mesh.wires(rider)).sum();
        let ends @ [a, b] = [chain.cities[part.start], chain.cities[part.end]];
        let links = &chain.links[part.clone()];

        // Pricing the loads first spares the rewriting of routes for the many chains that fail.
        let added = match mesh.link_between(a, b) {
            Some(express) => mesh.added_price(express, wires),
            None => mesh.prices.price(mesh.class_between(a, b), wires),
        };
        let loads = links.iter().map(|&link| mesh.loads[link]);
        let saved: f64 = loads.map(|load| load.price - mesh.prices.price(load.class, load.wires - wires)).sum();
        let pays = saved > added
            && work.try_change(|work| {
                moved.iter().for_each(|&rider| work.mesh.splice(rider, &ends));
                true
            });
        if pays {
            work.accept_links(&ends);
            self.chains.review_routes(moved);
            self.chains.review_links(work, links.iter().copied().chain(work.mesh.link_between(a, b)));
        }
        pays
    }
}

/// SUMC of every part of a chain, by its first link and the link after its last.
fn through_wires(work: &Work, rides: &[Ride], links: usize) -> Vec<Vec<Bandwidth>> {
    let mut through = vec![vec![0; links + 1]; links];
    for ride in rides {
        through[ride.links.start][ride.links.end] += work.mesh.wires(ride.request);
    }
    for start in 0..links {
        let mut from_here = 0;
        for end in (start + 1..=links).rev() {
            from_here += through[start][end];
            through[start][end] = from_here + if start > 0 { through[start - 1][end] } else { 0 };
        }
    }
    through
}

impl Procedure for Express {
    fn step(&mut self, work: &mut Work) -> Option<f64> {
        if self.chains.level == 0 {
            return None;
        }
        if let Some(chain) = self.side_chain.take() {
            self.try_parts(work, &chain);
        } else if !self.chains.read_routes(work, ROUTES_READ_IN_A_STEP) {
            match self.chains.longest(work) {
                Some(chain) => self.try_parts(work, &chain),
                None => self.chains.lower_level(work),
            }
        }
        Some(1.0 - f64::from(self.chains.level) / f64::from(self.top_level))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::nbs1973::tests::{finish, routes, work_on};
    use crate::nbs1973::{Settings1973, Solver1973};
    use crate::routing::LinkId;
    use crate::testing::{Sketch, codes, sample};

    #[test]
    fn parts_come_in_the_order_of_figure_8() {
        let numbered: Vec<_> = parts(5).map(|part| (part.start + 1, part.end)).collect();
        assert_eq!(numbered, [(1, 5), (1, 4), (2, 5), (1, 3), (2, 4), (3, 5), (1, 2), (2, 3), (3, 4), (4, 5)]);
    }

    #[test]
    fn the_bypass_fill_is_the_one_nearer_to_whole_trunks() {
        let chosen =
            |sizes: &[Bandwidth]| bypass_fill(&LegId::all(9).zip(sizes.iter().copied()).collect::<Vec<_>>(), 240).len();
        assert_eq!(chosen(&[200, 160, 120]), 3, "exactly two trunks");
        assert_eq!(chosen(&[150, 85, 30]), 2, "235 is nearer to 240 than 265 is to 480");
        assert_eq!(chosen(&[170, 160, 140]), 3, "470 is nearer to 480 than 170 is to 240");
        assert_eq!(chosen(&[150, 100, 85]), 1, "the sum ends at the first request that doesn't fit");
        assert_eq!(chosen(&[150, 85]), 0, "less than a trunk");
    }

    fn after_express(cities: &str, requests: &str, before: &str) -> String {
        let mut work = work_on(&Sketch::new(cities, requests), before);
        finish(Express::new(&mut work), &mut work);
        routes(&work)
    }

    const ARCH: &str = "A 0 0, B 100 80, C 200 0, D 900 0";

    #[test]
    fn a_trunk_of_through_traffic_goes_direct() {
        assert_eq!(after_express(ARCH, "A C 240, A B 200, B C 200", "A B C, A B, B C"), "A B, A C, B C");
    }

    #[test]
    fn less_than_a_trunk_stays_though_it_would_pay_to_move() {
        assert_eq!(after_express(ARCH, "A C 239, A B 240, B C 240", "A B C, A B, B C"), "A B, A B C, B C");
    }

    #[test]
    fn part_of_a_chain_is_bypassed_where_the_whole_does_not_pay() {
        let requests = "A D 40, A C 200, A B 200, B C 200, C D 200";
        assert_eq!(after_express(ARCH, requests, "A B C D, A B C, A B, B C, C D"), "A B, A C, A C D, B C, C D");
    }

    #[test]
    fn a_chain_has_only_links_that_fill_a_large_trunk() {
        let sketch = Sketch::new(ARCH, "A D 200, A B 40, B C 40, C D 39");
        let work = work_on(&sketch, "A B C D, A B, B C, C D");
        let mut chains = Chains::new(&work);
        chains.read_routes(&work, usize::MAX);
        assert_eq!(codes(&sketch.problem.network, &chains.longest(&work).unwrap().cities), "A B C");
    }

    #[test]
    fn the_chain_in_hand_is_the_one_that_reading_every_route_would_find() {
        let mut method = Solver1973::new(&sample("federal-250", "telpak-1969"), Settings1973::default());
        while method.stage() != Some("express") {
            method.step();
        }
        let work = &mut method.work;
        let mut express = Express::new(work);
        let before = work.mesh.cost();
        while express.chains.level > 0 {
            express.chains.read_routes(work, usize::MAX);
            let is_high = |link: LinkId| work.mesh.loads[link].wires / work.bundles.large >= express.chains.level;
            let mut longest: Option<Chain> = None;
            for path in &work.mesh.paths {
                let mut first = 0;
                for run in path.links.split(|&link| !is_high(link)) {
                    if run.len() > longest.as_ref().map_or(1, |chain| chain.links.len()) {
                        let chain = Chain::new(&path.cities[first..=first + run.len()], run);
                        if !express.chains.has_failed(&chain, &(0..run.len())) {
                            longest = Some(chain);
                        }
                    }
                    first += run.len() + 1;
                }
            }
            assert_eq!(express.chains.longest(work).map(|chain| chain.cities), longest.map(|chain| chain.cities));
            express.step(work);
        }
        assert!(work.mesh.cost() < before);
    }

    #[test]
    fn the_longer_side_of_a_bypass_is_tried_next() {
        let cities = "A 0 0, B 100 0, C 200 0, D 300 90, E 400 0, F 500 0, G 600 0, H 700 0";
        let sketch = Sketch::new(cities, "A H 10, C E 240, A C 230, E H 230");
        let mut work = work_on(&sketch, "A B C D E F G H, C D E, A B C, E F G H");
        let mut express = Express::new(&mut work);
        while express.side_chain.is_none() {
            express.step(&mut work).unwrap();
        }
        assert_eq!(routes(&work), "A B C, A B C D E F G H, C E, E F G H");
        assert_eq!(codes(&sketch.problem.network, &express.side_chain.unwrap().cities), "E F G H");
    }
}
