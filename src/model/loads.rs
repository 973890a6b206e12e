//! How routes make loads.
//!
//! A working route puts all of its request on each of its links, and so does a dedicated backup. A shared backup carries
//! traffic only while its working route is cut. Only one thing fails at a time, so a link keeps room for the most that any
//! one failure sends over it. A cut route gives no room back.

use rustc_hash::FxHashMap;

use super::{Backups, Bandwidth, CityId, Design, Hazard, Network, Protection, Request, Role, links_of};
use crate::sorting::Sorting;

/// The room that a link keeps for shared backups.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Standby {
    pub ends: [CityId; 2],
    pub wires: Bandwidth,
    /// The failure that needs all of it: the first, if several do.
    pub worst: Option<Hazard>,
}

impl Network {
    /// Whether some request has a backup that shares its room.
    pub(crate) fn shares_backups(&self) -> bool {
        self.backups == Backups::Shared && self.is_protected()
    }

    /// How many of the request's routes add all of it to their links' loads, whatever else the network carries.
    pub(crate) fn legs_always_on(&self, request: &Request) -> u32 {
        if self.backups == Backups::Shared { 1 } else { request.leg_count() }
    }

    /// The failures that call on the backup of this working route, sorted, each once.
    pub(crate) fn triggers(&self, working: &[CityId], level: Protection) -> Vec<Hazard> {
        let mut triggers: Vec<_> = self.hazards(working, level).collect();
        triggers.sort_unstable();
        triggers.dedup();
        triggers
    }
}

impl Design {
    /// Of every link that a route passes, sorted by their ends.
    pub(crate) fn loads(&self, network: &Network) -> Vec<([CityId; 2], Bandwidth)> {
        let mut loads = FxHashMap::<_, Bandwidth>::default();
        let is_always_on = |role: Role| role == Role::Working || network.backups == Backups::Dedicated;
        for (leg, route) in self.legs().filter(|(leg, _)| is_always_on(leg.role)) {
            for link in links_of(route) {
                *loads.entry(link).or_default() += network.requests[leg.request].wires;
            }
        }
        for standby in self.standby(network) {
            *loads.entry(standby.ends).or_default() += standby.wires;
        }
        let mut loads: Vec<_> = loads.into_iter().collect();
        loads.order();
        loads
    }

    /// For every link that a shared backup passes. It takes one failure at a time, so it never holds links times failures.
    pub(crate) fn standby(&self, network: &Network) -> Vec<Standby> {
        let mut links = Vec::new();
        if network.backups == Backups::Dedicated {
            return links;
        }
        let mut places = FxHashMap::default();
        let mut backups = Vec::new();
        let mut called = FxHashMap::<Hazard, Vec<usize>>::default();
        for (at, backup) in self.backups.iter().enumerate().filter(|(_, backup)| !backup.is_empty()) {
            let request = &network.requests[at];
            for hazard in network.triggers(&self.routes[at], self.protection_of(at, request)) {
                called.entry(hazard).or_default().push(backups.len());
            }
            let place = |ends| {
                *places.entry(ends).or_insert_with(|| {
                    links.push(Standby { ends, wires: 0, worst: None });
                    links.len() - 1
                })
            };
            backups.push((request.wires, links_of(backup).map(place).collect::<Vec<_>>()));
        }

        let mut sent = vec![0; links.len()];
        for (&hazard, called) in &called {
            for (wires, backup) in called.iter().map(|&at| &backups[at]) {
                backup.iter().for_each(|&link| sent[link] += wires);
            }
            for &link in called.iter().flat_map(|&at| &backups[at].1) {
                let (wires, standby) = (std::mem::take(&mut sent[link]), &mut links[link]);
                if wires > standby.wires || (wires == standby.wires && Some(hazard) < standby.worst) {
                    (standby.wires, standby.worst) = (wires, Some(hazard));
                }
            }
        }
        links
    }
}
