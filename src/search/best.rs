//! The cheapest design seen, kept up to date by copying only the routes that changed since.

use crate::model::{Cents, Design, RequestId};
use crate::routing::{Marks, Mesh};

pub struct Best {
    pub design: Design,
    pub cost: Cents,
    /// The requests whose routes in the mesh may differ from this design's.
    differing: Vec<RequestId>,
    listed: Marks,
}

impl Best {
    pub fn new(design: Design, cost: Cents) -> Self {
        let mut best = Self { listed: Marks::new(design.routes.len()), design, cost, differing: Vec::new() };
        RequestId::all(best.design.routes.len()).for_each(|request| best.touch(request));
        best
    }

    pub fn touch(&mut self, request: RequestId) {
        if self.listed.insert(request.0) {
            self.differing.push(request);
        }
    }

    /// Takes the mesh's design if it is cheaper. Every request must have a route in it.
    pub fn consider(&mut self, mesh: &mut Mesh) {
        if mesh.cost() < self.cost {
            self.cost = mesh.cost();
            for request in self.differing.drain(..) {
                self.design.routes[request].clone_from(&mesh.paths[request].cities);
            }
            self.listed.clear();
        }
    }
}
