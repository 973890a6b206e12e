//! What both solvers work with: the one mutable network, and the one path finder.

mod finder;
#[cfg(test)]
pub mod invariants;
mod marks;
mod mesh;
mod pairs;
mod prices;
#[cfg(test)]
mod tests;

pub use finder::PathFinder;
pub use marks::Marks;
pub use mesh::{Edge, LinkId, Mesh};
pub use pairs::{Links, PairFinder};
pub use prices::{PriceClass, PriceTable, lesser};
