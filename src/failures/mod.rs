//! What single failures do to a design, and what it takes to survive them.
//!
//! docs/failures.md explains the figures.

pub mod backups;
mod culprit;
pub mod obstacles;
pub mod price;
mod spare;
mod survey;
#[cfg(test)]
mod tests;
mod text;

pub use culprit::{Culprit, CulpritKind};
pub use survey::{Failure, Failures, impact, survey};
pub use text::failures_csv;
