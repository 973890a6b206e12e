//! A move under trial. Its parcels, each some legs that share a stretch, are lifted off and put back on their cheapest
//! paths. Only loads are touched until the whole move is known to be within its allowance, which most are not.

use std::ops::Range;

use super::State;
use super::Stretch;
use crate::model::{Bandwidth, CityId, Route};
use crate::routing::LegId;
use crate::routing::{LinkId, Marks, Mesh, PairFinder};
use crate::search::paths::{Ground, PathQuery};

#[derive(Clone, Debug)]
pub struct Parcel {
    pub stretch: Stretch,
    pub wires: Bandwidth,
    /// In [`Trial::members`].
    members: Range<usize>,
    /// In [`Trial::paths`]: the part of its new path that differs from the stretch.
    bypass: Range<usize>,
}

pub struct Trial {
    pub parcels: Vec<Parcel>,
    pub members: Vec<LegId>,
    /// New paths, one after another.
    pub paths: Route,
    /// The move is rejected if it raises the objective by more than this. The least cost of re-routing the lifted
    /// parcels is already taken off.
    pub balance: f64,
    taken: Marks,
    /// Scratch space of the moves: some legs, wires for each link, a place for each city, and a finder.
    pub riders: Vec<LegId>,
    pub overlaps: Vec<Bandwidth>,
    pub places: Vec<u32>,
    pub pairs: PairFinder,
}

impl Trial {
    pub fn new(mesh: &Mesh) -> Self {
        Self {
            parcels: Vec::new(),
            members: Vec::new(),
            paths: Route::new(),
            balance: 0.0,
            taken: Marks::new(mesh.paths.len()),
            riders: Vec::new(),
            overlaps: Vec::new(),
            places: vec![0; mesh.edges.len()],
            pairs: PairFinder::new(mesh.edges.len()),
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.parcels.clear();
        self.members.clear();
        self.paths.clear();
        self.balance = 0.0;
        self.taken.clear();
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.parcels.is_empty()
    }

    #[inline]
    pub fn has_taken(&self, leg: LegId) -> bool {
        self.taken.contains(leg.0)
    }
}

impl State {
    /// Makes a parcel of the group, which rides this stretch.
    #[inline]
    pub fn wrap(&mut self, stretch: Stretch) {
        let Self { trial, group, .. } = self;
        let start = trial.members.len();
        for &leg in &group.legs {
            trial.taken.insert(leg.0);
        }
        trial.members.extend_from_slice(&group.legs);
        trial.parcels.push(Parcel { stretch, wires: group.wires, members: start..trial.members.len(), bypass: 0..0 });
    }

    /// Takes wires off a stretch, and returns what that takes off the objective.
    #[inline]
    pub fn unload(&mut self, stretch: &Stretch, wires: Bandwidth) -> f64 {
        let mut saved = 0.0;
        for at in stretch.hops.clone() {
            let link = self.mesh.paths[stretch.guide].links[at];
            saved -= self.objective.shift(&mut self.mesh, link, -i64::from(wires));
        }
        saved
    }

    /// Puts wires on a path, and returns what that adds to the objective.
    pub fn load(&mut self, path: &[CityId], wires: Bandwidth) -> f64 {
        let mut added = 0.0;
        for hop in path.windows(2) {
            let link = self.mesh.open(hop[0], hop[1]);
            added += self.objective.shift(&mut self.mesh, link, wires.into());
        }
        added
    }

    /// About the least that any path between two cities would add for these wires.
    #[inline]
    pub fn reserve(&self, [a, b]: [CityId; 2], wires: Bandwidth) -> f64 {
        let miles = self.router.horizon.between(&self.mesh.problem.network.cities, a, b);
        self.objective.rate_ahead * f64::from(wires) * miles
    }

    #[inline]
    pub fn lift(&mut self, parcel: usize) {
        let Parcel { stretch, wires, .. } = self.trial.parcels[parcel].clone();
        self.trial.balance += self.unload(&stretch, wires) - self.reserve(stretch.ends(&self.mesh), wires);
    }

    /// Looks for a path for a lifted parcel that the balance can pay for, with `hope` on top.
    #[inline]
    pub fn find_path(&mut self, parcel: usize, barred: Option<LinkId>, hope: f64) -> Option<Range<usize>> {
        let Parcel { stretch, wires, members, .. } = self.trial.parcels[parcel].clone();
        let ends = stretch.ends(&self.mesh);
        let funds = self.trial.balance + hope - self.rules.changes.toll_on(&self.mesh, &self.trial.members);
        if funds <= 0.0 {
            return None;
        }
        let bound = funds + self.reserve(ends, wires);
        let Self { mesh, objective, rules, trial, router, .. } = self;
        let members = &trial.members[members];
        let mut most = mesh.slack(members);
        if mesh.is_limited {
            most = stretch.links(mesh).iter().fold(most, |most, &link| most + mesh.extent(link));
        }
        if !mesh.is_plain {
            router.work += rules.bars.set(mesh, members) / 2;
        }
        let query = PathQuery { ends, wires, bound, barred, most, toll: 0.0, rate_ahead: objective.rate_ahead };
        let start = trial.paths.len();
        router.route(Ground { mesh, objective, rules }, &query, |_| wires, &mut trial.paths)?;
        Some(start..trial.paths.len())
    }

    /// Puts a lifted parcel down on a path that was found for it.
    pub fn put_down(&mut self, parcel: usize, path: Range<usize>) {
        let Parcel { stretch, wires, .. } = self.trial.parcels[parcel].clone();
        let paths = std::mem::take(&mut self.trial.paths);
        let new = &paths[path.clone()];
        self.trial.balance += self.reserve(stretch.ends(&self.mesh), wires) - self.load(new, wires);

        let old = stretch.cities(&self.mesh);
        if old != new {
            let head = old.iter().zip(new).take_while(|(old, new)| old == new).count() - 1;
            let tail = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count() - 1;
            self.trial.parcels[parcel].bypass = path.start + head..path.end - tail;
        }
        self.trial.paths = paths;
    }

    /// Gives the parcels their new routes for good.
    pub fn carry_out(&mut self) -> bool {
        let Self { mesh, trial, .. } = self;
        if trial.parcels.iter().all(|parcel| parcel.bypass.is_empty()) {
            return self.give_up();
        }
        mesh.unshift();
        for parcel in trial.parcels.iter().filter(|parcel| !parcel.bypass.is_empty()) {
            mesh.divert(&trial.members[parcel.members.clone()], &trial.paths[parcel.bypass.clone()]);
        }
        self.accept()
    }

    /// Always false, for a move to return.
    #[inline]
    pub fn give_up(&mut self) -> bool {
        self.mesh.undo();
        false
    }
}
