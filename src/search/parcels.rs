//! A parcel is a group of requests that share a stretch of route, to be lifted off it and rerouted as one.

use std::ops::Range;

use crate::model::{CityId, Miles, RequestId, Wires};
use crate::routing::{LinkId, Marks, Mesh};

/// With this few members, looking through their routes is quicker than marking a link's riders.
const FEW: usize = 6;

#[derive(Clone, Debug)]
pub struct Parcel {
    /// In [`Parcels::members`].
    pub members: Range<usize>,
    /// The stretch is these links of this request's route.
    pub guide: RequestId,
    pub links: Range<usize>,
    pub wires: Wires,
}

impl Parcel {
    pub fn ends(&self, mesh: &Mesh) -> [CityId; 2] {
        let cities = &mesh.paths[self.guide].cities;
        [cities[self.links.start], cities[self.links.end]]
    }

    pub fn miles(&self, mesh: &Mesh) -> Miles {
        mesh.paths[self.guide].links[self.links.clone()].iter().map(|&link| mesh.fills[link].miles).sum()
    }
}

/// The parcels of one move, and the group from which the next is being made.
pub struct Parcels {
    pub list: Vec<Parcel>,
    pub members: Vec<RequestId>,
    pub group: Vec<RequestId>,
    narrowed: Vec<RequestId>,
    riders: Marks,
    taken: Marks,
}

impl Parcels {
    pub fn new(requests: usize) -> Self {
        let empty = Vec::new;
        Self {
            list: Vec::new(),
            members: empty(),
            group: empty(),
            narrowed: empty(),
            riders: Marks::new(requests),
            taken: Marks::new(requests),
        }
    }

    pub fn clear(&mut self) {
        self.list.clear();
        self.members.clear();
        self.taken.clear();
    }

    pub fn is_taken(&self, request: RequestId) -> bool {
        self.taken.contains(request.0)
    }

    /// Makes the link's riders the group, but for those already in a parcel.
    pub fn gather(&mut self, mesh: &Mesh, link: LinkId) {
        self.group.clone_from(&mesh.links[link].riders);
        if !self.list.is_empty() {
            self.group.retain(|rider| !self.taken.contains(rider.0));
        }
    }

    /// Keeps those of the group that also ride this link, unless they would have fewer than `least` wires.
    pub fn narrow(&mut self, mesh: &Mesh, link: LinkId, least: Wires) -> bool {
        self.narrowed.clear();
        if self.group.len() <= FEW {
            self.narrowed.extend(self.group.iter().filter(|&&member| mesh.paths[member].links.contains(&link)));
        } else {
            self.riders.clear();
            for rider in &mesh.links[link].riders {
                self.riders.insert(rider.0);
            }
            // Writing every member and counting only the riders spares a branch that can't be predicted.
            self.narrowed.extend_from_slice(&self.group);
            let mut kept = 0;
            for &member in &self.group {
                self.narrowed[kept] = member;
                kept += usize::from(self.riders.contains(member.0));
            }
            self.narrowed.truncate(kept);
        }
        let enough = least == 0 || self.narrowed.iter().map(|&member| mesh.wires(member)).sum::<Wires>() >= least;
        if enough {
            std::mem::swap(&mut self.group, &mut self.narrowed);
        }
        enough
    }

    /// Makes a parcel of the group.
    pub fn wrap(&mut self, mesh: &Mesh, guide: RequestId, links: Range<usize>) {
        let (start, mut wires) = (self.members.len(), 0);
        for &member in &self.group {
            self.taken.insert(member.0);
            wires += mesh.wires(member);
        }
        self.members.append(&mut self.group);
        self.list.push(Parcel { members: start..self.members.len(), guide, links, wires });
    }
}
