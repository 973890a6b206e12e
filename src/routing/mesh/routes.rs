//! Changing one leg's route, and keeping or undoing such changes.

use super::{LegId, Mesh};
use crate::model::{Bandwidth, CityId, Route, without_loops};

impl Mesh {
    /// Gives a leg a loop-free route from its first end to its second, or none.
    pub fn set_route(&mut self, leg: LegId, route: &[CityId]) {
        self.record(leg);
        self.replace(leg, route);
    }

    /// Notes the route that the leg is about to lose.
    #[inline]
    pub(super) fn record(&mut self, leg: LegId) {
        self.work += 20 + self.paths[leg].cities.len() as u64;
        self.journal.push((leg, self.former_cities.len()));
        self.former_cities.extend_from_slice(&self.paths[leg].cities);
    }

    /// Sends a leg along `bypass`, whose two ends its route passes, and cuts out any loop that this makes.
    pub fn splice(&mut self, leg: LegId, bypass: &[CityId]) {
        let mut walk = std::mem::take(&mut self.walk);
        let route = &self.paths[leg].cities;
        let place = |city| route.iter().position(|&on_route| on_route == city).expect("the route passes both ends");
        let (first, last) = (place(bypass[0]), place(bypass[bypass.len() - 1]));
        walk.clear();
        walk.extend_from_slice(&route[..first.min(last)]);
        if first < last {
            walk.extend_from_slice(bypass)
        } else {
            walk.extend(bypass.iter().rev())
        }
        walk.extend_from_slice(&route[first.max(last) + 1..]);
        self.set_walk(leg, &mut walk);
        self.walk = walk;
    }

    /// Like [`Mesh::set_route`], for a walk that may have loops.
    pub fn set_walk(&mut self, leg: LegId, walk: &mut Route) {
        without_loops(walk, &mut self.places);
        self.set_route(leg, walk);
    }

    pub(super) fn replace(&mut self, leg: LegId, route: &[CityId]) {
        debug_assert!(self.shifted.is_empty());
        if self.shares_backups() {
            self.release(leg);
            self.relink(leg, route, if self.is_shared_backup(leg) { 0 } else { self.wires(leg) });
            self.reserve(leg);
        } else {
            self.relink(leg, route, self.wires(leg));
        }
    }

    /// Moves the leg and these wires. Touches only the links between the parts that the old route and the new one share at
    /// either end.
    fn relink(&mut self, leg: LegId, route: &[CityId], wires: Bandwidth) {
        let mut path = std::mem::take(&mut self.paths[leg]);
        let head = path.cities.iter().zip(route).take_while(|(old, new)| old == new).count().saturating_sub(1);
        let tails = path.cities[head..].iter().rev().zip(route[head..].iter().rev());
        let tail = tails.take_while(|(old, new)| old == new).count().saturating_sub(1);

        let dropped = head..path.links.len() - tail;
        for &link in &path.links[dropped.clone()] {
            let riders = &mut self.links[link].riders;
            let seat = riders.iter().rposition(|&rider| rider == leg).expect("a link lists its riders");
            riders.swap_remove(seat);
            if riders.is_empty() {
                self.doubtful.push(link);
            }
            path.miles -= self.loads[link].miles;
            path.delay -= self.links[link].delay;
            self.seats.flip(link, leg);
            self.loads[link].wires -= wires;
            self.reprice(link);
        }
        for hop in route[head..route.len() - tail].windows(2) {
            let link = self.open(hop[0], hop[1]);
            self.links[link].riders.push(leg);
            path.miles += self.loads[link].miles;
            path.delay += self.links[link].delay;
            self.seats.flip(link, leg);
            self.loads[link].wires += wires;
            self.reprice(link);
            self.new_links.push(link);
        }
        path.links.splice(dropped, self.new_links.drain(..));
        path.cities.clear();
        path.cities.extend_from_slice(route);
        self.paths[leg] = path;
    }

    /// The legs whose routes were set since the last commit.
    pub fn changed(&self) -> impl Iterator<Item = LegId> {
        self.journal.iter().map(|entry| entry.0)
    }

    /// Keeps the changes, and closes the links left empty.
    pub fn commit(&mut self) {
        self.cost();
        self.journal.clear();
        self.former_cities.clear();
        for id in self.doubtful.drain(..) {
            let link = &mut self.links[id];
            if link.open && !link.pinned && link.riders.is_empty() {
                link.open = false;
                self.by_ends.remove(&link.ends);
                for end in link.ends {
                    self.edges[end].retain(|edge| edge.link != id);
                }
                self.closed.push(id);
            }
        }
    }

    /// Goes back to the last commit.
    pub fn undo(&mut self) {
        self.unshift();
        let mut former = std::mem::take(&mut self.former_cities);
        while let Some((leg, start)) = self.journal.pop() {
            self.replace(leg, &former[start..]);
            former.truncate(start);
        }
        self.former_cities = former;
        self.commit();
    }
}
