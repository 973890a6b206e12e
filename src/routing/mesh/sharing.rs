//! The loads of a mesh whose backups share their room.

use super::{LegId, LinkId, Mesh};
use crate::model::{Bandwidth, Role};
use crate::routing::{Reserve, Trigger};

pub struct Sharing {
    /// For each link. Its load is its working routes and this.
    pub reserves: Vec<Reserve>,
    /// For each request, the failures that call on its backup.
    triggers: Vec<Vec<Trigger>>,
}

impl Sharing {
    pub fn new(requests: usize) -> Self {
        Self { reserves: Vec::new(), triggers: vec![Vec::new(); requests] }
    }
}

impl Mesh {
    #[inline]
    pub fn shares_backups(&self) -> bool {
        self.sharing.is_some()
    }

    #[inline]
    pub fn is_shared_backup(&self, leg: LegId) -> bool {
        self.shares_backups() && self.legs[leg].role == Role::Backup
    }

    /// What the leg would add to the load of a link that it doesn't ride. A shared backup needs its working route first.
    #[inline]
    pub fn added_by(&self, leg: LegId, link: LinkId) -> Bandwidth {
        match &self.sharing {
            Some(sharing) if self.legs[leg].role == Role::Backup => {
                sharing.reserves[link].growth_for(&sharing.triggers[self.request_of(leg)], self.wires[leg])
            }
            _ => self.wires[leg],
        }
    }

    /// The same for a backup that these failures would call on.
    pub fn reserve_growth(&self, link: LinkId, triggers: &[Trigger], wires: Bandwidth) -> Bandwidth {
        self.sharing.as_ref().map_or(wires, |sharing| sharing.reserves[link].growth_for(triggers, wires))
    }

    /// Whether a rider counts towards the link's load. A shared backup does only if the link's worst failure calls on it.
    #[inline]
    pub fn weighs_on(&self, leg: LegId, link: LinkId) -> bool {
        self.added_by(leg, link) == self.wires[leg]
    }

    /// Takes the backup of this leg's request out of the reserves, before either of its routes changes.
    pub(super) fn release(&mut self, leg: LegId) {
        self.change_reserves(leg, Reserve::remove);
    }

    /// Puts it back afterwards.
    pub(super) fn reserve(&mut self, leg: LegId) {
        let request = self.request_of(leg);
        if let Some(sharing) = self.sharing.as_mut().filter(|_| self.legs[leg].role == Role::Working) {
            let network = &self.problem.network;
            Trigger::list(
                network,
                &self.paths[leg].cities,
                network.requests[request].protection,
                &mut sharing.triggers[request],
            );
        }
        self.change_reserves(leg, Reserve::add);
    }

    #[inline]
    fn change_reserves(&mut self, leg: LegId, change: impl Fn(&mut Reserve, &[Trigger], Bandwidth)) {
        let request = self.request_of(leg);
        let Some(backup) = self.twin(self.working(request)) else { return };
        for at in 0..self.paths[backup].links.len() {
            let link = self.paths[backup].links[at];
            let Some(Sharing { reserves, triggers }) = &mut self.sharing else { return };
            let (reserve, triggers) = (&mut reserves[link], &triggers[request]);
            let before = reserve.wires;
            change(reserve, triggers, self.wires[backup]);
            self.work += 2 + triggers.len() as u64;
            if reserve.wires != before {
                self.loads[link].wires = self.loads[link].wires - before + reserve.wires;
                self.reprice(link);
            }
        }
    }
}
