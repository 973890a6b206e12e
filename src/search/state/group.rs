//! Chooses the legs that a move takes, and the stretch of route that they share.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::model::{Bandwidth, CityId, Distance};
use crate::routing::LegId;
use crate::routing::{LinkId, Marks, Mesh};
use crate::search::dice::Dice;
use crate::search::rules::{Strips, may_change};

/// Primes above the most legs that there can be, so that steps of any of them visit every place of a list.
const STRIDES: [usize; 8] = [500_009, 600_011, 700_001, 800_011, 900_001, 1_000_003, 1_299_709, 1_500_007];

/// Some links in a row on one leg's route.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub guide: LegId,
    pub hops: Range<usize>,
}

impl Stretch {
    /// One link of the guide's route.
    pub fn at(mesh: &Mesh, guide: LegId, link: LinkId) -> Self {
        let at = mesh.paths[guide].links.iter().position(|&ridden| ridden == link).expect("the guide rides the link");
        Self { guide, hops: at..at + 1 }
    }

    /// The same links on the route of another leg that rides them all.
    pub fn ridden_by(&self, mesh: &Mesh, guide: LegId) -> Self {
        let ends = self.ends(mesh);
        let at = mesh.paths[guide].cities.iter().position(|city| ends.contains(city)).expect("the guide rides it");
        Self { guide, hops: at..at + self.hops.len() }
    }

    #[inline]
    pub fn links<'a>(&self, mesh: &'a Mesh) -> &'a [LinkId] {
        &mesh.paths[self.guide].links[self.hops.clone()]
    }

    #[inline]
    pub fn cities<'a>(&self, mesh: &'a Mesh) -> &'a [CityId] {
        &mesh.paths[self.guide].cities[self.hops.start..=self.hops.end]
    }

    #[inline]
    pub fn ends(&self, mesh: &Mesh) -> [CityId; 2] {
        let cities = &mesh.paths[self.guide].cities;
        [cities[self.hops.start], cities[self.hops.end]]
    }

    #[inline]
    pub fn miles(&self, mesh: &Mesh) -> Distance {
        self.links(mesh).iter().map(|&link| mesh.loads[link].miles).sum()
    }
}

/// How far a stretch is grown.
#[derive(Clone, Copy)]
pub struct Growth {
    /// That it goes on by one more link.
    pub chance: f64,
    /// It stops where fewer wires than these would ride all of it.
    pub least: Bandwidth,
}

pub struct Group {
    pub legs: Vec<LegId>,
    pub wires: Bandwidth,
    pub work: u64,
    /// Scratch space, with a place for every leg.
    chosen: Vec<LegId>,
    riders: Marks,
}

impl Group {
    pub fn new(legs: usize) -> Self {
        Self { legs: Vec::new(), wires: 0, work: 0, chosen: vec![LegId(0); legs + 1], riders: Marks::new(legs) }
    }

    #[inline]
    pub fn of_one(&mut self, mesh: &Mesh, leg: LegId) {
        self.legs.clear();
        self.legs.push(leg);
        self.wires = mesh.wires(leg);
    }

    /// All riders of a link that isn't shifted.
    #[inline]
    pub fn of_riders(&mut self, mesh: &Mesh, link: LinkId) {
        self.legs.clone_from(&mesh.links[link].riders);
        self.wires = mesh.loads[link].wires;
    }

    /// Keeps the legs that pass a test, unless they would have fewer than `least` wires.
    #[inline]
    pub fn keep(&mut self, mesh: &Mesh, least: Bandwidth, passes: impl Fn(LegId) -> bool) -> bool {
        // Writing every leg and counting only those that pass spares a branch that can't be predicted.
        self.work += 6 + self.legs.len() as u64 / 3;
        let mut count = 0;
        let mut wires = 0;
        for &leg in &self.legs {
            let passed = passes(leg);
            self.chosen[count] = leg;
            count += usize::from(passed);
            wires += select_unpredictable(passed, mesh.wires(leg), 0);
        }
        if wires < least {
            return false;
        }
        self.take_chosen(count, wires);
        true
    }

