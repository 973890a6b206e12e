//! All that a move must keep to.

use super::bars::Bars;
use super::limits::Guard;
use super::region::Strips;
use crate::routing::Mesh;

pub struct Rules {
    /// The user's limits.
    pub guard: Guard,
    /// Transit and protection.
    pub bars: Bars,
    /// This member's share of the map, if its team works in strips.
    pub strips: Option<Strips>,
}

impl Rules {
    /// Whether the mesh's uncommitted routes may stay. If so, they count against a limit on changes.
    pub fn admit(&mut self, mesh: &Mesh) -> bool {
        let are_allowed = mesh.is_plain || mesh.changed().all(|leg| self.bars.allow_route(mesh, leg));
        are_allowed && self.guard.admits(mesh)
    }
}
