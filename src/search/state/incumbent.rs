//! The cheapest design seen, kept up to date by copying only the routes that changed since.

use crate::model::{Cents, Design};
use crate::routing::LegId;
use crate::routing::{Marks, Mesh};

pub struct Incumbent {
    pub design: Design,
    pub cost: Cents,
    /// The legs whose routes in the mesh may differ from this design's.
    differing: Vec<LegId>,
    listed: Marks,
}

impl Incumbent {
    pub fn new(mesh: &Mesh, cost: Cents, design: Design) -> Self {
        let mut best = Self { listed: Marks::new(mesh.paths.len()), design, cost, differing: Vec::new() };
        mesh.leg_ids().for_each(|leg| best.touch(leg));
        best
    }

    pub fn touch(&mut self, leg: LegId) {
        if self.listed.insert(leg.0) {
            self.differing.push(leg);
        }
    }

    /// Takes the mesh's design if it is cheaper. Every request must have a route in it.
    pub fn consider(&mut self, mesh: &mut Mesh) {
        if mesh.cost() < self.cost {
            self.cost = mesh.cost();
            for leg in self.differing.drain(..) {
                self.design.leg_mut(mesh.leg(leg)).clone_from(&mesh.paths[leg].cities);
            }
            self.listed.clear();
        }
    }
}
