//! What both solvers work with: the one mutable network, and the one path finder.

mod bars;
pub mod candidates;
mod extent;
mod finder;
mod floats;
mod groups;
mod horizon;
#[cfg(test)]
pub mod invariants;
mod marks;
mod mesh;
mod pairs;
mod prices;
mod reserve;
mod stairs;
#[cfg(test)]
mod tests;

pub use bars::Bars;
pub use extent::Extent;
pub use finder::PathFinder;
pub use floats::lesser;
pub use groups::Groups;
pub use horizon::Horizon;
pub use marks::Marks;
pub use mesh::{Edge, LegId, LinkId, Mesh};
pub use pairs::{Links, PairFinder};
pub use prices::PriceTable;
pub use reserve::{Reserve, Trigger};

/// Whether a city with so many links has too few for its requests, or has no request and is a dead end. For `needs`, see
/// [`crate::model::Network::links_needed`].
#[inline]
pub fn is_short(links: usize, needs: usize) -> bool {
    links < needs || (links == 1 && needs == 0)
}
