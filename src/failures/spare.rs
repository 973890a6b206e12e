//! The room that links have during a failure: what shared backups take of it, and what else could be re-routed over it.
//!
//! Requests go whole and one at a time, on a path of few links. A cleverer packing may fit more, so the result is a floor.

use rustc_hash::FxHashMap;

use crate::model::{Backups, CityId, Design, Hazard, Leg, Network, Problem, Request, RequestId, Role, links_of};
use crate::sorting::map_of;

/// As many as a word has bits.
const CUTS_REMEMBERED: usize = 64;

/// How a search came to a city.
#[derive(Clone, Copy, Default)]
struct Arrival {
    /// The search's number, and one more from the far end.
    stamp: u32,
    /// The city before, and the link from it. An end has none.
    by: Option<(CityId, usize)>,
}

pub struct Spare<'a> {
    network: &'a Network,
    /// Sorted. Links are known by their positions here.
    ends: Vec<[CityId; 2]>,
    /// At each city, the far end and the link.
    edges: Vec<Vec<(CityId, usize)>>,
    links_of_leg: FxHashMap<Leg, Vec<usize>>,
    /// The empty wires on each link with nothing failed, and as things stand.
    usual_room: Vec<u64>,
    room: Vec<u64>,
    /// The part of that which is kept for shared backups, likewise.
    usual_standby: Vec<u64>,
    standby: Vec<u64>,
    arrivals: Vec<Arrival>,
    search: u32,
    /// The cities that the search has come to from each end.
    reached: [Vec<CityId>; 2],
    /// A search that fails has found a set of cities with little room on any link out of it. This is the most room on
    /// such a link, for each set. Most requests are turned away by it with no search.
    cuts: Vec<u64>,
    /// For each city, a bit for each of those sets that has it.
    in_cuts: Vec<u64>,
}

impl<'a> Spare<'a> {
    pub fn new(problem: &'a Problem, design: &Design) -> Self {
        let network = &*problem.network;
        let held = network.rules.links.iter().filter(|(_, rule)| rule.held > 0 && !rule.banned);
        let mut room = map_of(held.map(|(&ends, rule)| (ends, u64::from(rule.held))));
        let bill = problem.bill(design);
        room.extend(bill.links.iter().map(|link| (link.ends, link.capacity - u64::from(link.wires))));
        // A link that the rates can't price is taken to be as large as its load, or as what is held there.
        for (ends, wires) in bill.unpriced {
            let room = room.entry(ends).or_default();
            *room = room.saturating_sub(wires.into());
        }
        let (ends, mut room): (Vec<_>, Vec<_>) = room.into_iter().unzip();
        let mut edges = vec![Vec::new(); network.cities.len()];
        for (link, &[a, b]) in ends.iter().enumerate() {
            edges[a].push((b, link));
            edges[b].push((a, link));
        }
        let place = |link: [CityId; 2]| ends.partition_point(|&other| other < link);
        let mut standby = vec![0; ends.len()];
        for kept in design.standby(network) {
            standby[place(kept.ends)] = kept.wires.into();
            room[place(kept.ends)] += u64::from(kept.wires);
        }
        Self {
            usual_standby: standby.clone(),
            standby,
            links_of_leg: design.legs().map(|(leg, route)| (leg, links_of(route).map(place).collect())).collect(),
            usual_room: room.clone(),
            arrivals: vec![Arrival::default(); edges.len()],
            search: 0,
            reached: Default::default(),
            cuts: Vec::new(),
            in_cuts: vec![0; edges.len()],
            network,
            ends,
            edges,
            room,
        }
    }

    /// Starts afresh with this one failure. The legs that it cuts give back their room on the links that still work.
    pub fn fail(&mut self, hazard: Hazard, legs: &[Leg]) {
        self.room.copy_from_slice(&self.usual_room);
        self.standby.copy_from_slice(&self.usual_standby);
        self.forget_cuts();
        for leg in legs.iter().filter(|leg| leg.role == Role::Working || self.network.backups == Backups::Dedicated) {
            for &link in &self.links_of_leg[leg] {
                self.room[link] += u64::from(self.network.requests[leg.request].wires);
            }
        }
        match hazard {
            Hazard::Link(ends) => self.close(ends),
            Hazard::City(city) => self.edges[city].iter().for_each(|&(_, link)| self.room[link] = 0),
            Hazard::Risk(risk) => self.network.rules.links_at(risk).for_each(|ends| self.close(ends)),
        }
    }

