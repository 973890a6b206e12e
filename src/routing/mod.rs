//! What both solvers work with: the one mutable network, and the one path finder.

mod bars;
pub mod candidates;
mod finder;
mod horizon;
#[cfg(test)]
pub mod invariants;
mod marks;
mod mesh;
mod pairs;
mod prices;
#[cfg(test)]
mod tests;

pub use bars::Bars;
pub use finder::PathFinder;
pub use horizon::Horizon;
pub use marks::Marks;
pub use mesh::{Edge, LegId, LinkId, Mesh};
pub use pairs::{Links, PairFinder};
pub use prices::{PriceTable, lesser};
