//! Sending a whole group of legs along one bypass, with each link's work done once for all of them.

use std::ops::Range;

use super::{LegId, LinkId, Mesh};
use crate::model::CityId;
use crate::routing::Marks;

const OFF_THE_BYPASS: u32 = u32::MAX;

/// Scratch space.
#[derive(Default)]
pub struct Diversion {
    /// Each city's place on the bypass.
    places: Vec<u32>,
    links: Vec<LinkId>,
    /// For each link, the legs that leave it.
    leavers: Vec<Vec<LegId>>,
    /// The links that have leavers.
    left: Vec<LinkId>,
    /// Each leg with the links of the bypass that it takes.
    comers: Vec<(LegId, Range<usize>)>,
    is_leaving: Marks,
}

impl Diversion {
    pub fn new(cities: usize, legs: usize) -> Self {
        Self { places: vec![OFF_THE_BYPASS; cities], is_leaving: Marks::new(legs), ..Self::default() }
    }
}

impl Mesh {
    /// Each leg joins the loop-free `bypass` where its route first meets it, and leaves it where its route last does,
    /// so no loop can form. Every route must pass both ends of the bypass.
    pub fn divert(&mut self, legs: &[LegId], bypass: &[CityId]) {
        debug_assert!(self.shifted.is_empty() && !self.shares_backups());
        self.diversion.links.clear();
        for hop in bypass.windows(2) {
            let link = self.open(hop[0], hop[1]);
            self.diversion.links.push(link);
        }
        self.diversion.leavers.resize_with(self.links.len(), Vec::new);
        for (&city, place) in bypass.iter().zip(0..) {
            self.diversion.places[city] = place;
        }
        for &leg in legs {
            self.record(leg);
            self.rewrite(leg, bypass);
        }
        for &city in bypass {
            self.diversion.places[city] = OFF_THE_BYPASS;
        }
        self.let_off();
        self.let_on();
    }

    /// Changes the leg's path, and notes the links that it leaves and takes.
    fn rewrite(&mut self, leg: LegId, bypass: &[CityId]) {
        let Diversion { places, links, leavers, left, comers, .. } = &mut self.diversion;
        let path = &mut self.paths[leg];
        let meets = |&city: &CityId| places[city] != OFF_THE_BYPASS;
        let first = path.cities.iter().position(meets).expect("the route passes the bypass");
        let last = path.cities.iter().rposition(meets).expect("the route passes the bypass");
        for &link in &path.links[first..last] {
            if leavers[link].is_empty() {
                left.push(link);
            }
            leavers[link].push(leg);
        }

        let [entry, exit] = [first, last].map(|at| places[path.cities[at]] as usize);
        let taken = entry.min(exit)..entry.max(exit);
        overwrite(&mut path.links, first..last, &links[taken.clone()], entry > exit);
        overwrite(&mut path.cities, first..last + 1, &bypass[taken.start..=taken.end], entry > exit);
        comers.push((leg, taken));
    }

    fn let_off(&mut self) {
        while let Some(link) = self.diversion.left.pop() {
            let Diversion { leavers, is_leaving, .. } = &mut self.diversion;
            is_leaving.clear();
            for leg in leavers[link].drain(..) {
                is_leaving.insert(leg.0);
                self.seats.flip(link, leg);
                self.loads[link].wires -= self.wires[leg];
                self.paths[leg].miles -= self.loads[link].miles;
                self.paths[leg].delay -= self.links[link].delay;
            }
            // Writing every rider and counting only those that stay spares a branch that can't be predicted.
            let riders = &mut self.links[link].riders;
            let mut staying = 0;
            for at in 0..riders.len() {
                let rider = riders[at];
                riders[staying] = rider;
                staying += usize::from(!is_leaving.contains(rider.0));
            }
            riders.truncate(staying);
            if staying == 0 {
                self.doubtful.push(link);
            }
            self.reprice(link);
        }
    }

    fn let_on(&mut self) {
        for (leg, taken) in self.diversion.comers.drain(..) {
            for &link in &self.diversion.links[taken] {
                self.links[link].riders.push(leg);
                self.seats.flip(link, leg);
                self.loads[link].wires += self.wires[leg];
                self.paths[leg].miles += self.loads[link].miles;
                self.paths[leg].delay += self.links[link].delay;
            }
        }
        for at in 0..self.diversion.links.len() {
            self.reprice(self.diversion.links[at]);
        }
    }
}

/// Puts `new`, which isn't empty, in place of a part of the list.
#[inline]
fn overwrite<T: Copy>(list: &mut Vec<T>, part: Range<usize>, new: &[T], backwards: bool) {
    let old_length = list.len();
    let new_length = old_length - part.len() + new.len();
    list.resize(old_length.max(new_length), new[0]);
    list.copy_within(part.end..old_length, part.start + new.len());
    list.truncate(new_length);
    let written = &mut list[part.start..part.start + new.len()];
    written.copy_from_slice(new);
    if backwards {
        written.reverse();
    }
}