    /// Puts the request on its shared backup, if every link of that has enough left of the room that it keeps.
    pub fn call_on_backup(&mut self, request: RequestId) -> bool {
        let wires = u64::from(self.network.requests[request].wires);
        let links = &self.links_of_leg[&Leg { role: Role::Backup, request }];
        let fits = links.iter().all(|&link| self.standby[link] >= wires);
        for &link in links.iter().filter(|_| fits) {
            self.standby[link] -= wires;
            self.room[link] -= wires;
        }
        fits
    }

    fn close(&mut self, ends: [CityId; 2]) {
        if let Ok(link) = self.ends.binary_search(&ends) {
            self.room[link] = 0;
        }
    }

    /// Takes room for the request, if some path has it. The search spreads from both ends, the smaller side first.
    pub fn reroute(&mut self, request: &Request) -> bool {
        let wires = u64::from(request.wires);
        if self.is_cut_off(request.ends, wires) {
            return false;
        }
        self.search += 2;
        for (side, end) in request.ends.into_iter().enumerate() {
            self.arrivals[end] = Arrival { stamp: self.search + side as u32, by: None };
            self.reached[side].clear();
            self.reached[side].push(end);
        }
        let mut done = [0, 0];
        loop {
            let side = usize::from(self.reached[1].len() - done[1] < self.reached[0].len() - done[0]);
            let Some(&city) = self.reached[side].get(done[side]) else {
                self.remember_cut(side);
                return false;
            };
            done[side] += 1;
            if let Some((far, link)) = self.spread(city, side, wires) {
                self.room[link] -= wires;
                self.take_way_back(city, wires);
                self.take_way_back(far, wires);
                return true;
            }
        }
    }

    /// Goes on to the city's neighbours. Returns one that the other side has come to, with the link.
    fn spread(&mut self, city: CityId, side: usize, wires: u64) -> Option<(CityId, usize)> {
        let own = self.search + side as u32;
        for &(far, link) in &self.edges[city] {
            let stamp = self.arrivals[far].stamp;
            if stamp == own || self.room[link] < wires {
                continue;
            }
            if stamp >= self.search {
                return Some((far, link));
            }
            // A city with one link leads nowhere.
            if self.edges[far].len() > 1 && self.network.cities.list[far].transit {
                self.arrivals[far] = Arrival { stamp: own, by: Some((city, link)) };
                self.reached[side].push(far);
            }
        }
        None
    }

    fn take_way_back(&mut self, mut city: CityId, wires: u64) {
        while let Some((before, link)) = self.arrivals[city].by {
            self.room[link] -= wires;
            city = before;
        }
    }

    fn is_cut_off(&self, [a, b]: [CityId; 2], wires: u64) -> bool {
        let mut crossed = self.in_cuts[a] ^ self.in_cuts[b];
        while crossed != 0 && self.cuts[crossed.trailing_zeros() as usize] >= wires {
            crossed &= crossed - 1;
        }
        crossed != 0
    }

    /// The set is the cities that this side came to, and those that hang on them by their only link.
    fn remember_cut(&mut self, side: usize) {
        if self.cuts.len() == CUTS_REMEMBERED {
            self.forget_cuts();
        }
        let bit = 1 << self.cuts.len();
        let own = self.search + side as u32;
        let mut widest = 0;
        for &city in &self.reached[side] {
            self.in_cuts[city] |= bit;
            for &(far, link) in &self.edges[city] {
                if self.edges[far].len() == 1 {
                    self.in_cuts[far] |= bit;
                } else if self.arrivals[far].stamp != own {
                    widest = widest.max(self.room[link]);
                }
            }
        }
        self.cuts.push(widest);
    }

    fn forget_cuts(&mut self) {
        if !self.cuts.is_empty() {
            self.cuts.clear();
            self.in_cuts.fill(0);
        }
    }
}
