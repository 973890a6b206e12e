//! What single failures do to a design, and what stands in a request's way. docs/failures.md explains the figures.

pub mod backups;
mod culprit;
#[cfg(any(test, feature = "wasm"))]
pub mod exposure;
mod fills;
pub mod obstacles;
mod spare;
mod survey;
#[cfg(test)]
mod tests;
pub mod words;

pub use culprit::{Culprit, CulpritKind};
pub use fills::fills;
pub use survey::{Failure, Failures, impact, survey};
