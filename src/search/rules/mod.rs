//! All that a move must keep to.

mod changes;
mod strips;

pub use self::changes::ChangeLimit;
pub use self::strips::{Strips, may_change};
use crate::routing::Bars;
use crate::routing::Mesh;

pub struct Rules {
    pub changes: ChangeLimit,
    /// Transit and protection.
    pub bars: Bars,
    /// This member's share of the map, if its team works in strips.
    pub strips: Option<Strips>,
}

impl Rules {
    /// Whether the mesh's uncommitted routes may stay. If so, they count against a limit on changes.
    pub fn admit(&mut self, mesh: &Mesh) -> bool {
        let is_free = mesh.is_plain && !mesh.is_limited;
        (is_free || mesh.changed().all(|leg| self.bars.allow_route(mesh, leg))) && self.changes.admits(mesh)
    }
}
