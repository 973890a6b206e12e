//! The room that one link keeps for shared backups, as they come and go. It is the solvers' running copy of
//! `Design::standby`, and is tested against it.

use rustc_hash::FxHashMap;

use crate::model::{Bandwidth, CityId, Hazard, Network, Protection, limits};

const CITY_BITS: u32 = limits::CITIES.next_power_of_two().ilog2();

/// A failure that calls on a backup: a [`Hazard`] in one word, which is quicker to look up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Trigger(u32);

impl Trigger {
    /// Replaces the list by those of this working route.
    pub fn list(network: &Network, working: &[CityId], level: Protection, list: &mut Vec<Self>) {
        list.clear();
        for hazard in network.hazards(working, level) {
            let trigger = Self(match hazard {
                Hazard::Link([a, b]) => a.0 << CITY_BITS | b.0,
                Hazard::City(city) => 1 << 30 | city.0,
                Hazard::Risk(risk) => 1 << 31 | risk.0,
            });
            if !matches!(hazard, Hazard::Risk(_)) || !list.contains(&trigger) {
                list.push(trigger);
            }
        }
    }
}

/// Only the failures that send anything over the link have an entry, so a large network's links don't hold them all.
#[derive(Clone, Debug, Default)]
pub struct Reserve {
    sent: FxHashMap<Trigger, Bandwidth>,
    /// The most that one failure sends.
    pub wires: Bandwidth,
}

impl Reserve {
    /// The most that one of these failures sends.
    #[inline]
    pub fn most_sent_by(&self, triggers: &[Trigger]) -> Bandwidth {
        triggers.iter().filter_map(|trigger| self.sent.get(trigger)).copied().max().unwrap_or(0)
    }

    /// How much the reserve would grow for one more backup.
    #[inline]
    pub fn growth_for(&self, triggers: &[Trigger], wires: Bandwidth) -> Bandwidth {
        if self.wires == 0 { wires } else { (self.most_sent_by(triggers) + wires).saturating_sub(self.wires) }
    }

    pub fn add(&mut self, triggers: &[Trigger], wires: Bandwidth) {
        for &trigger in triggers {
            let sent = self.sent.entry(trigger).or_default();
            *sent += wires;
            self.wires = self.wires.max(*sent);
        }
    }

    pub fn remove(&mut self, triggers: &[Trigger], wires: Bandwidth) {
        let mut was_worst = false;
        for trigger in triggers {
            let sent = self.sent.get_mut(trigger).expect("the backup was added with these triggers");
            was_worst |= *sent == self.wires;
            *sent -= wires;
            if *sent == 0 {
                self.sent.remove(trigger);
            }
        }
        if was_worst {
            self.wires = self.sent.values().copied().max().unwrap_or(0);
        }
    }
}