    #[inline]
    fn take_chosen(&mut self, count: usize, wires: Bandwidth) {
        self.legs.clear();
        self.legs.extend_from_slice(&self.chosen[..count]);
        self.wires = wires;
    }

    /// Keeps the legs that ride this link, unless they would have fewer than `least` wires.
    pub fn narrow(&mut self, mesh: &Mesh, link: LinkId, least: Bandwidth) -> bool {
        if let Some(seats) = mesh.seats(link) {
            return self.keep(mesh, least, |leg| seats[leg.0 as usize / 64] >> (leg.0 % 64) & 1 == 1);
        }
        if self.legs.len() * 16 < mesh.links[link].riders.len() {
            return self.keep(mesh, least, |leg| mesh.paths[leg].links.contains(&link));
        }
        let mut riders = std::mem::take(&mut self.riders);
        riders.clear();
        for rider in &mesh.links[link].riders {
            riders.insert(rider.0);
        }
        let is_enough = self.keep(mesh, least, |leg| riders.contains(leg.0));
        self.riders = riders;
        is_enough
    }

    /// Grows a stretch that all the group rides, at either end, and narrows the group to those that ride all of it.
    pub fn grow(
        &mut self,
        mesh: &Mesh,
        strips: &Option<Strips>,
        dice: &mut Dice,
        from: Stretch,
        growth: Growth,
    ) -> Stretch {
        let Stretch { guide, mut hops } = from;
        let path = &mesh.paths[guide];
        let mut room = 0..path.links.len();
        loop {
            let draw = dice.uniform();
            if draw >= growth.chance || hops == room {
                return Stretch { guide, hops };
            }
            let backwards = (hops.end == room.end) | ((hops.start > room.start) & (draw < growth.chance / 2.0));
            let next = if backwards { hops.start - 1 } else { hops.end };
            let grows = may_change(strips, path.cities[next], path.cities[next + 1])
                && (self.legs == [guide] || self.narrow(mesh, path.links[next], growth.least));
            if grows {
                hops = hops.start.min(next)..hops.end.max(next + 1);
            } else if backwards {
                room.start = hops.start;
            } else {
                room.end = hops.end;
            }
        }
    }

    /// Cuts the group down to legs that have `need` wires together, and as few more as a greedy choice finds.
    pub fn trim(&mut self, mesh: &Mesh, dice: &mut Dice, need: Bandwidth) {
        if self.wires <= need {
            return;
        }
        let size = self.legs.len();
        self.work += 6 + size as u64 / 2;
        let stride = dice.one_of(&STRIDES) % size;
        let mut at = dice.below(size);
        let mut count = 0;
        let mut lacking = need;
        // The smallest leg that didn't fit, as its wires and its number in one word.
        let mut closer = u64::MAX;
        for _ in 0..size {
            let leg = self.legs[at];
            let wires = mesh.wires(leg);
            let fits = wires <= lacking;
            self.chosen[count] = leg;
            count += usize::from(fits);
            lacking -= select_unpredictable(fits, wires, 0);
            closer = closer.min(u64::from(wires) << 32 | u64::from(leg.0) | u64::from(fits).wrapping_neg());
            if lacking == 0 {
                return self.take_chosen(count, need);
            }
            at += stride;
            at -= size * usize::from(at >= size);
        }

        // The closing leg overshoots, which may leave room to give others back.
        let closer = LegId(closer as u32);
        let mut excess = mesh.wires(closer) - lacking;
        let mut kept = 0;
        for at in 0..count {
            let leg = self.chosen[at];
            let is_spare = mesh.wires(leg) <= excess;
            self.chosen[kept] = leg;
            kept += usize::from(!is_spare);
            excess -= select_unpredictable(is_spare, mesh.wires(leg), 0);
        }
        self.chosen[kept] = closer;
        self.take_chosen(kept + 1, need + excess);
    }
}
